//! The list of what is wrong with the active file, with its fixes.

use egui::{Color32, ScrollArea, Ui};
use xamlet_editing::Request;
use xamlet_engine::Severity;
use xamlet_widgets::metrics::ROW;
use xamlet_widgets::{Chip, Icon, Palette, TreeRow, empty_state, paint_text, small_font};

use crate::action::{Action, Actions};
use crate::documents::Problems;
use crate::session::Session;

pub fn problem_summary(problems: &Problems, palette: &Palette) -> (String, Color32) {
    let counts = problems.list().chunk_by(|a, b| a.severity == b.severity);
    let counts =
        counts.map(|run| format!("{} {}{}", run.len(), run[0].severity, if run.len() == 1 { "" } else { "s" }));
    match problems.list().first() {
        Some(worst) => (counts.collect::<Vec<_>>().join(", "), look(worst.severity, palette).1),
        None if problems.is_pending() => ("Checking…".into(), palette.text_faint),
        None => ("No problems".into(), palette.text_faint),
    }
}

fn look(severity: Severity, palette: &Palette) -> (Icon, Color32) {
    match severity {
        Severity::Error => (Icon::CircleX, palette.error),
        Severity::Warning => (Icon::TriangleAlert, palette.warning),
        Severity::Note => (Icon::Info, palette.text_faint),
    }
}

pub fn show_problems(session: &mut Session, actions: &mut Actions, ui: &mut Ui) {
    let Some(file) = session.documents.active() else { return };
    let (palette, problems) = (Palette::of(ui), &file.problems);
    if problems.list().is_empty() {
        return empty_state(ui, Icon::CircleCheck, "No problems", "Mistakes in this file are listed here as you work.");
    }
    let (mut shown, mut fixed) = (None, None);
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, problems.list().len(), |ui, rows| {
        for index in rows {
            let problem = &problems.list()[index];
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
    shown.into_iter().for_each(|span| actions.ask(Action::ShowText(span)));
    session.request(fixed.map(|edit| Request::Type { edits: vec![edit], continues: false }));
}
