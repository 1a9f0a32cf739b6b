//! The bar at the top of the window.

use egui::{Align, Layout, Popup, Rect, RichText, Ui, UiBuilder, vec2};
use xamlet_widgets::metrics::{INSET, ROW};
use xamlet_widgets::{Chip, Icon, MenuItem, Palette, Segment, menu_separator, segmented, strong_font, submenu};

use crate::action::{Action, Actions};
use crate::availability::{Switches, is_enabled};
use crate::command::{Command, Entry, Menu, table};
use crate::menus::show_row;
use crate::session::Session;
use crate::settings::ViewMode;

pub struct MenuBar<'a> {
    pub session: &'a Session,
    pub switches: Switches<'a>,
    pub actions: &'a mut Actions,
}

impl MenuBar<'_> {
    pub fn show(&mut self, ui: &mut Ui) {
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
        if let Some(view) = segmented(&mut right, Some(self.switches.settings.view), &views, None) {
            self.actions.ask(Command::View(view));
        }

        let is_running = self.switches.file.is_some_and(|file| file.views.artboard.preview().is_some());
        let run = Chip::new("Preview").icon(Icon::Play).flat().selected(is_running);
        if right
            .add_enabled(is_enabled(self.session, &Command::Preview), run)
            .on_hover_text("Run the screen in place (F5)")
            .clicked()
        {
            self.actions.ask(Command::Preview);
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
                self.actions.ask(Command::Palette);
            }
        }
    }

    fn show_menu(&mut self, ui: &mut Ui, menu: Menu) {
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
                ui.add_enabled_ui(!self.session.last().recent.is_empty(), |ui| {
                    submenu(ui, "Open Recent", |ui| self.show_recent(ui))
                });
            }
        }
    }

    fn show_entry(&mut self, ui: &mut Ui, entry: &Entry) {
        let document = self.session.document();
        let step = match entry.command {
            Command::Undo => document.and_then(|document| document.undo_label()),
            Command::Redo => document.and_then(|document| document.redo_label()),
            _ => None,
        };
        let name = step.map_or(entry.name.to_owned(), |step| format!("{} {step}", entry.name));
        show_row(self.session, self.actions, ui, entry, &name, self.switches.is_checked(&entry.command));
    }

    fn show_recent(&mut self, ui: &mut Ui) {
        for path in self.session.last().recent.clone() {
            let folder = path.parent().map(crate::paths::file_name).unwrap_or_default();
            if ui.add(MenuItem::new(&crate::paths::file_name(&path)).shortcut(&folder)).clicked() {
                self.actions.ask(Action::Open(path));
            }
        }
    }
}
