//! The guard's question: an edit would add errors, and is made only if the user insists.

use egui::{Context, ScrollArea};
use xamlet_editing::Request;
use xamlet_widgets::{Palette, dialog_buttons};

use crate::session::{Session, WouldBreak};

pub(super) fn show_would_break(session: &mut Session, ctx: &Context, held: WouldBreak) -> Option<WouldBreak> {
    let (label, breakages) = match &held {
        WouldBreak::One(_, objection) => (objection.label(), &objection.breakages),
        WouldBreak::Together(edits, breakages) => {
            (edits.first().map_or("This change", |(_, edit)| edit.label()), breakages)
        }
    };
    let errors = if breakages.len() == 1 { "an error".to_owned() } else { format!("{} errors", breakages.len()) };
    let answer = xamlet_widgets::Dialog::new(&format!("{label} would add {errors}")).width(520.0).show(ctx, |ui| {
        ui.label("The application would fail to load or to show this:");
        ScrollArea::vertical().max_height(240.0).show(ui, |ui| {
            for breakage in breakages {
                ui.colored_label(Palette::of(ui).error, breakage.to_string());
            }
        });
        dialog_buttons(ui, true, &[("Cancel", false), ("Go Ahead", true)])
    })?;
    let place = breakages[0].file.as_deref().map_or("this file".into(), crate::paths::file_name);
    let outcome = match (answer, held) {
        (None, held) => return Some(held),
        (Some(false), _) => return None,
        (Some(true), WouldBreak::One(id, objection)) => {
            session.documents.get_mut(id)?.handle(Request::Insist(objection))
        }
        (Some(true), WouldBreak::Together(edits, _)) => session.documents.apply_together(&edits, false).map(drop),
    };
    match outcome {
        Ok(()) => session.inform(format!("There is now an error in {place}. Undo takes the change back.")),
        Err(refusal) => session.warn(refusal),
    }
    None
}
