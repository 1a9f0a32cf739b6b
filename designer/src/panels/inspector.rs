//! The wiring of the inspector's panels, whose requests may reach other files.

use egui::Ui;
use xamlet_editing::{Outcome, Refusal, Request};
use xamlet_engine::{Dialect, Event, FileId, Origin};
use xamlet_project::code_behind::{self, Handler};
use xamlet_project::{FileKind, Platform, ProjectFile};
use xamlet_property_grid::{self as grid, FileEdit, ProjectFiles};
use xamlet_syntax::{Element, Tree};

use crate::chrome::Panel;
use crate::dialogs::{Dialog, WouldBreak};
use crate::{Action, Designer, paths};

impl Designer {
    pub(super) fn show_inspector(&mut self, ui: &mut Ui, panel: Panel) {
        let Some(file) = self.documents.active() else { return };
        let listed = |kind| self.workspace.iter().flat_map(|workspace| workspace.files(kind)).collect();
        let files = ProjectFiles { pictures: listed(FileKind::Picture), xaml: listed(FileKind::Xaml) };
        let show = |ui: &mut Ui| match panel {
            Panel::Events => grid::show_events(ui, &file.document, code_behind::check_identifier),
            Panel::Resources => self.panels.resources.show(ui, &file.document, &files),
            _ => self.panels.inspector.show(ui, &file.document, &files),
        };
        for action in ui.push_id(file.id, show).inner {
            ui.request_repaint();
            if let Err(refusal) = self.follow_inspector(action) {
                self.warn(refusal);
            }
        }
    }

    fn follow_inspector(&mut self, action: grid::Action) -> Outcome {
        match action {
            grid::Action::Request(request) => self.request([request]),
            grid::Action::RequestIn(path, request) => {
                let id = self.load(&path).map_err(|error| Refusal(error.to_string()))?;
                self.documents.get_mut(id).map_or(Ok(()), |file| file.handle(request))?;
            }
            grid::Action::Together(edits) => self.apply_to_files(edits)?,
            grid::Action::GoTo(origin) => self.go_to_origin(origin),
            grid::Action::Handler { event, name, opens: true } => self.go_to_handler(event, name),
            grid::Action::Handler { event, name, opens: false } => self.ensure_handler(event, &name, false),
            grid::Action::FindUses(key) => self.find_uses(&key),
            grid::Action::RenameResource { from, to } => self.rename_resource(&from, &to)?,
            grid::Action::DeleteResource { key, edit } => self.delete_resource(key, edit)?,
            grid::Action::Refused(reason) => return Err(Refusal(reason)),
        }
        Ok(())
    }

    /// Other files get tabs, and stay unsaved until the user saves them.
    pub(crate) fn apply_to_files(&mut self, edits: Vec<FileEdit>) -> Outcome {
        self.apply_to_files_guarded(edits, true)
    }

    pub(super) fn apply_to_files_guarded(&mut self, edits: Vec<FileEdit>, is_guarded: bool) -> Outcome {
        let (mut resolved, mut others) = (Vec::new(), Vec::new());
        for FileEdit { path, operation } in edits {
            let id =
                path.as_deref().map(|path| self.load(path)).transpose().map_err(|error| Refusal(error.to_string()))?;
            others.extend(path.filter(|_| id != self.documents.active_id()).as_deref().map(paths::file_name));
            resolved.extend(id.or(self.documents.active_id()).map(|id| (id, operation)));
        }
        let breakages = self.documents.apply_together(&resolved, is_guarded)?;
        if !breakages.is_empty() {
            self.dialogs.push(Dialog::WouldBreak(WouldBreak::Together(resolved, breakages)));
        } else if !others.is_empty() {
            self.inform(format!("Also changed {}, which Save will save too.", others.join(", ")));
        }
        Ok(())
    }

    pub(crate) fn go_to_origin(&mut self, origin: Origin) {
        let Some(document) = self.document() else { return };
        let place = |element: Element| element.directive("Key").map_or(element.name_span(), |key| key.value_span());
        let scene = document.scene();
        let action = match scene.file_path(origin.file) {
            _ if origin.file == FileId::MAIN => document.tree().get(origin.node).map(place).map(Action::ShowText),
            // The scene's identities for another file are those of a fresh reading.
            Some(path) => (self.text_of(path).and_then(|text| Tree::parse(text).ok()))
                .and_then(|tree| tree.get(origin.node).map(place))
                .map(|span| Action::ShowTextOf(Some(path.to_owned()), span)),
            None => None,
        };
        match action {
            Some(action) => self.ask(action),
            None => self.inform("That is a part of the platform, and has no file"),
        }
    }

    /// Changes nothing: a method that is missing is only offered.
    pub(crate) fn go_to_handler(&mut self, event: &'static Event, name: String) {
        let Some(file) = self.documents.active() else { return };
        let class = file.document.tree().root().directive("Class").map(|class| class.value().into_owned());
        let Some((path, class)) = file.path().filter(|path| code_behind::file_of(path).is_some()).zip(class) else {
            return self.warn(format!("{name} was not found: this file has no code-behind"));
        };
        match code_behind::find_handler(path, &class, &name) {
            Some(location) => self.open_code(&location.path, location.line),
            None => self.dialogs.push(Dialog::MissingHandler { event, name }),
        }
    }

    pub(crate) fn ensure_handler(&mut self, event: &Event, name: &str, opens: bool) {
        let Some(file) = self.documents.active_mut() else { return };
        let _ = file.handle(Request::Commit);
        let class = file.document.tree().root().directive("Class").map(|class| class.value().into_owned());
        let Some((path, class)) = file.path().zip(class) else {
            return self.warn(format!("{name} was not added: this file has no code-behind"));
        };
        let platform = match (ProjectFile::of(path).ok().flatten().map(|project| project.platform()), file.dialect()) {
            (Some(platform @ (Platform::Uwp | Platform::WinUi)), _) => platform,
            (_, Dialect::WinUi) => Platform::WinUi,
            (_, Dialect::Silverlight) => Platform::Silverlight,
            (_, Dialect::Wpf) => Platform::Wpf,
        };
        match code_behind::ensure_handler(
            path,
            &Handler { class: &class, name, arguments: &platform.event_arguments(event.arguments) },
        ) {
            Ok(location) if opens => self.open_code(&location.path, location.line),
            Ok(location) => {
                self.inform(format!("{name} is at line {} of {}", location.line, paths::file_name(&location.path)))
            }
            Err(error) => self.warn(format!("{name} was not added. {error}")),
        }
    }
}
