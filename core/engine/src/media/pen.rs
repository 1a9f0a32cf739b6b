//! Strokes.

use kurbo::{BezPath, Rect, Shape as _};
use xamlet_render::{Cap, Item, Join, Pen};

use super::{Geometry, Media};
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
    pen(shape, props, shape.numbers(p::StrokeDashArray), shape.number(p::StrokeDashOffset))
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
    pub fn stroke(&self, geometry: &Geometry, pen: Pen, brush: &Value) -> Option<Item> {
        let bounds = if brush.as_color().is_some() { Rect::ZERO } else { stroke_bounds(&geometry.stroked, &pen)? };
        Some(Item::Stroke { path: geometry.stroked.clone(), paint: self.brush(brush, bounds)?, pen })
    }
}
