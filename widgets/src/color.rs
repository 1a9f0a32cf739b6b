use egui::{Color32, Painter, Rect, Stroke, StrokeKind, Vec2, vec2};

use crate::Palette;

/// An sRGB colour whose channels are not multiplied by its alpha, as XAML writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Srgba {
    pub r: u8,
    pub g: u8,
    pub b: u8,
    pub a: u8,
}

/// Hue, saturation and brightness, each from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hsb {
    pub hue: f32,
    pub saturation: f32,
    pub brightness: f32,
}

impl Srgba {
    pub const BLACK: Self = Self::new(0, 0, 0, 255);
    pub const WHITE: Self = Self::new(255, 255, 255, 255);

    pub const fn new(r: u8, g: u8, b: u8, a: u8) -> Self {
        Self { r, g, b, a }
    }

    /// Reads `RGB`, `ARGB`, `RRGGBB` or `AARRGGBB`, with or without `#`.
    pub fn from_hex(text: &str) -> Option<Self> {
        let text = text.trim();
        let digits = text.strip_prefix('#').unwrap_or(text).chars().map(|c| c.to_digit(16).map(|digit| digit as u8));
        match digits.take(9).collect::<Option<Vec<u8>>>()?[..] {
            [r, g, b] => Some(Self::new(r * 17, g * 17, b * 17, 255)),
            [a, r, g, b] => Some(Self::new(r * 17, g * 17, b * 17, a * 17)),
            [r, r2, g, g2, b, b2] => Some(Self::new(r * 16 + r2, g * 16 + g2, b * 16 + b2, 255)),
            [a, a2, r, r2, g, g2, b, b2] => Some(Self::new(r * 16 + r2, g * 16 + g2, b * 16 + b2, a * 16 + a2)),
            _ => None,
        }
    }

    /// `#AARRGGBB`.
    pub fn to_hex(self) -> String {
        format!("#{:02X}{:02X}{:02X}{:02X}", self.a, self.r, self.g, self.b)
    }

    pub fn to_hsb(self) -> Hsb {
        let [r, g, b] = [self.r, self.g, self.b].map(|channel| f32::from(channel) / 255.0);
        let (hue, saturation, brightness) = egui::ecolor::hsv_from_rgb([r, g, b]);
        Hsb { hue, saturation, brightness }
    }

    /// This colour painted over an opaque `background`.
    pub fn over(self, background: Self) -> Self {
        Self { a: 255, ..background.mix(self, f32::from(self.a) / 255.0) }
    }

    pub fn mix(self, other: Self, amount: f32) -> Self {
        let mix = |from: u8, to: u8| egui::lerp(f32::from(from)..=f32::from(to), amount).round() as u8;
        Self::new(mix(self.r, other.r), mix(self.g, other.g), mix(self.b, other.b), mix(self.a, other.a))
    }

    /// The WCAG contrast ratio between two opaque colours, from 1 to 21.
    pub fn contrast(self, other: Self) -> f32 {
        let (first, second) = (self.luminance() + 0.05, other.luminance() + 0.05);
        first.max(second) / first.min(second)
    }

    /// Black or white, whichever reads better on a swatch of this colour.
    pub fn readable_text(self) -> Color32 {
        let shown = self.over(Self::new(230, 230, 230, 255));
        if shown.luminance() > 0.25 { Color32::BLACK } else { Color32::WHITE }
    }

    fn luminance(self) -> f32 {
        let linear = egui::ecolor::linear_f32_from_gamma_u8;
        0.2126 * linear(self.r) + 0.7152 * linear(self.g) + 0.0722 * linear(self.b)
    }
}

impl Hsb {
    pub fn with_alpha(self, alpha: u8) -> Srgba {
        let channels = egui::ecolor::rgb_from_hsv((self.hue, self.saturation, self.brightness));
        let [r, g, b] = channels.map(|channel| (channel * 255.0).round() as u8);
        Srgba::new(r, g, b, alpha)
    }
}

impl From<Srgba> for Color32 {
    fn from(color: Srgba) -> Self {
        Self::from_rgba_unmultiplied(color.r, color.g, color.b, color.a)
    }
}

/// The pattern that shows through transparent colours.
pub fn paint_checkerboard(painter: &Painter, rect: Rect) {
    const CELL: f32 = 6.0;
    painter.rect_filled(rect, 0.0, Color32::WHITE);
    for row in 0..(rect.height() / CELL).ceil() as usize {
        for column in (row % 2..(rect.width() / CELL).ceil() as usize).step_by(2) {
            let cell = Rect::from_min_size(rect.min + vec2(column as f32, row as f32) * CELL, Vec2::splat(CELL));
            painter.rect_filled(cell.intersect(rect), 0.0, Color32::from_gray(204));
        }
    }
}

pub fn paint_swatch(painter: &Painter, rect: Rect, color: Srgba) {
    if color.a < 255 {
        paint_checkerboard(painter, rect.shrink(1.0));
    }
    let outline = Stroke::new(1.0, Palette::of(painter.ctx()).outline);
    painter.rect(rect, (rect.height() / 6.0).min(4.0), color, outline, StrokeKind::Inside);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hex_forms_put_alpha_first() {
        assert_eq!(Srgba::from_hex("#8F00"), Some(Srgba::new(255, 0, 0, 0x88)));
        assert_eq!(Srgba::from_hex("8a4dff").map(Srgba::to_hex).as_deref(), Some("#FF8A4DFF"));
        assert_eq!(Srgba::from_hex("#12345"), None);
    }

    #[test]
    fn colours_survive_a_trip_through_hsb() {
        for value in (0..0x100_0000_u32).step_by(4099) {
            let [_, r, g, b] = value.to_be_bytes();
            assert_eq!(Srgba::new(r, g, b, 9).to_hsb().with_alpha(9), Srgba::new(r, g, b, 9));
        }
    }

    #[test]
    fn contrast_follows_wcag() {
        assert!((Srgba::BLACK.contrast(Srgba::WHITE) - 21.0).abs() < 0.01);
        assert!((Srgba::new(0x76, 0x76, 0x76, 255).contrast(Srgba::WHITE) - 4.54).abs() < 0.01);
    }
}
