//! The wiring of the artboard, its tools, and the panels of objects and animation.

mod commands;
mod drops;
mod scopes;

use egui::Ui;
use xamlet_canvas::{Artboard, AssetsPanel, Host, ObjectTree, Tools};
use xamlet_editing::{Document, Request};
use xamlet_timeline::{StatesPanel, Timeline, TriggersPanel};

pub(super) use self::drops::offer_picture;
use crate::chrome::Panel;
use crate::keyboard::Place;
use crate::settings::ViewMode;
use crate::{Action, Designer};

/// The state of the views that each file has for itself.
#[derive(Default)]
pub struct Views {
    pub artboard: Artboard,
    pub objects: ObjectTree,
    pub timeline: Timeline,
    states: StatesPanel,
    triggers: TriggersPanel,
}

/// The state of the design views that serve every file.
#[derive(Default)]
pub(super) struct Toolbox {
    tools: Tools,
    assets: AssetsPanel,
}

impl Designer {
    /// Where the coordinates of the shown file's root land on screen.
    pub fn screen_from_root(&self) -> Option<kurbo::Affine> {
        self.documents.active().map(|file| file.views.artboard.screen_from_root())
    }

    /// Lends out the active file's views, so that they can read the rest of the window, and applies what they ask.
    fn with_views(&mut self, show: impl FnOnce(&Self, &Document, &mut Views, &mut Toolbox) -> Vec<Request>) {
        let Some(mut views) = self.documents.active_mut().map(|file| std::mem::take(&mut file.views)) else { return };
        let mut toolbox = std::mem::take(&mut self.panels.toolbox);
        toolbox.tools.settings.clone_from(&self.settings.artboard);
        let requests = self.document().map(|document| show(self, document, &mut views, &mut toolbox));
        self.settings.artboard.clone_from(&toolbox.tools.settings);
        self.panels.toolbox = toolbox;
        if let Some(file) = self.documents.active_mut() {
            file.views = views;
        }
        self.request(requests.unwrap_or_default());
    }

    pub(crate) fn show_design(&mut self, ui: &mut Ui) {
        let (area, mut chosen) = (ui.max_rect(), None);
        self.with_views(|designer, document, views, toolbox| {
            let menu = &mut |ui: &mut Ui| chosen = designer.show_object_menu(ui);
            let host = Host { dragged: drops::dragged_asset(ui), menu };
            views.artboard.show(ui, document, &mut toolbox.tools, host)
        });
        chosen.into_iter().for_each(|command| self.ask(command));
        if let Some(control) = self.documents.active_mut().and_then(|file| file.views.artboard.take_opened_control()) {
            self.ask(Action::Open(control));
        }
        self.show_why_edits_wait(ui, area);
        if let Some(screen_from_root) = self.screen_from_root() {
            self.take_field_drop(ui, area, screen_from_root);
        }
    }

    /// False while the artboard shows a stretched picture in place of one painted for its zoom.
    pub fn is_artboard_sharp(&self) -> bool {
        self.documents.active().is_none_or(|file| file.views.artboard.is_sharp())
    }

    /// The shown file as it runs, during a preview.
    pub fn preview(&self) -> Option<&xamlet_engine::Preview> {
        self.documents.active()?.views.artboard.preview()
    }

    pub(crate) fn toggle_preview(&mut self) {
        self.reveal_artboard();
        if let Some(file) = self.documents.active_mut() {
            file.views.artboard.toggle_preview(&file.document);
        }
    }

    pub(crate) fn reveal_artboard(&mut self) {
        self.keyboard.send_to(&self.ctx, Place::Artboard);
        if self.settings.view == ViewMode::Xaml {
            self.settings.view = ViewMode::Split;
        }
    }

    /// Playback goes on whichever panels are in front.
    pub(crate) fn advance_animation(&mut self) {
        self.with_views(|designer, document, views, _| {
            let mut requests = views.timeline.tick(&designer.ctx, document);
            requests.extend(views.states.tick(&designer.ctx, document));
            requests
        });
    }

    /// The strip at the left edge of the window.
    pub(crate) fn show_tools(&mut self, ui: &mut Ui) {
        if self.settings.view == ViewMode::Xaml {
            ui.disable();
        } else if ui.rect_contains_pointer(ui.max_rect()) && ui.input(|input| input.pointer.any_click()) {
            self.reveal_artboard();
        }
        self.with_views(|_, document, _, toolbox| toolbox.tools.show(ui, document));
    }

    pub(super) fn show_design_panel(&mut self, ui: &mut Ui, panel: Panel) {
        let (file, mut chosen) = (self.documents.active_id(), None);
        self.with_views(|designer, document, views, toolbox| {
            let show = |ui: &mut Ui| match panel {
                Panel::Objects => views.objects.show(ui, document, &mut |ui| chosen = designer.show_object_menu(ui)),
                Panel::Assets => {
                    let entries = designer.workspace.iter().flat_map(|workspace| &workspace.entries);
                    toolbox.assets.show(ui, document, &mut toolbox.tools, entries.map(|entry| entry.path.as_path()))
                }
                Panel::States => views.states.show(ui, document),
                Panel::Triggers => views.triggers.show(ui, document),
                _ => views.timeline.show(ui, document, xamlet_canvas::icon_of),
            };
            let mut requests = ui.push_id(file, show).inner;
            if panel == Panel::Timeline && designer.keyboard.rests_on(ui, Place::Panel(panel)) {
                requests.extend(views.timeline.follow_keys(ui, document));
            }
            requests
        });
        chosen.into_iter().for_each(|command| self.ask(command));
    }

    /// What the status bar says when it has no message.
    pub(crate) fn hint(&self) -> String {
        let file = self.documents.active().filter(|_| self.settings.view != ViewMode::Xaml);
        file.map(|file| file.views.timeline.shown_hint().unwrap_or(file.views.artboard.hint()).to_owned())
            .unwrap_or_default()
    }
}
