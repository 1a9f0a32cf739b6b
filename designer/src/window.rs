//! The window's state, and one frame of it.

use std::path::{Path, PathBuf};

use egui::{Context, Frame, Margin, Ui, ViewportCommand};
use xamlet_editing::Document;
use xamlet_project::store::{self, Folders, Stored};
use xamlet_project::{FileKind, Workspace};
use xamlet_syntax::Span;
use xamlet_widgets::Palette;

use crate::chrome::Notice;
use crate::command::Command;
use crate::dialogs::{Closing, Conflict, Dialog};
use crate::documents::{DesignTime, Documents, Drafts, FileId, OpenFile, Outside};
use crate::keyboard::Keyboard;
use crate::panels::Panels;
use crate::settings::{LastState, Settings};
use crate::{fault, paths};

/// What a part of the window asks for. It is done once the frame has been drawn.
pub(crate) enum Action {
    Run(Command),
    Open(PathBuf),
    Close(Vec<FileId>),
    Compare(FileId),
    /// Selects a part of the active file's text.
    ShowText(Span),
    /// The same in any file.
    ShowTextOf(Option<PathBuf>, Span),
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Run(command)
    }
}

pub struct Designer {
    pub(crate) ctx: Context,
    pub(crate) settings: Settings,
    pub(crate) last: LastState,
    pub(crate) workspace: Option<Workspace>,
    pub(crate) documents: Documents,
    pub(crate) reading: crate::documents::Reading,
    pub(crate) drafts: Drafts,
    pub(crate) outside: Outside,
    pub(crate) panels: Panels,
    pub(crate) dialogs: Vec<Dialog>,
    pub(crate) notice: Option<Notice>,
    pub(crate) keyboard: Keyboard,
    pub(crate) is_quitting: bool,
    pub(crate) folders: Folders,
    actions: Vec<Action>,
    stored_settings: Settings,
    title: String,
}

impl Designer {
    /// Opens `path`, or else what was open last time, or else a sample.
    pub fn new(ctx: &Context, folders: Folders, path: Option<&Path>) -> Self {
        let mut troubles = Vec::new();
        let settings = read::<Settings>(&folders.config.join(Settings::FILE), &mut troubles).within_limits();
        let mut designer = Self {
            ctx: ctx.clone(),
            stored_settings: settings.clone(),
            settings,
            last: read(&folders.config.join(LastState::FILE), &mut troubles),
            workspace: None,
            documents: Documents::default(),
            reading: Default::default(),
            drafts: Drafts::default(),
            outside: Outside::new(ctx),
            panels: Panels::default(),
            dialogs: Vec::new(),
            notice: None,
            keyboard: Keyboard::new(ctx),
            is_quitting: false,
            folders: folders.clone(),
            actions: Vec::new(),
            title: String::new(),
        };
        designer.documents.design_time = read(&folders.config.join(DesignTime::FILE), &mut troubles);
        designer.apply_settings();
        match path {
            Some(path) => designer.open(path),
            None => designer.reopen(),
        }
        designer.start_recovery(&folders);
        troubles.into_iter().for_each(|trouble| designer.warn(trouble));
        designer
    }

    /// How long a frame waits for a file that is being opened, before the window goes on without it.
    pub fn set_patience(&mut self, patience: std::time::Duration) {
        self.reading.patience = patience;
    }

    /// The document that is shown.
    pub fn document(&self) -> Option<&Document> {
        self.documents.active().map(|file| &file.document)
    }

    fn reopen(&mut self) {
        if self.settings.reopen_files {
            self.workspace = self.last.workspace.as_deref().and_then(|source| Workspace::open(source).ok());
            let ids: Vec<_> = self.last.files.clone().iter().filter_map(|path| self.load(path).ok()).collect();
            let active = self.last.active.as_deref().and_then(|path| self.documents.find(path));
            active.or(ids.first().copied()).into_iter().for_each(|id| self.documents.activate(id));
        }
        match self.documents.active() {
            Some(file) => file.path().map(Path::to_owned).into_iter().for_each(|path| self.follow_workspace(&path)),
            None => self.open_sample(0),
        }
    }

    pub(crate) fn ask(&mut self, action: impl Into<Action>) {
        self.actions.push(action.into());
    }

    /// The work that goes on even while the window is hidden.
    pub fn keep_up(&mut self) {
        self.read_on(std::time::Duration::ZERO);
        self.follow_disk();
        self.keep_drafts();
        if self.ctx.input(|input| input.viewport().close_requested()) && !self.is_quitting {
            self.dialogs.retain(|dialog| !matches!(dialog, Dialog::Unsaved(_)));
            self.close(Closing { files: self.documents.ids(), then_quit: true });
            if !self.is_quitting {
                self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
                self.ctx.send_viewport_cmd(ViewportCommand::Focus);
            }
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        if let Err(fault) = fault::contain(|| self.show_frame(ui)) {
            self.warn(format!("Something went wrong inside Xamlet, but your text is safe: {fault}"));
        }
    }

    fn show_frame(&mut self, ui: &mut Ui) {
        self.read_input(ui);
        self.documents.prepare_active();
        if let Some(delay) = self.documents.active().and_then(|file| file.problems.due_in()) {
            ui.request_repaint_after(delay);
        }
        self.advance_animation();
        let palette = Palette::of(ui);
        let bar = |fill| Frame::NONE.fill(fill).inner_margin(Margin::symmetric(10, 0));
        let menus =
            egui::Panel::top("menus").exact_size(36.0).frame(bar(palette.panel)).show(ui, |ui| self.show_menu_bar(ui));
        let status = egui::Panel::bottom("status")
            .exact_size(24.0)
            .frame(bar(palette.chrome))
            .show(ui, |ui| self.show_status_bar(ui));
        let tools = egui::Panel::left("tools").exact_size(44.0).resizable(false).frame(Frame::NONE.fill(palette.panel));
        let tools = tools.show(ui, |ui| fault::guarded(ui, "The tool bar", |ui| self.show_tools(ui)));
        for bar in [menus.response, status.response, tools.response] {
            self.keyboard.add_region(bar.rect);
        }
        egui::CentralPanel::no_frame().frame(Frame::NONE.fill(palette.border)).show(ui, |ui| self.show_docks(ui));
        let had_dialog = !self.dialogs.is_empty();
        self.show_dialog(ui);
        if !self.actions.is_empty() {
            ui.request_repaint();
        }
        // A dialog bars the window for one frame after it closes, so what it asked for could not take the keyboard.
        if !had_dialog || !self.dialogs.is_empty() {
            for action in std::mem::take(&mut self.actions) {
                self.perform(action);
            }
        }
        self.hear_of_edits();
        self.settle_keyboard(ui);
        self.keep_drafts();
        self.store_settings();
        self.update_title();
    }

    fn read_input(&mut self, ctx: &Context) {
        self.route_keys(ctx);
        if self.has_dialog() {
            return;
        }
        for dropped in ctx.input(|input| input.raw.dropped_files.clone()) {
            self.drop_file(dropped.path());
        }
    }

    fn perform(&mut self, action: Action) {
        match action {
            Action::Run(command) if self.is_enabled(&command) => self.run(command),
            Action::Run(_) => {}
            Action::Open(path) => self.open_soon(path),
            Action::Close(files) => self.close(Closing { files, then_quit: false }),
            Action::Compare(id) => {
                self.dialogs.extend(self.documents.get(id).and_then(Conflict::of).map(Dialog::Conflict))
            }
            Action::ShowText(span) => self.show_span(span),
            Action::ShowTextOf(path, span) => {
                path.iter().for_each(|path| self.open(path));
                if path.is_none() || self.documents.active().and_then(OpenFile::path) == path.as_deref() {
                    self.show_span(span);
                }
            }
        }
    }

    /// Where a dialog starts, and where a new item goes.
    pub(crate) fn current_folder(&self) -> PathBuf {
        let beside = self.documents.active().and_then(OpenFile::path).and_then(Path::parent);
        let folder = beside.or(self.workspace.as_ref().map(|workspace| workspace.root.as_path()));
        folder.map(Path::to_owned).or_else(std::env::home_dir).unwrap_or_else(|| paths::normalized(".".as_ref()))
    }

    pub(crate) fn project_files(&self, kind: FileKind) -> impl Iterator<Item = &Path> {
        self.workspace.iter().flat_map(move |workspace| workspace.files(kind))
    }

    fn update_title(&mut self) {
        let file =
            self.documents.active().map(|file| format!("{}{}", file.title, if file.is_dirty() { "*" } else { "" }));
        let parts = [file, self.workspace.as_ref().map(Workspace::name), Some("Xamlet".into())];
        let title = parts.into_iter().flatten().collect::<Vec<_>>().join(" - ");
        if title != self.title {
            self.ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn apply_settings(&self) {
        self.ctx.set_theme(self.settings.theme.preference());
        self.ctx.set_zoom_factor(self.settings.interface_scale);
    }

    fn store_settings(&mut self) {
        if self.settings != self.stored_settings && !self.ctx.input(|input| input.pointer.any_down()) {
            self.apply_settings();
            self.ctx.request_repaint();
            self.stored_settings = self.settings.clone();
            if let Err(error) = store::write(&self.folders.config.join(Settings::FILE), &self.settings) {
                self.warn(format!("The settings were not saved. {error}"));
            }
        }
    }

    pub(crate) fn store_last_state(&mut self) {
        let storable = |path: &Path| path.to_str().map(PathBuf::from);
        let chosen = self.workspace.as_ref().filter(|workspace| workspace.is_whole_tree());
        self.last.workspace = chosen.and_then(|workspace| storable(&workspace.source));
        self.last.files = self.documents.iter().filter_map(OpenFile::path).filter_map(storable).collect();
        self.last.active = self.documents.active().and_then(OpenFile::path).and_then(storable);
        self.last.docks.forget_places();
        if let Err(error) = store::write(&self.folders.config.join(LastState::FILE), &self.last) {
            self.warn(format!("The list of open files was not saved. {error}"));
        }
    }
}

fn read<T: Stored + Default>(path: &Path, troubles: &mut Vec<String>) -> T {
    store::read(path).map_err(|error| troubles.push(error.to_string())).ok().flatten().unwrap_or_default()
}
