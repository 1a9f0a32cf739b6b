//! SystemColors, SystemFonts and SystemParameters, as on Windows 10 with its default settings.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::{Kind, Value};

/// `SystemColors.ControlBrush`, with or without `Key`.
pub(crate) fn system_value(name: &str) -> Option<Value> {
    static FIGURES: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
        xamlet_assets::SYSTEM.split_ascii_whitespace().filter_map(|pair| pair.split_once('=')).collect()
    });
    let (owner, member) = name.strip_suffix("Key").unwrap_or(name).split_once('.')?;
    match owner {
        "SystemColors" => {
            let color = member.strip_suffix("Brush").or(member.strip_suffix("Color")).unwrap_or(member);
            Value::parse(Kind::Color, FIGURES.get(color)?).ok()
        }
        "SystemFonts" => Some(match member.rsplit_once("Font")?.1 {
            "Family" => Value::text("Segoe UI"),
            "Size" => Value::Number(12.0),
            "Style" | "Weight" => Value::Enum("Normal"),
            _ => Value::Null,
        }),
        "SystemParameters" => match FIGURES.get(member) {
            Some(figure) => Value::parse(Kind::Number, figure).or_else(|_| Value::parse(Kind::Bool, figure)).ok(),
            None => Some(Value::Unknown(member.into())),
        },
        _ => None,
    }
}
