use std::io;
use std::path::{Path, PathBuf};

use xamlet_syntax::SyntaxError;

/// Why a file could not be read or written, in words for the user.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{}: {}", .path.display(), explain(.source))]
    Io { path: PathBuf, source: io::Error },
    #[error("{}:{source}", .path.display())]
    Text { path: PathBuf, source: SyntaxError },
    #[error("{} has changed on disk since it was read", .0.display())]
    ChangedOnDisk(PathBuf),
    #[error("{0}")]
    Refused(String),
}

impl FileError {
    pub(crate) fn io(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { path: path.to_owned(), source }
    }

    pub(crate) fn text(path: &Path) -> impl FnOnce(SyntaxError) -> Self {
        move |source| Self::Text { path: path.to_owned(), source }
    }
}

fn explain(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "the file or its folder does not exist".into(),
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "the disk is full".into(),
        io::ErrorKind::ReadOnlyFilesystem => "the disk is read-only".into(),
        io::ErrorKind::AlreadyExists => "a file with this name already exists".into(),
        _ => error.to_string(),
    }
}
