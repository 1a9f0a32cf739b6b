//! The dictionaries that stand in for an application's, in a library that has none.

use std::path::{Path, PathBuf};

use egui::{Context, Frame, ScrollArea};
use xamlet_project::TextFile;
use xamlet_syntax::Tree;
use xamlet_widgets::{Dialog, Icon, IconButton, Palette, TreeRow, dialog_buttons};

use super::Purpose;
use crate::{Designer, paths};

impl Designer {
    /// `project` is a folder.
    pub(super) fn show_dictionaries(&mut self, ctx: &Context, project: PathBuf) -> Option<PathBuf> {
        let mut removed = None;
        let files = self.documents.design_time.dictionaries(Some(&project));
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
            self.change_dictionaries(&project, |files| files.retain(|file| *file != removed));
        }
        if adds == Some(true) {
            self.pick_file(Purpose::Dictionary { project: project.clone() });
        }
        (adds != Some(false)).then_some(project)
    }

    pub(super) fn add_dictionary(&mut self, project: &Path, file: PathBuf) {
        let tree = TextFile::read(&file).map_err(|error| error.to_string());
        let tree = tree.and_then(|file| Tree::parse(file.text()).map_err(|error| error.to_string()));
        let title = format!("{} was not added", paths::file_name(&file));
        match tree.as_ref().map(|tree| tree.root().local_name()) {
            Ok("ResourceDictionary" | "Application") => self.change_dictionaries(project, |files| {
                files.retain(|known| *known != file);
                files.push(file);
            }),
            Ok(root) => self.report(title, format!("It holds a {root}, not a ResourceDictionary.")),
            Err(error) => self.report(title, error),
        }
    }
}
