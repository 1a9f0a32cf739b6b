//! Colours by name, in hexadecimal and in scRGB.

use std::sync::LazyLock;

use xamlet_render::Color;

/// The platform's named colours, in alphabetical order.
pub fn named_colors() -> &'static [(&'static str, Color)] {
    static COLORS: LazyLock<Vec<(&str, Color)>> = LazyLock::new(|| {
        let entry =
            |line: &'static str| line.split_once(" #").and_then(|(name, digits)| Some((name, hexadecimal(digits)?)));
        xamlet_assets::COLORS.lines().filter_map(entry).collect()
    });
    &COLORS
}

pub fn color_name(color: Color) -> Option<&'static str> {
    named_colors().iter().find(|(_, named)| *named == color).map(|(name, _)| *name)
}

pub fn parse_color(text: &str) -> Option<Color> {
    let text = text.trim();
    if let Some(digits) = text.strip_prefix('#') {
        return hexadecimal(digits);
    }
    if let Some(channels) = text.strip_prefix("sc#") {
        return match super::parse::numbers(channels)?[..] {
            [red, green, blue] => Some(from_scrgb(1.0, red, green, blue)),
            [alpha, red, green, blue] => Some(from_scrgb(alpha, red, green, blue)),
            _ => None,
        };
    }
    named_colors().iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|(_, color)| *color)
}

fn hexadecimal(digits: &str) -> Option<Color> {
    if digits.starts_with('+') {
        return None;
    }
    let value = u32::from_str_radix(digits, 16).ok()?;
    let doubled = |short: u32| (0..4).map(|place| (((short >> (4 * place)) & 0xF) * 0x11) << (8 * place)).sum();
    Some(Color::from_argb(match digits.len() {
        3 => doubled(0xF000 | value),
        4 => doubled(value),
        6 => 0xFF00_0000 | value,
        8 => value,
        _ => return None,
    }))
}

pub(crate) fn from_scrgb(alpha: f64, red: f64, green: f64, blue: f64) -> Color {
    let byte = |share: f64| (share * 255.0).round() as u8;
    let encode =
        |linear: f64| byte(if linear <= 0.003_130_8 { linear * 12.92 } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 });
    Color::rgba(encode(red), encode(green), encode(blue), byte(alpha))
}

/// Alpha, red, green and blue in linear light.
pub(crate) fn to_scrgb(color: Color) -> [f64; 4] {
    let decode = |byte: u8| match f64::from(byte) / 255.0 {
        dark if dark <= 0.04045 => dark / 12.92,
        light => ((light + 0.055) / 1.055).powf(2.4),
    };
    [f64::from(color.a) / 255.0, decode(color.r), decode(color.g), decode(color.b)]
}
