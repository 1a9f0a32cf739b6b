//! Groups, paths and pictures. Transforms are worked into the coordinates wherever that changes nothing.

use filtra_types::Primitive;
use kurbo::{Affine, BezPath, Point, Rect, Shape, Vec2};
use usvg::tiny_skia_path::PathSegment;
use usvg::{ImageKind, LineCap, LineJoin, Node, PaintOrder};
use xamlet_editing::{markup, path_data};
use xamlet_engine::{Combination, Outline, combine};
use xamlet_render::FillRule;

use super::{Form, Importer};
use crate::tag::{Setting, Tag};

pub(super) fn affine(transform: usvg::Transform) -> Affine {
    Affine::new([transform.sx, transform.ky, transform.kx, transform.sy, transform.tx, transform.ty].map(f64::from))
}

/// By how much it scales, if it does so equally in every direction.
pub(super) fn uniform_scale(transform: Affine) -> Option<f64> {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let (x, y) = (Vec2::new(a, b), Vec2::new(c, d));
    ((x.hypot() - y.hypot()).abs() < 1e-4 * x.hypot() && x.dot(y).abs() < 1e-4 * x.hypot2()).then(|| x.hypot())
}

pub(super) fn rectangle(rect: Rect) -> String {
    path_data(&Outline::new(rect.to_path(0.1), FillRule::EvenOdd))
}

pub(super) fn rect_text(rect: Rect) -> String {
    [rect.x0, rect.y0, rect.width(), rect.height()].map(markup::number).join(",")
}

pub(super) fn rect(rect: usvg::NonZeroRect) -> Rect {
    Rect::new(rect.left().into(), rect.top().into(), rect.right().into(), rect.bottom().into())
}

fn outline(path: &usvg::Path, transform: Affine) -> Outline {
    let (mut curves, at) =
        (BezPath::new(), |point: usvg::tiny_skia_path::Point| transform * Point::new(point.x.into(), point.y.into()));
    for segment in path.data().segments() {
        match segment {
            PathSegment::MoveTo(to) => curves.move_to(at(to)),
            PathSegment::LineTo(to) => curves.line_to(at(to)),
            PathSegment::QuadTo(control, to) => curves.quad_to(at(control), at(to)),
            PathSegment::CubicTo(first, second, to) => curves.curve_to(at(first), at(second), at(to)),
            PathSegment::Close => curves.close_path(),
        }
    }
    let is_non_zero = path.fill().is_some_and(|fill| fill.rule() == usvg::FillRule::NonZero);
    Outline::new(curves, if is_non_zero { FillRule::NonZero } else { FillRule::EvenOdd })
}

/// All that a clip path's shapes cover.
fn covered(group: &usvg::Group, transform: Affine) -> Option<Outline> {
    let transform = transform * affine(group.transform());
    let parts = group.children().iter().filter_map(|node| match node {
        Node::Path(path) => Some(outline(path, transform)),
        Node::Group(inner) => covered(inner, transform),
        Node::Text(text) => covered(text.flattened(), transform),
        Node::Image(_) => None,
    });
    let all = parts.reduce(|all, part| combine(&all, &part, Combination::Union))?;
    Some(
        group
            .clip_path()
            .map_or(all.clone(), |clip| combine(&all, &clip_outline(clip, transform), Combination::Intersect)),
    )
}

fn clip_outline(clip: &usvg::ClipPath, transform: Affine) -> Outline {
    let own = covered(clip.root(), transform * affine(clip.transform()))
        .unwrap_or_else(|| Outline::new(Rect::ZERO.to_path(0.1), FillRule::EvenOdd));
    clip.clip_path()
        .map_or(own.clone(), |further| combine(&own, &clip_outline(further, transform), Combination::Intersect))
}

impl Importer<'_> {
    pub(super) fn group(&mut self, group: &usvg::Group, outer: Affine, form: Form) -> Vec<Tag> {
        let transform = outer * affine(group.transform());
        let is_top = std::mem::replace(&mut self.is_top, false);
        let mut children = Vec::new();
        for node in group.children() {
            match node {
                Node::Group(inner) => children.extend(self.group(inner, transform, form)),
                Node::Path(path) if path.is_visible() => children.extend(self.path(path, transform, form)),
                Node::Image(image) if image.is_visible() => children.extend(self.image(image, transform, form)),
                Node::Text(text) => children.extend(self.text(text, transform, form)),
                _ => {}
            }
        }
        if group.blend_mode() != usvg::BlendMode::Normal {
            self.lose("blend modes");
        }
        let is_element = form == Form::Elements;
        let mut tag = Tag::new(if is_element { "Canvas" } else { "DrawingGroup" }).with_number(
            "Opacity",
            group.opacity().get(),
            1.0,
        );
        tag = tag.with_setting(
            if is_element { "Clip" } else { "ClipGeometry" },
            group.clip_path().and_then(|clip| self.clip(&clip_outline(clip, transform))),
        );
        tag = tag.with_setting("OpacityMask", group.mask().and_then(|mask| self.mask(mask, transform)));
        tag = tag.with_setting("Effect", self.effect(group, transform, form));
        // A group with no id around one thing is the reader's own, not the artist's.
        let is_kept = self.options.keep_groups && !is_top && (children.len() > 1 || !group.id().is_empty());
        match tag.holding(children) {
            tag if tag.is_bare() && !is_kept => tag.into_children(),
            tag => vec![self.named(tag, group.id(), form)],
        }
    }

    fn clip(&mut self, clip: &Outline) -> Option<Setting> {
        if self.options.dialect.platform().markup.clips_to_any_geometry {
            return Some(Setting::Text(path_data(clip)));
        }
        let bounds = clip.path.bounding_box();
        if (clip.path.area().abs() - bounds.area()).abs() > 0.01 {
            self.lose("the shape of clips, since WinUI clips only to rectangles");
        }
        Some(Setting::Object(Tag::new("RectangleGeometry").with("Rect", rect_text(bounds))))
    }

    fn mask(&mut self, mask: &usvg::Mask, transform: Affine) -> Option<Setting> {
        self.can_draw("masks").then_some(())?;
        let is_luminance = mask.kind() == usvg::MaskType::Luminance;
        if is_luminance && mask.root().children().len() > 1 || mask.mask().is_some() {
            self.lose("dark shapes over light ones in masks, and masks of masks");
        }
        let drawings = self.group(mask.root(), transform, if is_luminance { Form::Luminance } else { Form::Drawings });
        Some(Setting::Object(super::brushes::drawing_brush(drawings, transform.transform_rect_bbox(rect(mask.rect())))))
    }

    fn effect(&mut self, group: &usvg::Group, transform: Affine, form: Form) -> Option<Setting> {
        let primitives: Vec<_> =
            group.filters().iter().flat_map(|filter| filter.nodes()).map(|node| &node.primitive).collect();
        // A radius is three standard deviations.
        let radius = |x: f32, y: f32| 1.5 * f64::from(x + y) * transform.determinant().abs().sqrt();
        let can_have_one = form == Form::Elements && self.options.dialect.platform().markup.has_effects;
        Some(Setting::Object(match primitives[..] {
            [] => return None,
            [Primitive::GaussianBlur(blur)] if can_have_one => {
                Tag::new("BlurEffect").with_number("Radius", radius(blur.std_dev_x, blur.std_dev_y), 5.0)
            }
            [Primitive::DropShadow(shadow)] if can_have_one => {
                let offset = transform * Point::new(shadow.dx.into(), shadow.dy.into()) - transform * Point::ZERO;
                let [r, g, b] =
                    [shadow.color.r, shadow.color.g, shadow.color.b].map(|part| (part * 255.0).round() as u8);
                (Tag::new("DropShadowEffect").with("Color", format!("#{r:02X}{g:02X}{b:02X}")))
                    .with_number("BlurRadius", radius(shadow.std_dev_x, shadow.std_dev_y), 5.0)
                    .with_number("ShadowDepth", offset.hypot(), 5.0)
                    .with_number("Direction", (-offset.atan2().to_degrees()).rem_euclid(360.0), 315.0)
                    .with_number("Opacity", shadow.opacity * shadow.color.a, 1.0)
            }
            [Primitive::GaussianBlur(_) | Primitive::DropShadow(_)] => {
                self.lose("blurs and shadows, which drawings and WinUI lack");
                return None;
            }
            _ => {
                self.lose("filters other than one blur or one drop shadow on an element");
                return None;
            }
        }))
    }

    fn path(&mut self, path: &usvg::Path, transform: Affine, form: Form) -> Vec<Tag> {
        let (fill, stroke) = (path.fill(), path.stroke());
        let layers = match path.paint_order() {
            PaintOrder::StrokeAndFill if fill.is_some() && stroke.is_some() => vec![(None, stroke), (fill, None)],
            _ => vec![(fill, stroke)],
        };
        layers.into_iter().map(|(fill, stroke)| self.shape(path, fill, stroke, transform, form)).collect()
    }

    fn shape(
        &mut self,
        path: &usvg::Path,
        fill: Option<&usvg::Fill>,
        stroke: Option<&usvg::Stroke>,
        transform: Affine,
        form: Form,
    ) -> Tag {
        // A stroke that is stretched more one way than the other needs its transform kept.
        let scale = uniform_scale(transform).or(stroke.is_none().then_some(1.0));
        let (mut baked, kept) =
            if scale.is_some() { (transform, Affine::IDENTITY) } else { (Affine::IDENTITY, transform) };
        let width = stroke.map_or(0.0, |stroke| f64::from(stroke.width().get()) * scale.unwrap_or(1.0));
        let corner = (outline(path, baked).path.bounding_box().origin() - Vec2::new(width, width) / 2.0
            + Vec2::new(1e-3, 1e-3))
        .floor();
        let is_placed = form == Form::Elements && scale.is_some();
        if is_placed {
            baked = baked.then_translate(-corner.to_vec2());
        }
        let data = path_data(&outline(path, baked));
        let fill = fill.and_then(|fill| {
            let (paint, inner) = path
                .bounding_box()
                .and_then(|shape| super::brushes::sole_gradient(fill.paint(), shape))
                .unwrap_or((fill.paint(), Affine::IDENTITY));
            self.brush(paint, fill.opacity().get(), baked * inner, form)
        });
        let line = stroke.and_then(|stroke| self.brush(stroke.paint(), stroke.opacity().get(), baked, form));
        if form == Form::Elements {
            let corner = if is_placed { corner } else { Point::ZERO };
            let tag = Tag::new("Path")
                .with_number("Canvas.Left", corner.x, 0.0)
                .with_number("Canvas.Top", corner.y, 0.0)
                .with_setting("Fill", fill)
                .with_setting("Stroke", line);
            let tag = stroke.into_iter().fold(tag, |tag, stroke| with_pen(tag, stroke, width));
            return self.named(tag.with("Data", data).with_transform("RenderTransform", kept), path.id(), form);
        }
        let pen =
            stroke.map(|stroke| Setting::Object(with_pen(Tag::new("Pen").with_setting("Brush", line), stroke, width)));
        let drawing =
            Tag::new("GeometryDrawing").with_setting("Brush", fill).with("Geometry", data).with_setting("Pen", pen);
        if scale.is_some() {
            drawing
        } else {
            Tag::new("DrawingGroup").with_transform("Transform", kept).holding([drawing])
        }
    }

    fn image(&mut self, image: &usvg::Image, transform: Affine, form: Form) -> Vec<Tag> {
        let (bytes, extension) = match image.kind() {
            ImageKind::SVG(tree) => return self.group(tree.root(), transform, form),
            ImageKind::PNG(bytes) => (bytes, "png"),
            ImageKind::JPEG(bytes) => (bytes, "jpg"),
            ImageKind::GIF(bytes) => (bytes, "gif"),
            ImageKind::WEBP(_) => {
                self.lose("WebP pictures");
                return Vec::new();
            }
        };
        // A name made from the content never takes the place of another file.
        let fingerprint =
            bytes.iter().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(*byte)).wrapping_mul(0x0100_0193));
        let file = format!("{}_{fingerprint:08x}.{extension}", super::identifier(&self.options.name));
        if self.pictures.iter().all(|(known, _)| *known != file) {
            self.pictures.push((file.clone(), bytes.to_vec()));
        }
        let own = Rect::new(0.0, 0.0, image.size().width().into(), image.size().height().into());
        let [a, b, c, d, ..] = transform.as_coeffs();
        let (area, kept) = if b == 0.0 && c == 0.0 && a > 0.0 && d > 0.0 {
            (transform.transform_rect_bbox(own), Affine::IDENTITY)
        } else {
            (own, transform)
        };
        if form != Form::Elements {
            return vec![
                Tag::new("DrawingGroup")
                    .with_transform("Transform", kept)
                    .holding([Tag::new("ImageDrawing").with("ImageSource", file).with("Rect", rect_text(area))]),
            ];
        }
        let tag = Tag::new("Image").with_number("Canvas.Left", area.x0, 0.0).with_number("Canvas.Top", area.y0, 0.0);
        let tag = tag
            .with_number("Width", area.width(), -1.0)
            .with_number("Height", area.height(), -1.0)
            .with("Source", file)
            .with("Stretch", "Fill");
        vec![self.named(tag.with_transform("RenderTransform", kept), image.id(), form)]
    }
}

/// `tag` is a Path or a Pen, which name the same things differently.
fn with_pen(mut tag: Tag, stroke: &usvg::Stroke, width: f64) -> Tag {
    let is_pen = tag.name() == "Pen";
    let name = |of_path: &'static str| if is_pen { &of_path["Stroke".len()..] } else { of_path };
    tag = tag.with_number(name("StrokeThickness"), width, 1.0);
    let cap = match stroke.linecap() {
        LineCap::Butt => "Flat",
        LineCap::Round => "Round",
        LineCap::Square => "Square",
    };
    if cap != "Flat" {
        tag = tag.with(name("StrokeStartLineCap"), cap).with(name("StrokeEndLineCap"), cap);
    }
    tag = match stroke.linejoin() {
        LineJoin::Round => tag.with(name("StrokeLineJoin"), "Round"),
        LineJoin::Bevel => tag.with(name("StrokeLineJoin"), "Bevel"),
        LineJoin::Miter | LineJoin::MiterClip => {
            tag.with_number(name("StrokeMiterLimit"), stroke.miterlimit().get(), 10.0)
        }
    };
    let Some(dashes) = stroke.dasharray() else { return tag };
    let in_widths = |length: f32| f64::from(length / stroke.width().get());
    let dashes = dashes.iter().map(|&length| markup::number(in_widths(length))).collect::<Vec<_>>().join(" ");
    tag = if cap != "Flat" || is_pen { tag.with(name("StrokeDashCap"), cap) } else { tag };
    match is_pen {
        true => tag.with_setting(
            "DashStyle",
            Some(Setting::Object(Tag::new("DashStyle").with("Dashes", dashes).with_number(
                "Offset",
                in_widths(stroke.dashoffset()),
                0.0,
            ))),
        ),
        false => {
            tag.with("StrokeDashArray", dashes).with_number("StrokeDashOffset", in_widths(stroke.dashoffset()), 0.0)
        }
    }
}
