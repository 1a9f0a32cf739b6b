//! The bounds that an element's own size must keep.

use kurbo::{Affine, Size};

use crate::{Visual, p};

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
        let set =
            |prop| visual.setting(prop).and_then(|setting| setting.value.as_number()).filter(|length| !length.is_nan());
        let range = |own, least, most| {
            let (own, least) = (set(own), set(least).filter(|least| least.is_finite()).unwrap_or(0.0).max(0.0));
            let most = own.unwrap_or(f64::INFINITY).min(set(most).unwrap_or(f64::INFINITY)).max(least);
            (round(own.unwrap_or(0.0).min(most).max(least)), round(most))
        };
        let (across, down) = (range(p::Width, p::MinWidth, p::MaxWidth), range(p::Height, p::MinHeight, p::MaxHeight));
        Self { min: Size::new(across.0, down.0), max: Size::new(across.1, down.1) }
    }

    pub fn clamp(self, size: Size) -> Size {
        size.min(self.max).max(self.min)
    }
}

/// The rectangle of greatest area that fits `room` once transformed.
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
    if b == 0.0 && c == 0.0 {
        return Size::new(along(0, width / a), along(1, height / d));
    } else if a == 0.0 && d == 0.0 {
        return Size::new(along(1, height / b), along(0, width / c));
    }
    // The best lies in the middle of one of the two constraints, or else where they cross.
    let fits =
        |size: &Size| !less(width, a * size.width + c * size.height) && !less(height, b * size.width + d * size.height);
    let determinant = a * d - b * c;
    let candidates = [
        Size::new(width / a / 2.0, width / c / 2.0),
        Size::new(height / b / 2.0, height / d / 2.0),
        Size::new((width * d - height * c) / determinant, (height * a - width * b) / determinant),
    ];
    let possible =
        candidates.into_iter().filter(|size| size.is_finite() && size.width >= 0.0 && size.height >= 0.0).filter(fits);
    possible.max_by(|first, second| first.area().total_cmp(&second.area())).unwrap_or(Size::ZERO)
}
