//! Small pictures of values, painted by the same engine as the artboard.

use std::sync::Arc;

use egui::{Color32, ColorImage, Id, Rect, TextureHandle, TextureOptions, Ui, pos2};
use kurbo::{Affine, Shape as _};
use xamlet_editing::markup;
use xamlet_engine::{Environment, Scene, Value, geometry_outline};
use xamlet_render::{Color, Group, Item, Picture, Shape};
use xamlet_syntax::{Tree, namespaces};
use xamlet_widgets::metrics::RADIUS;
use xamlet_widgets::{Palette, Srgba, paint_checkerboard, paint_swatch};

pub(crate) fn to_srgba(color: Color) -> Srgba {
    Srgba::new(color.r, color.g, color.b, color.a)
}

/// A texture, and what it shows.
#[derive(Clone)]
struct Cached<K> {
    key: K,
    pixels: [usize; 2],
    texture: TextureHandle,
}

/// Paints what `draw` gives for a box of the size of `rect`. It is drawn again only when `key` changes.
fn paint_cached<K>(ui: &Ui, id: Id, rect: Rect, key: K, tint: Color32, draw: impl FnOnce(kurbo::Rect) -> Vec<Item>)
where
    K: Clone + PartialEq + Send + Sync + 'static,
{
    if !ui.is_rect_visible(rect) {
        return;
    }
    let scale = ui.pixels_per_point();
    let pixels = [rect.width(), rect.height()].map(|side| (side * scale).round().max(1.0) as usize);
    let known =
        ui.data(|data| data.get_temp::<Cached<K>>(id)).filter(|cached| cached.key == key && cached.pixels == pixels);
    let texture = known.map(|cached| cached.texture).unwrap_or_else(|| {
        let group = Group::plain(draw(kurbo::Rect::new(0.0, 0.0, rect.width().into(), rect.height().into())));
        let bitmap = xamlet_render::render(&group, pixels, Affine::scale(scale.into()), Color::TRANSPARENT);
        let image = ColorImage::from_rgba_premultiplied(pixels, bitmap.premultiplied());
        let texture = ui.load_texture("preview", image, TextureOptions::LINEAR);
        ui.data_mut(|data| data.insert_temp(id, Cached { key, pixels, texture: texture.clone() }));
        texture
    });
    let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
    ui.painter().add(egui::epaint::RectShape::filled(rect, RADIUS, tint).with_texture(texture.id(), whole));
}

/// Paints a brush, colour, picture or geometry that has been evaluated. Returns false for any other value.
pub(crate) fn paint_value(ui: &Ui, id: Id, rect: Rect, scene: &Scene, value: &Value) -> bool {
    let is = |name| value.as_object().is_some_and(|object| object.ty.is(name));
    let file = match value {
        Value::Object(image) if is("BitmapImage") => image.local(xamlet_engine::Prop::new("UriSource")),
        other => Some(other),
    };
    if let Some(color) = value.as_color() {
        paint_swatch(ui.painter(), rect, to_srgba(color));
    } else if let Some(Value::File(_, Some(path))) = file {
        return scene.picture_at(path).map(|picture| paint_picture(ui, id, rect, picture)).is_some();
    } else if is("Brush") {
        paint_checkerboard(ui.painter(), rect.shrink(1.5));
        paint_cached(ui, id, rect, value.clone(), Color32::WHITE, |area| {
            scene.brush_paint(value, area).map(|paint| Item::fill_rect(area, paint)).into_iter().collect()
        });
    } else if is("Geometry") || matches!(value, Value::Outline(_)) {
        paint_cached(ui, id, rect, value.clone(), Palette::of(ui).text, |area| {
            let Some(outline) = geometry_outline(value) else { return Vec::new() };
            let fit = fitting(outline.path.bounding_box(), area);
            vec![Item::Fill { shape: Shape::path(fit * &*outline.path, outline.rule), paint: Color::WHITE.into() }]
        });
    } else {
        return false;
    }
    true
}

fn fitting(content: kurbo::Rect, area: kurbo::Rect) -> Affine {
    let scale = (area.width() / content.width()).min(area.height() / content.height());
    Affine::translate(area.center().to_vec2()) * Affine::scale(scale) * Affine::translate(-content.center().to_vec2())
}

pub(crate) fn paint_picture(ui: &Ui, id: Id, rect: Rect, picture: Picture) {
    paint_checkerboard(ui.painter(), rect.shrink(1.5));
    paint_cached(ui, id, rect, picture.clone(), Color32::WHITE, |area| {
        let whole = picture.size().to_rect();
        vec![Item::Picture { rect: fitting(whole, area).transform_rect_bbox(whole), picture, smooth: true }]
    });
}

/// Paints a family's name in that family.
pub(crate) fn paint_font(ui: &Ui, rect: Rect, family: &str) {
    paint_cached(ui, Id::unique(("font", family)), rect, (), Palette::of(ui).text, |area| {
        let name = xamlet_syntax::markup::escape_literal(family);
        let look = [("FontSize", "14"), ("Foreground", "White"), ("VerticalAlignment", "Center")];
        let text = markup::tag("TextBlock", &[&[("Text", name.as_str()), ("FontFamily", &name)], &look[..]].concat());
        let Ok(tree) = Tree::parse(markup::nest("Grid", &[("xmlns", namespaces::PRESENTATION)], &[text])) else {
            return Vec::new();
        };
        vec![Item::Group(Arc::clone(
            Scene::load_at_size(&tree, Environment::default(), Some(area.size())).display_list(),
        ))]
    });
}
