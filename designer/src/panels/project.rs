//! The files of the workspace, as a tree.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use egui::{Frame, Margin, ScrollArea, Ui};
use xamlet_project::{Entry, FileKind, Workspace};
use xamlet_widgets::metrics::ROW;
use xamlet_widgets::{Chip, Icon, MenuItem, Palette, TreeRow, empty_state, menu_separator, note, search_field};

use super::drops::offer_picture;
use crate::action::{Action, Actions};
use crate::command::Command;
use crate::paths;
use crate::session::Session;

#[derive(Default)]
pub struct ProjectTree {
    expanded: HashSet<PathBuf>,
    filter: String,
    /// The file whose folders were last opened to show it.
    revealed: Option<PathBuf>,
}

impl ProjectTree {
    /// A filter lists matching files with no folders.
    fn visible<'w>(&self, workspace: &'w Workspace) -> Vec<&'w Entry> {
        let filter = self.filter.to_lowercase();
        let mut open_depth = 0;
        let is_visible = |entry: &&Entry| {
            if !filter.is_empty() {
                return entry.kind != FileKind::Folder
                    && paths::file_name(&entry.path).to_lowercase().contains(&filter);
            }
            let is_visible = entry.depth <= open_depth;
            if is_visible {
                open_depth =
                    entry.depth + usize::from(entry.kind == FileKind::Folder && self.expanded.contains(&entry.path));
            }
            is_visible
        };
        workspace.entries.iter().filter(is_visible).collect()
    }

    fn show(&mut self, ui: &mut Ui, workspace: &Workspace, active: Option<&Path>) -> Option<Action> {
        let mut area = ScrollArea::vertical().auto_shrink(false);
        let is_new = active.is_some() && self.revealed.as_deref() != active;
        if is_new {
            self.revealed = active.map(Path::to_owned);
            self.expanded.extend(active.into_iter().flat_map(Path::ancestors).map(Path::to_owned));
        }
        Frame::NONE.inner_margin(Margin::same(8)).show(ui, |ui| {
            search_field(ui, &mut self.filter, "Search files");
            if workspace.is_partial {
                note(ui, Icon::Info, Palette::of(ui).text_faint, "This folder is too large to list in full.");
            }
        });
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut wish = None;
        let root = TreeRow::new(&workspace.name()).icon(Icon::Box).show(ui).response;
        root.on_hover_text(workspace.root.display().to_string())
            .context_menu(|ui| wish = menu(ui, &workspace.root, &workspace.root));
        let visible = self.visible(workspace);
        let clicked_here = ui.rect_contains_pointer(ui.max_rect());
        if is_new
            && !clicked_here
            && let Some(row) = visible.iter().position(|entry| Some(&*entry.path) == active)
        {
            area = area.vertical_scroll_offset((row as f32 * ROW - ui.available_height() / 2.0).max(0.0));
        }
        area.show_rows(ui, ROW, visible.len(), |ui, rows| {
            for entry in &visible[rows] {
                let is_active = Some(&*entry.path) == active;
                wish = ui.push_id(&entry.path, |ui| self.show_entry(ui, entry, is_active)).inner.or(wish.take());
            }
        });
        wish
    }

    fn show_entry(&mut self, ui: &mut Ui, entry: &Entry, is_active: bool) -> Option<Action> {
        let (name, is_folder) = (paths::file_name(&entry.path), entry.kind == FileKind::Folder);
        let folder = if is_folder { &entry.path } else { entry.path.parent().unwrap_or(&entry.path) };
        let (is_expanded, place) = (self.expanded.contains(&entry.path), paths::file_name(folder));
        let icon = match entry.kind {
            FileKind::Folder => Icon::Folder,
            FileKind::Solution | FileKind::Project => Icon::Box,
            FileKind::Xaml => Icon::CodeXml,
            FileKind::Code => Icon::Braces,
            FileKind::Picture => Icon::Image,
            FileKind::Art => Icon::PenTool,
            FileKind::Font => Icon::Type,
        };
        let mut row = TreeRow::new(&name).icon(icon).selected(is_active);
        row = if self.filter.is_empty() {
            row.nested(entry.depth, is_folder.then_some(is_expanded))
        } else {
            row.detail(&place)
        };
        row = match entry.kind {
            FileKind::Xaml => row.icon_color(Palette::of(ui).accent),
            kind => row.weak(!matches!(kind, FileKind::Folder | FileKind::Picture | FileKind::Art)),
        };
        let row = row.show(ui);
        let mut wish = None;
        match entry.kind {
            FileKind::Folder if (row.toggled || row.response.clicked()) && !self.expanded.remove(&entry.path) => {
                self.expanded.insert(entry.path.clone());
            }
            FileKind::Xaml if row.response.clicked() => wish = Some(Action::Open(entry.path.clone())),
            FileKind::Code | FileKind::Project if row.response.double_clicked() => {
                wish = Some(Action::Open(entry.path.clone()))
            }
            FileKind::Picture => offer_picture(&row.response, &entry.path),
            _ => {}
        }
        row.response.context_menu(|ui| wish = menu(ui, &entry.path, folder));
        wish
    }
}

fn menu(ui: &mut Ui, path: &Path, folder: &Path) -> Option<Action> {
    let new = ui.add(MenuItem::new("New Item…").icon(Icon::FilePlus)).clicked().then(|| Action::NewItem(folder.into()));
    let add = ui.add(MenuItem::new("Add Existing Item…")).clicked().then(|| Action::AddExisting(folder.into()));
    menu_separator(ui);
    if ui.add(MenuItem::new("Copy Path")).clicked() {
        ui.copy_text(path.display().to_string());
    }
    new.or(add)
}

pub fn show_project(tree: &mut ProjectTree, session: &Session, actions: &mut Actions, ui: &mut Ui) {
    let Some(workspace) = &session.workspace else {
        empty_state(
            ui,
            Icon::FolderOpen,
            "No project is open",
            "Open a folder, a project or a solution to see its files.",
        );
        if ui.vertical_centered(|ui| ui.add(Chip::new("Open Folder…")).clicked()).inner {
            actions.ask(Command::OpenFolder);
        }
        return;
    };
    if let Some(action) = tree.show(ui, workspace, session.documents.active().and_then(|file| file.path())) {
        actions.ask(action);
    }
}
