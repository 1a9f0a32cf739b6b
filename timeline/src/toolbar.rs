//! The bar over the timeline: the storyboard, recording, the transport and the views.

use egui::{Align, Layout, Popup, Ui};
use xamlet_editing::{Document, Request, Stage};
use xamlet_widgets::metrics::INSET;
use xamlet_widgets::{
    Chip, Dropdown, Icon, IconButton, MenuItem, Palette, Segment, TextField, menu_separator, segmented, submenu,
    toolbar,
};

use crate::time::{Snap, clock_text, parse_time};
use crate::{Command, Timeline};

/// A narrower bar has icons in place of words.
const ROOMY: f32 = 900.0;

impl Timeline {
    pub(crate) fn show_toolbar(&mut self, ui: &mut Ui, document: &Document, requests: &mut Vec<Request>) {
        let (is_roomy, mut chosen) = (ui.available_width() > ROOMY, None);
        toolbar(ui, |ui| {
            self.show_picker(ui, document, if is_roomy { 168.0 } else { 112.0 }, requests);
            self.button(ui, document, Command::New, &mut chosen);
            if document.stage() == Stage::Base {
                return;
            }
            let more = ui.add(IconButton::new(Icon::Ellipsis, "Storyboard commands"));
            Popup::menu(&more).show(|ui| {
                self.items(ui, document, &Command::MENU[0][1..], &mut chosen);
                menu_separator(ui);
                submenu(ui, "Snapping", |ui| self.list_rates(ui));
                let node = document.storyboard().and_then(|storyboard| storyboard.object.node());
                if ui.add_enabled(node.is_some(), MenuItem::new("Show in Properties")).clicked() {
                    requests.push(Request::Select(node.into_iter().collect()));
                }
            });
            self.button(ui, document, Command::Close, &mut chosen);
            ui.add_space(INSET);
            self.chip(ui, document, Command::Record, is_roomy.then_some("Record"), &mut chosen);
            self.chip(ui, document, Command::Keyframe, is_roomy.then_some("Keyframe"), &mut chosen);
            ui.add_space(INSET);
            for &command in Command::MENU[2][1..3].iter().chain(&[Command::Play]).chain(&Command::MENU[2][3..]) {
                self.button(ui, document, command, &mut chosen);
            }
            let playhead =
                if self.is_playing() { (document.playhead() * 100.0).round() / 100.0 } else { document.playhead() };
            if let (_, Some(time)) =
                TextField::new("Playhead", &clock_text(playhead)).width(72.0).show_parsed(ui, parse_time)
            {
                requests.extend(self.seek(time));
            }
            // What does not fit is in the menus too.
            if ui.available_width() > 260.0 {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| self.show_views(ui, document, &mut chosen));
            }
        });
        requests.extend(chosen.into_iter().flat_map(|command| self.run(command, ui, document)));
    }

    fn list_rates(&mut self, ui: &mut Ui) {
        for snap in Snap::ALL {
            if ui.add(MenuItem::new(&snap.label()).checked(snap == self.snap)).clicked() {
                self.snap = snap;
            }
        }
    }

    fn show_views(&mut self, ui: &mut Ui, document: &Document, chosen: &mut Option<Command>) {
        Dropdown::new("Snapping rate", &self.snap.label()).width(100.0).show(ui, |ui| self.list_rates(ui));
        let views = [Segment::text(false, "Keys"), Segment::text(true, "Curves")];
        self.shows_curves = segmented(ui, Some(self.shows_curves), &views, None).unwrap_or(self.shows_curves);
        self.button(ui, document, Command::OnionSkins, chosen);
        self.button(ui, document, Command::Trail, chosen);
    }

    fn button(&self, ui: &mut Ui, document: &Document, command: Command, chosen: &mut Option<Command>) {
        let (icon, name) = match command {
            Command::Play if self.is_playing() => (Icon::Pause, "Pause"),
            Command::Play => (Icon::Play, "Play"),
            _ => (command.icon().unwrap_or(Icon::Dot), command.label()),
        };
        let shortcut = shortcut_text(ui, command);
        let mut button = IconButton::new(icon, name).shortcut(&shortcut);
        if let Some(is_on) = self.is_checked(command, document) {
            button = button.selected(is_on);
        }
        button = match command {
            Command::Play => button.filled(),
            Command::Record if document.is_recording() => button.color(Palette::of(ui).record),
            _ => button,
        };
        if ui.add_enabled(self.is_enabled(command, document), button).clicked() {
            *chosen = Some(command);
        }
    }

    fn chip(
        &self,
        ui: &mut Ui,
        document: &Document,
        command: Command,
        text: Option<&str>,
        chosen: &mut Option<Command>,
    ) {
        let Some((text, icon)) = text.zip(command.icon()) else { return self.button(ui, document, command, chosen) };
        let is_on = self.is_checked(command, document) == Some(true);
        let chip = Chip::new(text).icon(icon).color(if is_on { Palette::of(ui).record } else { Palette::of(ui).text });
        let tip = match command {
            Command::Record => "While this is on, any change makes a key frame at the playhead",
            _ => "Pins the selection's present values at the playhead",
        };
        let tip = format!("{tip} ({})", shortcut_text(ui, command));
        if ui.add_enabled(self.is_enabled(command, document), chip).on_hover_text(tip).clicked() {
            *chosen = Some(command);
        }
    }

    /// Rows of a menu.
    pub(crate) fn items(&self, ui: &mut Ui, document: &Document, commands: &[Command], chosen: &mut Option<Command>) {
        ui.spacing_mut().item_spacing.y = 0.0;
        for &command in commands {
            let shortcut = shortcut_text(ui, command);
            if ui
                .add_enabled(self.is_enabled(command, document), MenuItem::new(command.label()).shortcut(&shortcut))
                .clicked()
            {
                *chosen = Some(command);
            }
        }
    }
}

fn shortcut_text(ui: &Ui, command: Command) -> String {
    command.shortcut().map(|shortcut| ui.format_shortcut(&shortcut)).unwrap_or_default()
}
