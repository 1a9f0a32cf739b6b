//! Modal dialogs. They stack: only the last one opened is shown.

mod dictionaries;
mod export;
mod extract;
mod file_picker;
mod import;
mod new;
mod palette;
mod preferences;
mod questions;
mod would_break;

use xamlet_project::recovery::Abandoned;

pub use self::export::Export;
pub use self::extract::{ExtractStyle, MakeControl};
pub use self::file_picker::{FilePicker, Purpose};
pub use self::new::{NewItem, NewProject};
pub use self::palette::{Choice, Search};
pub use self::questions::{Closing, Conflict};
pub use self::would_break::WouldBreak;
use crate::Designer;

pub enum Dialog {
    Error {
        title: String,
        text: String,
    },
    Unsaved(Closing),
    Conflict(Conflict),
    Recovery(Abandoned),
    MissingHandler {
        event: &'static xamlet_engine::Event,
        name: String,
    },
    Search(Search),
    File(FilePicker),
    NewProject(NewProject),
    NewItem(NewItem),
    ExtractStyle(ExtractStyle),
    MakeControl(MakeControl),
    /// Of the project in this folder.
    Dictionaries(std::path::PathBuf),
    UsedResource(crate::panels::UsedResource),
    WouldBreak(WouldBreak),
    Import(Box<import::Import>),
    Export(Export),
    Exporting(export::Exporting),
    Settings,
    Shortcuts(String),
    About,
}

impl Designer {
    pub(crate) fn report(&mut self, title: impl Into<String>, error: impl ToString) {
        self.dialogs.push(Dialog::Error { title: title.into(), text: error.to_string() });
    }

    pub(crate) fn show_dialog(&mut self, ctx: &egui::Context) {
        let Some(dialog) = self.dialogs.pop() else { return };
        let depth = self.dialogs.len();
        // Each gives its state back for as long as it stays open.
        let kept = match dialog {
            Dialog::Error { title, text } => {
                questions::show_error(ctx, &title, &text).then_some(Dialog::Error { title, text })
            }
            Dialog::Unsaved(closing) => self.show_unsaved(ctx, closing).map(Dialog::Unsaved),
            Dialog::Conflict(conflict) => self.show_conflict(ctx, conflict).map(Dialog::Conflict),
            Dialog::Recovery(abandoned) => self.show_recovery(ctx, abandoned).map(Dialog::Recovery),
            Dialog::MissingHandler { event, name } => {
                self.show_missing_handler(ctx, event, &name).then_some(Dialog::MissingHandler { event, name })
            }
            Dialog::Search(search) => self.show_search(ctx, search).map(Dialog::Search),
            Dialog::File(picker) => self.show_file_picker(ctx, picker).map(Dialog::File),
            Dialog::NewProject(form) => self.show_new_project(ctx, form).map(Dialog::NewProject),
            Dialog::NewItem(form) => self.show_new_item(ctx, form).map(Dialog::NewItem),
            Dialog::ExtractStyle(form) => self.show_extract_style(ctx, form).map(Dialog::ExtractStyle),
            Dialog::MakeControl(form) => self.show_make_control(ctx, form).map(Dialog::MakeControl),
            Dialog::Dictionaries(project) => self.show_dictionaries(ctx, project).map(Dialog::Dictionaries),
            Dialog::UsedResource(used) => self.show_used_resource(ctx, used).map(Dialog::UsedResource),
            Dialog::WouldBreak(held) => self.show_would_break(ctx, held).map(Dialog::WouldBreak),
            Dialog::Import(import) => self.show_import(ctx, import).map(Dialog::Import),
            Dialog::Export(export) => self.show_export(ctx, export).map(Dialog::Export),
            Dialog::Exporting(work) => self.show_exporting(ctx, work).map(Dialog::Exporting),
            Dialog::Settings => preferences::show_settings(ctx, &mut self.settings).then_some(Dialog::Settings),
            Dialog::Shortcuts(mut filter) => {
                preferences::show_shortcuts(ctx, &mut filter).then_some(Dialog::Shortcuts(filter))
            }
            Dialog::About => preferences::show_about(ctx).then_some(Dialog::About),
        };
        match kept {
            Some(dialog) => self.dialogs.insert(depth, dialog),
            None => ctx.request_repaint(),
        }
    }
}
