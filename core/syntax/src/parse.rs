//! Text to nodes, with quick-xml as the tokeniser.

use quick_xml::errors::{Error, IllFormedError, SyntaxError as XmlError};
use quick_xml::events::Event;

use crate::tree::{Node, NodeId};
use crate::{LineIndex, MAX_DEPTH, MAX_FILE_SIZE, SyntaxError, entities, tag};

/// The elements of `text` in document order, numbered in that order.
pub(crate) fn nodes(text: &str) -> Result<Vec<Node>, SyntaxError> {
    if text.len() > MAX_FILE_SIZE {
        return Err(SyntaxError::at("", 0, format!("the file is larger than {} MB", MAX_FILE_SIZE >> 20)));
    }
    check_characters(text, 0..text.len())?;
    read(text).map_err(|error| merge_conflict(text).unwrap_or(error))
}

pub(crate) fn check_characters(text: &str, span: crate::Span) -> Result<(), SyntaxError> {
    let is_control = |byte: &u8| *byte < 0x20 && !matches!(byte, b'\t' | b'\n' | b'\r');
    let bytes = &text.as_bytes()[span.clone()];
    // Folding without an early exit lets the compiler use vector instructions.
    if !bytes.iter().fold(false, |found, byte| found | is_control(byte)) {
        return Ok(());
    }
    let at = bytes.iter().position(is_control).unwrap_or(0);
    let message = format!("XML does not allow the control character U+{:04X}; is this a text file?", bytes[at]);
    Err(SyntaxError::at(text, span.start + at, message))
}

fn merge_conflict(text: &str) -> Option<SyntaxError> {
    let starts_line = |at: &usize| *at == 0 || matches!(text.as_bytes()[at - 1], b'\n' | b'\r');
    let at = memchr::memmem::find_iter(text.as_bytes(), "<<<<<<<").find(starts_line)?;
    Some(SyntaxError::over(text, at..at + 7, "merge-conflict markers: resolve the conflict first"))
}

fn read(text: &str) -> Result<Vec<Node>, SyntaxError> {
    if text.starts_with('\u{FEFF}') {
        return Err(SyntaxError::at(text, 0, "a stray byte-order mark stands before the first element"));
    }
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_unmatched_ends = true;
    let mut builder =
        Builder { text, nodes: Vec::with_capacity(text.len() / 128), open: Vec::new(), scratch: Vec::new() };
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| explain(text, start, &error))?;
        let end = reader.buffer_position() as usize;
        match event {
            Event::Start(_) | Event::Empty(_) => builder.start(start)?,
            Event::End(_) => builder.end(start, end)?,
            Event::GeneralRef(_) if entities::reference(&text[start..]).is_none() => {
                return Err(SyntaxError::at(text, start, entities::bad_reference_message(&text[start..])));
            }
            Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) if builder.open.is_empty() => {
                if let Some(at) = text[start..end].find(|character| !matches!(character, ' ' | '\t' | '\r' | '\n')) {
                    let message = match builder.nodes.is_empty() {
                        true => "this is not XAML: it must start with an element such as <Window>",
                        false => "text after the end of the root element",
                    };
                    return Err(SyntaxError::at(text, start + at, message));
                }
            }
            Event::DocType(_) => return Err(SyntaxError::over(text, start..end, "a DOCTYPE is not allowed in XAML")),
            Event::Eof => return builder.finish(),
            _ => {}
        }
    }
}

fn explain(text: &str, start: usize, error: &Error) -> SyntaxError {
    let rest = text.get(start..).unwrap_or_default();
    let message = match error {
        Error::IllFormed(IllFormedError::UnclosedReference) => entities::bad_reference_message(rest),
        Error::Syntax(XmlError::UnclosedComment) => "this comment is not closed: expected -->".into(),
        Error::Syntax(XmlError::UnclosedDoctype) => "a DOCTYPE is not allowed in XAML".into(),
        _ if rest.starts_with('<') && !rest[1..].starts_with(['/', '!', '?']) => match tag::read(rest, &mut Vec::new())
        {
            Err(cause) => return SyntaxError::at(text, start + cause.offset, cause.message),
            Ok(_) => error.to_string(),
        },
        _ => error.to_string(),
    };
    SyntaxError::at(text, start, message)
}

struct Builder<'t> {
    text: &'t str,
    nodes: Vec<Node>,
    open: Vec<usize>,
    scratch: Vec<tag::RawAttribute>,
}

impl Builder<'_> {
    fn start(&mut self, start: usize) -> Result<(), SyntaxError> {
        let text = self.text;
        let tag = tag::read(&text[start..], &mut self.scratch)
            .map_err(|error| SyntaxError::at(text, start + error.offset, error.message))?;
        if self.open.is_empty() && !self.nodes.is_empty() {
            return Err(SyntaxError::at(text, start, "a second root element: put both inside a panel such as <Grid>"));
        }
        if self.open.len() >= MAX_DEPTH {
            return Err(SyntaxError::at(text, start, format!("elements are nested more than {MAX_DEPTH} deep")));
        }
        let index = self.nodes.len();
        let tag_end = (start + tag.length) as u32;
        let parent = self.open.last().map(|&parent| parent as u32);
        let outer_scope = parent.and_then(|parent| self.nodes[parent as usize].namespace_scope);
        self.nodes.push(Node {
            id: NodeId(index as u32),
            parent,
            namespace_scope: if tag.declares_namespaces { Some(index as u32) } else { outer_scope },
            subtree_end: index as u32 + 1,
            start: start as u32,
            tag_end,
            close_start: tag_end,
            end: tag_end,
            name_length: tag.name_length,
            is_property: self.text.as_bytes()[start + 1..][..tag.name_length as usize].contains(&b'.'),
            attributes: tag.attributes,
        });
        if !tag.is_empty {
            self.open.push(index);
        }
        Ok(())
    }

    fn end(&mut self, start: usize, end: usize) -> Result<(), SyntaxError> {
        let text = self.text;
        let found = text[start + 2..end - 1].trim_ascii_end();
        let Some(index) = self.open.pop() else {
            return Err(SyntaxError::over(text, start..end, format!("</{found}> closes no element")));
        };
        let subtree_end = self.nodes.len() as u32;
        let node = &mut self.nodes[index];
        let expected = node.name(text);
        if found != expected {
            let line = LineIndex::new(text).position(text, node.start as usize).line;
            let message = format!("mismatched tag: </{found}> does not close <{expected}> of line {line}");
            return Err(SyntaxError::over(text, start..end, message));
        }
        (node.close_start, node.end, node.subtree_end) = (start as u32, end as u32, subtree_end);
        Ok(())
    }

    fn finish(self) -> Result<Vec<Node>, SyntaxError> {
        if let Some(&index) = self.open.last() {
            let node = &self.nodes[index];
            let message = format!("<{}> is never closed", node.name(self.text));
            return Err(SyntaxError::over(self.text, node.start as usize..node.tag_end as usize, message));
        }
        if self.nodes.is_empty() {
            return Err(SyntaxError::at(self.text, 0, "the file is empty: it has no root element"));
        }
        Ok(self.nodes)
    }
}
