//! What the session needs of the rest of the window.

use std::path::PathBuf;

use xamlet_editing::{Breakage, Objection, Operation};
use xamlet_project::recovery::Abandoned;

use crate::documents::FileId;

pub enum Event {
    Failed {
        title: String,
        text: String,
    },
    /// Closing these files would lose something.
    Unsaved(Closing),
    /// A file that has never been saved is to be.
    NeedsPath {
        file: FileId,
        then: Option<Closing>,
    },
    /// Another program has changed lines that the user has changed too.
    Conflict(FileId),
    /// Such a conflict stands in the way of saving.
    SaveBlocked(FileId),
    Abandoned(Abandoned),
    WouldBreak(WouldBreak),
    /// What was to be opened is for importing.
    Artwork(PathBuf),
    /// What was to be opened is for the user's code editor.
    Code {
        path: PathBuf,
        line: usize,
    },
    WorkspaceOpened,
    /// `Session::last` is to be stored.
    LastFilesChanged,
}

/// Files on their way to being closed.
#[derive(Clone)]
pub struct Closing {
    pub files: Vec<FileId>,
    pub then_quit: bool,
}

/// An edit that the guard has held back.
pub enum WouldBreak {
    One(FileId, Objection),
    Together(Vec<(FileId, Operation)>, Vec<Breakage>),
}
