//! Clicks, drags and the wheel.

use egui::{CursorIcon, Pos2, Response, Ui};
use xamlet_syntax::Span;

use super::{CodeView, Command, Event, Options};
use crate::text::scan;
use crate::text::selection::Selection;

/// The width of the gutter's right-hand part, which holds the fold arrows.
pub(super) const FOLD_COLUMN: f32 = 20.0;
const REPEAT_CLICK_SECONDS: f64 = 0.4;

/// The last press, and the selection that dragging from it extends.
pub(super) struct Drag {
    origin: Span,
    unit: Unit,
    at: Pos2,
    time: f64,
    is_held: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Character,
    Word,
    Line,
}

impl CodeView {
    pub(super) fn read_pointer(&mut self, ui: &Ui, response: &Response, options: &mut Options) {
        let (pressed, down, moved) = ui.input(|input| {
            (input.pointer.primary_pressed(), input.pointer.primary_down(), input.pointer.delta() != egui::Vec2::ZERO)
        });
        let Some(point) = ui.pointer_latest_pos() else { return };
        if response.hovered() {
            if self.grid.text_area().contains(point) {
                ui.set_cursor_icon(CursorIcon::Text);
            }
            let zoom = ui.input(|input| input.zoom_delta());
            options.font_size = (options.font_size * zoom.sqrt()).clamp(7.0, 40.0);
        }
        if response.secondary_clicked() {
            response.request_focus();
            let offset = self.offset_at(point);
            if !self.selection.span().contains(&offset) {
                self.move_selection(Selection::at(offset));
            }
        }
        if pressed && (response.is_pointer_button_down_on() || response.clicked()) {
            response.request_focus();
            self.press(ui, ui.input(|input| input.pointer.press_origin()).unwrap_or(point));
        }
        let outside = !self.grid.view.contains(point);
        if let Some(drag) = self.drag.as_ref().filter(|drag| drag.is_held && (moved || outside) && drag.at != point) {
            let (reached, origin) = (self.unit_at(point, drag.unit), &drag.origin);
            self.move_selection(if reached.start < origin.start {
                Selection { anchor: origin.end, caret: reached.start }
            } else {
                Selection { anchor: origin.start, caret: reached.end.max(origin.end) }
            });
        }
        if let Some(drag) = &mut self.drag {
            drag.is_held &= down;
        }
    }

    fn press(&mut self, ui: &Ui, point: Pos2) {
        self.completion = None;
        self.hover = None;
        let (time, modifiers) = ui.input(|input| (input.time, input.modifiers));
        let into_text = point.x - self.grid.text_area().left();
        let line = self.buffer.line_of(self.offset_at(point));
        if (-FOLD_COLUMN..-2.0).contains(&into_text) && scan::is_foldable(&self.buffer, line) {
            return self.toggle_fold(line);
        }
        let repeats = |drag: &&Drag| time - drag.time < REPEAT_CLICK_SECONDS && drag.at.distance(point) < 4.0;
        let unit = match self.drag.as_ref().filter(repeats).map(|drag| drag.unit) {
            _ if into_text < -FOLD_COLUMN => Unit::Line,
            Some(Unit::Character) => Unit::Word,
            Some(Unit::Word) => Unit::Line,
            Some(Unit::Line) | None => Unit::Character,
        };
        let span = self.unit_at(point, unit);
        let origin = if modifiers.shift { self.selection.anchor..self.selection.anchor } else { span.clone() };
        self.set_selection(Selection { anchor: origin.start, caret: span.end });
        self.events.push(Event::CaretMoved(span.start));
        self.drag = Some(Drag { origin, unit, at: point, time, is_held: true });
        if modifiers.command {
            self.run(Command::GoToDefinition);
        }
    }

    fn unit_at(&self, point: Pos2, unit: Unit) -> Span {
        let offset = self.offset_at(point);
        match unit {
            Unit::Character => offset..offset,
            Unit::Word => self.buffer.word_at(offset),
            Unit::Line => self.buffer.full_line_span(self.buffer.line_of(offset)),
        }
    }
}
