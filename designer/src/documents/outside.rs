//! Following what other programs do to the files.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use xamlet_project::{FileKind, Watcher};

use super::open_file::Followed;
use super::{FileId, OpenFile};
use crate::{Action, Designer};

pub struct Outside {
    watcher: Result<Watcher, String>,
    /// What the watched folders were worked out from.
    watched_for: Option<WatchKey>,
    was_focused: bool,
    has_complained: bool,
}

#[derive(PartialEq)]
struct WatchKey {
    workspace: Option<PathBuf>,
    active: Option<(FileId, u64)>,
    opened: u64,
    generation: u64,
}

impl Outside {
    pub fn new(ctx: &egui::Context) -> Self {
        let ctx = ctx.clone();
        let watcher = Watcher::new(move || ctx.request_repaint()).map_err(|error| error.to_string());
        Self { watcher, watched_for: None, was_focused: true, has_complained: false }
    }
}

impl OpenFile {
    /// For what is neither XAML, code nor a picture: data, or a folder that has gone. A log or a build's output is not.
    fn may_use(&self, path: &Path) -> bool {
        let is_data =
            path.extension().is_some_and(|end| end.eq_ignore_ascii_case("json") || end.eq_ignore_ascii_case("xml"));
        // A generated dictionary is made from the data in its folder, and is not on disk itself.
        let is_behind =
            |used: &PathBuf| used.starts_with(path) || is_data && used.parent() == path.parent() && !used.exists();
        self.data_path() == Some(path)
            || is_data && self.document.text().contains(&crate::paths::file_name(path))
            || self.document.scene().dependencies().iter().any(is_behind)
    }
}

impl Designer {
    pub(crate) fn follow_disk(&mut self) {
        self.watch_folders();
        // Coming back to the window catches what no watcher saw, as on a network drive.
        let is_focused = self.ctx.input(|input| input.focused);
        if is_focused && !std::mem::replace(&mut self.outside.was_focused, is_focused) {
            self.check_open_files();
        }
        self.outside.was_focused = is_focused;
        // A reload would pull the text from under a drag, so the changes wait for its end.
        if self.documents.iter().any(|file| file.document.in_gesture()) {
            return;
        }
        let Some(changed) = self.outside.watcher.as_mut().ok().and_then(Watcher::changes) else { return };
        self.outside.watched_for = None;
        if self.workspace.as_ref().is_some_and(|workspace| changed.iter().any(|path| workspace.is_affected_by(path))) {
            self.refresh_workspace();
        }
        self.check_open_files();
        // Open files tell each other of their changes. Any other might be one that a screen uses or was missing.
        let is_open = |path: &Path| self.documents.iter().any(|file| file.path() == Some(path));
        let is_used = |path: &Path| self.documents.iter().any(|file| file.may_use(path));
        if changed.iter().any(|path| !is_open(path) && (FileKind::of(path).is_some() || path.is_dir() || is_used(path)))
        {
            self.documents.generation += 1;
        }
        self.watch_folders();
    }

    pub(super) fn check_open_files(&mut self) {
        for id in self.documents.ids() {
            let Some(file) = self.documents.get_mut(id) else { continue };
            let title = file.title.clone();
            match file.follow_disk() {
                Ok(Followed::Nothing) => {}
                Ok(Followed::Reloaded) => self.inform(format!("Reloaded {title}, which changed on disk")),
                Ok(Followed::Merged) => self.inform(format!("Merged the changes on disk into your edits of {title}")),
                Ok(Followed::Conflict) if self.dialogs.is_empty() && self.documents.active == Some(id) => {
                    self.ask(Action::Compare(id));
                }
                Ok(Followed::Conflict) => {
                    self.warn(format!("{title} changed on disk, in lines that you have changed too"))
                }
                Err(error) => self.warn(error),
            }
        }
    }

    fn watch_folders(&mut self) {
        let key = WatchKey {
            workspace: self.workspace.as_ref().map(|workspace| workspace.source.clone()),
            active: self.documents.active().map(|file| (file.id, file.surroundings)),
            opened: self.documents.opened,
            generation: self.documents.generation,
        };
        if self.outside.watched_for.as_ref() == Some(&key) {
            return;
        }
        self.outside.watched_for = Some(key);
        let open = self
            .documents
            .iter()
            .filter_map(OpenFile::path)
            .chain(self.documents.active().and_then(OpenFile::data_path));
        let mut files: Vec<PathBuf> =
            open.flat_map(|path| [Ok(path.to_owned()), path.canonicalize()]).flatten().collect();
        files.extend(self.documents.active().into_iter().flat_map(|file| file.document.scene().dependencies()));
        // Where a folder has gone, its parent sees it come back.
        let nearest = |file: &PathBuf| file.ancestors().skip(1).find(|folder| folder.is_dir()).map(Path::to_owned);
        let mut folders: BTreeSet<PathBuf> = files.iter().filter_map(nearest).collect();
        folders.extend(self.workspace.iter().flat_map(|workspace| workspace.folders.iter().cloned()));
        let outcome = match &mut self.outside.watcher {
            Ok(watcher) => watcher.watch(folders).map_err(|error| error.to_string()),
            Err(error) => Err(error.clone()),
        };
        if let Err(error) = outcome
            && !std::mem::replace(&mut self.outside.has_complained, true)
        {
            self.warn(format!("Some changes on disk will be noticed only when you come back to the window: {error}"));
        }
    }
}
