//! The markers of a List, and the room that they take.

use xamlet_text::{Fonts, Paragraph};

use super::{UNBOUNDED, line_height, text_style};
use crate::choices::TextMarkerStyle;
use crate::{Properties, Visual, p};

fn roman(mut number: usize) -> String {
    let numerals = [
        (1000, "m"),
        (900, "cm"),
        (500, "d"),
        (400, "cd"),
        (100, "c"),
        (90, "xc"),
        (50, "l"),
        (40, "xl"),
        (10, "x"),
        (9, "ix"),
        (5, "v"),
        (4, "iv"),
        (1, "i"),
    ];
    let parts = numerals.map(|(worth, numeral)| {
        let count = number / worth;
        number %= worth;
        numeral.repeat(count)
    });
    parts.concat()
}

pub(crate) fn marker(style: TextMarkerStyle, number: usize) -> String {
    let latin = || char::from(b'a' + (number.saturating_sub(1) % 26) as u8).to_string();
    match style {
        TextMarkerStyle::Disc => "•".into(),
        TextMarkerStyle::Circle => "◦".into(),
        TextMarkerStyle::Square => "▫".into(),
        TextMarkerStyle::Box => "▪".into(),
        TextMarkerStyle::Decimal => format!("{number}."),
        TextMarkerStyle::LowerLatin => latin() + ".",
        TextMarkerStyle::UpperLatin => latin().to_uppercase() + ".",
        TextMarkerStyle::LowerRoman => roman(number % 4000) + ".",
        TextMarkerStyle::UpperRoman => roman(number % 4000).to_uppercase() + ".",
        TextMarkerStyle::None => String::new(),
    }
}

/// The Padding on the left of a List that sets none: whole lines, with more than a line and a half beside its markers.
pub(super) fn list_indent(list: &Visual) -> f64 {
    let (style, line) = (list.choice(p::MarkerStyle), line_height(list));
    // The bullets are Wingdings' in WPF, and these are their widths.
    let width = match style {
        TextMarkerStyle::None | TextMarkerStyle::Disc | TextMarkerStyle::Box => 0.46 * list.number(p::FontSize),
        TextMarkerStyle::Circle | TextMarkerStyle::Square => 0.8 * list.number(p::FontSize),
        _ => {
            let last = list.count(p::StartIndex).saturating_add(list.children.len().saturating_sub(1));
            Fonts::shared().layout(&Paragraph::plain(&marker(style, last), text_style(list)), UNBOUNDED).size().width
        }
    };
    ((width / line + 1.5).floor() + 1.0) * line
}
