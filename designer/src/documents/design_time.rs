//! What a screen is shown with in the designer only: sample data, a theme and extra dictionaries.
//!
//! These choices are kept in our own folder, so they cannot change what the built application does.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use xamlet_engine::{Value, sample_data_from};
use xamlet_project::read_sample_data;
use xamlet_project::store::{self, Stored};

use super::FileId;
use crate::Designer;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct DesignTime {
    /// By file.
    screens: BTreeMap<PathBuf, Screen>,
    /// By the folder of the project.
    dictionaries: BTreeMap<PathBuf, Vec<PathBuf>>,
}

impl Stored for DesignTime {
    const VERSION: u32 = 1;
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Screen {
    pub data: Option<DataSource>,
    pub is_dark: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DataSource {
    File(PathBuf),
    MadeUp(serde_json::Value),
}

impl DataSource {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::MadeUp(_) => None,
        }
    }

    pub fn read(&self) -> Result<Value, String> {
        match self {
            Self::MadeUp(json) => sample_data_from(&json.to_string()),
            Self::File(path) => read_sample_data(path).map_err(|error| error.to_string()),
        }
    }
}

impl DesignTime {
    pub const FILE: &str = "design-time.json";

    pub(super) fn screen(&self, file: Option<&Path>) -> Screen {
        file.and_then(|file| self.screens.get(file)).cloned().unwrap_or_default()
    }

    /// Those of the innermost folder around `path` that has any.
    pub fn dictionaries(&self, path: Option<&Path>) -> &[PathBuf] {
        let mut folders = path.into_iter().flat_map(Path::ancestors);
        folders.find_map(|folder| self.dictionaries.get(folder)).map_or(&[], Vec::as_slice)
    }
}

impl Designer {
    pub(crate) fn change_screen(&mut self, change: impl FnOnce(&mut Screen)) {
        let Some(file) = self.documents.active_mut() else { return };
        change(&mut file.screen);
        let id = file.id;
        self.documents.reread_surroundings();
        self.ctx.request_repaint();
        self.remember_screen(id);
    }

    pub(super) fn remember_screen(&mut self, id: FileId) {
        let Some((path, screen)) =
            self.documents.get(id).and_then(|file| Some((file.path()?.to_owned(), file.screen.clone())))
        else {
            return;
        };
        let screens = &mut self.documents.design_time.screens;
        let is_new = screens.insert(path, screen.clone()).unwrap_or_default() != screen;
        screens.retain(|_, screen| *screen != Screen::default());
        if is_new {
            self.store_design_time();
        }
    }

    pub(crate) fn change_dictionaries(&mut self, project: &Path, change: impl FnOnce(&mut Vec<PathBuf>)) {
        let dictionaries = &mut self.documents.design_time.dictionaries;
        change(dictionaries.entry(project.to_owned()).or_default());
        dictionaries.retain(|_, files| !files.is_empty());
        self.documents.reread_surroundings();
        self.store_design_time();
    }

    fn store_design_time(&mut self) {
        if let Err(error) = store::write(&self.folders.config.join(DesignTime::FILE), &self.documents.design_time) {
            self.warn(format!("This choice will last only until Xamlet is closed. {error}"));
        }
    }
}
