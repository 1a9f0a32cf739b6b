//! Values that are one of a few.

use egui::Ui;
use xamlet_engine::schema::EnumType;
use xamlet_engine::{Kind, Value};
use xamlet_widgets::{Dropdown, Icon, MenuItem, Segment, checkbox, segmented};

use crate::action::Context;
use crate::field::Field;
use crate::values::enum_values;

pub(super) fn show_flag(ui: &mut Ui, cx: &mut Context, field: &Field) {
    let is_unknown = |value: &&Value| value.is_null() && field.kind() == Kind::NullableBool;
    let checked = field.value.as_ref().filter(|value| !is_unknown(value)).map(Value::is_true);
    if checkbox(ui, checked, "", field.name()).clicked() {
        cx.apply(field.set(if checked == Some(true) { "False" } else { "True" }));
    }
}

fn icons(enumeration: &str) -> &'static [(&'static str, Icon)] {
    match enumeration {
        "HorizontalAlignment" => &[
            ("Left", Icon::AlignStartVertical),
            ("Center", Icon::AlignCenterVertical),
            ("Right", Icon::AlignEndVertical),
            ("Stretch", Icon::MoveHorizontal),
        ],
        "VerticalAlignment" => &[
            ("Top", Icon::AlignStartHorizontal),
            ("Center", Icon::AlignCenterHorizontal),
            ("Bottom", Icon::AlignEndHorizontal),
            ("Stretch", Icon::MoveVertical),
        ],
        "TextAlignment" => &[
            ("Left", Icon::TextAlignStart),
            ("Center", Icon::TextAlignCenter),
            ("Right", Icon::TextAlignEnd),
            ("Justify", Icon::TextAlignJustify),
        ],
        "Dock" => &[
            ("Left", Icon::PanelLeft),
            ("Top", Icon::PanelTop),
            ("Right", Icon::PanelRight),
            ("Bottom", Icon::PanelBottom),
        ],
        "Orientation" => &[("Horizontal", Icon::ArrowRight), ("Vertical", Icon::ArrowDown)],
        _ => &[],
    }
}

pub(super) fn show_enum(ui: &mut Ui, cx: &mut Context, field: &Field, enumeration: &'static EnumType) {
    let current = field.value.as_ref().and_then(Value::as_str);
    let icons = icons(enumeration.name);
    let chosen = if icons.is_empty() {
        let shown = current.unwrap_or(if field.value.is_none() { "Mixed" } else { "" });
        let list = |ui: &mut Ui| {
            let values = enum_values(enumeration, cx.dialect()).into_iter();
            values.filter(|value| ui.add(MenuItem::new(value).checked(Some(*value) == current)).clicked()).last()
        };
        Dropdown::new(field.name(), shown).weak(field.is_weak() || current.is_none()).show(ui, list).flatten()
    } else {
        let names: Vec<String> = icons.iter().map(|(value, _)| format!("{} {value}", field.name())).collect();
        let segments: Vec<_> =
            icons.iter().zip(&names).map(|((value, icon), name)| Segment::icon(*value, *icon, name)).collect();
        segmented(ui, current, &segments, Some(ui.available_width()))
    };
    if let Some(value) = chosen {
        cx.apply(field.set(value));
    }
}

pub(super) fn show_decorations(ui: &mut Ui, cx: &mut Context, field: &Field) {
    let text = field.text();
    let current = ["Underline", "Strikethrough"].into_iter().find(|name| text.contains(name)).unwrap_or("None");
    let all = [
        Segment::icon("None", Icon::Minus, "No decoration"),
        Segment::icon("Underline", Icon::Underline, "Underline"),
        Segment::icon("Strikethrough", Icon::Strikethrough, "Strikethrough"),
    ];
    let offered = &all[..if cx.dialect().platform().markup.has_strikethrough { 3 } else { 2 }];
    match segmented(ui, field.value.as_ref().map(|_| current), offered, Some(ui.available_width())) {
        Some("None") if field.is_set() => cx.apply(field.reset()),
        Some(value) if value != current => cx.apply(field.set(value)),
        _ => {}
    }
}
