//! What menus and shortcuts can ask of the editor.

use egui::{Pos2, Ui};

use super::find_bar::Mode;
use super::{CodeView, EditKind, Event, Source};
use crate::Site;
use crate::text::selection::{Plan, Selection};
use crate::text::{format, line_commands, scan, typing};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Cut,
    Copy,
    Delete,
    SelectAll,
    Find,
    Replace,
    FindNext,
    FindPrevious,
    GoToLine,
    GoToDefinition,
    GoToMatchingTag,
    Complete,
    QuickFix,
    ToggleComment,
    MoveLinesUp,
    MoveLinesDown,
    DuplicateLines,
    DeleteLines,
    FormatDocument,
    FormatSelection,
    ToggleFold,
    FoldAll,
    UnfoldAll,
    /// Inserts a fragment of XAML at a point on screen.
    Drop {
        at: Pos2,
        fragment: String,
    },
}

impl CodeView {
    pub(super) fn execute(&mut self, ui: &Ui, command: Command, source: &Source) {
        self.wants_focus = true;
        match self.plan(ui, command, source) {
            Ok(Some(plan)) => self.apply(plan, EditKind::Command),
            Ok(None) => {}
            Err(reason) => self.events.push(Event::Refused(reason)),
        }
    }

    fn plan(&mut self, ui: &Ui, command: Command, source: &Source) -> Result<Option<Plan>, String> {
        let (buffer, selection) = (&self.buffer, self.selection);
        let everything = 0..buffer.text().len();
        let formatted = |range| match format::format(buffer.text(), range) {
            Ok(edits) => Ok(Some(Plan::around(selection, edits))),
            Err(error) => Err(format!("Fix the XML before formatting it: {error}")),
        };
        match command {
            Command::Cut | Command::Copy => {
                let span = line_commands::clipboard_span(buffer, selection);
                ui.copy_text(buffer.text()[span.clone()].to_owned());
                return Ok((command == Command::Cut).then(|| typing::replace(buffer, span, "")));
            }
            Command::Delete => return Ok(Some(typing::delete(buffer, selection, false))),
            Command::ToggleComment => return Ok(Some(line_commands::toggle_comment(buffer, selection)?)),
            Command::MoveLinesUp => return Ok(Some(line_commands::move_lines(buffer, selection, true))),
            Command::MoveLinesDown => return Ok(Some(line_commands::move_lines(buffer, selection, false))),
            Command::DuplicateLines => return Ok(Some(line_commands::duplicate_lines(buffer, selection))),
            Command::DeleteLines => return Ok(Some(line_commands::delete_lines(buffer, selection))),
            Command::FormatDocument => return formatted(everything),
            Command::FormatSelection => return formatted(line_commands::clipboard_span(buffer, selection)),
            Command::Drop { at, fragment } => {
                return Ok(Some(typing::insert_fragment(buffer, self.offset_at(at), &fragment)));
            }
            Command::GoToMatchingTag => {
                let twin = scan::tag_at(buffer, selection.caret).and_then(|tag| scan::twin(buffer, &tag));
                return Ok(Some(Plan::move_to(twin.ok_or("The caret is not in a tag that has a twin.")?.name.start)));
            }
            Command::GoToDefinition => {
                let site = Site::at(buffer, selection.caret).ok_or("The caret is not on a name.")?;
                self.events.push(Event::GoToDefinition(Box::new(site)));
            }
            Command::SelectAll => self.selection = Selection::over(everything),
            Command::Find => self.open_bar(Mode::Find),
            Command::Replace => self.open_bar(Mode::Replace),
            Command::GoToLine => self.open_bar(Mode::GoToLine),
            Command::FindNext => self.find_again(true),
            Command::FindPrevious => self.find_again(false),
            Command::Complete => self.open_completion(source),
            Command::QuickFix => self.offer_fixes(source)?,
            Command::ToggleFold => {
                let caret_line = buffer.line_of(selection.caret);
                let parents = scan::ancestors(buffer, selection.caret).map(|tag| buffer.line_of(tag.span.start));
                let line = std::iter::once(caret_line).chain(parents).find(|&line| scan::is_foldable(buffer, line));
                self.toggle_fold(line.ok_or("There is nothing to fold here.")?);
            }
            Command::FoldAll => {
                let root = scan::tags_from(buffer, 0).next().map_or(0, |tag| buffer.line_of(tag.span.start));
                let lines = (root + 1..buffer.line_count()).filter(|&line| scan::is_foldable(buffer, line));
                self.rows.fold(buffer, lines.filter_map(|line| scan::construct_at_line(buffer, line)));
                self.leave_folds();
            }
            Command::UnfoldAll => self.rows.unfold(buffer, |_| true),
        }
        Ok(None)
    }

    pub(super) fn toggle_fold(&mut self, line: usize) {
        let buffer = &self.buffer;
        if self.rows.is_folded(buffer, line) {
            self.rows.unfold(buffer, |fold| buffer.line_of(fold.start) == line);
        } else {
            self.rows.fold(buffer, scan::construct_at_line(buffer, line));
            self.leave_folds();
        }
    }

    /// Moves a caret that a fold has hidden to the end of the fold's first line.
    fn leave_folds(&mut self) {
        let row = self.rows.get(&self.buffer, self.rows.index_of(&self.buffer, self.selection.caret));
        if self.selection.caret > row.span.end {
            self.selection = Selection::at(row.span.end);
        }
    }
}
