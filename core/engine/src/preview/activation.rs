//! What a click does to buttons, items and menus.

use super::Preview;
use super::events::Route;
use crate::visuals::Source;
use crate::{Prop, Properties, Value, VisualId, p};

/// The properties that hold something open until the pointer is pressed elsewhere.
pub(super) const OPENERS: [Prop; 2] = [p::IsDropDownOpen, p::IsSubmenuOpen];

impl Preview {
    /// `inside` is the way down from it to what was pressed.
    pub(super) fn is_clickable(&self, id: VisualId, inside: &[VisualId]) -> bool {
        let is_on_own_part =
            || inside.iter().all(|&part| self.scene[part].place.prop != p::Content && !self.is(part, "Popup"));
        ["ButtonBase", "MenuItem", "ComboBoxItem", "ToggleSwitch", "Hyperlink"].iter().any(|name| self.is(id, name))
            || (self.is(id, "ComboBox") || self.is(id, "Expander") && self.scene.part(id, "HeaderSite").is_none())
                && is_on_own_part()
    }

    pub(super) fn is_choosable(&self, id: VisualId) -> bool {
        self.scene[id].item_index.is_some() && self.scene[id].ty().declares(p::IsSelected)
    }

    fn flip(&mut self, id: VisualId, prop: Prop) -> bool {
        let is_on = !self.scene[id].flag(prop);
        self.set(id, prop, Value::Bool(is_on));
        is_on
    }

    pub(super) fn activate(&mut self, id: VisualId) {
        if self.is(id, "ToggleButton") {
            self.toggle(id);
        } else if self.is(id, "ToggleSwitch") {
            self.flip(id, p::IsOn);
            self.raise(id, &["Toggled"], Route::Direct);
        } else if self.is(id, "Expander") {
            self.flip(id, p::IsExpanded);
        } else if self.is(id, "ComboBox") {
            self.flip(id, p::IsDropDownOpen);
        } else if self.is(id, "MenuItem") && self.scene[id].flag(p::HasItems) {
            let is_top = self.scene[id].word(p::Role) == "TopLevelHeader";
            return self.set(id, p::IsSubmenuOpen, Value::Bool(!is_top || !self.scene[id].flag(p::IsSubmenuOpen)));
        } else if self.is(id, "MenuItem") {
            if self.scene[id].flag(Prop::new("IsCheckable")) {
                self.flip(id, p::IsChecked);
            }
            self.close_all_but(&[]);
        } else if self.is_choosable(id) {
            self.choose(id);
            return self.close_all_but(&[]);
        }
        self.raise(id, &["Click"], Route::Bubbles);
    }

    fn toggle(&mut self, id: VisualId) {
        let button = &self.scene[id];
        let next = match button.get(p::IsChecked) {
            _ if self.is(id, "RadioButton") => Value::Bool(true),
            Value::Bool(true) if button.flag(Prop::new("IsThreeState")) => Value::Null,
            Value::Bool(true) | Value::Null => Value::Bool(false),
            _ => Value::Bool(true),
        };
        for rival in self.rivals_of(id) {
            self.check(rival, Value::Bool(false));
        }
        if self.is_choosable(id) || self.scene[id].item_index.is_some() && self.is(id, "RadioButton") {
            self.choose(id);
        }
        self.check(id, next);
    }

    fn check(&mut self, id: VisualId, state: Value) {
        if *self.scene[id].get(p::IsChecked) == state {
            return;
        }
        if let Some((expander, p::IsExpanded)) = self.scene.bound_source(id, p::IsChecked) {
            self.raise(expander, if state.is_true() { &["Expanded"] } else { &["Collapsed"] }, Route::Bubbles);
        }
        let event = match state {
            Value::Null => "Indeterminate",
            Value::Bool(true) => "Checked",
            _ => "Unchecked",
        };
        self.set(id, p::IsChecked, state);
        self.raise(id, &[event], Route::Bubbles);
    }

    /// The other radio buttons of its group.
    fn rivals_of(&self, id: VisualId) -> Vec<VisualId> {
        let (own, group) = (&self.scene[id], Prop::new("GroupName"));
        let all = self.scene.visuals().filter(|&(other, visual)| {
            other != id
                && visual.ty().is("RadioButton")
                && visual.word(group) == own.word(group)
                && (!own.word(group).is_empty() || visual.owner == own.owner)
        });
        if self.is(id, "RadioButton") { all.map(|(other, _)| other).collect() } else { Vec::new() }
    }

    pub(super) fn choose(&mut self, item: VisualId) {
        let (Some(index), Some(owner)) = (self.scene[item].item_index, self.scene[item].owner) else { return };
        let list = self
            .scene
            .self_and_owners(owner)
            .find(|&id| self.scene[id].item_index.is_none() || self.is(id, "Selector"))
            .unwrap_or(owner);
        match self.scene[list].word(Prop::new("SelectionMode")) {
            "None" => return,
            "Multiple" => _ = self.flip(item, p::IsSelected),
            _ if self.is(list, "Selector") => self.set(list, p::SelectedIndex, Value::Number(index.into())),
            _ => {
                let mut others = self.scene.owned_at_any_depth(list);
                others.retain(|&other| {
                    other != item && self.is_choosable(other) && self.scene[other].flag(p::IsSelected)
                });
                others.into_iter().for_each(|other| self.set(other, p::IsSelected, Value::Bool(false)));
                self.set(item, p::IsSelected, Value::Bool(true));
                let is_written = self.scene[item].object.origin.is_some();
                let chosen = if is_written { Value::Visual(item) } else { self.scene[item].get(p::Item).clone() };
                self.scene.visuals.force(list, p::SelectedItem, Some(chosen));
            }
        }
        self.raise(item, &["Selected"], Route::Bubbles);
        self.raise(list, &["SelectionChanged", "SelectedItemChanged"], Route::Bubbles);
    }

    /// Once a menu is open, pointing at an item opens it.
    pub(super) fn browse_menu(&mut self, item: VisualId) {
        if self.opened.iter().any(|(_, prop)| *prop != p::IsDropDownOpen) && !self.scene[item].flag(p::IsSubmenuOpen) {
            self.close_all_but(&self.scene.self_and_parents(item).collect::<Vec<_>>());
            if self.scene[item].flag(p::HasItems) {
                self.set(item, p::IsSubmenuOpen, Value::Bool(true));
            }
        }
    }

    pub(super) fn open_context_menu(&mut self) {
        self.close_all_but(&[]);
        let mut holders = self.hovered.iter().filter_map(|&id| Some((id, self.scene[id].held(p::ContextMenu).next()?)));
        if let Some((holder, menu)) = holders.next() {
            self.scene.visuals.force(holder, p::RevealedPopup, Some(Value::Property(p::ContextMenu)));
            self.mark(menu, p::IsOpen, true);
            self.opened.push((holder, p::RevealedPopup));
        }
    }

    /// Closes the menus and drop-downs that `path` does not lead through.
    pub(super) fn close_all_but(&mut self, path: &[VisualId]) {
        for (id, prop) in std::mem::take(&mut self.opened) {
            let Some(visual) = self.scene.get(id).filter(|visual| visual.source(prop) >= Source::Forced) else {
                continue;
            };
            let inside = if prop == p::RevealedPopup { visual.held(p::ContextMenu).next() } else { Some(id) };
            match inside.is_some_and(|inside| path.contains(&inside)) {
                true => self.opened.push((id, prop)),
                false => self.scene.visuals.force(id, prop, (prop != p::RevealedPopup).then_some(Value::Bool(false))),
            }
        }
    }
}
