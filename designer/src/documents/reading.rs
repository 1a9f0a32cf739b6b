//! Reads ahead what is to be opened, on another thread, so that a large project does not hold up the window.
//!
//! Opening then takes what was read. Whatever failed here, or has changed since, is simply read again there.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::Duration;

use xamlet_editing::Document;
use xamlet_project::{FileKind, TextFile, Workspace};

use super::FileId;
use crate::job::Job;
use crate::{Designer, paths};

pub struct Reading {
    /// How long a frame waits for a read, which saves a flicker for the many that are quick.
    pub patience: Duration,
    queue: VecDeque<PathBuf>,
    step: Option<Step>,
    pub(super) workspace: Option<Workspace>,
    pub(super) document: Option<Document>,
}

enum Step {
    Listing(Job<Option<Workspace>>),
    /// With the state of the other files that it is read against.
    Loading(Job<Document>, u64),
}

impl Default for Reading {
    fn default() -> Self {
        Self { patience: Duration::from_secs(600), queue: VecDeque::new(), step: None, workspace: None, document: None }
    }
}

/// No open file has this id, so all of them count as others.
const NOT_OPEN: FileId = FileId(0);

impl Designer {
    pub(crate) fn open_soon(&mut self, path: PathBuf) {
        self.reading.queue.push_back(paths::normalized(&path));
        self.read_on(self.reading.patience);
    }

    /// What is being opened, for the status bar.
    pub(crate) fn opening_name(&self) -> Option<String> {
        self.reading.queue.front().map(|path| paths::file_name(path))
    }

    pub(crate) fn read_on(&mut self, patience: Duration) {
        while let Some(path) = self.reading.queue.front().cloned() {
            let is_whole = path.is_dir() || matches!(FileKind::of(&path), Some(FileKind::Project | FileKind::Solution));
            self.reading.step = match &self.reading.step {
                None => {
                    let is_listed = !is_whole && self.lists(&path);
                    let list = move || {
                        if is_whole {
                            Workspace::open(&path).ok()
                        } else {
                            (!is_listed).then(|| Workspace::around(&path))
                        }
                    };
                    Some(Step::Listing(Job::start(&self.ctx, move |_| Ok(list()))))
                }
                Some(Step::Listing(job)) => {
                    let Some(listed) = job.wait(patience) else { break };
                    self.reading.workspace = listed.ok().flatten();
                    let main = self.reading.workspace.as_ref().and_then(Workspace::main_screen);
                    let screen = if is_whole { main.map(ToOwned::to_owned) } else { Some(path) };
                    let is_new = |screen: &PathBuf| {
                        FileKind::of(screen) == Some(FileKind::Xaml) && self.documents.find(screen).is_none()
                    };
                    screen.filter(is_new).map(|screen| self.start_loading(screen))
                }
                Some(Step::Loading(job, surroundings)) => {
                    let Some(loaded) = job.wait(patience) else { break };
                    self.reading.document =
                        loaded.ok().filter(|_| *surroundings == self.documents.surroundings(NOT_OPEN));
                    None
                }
            };
            if let Some(path) = self.reading.queue.pop_front_if(|_| self.reading.step.is_none()) {
                self.open(&path);
                (self.reading.workspace, self.reading.document) = (None, None);
            }
        }
        if !self.reading.queue.is_empty() {
            self.ctx.request_repaint();
        }
    }

    fn start_loading(&self, screen: PathBuf) -> Step {
        let (environment, _) =
            self.documents.environment(NOT_OPEN, Some(&screen), &self.documents.design_time.screen(Some(&screen)));
        let load = move || {
            Ok(Document::new(
                TextFile::read(&screen).map_err(|error| error.to_string())?.text().to_owned(),
                environment,
            ))
        };
        Step::Loading(Job::start(&self.ctx, move |_| load()), self.documents.surroundings(NOT_OPEN))
    }
}
