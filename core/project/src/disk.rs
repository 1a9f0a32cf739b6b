//! The engine's view of the disk.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use xamlet_engine::{Entry, Files};

/// No dictionary, picture or font that a document names is read if it is larger.
const MAX_BYTES: u64 = 256 << 20;

#[derive(Clone, Debug, Default)]
pub struct DiskFiles {
    /// Texts that stand for files, such as those with unsaved edits.
    pub overrides: HashMap<PathBuf, String>,
}

impl Files for DiskFiles {
    fn read(&self, path: &Path) -> Option<Vec<u8>> {
        if let Some(text) = self.overrides.get(path) {
            // The mark outranks whatever encoding the text declares.
            return Some(["\u{FEFF}", text].concat().into_bytes());
        }
        // Reading a pipe or a device might never end.
        std::fs::metadata(path).ok().filter(|file| file.is_file() && file.len() <= MAX_BYTES)?;
        std::fs::read(path).ok()
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        let entries = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| {
            let is_folder =
                entry.file_type().is_ok_and(|kind| kind.is_dir() || kind.is_symlink() && entry.path().is_dir());
            Entry { path: entry.path(), is_folder }
        });
        let mut entries: Vec<_> = entries.collect();
        entries.sort();
        entries
    }
}
