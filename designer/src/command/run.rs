//! What each command does, and when it can.

use xamlet_code_view::Command as Text;
use xamlet_editing::Request;
use xamlet_project::code_behind;

use super::{Command, Edit};
use crate::dialogs::{Closing, Dialog, ExtractStyle, MakeControl, NewItem, NewProject, Purpose, Search};
use crate::documents::{DataSource, OpenFile};
use crate::keyboard::Place;
use crate::settings::ViewMode;
use crate::{Action, Designer};

impl Designer {
    pub(crate) fn is_enabled(&self, command: &Command) -> bool {
        let file = self.documents.active();
        match command {
            Command::NewItem | Command::AddExisting => self.workspace.is_some(),
            Command::ExtractStyle | Command::MakeControl => {
                self.document().is_some_and(|document| document.primary().is_some_and(|it| it.parent().is_some()))
            }
            Command::MakeUpData | Command::OpenData => file.is_some(),
            Command::SaveData => file.is_some_and(|file| matches!(file.screen.data, Some(DataSource::MadeUp(_)))),
            Command::RemoveData => file.is_some_and(|file| file.screen.data.is_some()),
            Command::Dictionaries => self.document().is_some_and(|it| it.scene().project_folder().is_some()),
            Command::DarkDocument => {
                file.is_some_and(|file| file.screen.is_dark || file.document.scene().follows_theme())
            }
            Command::Timeline(command) => {
                file.is_some_and(|file| file.views.timeline.is_enabled(*command, &file.document))
            }
            Command::Canvas(command) => self.is_canvas_enabled(*command),
            Command::Export | Command::Preview => file.is_some_and(|file| file.was_ever_well_formed),
            Command::EditCurrent(facet) => self.facet_origin(*facet).is_some_and(|origin| !origin.file.is_theme()),
            Command::Restyle { facet, empty: false } => self.facet_origin(*facet).is_some(),
            Command::Restyle { facet, empty: true } => self.control_with(*facet).is_some(),
            Command::LeaveScope => self.document().is_some_and(|document| !document.scopes().is_empty()),
            Command::QuickOpen => self.workspace.is_some() || file.is_some(),
            Command::SaveAll => self.documents.iter().any(OpenFile::is_dirty),
            Command::CloseAll | Command::NextTab | Command::PreviousTab => self.documents.iter().next().is_some(),
            Command::CloseOthers => self.documents.iter().any(|other| Some(other.id) != self.documents.active_id()),
            Command::Undo => {
                file.is_some_and(|file| file.document.undo_label().is_some() || file.document.in_gesture())
            }
            Command::Redo => file.is_some_and(|file| file.document.redo_label().is_some()),
            Command::ViewCode => file.and_then(OpenFile::path).and_then(code_behind::file_of).is_some(),
            Command::NextProblem => file.is_some_and(|file| !file.problems.list().is_empty()),
            Command::Save | Command::SaveAs | Command::Close | Command::Edit(_) | Command::Text(_) => file.is_some(),
            _ => true,
        }
    }

    /// `None` for a command that is not a switch.
    pub(crate) fn is_checked(&self, command: &Command) -> Option<bool> {
        Some(match command {
            Command::View(view) => self.settings.view == *view,
            Command::SplitSideBySide => self.settings.split.side_by_side,
            Command::SwapSplit => self.settings.split.text_first,
            Command::Timeline(command) => {
                return self
                    .documents
                    .active()
                    .and_then(|file| file.views.timeline.is_checked(*command, &file.document));
            }
            Command::Canvas(command) => return self.is_canvas_checked(*command),
            Command::WordWrap => self.settings.word_wrap,
            Command::DarkDocument => self.documents.active().is_some_and(|file| file.screen.is_dark),
            Command::UseLayout(layout) => self.last.docks.layout == *layout,
            Command::Theme(theme) => self.settings.theme == *theme,
            _ => return None,
        })
    }

    pub(crate) fn run(&mut self, command: Command) {
        let (active, all) = (self.documents.active_id(), self.documents.ids());
        match command {
            Command::Import => self.pick_file(Purpose::Import),
            Command::Export => self.ask_export(),
            Command::Preview => self.toggle_preview(),
            Command::EditCurrent(facet) => self.edit_current(facet),
            Command::Restyle { facet, empty } => self.restyle(facet, empty),
            Command::LeaveScope => {
                self.request(self.document().map(|document| Request::Leave(document.scopes().len().saturating_sub(1))))
            }
            Command::NewFile => self.new_file(),
            Command::NewProject => {
                let beside =
                    self.workspace.as_ref().and_then(|workspace| workspace.root.parent()).map(ToOwned::to_owned);
                self.dialogs
                    .push(Dialog::NewProject(NewProject::new(&beside.unwrap_or_else(|| self.current_folder()))));
            }
            Command::NewItem => self.dialogs.push(Dialog::NewItem(NewItem::new(self.current_folder()))),
            Command::AddExisting => self.pick_file(Purpose::AddExisting { folder: self.current_folder() }),
            Command::Open => self.pick_file(Purpose::Open),
            Command::OpenFolder => self.pick_file(Purpose::OpenFolder),
            Command::QuickOpen => self.dialogs.push(Dialog::Search(Search::files(self))),
            Command::Save => _ = active.map(|id| self.save_with_partners(id)),
            Command::SaveAs => _ = active.map(|file| self.pick_file(Purpose::SaveAs { file, then: None })),
            Command::SaveAll => _ = self.save_all(&all, None),
            Command::Close => self.ask(Action::Close(active.into_iter().collect())),
            Command::CloseOthers => self.ask(Action::Close(all.into_iter().filter(|id| Some(*id) != active).collect())),
            Command::CloseAll => self.ask(Action::Close(all)),
            Command::Quit => self.close(Closing { files: all, then_quit: true }),
            Command::NextTab => self.documents.cycle(1),
            Command::PreviousTab => self.documents.cycle(-1),
            Command::Undo => self.step_history(true),
            Command::Redo => self.step_history(false),
            Command::Edit(Edit::Paste) => {
                // The clipboard's text arrives as a key does.
                if self.edits_text() {
                    self.reveal_text();
                } else if !self.edits_key_frames() {
                    self.reveal_artboard();
                }
                self.ctx.send_viewport_cmd(egui::ViewportCommand::RequestPaste);
            }
            Command::Edit(edit) if !self.edits_text() => self.edit_design(edit),
            Command::Edit(Edit::Cut) => self.edit_text(Text::Cut),
            Command::Edit(Edit::Copy) => self.edit_text(Text::Copy),
            Command::Edit(Edit::Duplicate) => self.edit_text(Text::DuplicateLines),
            Command::Edit(Edit::Delete) => self.edit_text(Text::Delete),
            Command::Edit(Edit::SelectAll) => self.edit_text(Text::SelectAll),
            Command::Text(command) => self.edit_text(command),
            Command::Timeline(command) => self.run_on_timeline(command),
            Command::Canvas(command) => self.run_on_canvas(command),
            Command::ViewCode => {
                if let Some((code, _)) = self.documents.active().and_then(OpenFile::path).and_then(code_behind::file_of)
                {
                    self.open_code(&code, 1);
                }
            }
            Command::ExtractStyle => match self.document().map(ExtractStyle::of).transpose() {
                Ok(form) => self.dialogs.extend(form.map(Dialog::ExtractStyle)),
                Err(refusal) => self.warn(refusal),
            },
            Command::MakeControl => self.dialogs.extend(self.document().map(MakeControl::of).map(Dialog::MakeControl)),
            Command::MakeUpData => self.make_up_data(),
            Command::OpenData => self.pick_file(Purpose::OpenData),
            Command::SaveData => self.pick_file(Purpose::SaveData),
            Command::RemoveData => self.change_screen(|screen| screen.data = None),
            Command::DarkDocument => self.change_screen(|screen| screen.is_dark ^= true),
            Command::Dictionaries => {
                let project = self.document().and_then(|it| it.scene().project_folder()).map(ToOwned::to_owned);
                self.dialogs.extend(project.map(Dialog::Dictionaries));
            }
            Command::View(view) => self.set_view(view),
            Command::SwitchView => self.set_view(match self.settings.view {
                ViewMode::Design => ViewMode::Split,
                ViewMode::Split => ViewMode::Xaml,
                ViewMode::Xaml => ViewMode::Design,
            }),
            Command::SwitchSide if self.keyboard.place() == Place::Artboard => self.reveal_text(),
            Command::SwitchSide => self.reveal_artboard(),
            Command::SplitSideBySide => {
                (self.settings.view, self.settings.split.side_by_side) =
                    (ViewMode::Split, !self.settings.split.side_by_side)
            }
            Command::SwapSplit => {
                (self.settings.view, self.settings.split.text_first) =
                    (ViewMode::Split, !self.settings.split.text_first)
            }
            Command::WordWrap => self.settings.word_wrap ^= true,
            Command::Show(panel) => self.go_to_panel(panel),
            Command::UseLayout(layout) => self.last.docks.layout = layout,
            Command::ResetLayout => self.last.docks.reset(),
            Command::Theme(theme) => self.settings.theme = theme,
            Command::NextProblem => self.go_to_next_problem(),
            Command::Palette => self.dialogs.push(Dialog::Search(Search::commands(self))),
            Command::Settings => self.dialogs.push(Dialog::Settings),
            Command::Shortcuts => self.dialogs.push(Dialog::Shortcuts(String::new())),
            Command::Welcome => self.documents.activate(None),
            Command::About => self.dialogs.push(Dialog::About),
        }
    }

    /// Passes a panel's requests to the active document, and shows a refusal.
    pub(crate) fn request(&mut self, requests: impl IntoIterator<Item = Request>) {
        for request in requests {
            self.ctx.request_repaint();
            // What was said of the last edit would be read as being about this one.
            if matches!(request, Request::Apply(_) | Request::Undo | Request::Redo) {
                self.notice = None;
            }
            if let Some(Err(refusal)) = self.documents.active_mut().map(|file| file.handle(request)) {
                self.warn(refusal);
            }
        }
    }

    fn set_view(&mut self, view: ViewMode) {
        self.settings.view = view;
        match view {
            ViewMode::Design => self.reveal_artboard(),
            ViewMode::Xaml => self.reveal_text(),
            ViewMode::Split => {}
        }
    }

    fn edit_text(&mut self, command: Text) {
        self.reveal_text();
        if let Some(file) = self.documents.active_mut() {
            file.code.run(command);
        }
    }

    fn step_history(&mut self, is_undo: bool) {
        let Some(id) = self.documents.active_id() else { return };
        if let Err(refusal) = self.documents.step_history(id, is_undo) {
            self.warn(refusal);
        }
        if let Some(file) = self.documents.get_mut(id).filter(|_| self.keyboard.place() == Place::Text) {
            file.code.sync(&self.ctx, file.document.text(), file.document.revision());
            file.code.go_to_last_change();
        }
    }
}
