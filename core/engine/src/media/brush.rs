//! Brushes as paints.

use kurbo::{Affine, Point, Rect, Vec2};
use xamlet_render::{Gradient, GradientShape, Paint, Spread, Stop, Tile, TileMode};

use super::drawing::Image;
use super::{Media, stretch_scale, transform_matrix};
use crate::{Object, Prop, Properties, Value, p};

/// From the unit square to `bounds`.
fn unit_to(bounds: Rect) -> Affine {
    Affine::new([bounds.width(), 0.0, 0.0, bounds.height(), bounds.x0, bounds.y0])
}

fn mapping(brush: &Object, mode: Prop, bounds: Rect) -> Affine {
    if brush.word(mode) == "Absolute" { Affine::IDENTITY } else { unit_to(bounds) }
}

fn brush_transform(brush: &Object, bounds: Rect) -> Affine {
    let relative = match transform_matrix(brush.get(p::RelativeTransform)) {
        relative if relative == Affine::IDENTITY || bounds.area() == 0.0 => Affine::IDENTITY,
        relative => unit_to(bounds) * relative * unit_to(bounds).inverse(),
    };
    transform_matrix(brush.get(p::Transform)) * relative
}

fn gradient(brush: &Object, bounds: Rect, opacity: f64) -> Option<Paint> {
    let to_box = mapping(brush, p::MappingMode, bounds);
    let at = |prop| to_box * brush.point(prop);
    let shape = match brush.ty.is("RadialGradientBrush") {
        true => {
            let radii = to_box * Point::new(brush.number(p::RadiusX).abs(), brush.number(p::RadiusY).abs())
                - to_box * Point::ZERO;
            GradientShape::Radial { center: at(p::Center), focus: at(p::GradientOrigin), radii }
        }
        false => GradientShape::Linear { start: at(p::StartPoint), end: at(p::EndPoint) },
    };
    let stops = brush
        .get(p::GradientStops)
        .objects()
        .filter_map(|stop| Some(Stop { offset: stop.number(p::Offset), color: stop.get(p::Color).as_color()? }));
    let spread = match brush.word(p::SpreadMethod) {
        "Reflect" => Spread::Reflect,
        "Repeat" => Spread::Repeat,
        _ => Spread::Pad,
    };
    let stops = Some(stops.collect::<Vec<_>>()).filter(|stops| !stops.is_empty())?;
    let linear_light = brush.word(p::ColorInterpolationMode) == "ScRgbLinearInterpolation";
    Some(Gradient { shape, stops, spread, linear_light, transform: brush_transform(brush, bounds), opacity }.into())
}

fn tile(brush: &Object, image: Image, bounds: Rect, opacity: f64) -> Option<Paint> {
    let viewbox = mapping(brush, p::ViewboxUnits, image.bounds).transform_rect_bbox(brush.rect(p::Viewbox)?);
    let viewport = mapping(brush, p::ViewportUnits, bounds).transform_rect_bbox(brush.rect(p::Viewport)?);
    if viewbox.area() <= 0.0 || viewport.area() <= 0.0 {
        return None;
    }
    let scale = stretch_scale(brush, viewport.size(), viewbox.size());
    let share = |prop| match brush.word(prop) {
        "Left" | "Top" => 0.0,
        "Right" | "Bottom" => 1.0,
        _ => 0.5,
    };
    let slack = Vec2::new(
        (viewport.width() - viewbox.width() * scale.x) * share(p::AlignmentX),
        (viewport.height() - viewbox.height() * scale.y) * share(p::AlignmentY),
    );
    let viewport_from_content = Affine::translate(-viewbox.origin().to_vec2())
        .then_scale_non_uniform(scale.x, scale.y)
        .then_translate(viewport.origin().to_vec2() + slack);
    let mode = match brush.word(p::TileMode) {
        "Tile" => TileMode::Tile,
        "FlipX" => TileMode::FlipX,
        "FlipY" => TileMode::FlipY,
        "FlipXY" => TileMode::FlipXY,
        _ => TileMode::None,
    };
    Some(
        Tile {
            content: image.content,
            viewport_from_content,
            viewport,
            mode,
            transform: brush_transform(brush, bounds),
            opacity,
        }
        .into(),
    )
}

impl Media<'_> {
    /// `bounds` is the box of what is painted. `None` paints nothing.
    pub(crate) fn brush(&self, brush: &Value, bounds: Rect) -> Option<Paint> {
        let brush = match brush {
            Value::Color(color) => return Some(Paint::Solid(*color)),
            other => other.as_object()?,
        };
        let opacity = brush.length(p::Opacity).unwrap_or(1.0).clamp(0.0, 1.0);
        let image = match brush.ty.platform().name {
            "SolidColorBrush" => return Some(brush.get(p::Color).as_color()?.with_opacity(opacity).into()),
            "LinearGradientBrush" | "RadialGradientBrush" => return gradient(brush, bounds, opacity),
            "ImageBrush" => self.image(brush.get(p::ImageSource))?,
            "DrawingBrush" => self.drawing(brush.get(p::Drawing))?,
            "VisualBrush" => self.visuals?.image_of(brush.get(p::Visual).as_visual()?)?,
            "VideoBrush" => return Some(super::labels::frame_paint(brush.ty.name, bounds)),
            _ => {
                return Some(
                    [p::FallbackColor, p::TintColor, p::Color]
                        .into_iter()
                        .find_map(|prop| brush.local(prop)?.clone().converted(crate::Kind::Color)?.as_color())?
                        .with_opacity(opacity)
                        .into(),
                );
            }
        };
        tile(brush, image, bounds, opacity)
    }
}
