//! How a file is written, so that additions look like the rest.

use crate::{Element, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Newline {
    CrLf,
    Lf,
    Cr,
}

impl Newline {
    /// The line end nearest before `offset`, else the first after it.
    pub fn near(text: &str, offset: usize) -> Self {
        let bytes = text.as_bytes();
        let found = memchr::memrchr2(b'\n', b'\r', &bytes[..offset]).or_else(|| memchr::memchr2(b'\n', b'\r', bytes));
        match found {
            Some(at) if bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n') => Self::Cr,
            Some(at) if bytes[at] == b'\r' || bytes[..at].ends_with(b"\r") => Self::CrLf,
            _ => Self::Lf,
        }
    }

    /// The text's first line end.
    pub fn of(text: &str) -> Self {
        Self::near(text, 0)
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::CrLf => "\r\n",
            Self::Lf => "\n",
            Self::Cr => "\r",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::CrLf => "CRLF",
            Self::Lf => "LF",
            Self::Cr => "CR",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Style {
    pub newline: Newline,
    /// One level of indentation.
    pub indent: String,
    pub quote: char,
}

impl Style {
    pub(crate) fn of(tree: &Tree) -> Self {
        const SAMPLE: usize = 200;
        let steps: Vec<&str> = tree
            .elements()
            .take(SAMPLE)
            .filter_map(|element| own_line_indent(element)?.strip_prefix(own_line_indent(element.parent()?)?))
            .filter(|step| !step.is_empty())
            .collect();
        let commonest = steps.iter().rev().max_by_key(|step| steps.iter().filter(|other| other == step).count());
        Self {
            newline: Newline::of(tree.text()),
            indent: commonest.copied().unwrap_or("    ").to_owned(),
            quote: tree.root().attributes().next().map_or('"', |attribute| attribute.quote()),
        }
    }
}

pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]).map_or(0, |at| at + 1)
}

/// The white space that the line holding `offset` starts with.
pub(crate) fn line_indent(text: &str, offset: usize) -> &str {
    let line = &text[line_start(text, offset)..offset];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The indentation before `offset`, if nothing else stands before it on its line.
pub(crate) fn indent_before(text: &str, offset: usize) -> Option<&str> {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    (before.is_empty() || before.ends_with(['\n', '\r'])).then(|| &text[before.len()..offset])
}

pub(crate) fn own_line_indent(element: Element<'_>) -> Option<&str> {
    indent_before(element.tree().text(), element.span().start)
}
