//! Keeps a copy of unsaved text where the next start will find it.

use std::path::Path;
use std::time::{Duration, Instant};

use xamlet_project::TextFile;
use xamlet_project::recovery::{Abandoned, Draft, Recovery};
use xamlet_project::store::Folders;
use xamlet_syntax::Encoding;

use super::{Documents, FileId};

/// Copies are written no more often than this, and no later.
const INTERVAL: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct Drafts {
    recovery: Option<Recovery>,
    last_written: Option<Instant>,
}

impl Drafts {
    /// Returns what earlier runs left.
    pub fn start(&mut self, folders: &Folders) -> Result<Abandoned, String> {
        let recovery = Recovery::start(folders).map_err(|error| error.to_string())?;
        Ok(self.recovery.insert(recovery).abandoned())
    }

    pub fn forget(&self, id: FileId) {
        self.recovery.iter().for_each(|recovery| recovery.keep(id.0, None));
    }

    /// Makes the abandoned drafts this run's own. `ids` are the files that now hold them.
    pub fn adopt(&self, abandoned: Abandoned, ids: &[FileId]) {
        if let Some(recovery) = &self.recovery {
            abandoned.adopt(recovery, &ids.iter().map(|id| id.0).collect::<Vec<_>>());
        }
    }

    pub fn keep(&mut self, ctx: &egui::Context, documents: &mut Documents) -> Result<(), String> {
        let Some(recovery) = &self.recovery else { return Ok(()) };
        let wait = self.last_written.map_or(Duration::ZERO, |at| INTERVAL.saturating_sub(at.elapsed()));
        for file in &mut documents.files {
            let (revision, is_changed) = (file.document.revision(), file.document.text() != file.saved_text());
            if !is_changed && file.drafted.take().is_some() {
                recovery.keep(file.id.0, None);
            } else if !is_changed || file.drafted == Some(revision) {
                continue;
            } else if wait.is_zero() {
                let (title, path) = (file.title.clone(), file.path().map(Path::to_owned));
                let draft = Draft { title, path, base: file.saved_text().into(), text: file.document.text().into() };
                recovery.keep(file.id.0, Some(draft));
                (file.drafted, self.last_written) = (Some(revision), Some(Instant::now()));
            } else {
                ctx.request_repaint_after(wait);
            }
        }
        recovery.failure().map_or(Ok(()), |error| Err(error.to_string()))
    }
}

impl Documents {
    pub fn reopen_draft(&mut self, draft: &Draft) -> FileId {
        // Two copies of the program may each have left a draft of one file. The second gets a tab with no file.
        let open = draft.path.as_deref().and_then(|path| self.find(path));
        let is_taken = open.and_then(|id| self.get(id)).is_some_and(|file| file.is_dirty());
        if !is_taken && let Some(id) = open {
            self.remove(id);
        }
        let path = if is_taken { None } else { draft.path.as_deref() };
        let file = path.and_then(|path| match TextFile::read(path) {
            Ok(file) if file.text() == draft.base => Some(file),
            now => TextFile::remembered(path, now.map_or(Encoding::UTF_8, |file| file.encoding()), &draft.base).ok(),
        });
        let id = self.add(draft.title.clone(), draft.base.clone(), file);
        self.activate(id);
        if let Some(file) = self.get_mut(id) {
            file.document.replace_text("Recovery", &draft.text);
            file.drafted = Some(file.document.revision());
        }
        id
    }
}
