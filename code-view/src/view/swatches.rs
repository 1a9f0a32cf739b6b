//! Colour swatches, and the picker that they open.

use egui::{CursorIcon, Popup, PopupCloseBehavior, Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};
use xamlet_syntax::{Span, TextEdit};
use xamlet_widgets::{Change, ColorPicker, Srgba, paint_swatch};

use super::paint::Shown;
use super::{CodeView, EditKind, Source};
use crate::text::scan;
use crate::text::selection::Plan;

const SIZE: f32 = 10.0;

pub(super) struct Picker {
    value: Span,
    color: Srgba,
    /// The text and colour from before the drag in progress.
    before_drag: Option<(String, Srgba)>,
    anchor: Rect,
    is_new: bool,
}

impl CodeView {
    /// Each colour is underlined in itself, and has a swatch after the end of its row, where it moves no text.
    pub(super) fn show_swatches(&mut self, ui: &Ui, shown: &[Shown], source: &Source) {
        let painter = ui.painter_at(self.grid.text_area());
        for each in shown {
            let end = self.grid.position(each.index, each.row.column_of(&self.buffer, each.row.span.end));
            let folded = if self.rows.is_folded(&self.buffer, each.row.line) { 32.0 } else { 0.0 };
            for (position, (value, color)) in self.colors_in(&each.slice, source).into_iter().enumerate() {
                for rect in self.rects_over(std::slice::from_ref(each), &value) {
                    painter.rect_filled(rect.with_min_y(rect.bottom() - 2.0), 1.0, color);
                }
                let center = pos2(end.x + folded + 14.0 * (position + 1) as f32, end.y + self.grid.cell.y / 2.0);
                let swatch = Rect::from_center_size(center, vec2(SIZE, SIZE));
                paint_swatch(&painter, swatch, color);
                let response = ui.interact(swatch.expand(2.0), self.id.with(("swatch", value.start)), Sense::CLICK);
                let name = || format!("Colour {}", &self.buffer.text()[value.clone()]);
                response.widget_info(|| WidgetInfo::labeled(Role::ColorWell, true, name()));
                if response.on_hover_cursor(CursorIcon::PointingHand).clicked() {
                    // The picker closes when the text has the keyboard again.
                    ui.memory_mut(|memory| memory.surrender_focus(self.id));
                    self.picker = Some(Picker { value, color, before_drag: None, anchor: swatch, is_new: true });
                }
            }
        }
    }

    fn colors_in(&self, slice: &Span, source: &Source) -> Vec<(Span, Srgba)> {
        let text = self.buffer.text();
        let mut colors = Vec::new();
        for (at, _) in text[slice.clone()].match_indices('=') {
            let (before, after) = (&text[slice.start..slice.start + at], &text[slice.start + at + 1..slice.end]);
            let name = &before[before.trim_end_matches(scan::is_name_char).len()..];
            let value = after.strip_prefix(['"', '\'']).and_then(|rest| rest.split_once(['"', '\'']));
            let start = slice.start + at + 2;
            if let Some((value, _)) = value
                && let Some(color) = source.language.color(name, value)
                && self.buffer.opaque_at(start).is_none()
            {
                colors.push((start..start + value.len(), color));
            }
        }
        colors
    }

    pub(super) fn show_picker(&mut self, ui: &Ui) {
        let Some(mut picker) = self.picker.take() else { return };
        let Some(current) = self.buffer.text().get(picker.value.clone()).map(str::to_owned) else { return };
        let mut open = true;
        let is_new = std::mem::take(&mut picker.is_new);
        let behavior = if is_new { PopupCloseBehavior::IgnoreClicks } else { PopupCloseBehavior::CloseOnClickOutside };
        let popup = Popup::new(self.id.with("picker"), ui.ctx().clone(), picker.anchor, ui.layer_id());
        let shown = popup.open_bool(&mut open).close_behavior(behavior).gap(4.0).show(|ui| {
            ui.set_width(256.0);
            ColorPicker::new(picker.color).show(ui)
        });
        let written = match shown.and_then(|shown| shown.inner) {
            Some(Change::Preview(color)) => {
                picker.before_drag.get_or_insert((current, picker.color));
                Some((color.to_hex(), color))
            }
            Some(Change::Commit(color)) => {
                picker.before_drag = None;
                Some((color.to_hex(), color))
            }
            Some(Change::Cancel) => picker.before_drag.take(),
            None => None,
        };
        if let Some((text, color)) = written {
            let end = picker.value.start + text.len();
            self.apply(Plan::around(self.selection, vec![TextEdit::new(picker.value.clone(), text)]), EditKind::Typing);
            // The caret may be far away, and the view must stay on the colour.
            self.scroll_to = None;
            (picker.value.end, picker.color) = (end, color);
        }
        self.picker = (open && !self.has_focus(ui) || is_new).then_some(picker);
    }
}
