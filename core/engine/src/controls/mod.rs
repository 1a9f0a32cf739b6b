//! What the code of each control does: the values that it gives its parts, its states, its layout, and its answer to
//! the pointer and the keys in a preview. The schema's `control=` chooses from here, and the stages call [`Control`].

mod bars;
mod buttons;
mod calendar;
mod columns;
mod combo;
mod commands;
mod common;
mod content;
mod data_grid;
mod date;
mod documents;
mod item_scrolling;
mod items;
mod menu;
mod notices;
mod range;
mod rating;
mod scroll;
mod selector;
mod slider;
mod states;
mod tab_panel;
mod tabs;
mod text;
mod track;
mod window;

use kurbo::{Point, Rect, Size, Vec2};
use xamlet_render::Item;

use crate::layout::Layouter;
use crate::paint::Painter;
use crate::preview::{Key, Press, Preview};
use crate::visuals::Draft;
use crate::{Prop, TypeRef, Value, Visual, VisualId};
pub(crate) use commands::StandardCommand;
pub(crate) use states::state_names;
pub use window::WindowFrame;

/// The controls of one file, each with the name that the schema knows it by.
type Family = &'static [(&'static str, &'static dyn Control)];

const FAMILIES: &[Family] = &[
    bars::CONTROLS,
    buttons::CONTROLS,
    calendar::CONTROLS,
    columns::CONTROLS,
    combo::CONTROLS,
    common::CONTROLS,
    content::CONTROLS,
    data_grid::CONTROLS,
    documents::CONTROLS,
    items::CONTROLS,
    menu::CONTROLS,
    notices::CONTROLS,
    range::CONTROLS,
    rating::CONTROLS,
    scroll::CONTROLS,
    selector::CONTROLS,
    slider::CONTROLS,
    tab_panel::CONTROLS,
    tabs::CONTROLS,
    text::CONTROLS,
    track::CONTROLS,
    window::CONTROLS,
];

pub(crate) fn named(name: &str) -> Option<&'static dyn Control> {
    FAMILIES.iter().copied().flatten().find(|(each, _)| *each == name).map(|(_, control)| *control)
}

/// Where a list's container shows its item.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ItemPlace {
    Content,
    Header,
    /// Data is both the header and the content; an element is the content alone.
    Page,
}

/// A type has its own control and those of its bases. They are asked from the most derived on, until one answers.
/// Where there is no answer to give, all are called. `derive` and `derive_item` start from the base.
#[expect(unused_variables, reason = "the names tell what an implementation is given")]
pub(crate) trait Control: Sync {
    /// Works out values of its own, which its template and triggers rely on.
    fn derive(&self, own: &mut Draft) {}

    /// Gives values to an element of its template.
    fn derive_part(&self, host: VisualId, part: &mut Draft) {}

    /// Gives values to the container of one of its items.
    fn derive_item(&self, list: VisualId, index: u32, item: &mut Draft) {}

    /// The key in the theme of a style that replaces its type's.
    fn default_style_key(&self, own: &mut Draft) -> Option<&'static str> {
        None
    }

    /// The key of the style that it gives to an item of this type.
    fn item_style_key(&self, item: TypeRef) -> Option<String> {
        None
    }

    /// Whether an item of this type needs no container.
    fn holds_bare(&self, item: TypeRef) -> bool {
        false
    }

    fn item_place(&self) -> Option<ItemPlace> {
        None
    }

    /// Whether it shows a copy of something written inside it, which must follow every edit there.
    fn copies_content(&self) -> bool {
        false
    }

    /// The value that brings a visual that it owns into view.
    fn revealing(&self, own: &Visual, owned: &Visual) -> Option<(Prop, Value)> {
        None
    }

    /// Adds the names of the visual states that it is in.
    fn states(&self, own: &Visual, names: &mut Vec<String>) {}

    /// The properties that hold its children, if that is not its content.
    fn child_properties(&self) -> Option<&'static [Prop]> {
        None
    }

    /// The room that its content wants.
    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        None
    }

    /// Returns whether it has arranged its children.
    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        false
    }

    /// Adds what it draws under its children.
    fn paint(&self, id: VisualId, painter: &Painter, items: &mut Vec<Item>) {}

    /// Adds what it draws over its children.
    fn paint_over(&self, id: VisualId, painter: &Painter, items: &mut Vec<Item>) {}

    /// Whether all of its box can be hit, even with no background.
    fn is_solid(&self) -> bool {
        false
    }

    fn takes_focus(&self, id: VisualId, preview: &Preview) -> bool {
        false
    }

    /// The property that typing changes.
    fn typed_property(&self, ty: TypeRef) -> Option<Prop> {
        None
    }

    /// The cursor over it, where none is set.
    fn cursor(&self) -> Option<&'static str> {
        None
    }

    fn pointer_entered(&self, id: VisualId, preview: &mut Preview) {}

    /// Whether a press on it begins a click. `inside` is the way down to what is pressed, and is empty for a key.
    fn is_clickable(&self, id: VisualId, inside: &[VisualId], preview: &Preview) -> bool {
        false
    }

    /// Takes a press that begins no click. With `None`, it goes on to the visual around this one.
    fn press(&self, id: VisualId, inside: &[VisualId], point: Point, preview: &mut Preview) -> Option<Press> {
        None
    }

    /// Returns whether the click is dealt with. Otherwise Click is raised.
    fn click(&self, id: VisualId, preview: &mut Preview) -> bool {
        false
    }

    /// Returns whether it used the key.
    fn key(&self, id: VisualId, key: Key, shift: bool, preview: &mut Preview) -> bool {
        false
    }

    /// `by` runs along one axis. Returns whether it moved its content.
    fn wheel(&self, id: VisualId, by: Vec2, preview: &mut Preview) -> bool {
        false
    }
}
