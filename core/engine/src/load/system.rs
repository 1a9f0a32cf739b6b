//! SystemColors, SystemFonts and SystemParameters, as on Windows 10 with its default settings, and Fluent's colours.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::{Kind, Theme, Value};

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

/// A colour or a brush of the Fluent themes, such as `TextFillColorPrimaryBrush` or `SystemControlForegroundBaseHighBrush`.
pub(crate) fn fluent_color(name: &str, theme: Theme) -> Option<Value> {
    static COLORS: LazyLock<FxHashMap<&str, [&str; 2]>> = LazyLock::new(|| {
        let rows =
            xamlet_assets::FLUENT_COLORS.lines().filter_map(|line| line.split(' ').collect::<Vec<_>>().try_into().ok());
        rows.map(|[name, light, dark]: [&str; 3]| (name, [light, dark])).collect()
    });
    let name = name.strip_suffix("Brush").unwrap_or(name);
    // UWP's brushes are named for a role and then a colour.
    let after_role = || {
        let rest = name.strip_prefix("SystemControl")?;
        rest.char_indices().find_map(|(start, _)| COLORS.get(format!("System{}", &rest[start..]).as_str()))
    };
    let pair = COLORS.get(name).or_else(|| COLORS.get(name.strip_suffix("Color")?)).or_else(after_role)?;
    Value::parse(Kind::Color, pair[theme as usize]).ok()
}
