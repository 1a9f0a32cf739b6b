//! Brushes as paints.

use kurbo::{Affine, Point, Rect, Vec2};
use xamlet_render::{Gradient, GradientShape, Group, Item, Layer, Paint, Spread, Stop, Tile, TileContent, TileMode};

use super::drawing::Image;
use super::transform_matrix;
use crate::layout::stretch_scale;
use crate::{Object, Prop, Properties, Scene, Value, p};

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

impl Scene {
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
            "VisualBrush" => {
                let shown = brush.get(p::Visual).as_visual()?;
                let picture = self.picture_of(shown)?;
                // Its place in its own parent is no part of it.
                let unplaced = Group::new(
                    Layer {
                        transform: Affine::translate(-self.layout_parent_from(shown).translation()),
                        ..Layer::default()
                    },
                    vec![Item::Group(picture.clone())],
                );
                let own =
                    (unplaced.layer().transform * self.parent_from(shown)).transform_rect_bbox(self.ink_bounds(shown)?);
                Image { content: TileContent::Group(unplaced), bounds: own }
            }
            "VideoBrush" => return Some(super::marks::frame_paint(brush.ty.name, bounds)),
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

    /// The box around all that a visual draws, in its own coordinates.
    fn ink_bounds(&self, id: crate::VisualId) -> Option<Rect> {
        let visual = &self[id];
        let own = self.mask_bounds(id).or_else(|| match visual.layout.detail {
            crate::layout::Detail::Text(_) => Some(visual.size().to_rect()),
            _ => self
                .picture_of(id)?
                .items()
                .iter()
                .filter(|item| !matches!(item, Item::Group(_)))
                .filter_map(Item::bounds)
                .reduce(|a, b| a.union(b)),
        });
        let children = visual.children().iter().filter(|&&child| self.is_drawn(child));
        let inner = children.filter_map(|&child| {
            Some(self.parent_from(child).transform_rect_bbox(crate::deeper(|| self.ink_bounds(child))?))
        });
        let all =
            own.into_iter().chain(inner).reduce(|a, b| a.union(b)).or_else(|| self.picture_of(id)?.content_bounds())?;
        Some(self.clips(id).iter().fold(all, |all, clip| all.intersect(clip.bounds())))
    }
}
