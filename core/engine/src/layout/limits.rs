//! The bounds that an element's own size must keep.

use kurbo::{Affine, Size};

use crate::{Source, Visual, p};

/// Less by more than arithmetic error.
pub(crate) fn less(a: f64, b: f64) -> bool {
    a < b - 1e-9 * (1.0 + a.abs())
}

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub min: Size,
    pub max: Size,
}

impl Limits {
    /// The minimum beats the maximum, which beats Width and Height.
    pub fn of(visual: &Visual, round: fn(f64) -> f64) -> Self {
        let frame = if visual.owner.is_none() { visual.non_client_size() } else { Size::ZERO };
        let range = |own, least, most, frame: f64| {
            let set = |prop| {
                let setting = visual.setting(prop)?;
                let length = setting.value.as_number().filter(|length| !length.is_nan())?;
                Some(if frame == 0.0 || setting.source == Source::Forced { length } else { (length - frame).max(0.0) })
            };
            let (own, least) = (set(own), set(least).filter(|least| least.is_finite()).unwrap_or(0.0).max(0.0));
            let most = own.unwrap_or(f64::INFINITY).min(set(most).unwrap_or(f64::INFINITY)).max(least);
            (round(own.unwrap_or(0.0).min(most).max(least)), round(most))
        };
        let across = range(p::Width, p::MinWidth, p::MaxWidth, frame.width);
        let down = range(p::Height, p::MinHeight, p::MaxHeight, frame.height);
        Self { min: Size::new(across.0, down.0), max: Size::new(across.1, down.1) }
    }

    pub fn clamp(self, size: Size) -> Size {
        size.min(self.max).max(self.min)
    }
}

/// The large rectangle that WPF fits into `room` once transformed. An open side counts as long as the other.
pub(super) fn largest_inside(transform: Affine, room: Size) -> Size {
    let (mut width, mut height) = (room.width, room.height);
    if width == 0.0 || height == 0.0 || transform.determinant() == 0.0 {
        return Size::ZERO;
    } else if width.is_infinite() && height.is_infinite() {
        return room;
    }
    let is_unbounded = [width.is_infinite(), height.is_infinite()];
    (width, height) = (if is_unbounded[0] { height } else { width }, if is_unbounded[1] { width } else { height });
    // A w by h rectangle needs a·w + c·h across and b·w + d·h down.
    let [a, b, c, d, ..] =
        transform.as_coeffs().map(|coefficient| if coefficient.abs() < 1e-12 { 0.0 } else { coefficient.abs() });
    let along = |index: usize, length: f64| if is_unbounded[index] { f64::INFINITY } else { length };
    // Where the other side is free to take what is left, a skewed side takes half of its room.
    if b == 0.0 && c == 0.0 {
        Size::new(along(0, width / a), along(1, height / d))
    } else if b == 0.0 {
        let down = (width / c / 2.0).min(along(1, height / d));
        Size::new(along(0, (width - c * down) / a), down)
    } else if c == 0.0 {
        let across = (height / b / 2.0).min(along(0, width / a));
        Size::new(across, along(1, (height - b * across) / d))
    } else if a == 0.0 {
        let down = (height / d / 2.0).min(width / c);
        Size::new((height - d * down) / b, down)
    } else if d == 0.0 {
        let across = (width / a / 2.0).min(height / b);
        Size::new(across, (width - a * across) / c)
    } else {
        // Half of the most that each side could have, and then as large as fits.
        let half = Size::new((width / a).min(height / b), (width / c).min(height / d)) / 2.0;
        let bounds = transform.transform_rect_bbox(half.to_rect()).size();
        half * (width / bounds.width).min(height / bounds.height)
    }
}
