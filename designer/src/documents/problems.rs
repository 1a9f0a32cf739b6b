//! What is wrong with a file, kept in step with its text.

use std::time::{Duration, Instant};

use xamlet_code_view::{self as code, Mark};
use xamlet_editing::Document;
use xamlet_engine::{Diagnostic, Fix, Severity};

/// A file with more elements takes a frame or more to check, so that waits for a pause in the work.
const MOST_CHECKED_AT_ONCE: usize = 1500;
const PAUSE: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Problems {
    /// The revisions of the document and of its surroundings that the list is for.
    found_at: Option<(u64, u64)>,
    /// The revisions that wait to be checked, and since when.
    waiting: Option<((u64, u64), Instant)>,
    /// The worst first.
    list: Vec<Diagnostic>,
    marks: Vec<Mark>,
}

impl Problems {
    pub fn follow(&mut self, document: &Document, surroundings: u64) {
        let now = (document.revision(), surroundings);
        if self.found_at == Some(now) || document.in_gesture() {
            self.waiting = None;
            return;
        }
        if document.tree().elements().len() > MOST_CHECKED_AT_ONCE {
            let since =
                self.waiting.filter(|(revisions, _)| *revisions == now).map_or_else(Instant::now, |(_, since)| since);
            self.waiting = Some((now, since));
            if since.elapsed() < PAUSE {
                return;
            }
        }
        (self.found_at, self.waiting) = (Some(now), None);
        self.list = document.diagnostics();
        self.list.sort_by_key(|problem| (problem.severity, problem.span.start));
        self.marks = self.list.iter().map(mark).collect();
    }

    /// How long until the list is brought up to date, if it is behind.
    pub fn due_in(&self) -> Option<Duration> {
        self.waiting.map(|(_, since)| PAUSE.saturating_sub(since.elapsed()))
    }

    pub fn list(&self) -> &[Diagnostic] {
        &self.list
    }

    /// None while the text is ahead of them.
    pub fn marks(&self, document: &Document) -> &[Mark] {
        if self.found_at.is_some_and(|(revision, _)| revision == document.revision()) { &self.marks } else { &[] }
    }

    /// Errors and warnings.
    pub fn serious(&self) -> usize {
        self.list.iter().filter(|problem| problem.severity != Severity::Note).count()
    }

    /// Whether the first check is still to come.
    pub fn is_pending(&self) -> bool {
        self.waiting.is_some() && self.found_at.is_none()
    }
}

fn mark(problem: &Diagnostic) -> Mark {
    let fix = problem.fix.clone().map(|Fix { title, edit }| code::Fix { title, edit });
    let severity = match problem.severity {
        Severity::Error => code::Severity::Error,
        Severity::Warning => code::Severity::Warning,
        Severity::Note => code::Severity::Note,
    };
    Mark { span: problem.span.clone(), severity, message: problem.message.clone(), fixes: fix.into_iter().collect() }
}
