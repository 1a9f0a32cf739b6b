//! The room that a shape asks for, and its outline in the room that it gets.

use kurbo::{Affine, BezPath, Rect, Size, Vec2};

use super::{Detail, Layouter};
use crate::choices::Stretch;
use crate::media::{BoxShape, Geometry, fill_rule, shape_pen, stroke_bounds};
use crate::{LayoutKind, Outline, Properties, Visual, VisualId, p};

/// A shape as it is drawn, in its own coordinates.
pub(crate) type ShapeDetail = Geometry;

fn stroke_thickness(shape: &Visual) -> f64 {
    if shape.get(p::Stroke).is_null() { 0.0 } else { shape.length(p::StrokeThickness).unwrap_or(0.0).abs() }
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
        if BoxShape::of(shape).is_some() {
            if self.stroke_overflows(thickness, available) {
                return Size::new(thickness, thickness).min(available);
            }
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
        let pen = shape_pen(shape);
        let ink =
            pen.and_then(|pen| stroke_bounds(&geometry.stroked, &pen)).map_or(bounds, |stroke| stroke.union(bounds));
        Size::new(ink.x1.max(0.0), ink.y1.max(0.0))
    }

    pub(super) fn arrange_shape(&mut self, id: VisualId, mut size: Size) -> Size {
        let (shape, thickness) = (&self[id], stroke_thickness(&self[id]));
        let geometry = if self.vanishes(shape) {
            None
        } else if let Some(kind) = BoxShape::of(shape) {
            let is_shrunk = shape.has(p::Stretch, Stretch::None);
            let inset =
                if self.stroke_overflows(thickness, size) && !is_shrunk && matches!(kind, BoxShape::Rectangle { .. }) {
                    0.0
                } else {
                    thickness
                };
            let inner = (size - Size::new(inset, inset)).max(Size::ZERO);
            let inner = match shape.choice(p::Stretch) {
                Stretch::None => Size::ZERO,
                Stretch::Uniform => Size::new(inner.min_side(), inner.min_side()),
                Stretch::UniformToFill => Size::new(inner.max_side(), inner.max_side()),
                Stretch::Fill => inner,
            };
            Some(kind.outline(Rect::from_origin_size((inset / 2.0, inset / 2.0), inner)).into())
        } else if shape.has(p::Stretch, Stretch::None) {
            defining_geometry(shape)
        } else {
            let geometry = defining_geometry(shape);
            let fit = geometry.as_ref().and_then(Geometry::bounds).map(|bounds| self.fit(shape, bounds, size));
            size = fit.map_or(Size::ZERO, |(size, _)| size);
            geometry.zip(fit).map(|(geometry, (_, transform))| geometry.transformed(transform))
        };
        self.layouts.each[id].detail = geometry.map_or(Detail::None, |geometry| Detail::Shape(Box::new(geometry)));
        size
    }

    /// As [`stretched`], with the platform's rule for a geometry that has no width or no height.
    fn fit(&self, shape: &Visual, bounds: Rect, room: Size) -> (Size, Affine) {
        let (size, transform) = stretched(shape, bounds, room);
        if !self.platform().shapes.flat_ones_are_not_centred || bounds.area() > 0.0 {
            (size, transform)
        } else if self.sizes_on_canvas(shape) == Some(0) {
            (size, Affine::IDENTITY)
        } else {
            (size.max(room), transform)
        }
    }

    fn stroke_overflows(&self, thickness: f64, room: Size) -> bool {
        // Layout rounding may have taken half a pixel from a shape that is as large as its stroke.
        self.platform().shapes.thick_strokes_overflow && room.min_side() > 0.0 && thickness > room.min_side() + 0.5
    }

    fn vanishes(&self, shape: &Visual) -> bool {
        self.platform().shapes.half_sized_ones_vanish
            && self.sizes_on_canvas(shape) == Some(1)
            && (BoxShape::of(shape).is_some()
                || matches!(shape.choice(p::Stretch), Stretch::Fill | Stretch::UniformToFill))
    }

    /// How many of Width and Height a child of a Canvas has.
    fn sizes_on_canvas(&self, shape: &Visual) -> Option<usize> {
        let is_on_canvas = self[shape.parent?].ty().layout == LayoutKind::Canvas;
        is_on_canvas.then(|| [p::Width, p::Height].into_iter().filter_map(|prop| shape.length(prop)).count())
    }
}
