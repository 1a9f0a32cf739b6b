//! The bar above the text: Find, Replace and Go to Line.

use egui::{Key, Response, Ui};
use xamlet_syntax::Span;
use xamlet_widgets::{Chip, Icon, IconButton, Palette, text_input, toolbar};

use super::{CodeView, EditKind, Event};
use crate::text::search::Query;
use crate::text::selection::Plan;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Find,
    Replace,
    GoToLine,
}

#[derive(Default)]
pub(super) struct Bar {
    mode: Option<Mode>,
    wants_focus: bool,
    query: Query,
    replacement: String,
    line: String,
    matches: Vec<Span>,
    error: Option<String>,
    /// The query and the text's version that `matches` belongs to.
    searched: Option<(Query, u64)>,
}

impl Bar {
    /// Returns whether it was open.
    pub fn close(&mut self) -> bool {
        self.mode.take().is_some()
    }

    pub fn matches_within(&self, span: &Span) -> impl Iterator<Item = &Span> {
        let shown = if matches!(self.mode, Some(Mode::Find | Mode::Replace)) { &self.matches[..] } else { &[] };
        let first = shown.partition_point(|found| found.end < span.start);
        shown[first..].iter().take_while(|found| found.start <= span.end)
    }
}

impl CodeView {
    pub(super) fn open_bar(&mut self, mode: Mode) {
        let selected = &self.buffer.text()[self.selection.span()];
        let is_current_match = self.bar.mode.is_some() && self.bar.matches.contains(&self.selection.span());
        if mode != Mode::GoToLine && !selected.is_empty() && !selected.contains(['\r', '\n']) && !is_current_match {
            self.bar.query.pattern =
                if self.bar.query.is_regex { regex::escape(selected) } else { selected.to_owned() };
        }
        self.bar.mode = Some(mode);
        self.bar.wants_focus = true;
        self.wants_focus = false;
    }

    pub(super) fn find_again(&mut self, forward: bool) {
        let span = self.selection.span();
        self.find_from(
            if forward { span.end.max(span.start + 1) - usize::from(span.is_empty()) } else { span.start },
            forward,
        );
    }

    fn find_from(&mut self, offset: usize, forward: bool) {
        self.search();
        let matches = &self.bar.matches;
        let next = matches.partition_point(|found| found.start < offset) + matches.len()
            - usize::from(!forward && !matches.is_empty());
        if let Some(found) = next.checked_rem(matches.len()).map(|index| matches[index].clone()) {
            self.events.push(Event::CaretMoved(found.start));
            self.select(found);
        }
    }

    fn search(&mut self) {
        let key = Some((self.bar.query.clone(), self.buffer.version()));
        if key != self.bar.searched {
            let found = self.bar.query.matches(self.buffer.text());
            self.bar.error = found.as_ref().err().cloned();
            self.bar.matches = found.unwrap_or_default();
            self.bar.searched = key;
        }
    }

    pub(super) fn show_bar(&mut self, ui: &mut Ui) {
        let Some(mode) = self.bar.mode else { return };
        let room = ui.available_width();
        let before = self.bar.query.clone();
        let (mut finds, mut replaces) = (false, false);
        toolbar(ui, |ui| {
            match mode {
                Mode::GoToLine => self.line_row(ui),
                Mode::Find => {
                    finds = self.find_field(ui, (room - 300.0).clamp(80.0, 260.0));
                    self.find_buttons(ui, &before, finds);
                }
                // The two fields stand side by side, so that Tab goes from one to the other.
                Mode::Replace => {
                    let width = (room / 2.0 - 32.0).clamp(80.0, 260.0);
                    finds = self.find_field(ui, width);
                    replaces = self.replace_field(ui, width);
                }
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if ui.add(IconButton::new(Icon::X, "Close").shortcut("Esc")).clicked() {
                    self.bar.close();
                    self.wants_focus = true;
                }
            });
        });
        if mode == Mode::Replace {
            toolbar(ui, |ui| {
                self.replace_buttons(ui, replaces);
                self.find_buttons(ui, &before, finds);
            });
        }
    }

    /// Whether Enter was pressed in it.
    fn find_field(&mut self, ui: &mut Ui, width: f32) -> bool {
        let field = text_input(ui, "Find", &mut self.bar.query.pattern, "Find", width);
        self.was_entered(ui, &field)
    }

    fn find_buttons(&mut self, ui: &mut Ui, before: &Query, entered: bool) {
        // After a click the keyboard goes back to the field. In the text, the next key would type over the match.
        let mut click = |button| {
            let button = ui.add(button);
            self.bar.wants_focus |= button.clicked() && !button.has_focus();
            button.clicked()
        };
        let query = &mut self.bar.query;
        for (icon, name, flag) in [
            (Icon::CaseSensitive, "Match case", &mut query.match_case),
            (Icon::WholeWord, "Whole words", &mut query.whole_word),
            (Icon::Regex, "Regular expression", &mut query.is_regex),
        ] {
            *flag ^= click(IconButton::new(icon, name).selected(*flag));
        }
        let previous = click(IconButton::new(Icon::ArrowUp, "Previous match").shortcut("Shift+Enter"));
        let next = click(IconButton::new(Icon::ArrowDown, "Next match").shortcut("Enter"));
        let backwards = ui.input(|input| input.modifiers.shift);
        if self.bar.query != *before {
            self.find_from(self.selection.span().start, true);
        } else if entered || previous || next {
            self.find_again(next || (entered && !backwards));
        }
        self.search();
        let palette = Palette::of(ui);
        let count = self.bar.matches.len();
        let current = self.bar.matches.binary_search_by_key(&self.selection.span().start, |found| found.start);
        match (&self.bar.error, current) {
            (Some(error), _) => ui.colored_label(palette.error, error),
            _ if self.bar.query.pattern.is_empty() => return,
            _ if count == 0 => ui.colored_label(palette.warning, "No matches"),
            (None, Ok(index)) => ui.colored_label(palette.text_weak, format!("{} of {count}", index + 1)),
            (None, Err(_)) => ui.colored_label(palette.text_weak, format!("{count} found")),
        };
    }

    /// Whether Enter was pressed in it.
    fn replace_field(&mut self, ui: &mut Ui, width: f32) -> bool {
        let hint = if self.bar.query.is_regex { "Replace; $1 is the first group" } else { "Replace" };
        let field = text_input(ui, "Replace with", &mut self.bar.replacement, hint, width);
        self.was_entered(ui, &field)
    }

    fn replace_buttons(&mut self, ui: &mut Ui, entered: bool) {
        let one = entered | ui.add(Chip::new("Replace")).clicked();
        let all = ui.add(Chip::new("Replace All")).clicked();
        if one || all {
            let mut edits = self.bar.query.replacements(self.buffer.text(), &self.bar.replacement);
            edits.retain(|edit| all || edit.span == self.selection.span());
            self.apply(Plan::around(self.selection, edits), EditKind::Command);
            self.find_again(true);
        }
    }

    fn line_row(&mut self, ui: &mut Ui) {
        let field = text_input(ui, "Line", &mut self.bar.line, "Line or line:column", 160.0);
        let lines = self.buffer.line_count();
        let (line, column) = self.bar.line.split_once(':').unwrap_or((&self.bar.line, "1"));
        let place = line.trim().parse::<usize>().ok().zip(column.trim().parse::<usize>().ok());
        let palette = Palette::of(ui);
        let color = if place.is_some() || self.bar.line.is_empty() { palette.text_weak } else { palette.error };
        ui.colored_label(color, format!("Go to a line from 1 to {lines}"));
        if self.was_entered(ui, &field)
            && let Some((line, column)) = place
        {
            let span = self.buffer.line_span(line.clamp(1, lines) - 1);
            let within = self.buffer.text()[span.clone()].char_indices().nth(column.saturating_sub(1));
            let offset = within.map_or(span.end, |(at, _)| span.start + at);
            self.select(offset..offset);
            self.events.push(Event::CaretMoved(offset));
            self.bar.close();
            self.wants_focus = true;
            ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
        }
    }

    /// Whether Enter was pressed in `field`, which keeps the focus. Esc closes the bar.
    fn was_entered(&mut self, ui: &Ui, field: &Response) -> bool {
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if field.lost_focus() && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Escape)) {
            self.bar.close();
            self.wants_focus = true;
        } else if std::mem::take(&mut self.bar.wants_focus) || entered {
            xamlet_widgets::focus_and_select(field);
        }
        entered
    }
}
