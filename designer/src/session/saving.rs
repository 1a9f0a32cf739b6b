//! Saving and closing.

use std::path::Path;

use xamlet_editing::Request;
use xamlet_project::TextFile;

use super::{Closing, Event, Session};
use crate::documents::{Disk, FileId, Followed};

impl Session {
    /// Whether the file is now saved. If it is not, the user is being asked or told why.
    fn save(&mut self, id: FileId, then: Option<&Closing>) -> bool {
        let Some(open) = self.documents.get_mut(id) else { return true };
        let _ = open.handle(Request::Commit);
        let followed = open.follow_disk();
        if matches!(open.disk, Disk::Conflicting(_)) {
            self.events.push(Event::SaveBlocked(id));
            return false;
        }
        if open.path().is_none() {
            self.events.push(Event::NeedsPath { file: id, then: then.cloned() });
            return false;
        }
        let title = open.title.clone();
        match open.save() {
            Ok(()) => {
                let merged =
                    if matches!(followed, Ok(Followed::Merged)) { ", with the changes that were on disk" } else { "" };
                self.inform(format!("Saved {title}{merged}"));
                true
            }
            Err(error) => {
                self.report_unsaved(&title, &error);
                false
            }
        }
    }

    /// Half of an edit of several files would leave the project broken on disk, so the other halves are saved too.
    pub fn save_with_partners(&mut self, id: FileId) {
        let files: Vec<FileId> = [id].into_iter().chain(self.documents.unsaved_partners(id)).collect();
        if files.iter().all(|&file| self.save(file, None)) && files.len() > 1 {
            let titles: Vec<_> =
                files.iter().filter_map(|&file| Some(self.documents.get(file)?.title.as_str())).collect();
            self.inform(format!("Saved {}, which were changed together", titles.join(" and ")));
        }
    }

    pub fn save_as(&mut self, id: FileId, path: &Path) -> bool {
        let other = self.documents.find(path).filter(|other| *other != id);
        let Some(title) = self.documents.get(id).map(|open| open.title.clone()) else { return false };
        if other.and_then(|other| self.documents.get(other)).is_some_and(|other| other.is_dirty()) {
            self.report_unsaved(&title, &format!("{} is open with changes of its own", path.display()));
            return false;
        }
        let Some(open) = self.documents.get_mut(id) else { return false };
        match TextFile::create(path, open.encoding(), open.document.text()) {
            Ok(file) => open.adopt(file),
            Err(error) => {
                self.report_unsaved(&title, &error);
                return false;
            }
        }
        other.into_iter().for_each(|other| self.documents.remove(other));
        self.documents.reread_surroundings();
        self.remember_screen(id);
        self.follow_workspace(path);
        self.last.remember(path);
        self.note_last_files();
        self.inform(format!("Saved {}", path.display()));
        true
    }

    fn report_unsaved(&mut self, title: &str, reason: &dyn std::fmt::Display) {
        let advice =
            "Your edits are still in the window, and nothing on disk has changed. Save As can put them elsewhere.";
        self.report(format!("{title} was not saved"), format!("{reason}.\n\n{advice}"));
    }

    /// Stops at the first file that needs the user.
    pub fn save_all(&mut self, files: &[FileId], then: Option<&Closing>) -> bool {
        files.iter().all(|&id| !self.documents.get(id).is_some_and(|file| file.is_dirty()) || self.save(id, then))
    }

    /// Asks first if anything would be lost.
    pub fn close(&mut self, closing: Closing) {
        if closing.files.iter().filter_map(|id| self.documents.get(*id)).any(|file| file.is_dirty()) {
            self.events.push(Event::Unsaved(closing));
        } else {
            self.close_now(&closing);
        }
    }

    pub fn save_and_close(&mut self, closing: Closing) {
        if self.save_all(&closing.files, Some(&closing)) {
            self.close_now(&closing);
        }
    }

    pub fn close_now(&mut self, closing: &Closing) {
        if closing.then_quit {
            self.note_last_files();
        }
        for &id in &closing.files {
            self.drafts.forget(id);
            self.documents.remove(id);
        }
        if closing.then_quit {
            self.is_quitting = true;
            self.ctx.send_viewport_cmd(egui::ViewportCommand::Close);
        } else {
            self.note_last_files();
        }
    }
}
