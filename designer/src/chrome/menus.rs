//! The bar at the top of the window, and menu rows made from the command table.

use egui::{Align, Layout, Popup, Rect, RichText, Ui, UiBuilder, vec2};
use xamlet_widgets::metrics::{INSET, ROW};
use xamlet_widgets::{Chip, Icon, MenuItem, Palette, Segment, menu_separator, segmented, strong_font, submenu};

use crate::command::{Command, Entry, Menu, table};
use crate::settings::ViewMode;
use crate::{Action, Designer};

impl Designer {
    pub(crate) fn show_menu_bar(&mut self, ui: &mut Ui) {
        let bar = ui.max_rect();
        let row = |rect: Rect, layout| UiBuilder::new().max_rect(rect).layout(layout);
        let mut left = ui.new_child(row(bar, Layout::left_to_right(Align::Center)));
        left.spacing_mut().item_spacing.x = 2.0;
        left.add_space(4.0);
        left.label(RichText::new("Xamlet").font(strong_font(13.0)));
        left.add_space(INSET);
        let buttons = Menu::ALL.map(|menu| left.add(Chip::new(menu.name()).flat()));
        let is_open = |button| Popup::is_id_open(ui, Popup::default_response_id(button));
        let any_open = buttons.iter().any(is_open);
        for (menu, button) in Menu::ALL.into_iter().zip(&buttons) {
            if any_open && button.hovered() && !is_open(button) && !button.clicked() {
                Popup::open_id(ui, Popup::default_response_id(button));
            }
            Popup::menu(button).gap(4.0).show(|ui| self.show_menu(ui, menu));
        }

        let mut right = ui.new_child(row(bar, Layout::right_to_left(Align::Center)));
        let views = [(ViewMode::Design, "Design"), (ViewMode::Split, "Split"), (ViewMode::Xaml, "XAML")];
        let views = views.map(|(view, name)| Segment::text(view, name));
        if let Some(view) = segmented(&mut right, Some(self.settings.view), &views, None) {
            self.ask(Command::View(view));
        }

        let run = Chip::new("Preview").icon(Icon::Play).flat().selected(self.preview().is_some());
        if right
            .add_enabled(self.is_enabled(&Command::Preview), run)
            .on_hover_text("Run the screen in place (F5)")
            .clicked()
        {
            self.ask(Command::Preview);
        }

        let free = left.min_rect().right() + ROW..=right.min_rect().left() - ROW;
        let width = (free.end() - free.start()).min(300.0);
        if width > 200.0 {
            let x = (bar.center().x - width / 2.0).min(free.end() - width).max(*free.start());
            let place = Rect::from_min_size(egui::pos2(x, bar.center().y - ROW / 2.0), vec2(width, ROW));
            let keys = Entry::of(&Command::Palette).map(|entry| entry.shortcut(ui)).unwrap_or_default();
            let text = format!("Search commands   {keys}");
            let search = Chip::new(&text).icon(Icon::Search).color(Palette::of(ui).text_faint).width(width);
            if ui.place(place, search).clicked() {
                self.ask(Command::Palette);
            }
        }
    }

    pub(crate) fn show_menu(&mut self, ui: &mut Ui, menu: Menu) {
        let entries: Vec<&Entry> = table().iter().filter(|entry| entry.menu == menu).collect();
        for run in entries.chunk_by(|a, b| a.submenu.is_some() && a.submenu == b.submenu) {
            if run[0].starts_group {
                menu_separator(ui);
            }
            match run[0].submenu {
                Some(name) => submenu(ui, name, |ui| run.iter().for_each(|entry| self.show_entry(ui, entry))),
                None => self.show_entry(ui, run[0]),
            }
            if run[0].command == Command::OpenFolder {
                ui.add_enabled_ui(!self.last.recent.is_empty(), |ui| {
                    submenu(ui, "Open Recent", |ui| self.show_recent(ui))
                });
            }
        }
    }

    /// Rows for a context menu, with a line between the groups.
    pub(crate) fn show_commands(&mut self, ui: &mut Ui, groups: &[&[Command]]) {
        for (index, group) in groups.iter().enumerate() {
            if index > 0 {
                menu_separator(ui);
            }
            for entry in group.iter().filter_map(Entry::of) {
                let is_vague = entry.submenu == Some("Go To");
                self.show_named(ui, entry, &if is_vague { format!("Go to {}", entry.name) } else { entry.name.into() });
            }
        }
    }

    fn show_entry(&mut self, ui: &mut Ui, entry: &Entry) {
        let document = self.documents.active().map(|file| &file.document);
        let step = match entry.command {
            Command::Undo => document.and_then(|document| document.undo_label()),
            Command::Redo => document.and_then(|document| document.redo_label()),
            _ => None,
        };
        self.show_named(ui, entry, &step.map_or(entry.name.to_owned(), |step| format!("{} {step}", entry.name)));
    }

    fn show_named(&mut self, ui: &mut Ui, entry: &Entry, name: &str) {
        let shortcut = entry.shortcut(ui);
        let mut item = MenuItem::new(name).shortcut(&shortcut).icon(entry.icon);
        if let Some(checked) = self.is_checked(&entry.command) {
            item = item.checked(checked);
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        if ui.add_enabled(self.is_enabled(&entry.command), item).clicked() {
            self.ask(entry.command.clone());
        }
    }

    fn show_recent(&mut self, ui: &mut Ui) {
        for path in self.last.recent.clone() {
            let folder = path.parent().map(crate::paths::file_name).unwrap_or_default();
            if ui.add(MenuItem::new(&crate::paths::file_name(&path)).shortcut(&folder)).clicked() {
                self.ask(Action::Open(path));
            }
        }
    }
}
