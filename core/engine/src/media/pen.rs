//! Strokes.

use kurbo::{BezPath, Rect, Shape as _, Size, Vec2};
use xamlet_render::{Cap, FillRule, Item, Join, Pen, Shape};

use super::geometry::rounded_rectangle;
use super::{BoxShape, Geometry, Media};
use crate::choices::{PenLineCap, PenLineJoin};
use crate::{Object, Prop, Properties, Value, Visual, p};

fn cap(written: PenLineCap) -> Cap {
    match written {
        PenLineCap::Square => Cap::Square,
        PenLineCap::Round => Cap::Round,
        PenLineCap::Triangle => Cap::Triangle,
        PenLineCap::Flat => Cap::Flat,
    }
}

fn pen(
    source: &impl Properties,
    [width, start, end, dash, join, limit]: [Prop; 6],
    dashes: &[f64],
    dash_offset: f64,
) -> Option<Pen> {
    let width = source.length(width).map(f64::abs).filter(|width| *width > 0.0 && width.is_finite())?;
    Some(Pen {
        width,
        start_cap: cap(source.choice(start)),
        end_cap: cap(source.choice(end)),
        dash_cap: cap(source.choice(dash)),
        join: match source.choice(join) {
            PenLineJoin::Bevel => Join::Bevel,
            PenLineJoin::Round => Join::Round,
            PenLineJoin::Miter => Join::Miter,
        },
        miter_limit: source.number(limit).max(1.0),

        dashes: (!dashes.is_empty()).then(|| dashes.iter().map(|length| length.abs()).collect()),
        dash_offset,
    })
}

pub(crate) fn shape_pen(shape: &Visual) -> Option<Pen> {
    shape.setting(p::Stroke).filter(|stroke| !stroke.value.is_null())?;
    let props = [
        p::StrokeThickness,
        p::StrokeStartLineCap,
        p::StrokeEndLineCap,
        p::StrokeDashCap,
        p::StrokeLineJoin,
        p::StrokeMiterLimit,
    ];
    let pen = pen(shape, props, shape.numbers(p::StrokeDashArray), shape.number(p::StrokeDashOffset))?;
    // A rounded shape has no corners, even where it is so flat that its outline turns straight back.
    let is_rounded = BoxShape::of(shape).is_some_and(BoxShape::is_rounded);
    Some(if is_rounded { Pen { join: Join::Round, ..pen } } else { pen })
}

/// The area of a stroke that leaves no hole in a rectangle or an ellipse, where WPF does not follow the outline.
fn solid_stroke(shape: BoxShape, rect: Rect, pen: &Pen) -> Option<BezPath> {
    let half = pen.width / 2.0;
    let outer = rect.inflate(half, half);
    let rounded = |radius: f64| Some(rounded_rectangle(outer, Vec2::splat(radius + half)));
    if pen.dashes.is_some() || rect.size().min_side() > pen.width {
        return None;
    }
    match (shape, pen.join) {
        (BoxShape::Rectangle { radii }, Join::Round) if radii.x == radii.y => rounded(radii.x),
        (BoxShape::Rectangle { radii: Vec2::ZERO }, Join::Bevel) => {
            let (Rect { x0, y0, x1, y1 }, mut path) = (outer, BezPath::new());
            path.move_to((x0, rect.y0));
            let corners = [
                (rect.x0, y0),
                (rect.x1, y0),
                (x1, rect.y0),
                (x1, rect.y1),
                (rect.x1, y1),
                (rect.x0, y1),
                (x0, rect.y1),
            ];
            corners.into_iter().for_each(|corner| path.line_to(corner));
            path.close_path();
            Some(path)
        }
        (BoxShape::Rectangle { radii: Vec2::ZERO }, Join::Miter) => Some(outer.to_path(0.1)),
        _ if rect.size().min_side() > 0.0 => None,
        (_, Join::Round) => rounded(0.0),
        _ if rect.size() == Size::ZERO => rounded(0.0),
        _ => Some(outer.to_path(0.1)),
    }
}

pub(super) fn drawing_pen(written: &Object) -> Option<Pen> {
    let style = written.object(p::DashStyle);
    let props = [p::Thickness, p::StartLineCap, p::EndLineCap, p::DashCap, p::LineJoin, p::MiterLimit];
    pen(
        written,
        props,
        style.map_or(&[], |style| style.numbers(p::Dashes)),
        style.map_or(0.0, |style| style.number(p::Offset)),
    )
}

/// The box around a stroke, as if it had no dashes.
pub(crate) fn stroke_bounds(path: &BezPath, pen: &Pen) -> Option<Rect> {
    let outline = Pen { dashes: None, ..pen.clone() }.outline(path, 0.01);
    (outline.elements().len() > 1).then(|| outline.bounding_box()).filter(Rect::is_finite)
}

impl Media<'_> {
    pub fn shape_stroke(&self, shape: &Visual, geometry: &Geometry) -> Option<Item> {
        let (pen, brush) = (shape_pen(shape)?, shape.get(p::Stroke));
        match BoxShape::of(shape).and_then(|kind| solid_stroke(kind, geometry.stroked.control_box(), &pen)) {
            Some(area) => Some(Item::Fill {
                paint: self.brush(brush, area.control_box())?,
                shape: Shape::path(area, FillRule::NonZero),
            }),
            None => self.stroke(geometry, pen, brush),
        }
    }

    pub(super) fn stroke(&self, geometry: &Geometry, pen: Pen, brush: &Value) -> Option<Item> {
        let bounds = if brush.as_color().is_some() { Rect::ZERO } else { stroke_bounds(&geometry.stroked, &pen)? };
        Some(Item::Stroke { path: geometry.stroked.clone(), paint: self.brush(brush, bounds)?, pen })
    }
}
