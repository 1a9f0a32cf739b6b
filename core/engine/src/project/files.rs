//! How the engine reaches other files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use crate::{Dialect, Theme};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub path: PathBuf,
    pub is_folder: bool,
}

pub trait Files: Send + Sync {
    /// `None` if it is missing, unreadable, too large or not a regular file.
    fn read(&self, path: &Path) -> Option<Vec<u8>>;

    /// What a folder holds, sorted.
    fn list(&self, folder: &Path) -> Vec<Entry>;
}

/// Files held in memory, by absolute path.
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles(pub BTreeMap<PathBuf, Vec<u8>>);

impl Files for MemoryFiles {
    fn read(&self, path: &Path) -> Option<Vec<u8>> {
        self.0.get(path).cloned()
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        let entries = self.0.keys().filter_map(|file| {
            let path = folder.join(file.strip_prefix(folder).ok()?.components().next()?);
            Some(Entry { is_folder: path != *file, path })
        });
        entries.collect::<BTreeSet<_>>().into_iter().collect()
    }
}

/// What surrounds a document. The default has no files at all.
#[derive(Clone)]
pub struct Environment {
    pub files: Arc<dyn Files>,
    /// The document's absolute path.
    pub path: Option<PathBuf>,
    /// Dictionaries to merge at application level.
    pub resources: Vec<PathBuf>,
    /// `None` detects it from the project or the file.
    pub dialect: Option<Dialect>,
    pub theme: Theme,
    /// Stands in for the root's DataContext.
    pub sample_data: Option<crate::Value>,
}

impl Default for Environment {
    fn default() -> Self {
        let files = Arc::new(MemoryFiles::default());
        Self { files, path: None, resources: Vec::new(), dialect: None, theme: Theme::Light, sample_data: None }
    }
}

/// Follows a relative path as Windows would: with either slash, and in any letter case.
pub(super) fn locate(files: &dyn Files, folder: &Path, relative: &str) -> Option<PathBuf> {
    let mut path = folder.to_owned();
    for component in Path::new(&relative.replace('\\', "/")).components() {
        match component {
            Component::ParentDir => _ = path.pop(),
            Component::Normal(name) => {
                let entries = files.list(&path);
                let exact = entries.iter().position(|entry| entry.path.file_name() == Some(name));
                let name = name.to_string_lossy().to_lowercase();
                let alike = || entries.iter().position(|entry| file_name(&entry.path).to_lowercase() == name);
                path = entries[exact.or_else(alike)?].path.clone();
            }
            _ => {}
        }
    }
    Some(path)
}

pub(super) fn file_name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or("")
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|each| extension.eq_ignore_ascii_case(each)))
}

pub(crate) fn read_text(files: &dyn Files, path: &Path) -> Option<String> {
    Some(xamlet_syntax::decode(&files.read(path)?).ok()?.text)
}

/// The files under a folder, down to `depth` folders, without build output and hidden folders.
pub(super) fn walk(files: &dyn Files, folder: &Path, depth: usize) -> Vec<PathBuf> {
    const MAX_ENTRIES: usize = 50_000;
    let (mut found, mut seen) = (Vec::new(), 0);
    let mut folders = std::collections::VecDeque::from([(folder.to_owned(), 0)]);
    while seen < MAX_ENTRIES
        && let Some((folder, level)) = folders.pop_front()
    {
        for entry in files.list(&folder) {
            seen += 1;
            let name = file_name(&entry.path).to_lowercase();
            if !entry.is_folder {
                found.push(entry.path);
            } else if level < depth
                && !name.starts_with('.')
                && !["bin", "obj", "packages", "node_modules"].contains(&&*name)
            {
                folders.push_back((entry.path, level + 1));
            }
        }
    }
    found
}
