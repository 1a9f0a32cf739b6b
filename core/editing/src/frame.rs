//! Where an element lies.

use kurbo::{Affine, Point, Rect, Size, Vec2};

/// An element's box and the spaces around it. "Parent" is the space in which its panel places it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub size: Size,
    pub root_from_local: Affine,
    pub root_from_parent: Affine,
    /// The box in the parent's space, before the render transform.
    pub layout: Rect,
    /// The room that the parent gave it, margins included.
    pub slot: Rect,
    /// What the render transform turns about, as shares of the size.
    pub origin: Point,
}

impl Frame {
    pub fn rect(&self) -> Rect {
        self.size.to_rect()
    }

    /// The upright box around it, in the root's space.
    pub fn bounds(&self) -> Rect {
        self.root_from_local.transform_rect_bbox(self.rect())
    }

    /// Clockwise from its own top left, in the root's space.
    pub fn corners(&self) -> [Point; 4] {
        let Size { width, height } = self.size;
        [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|at| self.root_from_local * Point::from(at))
    }

    /// The centre point, in the root's space.
    pub fn pivot(&self) -> Point {
        self.root_from_local * self.origin_within(self.size).to_point()
    }

    pub fn parent_from_local(&self) -> Affine {
        invert(self.root_from_parent) * self.root_from_local
    }

    /// Whether its sides are parallel to the root's, and point the same way.
    pub fn is_upright(&self) -> bool {
        let [a, b, c, d, ..] = self.root_from_local.as_coeffs();
        b.abs() < 1e-6 && c.abs() < 1e-6 && a > 0.0 && d > 0.0
    }

    pub(crate) fn origin_within(&self, size: Size) -> Vec2 {
        Vec2::new(self.origin.x * size.width, self.origin.y * size.height)
    }

    /// The layout box at which the element covers exactly `local`, a box in its present space.
    pub(crate) fn layout_covering(&self, local: Rect) -> Rect {
        let drift = self.origin_within(self.size) - self.origin_within(local.size());
        let shift = drift + apply_to_vector(self.parent_from_local(), local.origin().to_vec2() - drift);
        Rect::from_origin_size(self.layout.origin() + shift, local.size())
    }
}

/// The inverse, or no change for a transform that flattens everything.
pub fn invert(transform: Affine) -> Affine {
    Some(transform.inverse()).filter(Affine::is_finite).unwrap_or_default()
}

/// Transforms a distance, which no translation affects.
pub fn apply_to_vector(transform: Affine, vector: Vec2) -> Vec2 {
    (transform.with_translation(Vec2::ZERO) * vector.to_point()).to_vec2()
}
