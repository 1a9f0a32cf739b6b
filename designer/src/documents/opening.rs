//! Opening files, folders and projects.

use std::path::Path;

use xamlet_project::{FileError, FileKind, TextFile, Workspace, open_in_editor, scaffold};

use super::FileId;
use crate::chrome::Panel;
use crate::{Designer, paths};

impl Designer {
    pub(crate) fn open(&mut self, path: &Path) {
        let path = paths::normalized(path);
        let outcome = match FileKind::of(&path) {
            _ if path.is_dir() => self.open_workspace(&path),
            Some(FileKind::Project | FileKind::Solution) => self.open_workspace(&path),
            _ if xamlet_artwork::is_artwork(&path) => return self.import_file(&path),
            Some(FileKind::Code) => return self.open_code(&path, 1),
            Some(FileKind::Picture | FileKind::Font | FileKind::Art) => {
                Err(FileError::Refused(format!("{} is not a XAML file.", paths::file_name(&path))))
            }
            _ => self.load(&path).map(|id| {
                self.documents.activate(id);
                self.follow_workspace(&path);
            }),
        };
        match outcome {
            Ok(()) => {
                self.last.remember(&path);
                self.store_last_state();
            }
            Err(error) => {
                self.last.recent.retain(|recent| *recent != path);
                self.report(format!("{} could not be opened", paths::file_name(&path)), error);
            }
        }
    }

    /// Gives a file a tab, without showing it.
    pub(crate) fn load(&mut self, path: &Path) -> Result<FileId, FileError> {
        if let Some(id) = self.documents.find(path) {
            return Ok(id);
        }
        let file = TextFile::read(path)?;
        Ok(self.documents.add_loaded(
            paths::file_name(path),
            file.text().to_owned(),
            Some(file),
            self.reading.document.take(),
        ))
    }

    /// Lists the project around `file`, unless the file is in what is listed already.
    pub(crate) fn follow_workspace(&mut self, file: &Path) {
        if !self.lists(file) {
            self.workspace = Some(self.reading.workspace.take().unwrap_or_else(|| Workspace::around(file)));
        }
    }

    pub(super) fn lists(&self, file: &Path) -> bool {
        self.workspace.as_ref().zip(file.parent()).is_some_and(|(workspace, folder)| workspace.folders.contains(folder))
    }

    pub(crate) fn refresh_workspace(&mut self) {
        self.workspace.iter_mut().for_each(Workspace::refresh);
    }

    fn open_workspace(&mut self, source: &Path) -> Result<(), FileError> {
        let workspace = self.reading.workspace.take().map_or_else(|| Workspace::open(source), Ok)?;
        let main = workspace.main_screen().map(Path::to_owned);
        self.workspace = Some(workspace);
        self.last.docks.reveal(Panel::Project);
        let id = main.map(|main| self.load(&main)).transpose()?;
        self.documents.activate(id);
        Ok(())
    }

    pub(crate) fn open_code(&mut self, path: &Path, line: usize) {
        match open_in_editor(&self.settings.code_editor, path, line) {
            Ok(()) => self.inform(format!("Opened {} in your code editor", paths::file_name(path))),
            Err(error) => self.warn(error),
        }
    }

    pub(crate) fn new_file(&mut self) {
        let mut titles = (1..).map(|number| format!("Untitled{number}.xaml"));
        let title = titles.find(|title| self.documents.iter().all(|file| file.title != *title)).unwrap_or_default();
        let id = self.documents.add(title, scaffold::loose_document(), None);
        self.documents.activate(id);
    }

    pub(crate) fn open_sample(&mut self, index: usize) {
        let Some(sample) = xamlet_assets::SAMPLES.get(index) else { return };
        let title = format!("{}.xaml", sample.name);
        let open = self.documents.iter().find(|file| file.path().is_none() && file.title == title).map(|file| file.id);
        let id = open.unwrap_or_else(|| self.documents.add(title, sample.text.to_owned(), None));
        self.documents.activate(id);
    }
}
