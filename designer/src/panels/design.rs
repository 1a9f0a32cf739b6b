//! The wiring of the artboard, its tools, and the panels of objects and animation.

use std::path::Path;

use egui::{Context, Response, Ui};

use crate::chrome::Panel;
use crate::command::Edit;
use crate::{Action, Designer};

/// The state of the views that each file has for itself.
#[derive(Default)]
pub struct Views {}

/// Lets a row of the Project panel be dragged onto the artboard or into the text.
pub(super) fn offer_picture(_row: &Response, _path: &Path) {}

impl Designer {
    pub(crate) fn show_design(&mut self, ui: &mut Ui) {
        let area = ui.max_rect();
        let _views = self.documents.active().map(|file| &file.views);
        self.show_malformed_note(ui, area);
    }

    /// The strip at the left edge of the window.
    pub(crate) fn show_tools(&mut self, _ui: &mut Ui) {}

    pub(super) fn show_design_panel(&mut self, _ui: &mut Ui, _panel: Panel) {}

    /// What the status bar says when it has no message.
    pub(crate) fn hint(&self) -> String {
        String::new()
    }

    /// Cut, Copy, Duplicate, Delete and Select All. Paste arrives as an event.
    pub(crate) fn edit_design(&mut self, _edit: Edit) {}

    pub(crate) fn read_clipboard_keys(&mut self, _ctx: &Context) {}

    pub(crate) fn drop_into_text(&mut self, _text: &Response) {}

    /// A file from another program.
    pub(crate) fn drop_file(&mut self, path: &Path) {
        self.ask(Action::Open(path.to_owned()));
    }
}
