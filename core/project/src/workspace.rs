use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::FileError;

/// Listing stops here, so that opening a file in a home folder stays quick.
const MAX_VISITED: usize = 50_000;
const MAX_DEPTH: usize = 24;
const SKIPPED_FOLDERS: [&str; 5] = ["bin", "obj", "node_modules", "packages", "target"];

/// The folder that the user is working in, and the files in it that matter to a designer.
#[derive(Clone, Debug)]
pub struct Workspace {
    /// What was opened: a folder, a project or a solution.
    pub source: PathBuf,
    pub root: PathBuf,
    /// In the order of a tree: each folder is followed by its contents.
    pub entries: Vec<Entry>,
    /// Every folder that was listed, for watching.
    pub folders: BTreeSet<PathBuf>,
    /// Whether listing stopped before the end.
    pub is_partial: bool,
    max_depth: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub path: PathBuf,
    pub depth: usize,
    pub kind: FileKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Folder,
    Solution,
    Project,
    Xaml,
    Code,
    Picture,
    /// Vector art that can be imported.
    Art,
    Font,
}

impl FileKind {
    pub fn of(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "sln" | "slnx" => Self::Solution,
            "csproj" | "vbproj" => Self::Project,
            "xaml" => Self::Xaml,
            "cs" | "vb" => Self::Code,
            "png" | "jpg" | "jpeg" | "gif" | "bmp" | "ico" => Self::Picture,
            "svg" | "ai" | "pdf" => Self::Art,
            "ttf" | "otf" => Self::Font,
            _ => return None,
        })
    }
}

impl Workspace {
    /// Opens a folder, a project file or a solution.
    pub fn open(source: &Path) -> Result<Self, FileError> {
        let source = std::path::absolute(source).map_err(FileError::io(source))?;
        let is_folder = fs::metadata(&source).map_err(FileError::io(&source))?.is_dir();
        let root = if is_folder { source.clone() } else { source.parent().unwrap_or(&source).to_owned() };
        Ok(Self::listed(source, root, MAX_DEPTH))
    }

    /// The project that `file` belongs to, or else just the top of its folder.
    pub fn around(file: &Path) -> Self {
        let folder = file.parent().unwrap_or(file);
        match crate::project_file::nearest(file) {
            Some(project) => Self::listed(project.clone(), project.parent().unwrap_or(folder).into(), MAX_DEPTH),
            None => Self::listed(folder.into(), folder.into(), 1),
        }
    }

    fn listed(source: PathBuf, root: PathBuf, max_depth: usize) -> Self {
        let mut workspace =
            Self { source, root, entries: Vec::new(), folders: BTreeSet::new(), is_partial: false, max_depth };
        workspace.refresh();
        workspace
    }

    pub fn name(&self) -> String {
        let name = if self.source == self.root { self.source.file_name() } else { self.source.file_stem() };
        name.unwrap_or(self.source.as_os_str()).to_string_lossy().into_owned()
    }

    /// False for the glimpse of a folder around a file that has no project.
    pub fn is_whole_tree(&self) -> bool {
        self.max_depth == MAX_DEPTH
    }

    pub fn files(&self, kind: FileKind) -> impl Iterator<Item = &Path> {
        self.entries.iter().filter(move |entry| entry.kind == kind).map(|entry| entry.path.as_path())
    }

    /// The screen to show first.
    pub fn main_screen(&self) -> Option<&Path> {
        let rank = |path: &&Path| {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
            (!stem.starts_with("main"), ["app", "application"].contains(&stem.as_str()), path.components().count())
        };
        self.files(FileKind::Xaml).min_by_key(rank)
    }

    /// Whether the listing is out of date after a change to `path`.
    pub fn is_affected_by(&self, path: &Path) -> bool {
        let is_listed = self.folders.contains(path) || self.entries.iter().any(|entry| entry.path == path);
        let belongs = path.starts_with(&self.root) && !is_skipped(path);
        is_listed != (belongs && (path.is_dir() || (FileKind::of(path).is_some() && path.is_file())))
    }

    pub fn refresh(&mut self) {
        self.entries.clear();
        self.folders.clear();
        let mut budget = MAX_VISITED;
        self.list(&self.root.clone(), 0, &mut budget);
        for outside in self.projects_elsewhere() {
            self.list_folder(outside, 0, &mut budget);
        }
        self.is_partial = budget == 0;
    }

    fn list(&mut self, folder: &Path, depth: usize, budget: &mut usize) {
        self.folders.insert(folder.to_owned());
        let found: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().take(*budget).collect();
        *budget -= found.len();
        // A link to a folder counts as a file here, so that a loop of links is never followed.
        let is_folder = |entry: &fs::DirEntry| entry.file_type().is_ok_and(|kind| kind.is_dir());
        let mut children: Vec<(bool, PathBuf)> = found.iter().map(|entry| (is_folder(entry), entry.path())).collect();
        children.retain(|(_, path)| !is_skipped(path));
        children.sort_by_cached_key(|(is_folder, path)| (!is_folder, path.to_string_lossy().to_lowercase()));
        for (is_folder, path) in children {
            if is_folder && depth < self.max_depth {
                self.list_folder(path, depth, budget);
            } else if !is_folder && let Some(kind) = FileKind::of(&path) {
                self.entries.push(Entry { path, depth, kind });
            }
        }
    }

    fn list_folder(&mut self, path: PathBuf, depth: usize, budget: &mut usize) {
        self.entries.push(Entry { path: path.clone(), depth, kind: FileKind::Folder });
        let count = self.entries.len();
        self.list(&path, depth + 1, budget);
        if self.entries.len() == count {
            self.entries.pop();
        }
    }

    /// The folders of a solution's projects that lie outside its own.
    fn projects_elsewhere(&self) -> BTreeSet<PathBuf> {
        let solution = Some(&self.source).filter(|source| FileKind::of(source) == Some(FileKind::Solution));
        let Some(solution) = solution.and_then(|path| crate::TextFile::read(path).ok()) else { return BTreeSet::new() };
        // Both solution formats give each project as a quoted path.
        let quoted = solution.text().split('"').map(|part| part.replace('\\', "/"));
        let projects =
            quoted.filter(|part| part.starts_with("../") && FileKind::of(part.as_ref()) == Some(FileKind::Project));
        let folders = projects.filter_map(|project| self.root.join(project).parent()?.canonicalize().ok());
        folders.filter(|folder| !self.root.starts_with(folder) && !folder.starts_with(&self.root)).collect()
    }
}

fn is_skipped(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || SKIPPED_FOLDERS.iter().any(|skipped| name.eq_ignore_ascii_case(skipped))
}
