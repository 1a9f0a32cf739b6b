//! Undo and redo. A step holds only the text that it changed.

use xamlet_syntax::{Span, TextEdit};

/// Edits in the order they were made, each kept as the edit that takes it back.
#[derive(Debug, Default)]
pub(crate) struct Step {
    pub label: String,
    pub inverses: Vec<TextEdit>,
    /// Where the selected elements start once the step is taken back.
    pub selection: Vec<usize>,
    pub is_typing: bool,
}

impl Step {
    /// Takes the edits back. Returns the step that makes them again, and the place of the last change.
    pub fn revert(self, text: &mut String, selection: Vec<usize>) -> (Self, Span) {
        let inverses: Vec<TextEdit> = self.inverses.iter().rev().map(|edit| edit.apply(text)).collect();
        let place = inverses.last().map_or(0..0, |edit| edit.span.clone());
        (Self { label: self.label, inverses, selection, is_typing: false }, place)
    }
}

#[derive(Default)]
pub(crate) struct History {
    pub done: Vec<Step>,
    pub undone: Vec<Step>,
}

impl History {
    pub fn push(&mut self, step: Step) {
        self.undone.clear();
        self.done.push(step);
    }

    pub fn bytes(&self) -> usize {
        let of_edit = |edit: &TextEdit| size_of::<TextEdit>() + edit.text.capacity();
        let of_step = |step: &Step| {
            size_of::<Step>()
                + step.label.capacity()
                + size_of_val(&step.selection[..])
                + step.inverses.iter().map(of_edit).sum::<usize>()
        };
        self.done.iter().chain(&self.undone).map(of_step).sum()
    }

    /// Adds typing to the last step, if that is typing too.
    pub fn continue_typing(&mut self, step: Step) {
        match self.done.last_mut().filter(|last| last.is_typing && self.undone.is_empty()) {
            Some(last) => last.inverses.extend(step.inverses),
            None => self.push(step),
        }
    }
}
