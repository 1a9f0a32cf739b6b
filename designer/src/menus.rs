//! Menu rows made from the command table.

use egui::Ui;
use xamlet_widgets::{MenuItem, menu_separator, submenu};

use crate::action::Actions;
use crate::availability::is_enabled;
use crate::command::{Command, Edit, Entry, Menu, table};
use crate::session::Session;

/// `checked` is for a switch.
pub fn show_row(
    session: &Session,
    actions: &mut Actions,
    ui: &mut Ui,
    entry: &Entry,
    name: &str,
    checked: Option<bool>,
) {
    let shortcut = entry.shortcut(ui);
    let mut item = MenuItem::new(name).shortcut(&shortcut).icon(entry.icon);
    if let Some(checked) = checked {
        item = item.checked(checked);
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    if ui.add_enabled(is_enabled(session, &entry.command), item).clicked() {
        actions.ask(entry.command.clone());
    }
}

/// Rows for a context menu, with a line between the groups.
pub fn show_commands(session: &Session, actions: &mut Actions, ui: &mut Ui, groups: &[&[Command]]) {
    for (index, group) in groups.iter().enumerate() {
        if index > 0 {
            menu_separator(ui);
        }
        for entry in group.iter().filter_map(Entry::of) {
            let is_vague = entry.submenu == Some("Go To");
            show_row(
                session,
                actions,
                ui,
                entry,
                &if is_vague { format!("Go to {}", entry.name) } else { entry.name.into() },
                None,
            );
        }
    }
}

/// The context menu of the selection: the clipboard, and those rows of the Object menu that apply.
pub fn show_object_menu(session: &Session, ui: &mut Ui) -> Option<Command> {
    let (document, mut chosen) = (session.document()?, None);
    let mut row = |ui: &mut Ui, entry: &Entry, applies: bool| {
        let shortcut = entry.shortcut(ui);
        if ui.add_enabled(applies, MenuItem::new(entry.name).shortcut(&shortcut).icon(entry.icon)).clicked() {
            chosen = Some(entry.command.clone());
        }
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    for edit in [Edit::Cut, Edit::Copy, Edit::Paste, Edit::Duplicate, Edit::Delete] {
        row(ui, Entry::of(&Command::Edit(edit))?, edit.on_artboard().is_enabled(document));
    }
    let entries: Vec<&Entry> = table().iter().filter(|entry| entry.menu == Menu::Object).collect();
    let mut needs_line = true;
    for run in entries.chunk_by(|a, b| a.submenu.is_some() && a.submenu == b.submenu) {
        needs_line |= run[0].starts_group;
        if !run.iter().any(|entry| is_enabled(session, &entry.command)) {
            continue;
        }
        if std::mem::take(&mut needs_line) {
            menu_separator(ui);
        }
        let mut rows = |ui: &mut Ui| run.iter().for_each(|entry| row(ui, entry, is_enabled(session, &entry.command)));
        match run[0].submenu {
            Some(name) => submenu(ui, name, rows),
            None => rows(ui),
        }
    }
    chosen
}
