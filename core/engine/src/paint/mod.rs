//! From laid-out visuals to the display list. A visual keeps its group until it or something in it changes.

mod border;
mod brush;
mod drawing;
mod effect;
mod geometry;
mod hit;
mod marks;
mod pen;
mod symbols;
mod transform;

use std::sync::{Arc, LazyLock};

use kurbo::{Affine, Rect, Shape as _};
use xamlet_render::{FillRule, Group, Item, Layer, Shape};
use xamlet_text::SpanPaints;

use crate::layout::{Chrome, Detail, TextDetail};
use crate::value::Traits;
use crate::{LayoutKind, Prop, Properties, Scene, Value, Visual, VisualId, deeper, p};
pub use geometry::{Combination, combine, geometry_outline};
pub(crate) use geometry::{Geometry, ellipse, rounded_rectangle};
pub(crate) use pen::{shape_pen, stroke_bounds};
pub use transform::transform_matrix;

static NOTHING: LazyLock<Arc<Group>> = LazyLock::new(|| Group::plain(Vec::new()));

fn visuals_in(value: &Value, found: &mut Vec<VisualId>) {
    match value {
        Value::Object(brush) if brush.ty.name == "VisualBrush" => found.extend(brush.get(p::Visual).as_visual()),
        Value::Object(object) if Traits::of(value).visual_brushes => {
            object.members().iter().for_each(|(_, member)| deeper(|| visuals_in(member, found)))
        }
        Value::List(items) => items.iter().for_each(|item| visuals_in(item, found)),
        _ => {}
    }
}

impl Scene {
    pub(crate) fn invalidate_picture(&mut self, id: VisualId) {
        let mut next = Some(id);
        while let Some(visual) =
            next.and_then(|id| self.visuals.get_mut(id)).filter(|visual| next == Some(id) || visual.picture.is_some())
        {
            visual.picture = None;
            next = visual.parent;
        }
    }

    /// The visuals that the brushes of `id` show.
    fn mirrored(&self, id: VisualId) -> Vec<VisualId> {
        let mut found = Vec::new();
        self.get(id).into_iter().flat_map(Visual::settings).for_each(|setting| visuals_in(&setting.value, &mut found));
        found.retain(|&shown| self.get(shown).is_some());
        found
    }

    /// Those that only brushes show, which nothing else lays out.
    pub(crate) fn brush_visuals(&self) -> Vec<VisualId> {
        let all = self.mirrors.iter().flat_map(|&mirror| self.mirrored(mirror));
        all.filter(|&shown| self[shown].parent.is_none() && shown != self.root()).collect()
    }

    pub(crate) fn repaint(&mut self) {
        let mirrors: Vec<_> =
            self.mirrors.iter().copied().filter(|&mirror| !self.mirrored(mirror).is_empty()).collect();
        self.mirrors = mirrors.iter().copied().collect();
        for mirror in mirrors {
            if self.mirrored(mirror).into_iter().any(|shown| self[shown].picture.is_none()) {
                self.invalidate_picture(mirror);
            }
        }
        let mut items = vec![Item::Group(self.paint(self.root()))];
        for popup in self.shown_popups() {
            let anchor = self[popup].parent.map_or(Affine::IDENTITY, |anchor| self.root_from(anchor));
            items.push(Item::Group(Group::transformed(anchor, vec![Item::Group(self.paint(popup))])));
        }
        let is_unchanged = matches!((self.picture.items(), &items[..]), ([Item::Group(old)], [Item::Group(new)]) if Arc::ptr_eq(old, new));
        if !is_unchanged {
            self.picture = Group::plain(items);
        }
    }

    fn shown_popups(&self) -> Vec<VisualId> {
        self.popups.iter().copied().filter(|&popup| self.is_shown(popup)).collect()
    }

    /// Whether it draws, whatever its parents do.
    fn is_drawn(&self, id: VisualId) -> bool {
        let visual = &self[id];
        let is_hidden_by_designer =
            !self.hidden.is_empty() && self.node_of(id).is_some_and(|node| self.hidden.contains(&node));
        let hides = |setting: &crate::Setting| match setting.prop {
            p::Visibility => matches!(setting.value, Value::Enum("Hidden" | "Collapsed")),
            prop => prop == p::IsHidden && setting.value.is_true(),
        };
        !is_hidden_by_designer && !visual.settings().iter().any(hides)
    }

    /// Its children from back to front.
    pub fn stacked_children(&self, id: VisualId) -> Vec<VisualId> {
        let mut children = self[id].children.clone();
        let z_index = |child: &VisualId| self[*child].layout.z_index;
        if children.len() > 1 && children.iter().any(|child| z_index(child) != 0) {
            children.sort_by_key(z_index);
        }
        children
    }

    /// What one visual draws, with all that is in it, in its parent's coordinates.
    pub fn picture_of(&self, id: VisualId) -> Option<&Arc<Group>> {
        self.get(id)?.picture.as_ref()
    }

    fn paint(&mut self, id: VisualId) -> Arc<Group> {
        if let Some(picture) = &self[id].picture {
            return picture.clone();
        }
        // A brush that shows what it paints finds nothing there.
        self.visual_mut(id).picture = Some(NOTHING.clone());
        if !self.is_drawn(id) {
            return NOTHING.clone();
        }
        if self.mirrors.contains(&id) {
            self.mirrored(id).into_iter().for_each(|shown| drop(deeper(|| self.paint(shown))));
        }
        let mut items = self.own_items(id);
        let mut extent = self[id].size().to_rect();
        items.reserve_exact(self[id].children.len());
        for child in self.stacked_children(id) {
            let picture = self[child].picture.clone().unwrap_or_else(|| deeper(|| self.paint(child)));
            extent = extent.union(self[child].layout.extent);
            if !Arc::ptr_eq(&picture, &NOTHING) {
                items.push(Item::Group(picture));
            }
        }
        items.extend(self.marks_over(id));
        let picture = if items.is_empty() { NOTHING.clone() } else { self.composite(id, items) };
        let extent = picture.content_bounds().map_or(extent, |ink| extent.union(ink));
        let transform = if picture.items().is_empty() { self.parent_from(id) } else { picture.layer().transform };
        let visual = self.visual_mut(id);
        (visual.picture, visual.layout.extent) = (Some(picture.clone()), transform.transform_rect_bbox(extent));
        picture
    }

    /// The areas that a visual is cut to, in its own coordinates.
    fn clips(&self, id: VisualId) -> Vec<Shape> {
        let of_layout = self.layout_clips(id).into_iter().map(|(rect, transform)| match transform {
            Affine::IDENTITY => Shape::Rect(rect),
            _ => Shape::path(transform * rect.to_path(0.1), FillRule::NonZero),
        });
        let written = self[id]
            .setting(p::Clip)
            .filter(|clip| !clip.value.is_null())
            .map(|clip| Geometry::of(&clip.value).map_or(Shape::Rect(Rect::ZERO), |clip| clip.shape()));
        of_layout.chain(written).collect()
    }

    fn composite(&self, id: VisualId, mut items: Vec<Item>) -> Arc<Group> {
        let visual = &self[id];
        let set = |prop| visual.setting(prop).map(|setting| &setting.value).filter(|value| !value.is_null());
        let mask = set(p::OpacityMask).map(|brush| {
            let ink = items.iter().filter_map(Item::bounds).reduce(|a, b| a.union(b)).unwrap_or_default();
            self.brush(brush, self.mask_bounds(id).unwrap_or(ink)).unwrap_or(xamlet_render::Color::TRANSPARENT.into())
        });
        let mut effects = [p::BitmapEffect, p::Effect]
            .into_iter()
            .filter_map(set)
            .flat_map(|value| effect::effects(value, self.dialect()));
        let opacity = set(p::Opacity)
            .and_then(Value::as_number)
            .filter(|opacity| !opacity.is_nan())
            .unwrap_or(1.0)
            .clamp(0.0, 1.0);
        let mut layer = Layer {
            opacity,
            mask,
            effect: effects.next(),
            snap: visual.flag(p::SnapsToDevicePixels),
            ..Layer::default()
        };
        for effect in effects {
            items = vec![Item::Group(Group::new(layer, items))];
            layer = Layer { effect: Some(effect), ..Layer::default() };
        }
        for clip in self.clips(id) {
            if layer.clip.is_some() {
                items = vec![Item::Group(Group::new(std::mem::take(&mut layer), items))];
            }
            layer.clip = Some(clip);
        }
        Group::new(Layer { transform: self.parent_from(id), ..layer }, items)
    }

    /// A shape's exact ink, where its items know only a box around it.
    fn mask_bounds(&self, id: VisualId) -> Option<Rect> {
        let Detail::Shape(geometry) = &self[id].layout.detail else { return None };
        let stroke = shape_pen(&self[id]).and_then(|pen| stroke_bounds(&geometry.stroked, &pen));
        stroke.into_iter().chain(geometry.bounds()).reduce(|a, b| a.union(b))
    }

    fn fill(&self, visual: &Visual, prop: Prop, shape: Shape) -> Option<Item> {
        let brush = &visual.setting(prop)?.value;
        let bounds = match (&shape, brush) {
            (Shape::Path(path, _), Value::Object(_)) => path.bounding_box(),
            _ => shape.bounds(),
        };
        Some(Item::Fill { paint: self.brush(brush, bounds)?, shape })
    }

    fn own_items(&self, id: VisualId) -> Vec<Item> {
        use LayoutKind::*;
        let (visual, kind) = (&self[id], self.layout_kind(id));
        let mut items = Vec::new();
        match kind {
            Control | Scroller | Progress | Inline | Leaf | Decorator | Viewbox | Popup | Track | Shape | Image
            | Icon | Glyphs | Ticks => {}
            _ => self.paint_border(id, &mut items),
        }
        match (&visual.layout.detail, kind) {
            (Detail::Shape(geometry), _) => {
                items.extend(self.fill(visual, p::Fill, geometry.shape()));
                items.extend(shape_pen(visual).and_then(|pen| self.stroke(geometry, pen, visual.get(p::Stroke))));
            }
            (Detail::Text(text), _) => items.extend(self.text_items(id, text)),
            _ => self.paint_marks(id, kind, &mut items),
        }
        items
    }

    fn text_items(&self, id: VisualId, text: &TextDetail) -> Vec<Item> {
        let visual = &self[id];
        let inner = Chrome::of(self, id).insets().deflate(visual.size().to_rect());
        let is_glyphs = visual.ty().layout == LayoutKind::Glyphs;
        let ink = text
            .layout
            .size()
            .to_rect()
            .with_size((inner.width().max(text.layout.size().width), text.layout.size().height));
        let ink = if visual.word(p::TextAlignment) == "Left" { text.layout.size().to_rect() } else { ink };
        let items = text.layout.items(inner.width(), |span| {
            let Some(&owner) = text.spans.get(span).filter(|&&owner| self.get(owner).is_some()) else {
                return SpanPaints::default();
            };
            let mut inlines = self.self_and_parents(owner).take_while(|&inline| inline != id);
            SpanPaints {
                foreground: self.brush(self[owner].get(if is_glyphs { p::Fill } else { p::Foreground }), ink),
                background: inlines.find_map(|inline| self.brush(&self[inline].setting(p::Background)?.value, ink)),
            }
        });
        let origin = match is_glyphs {
            true => kurbo::Vec2::new(visual.number(p::OriginX), visual.number(p::OriginY) - text.layout.baseline()),
            false => inner.origin().to_vec2(),
        };
        // Text is read the right way round, even where the layout is mirrored.
        let unmirror = if visual.is_right_to_left() {
            Affine::new([-1.0, 0.0, 0.0, 1.0, inner.width(), 0.0])
        } else {
            Affine::IDENTITY
        };
        match Affine::translate(origin) * unmirror {
            Affine::IDENTITY => items,
            transform => vec![Item::Group(Group::transformed(transform, items))],
        }
    }
}
