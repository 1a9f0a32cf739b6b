//! What is wrong with the active file: the list, the squiggles and their fixes.

use std::time::{Duration, Instant};

use egui::{Color32, ScrollArea, Ui};
use xamlet_code_view::{self as code, Mark};
use xamlet_editing::{Document, Request};
use xamlet_engine::{Diagnostic, Fix, Severity};
use xamlet_widgets::metrics::ROW;
use xamlet_widgets::{Chip, Icon, Palette, TreeRow, empty_state, paint_text, small_font};

use crate::{Action, Designer};

/// A file with more elements takes a frame or more to check, so that waits for a pause in the work.
const MOST_CHECKED_AT_ONCE: usize = 1500;
const PAUSE: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Problems {
    /// The revisions of the document and of its surroundings that the list is for.
    found_at: Option<(u64, u64)>,
    /// The revisions that wait to be checked, and since when.
    waiting: Option<((u64, u64), Instant)>,
    /// The worst first.
    list: Vec<Diagnostic>,
    marks: Vec<Mark>,
}

impl Problems {
    pub fn follow(&mut self, document: &Document, surroundings: u64) {
        let now = (document.revision(), surroundings);
        if self.found_at == Some(now) || document.in_gesture() {
            self.waiting = None;
            return;
        }
        if document.tree().elements().len() > MOST_CHECKED_AT_ONCE {
            let since =
                self.waiting.filter(|(revisions, _)| *revisions == now).map_or_else(Instant::now, |(_, since)| since);
            self.waiting = Some((now, since));
            if since.elapsed() < PAUSE {
                return;
            }
        }
        (self.found_at, self.waiting) = (Some(now), None);
        self.list = document.diagnostics();
        self.list.sort_by_key(|problem| (problem.severity, problem.span.start));
        self.marks = self.list.iter().map(mark).collect();
    }

    /// How long until the list is brought up to date, if it is behind.
    pub fn due_in(&self) -> Option<Duration> {
        self.waiting.map(|(_, since)| PAUSE.saturating_sub(since.elapsed()))
    }

    pub fn list(&self) -> &[Diagnostic] {
        &self.list
    }

    /// None while the text is ahead of them.
    pub fn marks(&self, document: &Document) -> &[Mark] {
        if self.found_at.is_some_and(|(revision, _)| revision == document.revision()) { &self.marks } else { &[] }
    }

    /// Errors and warnings.
    pub fn serious(&self) -> usize {
        self.list.iter().filter(|problem| problem.severity != Severity::Note).count()
    }

    pub fn summary(&self, palette: &Palette) -> (String, Color32) {
        let counts = self.list.chunk_by(|a, b| a.severity == b.severity);
        let counts =
            counts.map(|run| format!("{} {}{}", run.len(), run[0].severity, if run.len() == 1 { "" } else { "s" }));
        match self.list.first() {
            Some(worst) => (counts.collect::<Vec<_>>().join(", "), look(worst.severity, palette).1),
            None if self.waiting.is_some() && self.found_at.is_none() => ("Checking…".into(), palette.text_faint),
            None => ("No problems".into(), palette.text_faint),
        }
    }
}

fn look(severity: Severity, palette: &Palette) -> (Icon, Color32) {
    match severity {
        Severity::Error => (Icon::CircleX, palette.error),
        Severity::Warning => (Icon::TriangleAlert, palette.warning),
        Severity::Note => (Icon::Info, palette.text_faint),
    }
}

fn mark(problem: &Diagnostic) -> Mark {
    let fix = problem.fix.clone().map(|Fix { title, edit }| code::Fix { title, edit });
    let severity = match problem.severity {
        Severity::Error => code::Severity::Error,
        Severity::Warning => code::Severity::Warning,
        Severity::Note => code::Severity::Note,
    };
    Mark { span: problem.span.clone(), severity, message: problem.message.clone(), fixes: fix.into_iter().collect() }
}

impl Designer {
    pub(super) fn show_problems(&mut self, ui: &mut Ui) {
        let Some(file) = self.documents.active() else { return };
        let (palette, problems) = (Palette::of(ui), &file.problems);
        if problems.list.is_empty() {
            return empty_state(
                ui,
                Icon::CircleCheck,
                "No problems",
                "Mistakes in this file are listed here as you work.",
            );
        }
        let (mut shown, mut fixed) = (None, None);
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, problems.list.len(), |ui, rows| {
            for index in rows {
                let problem = &problems.list[index];
                let fix = problems.marks(&file.document).get(index).and_then(|mark| mark.fixes.first());
                let (icon, color) = look(problem.severity, palette);
                let row = TreeRow::new(&problem.message).icon(icon).icon_color(color);
                let row = row.trailing(if fix.is_some() { 164.0 } else { 104.0 }).show(ui);
                let (button, place) = row.trailing_rect.split_left_right_at_x(row.trailing_rect.right() - 104.0);
                let at = format!("Ln {}, Col {}", problem.position.line, problem.position.column);
                paint_text(ui.painter(), place, &at, small_font(), palette.text_faint);
                if let Some(fix) = fix
                    && ui
                        .place(button, Chip::new("Fix").icon(Icon::Wrench).flat().color(palette.accent))
                        .on_hover_text(&fix.title)
                        .clicked()
                {
                    fixed = Some(fix.edit.clone());
                }
                if row.response.on_hover_text(&problem.message).clicked() {
                    shown = Some(problem.span.clone());
                }
            }
        });
        shown.into_iter().for_each(|span| self.ask(Action::ShowText(span)));
        self.request(fixed.map(|edit| Request::Type { edits: vec![edit], continues: false }));
    }

    pub(crate) fn go_to_next_problem(&mut self) {
        let Some(file) = self.documents.active() else { return };
        // The caret is at the end of the problem that was shown last.
        let caret = file.code.caret_position();
        let order = |problem: &&Diagnostic| {
            ((problem.position.line, problem.position.column) < (caret.line, caret.column), problem.span.start)
        };
        if let Some(next) = file.problems.list.iter().min_by_key(order).cloned() {
            self.show_span(next.span);
            self.inform(next.message);
        }
    }
}
