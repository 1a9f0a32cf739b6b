//! Choosing a file: with the system's dialog, or with our own where the system has none.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant};

use egui::{Context, Frame, ScrollArea, Ui};

use xamlet_widgets::metrics::ROW;
use xamlet_widgets::{
    Dialog, Icon, IconButton, Palette, TextField, TreeRow, dialog_buttons, focus_and_select, form_row, note, text_input,
};

use super::purpose::{Mode, Prompt, Purpose};
use crate::paths;
use crate::session::Session;

/// rfd answers "nothing chosen" also when it has no dialog to show. Nobody cancels one as fast as this.
const FASTEST_CANCEL: Duration = Duration::from_millis(400);

pub struct FilePicker {
    purpose: Purpose,
    /// The answer of the system's dialog, and how long it took.
    system: Option<Receiver<(Option<PathBuf>, Duration)>>,
    folder: PathBuf,
    items: Vec<Item>,
    name: String,
    remark: Option<String>,
    /// The file that the user has been warned about replacing.
    replacing: Option<PathBuf>,
    wants_focus: bool,
}

struct Item {
    name: String,
    is_folder: bool,
}

impl FilePicker {
    fn ask_system(&mut self, ctx: &Context) {
        let Prompt { title, mode, extensions } = self.purpose.prompt();
        let (folder, name, ctx) = (self.folder.clone(), self.name.clone(), ctx.clone());
        let (answer, answers) = mpsc::channel();
        let ask = move || {
            let mut dialog = rfd::FileDialog::new().set_title(title).set_directory(folder).set_file_name(name);
            if !extensions.is_empty() {
                dialog = dialog.add_filter(extensions.join(", "), extensions);
            }
            let started = Instant::now();
            let path = match mode {
                Mode::Open => dialog.pick_file(),
                Mode::Folder => dialog.pick_folder(),
                Mode::Save => dialog.save_file(),
            };
            let _ = answer.send((path, started.elapsed()));
            ctx.request_repaint();
        };
        // Elsewhere the dialog belongs on the window's thread, and keeps the window alive by itself.
        if cfg!(any(windows, target_os = "macos")) {
            ask()
        } else {
            drop(std::thread::spawn(ask))
        }
        self.system = Some(answers);
    }

    fn enter(&mut self, folder: &Path) {
        let Prompt { mode, extensions, .. } = self.purpose.prompt();
        let listing = match std::fs::read_dir(folder) {
            Ok(listing) => listing,
            Err(error) => return self.remark = Some(format!("{}: {error}", folder.display())),
        };
        let is_wanted = |path: &Path| {
            let extension = path.extension().unwrap_or_default();
            mode != Mode::Folder
                && (extensions.is_empty() || extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)))
        };
        let paths = listing.flatten().map(|entry| entry.path()).filter(|path| is_wanted(path) || path.is_dir());
        self.items = paths.map(|path| Item { name: paths::file_name(&path), is_folder: path.is_dir() }).collect();
        self.items.retain(|item| !item.name.starts_with('.'));
        self.items.sort_by_cached_key(|item| (!item.is_folder, item.name.to_lowercase()));
        (self.folder, self.remark, self.wants_focus) = (paths::normalized(folder), None, true);
    }

    /// The path that the typed name stands for, unless there is more to ask.
    fn accept(&mut self) -> Option<PathBuf> {
        let Prompt { mode, extensions, .. } = self.purpose.prompt();
        let mut path = paths::normalized(&self.folder.join(self.name.trim()));
        if path.is_dir() {
            if mode == Mode::Folder {
                return Some(path);
            }
            self.name.clear();
            self.enter(&path);
            return None;
        }
        if mode == Mode::Save
            && path.extension().is_none()
            && let Some(extension) = extensions.first()
        {
            path.set_extension(extension);
        }
        self.remark = Some(match mode {
            Mode::Open if path.exists() => return Some(path),
            Mode::Save if !path.exists() || self.replacing.as_ref() == Some(&path) => return Some(path),
            Mode::Save => format!("{} exists. Press Replace to overwrite it.", paths::file_name(&path)),
            _ => format!("There is no {}.", path.display()),
        });
        self.replacing = (mode == Mode::Save).then_some(path);
        None
    }

    /// `Some(None)` for Cancel.
    fn browse(&mut self, ui: &mut Ui) -> Option<Option<PathBuf>> {
        let (palette, mode) = (Palette::of(ui), self.purpose.prompt().mode);
        let (mut entered, mut accepts) = (None, false);
        ui.horizontal(|ui| {
            if ui.add(IconButton::new(Icon::ArrowUp, "Parent Folder").filled()).clicked() {
                entered = self.folder.parent().map(Path::to_owned);
            }
            entered =
                TextField::new("Folder", &self.folder.to_string_lossy()).show(ui).map(PathBuf::from).or(entered.take());
        });
        Frame::NONE.fill(palette.panel).corner_radius(4).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let height = (ui.content_rect().height() - 320.0).clamp(96.0, 336.0);
            let area = ScrollArea::vertical().id_salt(&self.folder).max_height(height).min_scrolled_height(height);
            area.auto_shrink(false).show_rows(ui, ROW, self.items.len(), |ui, rows| {
                if self.items.is_empty() {
                    let text = if mode == Mode::Folder {
                        "There are no folders in this one."
                    } else {
                        "There are no such files here."
                    };
                    TreeRow::new(text).weak(true).show(ui);
                }
                for item in &self.items[rows] {
                    let icon = if item.is_folder { Icon::Folder } else { Icon::File };
                    let row = TreeRow::new(&item.name).icon(icon).selected(item.name == self.name).show(ui).response;
                    if row.double_clicked() && item.is_folder {
                        entered = Some(self.folder.join(&item.name));
                    } else if row.clicked() && !(item.is_folder && mode == Mode::Save) {
                        self.name.clone_from(&item.name);
                        (self.replacing, accepts) = (None, row.double_clicked());
                    }
                }
            });
        });
        let field =
            form_row(ui, "Name", 48.0, |ui| text_input(ui, "File name", &mut self.name, "", ui.available_width()));
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            focus_and_select(&field);
        }
        if field.changed() {
            (self.remark, self.replacing) = (None, None);
        }
        if let Some(remark) = &self.remark {
            note(ui, Icon::TriangleAlert, palette.warning, remark);
        }
        if let Some(folder) = entered {
            if mode != Mode::Save {
                self.name.clear();
            }
            self.enter(&folder);
            return None;
        }
        let verb = match mode {
            Mode::Open => "Open",
            Mode::Folder => "Choose",
            Mode::Save if self.replacing.is_some() => "Replace",
            Mode::Save => "Save",
        };
        let is_ready = mode == Mode::Folder || !self.name.trim().is_empty();
        match dialog_buttons(ui, is_ready, &[(verb, true), ("Cancel", false)]).or(accepts.then_some(true))? {
            true => self.accept().map(Some),
            false => Some(None),
        }
    }
}

impl FilePicker {
    pub(super) fn new(session: &Session, purpose: Purpose, asks_system: bool) -> Self {
        let name = match &purpose {
            Purpose::SaveAs { file, .. } => session.documents.get(*file).map(|file| file.title.clone()),
            Purpose::Export(export) => Some(export.file_name()),
            Purpose::SaveData => Some("SampleData.json".into()),
            _ => None,
        };
        let (folder, name) = (session.current_folder(), name.unwrap_or_default());
        let mut picker = Self {
            purpose,
            system: None,
            folder: folder.clone(),
            items: Vec::new(),
            name,
            remark: None,
            replacing: None,
            wants_focus: true,
        };
        picker.enter(&folder);
        if asks_system {
            picker.ask_system(&session.ctx);
        }
        picker
    }

    pub(super) fn show(mut self, ctx: &Context, picked: &mut Option<(Purpose, PathBuf)>) -> Option<Self> {
        let title = self.purpose.prompt().title;
        let answer = match self.system.as_ref().map(Receiver::try_recv) {
            None => Dialog::new(title).width(560.0).show(ctx, |ui| self.browse(ui))?,
            Some(Ok((path, took))) if path.is_some() || took > FASTEST_CANCEL => Some(path),
            Some(Ok(_) | Err(TryRecvError::Disconnected)) => {
                self.system = None;
                ctx.request_repaint();
                None
            }
            Some(Err(TryRecvError::Empty)) => {
                let gives_up = Dialog::new(&format!("{title}…")).show(ctx, |ui| {
                    ui.label("Choose in the system's dialog.");
                    dialog_buttons(ui, true, &[("Use Xamlet's Dialog", ())])
                })?;
                if gives_up.is_some() {
                    self.system = None;
                }
                None
            }
        };
        match answer {
            None => return Some(self),
            Some(path) => *picked = Some((self.purpose, paths::normalized(&path?))),
        }
        None
    }
}
