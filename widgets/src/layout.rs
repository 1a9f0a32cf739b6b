//! The furniture of a panel: toolbars, sections, labelled rows and messages.

use egui::{Align, Frame, Layout, Margin, RichText, Role, Sense, Stroke, Ui, UiBuilder, WidgetInfo, pos2, vec2};

use crate::metrics::{BAR, GAP, INSET, PADDING, ROW};
use crate::{Icon, Palette, paint_icon, paint_text, small_font, strong_font, ui_font};

/// A strip across the panel whose contents run from left to right.
pub fn toolbar<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let palette = Palette::of(ui);
    let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.y, 0.0);
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), BAR));
    ui.spacing_mut().item_spacing.y = spacing;
    ui.painter().rect_filled(rect, 0.0, palette.chrome);
    ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, Stroke::new(1.0, palette.border));
    let inner = UiBuilder::new().max_rect(rect.shrink2(vec2(INSET, GAP))).layout(Layout::left_to_right(Align::Center));
    let mut bar = ui.new_child(inner);
    bar.shrink_clip_rect(rect);
    bar.spacing_mut().item_spacing.x = GAP;
    contents(&mut bar)
}

/// A titled, collapsible part of a panel. It remembers its state by title; `force_open` is for search results.
pub fn section<R>(
    ui: &mut Ui,
    title: &str,
    default_open: bool,
    force_open: bool,
    body: impl FnOnce(&mut Ui) -> R,
) -> Option<R> {
    let palette = Palette::of(ui);
    let id = egui::Id::unique(("section", title));
    let mut open = ui.data(|data| data.get_temp(id)).unwrap_or(default_open);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 28.0), Sense::click());
    if response.clicked() {
        open = !open;
        ui.data_mut(|data| data.insert_temp(id, open));
    }
    open |= force_open;
    response.widget_info(|| WidgetInfo::selected(Role::DisclosureTriangle, true, open, title));
    let painter = ui.painter();
    painter.hline(rect.x_range(), rect.top() + 0.5, Stroke::new(1.0, palette.border));
    let color = if response.hovered() || response.has_focus() { palette.accent } else { palette.text_weak };
    let arrow = if open { Icon::ChevronDown } else { Icon::ChevronRight };
    let line = rect.with_min_y(rect.top() + GAP);
    paint_icon(painter, pos2(rect.left() + PADDING + 4.0, line.center().y), arrow, 12.0, color);
    paint_text(painter, line.with_min_x(rect.left() + PADDING + 14.0), title, strong_font(12.5), palette.text);
    let margin = Margin { left: PADDING as i8, right: GAP as i8, top: 0, bottom: GAP as i8 };
    open.then(|| Frame::NONE.inner_margin(margin).show(ui, |ui| ui.push_id(title, body).inner).inner)
}

/// A label in a column of `label_width`, then the controls.
pub fn form_row<R>(ui: &mut Ui, label: &str, label_width: f32, controls: impl FnOnce(&mut Ui) -> R) -> R {
    let row = |ui: &mut Ui| {
        let (_, rect) = ui.allocate_space(vec2(label_width - GAP, ROW));
        paint_text(ui.painter(), rect, label, ui_font(), Palette::of(ui).text_weak);
        controls(ui)
    };
    ui.horizontal(row).inner
}

/// The width of each of `count` controls that share the rest of the row.
pub fn cells(ui: &Ui, count: usize) -> f32 {
    let count = count.max(1) as f32;
    ((ui.available_width() - ui.spacing().item_spacing.x * (count - 1.0)) / count).max(1.0)
}

/// What an empty panel shows: why it is empty and what to do next.
pub fn empty_state(ui: &mut Ui, icon: Icon, title: &str, next_step: &str) {
    let palette = Palette::of(ui);
    let height = ui.available_height();
    Frame::NONE.inner_margin(Margin::symmetric(16, 0)).show(ui, |ui| {
        ui.vertical_centered(|ui| {
            ui.add_space(((height - 110.0) / 2.0).clamp(GAP, 64.0));
            // In a low panel, the room goes to the words and to any button under them.
            if height >= 120.0 {
                let (_, rect) = ui.allocate_space(vec2(28.0, 28.0));
                paint_icon(ui.painter(), rect.center(), icon, 22.0, palette.text_faint);
            }
            ui.label(RichText::new(title).font(strong_font(12.5)).color(palette.text_weak));
            ui.add(egui::Label::new(RichText::new(next_step).color(palette.text_faint)).wrap());
        });
    });
}

/// A short remark in small print after an icon.
pub fn note(ui: &mut Ui, icon: Icon, color: egui::Color32, text: &str) {
    ui.horizontal_top(|ui| {
        let (_, rect) = ui.allocate_space(vec2(14.0, 14.0));
        paint_icon(ui.painter(), rect.center(), icon, 12.0, color);
        ui.add(egui::Label::new(RichText::new(text).font(small_font()).color(color)).wrap());
    });
}
