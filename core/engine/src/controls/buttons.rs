//! Buttons, toggles and links.

use super::{Control, Family, commands, selector, slider};
use crate::preview::{Key, Preview, Route};
use crate::visuals::Draft;
use crate::{Prop, Properties, Value, VisualId, p};

pub(super) const CONTROLS: Family = &[
    ("ButtonBase", &ButtonBase),
    ("Button", &Button),
    ("ToggleButton", &ToggleButton),
    ("RadioButton", &RadioButton),
    ("ToggleSwitch", &ToggleSwitch),
    ("Hyperlink", &Hyperlink),
];

struct ButtonBase;

impl Control for ButtonBase {
    fn derive(&self, own: &mut Draft) {
        commands::disable_if_unhandled(own);
    }

    fn takes_focus(&self, id: VisualId, preview: &Preview) -> bool {
        self.is_clickable(id, &[], preview)
    }

    /// A slider or a scroll bar works its own buttons.
    fn is_clickable(&self, id: VisualId, _: &[VisualId], preview: &Preview) -> bool {
        let scene = preview.scene();
        !scene[id].templated_parent().is_some_and(|host| slider::has_thumb(scene[host].ty()))
    }
}

struct Button;

impl Control for Button {
    fn key(&self, id: VisualId, key: Key, _: bool, preview: &mut Preview) -> bool {
        if key == Key::Enter {
            preview.click(id);
        }
        key == Key::Enter
    }
}

struct ToggleButton;

impl Control for ToggleButton {
    fn click(&self, id: VisualId, preview: &mut Preview) -> bool {
        let button = &preview.scene()[id];
        let next = match button.get(p::IsChecked) {
            Value::Bool(true) if button.flag(Prop::new("IsThreeState")) => Value::Null,
            Value::Bool(true) | Value::Null => Value::Bool(false),
            _ => Value::Bool(true),
        };
        if selector::is_choosable(button) {
            selector::choose(id, preview);
        }
        check(id, next, preview);
        false
    }
}

struct RadioButton;

impl Control for RadioButton {
    fn click(&self, id: VisualId, preview: &mut Preview) -> bool {
        let (own, group) = (&preview.scene()[id], Prop::new("GroupName"));
        let rivals = preview.scene().visuals().filter(|&(other, visual)| {
            other != id
                && visual.ty().is("RadioButton")
                && visual.word(group) == own.word(group)
                && (!own.word(group).is_empty() || visual.owner == own.owner)
        });
        for rival in rivals.map(|(other, _)| other).collect::<Vec<_>>() {
            check(rival, Value::Bool(false), preview);
        }
        selector::choose(id, preview);
        check(id, Value::Bool(true), preview);
        preview.raise(id, &["Click"], Route::Bubbles);
        true
    }
}

fn check(id: VisualId, state: Value, preview: &mut Preview) {
    if *preview.scene()[id].get(p::IsChecked) == state {
        return;
    }
    if let Some((expander, p::IsExpanded)) = preview.scene().bound_source(id, p::IsChecked) {
        preview.raise(expander, if state.is_true() { &["Expanded"] } else { &["Collapsed"] }, Route::Bubbles);
    }
    let event = match state {
        Value::Null => "Indeterminate",
        Value::Bool(true) => "Checked",
        _ => "Unchecked",
    };
    preview.set(id, p::IsChecked, state);
    preview.raise(id, &[event], Route::Bubbles);
}

struct ToggleSwitch;

impl Control for ToggleSwitch {
    fn takes_focus(&self, _: VisualId, _: &Preview) -> bool {
        true
    }

    fn is_clickable(&self, _: VisualId, _: &[VisualId], _: &Preview) -> bool {
        true
    }

    fn click(&self, id: VisualId, preview: &mut Preview) -> bool {
        preview.flip(id, p::IsOn);
        preview.raise(id, &["Toggled"], Route::Direct);
        false
    }
}

struct Hyperlink;

impl Control for Hyperlink {
    fn is_clickable(&self, _: VisualId, _: &[VisualId], _: &Preview) -> bool {
        true
    }
}
