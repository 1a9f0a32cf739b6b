//! Copies of unsaved text that outlive a crash.
//!
//! Each running program has a folder of its own and holds a lock in it. The system drops the lock however the
//! program ends, so a folder that can be locked has been abandoned.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use serde::{Deserialize, Serialize};

use crate::FileError;
use crate::store::{self, Folders, Stored};

const LOCK: &str = "lock";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub title: String,
    /// `None` for a document that was never saved.
    pub path: Option<PathBuf>,
    /// The file's text when the edits began, for merging if it has changed since.
    pub base: String,
    pub text: String,
}

impl Stored for Draft {
    const VERSION: u32 = 1;
}

/// This program's recovery folder. Writing happens on another thread.
pub struct Recovery {
    folder: PathBuf,
    jobs: Option<Sender<(PathBuf, Option<Draft>)>>,
    failures: Receiver<FileError>,
    writer: Option<JoinHandle<()>>,
    lock: Option<File>,
}

/// The drafts that programs which are no longer running left behind.
pub struct Abandoned {
    pub drafts: Vec<Draft>,
    files: Vec<PathBuf>,
    /// Held so that another program starting now does not offer the same drafts.
    locks: Vec<(PathBuf, File)>,
}

impl Recovery {
    pub fn start(folders: &Folders) -> Result<Self, FileError> {
        let root = folders.state.join("recovery");
        let create = || {
            fs::create_dir_all(&root)?;
            let folder = tempfile::Builder::new().prefix("run-").tempdir_in(&root)?.keep();
            // Locked before it has its name, so that nobody takes this folder for an abandoned one.
            let lock = File::create(folder.join("starting"))?;
            lock.lock()?;
            fs::rename(folder.join("starting"), folder.join(LOCK))?;
            Ok((folder, lock))
        };
        let (folder, lock) = create().map_err(FileError::io(&root))?;
        let (jobs, queue) = mpsc::channel::<(PathBuf, Option<Draft>)>();
        let (report, failures) = mpsc::channel();
        let writer = std::thread::spawn(move || {
            for (path, draft) in queue {
                match draft.map(|draft| store::write(&path, &draft)) {
                    Some(Ok(())) => {}
                    Some(Err(error)) => _ = report.send(error),
                    None => _ = fs::remove_file(path),
                }
            }
        });
        Ok(Self { folder, jobs: Some(jobs), failures, writer: Some(writer), lock: Some(lock) })
    }

    /// Stores the draft of one document, or with `None` removes it.
    pub fn keep(&self, document: u64, draft: Option<Draft>) {
        if let Some(jobs) = &self.jobs {
            let _ = jobs.send((self.folder.join(format!("{document}.json")), draft));
        }
    }

    pub fn failure(&self) -> Option<FileError> {
        self.failures.try_iter().last()
    }

    pub fn abandoned(&self) -> Abandoned {
        let mut found = Abandoned { drafts: Vec::new(), files: Vec::new(), locks: Vec::new() };
        for folder in self.folder.parent().into_iter().flat_map(children).filter(|folder| *folder != self.folder) {
            let Some(lock) = File::open(folder.join(LOCK)).ok().filter(|lock| lock.try_lock().is_ok()) else {
                continue;
            };
            for file in children(&folder).into_iter().filter(|file| file.extension().is_some_and(|end| end == "json")) {
                if let Ok(Some(draft)) = store::read(&file) {
                    found.drafts.push(draft);
                    found.files.push(file);
                }
            }
            found.locks.push((folder, lock));
        }
        found
    }
}

impl Drop for Recovery {
    /// Drafts that were not removed stay for the next start, even after an orderly end.
    fn drop(&mut self) {
        self.jobs = None;
        if let Some(writer) = self.writer.take() {
            let _ = writer.join();
        }
        self.lock = None;
        remove_if_unused(&self.folder);
    }
}

impl Abandoned {
    /// Hands the drafts over to `recovery`'s folder under these document numbers, with no moment when they are in neither.
    pub fn adopt(mut self, recovery: &Recovery, documents: &[u64]) {
        for (file, document) in std::mem::take(&mut self.files).into_iter().zip(documents) {
            let _ = fs::rename(file, recovery.folder.join(format!("{document}.json")));
        }
        self.discard();
    }

    /// Deletes the drafts. Merely dropping them leaves them for the next start.
    pub fn discard(self) {
        for file in self.files {
            let _ = fs::remove_file(file);
        }
        for (folder, lock) in self.locks {
            drop(lock);
            remove_if_unused(&folder);
        }
    }
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn remove_if_unused(folder: &Path) {
    let is_spent = |path: &PathBuf| path.ends_with(LOCK) || path.extension().is_some_and(|end| end == "tmp");
    if children(folder).iter().all(is_spent) {
        let _ = fs::remove_dir_all(folder);
    }
}
