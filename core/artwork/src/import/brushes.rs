//! Colours, gradients and patterns.

use kurbo::{Affine, Point, Rect};
use usvg::{Paint, SpreadMethod};
use xamlet_editing::markup;

use super::nodes::{affine, rect, rect_text, uniform_scale};
use super::{Form, Importer};
use crate::tag::{Setting, Tag};

fn color(color: usvg::Color, opacity: f32, form: Form) -> String {
    let usvg::Color { red, green, blue } = color;
    let luminance = (0.2125 * f32::from(red) + 0.7154 * f32::from(green) + 0.0721 * f32::from(blue)) / 255.0;
    match (opacity * 255.0 * if form == Form::Luminance { luminance } else { 1.0 }).round() as u8 {
        255 => format!("#{red:02X}{green:02X}{blue:02X}"),
        alpha => format!("#{alpha:02X}{red:02X}{green:02X}{blue:02X}"),
    }
}

/// Shows the part `area` of the drawings in that same place.
pub(super) fn drawing_brush(drawings: Vec<Tag>, area: Rect) -> Tag {
    let brush = Tag::new("DrawingBrush")
        .with("Viewbox", rect_text(area))
        .with("ViewboxUnits", "Absolute")
        .with("Viewport", rect_text(area))
        .with("ViewportUnits", "Absolute");
    brush.with_setting("Drawing", Some(Setting::Object(Tag::new("DrawingGroup").holding(drawings))))
}

/// A PDF's shading arrives as a pattern whose one tile is a gradient. Returns that, with the way to the shape's space.
pub(super) fn sole_gradient(paint: &Paint, shape: usvg::Rect) -> Option<(&Paint, Affine)> {
    let Paint::Pattern(pattern) = paint else { return None };
    let (tile, mut group) = (rect(pattern.rect()), pattern.root());
    let mut transform = affine(pattern.transform()) * Affine::translate(tile.origin().to_vec2());
    let of = |bounds: usvg::Rect| {
        Rect::new(bounds.left().into(), bounds.top().into(), bounds.right().into(), bounds.bottom().into())
    };
    let covers = |area: Rect| area.inflate(1.0, 1.0).contains_rect(of(shape));
    loop {
        match group.children() {
            [usvg::Node::Group(inner)] if inner.opacity().get() == 1.0 && inner.mask().is_none() => {
                (group, transform) = (inner, transform * affine(inner.transform()))
            }
            [usvg::Node::Path(path)] if path.stroke().is_none() && path.data().points().len() <= 5 => {
                let fill = path
                    .fill()
                    .filter(|fill| matches!(fill.paint(), Paint::LinearGradient(_) | Paint::RadialGradient(_)))?;
                let is_whole = covers(transform.transform_rect_bbox(of(path.bounding_box()?)))
                    && covers(affine(pattern.transform()).transform_rect_bbox(tile));
                return is_whole.then_some((fill.paint(), transform));
            }
            _ => return None,
        }
    }
}

impl Importer<'_> {
    pub(super) fn brush(&mut self, paint: &Paint, opacity: f32, transform: Affine, form: Form) -> Option<Setting> {
        let gradient: &usvg::BaseGradient = match paint {
            Paint::Color(solid) => return Some(Setting::Text(color(*solid, opacity, form))),
            Paint::Pattern(pattern) => {
                self.can_draw("patterns").then_some(())?;
                let tile = rect(pattern.rect());
                let drawings = self.group(
                    pattern.root(),
                    Affine::translate(tile.origin().to_vec2()),
                    if form == Form::Elements { Form::Drawings } else { form },
                );
                let brush = drawing_brush(drawings, tile).with("TileMode", "Tile").with_number("Opacity", opacity, 1.0);
                return Some(Setting::Object(
                    brush.with_transform("Transform", transform * affine(pattern.transform())),
                ));
            }
            Paint::LinearGradient(linear) => linear,
            Paint::RadialGradient(radial) => radial,
        };
        let transform = transform * affine(gradient.transform());
        let scale = uniform_scale(transform);
        let (baked, kept) = if scale.is_some() { (transform, Affine::IDENTITY) } else { (Affine::IDENTITY, transform) };
        let at = |x: f32, y: f32| markup::point(baked * Point::new(x.into(), y.into()));
        let tag = match paint {
            Paint::RadialGradient(radial) => {
                if radial.fr().get() > 0.0 {
                    self.lose("the focal radius of gradients");
                }
                let radius = markup::number(f64::from(radial.r().get()) * scale.unwrap_or(1.0));
                let tag = Tag::new("RadialGradientBrush")
                    .with("Center", at(radial.cx(), radial.cy()))
                    .with("GradientOrigin", at(radial.fx(), radial.fy()));
                tag.with("RadiusX", radius.clone()).with("RadiusY", radius)
            }
            Paint::LinearGradient(linear) => Tag::new("LinearGradientBrush")
                .with("StartPoint", at(linear.x1(), linear.y1()))
                .with("EndPoint", at(linear.x2(), linear.y2())),
            _ => return None,
        };
        let tag = match gradient.spread_method() {
            SpreadMethod::Pad => tag,
            SpreadMethod::Reflect => tag.with("SpreadMethod", "Reflect"),
            SpreadMethod::Repeat => tag.with("SpreadMethod", "Repeat"),
        };
        let stops = gradient.stops().iter().map(|stop| {
            Tag::new("GradientStop").with("Color", color(stop.color(), stop.opacity().get(), form)).with_number(
                "Offset",
                stop.offset().get(),
                -1.0,
            )
        });
        Some(Setting::Object(
            tag.with("MappingMode", "Absolute")
                .with_number("Opacity", opacity, 1.0)
                .with_transform("Transform", kept)
                .holding(stops),
        ))
    }
}
