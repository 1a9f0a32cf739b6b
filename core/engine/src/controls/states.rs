//! The visual states that a control is in by the usual names of its properties.

use crate::{Properties, Visual, p};

/// The more particular names come first.
pub(crate) fn state_names(control: &Visual) -> Vec<String> {
    let pointer: &[&str] = if !control.flag(p::IsEnabled) {
        &["Disabled"]
    } else if control.flag(p::IsPressed) {
        &["Pressed", "MouseOver", "PointerOver"]
    } else if control.flag(p::IsMouseOver) {
        &["MouseOver", "PointerOver"]
    } else if control.flag(p::IsReadOnly) {
        &["ReadOnly"]
    } else {
        &[]
    };
    let either = |prop, yes, no| control.ty().declares(prop).then(|| if control.flag(prop) { yes } else { no });
    let checked = if control.ty().declares(p::IsChecked) && control.get(p::IsChecked).is_null() {
        Some("Indeterminate")
    } else {
        either(p::IsChecked, "Checked", "Unchecked")
    };
    let toggles = [
        checked,
        either(p::IsSelected, "Selected", "Unselected"),
        either(p::IsExpanded, "Expanded", "Collapsed"),
        either(p::IsOn, "On", "Off"),
    ];
    let others = [
        either(p::IsKeyboardFocused, "Focused", "Unfocused"),
        either(p::HasItems, "HasItems", "NoItems"),
        either(p::IsIndeterminate, "Indeterminate", "Determinate"),
        either(p::IsActive, "Active", "Inactive"),
    ];
    let mut names = Vec::new();
    for toggle in toggles.iter().flatten() {
        names.extend(pointer.iter().chain(&["Normal"]).map(|pointer| format!("{toggle}{pointer}")));
    }
    names.extend(toggles.iter().flatten().chain(pointer).chain(others.iter().flatten()).map(|&name| name.to_owned()));
    control.ty().controls().for_each(|code| code.states(control, &mut names));
    names.extend(["Normal", "AfterLoaded"].map(str::to_owned));
    names
}
