//! Reads tags from any place in a text that need not be well-formed.
//!
//! XML forbids `<` inside a tag, so outside comments the nearest `<` before a place starts the tag that holds it.

use memchr::{memchr, memchr2, memmem, memrchr};
use xamlet_syntax::Span;

use super::buffer::Buffer;

#[derive(Clone, Debug)]
pub struct Tag {
    pub span: Span,
    pub name: Span,
    pub kind: TagKind,
    /// Whether it has its `>`.
    pub is_complete: bool,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagKind {
    Open,
    Close,
    Empty,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Span,
    /// Inside the quotes.
    pub value: Option<Span>,
}

impl Tag {
    /// The attribute whose quotes hold a caret at `offset`, with its value.
    pub fn value_at(&self, offset: usize) -> Option<(&Attribute, Span)> {
        let mut values = self.attributes.iter().filter_map(|attribute| Some((attribute, attribute.value.clone()?)));
        values.find(|(_, value)| value.start <= offset && offset <= value.end)
    }

    /// Whether children follow. A start tag that is still being typed has none.
    pub fn opens(&self) -> bool {
        self.kind == TagKind::Open && self.is_complete
    }
}

pub fn is_name_char(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '-' | '.' | ':')
}

pub fn opaque_spans(text: &str) -> Vec<Span> {
    let bytes = text.as_bytes();
    let mut spans = Vec::new();
    let mut at = 0;
    while let Some(found) = memchr2(b'!', b'?', &bytes[at..]).map(|found| at + found) {
        at = found + 1;
        let rest = &bytes[found.saturating_sub(1)..];
        let forms = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = forms.into_iter().find(|(open, _)| rest.starts_with(open.as_bytes())) {
            let body = found - 1 + open.len();
            at = memmem::find(&bytes[body..], close.as_bytes()).map_or(text.len(), |end| body + end + close.len());
            spans.push(found - 1..at);
        }
    }
    spans
}

/// Reads the tag whose `<` is at `start`. An unfinished one ends at the next `<`.
fn read_tag(text: &str, start: usize) -> Tag {
    let limit = memchr(b'<', &text.as_bytes()[start + 1..]).map_or(text.len(), |next| start + 1 + next);
    let skip = |from: usize, skipped: fn(char) -> bool| limit - text[from..limit].trim_start_matches(skipped).len();
    let closes = text[start..limit].starts_with("</");
    let name_start = start + 1 + usize::from(closes);
    let name = name_start..skip(name_start, is_name_char);
    let kind = if closes { TagKind::Close } else { TagKind::Open };
    let mut at = name.end;
    let mut tag = Tag { span: start..limit, name, kind, is_complete: false, attributes: Vec::new() };
    while let Some(character) = text[at..limit].chars().next() {
        if character == '>' {
            if !closes && text[..at].ends_with('/') {
                tag.kind = TagKind::Empty;
            }
            return Tag { span: start..at + 1, is_complete: true, ..tag };
        }
        if !is_name_char(character) {
            at += character.len_utf8();
            continue;
        }
        let name = at..skip(at, is_name_char);
        at = name.end;
        let equals = skip(at, char::is_whitespace);
        let opening = if text[equals..limit].starts_with('=') { skip(equals + 1, char::is_whitespace) } else { limit };
        let quote = text.as_bytes()[opening..limit].first().filter(|byte| matches!(byte, b'"' | b'\''));
        let value = quote.map(|&quote| {
            let end = memchr(quote, &text.as_bytes()[opening + 1..limit]).map_or(limit, |end| opening + 1 + end);
            at = (end + 1).min(limit);
            opening + 1..end
        });
        tag.attributes.push(Attribute { name, value });
    }
    tag
}

/// The tags that start at or after `offset`.
pub fn tags_from(buffer: &Buffer, mut offset: usize) -> impl Iterator<Item = Tag> {
    std::iter::from_fn(move || {
        loop {
            let start = offset + memchr(b'<', buffer.text().as_bytes().get(offset..)?)?;
            let Some(opaque) = buffer.opaque_at(start) else {
                offset = start + 1;
                return Some(read_tag(buffer.text(), start));
            };
            offset = opaque.end;
        }
    })
}

/// The tags that start before `offset`, nearest first.
fn tags_before(buffer: &Buffer, mut offset: usize) -> impl Iterator<Item = Tag> {
    std::iter::from_fn(move || {
        loop {
            offset = memrchr(b'<', &buffer.text().as_bytes()[..offset])?;
            let Some(opaque) = buffer.opaque_at(offset) else { return Some(read_tag(buffer.text(), offset)) };
            offset = opaque.start;
        }
    })
}

/// The comment or other opaque section that a caret at `offset` is inside.
pub fn opaque_around(buffer: &Buffer, offset: usize) -> Option<Span> {
    let unfinished = |span: &Span| !buffer.text()[span.clone()].ends_with('>');
    buffer.opaque_at(offset.checked_sub(1)?).filter(|span| offset < span.end || unfinished(span))
}

/// The tag that a caret at `offset` is inside.
pub fn tag_at(buffer: &Buffer, offset: usize) -> Option<Tag> {
    let holds = |tag: &Tag| offset < tag.span.end || (offset == tag.span.end && !tag.is_complete);
    tags_before(buffer, offset).next().filter(|tag| holds(tag) && opaque_around(buffer, offset).is_none())
}

/// The complete tag that ends exactly at `offset`.
pub fn tag_ending_at(buffer: &Buffer, offset: usize) -> Option<Tag> {
    tags_before(buffer, offset).next().filter(|tag| tag.is_complete && tag.span.end == offset)
}

/// The start tags of the elements that are open at `offset`, innermost first.
pub fn ancestors(buffer: &Buffer, offset: usize) -> impl Iterator<Item = Tag> {
    let mut depth = 0_usize;
    tags_before(buffer, offset).filter(move |tag| {
        let is_ancestor = tag.opens() && depth == 0;
        if tag.kind == TagKind::Close {
            depth += 1;
        } else if tag.opens() {
            depth = depth.saturating_sub(1);
        }
        is_ancestor
    })
}

/// The other tag of the pair, if it has the same name.
pub fn twin(buffer: &Buffer, tag: &Tag) -> Option<Tag> {
    let mut depth = 1_usize;
    let other = match tag.kind {
        TagKind::Close => ancestors(buffer, tag.span.start).next(),
        TagKind::Open if tag.is_complete => tags_from(buffer, tag.span.end).find(|other| {
            depth = depth + usize::from(other.opens()) - usize::from(other.kind == TagKind::Close);
            depth == 0
        }),
        TagKind::Open | TagKind::Empty => None,
    };
    other.filter(|other| buffer.text()[other.name.clone()] == buffer.text()[tag.name.clone()])
}

/// What a line starts with: a comment, or a start tag.
enum Opener {
    Opaque(Span),
    Tag(Tag),
}

fn opener(buffer: &Buffer, line: usize) -> Option<Opener> {
    let start = buffer.line_span(line).start + buffer.indent(line).len();
    match buffer.opaque_at(start) {
        Some(opaque) => (opaque.start == start).then_some(Opener::Opaque(opaque)),
        None if buffer.text()[start..].starts_with('<') => {
            Some(read_tag(buffer.text(), start)).filter(|tag| tag.kind != TagKind::Close).map(Opener::Tag)
        }
        None => None,
    }
}

/// Whether what starts this line goes on to a later one. Cheap enough to ask of every visible line.
pub fn is_foldable(buffer: &Buffer, line: usize) -> bool {
    let end = buffer.line_span(line).end;
    match opener(buffer, line) {
        Some(Opener::Opaque(span)) => span.end > end,
        Some(Opener::Tag(tag)) if tag.is_complete && tag.span.end > end => true,
        Some(Opener::Tag(tag)) if tag.opens() => {
            let closing = format!("</{}>", &buffer.text()[tag.name]);
            memmem::rfind(buffer.line(line).as_bytes(), closing.as_bytes()).is_none()
        }
        _ => false,
    }
}

/// The element or comment that starts this line.
pub fn construct_at_line(buffer: &Buffer, line: usize) -> Option<Span> {
    match opener(buffer, line)? {
        Opener::Opaque(span) => Some(span),
        Opener::Tag(tag) => element_span(buffer, &tag),
    }
}

/// The whole element that `tag` starts or ends.
pub fn element_span(buffer: &Buffer, tag: &Tag) -> Option<Span> {
    if tag.kind == TagKind::Empty {
        return Some(tag.span.clone());
    }
    twin(buffer, tag).map(|twin| tag.span.start.min(twin.span.start)..tag.span.end.max(twin.span.end))
}
