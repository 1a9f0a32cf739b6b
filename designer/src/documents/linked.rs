//! Edits that touch several files, and are undone and redone as one.

use std::hash::{DefaultHasher, Hash, Hasher};

use xamlet_editing::{Breakage, Changed, Operation, Outcome, Refusal, Request, breakages};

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
    text_fingerprint(file.document.text())
}

fn text_fingerprint(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}

impl Documents {
    /// Applies every operation, or none. Each file may be named once. If it is guarded and they would add errors, none
    /// is applied and those are returned.
    pub fn apply_together(&mut self, edits: &[(FileId, Operation)], is_guarded: bool) -> Outcome<Vec<Breakage>> {
        let (mut steps, mut texts) = (Vec::new(), Vec::new());
        let previewed = edits.iter().try_for_each(|(id, operation)| {
            let Some(file) = self.get_mut(*id) else { return Ok(()) };
            let before = fingerprint(file);
            steps.push(Step { file: *id, before, after: before });
            texts.push((*id, file.document.text().to_owned()));
            let outcome = file.handle(Request::Preview(operation.clone()));
            outcome.map_err(|refusal| Refusal(format!("{}: {refusal}", file.title)))
        });
        let changes =
            texts.iter().filter_map(|(id, before)| Some(Changed { document: &self.get(*id)?.document, before }));
        let outcome = previewed.map(|()| if is_guarded { breakages(&changes.collect::<Vec<_>>()) } else { Vec::new() });
        for step in &mut steps {
            let Some(file) = self.get_mut(step.file) else { continue };
            let is_kept = outcome.as_ref().is_ok_and(Vec::is_empty);
            let _ = if is_kept { file.document.commit_unguarded() } else { file.handle(Request::Abort) };
            step.after = fingerprint(file);
        }
        steps.retain(|step| step.before != step.after);
        if steps.len() > 1 {
            self.links.push(Link(steps));
        }
        outcome
    }

    /// The other files with unsaved parts of an edit that this one has a part of.
    pub fn unsaved_partners(&self, id: FileId) -> Vec<FileId> {
        let links = self.links.iter().filter(|link| link.0.iter().any(|step| step.file == id));
        let mut partners: Vec<FileId> = Vec::new();
        for other in
            links.flat_map(|link| &link.0).filter(|step| step.file != id).filter_map(|step| self.get(step.file))
        {
            let is_one = |step: &Step| step.file == other.id && step.before == text_fingerprint(other.saved_text());
            if other.is_dirty()
                && self.links.iter().flat_map(|link| &link.0).any(is_one)
                && !partners.contains(&other.id)
            {
                partners.push(other.id);
            }
        }
        partners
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
