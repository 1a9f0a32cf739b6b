use xamlet_syntax::{Span, TextEdit};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub anchor: usize,
    pub caret: usize,
}

impl Selection {
    pub fn at(caret: usize) -> Self {
        Self { anchor: caret, caret }
    }

    pub fn over(span: Span) -> Self {
        Self { anchor: span.start, caret: span.end }
    }

    pub fn span(self) -> Span {
        self.anchor.min(self.caret)..self.anchor.max(self.caret)
    }

    pub fn is_empty(self) -> bool {
        self.anchor == self.caret
    }

    pub fn through(self, edits: &[TextEdit]) -> Self {
        Self { anchor: offset_through(self.anchor, edits), caret: offset_through(self.caret, edits) }
    }
}

/// Where `offset` ends up after `edits`, which are in order and all refer to the same text.
pub fn offset_through(offset: usize, edits: &[TextEdit]) -> usize {
    edits.iter().rev().fold(offset, |offset, edit| match offset {
        _ if offset <= edit.span.start => offset,
        _ if offset >= edit.span.end => offset + edit.text.len() - edit.span.len(),
        _ => offset.min(edit.span.start + edit.text.len()),
    })
}

/// What a key or a command does: edits that are in order and do not overlap, and the selection afterwards.
#[derive(Debug)]
pub struct Plan {
    pub edits: Vec<TextEdit>,
    pub selection: Selection,
}

impl Plan {
    /// Replaces `span` and leaves the caret between `before` and `after`.
    pub fn replace(span: Span, before: &str, after: &str) -> Self {
        let selection = Selection::at(span.start + before.len());
        Self { edits: vec![TextEdit::new(span, [before, after].concat())], selection }
    }

    /// Makes `edits` and keeps the selection on the same text.
    pub fn around(selection: Selection, mut edits: Vec<TextEdit>) -> Self {
        edits.sort_by_key(|edit| edit.span.start);
        Self { selection: selection.through(&edits), edits }
    }

    pub fn move_to(offset: usize) -> Self {
        Self { edits: Vec::new(), selection: Selection::at(offset) }
    }
}

/// Runs `command` on a text where `|` is the caret or two of them bound the selection, and shows the result alike.
#[cfg(test)]
pub fn apply_marked(marked: &str, command: impl Fn(&super::buffer::Buffer, Selection) -> Plan) -> String {
    let anchor = marked.find('|').unwrap();
    let caret = marked.rfind('|').filter(|&at| at > anchor).map_or(anchor, |at| at - 1);
    let mut text = marked.replace('|', "");
    let plan = command(&super::buffer::Buffer::new(&text), Selection { anchor, caret });
    for edit in plan.edits.iter().rev() {
        edit.apply(&mut text);
    }
    let span = plan.selection.span();
    if !span.is_empty() {
        text.insert(span.end, '|');
    }
    text.insert(span.start, '|');
    text
}
