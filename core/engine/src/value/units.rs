//! The small structures of layout.

use kurbo::{Rect, Size};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Thickness {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Thickness {
    pub const fn new(left: f64, top: f64, right: f64, bottom: f64) -> Self {
        Self { left, top, right, bottom }
    }

    pub const fn uniform(all: f64) -> Self {
        Self::new(all, all, all, all)
    }

    /// Left, top, right, bottom.
    pub fn sides(self) -> [f64; 4] {
        [self.left, self.top, self.right, self.bottom]
    }

    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self::new(change(self.left), change(self.top), change(self.right), change(self.bottom))
    }

    pub(crate) fn finite_or(self, fallback: f64) -> Self {
        self.map(|side| if side.is_finite() { side } else { fallback })
    }

    /// The room that opposite sides take together.
    pub fn size(self) -> Size {
        Size::new(self.left + self.right, self.top + self.bottom)
    }

    pub fn shrink(self, size: Size) -> Size {
        (size - self.size()).max(Size::ZERO)
    }

    pub(crate) fn inflate(self, rect: Rect) -> Rect {
        Rect::new(rect.x0 - self.left, rect.y0 - self.top, rect.x1 + self.right, rect.y1 + self.bottom)
    }

    pub fn deflate(self, rect: Rect) -> Rect {
        Rect::from_origin_size((rect.x0 + self.left, rect.y0 + self.top), self.shrink(rect.size()))
    }
}

impl std::ops::Add for Thickness {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.left + other.left, self.top + other.top, self.right + other.right, self.bottom + other.bottom)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CornerRadius {
    pub top_left: f64,
    pub top_right: f64,
    pub bottom_right: f64,
    pub bottom_left: f64,
}

impl CornerRadius {
    pub const fn new(top_left: f64, top_right: f64, bottom_right: f64, bottom_left: f64) -> Self {
        Self { top_left, top_right, bottom_right, bottom_left }
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [f64; 4] {
        [self.top_left, self.top_right, self.bottom_right, self.bottom_left]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GridLength {
    Auto,
    Pixels(f64),
    Star(f64),
}
