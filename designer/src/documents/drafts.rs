//! Keeps a copy of unsaved text where the next start will find it.

use std::path::Path;
use std::time::{Duration, Instant};

use xamlet_project::TextFile;
use xamlet_project::recovery::{Abandoned, Draft, Recovery};
use xamlet_project::store::Folders;
use xamlet_syntax::Encoding;

use super::FileId;
use crate::Designer;
use crate::dialogs::Dialog;

/// Copies are written no more often than this, and no later.
const INTERVAL: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct Drafts {
    recovery: Option<Recovery>,
    last_written: Option<Instant>,
}

impl Drafts {
    pub(super) fn forget(&self, id: FileId) {
        self.recovery.iter().for_each(|recovery| recovery.keep(id.0, None));
    }
}

impl Designer {
    pub(crate) fn start_recovery(&mut self, folders: &Folders) {
        match Recovery::start(folders) {
            Ok(recovery) => {
                let abandoned = recovery.abandoned();
                self.drafts.recovery = Some(recovery);
                if abandoned.drafts.is_empty() {
                    abandoned.discard()
                } else {
                    self.dialogs.push(Dialog::Recovery(abandoned))
                }
            }
            Err(error) => self.warn(format!("Unsaved work will not survive a crash. {error}")),
        }
    }

    pub(crate) fn keep_drafts(&mut self) {
        let Some(recovery) = &self.drafts.recovery else { return };
        let wait = self.drafts.last_written.map_or(Duration::ZERO, |at| INTERVAL.saturating_sub(at.elapsed()));
        for file in &mut self.documents.files {
            let (revision, is_changed) = (file.document.revision(), file.document.text() != file.saved_text());
            if !is_changed && file.drafted.take().is_some() {
                recovery.keep(file.id.0, None);
            } else if !is_changed || file.drafted == Some(revision) {
                continue;
            } else if wait.is_zero() {
                let (title, path) = (file.title.clone(), file.path().map(Path::to_owned));
                let draft = Draft { title, path, base: file.saved_text().into(), text: file.document.text().into() };
                recovery.keep(file.id.0, Some(draft));
                (file.drafted, self.drafts.last_written) = (Some(revision), Some(Instant::now()));
            } else {
                self.ctx.request_repaint_after(wait);
            }
        }
        if let Some(error) = recovery.failure() {
            self.warn(format!("The recovery copy was not written. {error}"));
        }
    }

    pub(crate) fn recover(&mut self, abandoned: Abandoned) {
        let ids: Vec<u64> = abandoned.drafts.iter().map(|draft| self.reopen_draft(draft).0).collect();
        if let Some(recovery) = &self.drafts.recovery {
            abandoned.adopt(recovery, &ids);
        }
        // A file that has changed since the draft was made is now merged like any other.
        self.check_open_files();
    }

    fn reopen_draft(&mut self, draft: &Draft) -> FileId {
        // Two copies of the program may each have left a draft of one file. The second gets a tab with no file.
        let open = draft.path.as_deref().and_then(|path| self.documents.find(path));
        let is_taken = open.and_then(|id| self.documents.get(id)).is_some_and(|file| file.is_dirty());
        open.filter(|_| !is_taken).into_iter().for_each(|id| self.documents.remove(id));
        let file = draft.path.as_deref().filter(|_| !is_taken).and_then(|path| {
            self.follow_workspace(path);
            match TextFile::read(path) {
                Ok(file) if file.text() == draft.base => Some(file),
                now => {
                    TextFile::remembered(path, now.map_or(Encoding::UTF_8, |file| file.encoding()), &draft.base).ok()
                }
            }
        });
        let id = self.documents.add(draft.title.clone(), draft.base.clone(), file);
        self.documents.activate(id);
        if let Some(file) = self.documents.get_mut(id) {
            file.document.replace_text("Recovery", &draft.text);
            file.drafted = Some(file.document.revision());
        }
        id
    }
}
