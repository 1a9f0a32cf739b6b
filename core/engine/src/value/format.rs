//! Values back to XAML text.

use super::{GridLength, Value};
use crate::{Properties, p};

/// At most six decimals, with no trailing zeros and no dependence on the locale.
pub fn format_number(number: f64) -> String {
    if number.is_nan() {
        return "Auto".into();
    } else if number.is_infinite() {
        return if number > 0.0 { "Infinity" } else { "-Infinity" }.into();
    }
    let rounded = if number.abs() < 1e9 { (number * 1e6).round() / 1e6 } else { number };
    (rounded + 0.0).to_string()
}

/// Seconds as `hours:minutes:seconds`.
pub fn format_time(seconds: f64) -> String {
    let (sign, total) = (if seconds < 0.0 { "-" } else { "" }, (seconds.abs() * 1e6).round() / 1e6);
    let (days, hours) = ((total / 86400.0).floor(), (total / 3600.0 % 24.0).floor());
    let days = if days > 0.0 { format!("{days}.") } else { String::new() };
    format!("{sign}{days}{hours}:{}:{}", (total / 60.0 % 60.0).floor(), format_number(total % 60.0))
}

fn join(numbers: &[f64], separator: &str) -> String {
    numbers.iter().map(|number| format_number(*number)).collect::<Vec<_>>().join(separator)
}

impl std::fmt::Display for GridLength {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Self::Auto => formatter.write_str("Auto"),
            Self::Star(1.0) => formatter.write_str("*"),
            Self::Star(weight) => write!(formatter, "{}*", format_number(weight)),
            Self::Pixels(pixels) => formatter.write_str(&format_number(pixels)),
        }
    }
}

impl Value {
    /// The shortest attribute text for this value; `None` for one that only an element can express.
    pub fn to_xaml(&self) -> Option<String> {
        Some(match self {
            Self::Null => "{x:Null}".into(),
            Self::Bool(flag) => if *flag { "True" } else { "False" }.into(),
            Self::Number(number) => format_number(*number),
            Self::Text(text) | Self::File(text, _) => text.to_string(),
            Self::Enum(name) => (*name).into(),
            Self::Color(color) => color.to_string(),
            Self::Thickness(thickness) => match thickness.sides() {
                [left, top, right, bottom] if left.total_cmp(&right).is_eq() && top.total_cmp(&bottom).is_eq() => {
                    join(&[left, top][..if left.total_cmp(&top).is_eq() { 1 } else { 2 }], ",")
                }
                sides => join(&sides, ","),
            },
            Self::CornerRadius(radius) => match radius.corners() {
                corners if corners.iter().all(|corner| *corner == corners[0]) => format_number(corners[0]),
                corners => join(&corners, ","),
            },
            Self::Point(point) => join(&[point.x, point.y], ","),
            Self::Size(size) => join(&[size.width, size.height], ","),
            Self::Rect(rect) => join(&[rect.x0, rect.y0, rect.width(), rect.height()], ","),
            Self::Matrix(matrix) if **matrix == kurbo::Affine::IDENTITY => "Identity".into(),
            Self::Matrix(matrix) => join(&matrix.as_coeffs(), ","),
            Self::GridLength(length) => length.to_string(),
            Self::Numbers(numbers) => join(numbers, " "),
            Self::Points(points) => {
                points.iter().map(|point| join(&[point.x, point.y], ",")).collect::<Vec<_>>().join(" ")
            }
            Self::Outline(outline) => outline.to_string(),
            Self::Time(seconds) => format_time(*seconds),
            Self::Ratio(count) => format!("{}x", format_number(*count)),
            Self::Type(ty) => ty.name.into(),
            Self::Property(prop) => prop.name().into(),
            Self::Object(brush) if brush.ty.is("SolidColorBrush") => brush.get(p::Color).to_xaml()?,
            Self::List(items) if items.iter().all(|item| matches!(item, Self::Enum(_))) => {
                items.iter().filter_map(Self::as_str).collect::<Vec<_>>().join(",")
            }
            _ => return None,
        })
    }

    /// What a control shows for this value when it has no template for it.
    pub fn display_text(&self) -> String {
        match self {
            Self::Null => String::new(),
            Self::Number(number) if number.is_nan() => "NaN".into(),
            Self::Number(f64::INFINITY) => "∞".into(),
            Self::Unknown(hint) => hint.to_string(),
            Self::Xml(node) => node.text(),
            Self::Object(object) => match object.local(p::Items).or(object.local(p::Children)).map(Self::items) {
                // `<local:Tone>Warm</local:Tone>`
                Some([Self::Text(text)]) => text.to_string(),
                _ => self.to_xaml().unwrap_or_else(|| object.ty.name.into()),
            },
            Self::List(_) => "(Collection)".into(),
            other => other.to_xaml().unwrap_or_default(),
        }
    }
}
