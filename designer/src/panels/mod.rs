//! The window's own panels, and the wiring of those that other crates provide.

mod data;
mod design;
mod inspector;
mod problems;
mod project;
mod resources;
mod welcome;

use egui::Ui;
use xamlet_property_grid::{Inspector, ResourcesPanel};
use xamlet_widgets::{Icon, empty_state};

pub use self::design::Views;
use self::design::offer_picture;
pub use self::problems::Problems;
pub use self::resources::UsedResource;
use crate::Designer;
use crate::chrome::Panel;
use crate::keyboard::Place;

/// The state of the panels that serve every file.
#[derive(Default)]
pub struct Panels {
    project: project::ProjectTree,
    thumbnails: welcome::Thumbnails,
    inspector: Inspector,
    data: data::DataPanel,
    resources: ResourcesPanel,
    toolbox: design::Toolbox,
}

impl Designer {
    pub(crate) fn go_to_panel(&mut self, panel: Panel) {
        self.last.docks.reveal(panel);
        self.keyboard.send_to(&self.ctx, Place::Panel(panel));
        if panel == Panel::Properties {
            self.panels.inspector.focus_search();
        }
    }

    pub(crate) fn show_panel(&mut self, ui: &mut Ui, panel: Panel) {
        match panel {
            Panel::Editor => self.show_editor(ui),
            Panel::Project => self.show_project(ui),
            _ if self.documents.active().is_none() => {
                empty_state(ui, Icon::File, "No file is open", "Open a file or a sample to start.")
            }
            Panel::Problems => self.show_problems(ui),
            Panel::Data => self.show_data(ui),
            Panel::Properties | Panel::Events | Panel::Resources => self.show_inspector(ui, panel),
            Panel::Objects | Panel::Assets | Panel::States | Panel::Triggers | Panel::Timeline => {
                self.show_design_panel(ui, panel)
            }
        }
    }
}
