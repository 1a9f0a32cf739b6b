//! The questions that stand between the user and losing work.

use egui::{Context, Frame, RichText, ScrollArea, Ui, vec2};
use xamlet_project::merge::{DiffLine, difference};
use xamlet_project::recovery::Abandoned;
use xamlet_widgets::{Dialog, Icon, Palette, TreeRow, code_font, dialog_buttons, paint_text};

use crate::action::{Action, Actions, UsedResource};
use crate::documents::{Disk, FileId, OpenFile};
use crate::session::{Closing, Session};

pub struct Conflict {
    file: FileId,
    /// The text on disk that `lines` compares with. The choice is about this text and no later one.
    theirs: String,
    lines: Vec<DiffLine>,
}

impl Conflict {
    pub fn of(file: &OpenFile) -> Option<Self> {
        let Disk::Conflicting(theirs) = &file.disk else { return None };
        Some(Self {
            file: file.id,
            theirs: theirs.text().into(),
            lines: difference(file.document.text(), theirs.text()),
        })
    }
}

#[derive(Clone, Copy)]
enum Answer {
    Yes,
    No,
    Later,
}

/// Whether it stays open.
pub(super) fn show_error(ctx: &Context, title: &str, text: &str) -> bool {
    let shown = Dialog::new(title).width(440.0).show(ctx, |ui| {
        ui.label(text);
        dialog_buttons(ui, true, &[("OK", ())])
    });
    shown == Some(None)
}

fn list_files<'a>(ui: &mut Ui, files: impl Iterator<Item = (&'a str, Option<&'a std::path::Path>)>) {
    ScrollArea::vertical().max_height(240.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (title, path) in files {
            let folder = path.and_then(|path| path.parent()).map(|folder| folder.display().to_string());
            TreeRow::new(title).icon(Icon::FileCode).detail(&folder.unwrap_or_default()).focusable(false).show(ui);
        }
    });
}

pub(super) fn show_unsaved(session: &mut Session, ctx: &Context, closing: Closing) -> Option<Closing> {
    let answer = Dialog::new("Save your changes?").width(420.0).show(ctx, |ui| {
        let unsaved = closing.files.iter().filter_map(|id| session.documents.get(*id)).filter(|file| file.is_dirty());
        list_files(ui, unsaved.map(|file| (file.title.as_str(), file.path())));
        dialog_buttons(ui, true, &[("Save", Answer::Yes), ("Don't Save", Answer::No), ("Cancel", Answer::Later)])
    })?;
    match answer {
        None => return Some(closing),
        Some(Answer::Yes) => session.save_and_close(closing),
        Some(Answer::No) => session.close_now(&closing),
        Some(Answer::Later) => {}
    }
    None
}

pub(super) fn show_conflict(session: &mut Session, ctx: &Context, conflict: Conflict) -> Option<Conflict> {
    let file = session.documents.get_mut(conflict.file)?;
    if !matches!(&file.disk, Disk::Conflicting(theirs) if theirs.text() == conflict.theirs) {
        return Conflict::of(file);
    }
    let answer = Dialog::new(&format!("{} was changed on disk", file.title)).width(760.0).show(ctx, |ui| {
        ui.label("You changed some of the same lines. If you take the file on disk, Undo brings your text back.");
        show_difference(ui, &conflict.lines);
        let answers =
            [("Decide Later", Answer::Later), ("Keep Mine", Answer::Yes), ("Take the File on Disk", Answer::No)];
        dialog_buttons(ui, true, &answers)
    })?;
    match answer {
        None => return Some(conflict),
        Some(Answer::Yes) => file.resolve_conflict(false),
        Some(Answer::No) => file.resolve_conflict(true),
        Some(Answer::Later) => {}
    }
    None
}

pub(super) fn show_recovery(session: &mut Session, ctx: &Context, abandoned: Abandoned) -> Option<Abandoned> {
    let answer = Dialog::new("Recover unsaved work?").width(460.0).show(ctx, |ui| {
        ui.label("Xamlet was closed before these were saved. Recovering opens them; no file changes until you save.");
        list_files(ui, abandoned.drafts.iter().map(|draft| (draft.title.as_str(), draft.path.as_deref())));
        dialog_buttons(ui, true, &[("Recover", Answer::Yes), ("Discard", Answer::No), ("Ask Next Time", Answer::Later)])
    })?;
    match answer {
        None => return Some(abandoned),
        Some(Answer::Yes) => session.recover(abandoned),
        Some(Answer::No) => abandoned.discard(),
        Some(Answer::Later) => {}
    }
    None
}

pub(super) fn show_used_resource(
    session: &mut Session,
    actions: &mut Actions,
    ctx: &Context,
    used: UsedResource,
) -> Option<UsedResource> {
    let answer = Dialog::new(&format!("{} is in use", used.key)).width(420.0).show(ctx, |ui| {
        let places = if used.uses == 1 { "One place refers".into() } else { format!("{} places refer", used.uses) };
        ui.label(format!("{places} to it. Without it, the application may fail to load them."));
        dialog_buttons(ui, true, &[("Show Uses", Some(false)), ("Delete Anyway", Some(true)), ("Cancel", None)])
    })?;
    let Some(answer) = answer else { return Some(used) };
    if !answer? {
        actions.ask(Action::FindUses(used.key));
    } else if let Err(refusal) = session.apply_to_files_guarded(vec![used.edit], false) {
        session.warn(refusal);
    }
    None
}

fn show_difference(ui: &mut Ui, lines: &[DiffLine]) {
    const LINE: f32 = 18.0;
    let palette = Palette::of(ui);
    Frame::NONE.fill(palette.chrome).corner_radius(4).inner_margin(4).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::both().max_height(ui.content_rect().height() * 0.5).auto_shrink([false, true]);
        area.show_rows(ui, LINE, lines.len(), |ui, rows| {
            for line in &lines[rows] {
                let (side, text, tint) = match line {
                    DiffLine::Skip(number) => {
                        ui.add_sized(
                            [64.0, LINE],
                            egui::Label::new(RichText::new(format!("Line {number}")).small().weak()),
                        );
                        continue;
                    }
                    DiffLine::Both(text) => ("", text, palette.chrome),
                    DiffLine::Ours(text) => ("mine", text, palette.accent),
                    DiffLine::Theirs(text) => ("disk", text, palette.warning),
                };
                let width = 56.0 + 7.3 * text.chars().take(400).count() as f32;
                let (_, row) = ui.allocate_space(vec2(ui.available_width().max(width), LINE));
                ui.painter().rect_filled(row, 0.0, palette.chrome.lerp_to_gamma(tint, 0.16));
                paint_text(ui.painter(), row.shrink2(vec2(6.0, 0.0)), side, code_font(11.0), tint);
                paint_text(ui.painter(), row.with_min_x(row.left() + 44.0), text, code_font(12.0), palette.text);
            }
        });
    });
}
