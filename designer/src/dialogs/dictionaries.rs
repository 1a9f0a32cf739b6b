//! The dictionaries that stand in for an application's, in a library that has none.

use std::path::PathBuf;

use egui::{Context, Frame, ScrollArea};

use xamlet_widgets::{Dialog, Icon, IconButton, Palette, TreeRow, dialog_buttons};

use super::purpose::Purpose;
use crate::paths;
use crate::session::Session;

/// `project` is a folder.
pub(super) fn show_dictionaries(
    session: &mut Session,
    pick: &mut Option<Purpose>,
    ctx: &Context,
    project: PathBuf,
) -> Option<PathBuf> {
    let mut removed = None;
    let files = session.documents.design_time.dictionaries(Some(&project));
    let adds = Dialog::new("Design-time dictionaries").width(520.0).show(ctx, |ui| {
        ui.label(format!(
            "The screens of {} are shown as if their application merged these. No file of yours changes.",
            paths::file_name(&project)
        ));
        Frame::NONE.fill(Palette::of(ui).panel).corner_radius(4).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ScrollArea::vertical().max_height(144.0).min_scrolled_height(144.0).auto_shrink(false).show(ui, |ui| {
                if files.is_empty() {
                    TreeRow::new("None yet. Add a resource dictionary or an App.xaml.").weak(true).show(ui);
                }
                for file in files {
                    let name = paths::file_name(file);
                    let folder = file.parent().unwrap_or(file);
                    let folder = folder.strip_prefix(&project).unwrap_or(folder).display().to_string();
                    let row = TreeRow::new(&name).icon(Icon::CodeXml).detail(&folder).trailing(24.0).show(ui);
                    if ui.place(row.trailing_rect, IconButton::new(Icon::X, &format!("Remove {name}"))).clicked() {
                        removed = Some(file.clone());
                    }
                }
            });
        });
        dialog_buttons(ui, true, &[("Done", false), ("Add…", true)])
    })?;
    if let Some(removed) = removed {
        session.change_dictionaries(&project, |files| files.retain(|file| *file != removed));
    }
    if adds == Some(true) {
        *pick = Some(Purpose::Dictionary { project: project.clone() });
    }
    (adds != Some(false)).then_some(project)
}
