//! Whether WPF's converter for a type accepts a text. The engine's own parser is laxer, so as to draw what was meant.

use super::values::{Slot, with_article};
use crate::diagnostic::closest;
use crate::schema::TypeFacts;
use crate::{Kind, Value, named_colors, schema};

pub(super) struct Fault {
    pub message: String,
    /// The word that was probably meant.
    pub meant: Option<&'static str>,
}

fn invalid(text: &str, expected: &str) -> Fault {
    let shown: String = text.chars().take(60).collect();
    Fault { message: format!("\"{shown}\" is not valid: expected {expected}"), meant: None }
}

fn require(holds: bool, text: &str, expected: &str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(invalid(text, expected)) }
}

fn one_of(text: &str, names: impl Iterator<Item = &'static str> + Clone) -> Result<(), Fault> {
    if names.clone().any(|name| name.eq_ignore_ascii_case(text)) {
        return Ok(());
    }
    let meant = closest(text, names.clone());
    let mut listed: Vec<_> = names.take(13).collect();
    if listed.len() > 12 {
        listed[12] = "…";
    }
    let hint = meant.map(|meant| format!("; did you mean {meant}?")).unwrap_or_default();
    Err(Fault { meant, ..invalid(text, &format!("one of {}{hint}", listed.join(", "))) })
}

fn facts_of(name: &str) -> Option<&'static TypeFacts> {
    schema().reflected(name)?.wpf
}

fn statics_of(owner: &str) -> impl Iterator<Item = &'static str> + Clone {
    facts_of(owner).into_iter().flat_map(TypeFacts::statics).map(|(name, _)| name).collect::<Vec<_>>().into_iter()
}

pub(super) fn check(slot: &Slot, written: &str, is_compiled: bool) -> Result<(), Fault> {
    let (text, ty) = (written.trim(), slot.value_type);
    let is_whole_within = |low, high| text.parse::<i32>().is_ok_and(|number| (low..=high).contains(&number));
    match ty {
        "Object" | "String" | "IEnumerable" => check_string(slot, text),
        _ if !slot.reads_text => Err(invalid(text, &format!("{} element or a markup extension", with_article(ty)))),
        "Boolean" if slot.is_nullable && text.is_empty() => Ok(()),
        "Double" | "Single" | "Decimal" => check_number(slot, text),
        "Byte" => {
            require(is_whole_within(0, 255) || text.starts_with(['#', '0']), text, "a whole number from 0 to 255")
        }
        "Int16" | "Int32" | "Int64" | "UInt32" => {
            check_range(slot, text, &[parsed(Kind::Int, text)?.as_number().unwrap_or(0.0)])
        }
        "FontWeight" if is_whole_within(1, 999) => Ok(()),
        "FontStretch" if is_whole_within(1, 9) => Ok(()),
        "FontWeight" | "FontStyle" => one_of(text, statics_of(&format!("{ty}s"))),
        "FontStretch" => one_of(text, statics_of("FontStretches")),
        "FontFamily" => require(!text.is_empty(), text, "the name of a font"),
        "Cursor" if text.is_empty() || text.contains('.') => Ok(()),
        "Cursor" => match statics_of("Cursors").find(|name| name.eq_ignore_ascii_case(text)) {
            Some(name) if name != text => {
                Err(Fault { meant: Some(name), ..invalid(text, &format!("{name}, in this case")) })
            }
            _ => one_of(text, statics_of("Cursors")),
        },
        "Key" if text.len() > 1 && text.contains('+') => Err(invalid(text, "one key: put a combination in Gesture")),
        "Key" if is_compiled && text.parse::<u8>().is_ok() => {
            Err(invalid(text, &format!("a key's name, such as D{text}")))
        }
        "Key" => check_key(text),
        "ModifierKeys" => text.split('+').try_for_each(check_modifier),
        "InputGesture" | "KeyGesture" | "MouseGesture" => check_gesture(text),
        "DateTime" => require(text.is_empty() || text.contains(char::is_numeric), text, "a date such as 2030-01-31"),
        "DataGridLength" if text.to_lowercase().starts_with("sizeto") => {
            one_of(text, ["SizeToCells", "SizeToHeader"].into_iter())
        }
        "DataGridLength" => parsed(Kind::GridLength, text).map(drop),
        "FigureLength" => {
            let lower = text.to_lowercase();
            let amount = ["column", "columns", "content", "page"].iter().find_map(|unit| lower.strip_suffix(unit));
            parsed(Kind::Length, amount.map_or(text, |amount| if amount.is_empty() { "1" } else { amount })).map(drop)
        }
        "TimeSpan" | "Duration" | "KeyTime" | "RepeatBehavior" => check_time(slot, text),
        "Brush" | "Color" => parsed(Kind::Color, text).map(drop).or_else(|fault| {
            let meant = closest(text, named_colors().iter().map(|(name, _)| *name));
            if text.starts_with("ContextColor ") { Ok(()) } else { Err(Fault { meant, ..fault }) }
        }),
        _ => match facts_of(ty) {
            Some(facts) if facts.is_enumeration() => check_enumeration(facts, text, is_compiled),
            _ => check_list(slot, text),
        },
    }
}

fn parsed(kind: Kind, text: &str) -> Result<Value, Fault> {
    Value::parse(kind, text).map_err(|error| Fault { message: error.0, meant: None })
}

fn check_string(slot: &Slot, text: &str) -> Result<(), Fault> {
    let is_group = slot.facts.is_some_and(|facts| facts.name == "SharedSizeGroup");
    require(!is_group || xamlet_syntax::is_name(text), text, "letters, digits and _, with no digit first")
}

fn check_number(slot: &Slot, text: &str) -> Result<(), Fault> {
    let number = if !slot.takes_units {
        parsed(Kind::Number, text)?.as_number()
    } else if text.is_empty() {
        Some(0.0)
    } else if text.eq_ignore_ascii_case("Infinity") {
        Some(f64::INFINITY)
    } else {
        // The converter of lengths allows a separator of thousands.
        let kind = match (slot.refuses.negative, slot.refuses.nan) {
            (false, _) => Kind::Offset,
            (true, false) => Kind::Length,
            (true, true) => Kind::Extent,
        };
        let plain = parsed(Kind::Offset, &text.replace(',', "")).or_else(|_| parsed(kind, text));
        plain?.as_number()
    };
    check_range(slot, text, number.as_slice())
}

fn check_range(slot: &Slot, text: &str, numbers: &[f64]) -> Result<(), Fault> {
    let refuses = slot.refuses;
    let is_index = slot.facts.is_some_and(|facts| facts.name == "SelectedIndex");
    for &number in numbers {
        require(!is_index || number >= -1.0, text, "-1 or more")?;
        let least = if refuses.zero { "more than 0" } else { "0 or more" };
        require(!(refuses.negative && number < 0.0 && !is_index || refuses.zero && number == 0.0), text, least)?;
        require(!(refuses.above_one && number > 1.0), text, "a number from 0 to 1")?;
        require(
            !(refuses.nan && number.is_nan() || refuses.infinity && number.is_infinite()),
            text,
            "a finite number",
        )?;
    }
    Ok(())
}

fn check_enumeration(facts: &TypeFacts, text: &str, is_compiled: bool) -> Result<(), Fault> {
    match text.parse::<usize>() {
        Ok(number) if !is_compiled && (facts.is_flags || number < facts.values.iter().count()) => Ok(()),
        _ => text.split(',').try_for_each(|name| one_of(name.trim(), facts.values.iter())),
    }
}

fn check_key(text: &str) -> Result<(), Fault> {
    const OTHER_NAMES: &str = "Esc PgUp PgDn PrtSc Ins Del Windows Win LeftWindows RightWindows Application Break \
        Backspace Bksp BS Shift Control Ctrl Alt Semicolon Plus Comma Minus Period Question Tilde OpenBrackets Pipe \
        CloseBrackets Quotes Backslash Finish";
    let is_character = text.chars().count() == 1 && text.chars().all(char::is_alphanumeric);
    if text.is_empty() || is_character || OTHER_NAMES.split_whitespace().any(|name| name.eq_ignore_ascii_case(text)) {
        return Ok(());
    }
    facts_of("Key").map_or(Ok(()), |facts| one_of(text, facts.values.iter()))
}

fn check_modifier(text: &str) -> Result<(), Fault> {
    if text.trim().is_empty() {
        return Ok(());
    }
    one_of(text.trim(), ["Ctrl", "Control", "Shift", "Alt", "Windows", "Win", "None"].into_iter())
}

fn check_gesture(text: &str) -> Result<(), Fault> {
    let keys = text.split(',').next().unwrap_or("");
    let (modifiers, last) = keys.rsplit_once('+').unwrap_or(("", keys));
    modifiers.split('+').try_for_each(check_modifier)?;
    let is_mouse = facts_of("MouseAction").is_some_and(|facts| one_of(last.trim(), facts.values.iter()).is_ok());
    if is_mouse {
        return Ok(());
    }
    let is_typing = last.trim().len() == 1 && ["", "shift"].contains(&modifiers.trim().to_lowercase().as_str());
    require(!is_typing, text, "Ctrl or Alt with a letter or a digit")?;
    check_key(last.trim())
}

fn check_time(slot: &Slot, text: &str) -> Result<(), Fault> {
    let kind = Kind::of_wpf_type(slot.value_type).unwrap_or(Kind::Time);
    parsed(kind, text)?;
    let mut sixtieths = text.split(':').skip(1 + usize::from(text.matches(':').count() == 3));
    let is_in_range = sixtieths.all(|part| part.trim().parse::<f64>().is_ok_and(|number| number < 60.0));
    require(is_in_range, text, "minutes and seconds below 60")
}

/// Values that are written as several numbers.
fn check_list(slot: &Slot, text: &str) -> Result<(), Fault> {
    let ty = slot.value_type;
    let (size, is_repeated) = match ty {
        "Point3D" | "Vector3D" | "Size3D" => (3, false),
        "Point4D" | "Quaternion" | "KeySpline" => (4, false),
        "Rect3D" => (6, false),
        "Matrix3D" => (16, false),
        "Int32Collection" => (1, true),
        "VectorCollection" => (2, true),
        "Point3DCollection" | "Vector3DCollection" => (3, true),
        _ => return check_by_kind(slot, text),
    };
    if ["Identity", "Empty"].contains(&text) {
        return Ok(());
    }
    let Value::Numbers(numbers) = parsed(Kind::Numbers, text)? else { return Ok(()) };
    if is_repeated {
        return require(numbers.len() % size == 0, text, &format!("numbers in groups of {size}"));
    }
    require(numbers.len() == size, text, &format!("{size} numbers"))?;
    let is_share = |number: f64| (0.0..=1.0).contains(&number);
    require(ty != "KeySpline" || is_share(numbers[0]) && is_share(numbers[2]), text, "both x values from 0 to 1")
}

fn check_by_kind(slot: &Slot, text: &str) -> Result<(), Fault> {
    let inherited =
        || schema().reflected(slot.value_type)?.self_and_wpf_bases().find_map(|ty| Kind::of_wpf_type(ty.name));
    let kind = match slot.value_type {
        "RowDefinitionCollection" => Kind::List("RowDefinition"),
        "ColumnDefinitionCollection" => Kind::List("ColumnDefinition"),
        name => Kind::of_wpf_type(name).or_else(inherited).unwrap_or(Kind::Any),
    };
    let value = parsed(kind, text)?;
    if matches!(
        kind,
        Kind::Thickness | Kind::CornerRadius | Kind::Point | Kind::Size | Kind::Rect | Kind::Points | Kind::Numbers
    ) && !text.is_empty()
    {
        let has_gap = text.split(',').any(|part| part.trim().is_empty());
        require(!has_gap, text, "a number on each side of every comma")?;
    }
    match value {
        Value::Thickness(thickness) => check_range(slot, text, &thickness.sides()),
        Value::Size(size) => require(size.width >= 0.0 && size.height >= 0.0, text, "a size of 0 or more"),
        Value::Rect(rect) if slot.value_type == "Rect" => {
            require(rect.x1 >= rect.x0 && rect.y1 >= rect.y0, text, "a size of 0 or more")
        }
        _ => Ok(()),
    }
}
