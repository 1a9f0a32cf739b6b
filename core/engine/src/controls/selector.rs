//! Lists whose items can be selected.

use super::{Control, Family, items};
use crate::choices::SelectionMode;
use crate::preview::{Key, Preview, Route};
use crate::visuals::{Draft, member_of};
use crate::{Prop, Properties, Source, Value, Visual, VisualId, p};

pub(super) const CONTROLS: Family = &[("Selector", &Selector), ("TreeView", &TreeView)];

struct Selector;

impl Control for Selector {
    fn derive(&self, own: &mut Draft) {
        if own.number(p::SelectedIndex) < 0.0 {
            let wanted = wanted_item(own);
            let marked = items::containers(own).into_iter().position(|container| {
                let says_so = own.read(container, p::IsSelected).is_true()
                    && own.visuals[container].source(p::IsSelected) != Source::Forced;
                says_so || wanted.as_ref().is_some_and(|wanted| stands_for(container, wanted, own))
            });
            marked.into_iter().for_each(|index| select(own, index));
        }
        if own.flag(p::IsSynchronizedWithCurrentItem) {
            select_first_if_none(own);
        }
        derive_selected(own);
        derive_is_active(own);
    }

    fn derive_item(&self, list: VisualId, index: u32, item: &mut Draft) {
        let is_selected = item.read(list, p::SelectedIndex) == Value::Number(index.into());
        let prop = if item.ty.is("RadioButton") { p::IsChecked } else { p::IsSelected };
        let is_imposed = item.visuals[list].source(p::SelectedIndex) >= Source::Forced;
        if is_selected != item.flag(prop) && (is_selected || is_imposed) {
            item.impose(prop, Value::Bool(is_selected), Source::Forced);
        }
    }

    fn takes_focus(&self, _: VisualId, _: &Preview) -> bool {
        true
    }

    fn key(&self, id: VisualId, key: Key, _: bool, preview: &mut Preview) -> bool {
        let step = match key {
            Key::Left | Key::Up => -1.0,
            Key::Right | Key::Down => 1.0,
            _ => return false,
        };
        let list = &preview.scene()[id];
        let next = list.held(p::Containers).nth((list.number(p::SelectedIndex) + step).max(0.0) as usize);
        next.into_iter().for_each(|item| choose(item, preview));
        true
    }
}

struct TreeView;

impl Control for TreeView {
    fn derive(&self, own: &mut Draft) {
        derive_is_active(own);
    }

    fn takes_focus(&self, _: VisualId, _: &Preview) -> bool {
        true
    }
}

/// A selection is grey until its list has the keyboard.
fn derive_is_active(list: &mut Draft) {
    let is_active = list.flag(p::IsKeyboardFocusWithin) || list.flag(p::IsDropDownOpen);
    list.derive(p::IsSelectionActive, Value::Bool(is_active));
}

/// The SelectedItem or SelectedValue that is written.
pub(super) fn wanted_item(list: &Draft) -> Option<Value> {
    [p::SelectedItem, p::SelectedValue].into_iter().map(|prop| list.get(prop)).find(|item| !item.is_null()).cloned()
}

/// `wanted` is what [`wanted_item`] gave.
fn stands_for(container: VisualId, wanted: &Value, list: &mut Draft) -> bool {
    if list.get(p::SelectedItem).is_null() && !list.word(p::SelectedValuePath).is_empty() {
        return value_of(container, list).display_text() == wanted.display_text();
    }
    list.read(container, p::Content) == *wanted
}

fn item_of(container: VisualId, list: &mut Draft) -> Value {
    let is_written = list.visuals[container].object.origin.is_some();
    if is_written { Value::Visual(container) } else { list.read(container, p::Item) }
}

/// What SelectedValuePath picks from a container's item.
fn value_of(container: VisualId, list: &mut Draft) -> Value {
    let path = list.word(p::SelectedValuePath).to_owned();
    match item_of(container, list) {
        Value::Visual(id) if !path.is_empty() => list.read(id, Prop::new(&path)),
        item => member_of(&item, &path),
    }
}

fn select(list: &mut Draft, index: usize) {
    let source = list.setting(p::SelectedIndex).map_or(Source::Derived, |setting| setting.source);
    list.impose(p::SelectedIndex, Value::Number(index as f64), source);
}

pub(super) fn select_first_if_none(list: &mut Draft) {
    if list.number(p::SelectedIndex) < 0.0 && list.flag(p::HasItems) {
        select(list, 0);
        derive_selected(list);
    }
}

/// The container of the selected item.
pub(super) fn selected(list: &mut Draft) -> Option<VisualId> {
    if list.number(p::SelectedIndex) < 0.0 {
        return None;
    }
    items::containers(list).get(list.count(p::SelectedIndex)).copied()
}

fn derive_selected(list: &mut Draft) {
    let Some(selected) = selected(list) else { return };
    let (item, value) = (item_of(selected, list), value_of(selected, list));
    list.derive(p::SelectedItem, item);
    list.derive(p::SelectedValue, value);
}

pub(super) fn is_choosable(item: &Visual) -> bool {
    item.item_index.is_some() && item.ty().declares(p::IsSelected)
}

/// Selects an item of a list or a tree, as the user would.
pub(super) fn choose(item: VisualId, preview: &mut Preview) {
    let scene = preview.scene();
    let (Some(index), Some(owner)) = (scene[item].item_index, scene[item].owner) else { return };
    let is_selector = |id: VisualId| scene[id].ty().is("Selector");
    let list = scene.self_and_owners(owner).find(|&id| scene[id].item_index.is_none() || is_selector(id));
    let list = list.unwrap_or(owner);
    match scene[list].choice(Prop::new("SelectionMode")) {
        SelectionMode::None => return,
        SelectionMode::Multiple => preview.flip(item, p::IsSelected),
        _ if is_selector(list) => preview.set(list, p::SelectedIndex, Value::Number(index.into())),
        _ => choose_in_tree(item, list, preview),
    }
    preview.raise(item, &["Selected"], Route::Bubbles);
    preview.raise(list, &["SelectionChanged", "SelectedItemChanged"], Route::Bubbles);
}

fn choose_in_tree(item: VisualId, tree: VisualId, preview: &mut Preview) {
    let scene = preview.scene();
    let is_written = scene[item].object.origin.is_some();
    let chosen = if is_written { Value::Visual(item) } else { scene[item].get(p::Item).clone() };
    let mut others = scene.owned_at_any_depth(tree);
    others.retain(|&other| other != item && is_choosable(&scene[other]) && scene[other].flag(p::IsSelected));
    others.into_iter().for_each(|other| preview.set(other, p::IsSelected, Value::Bool(false)));
    preview.set(item, p::IsSelected, Value::Bool(true));
    preview.force(tree, p::SelectedItem, Some(chosen));
}
