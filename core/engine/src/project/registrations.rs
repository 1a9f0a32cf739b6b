//! What C# declarations tell about a class's properties: their defaults, and which one takes content.

use crate::{Kind, Value, schema};

/// A dependency property of a project's class.
#[derive(Clone, Debug)]
pub(crate) struct Registration {
    pub name: String,
    pub is_attached: bool,
    /// Null unless it is written as a literal.
    pub default: Value,
}

/// The arguments of a call, given the text after its opening parenthesis.
pub(super) fn arguments(text: &str) -> Vec<&str> {
    let (mut found, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0, false);
    for (at, character) in text.char_indices().take(2000) {
        match character {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' | '{' => depth += 1,
            ')' | '}' if depth > 0 => depth -= 1,
            ',' | ')' if depth == 0 => {
                found.push(text[start..at].trim());
                start = at + 1;
                if character == ')' {
                    break;
                }
            }
            _ => {}
        }
    }
    found
}

/// `"Title"`, `nameof(Title)` or `typeof(Title)`.
fn name_in(argument: &str) -> &str {
    argument.trim_end_matches(['"', ')', '?']).rsplit(['"', '(', '.']).next().unwrap_or("")
}

fn literal(code: &str, type_name: &str) -> Option<Value> {
    let number = code.trim_end_matches(['d', 'D', 'f', 'F', 'm', 'M']).parse().ok();
    let (owner, member) = code.rsplit_once('.').unwrap_or(("", code));
    match (code, member) {
        _ if number.is_some() => number.map(Value::Number),
        ("true", _) | (_, "TrueBox") => Some(Value::Bool(true)),
        ("false", _) | (_, "FalseBox") => Some(Value::Bool(false)),
        (_, "NaN") => Some(Value::Number(f64::NAN)),
        (_, "Empty") => Some(Value::text("")),
        _ if code.starts_with('"') => Some(Value::text(code.trim_matches('"'))),
        _ if code.starts_with("new ") => {
            let kind = schema().find(type_name, crate::Dialect::Wpf)?.text_value?;
            Value::parse(kind, &arguments(code.split_once('(')?.1).join(",").replace('d', "")).ok()
        }
        _ if ["Brushes", "Colors"].contains(&owner) => Value::parse(Kind::Color, member).ok(),
        _ => (owner.trim_end_matches('s') == type_name.trim_end_matches('s')).then(|| Value::text(member)),
    }
}

pub(super) fn registrations(code: &str) -> Vec<Registration> {
    let calls = code.split("DependencyProperty.Register").skip(1).filter_map(|rest| {
        let (variant, rest) = rest.split_once('(')?;
        let arguments = arguments(rest);
        let type_name = name_in(arguments.get(1)?);
        let written =
            arguments.get(3).and_then(|metadata| self::arguments(metadata.split_once('(')?.1).first().copied());
        let zero = match type_name {
            "bool" if !arguments[1].contains('?') => Value::Bool(false),
            "int" | "double" if !arguments[1].contains('?') => Value::Number(0.0),
            _ => Value::Null,
        };
        let default = written.and_then(|code| literal(code, type_name)).unwrap_or(zero);
        Some(Registration {
            name: name_in(arguments[0]).to_owned(),
            is_attached: variant.contains("Attached"),
            default,
        })
    });
    calls.collect()
}

pub(super) fn content_property(code: &str) -> Option<String> {
    Some(name_in(arguments(code.split_once("ContentProperty(")?.1).first()?).to_owned()).filter(|name| !name.is_empty())
}
