//! Keys, typed text, the clipboard and input methods.

use egui::{EventFilter, ImeEvent, Key, Modifiers, Ui};

use super::{CodeView, Command, EditKind, Source};
use crate::text::selection::Selection;
use crate::text::{line_commands, typing};

impl CodeView {
    pub(super) fn read_keyboard(&mut self, ui: &Ui, source: &Source) {
        let filter = EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: true };
        ui.memory_mut(|memory| {
            memory.set_focus_lock_filter(self.id, filter);
            // The filter only holds from the second frame of focus.
            memory.move_focus(egui::FocusDirection::None);
        });
        for event in ui.input(|input| input.events.clone()) {
            match event {
                egui::Event::Text(text) => self.type_text(&text, source),
                egui::Event::Copy => self.execute(ui, Command::Copy, source),
                egui::Event::Cut => self.execute(ui, Command::Cut, source),
                egui::Event::Paste(text) => {
                    self.completion = None;
                    self.apply(typing::paste(&self.buffer, self.selection, &text), EditKind::Command);
                }
                egui::Event::Ime(ImeEvent::Preedit { text, .. }) => self.composition = text,
                egui::Event::Ime(ImeEvent::Commit(text)) => {
                    self.composition.clear();
                    if !text.is_empty() && !text.contains(['\r', '\n']) {
                        self.type_text(&text, source);
                    }
                }
                egui::Event::Key { key, pressed: true, modifiers, .. } if self.composition.is_empty() => {
                    let is_taken = self.completion_key(key, source) || self.hover_key(key);
                    if !is_taken {
                        self.key(ui, key, modifiers, source);
                    }
                }
                _ => {}
            }
        }
    }

    fn type_text(&mut self, text: &str, source: &Source) {
        self.apply(typing::type_text(&self.buffer, self.selection, text), EditKind::Typing);
        self.completion_after_typing(text, source);
    }

    fn key(&mut self, ui: &Ui, key: Key, modifiers: Modifiers, source: &Source) {
        let (buffer, selection) = (&self.buffer, self.selection);
        let by_word = if ui.os().is_mac() { modifiers.alt } else { modifiers.ctrl };
        let plan = match key {
            Key::Enter => typing::enter(buffer, selection),
            Key::Backspace => typing::backspace(buffer, selection, by_word),
            Key::Delete => typing::delete(buffer, selection, by_word),
            Key::Tab if modifiers.ctrl => return,
            Key::Tab if modifiers.shift => line_commands::outdent(buffer, selection),
            Key::Tab => line_commands::indent(buffer, selection),
            Key::A if modifiers.command => return self.execute(ui, Command::SelectAll, source),
            Key::Escape if self.bar.close() => return,
            Key::Escape if selection.is_empty() => {
                self.lets_tab_go = true;
                return;
            }
            Key::Escape => return self.move_selection(Selection::at(selection.caret)),
            _ => return self.move_caret(key, modifiers, by_word),
        };
        self.apply(plan, EditKind::Typing);
        self.refilter_completion();
    }

    fn move_caret(&mut self, key: Key, modifiers: Modifiers, by_word: bool) {
        let (buffer, Selection { anchor, caret }) = (&self.buffer, self.selection);
        let (index, column) = self.cell_of(caret);
        let row = self.rows.get(buffer, index);
        let goal = self.goal_column.unwrap_or(column);
        let page = (self.grid.view.height() / self.grid.cell.y) as isize - 1;
        let mut keeps_goal = false;
        let mut vertical = |rows: isize| {
            keeps_goal = true;
            match index.checked_add_signed(rows) {
                None => 0,
                Some(index) if index >= self.rows.count(buffer) => self.rows.get(buffer, index).span.end,
                Some(index) => self.rows.get(buffer, index).caret_at(buffer, goal as f32),
            }
        };
        let text_start = buffer.line_span(row.line).start + buffer.indent(row.line).len();
        let home = if row.starts_line && caret != text_start { text_start } else { row.span.start };
        let end = row.caret_at(buffer, u32::MAX as f32);
        let collapses = anchor != caret && !modifiers.shift;
        let target = match key {
            Key::ArrowLeft if modifiers.mac_cmd => home,
            Key::ArrowRight if modifiers.mac_cmd => end,
            Key::ArrowUp if modifiers.mac_cmd => 0,
            Key::ArrowDown if modifiers.mac_cmd => buffer.text().len(),
            Key::ArrowLeft if by_word => buffer.word_before(caret),
            Key::ArrowRight if by_word => buffer.word_after(caret),
            Key::ArrowLeft if collapses => anchor.min(caret),
            Key::ArrowRight if collapses => anchor.max(caret),
            Key::ArrowLeft => buffer.before(caret),
            Key::ArrowRight => buffer.after(caret),
            Key::ArrowUp => vertical(-1),
            Key::ArrowDown => vertical(1),
            Key::PageUp => vertical(-page.max(1)),
            Key::PageDown => vertical(page.max(1)),
            Key::Home if modifiers.command => 0,
            Key::End if modifiers.command => buffer.text().len(),
            Key::Home => home,
            Key::End => end,
            _ => return,
        };
        self.completion = None;
        self.move_selection(Selection { anchor: if modifiers.shift { anchor } else { target }, caret: target });
        self.goal_column = keeps_goal.then_some(goal);
    }
}
