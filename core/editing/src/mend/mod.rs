//! What follows every operation, in the same undo step, so that no operation has to think of it: what the edit took
//! away from references and animations is made good, or they are removed and the user is told.

mod dangling;
mod motions;
mod shared_style;
mod triggers;

use crate::{Document, Outcome, Transaction};
use motions::Motion;

/// What the mending needs to know of the document as it was.
#[derive(Default)]
pub(crate) struct Baseline {
    motions: Vec<Motion>,
    host: Option<shared_style::Host>,
}

impl Baseline {
    pub fn of(document: &Document) -> Self {
        Self { motions: motions::all(document), host: shared_style::Host::of(document) }
    }

    pub fn has_animations(&self) -> bool {
        !self.motions.is_empty()
    }
}

impl Transaction<'_> {
    pub(crate) fn mend(&mut self, before: &Baseline) -> Outcome {
        if let Some(host) = &before.host {
            self.suit_whole_style(host)?;
        }
        self.remove_dangling()?;
        self.follow_trigger_sources()?;
        self.mend_motions(&before.motions)
    }
}

/// "2 animations", for a notice.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
