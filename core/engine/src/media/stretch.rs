//! Fitting content to its room.

use kurbo::{Size, Vec2};

use crate::choices::{Stretch, StretchDirection};
use crate::{Properties, p};

/// How much Stretch and StretchDirection scale `content` to fit `room`.
pub(crate) fn stretch_scale(element: &impl Properties, room: Size, content: Size) -> Vec2 {
    let ratio = |room: f64, content: f64| room.is_finite().then(|| if content == 0.0 { 0.0 } else { room / content });
    let scale = match (element.choice(p::Stretch), ratio(room.width, content.width), ratio(room.height, content.height))
    {
        (Stretch::None, ..) | (_, None, None) => return Vec2::new(1.0, 1.0),
        (_, Some(only), None) | (_, None, Some(only)) => Vec2::new(only, only),
        (Stretch::Uniform, Some(x), Some(y)) => Vec2::new(x.min(y), x.min(y)),
        (Stretch::UniformToFill, Some(x), Some(y)) => Vec2::new(x.max(y), x.max(y)),
        (_, Some(x), Some(y)) => Vec2::new(x, y),
    };
    match element.choice(p::StretchDirection) {
        StretchDirection::UpOnly => Vec2::new(scale.x.max(1.0), scale.y.max(1.0)),
        StretchDirection::DownOnly => Vec2::new(scale.x.min(1.0), scale.y.min(1.0)),
        StretchDirection::Both => scale,
    }
}
