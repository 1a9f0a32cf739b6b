//! Changing and storing what screens are shown with in the designer only.

use std::path::{Path, PathBuf};

use xamlet_project::store;

use super::Session;
use crate::documents::{DesignTime, FileId, Screen};

impl Session {
    pub fn change_screen(&mut self, change: impl FnOnce(&mut Screen)) {
        let Some(file) = self.documents.active_mut() else { return };
        change(&mut file.screen);
        let id = file.id;
        self.documents.reread_surroundings();
        self.ctx.request_repaint();
        self.remember_screen(id);
    }

    pub(super) fn remember_screen(&mut self, id: FileId) {
        let Some(file) = self.documents.get(id) else { return };
        let Some(path) = file.path().map(Path::to_owned) else { return };
        let screen = file.screen.clone();
        if self.documents.design_time.set_screen(&path, &screen) {
            self.store_design_time();
        }
    }

    pub fn change_dictionaries(&mut self, project: &Path, change: impl FnOnce(&mut Vec<PathBuf>)) {
        self.documents.design_time.change_dictionaries(project, change);
        self.documents.reread_surroundings();
        self.store_design_time();
    }

    fn store_design_time(&mut self) {
        if let Err(error) = store::write(&self.folders.config.join(DesignTime::FILE), &self.documents.design_time) {
            self.warn(format!("This choice will last only until Xamlet is closed. {error}"));
        }
    }
}
