//! Ending a step: it is mended, judged by the guard, and then kept or held back.

use xamlet_syntax::TextEdit;

use super::{Document, Gesture};
use crate::guard::{Breakage, Changed, breakages};
use crate::mend::Baseline;
use crate::{Outcome, Refusal, Transaction, contain, references, refuse};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guard {
    On,
    Off,
}

/// An edit that the guard held back, because it would add errors.
#[derive(Clone, Debug, PartialEq)]
pub struct Objection {
    pub breakages: Vec<Breakage>,
    label: String,
    before: String,
    after: String,
    notices: Vec<String>,
}

impl Objection {
    /// What follows "Undo" in the menu.
    pub fn label(&self) -> &str {
        &self.label
    }
}

impl Document {
    /// Keeps the last preview, as one of several edits that the caller judges together with [`breakages`].
    pub fn commit_unguarded(&mut self) -> Outcome {
        self.commit(Guard::Off)
    }

    /// The edit that the last refusal was about, if it was the guard's.
    pub fn take_objection(&mut self) -> Option<Objection> {
        self.objection.take()
    }

    /// What the edits since the last call did beyond what was asked.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    pub(super) fn insist(&mut self, objection: Objection) -> Outcome {
        if objection.before != self.text {
            refuse!("The file has changed since that edit was tried");
        }
        self.replace_text(&objection.label, &objection.after);
        self.notices.extend(objection.notices);
        Ok(())
    }

    pub(super) fn commit(&mut self, guard: Guard) -> Outcome {
        let baseline = self.baseline.take().unwrap_or_default();
        let Some(mut gesture) = self.gesture.take().filter(|gesture| !gesture.step.inverses.is_empty()) else {
            return Ok(());
        };
        let mended = self.mend(&mut gesture, &baseline);
        let mut before = self.text.clone();
        gesture.step.inverses.iter().rev().for_each(|edit| drop(edit.apply(&mut before)));
        // Edits that cancel out are no step.
        if before == self.text {
            return Ok(());
        }
        let is_judged = guard == Guard::On && mended.is_ok() && self.may_break(&before, &baseline);
        let found = if is_judged { breakages(&[Changed { document: self, before: &before }]) } else { Vec::new() };
        if mended.is_ok() && found.is_empty() {
            self.notices.append(&mut gesture.notices);
            self.history.push(gesture.step);
            return Ok(());
        }
        let (label, after, notices) = (gesture.step.label.clone(), self.text.clone(), gesture.notices.clone());
        self.gesture = Some(gesture);
        self.abort();
        mended?;
        let reason = format!("That would add an error. {}", found[0]);
        self.objection = Some(Objection { breakages: found, label, before, after, notices });
        Err(Refusal(reason))
    }

    fn mend(&mut self, gesture: &mut Gesture, baseline: &Baseline) -> Outcome {
        if self.fault().is_some() {
            return Ok(());
        }
        let (inverses, notices) = (std::mem::take(&mut gesture.step.inverses), std::mem::take(&mut gesture.notices));
        let count = inverses.len();
        let mut transaction = Transaction::new(self, inverses, notices);
        let outcome = transaction.mend(baseline);
        (gesture.step.inverses, gesture.notices) = transaction.finish();
        if let Some(last) = gesture.step.inverses.get(count..).and_then(<[_]>::last) {
            self.text_changed(last.span.clone());
        }
        self.settle();
        outcome
    }

    /// False where a look at the changed elements alone clears the edit, which spares a large file the whole check.
    fn may_break(&self, before: &str, baseline: &Baseline) -> bool {
        // The guard is for mistakes in the file, and a fault of the engine has its own message.
        if self.fault().is_some() {
            return false;
        }
        let Some(edit) = TextEdit::between(before, &self.text) else { return false };
        let Some(element) = self.tree.element_at(edit.span.start) else { return true };
        let is_in_one_tag =
            edit.span.start + edit.text.len() < element.tag_span().end && !before[edit.span].contains('<');
        let is_on_screen = self.scene().visual_of(element.id()).is_some() && references::key_of(element).is_none();
        let keeps_name =
            element.name_attribute().is_none_or(|name| before.get(name.span()) == self.text.get(name.span()));
        if !is_in_one_tag || !is_on_screen || !keeps_name || baseline.has_animations() || element.parent().is_none() {
            return true;
        }
        contain(|| self.scene().has_errors_near(element)).unwrap_or(true)
    }
}
