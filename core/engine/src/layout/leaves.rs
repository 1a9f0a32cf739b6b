//! Shapes, pictures and frames: elements with no children.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Shape as _, Size, Vec2};
use xamlet_render::FillRule;

use super::Detail;
use super::Layouter;
use crate::choices::Stretch;
use crate::media::{Geometry, Media, fill_rule, rounded_rectangle, shape_pen, stretch_scale, stroke_bounds};
use crate::{LayoutKind, Outline, Properties, Visual, VisualId, p};

/// What a frame for hosted content or a missing picture takes when nothing sizes it.
const FRAME_SIZE: Size = Size::new(160.0, 90.0);
const MISSING_PICTURE_SIZE: Size = Size::new(24.0, 24.0);

/// A shape as it is drawn, in its own coordinates.
pub(crate) type ShapeDetail = Geometry;

fn stroke_thickness(shape: &Visual) -> f64 {
    if shape.get(p::Stroke).is_null() { 0.0 } else { shape.length(p::StrokeThickness).unwrap_or(0.0).abs() }
}

fn fills_its_box(shape: &Visual) -> bool {
    matches!(shape.ty().platform().name, "Rectangle" | "Ellipse")
}

fn defining_geometry(shape: &Visual) -> Option<Geometry> {
    let polyline = |points: &[kurbo::Point], is_closed: bool| {
        let mut path = BezPath::new();
        path.move_to(*points.first()?);
        points[1..].iter().for_each(|&point| path.line_to(point));
        if is_closed {
            path.close_path();
        }
        Some(Outline::new(path, fill_rule(shape)).into())
    };
    let end = |x, y| kurbo::Point::new(shape.length(x).unwrap_or(0.0), shape.length(y).unwrap_or(0.0));
    match shape.ty().platform().name {
        "Line" => polyline(&[end(p::X1, p::Y1), end(p::X2, p::Y2)], false),
        "Polyline" => polyline(shape.points(p::Points), false),
        "Polygon" => polyline(shape.points(p::Points), true),
        _ => Geometry::of(shape.get(p::Data)),
    }
}

/// The size that a stretched geometry takes in `room`, and the transform that puts it there.
fn stretched(shape: &Visual, bounds: Rect, room: Size) -> (Size, Affine) {
    let thickness = stroke_thickness(shape);
    let ratio =
        |room: f64, own: f64| if room.is_finite() && own > 0.0 { (room - thickness).max(0.0) / own } else { 1.0 };
    let (x, y) = (ratio(room.width, bounds.width()), ratio(room.height, bounds.height()));
    let (x, y) = match shape.choice(p::Stretch) {
        _ if bounds.width() == 0.0 || bounds.height() == 0.0 => (x, y),
        Stretch::Uniform => (x.min(y), x.min(y)),
        Stretch::UniformToFill => (x.max(y), x.max(y)),
        Stretch::Fill | Stretch::None => (x, y),
    };
    let transform = Affine::translate(-bounds.origin().to_vec2())
        .then_scale_non_uniform(x, y)
        .then_translate(Vec2::new(thickness, thickness) / 2.0);
    (Size::new(bounds.width() * x + thickness, bounds.height() * y + thickness), transform)
}

impl Layouter<'_> {
    pub(super) fn measure_shape(&mut self, id: VisualId, available: Size) -> Size {
        let (shape, thickness) = (&self[id], stroke_thickness(&self[id]));
        if fills_its_box(shape) {
            let side = [available.width, available.height].into_iter().filter(|side| side.is_finite()).reduce(f64::max);
            let side =
                if shape.has(p::Stretch, Stretch::UniformToFill) { side.unwrap_or(thickness) } else { thickness };
            return Size::new(side, side);
        }
        let Some((bounds, geometry)) =
            defining_geometry(shape).and_then(|geometry| Some((geometry.bounds()?, geometry)))
        else {
            return Size::ZERO;
        };
        if !shape.has(p::Stretch, Stretch::None) {
            return stretched(shape, bounds, available).0;
        }
        let pen = if thickness > 0.0 { shape_pen(shape) } else { None };
        let ink =
            pen.and_then(|pen| stroke_bounds(&geometry.stroked, &pen)).map_or(bounds, |stroke| stroke.union(bounds));
        Size::new(ink.x1.max(0.0), ink.y1.max(0.0))
    }

    pub(super) fn arrange_shape(&mut self, id: VisualId, mut size: Size) -> Size {
        let (shape, thickness) = (&self[id], stroke_thickness(&self[id]));
        let geometry = if fills_its_box(shape) {
            let inner = (size - Size::new(thickness, thickness)).max(Size::ZERO);
            let inner = match shape.choice(p::Stretch) {
                Stretch::None => Size::ZERO,
                Stretch::Uniform => Size::new(inner.min_side(), inner.min_side()),
                Stretch::UniformToFill => Size::new(inner.max_side(), inner.max_side()),
                Stretch::Fill => inner,
            };
            let rect = Rect::from_origin_size((thickness / 2.0, thickness / 2.0), inner);
            let radii = match shape.ty().platform().name {
                "Ellipse" => inner.to_vec2() / 2.0,
                _ => Vec2::new(shape.length(p::RadiusX).unwrap_or(0.0), shape.length(p::RadiusY).unwrap_or(0.0)),
            };
            let path =
                if shape.ty().is("Ellipse") { crate::media::ellipse(rect) } else { rounded_rectangle(rect, radii) };
            Some(Geometry::from(Outline { path: Arc::new(path), rule: FillRule::NonZero }))
        } else if shape.has(p::Stretch, Stretch::None) {
            defining_geometry(shape)
        } else {
            let fitted = defining_geometry(shape)
                .and_then(|geometry| Some((stretched(shape, geometry.bounds()?, size), geometry)));
            size = fitted.as_ref().map_or(Size::ZERO, |((size, _), _)| *size);
            fitted.map(|((_, transform), geometry)| geometry.transformed(transform))
        };
        self.layouts.each[id].detail = geometry.map_or(Detail::None, |geometry| Detail::Shape(Box::new(geometry)));
        size
    }

    pub(super) fn measure_picture(&mut self, id: VisualId, available: Size) -> Size {
        let visual = &self[id];
        match visual.ty().layout {
            LayoutKind::Frame => FRAME_SIZE.min(available),
            LayoutKind::Icon => self.icon_size(visual).min(available),
            _ if visual.get(p::Source).is_null() => Size::ZERO,
            _ => match (Media { library: &self.library, visuals: None }).image(visual.get(p::Source)) {
                Some(image) => {
                    let (size, scale) = (image.bounds.size(), stretch_scale(visual, available, image.bounds.size()));
                    Size::new(size.width * scale.x, size.height * scale.y)
                }
                None => {
                    let side = |own, other| visual.length(own).or(visual.length(other));
                    let (width, height) = (side(p::Width, p::Height), side(p::Height, p::Width));
                    Size::new(
                        width.unwrap_or(MISSING_PICTURE_SIZE.width),
                        height.unwrap_or(MISSING_PICTURE_SIZE.height),
                    )
                    .min(available)
                }
            },
        }
    }

    fn icon_size(&self, icon: &Visual) -> Size {
        match Geometry::of(icon.get(p::Data)) {
            Some(geometry) => Size::new(geometry.filled.path.bounding_box().x1, geometry.filled.path.bounding_box().y1),
            None => {
                let side = icon.setting(p::FontSize).map_or(20.0, |_| icon.number(p::FontSize));
                Size::new(side, side)
            }
        }
    }
}
