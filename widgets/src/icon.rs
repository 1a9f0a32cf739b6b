use egui::{Align2, Color32, FontFamily, FontId, Painter, Pos2};
pub use lucide_icons::Icon;

// Icons have a family of their own because Inter has glyphs at the same private code points.
pub(crate) const ICON_FAMILY: &str = "icons";

pub fn paint_icon(painter: &Painter, center: Pos2, icon: Icon, size: f32, color: Color32) {
    let font = FontId::new(size, FontFamily::Name(ICON_FAMILY.into()));
    painter.text(center, Align2::CENTER_CENTER, icon.unicode(), font, color);
}
