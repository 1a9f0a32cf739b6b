//! Kinds of value: their names, what may be typed for them, and what each platform accepts.

use xamlet_editing::markup;
use xamlet_engine::schema::EnumType;
use xamlet_engine::{Dialect, Kind, Value, format_number};
use xamlet_syntax::edit;
use xamlet_syntax::markup::escape_literal;
use xamlet_widgets::evaluate;

/// The attribute text for what the user typed, or why it is no value of this kind.
///
/// A number may be a sum, and a brace is only a brace: expressions have a dialog of their own.
pub fn value_text(kind: Kind, typed: &str) -> Result<String, String> {
    if !edit::is_writable(typed) {
        return Err("XML cannot hold one of these characters.".into());
    }
    let text = match kind {
        Kind::Any | Kind::Text => return Ok(escape_literal(typed)),
        _ if kind.is_numeric() || kind == Kind::GridLength => {
            let (sum, star) = typed.trim().strip_suffix('*').map_or((typed, ""), |weight| (weight, "*"));
            let is_sum = !sum.contains(char::is_alphabetic);
            match evaluate(sum) {
                Ok(number) if is_sum => format_number(number) + star,
                _ => typed.trim().to_owned(),
            }
        }
        _ => typed.trim().to_owned(),
    };
    Value::parse(kind, &text).map_err(|error| error.0)?;
    Ok(escape_literal(&text))
}

/// The name that the platform's documentation gives this kind.
pub fn kind_name(kind: Kind) -> String {
    match kind {
        Kind::Any => "object".into(),
        Kind::Text => "string".into(),
        Kind::Bool => "bool".into(),
        Kind::NullableBool => "bool?".into(),
        Kind::Int | Kind::Count => "int".into(),
        Kind::Number | Kind::Length | Kind::Extent | Kind::Offset => "double".into(),
        Kind::Enum(enumeration) => enumeration.name.into(),
        Kind::Object(name) => name.into(),
        Kind::List(name) => format!("list of {name}"),
        Kind::Image => "ImageSource".into(),
        Kind::Time => "TimeSpan".into(),
        other => format!("{other:?}"),
    }
}

/// The values of an enumeration that a platform has, without synonyms.
pub fn enum_values(enumeration: &EnumType, dialect: Dialect) -> Vec<&'static str> {
    let is_other_spelling = |value: &str| {
        matches!(
            (enumeration.name, value),
            ("FontWeight", "UltraLight" | "Regular" | "DemiBold" | "UltraBold" | "Heavy" | "UltraBlack")
        )
    };
    enumeration.values_in(dialect).filter(|value| !is_other_spelling(value)).collect()
}

/// Whether a resource with this value can be given to a property of this kind.
pub fn suits(value: &Value, kind: Kind) -> bool {
    match (kind, value) {
        (Kind::Any, _) | (_, Value::Expression(_)) => true,
        (Kind::List(_), value) => matches!(value, Value::List(_)),
        (_, Value::Object(object)) => kind.element_type().is_some_and(|name| object.ty.is(name)),
        (Kind::Enum(enumeration), Value::Enum(name)) => enumeration.values.contains(name),
        (_, Value::Number(_)) => kind.is_numeric(),
        _ => matches!(
            (kind, value),
            (Kind::Text | Kind::FontFamily, Value::Text(_))
                | (Kind::Bool | Kind::NullableBool, Value::Bool(_))
                | (Kind::Color, Value::Color(_))
                | (Kind::Thickness, Value::Thickness(_))
                | (Kind::CornerRadius, Value::CornerRadius(_))
                | (Kind::Point, Value::Point(_))
                | (Kind::GridLength, Value::GridLength(_))
                | (Kind::Geometry, Value::Outline(_))
                | (Kind::Transform | Kind::Matrix, Value::Matrix(_))
                | (Kind::Image, Value::File(..))
                | (Kind::Duration | Kind::KeyTime | Kind::Time, Value::Time(_))
        ),
    }
}

/// A value as an element that a dictionary can hold; `None` where the platform has no such element.
pub(crate) fn resource_fragment(kind: Kind, text: &str, dialect: Dialect) -> Option<String> {
    let element = |name: &str| format!("<{name}>{}</{name}>", edit::escape_text(text));
    let primitive = |name: &str| {
        if dialect.platform().markup.has_language_primitives {
            return element(&format!("x:{name}"));
        }
        element(&format!("sys:{name}")).replacen('>', " xmlns:sys=\"clr-namespace:System;assembly=mscorlib\">", 1)
    };
    Some(match kind {
        Kind::Any | Kind::Text => primitive("String"),
        Kind::Bool | Kind::NullableBool => primitive("Boolean"),
        Kind::Int | Kind::Count => primitive("Int32"),
        _ if kind.is_numeric() && text != "Auto" => primitive("Double"),
        Kind::Brush => markup::tag("SolidColorBrush", &[("Color", text)]),
        Kind::Image => markup::tag("BitmapImage", &[("UriSource", text)]),
        Kind::Geometry if dialect.platform().markup.has_drawings => element("Geometry"),
        Kind::Enum(enumeration) => element(enumeration.name),
        Kind::Color
        | Kind::Thickness
        | Kind::CornerRadius
        | Kind::Point
        | Kind::GridLength
        | Kind::FontFamily
        | Kind::Duration => element(&kind_name(kind)),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_text_becomes_attribute_text_or_a_reason() {
        assert_eq!(value_text(Kind::Length, "10/4 + 0,5").as_deref(), Ok("3"));
        assert_eq!(value_text(Kind::Length, "2in").as_deref(), Ok("2in"));
        assert_eq!(value_text(Kind::GridLength, "1,5*").as_deref(), Ok("1.5*"));
        assert_eq!(value_text(Kind::Text, "{0} items").as_deref(), Ok("{}{0} items"));
        assert!(value_text(Kind::Thickness, "1,2,3").unwrap_err().contains("expected"));
        assert!(value_text(Kind::Text, "\u{1}").is_err());
    }
}
