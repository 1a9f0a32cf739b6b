use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

/// An editor's save is several events, and the file may be empty between them.
const QUIET: Duration = Duration::from_millis(80);
/// Changes are reported this often even while they keep coming.
const LONGEST_WAIT: Duration = Duration::from_millis(300);

/// Reports files that change in a set of folders.
///
/// It watches folders and not files, because a save by rename or a checkout replaces the file.
pub struct Watcher {
    watcher: RecommendedWatcher,
    folders: BTreeSet<PathBuf>,
    batches: Receiver<BTreeSet<PathBuf>>,
}

impl Watcher {
    /// `wake` is called from another thread when [`Self::changes`] has something.
    pub fn new(wake: impl Fn() + Send + 'static) -> Result<Self, notify::Error> {
        let (send_paths, paths) = mpsc::channel::<Vec<PathBuf>>();
        let (send_batch, batches) = mpsc::channel();
        let watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            if let Ok(event) = event
                && !matches!(event.kind, EventKind::Access(_))
            {
                let _ = send_paths.send(event.paths);
            }
        })?;
        std::thread::spawn(move || {
            while let Ok(first) = paths.recv() {
                let started = Instant::now();
                let more = || paths.recv_timeout(QUIET).ok();
                let rest = std::iter::from_fn(|| (started.elapsed() < LONGEST_WAIT).then(more).flatten());
                let _ = send_batch.send(first.into_iter().chain(rest.flatten()).collect());
                wake();
            }
        });
        Ok(Self { watcher, folders: BTreeSet::new(), batches })
    }

    /// Watches exactly these folders, without their subfolders. Returns the first failure, if any.
    pub fn watch(&mut self, folders: BTreeSet<PathBuf>) -> Result<(), notify::Error> {
        for gone in self.folders.difference(&folders) {
            let _ = self.watcher.unwatch(gone);
        }
        let mut result = Ok(());
        let watched = std::mem::take(&mut self.folders);
        for folder in folders.into_iter().filter(|folder| folder.is_dir()) {
            let outcome = if watched.contains(&folder) {
                Ok(())
            } else {
                self.watcher.watch(&folder, RecursiveMode::NonRecursive)
            };
            if outcome.is_ok() {
                self.folders.insert(folder);
            }
            result = result.and(outcome);
        }
        result
    }

    /// The paths that changed since the last call, or `None` if nothing happened.
    pub fn changes(&mut self) -> Option<BTreeSet<PathBuf>> {
        let paths = self.batches.try_iter().reduce(|all, batch| &all | &batch)?;
        // A folder that was removed and made again is a new folder to the system.
        self.folders.retain(|folder| !paths.contains(folder));
        Some(paths)
    }
}
