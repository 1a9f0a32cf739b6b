//! Edits that touch several files, and are undone and redone as one.

use std::hash::{DefaultHasher, Hash, Hasher};

use xamlet_editing::{Operation, Outcome, Refusal, Request};

use super::{Documents, FileId, OpenFile};

/// One undo step in each of several files. A step is recognised by the text on either side of it.
pub(super) struct Link(Vec<Step>);

#[derive(Clone, Copy)]
struct Step {
    file: FileId,
    before: u64,
    after: u64,
}

fn fingerprint(file: &OpenFile) -> u64 {
    let mut hasher = DefaultHasher::new();
    file.document.text().hash(&mut hasher);
    hasher.finish()
}

impl Documents {
    /// Applies every operation, or none. Each file may be named once.
    pub fn apply_together(&mut self, edits: Vec<(FileId, Operation)>) -> Outcome {
        let mut steps = Vec::new();
        let outcome = edits.into_iter().try_for_each(|(id, operation)| {
            let Some(file) = self.get_mut(id) else { return Ok(()) };
            let before = fingerprint(file);
            steps.push(Step { file: id, before, after: before });
            file.handle(Request::Preview(operation)).map_err(|refusal| Refusal(format!("{}: {refusal}", file.title)))
        });
        for step in &mut steps {
            let Some(file) = self.get_mut(step.file) else { continue };
            let _ = file.handle(if outcome.is_ok() { Request::Commit } else { Request::Abort });
            step.after = fingerprint(file);
        }
        steps.retain(|step| step.before != step.after);
        if steps.len() > 1 {
            self.links.push(Link(steps));
        }
        outcome
    }

    /// Undoes or redoes one step of a file, and the steps of other files that belong with it.
    pub fn step_history(&mut self, id: FileId, is_undo: bool) -> Outcome {
        let request = if is_undo { Request::Undo } else { Request::Redo };
        let Some(file) = self.get_mut(id) else { return Ok(()) };
        let from = fingerprint(file);
        file.handle(request.clone())?;
        let to = fingerprint(file);
        let ends = |step: &Step| if is_undo { (step.after, step.before) } else { (step.before, step.after) };
        let link =
            self.links.iter().rfind(|link| link.0.iter().any(|step| step.file == id && ends(step) == (from, to)));
        let mut left_behind = Vec::new();
        for step in link.map_or(Vec::new(), |link| link.0.clone()).iter().filter(|step| step.file != id) {
            match self.get_mut(step.file) {
                Some(other) if fingerprint(other) == ends(step).0 => other.handle(request.clone())?,
                Some(other) if fingerprint(other) != ends(step).1 => left_behind.push(other.title.clone()),
                Some(_) => {}
                None => left_behind.push("a file that is now closed".into()),
            }
        }
        if left_behind.is_empty() {
            return Ok(());
        }
        Err(Refusal(format!(
            "That step also changed {}, which has moved on and was left as it is",
            left_behind.join(" and ")
        )))
    }
}
