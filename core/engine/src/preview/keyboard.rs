//! The focus, and the keys that work controls.

use super::Preview;
use super::events::Route;
use crate::choices::Visibility;
use crate::{Prop, Properties, Value, VisualId, p};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Tab,
    Enter,
    Space,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    SelectAll,
}

impl Preview {
    pub fn focused(&self) -> Option<VisualId> {
        self.focus
    }

    pub(super) fn takes_focus(&self, id: VisualId) -> bool {
        let (visual, refuses) = (&self.scene[id], |name| *self.scene[id].get(Prop::new(name)) == Value::Bool(false));
        self.controls(id).any(|control| control.takes_focus(id, self))
            && visual.flag(p::IsEnabled)
            && !refuses("Focusable")
            && !refuses("IsTabStop")
    }

    pub(super) fn give_focus(&mut self, id: VisualId) {
        let former = self.focus.replace(id);
        if former == Some(id) {
            return;
        }
        for (control, has_it) in former.map(|former| (former, false)).into_iter().chain([(id, true)]) {
            [p::IsKeyboardFocused, Prop::new("IsFocused")]
                .into_iter()
                .for_each(|prop| self.mark(control, prop, has_it));
            for around in self.scene.self_and_parents(control).collect::<Vec<_>>() {
                self.mark(around, Prop::new("IsKeyboardFocusWithin"), has_it);
            }
            self.raise(
                control,
                if has_it { &["GotFocus", "GotKeyboardFocus"] } else { &["LostFocus", "LostKeyboardFocus"] },
                Route::Bubbles,
            );
        }
        former.into_iter().for_each(|former| self.finish_typing(former));
        self.select_all();
    }

    fn tab(&mut self, backwards: bool) {
        let (mut stops, mut pending) = (Vec::new(), vec![self.scene.root()]);
        while let Some(id) = pending.pop() {
            if self.scene[id].has(p::Visibility, Visibility::Visible) {
                stops.extend(Some(id).filter(|&id| self.takes_focus(id)));
                pending.extend(self.scene[id].children().iter().rev());
            }
        }
        stops.sort_by_key(|&id| {
            self.scene[id]
                .setting(Prop::new("TabIndex"))
                .and_then(|setting| setting.value.as_number())
                .map_or(i64::MAX, |index| index as i64)
        });
        if backwards {
            stops.reverse();
        }
        let next = stops.iter().position(|&id| Some(id) == self.focus).map_or(0, |at| at + 1);
        if let Some(&id) = stops.get(next).or(stops.first()) {
            self.give_focus(id);
        }
    }

    pub(super) fn strike(&mut self, key: Key, shift: bool) {
        if key == Key::Tab {
            return self.tab(shift);
        }
        let Some(id) = self.focus else { return };
        if self.controls(id).any(|control| control.key(id, key, shift, self)) {
            return;
        }
        if key == Key::Space && self.is_clickable(id, &[]) {
            self.click(id);
        } else if key == Key::Enter && !self.opened.is_empty() {
            self.close_all_but(&[]);
        } else if key == Key::Enter {
            let default = self.scene.visuals().find(|(id, button)| {
                button.flag(Prop::new("IsDefault")) && button.flag(p::IsEnabled) && self.scene.is_shown(*id)
            });
            default.map(|(id, _)| id).into_iter().for_each(|id| self.click(id));
        }
    }
}
