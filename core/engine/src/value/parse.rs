//! Text to values, as WPF's type converters read it, and conversions between values.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Size};

use super::{CornerRadius, GridLength, Object, Outline, Thickness, Value, parse_color};
use crate::diagnostic::closest;
use crate::schema::EnumType;
use crate::{Kind, p};

/// Why a text is not a value of the wanted kind.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ValueError(pub String);

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| character == ',' || character.is_ascii_whitespace()).filter(|word| !word.is_empty())
}

fn number(text: &str) -> Option<f64> {
    if text.eq_ignore_ascii_case("inf") { None } else { text.parse().ok() }
}

fn finite(text: &str) -> Option<f64> {
    number(text).filter(|number| number.is_finite())
}

pub(super) fn numbers(text: &str) -> Option<Vec<f64>> {
    words(text).map(finite).collect()
}

/// A distance with an optional unit; NaN for Auto.
fn length(text: &str) -> Option<f64> {
    if let Some(plain) = number(text) {
        return Some(plain);
    }
    if text.eq_ignore_ascii_case("auto") {
        return Some(f64::NAN);
    }
    let (digits, unit) = text.split_at_checked(text.len().checked_sub(2)?)?;
    let units = [("px", 1.0), ("in", 96.0), ("cm", 96.0 / 2.54), ("pt", 96.0 / 72.0)];
    let (_, scale) = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
    Some(finite(digits.trim_end())? * scale)
}

fn integer(text: &str) -> Option<f64> {
    let hexadecimal = text.strip_prefix("0x").or(text.strip_prefix('#'));
    hexadecimal.map_or_else(|| text.parse(), |digits| i64::from_str_radix(digits, 16)).ok().map(|whole| whole as f64)
}

fn grid_length(text: &str) -> Option<GridLength> {
    let is_valid = |amount: &f64| amount.is_finite() && *amount >= 0.0;
    match text.strip_suffix('*').map(str::trim_end) {
        Some("") => Some(GridLength::Star(1.0)),
        Some(weight) => number(weight).filter(is_valid).map(GridLength::Star),
        None if text.eq_ignore_ascii_case("auto") => Some(GridLength::Auto),
        None => length(text).filter(is_valid).map(GridLength::Pixels),
    }
}

/// `[-][days.]hours:minutes[:seconds]`, or a number of days, in seconds.
fn time(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let whole = |digits: &str| digits.parse::<u32>().ok().map(f64::from);
    let (days, hours, minutes, seconds) = match text.split(':').collect::<Vec<_>>()[..] {
        [days] => (days, "0", "0", "0"),
        [hours, minutes] => ("", hours, minutes, "0"),
        [hours, minutes, seconds] => ("", hours, minutes, seconds),
        [days, hours, minutes, seconds] => (days, hours, minutes, seconds),
        _ => return None,
    };
    let (days, hours) = hours.split_once('.').unwrap_or((if days.is_empty() { "0" } else { days }, hours));
    let seconds = finite(seconds).filter(|seconds| *seconds >= 0.0)?;
    (!text.is_empty())
        .then_some(sign * (((whole(days)? * 24.0 + whole(hours)?) * 60.0 + whole(minutes)?) * 60.0 + seconds))
}

fn keyword(text: &str, keywords: &[&'static str]) -> Option<Value> {
    keywords.iter().find(|keyword| keyword.eq_ignore_ascii_case(text)).map(|keyword| Value::Enum(keyword))
}

fn enumeration(ty: &EnumType, text: &str) -> Option<Value> {
    if let Some(named) = keyword(text, &ty.values) {
        return Some(named);
    } else if ty.is_flags && text.contains(',') {
        return text.split(',').all(|flag| keyword(flag.trim(), &ty.values).is_some()).then(|| Value::text(text));
    }
    let number: usize = text.parse().ok()?;
    match ty.name {
        "FontWeight" => (1..1000).contains(&number).then_some(Value::Number(number as f64)),
        _ if ty.numbered.is_empty() => ty.values.get(number).map(|name| Value::Enum(name)),
        _ => ty.numbered.get(number).map(|name| Value::Enum(name)),
    }
}

fn definitions(type_name: &'static str, text: &str) -> Option<Value> {
    let prop = if type_name == "RowDefinition" { p::Height } else { p::Width };
    let definition = |word| Some(Object::of(type_name).with(prop, Value::GridLength(grid_length(word)?)).into());
    words(text).map(definition).collect::<Option<_>>().map(Value::List)
}

fn read(kind: Kind, text: &str) -> Option<Value> {
    Some(match kind {
        Kind::NullableBool if text.is_empty() => Value::Null,
        Kind::Bool | Kind::NullableBool => Value::Bool(keyword(text, &["True", "False"])? == Value::Enum("True")),
        Kind::Number => Value::Number(number(text)?),
        Kind::Int => Value::Number(integer(text)?),
        Kind::Count => Value::Number(integer(text).filter(|count| *count >= 0.0)?),
        Kind::Length => {
            Value::Number(length(text).filter(|length| length.is_nan() || (0.0..f64::INFINITY).contains(length))?)
        }
        Kind::Extent => Value::Number(length(text).filter(|length| *length >= 0.0)?),
        Kind::Offset => Value::Number(length(text).filter(|length| !length.is_infinite())?),
        Kind::Enum(ty) => enumeration(ty, text)?,
        Kind::Color | Kind::Brush => Value::Color(parse_color(text)?),
        Kind::Thickness => {
            let side = |word| length(word).filter(|side| !side.is_infinite());
            Value::Thickness(match words(text).map(side).collect::<Option<Vec<_>>>()?[..] {
                [all] => Thickness::uniform(all),
                [across, down] => Thickness::new(across, down, across, down),
                [left, top, right, bottom] => Thickness::new(left, top, right, bottom),
                _ => return None,
            })
        }
        Kind::CornerRadius => Value::CornerRadius(match numbers(text)?[..] {
            ref radii if radii.iter().any(|radius| *radius < 0.0) => return None,
            [all] => CornerRadius::new(all, all, all, all),
            [a, b, c, d] => CornerRadius::new(a, b, c, d),
            _ => return None,
        }),
        Kind::Rect | Kind::Size if text == "Empty" => Value::Null,
        Kind::Matrix | Kind::Transform if text.eq_ignore_ascii_case("Identity") => Affine::IDENTITY.into(),
        Kind::Point | Kind::Size | Kind::Rect | Kind::Matrix | Kind::Transform => match (kind, &numbers(text)?[..]) {
            (Kind::Point, &[x, y]) => Value::Point(Point::new(x, y)),
            (Kind::Size, &[width, height]) => Value::Size(Size::new(width, height)),
            (Kind::Rect, &[x, y, width, height]) => Value::Rect(Rect::new(x, y, x + width, y + height)),
            (Kind::Matrix | Kind::Transform, &[a, b, c, d, e, f]) => Affine::new([a, b, c, d, e, f]).into(),
            _ => return None,
        },
        Kind::GridLength => Value::GridLength(grid_length(text)?),
        Kind::Numbers => Value::Numbers(numbers(text)?.into()),
        Kind::Points => {
            let numbers = numbers(text).filter(|numbers| numbers.len() % 2 == 0)?;
            Value::Points(numbers.chunks(2).map(|pair| Point::new(pair[0], pair[1])).collect())
        }
        Kind::Time => Value::Time(time(text)?),
        Kind::Duration => {
            keyword(text, &["Automatic", "Forever"]).or(time(text).filter(|t| *t >= 0.0).map(Value::Time))?
        }
        Kind::KeyTime => match text.strip_suffix('%') {
            Some(percent) => {
                Value::Ratio(finite(percent.trim_end()).filter(|share| (0.0..=100.0).contains(share))? / 100.0)
            }
            None => keyword(text, &["Uniform", "Paced"]).or(time(text).filter(|t| *t >= 0.0).map(Value::Time))?,
        },
        Kind::Repeat => match text.strip_suffix(['x', 'X']) {
            Some(count) => Value::Ratio(finite(count.trim_end()).filter(|count| *count >= 0.0)?),
            None => keyword(text, &["Forever"]).or(time(text).filter(|t| *t >= 0.0).map(Value::Time))?,
        },
        Kind::Decorations => {
            let line = |word| keyword(word, &["None", "Underline", "Strikethrough", "OverLine", "Baseline"]);
            Value::List(words(text).map(line).collect::<Option<_>>()?)
        }
        Kind::Image | Kind::Xaml => Value::File(text.into(), None),
        Kind::Icon => Object::of("SymbolIcon").with(p::Symbol, Value::text(text)).into(),
        Kind::List(name @ ("RowDefinition" | "ColumnDefinition")) => definitions(name, text)?,
        Kind::List("Int32") => {
            Value::List(words(text).map(|word| integer(word).map(Value::Number)).collect::<Option<_>>()?)
        }
        Kind::List("Point3D" | "Vector3D") => Value::Numbers(numbers(text).filter(|all| all.len() % 3 == 0)?.into()),
        Kind::List("Inline" | "Object" | "Stroke" | "String") => Value::List(Arc::new([Value::text(text)])),
        Kind::Object(_) | Kind::List(_) | Kind::Binding => return None,
        _ => Value::text(text),
    })
}

fn expectation(kind: Kind, text: &str) -> String {
    let suggestion = |names: &mut dyn Iterator<Item = &'static str>| {
        closest(text, names).map(|name| format!("; did you mean {name}?"))
    };
    let expected = match kind {
        Kind::Enum(ty) => {
            let hint = suggestion(&mut ty.values.iter().copied()).unwrap_or_default();
            return format!("one of {}{hint}", ty.values.join(", "));
        }
        Kind::Color | Kind::Brush => {
            let hint = suggestion(&mut super::named_colors().iter().map(|(name, _)| *name)).unwrap_or_default();
            return format!("a colour's name, #RRGGBB or #AARRGGBB{hint}");
        }
        Kind::List("Int32") => "a list of whole numbers",
        Kind::List("Point3D" | "Vector3D") => "numbers in threes",
        Kind::Object(name) | Kind::List(name) => return format!("a {name} element or a markup extension"),
        Kind::Bool | Kind::NullableBool => "True or False",
        Kind::Int => "a whole number",
        Kind::Count => "a whole number, 0 or more",
        Kind::Length => "a number, 0 or more, or Auto",
        Kind::Extent => "a number, 0 or more",
        Kind::Thickness => "one, two or four numbers",
        Kind::CornerRadius => "one or four numbers, 0 or more",
        Kind::Point | Kind::Size => "two numbers",
        Kind::Rect => "x, y, width and height",
        Kind::Matrix | Kind::Transform => "six numbers, or Identity",
        Kind::GridLength => "a number, Auto, * or a weight such as 2*",
        Kind::Numbers => "a list of numbers",
        Kind::Points => "pairs of numbers",
        Kind::Time => "a time such as 0:0:1.5",
        Kind::Duration => "a time such as 0:0:1.5, Automatic or Forever",
        Kind::KeyTime => "a time such as 0:0:1.5, a percentage, Uniform or Paced",
        Kind::Repeat => "a count such as 2x, a time or Forever",
        Kind::Decorations => "Underline, Strikethrough, OverLine, Baseline or None",
        Kind::Binding => "a binding",
        _ => "a number",
    };
    expected.to_owned()
}

impl Value {
    /// Reads literal XAML text. Type names, property names and addresses need their file, and stay as written.
    pub fn parse(kind: Kind, text: &str) -> Result<Self, ValueError> {
        match kind {
            Kind::Any | Kind::Text => Ok(Self::text(text)),
            Kind::Geometry | Kind::Figures => Outline::parse(text).map(Self::Outline),
            _ => read(kind, text.trim()).ok_or_else(|| {
                let shown: String = text.chars().take(60).collect();
                ValueError(format!("\"{shown}\" is not valid: expected {}", expectation(kind, text.trim())))
            }),
        }
    }

    /// This value as one of `kind`, as a binding or a setter would convert it. `None` if it cannot be one.
    pub fn converted(self, kind: Kind) -> Option<Self> {
        Some(match (kind, self) {
            (_, Self::Unknown(_)) if kind != Kind::Any => return None,
            (Kind::Any, value) => value,
            (Kind::Text, text @ Self::Text(_)) => text,
            (Kind::Text, other) => Self::text(&other.display_text()),
            (Kind::Bool | Kind::Enum(_), Self::Null) => return None,
            (_, Self::Null) if kind.is_numeric() => return None,
            (_, Self::Null) => Self::Null,
            (_, Self::Text(text)) => Self::parse(kind, &text).ok()?,
            (_, Self::Xml(node)) if !matches!(kind, Kind::List(_)) => Self::parse(kind, &node.text()).ok()?,
            (Kind::Enum(ty), Self::Bool(shown)) if ty.name == "Visibility" => {
                Self::Enum(if shown { "Visible" } else { "Collapsed" })
            }
            (Kind::Enum(ty), Self::Enum(name)) => enumeration(ty, name)?,
            (Kind::Enum(ty), Self::Number(number)) => enumeration(ty, &number.to_string())?,
            (Kind::Int | Kind::Count, Self::Number(number)) => Self::Number(number.round()),
            (Kind::Length | Kind::Extent, Self::Number(number)) if number < 0.0 => return None,
            (Kind::Thickness, Self::Number(all)) => Self::Thickness(Thickness::uniform(all)),
            (Kind::CornerRadius, Self::Number(all)) => Self::CornerRadius(CornerRadius::new(all, all, all, all)),
            (Kind::GridLength, Self::Number(pixels)) => Self::GridLength(grid_length(&pixels.to_string())?),
            (_, Self::GridLength(GridLength::Pixels(pixels))) if kind.is_numeric() => Self::Number(pixels),
            (_, number @ Self::Number(_)) if kind.is_numeric() => number,
            (_, _) if kind.is_numeric() => return None,
            (Kind::Bool | Kind::NullableBool, flag @ Self::Bool(_)) => flag,
            (Kind::Bool | Kind::NullableBool | Kind::Enum(_), _) => return None,
            (Kind::Color, value) => Self::Color(value.as_color()?),
            (_, value) => value,
        })
    }
}
