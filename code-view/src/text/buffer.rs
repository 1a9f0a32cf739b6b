//! The text as the view last saw it, indexed by line.
//!
//! The view keeps it so that several keys in one frame each see the last one's result, and so that a change from
//! outside can be found by comparison.

use xamlet_syntax::{Newline, Span, TextEdit};

use super::scan;

pub struct Buffer {
    text: String,
    line_starts: Vec<usize>,
    /// Comments, CDATA and processing instructions, where `<` starts no tag.
    opaque: Vec<Span>,
    version: u64,
}

/// The lines `first..first + removed` became `first..first + added`.
pub struct LineChange {
    pub first: usize,
    pub removed: usize,
    pub added: usize,
}

impl Buffer {
    pub fn new(text: &str) -> Self {
        let line_starts = std::iter::once(0).chain(line_starts_in(text, 0..text.len())).collect();
        Self { text: text.to_owned(), line_starts, opaque: scan::opaque_spans(text), version: 0 }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Grows with every edit.
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn apply(&mut self, edit: &TextEdit) -> LineChange {
        // One byte back, because an edit can join a CR before it to an LF.
        let first = self.line_of(edit.span.start.saturating_sub(1));
        let last = self.line_of(edit.span.end);
        let shift = |offset: usize| offset + edit.text.len() - edit.span.len();
        self.text.replace_range(edit.span.clone(), &edit.text);
        let fresh: Vec<usize> = line_starts_in(&self.text, self.line_starts[first]..shift(edit.span.end)).collect();
        let added = fresh.len() + 1;
        self.line_starts[last + 1..].iter_mut().for_each(|start| *start = shift(*start));
        self.line_starts.splice(first + 1..=last, fresh);
        self.opaque = scan::opaque_spans(&self.text);
        self.version += 1;
        LineChange { first, removed: last + 1 - first, added }
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The line without its line end.
    pub fn line_span(&self, line: usize) -> Span {
        let full = self.full_line_span(line);
        full.start..full.start + self.text[full].trim_end_matches(['\r', '\n']).len()
    }

    pub fn full_line_span(&self, line: usize) -> Span {
        self.line_starts[line]..self.line_starts.get(line + 1).copied().unwrap_or(self.text.len())
    }

    pub fn line(&self, line: usize) -> &str {
        &self.text[self.line_span(line)]
    }

    pub fn indent(&self, line: usize) -> &str {
        let text = self.line(line);
        &text[..text.len() - text.trim_start_matches([' ', '\t']).len()]
    }

    pub fn newline_near(&self, offset: usize) -> &'static str {
        Newline::near(&self.text, offset).as_str()
    }

    /// One level of indentation: the first step in that the file takes between lines that start with a tag.
    pub fn indent_unit(&self) -> &str {
        let starts_tag = |&line: &usize| self.line(line).trim_start().starts_with('<');
        let indents: Vec<&str> = (0..self.line_count().min(400)).filter(starts_tag).map(|l| self.indent(l)).collect();
        let mut steps = indents.windows(2).filter_map(|pair| pair[1].strip_prefix(pair[0]));
        steps.find(|step| !step.is_empty()).unwrap_or("    ")
    }

    /// The quote that the file's first attribute uses.
    pub fn quote(&self) -> char {
        let root = scan::tags_from(self, 0).next();
        let first = root.and_then(|tag| tag.attributes.into_iter().find_map(|attribute| attribute.value));
        first.map_or('"', |value| char::from(self.text.as_bytes()[value.start - 1]))
    }

    /// The comment, CDATA section or processing instruction that holds the byte at `offset`.
    pub fn opaque_at(&self, offset: usize) -> Option<Span> {
        let next = self.opaque.partition_point(|span| span.end <= offset);
        self.opaque.get(next).filter(|span| span.start <= offset).cloned()
    }

    /// The nearest place at or before `offset` where a caret can stand.
    pub fn snap(&self, offset: usize) -> usize {
        let offset = self.text.floor_char_boundary(offset);
        offset - usize::from(self.text[..offset].ends_with('\r') && self.text[offset..].starts_with('\n'))
    }

    pub fn before(&self, offset: usize) -> usize {
        self.snap(offset.saturating_sub(1))
    }

    pub fn after(&self, offset: usize) -> usize {
        let rest = &self.text[offset..];
        offset + if rest.starts_with("\r\n") { 2 } else { rest.chars().next().map_or(0, char::len_utf8) }
    }

    pub fn word_before(&self, offset: usize) -> usize {
        let before = self.text[..offset].trim_end_matches([' ', '\t']);
        match before.chars().next_back().map(Class::of) {
            Some(Class::LineEnd) if before.len() == offset => self.before(offset),
            Some(Class::LineEnd) | None => before.len(),
            Some(class) => before.trim_end_matches(|c| Class::of(c) == class).len(),
        }
    }

    pub fn word_after(&self, offset: usize) -> usize {
        let rest = &self.text[offset..];
        match rest.chars().next().map(Class::of) {
            Some(Class::LineEnd) | None => self.after(offset),
            Some(class) => {
                let rest = rest.trim_start_matches(|c| Class::of(c) == class).trim_start_matches([' ', '\t']);
                self.text.len() - rest.len()
            }
        }
    }

    /// What a double click at `offset` selects.
    pub fn word_at(&self, offset: usize) -> Span {
        let (before, rest) = self.text.split_at(offset);
        let sides = [rest.chars().next(), before.chars().next_back()].map(|side| side.map(Class::of));
        let class = if sides.contains(&Some(Class::Word)) { Some(Class::Word) } else { sides[0] };
        let alike = |c| Some(Class::of(c)) == class && class != Some(Class::LineEnd);
        before.trim_end_matches(alike).len()..self.text.len() - rest.trim_start_matches(alike).len()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Word,
    Space,
    LineEnd,
    Punctuation,
}

impl Class {
    fn of(character: char) -> Self {
        match character {
            '\r' | '\n' => Self::LineEnd,
            ' ' | '\t' => Self::Space,
            _ if character.is_alphanumeric() || character == '_' => Self::Word,
            _ => Self::Punctuation,
        }
    }
}

fn line_starts_in(text: &str, span: Span) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[span.clone()]).map(move |at| span.start + at);
    ends.filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n')).map(|at| at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_index_after_an_edit_equals_a_fresh_one() {
        let text = "a\r\n\rb\n\r\nc\r";
        for start in 0..=text.len() {
            for end in start..=text.len() {
                for inserted in ["", "x", "\n", "\r", "\r\n", "\nx\r"] {
                    let mut buffer = Buffer::new(text);
                    buffer.apply(&TextEdit::new(start..end, inserted));
                    assert_eq!(buffer.line_starts, Buffer::new(buffer.text()).line_starts, "{:?}", buffer.text());
                }
            }
        }
    }
}
