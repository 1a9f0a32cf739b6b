//! The inside of a start tag: its name and the span of each attribute.

use crate::entities;

/// Offsets from the element's `<`, so that an edit elsewhere does not move them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RawAttribute {
    pub name_start: u32,
    pub name_end: u32,
    pub value_start: u32,
    pub value_end: u32,
}

pub(crate) struct Tag {
    pub name_length: u32,
    pub attributes: Box<[RawAttribute]>,
    pub declares_namespaces: bool,
    pub is_empty: bool,
    pub length: usize,
}

pub(crate) struct TagError {
    pub offset: usize,
    pub message: String,
}

fn fail<T>(offset: usize, message: impl Into<String>) -> Result<T, TagError> {
    Err(TagError { offset, message: message.into() })
}

fn name_end(text: &str, start: usize) -> usize {
    let bytes = text.as_bytes();
    let mut at = start;
    while let Some(&byte) = bytes.get(at) {
        if byte.is_ascii_alphabetic()
            || byte == b'_'
            || (at > start && matches!(byte, b'0'..=b'9' | b'.' | b':' | b'-'))
        {
            at += 1;
        } else if let Some(letter) = (!byte.is_ascii()).then(|| text[at..].chars().next()).flatten()
            && !letter.is_whitespace()
            && !matches!(letter, '\u{80}'..='\u{B6}' | '\u{2000}'..='\u{200B}' | '\u{2010}'..='\u{206F}')
        {
            at += letter.len_utf8();
        } else {
            break;
        }
    }
    at
}

fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    while matches!(bytes.get(at), Some(b' ' | b'\t' | b'\r' | b'\n')) {
        at += 1;
    }
    at
}

const CURLY_QUOTES: [char; 5] = ['“', '”', '‘', '’', '„'];

fn unexpected(text: &str, at: usize) -> String {
    match text[at..].chars().next() {
        None | Some('<') => "this tag is not closed: expected > or />".into(),
        Some(',') => "attributes are separated by spaces, not by a comma".into(),
        Some('\u{A0}') => "a no-break space (U+00A0) stands where a plain space must".into(),
        Some(quote) if CURLY_QUOTES.contains(&quote) => format!("{quote} is a curly quote: use a straight \""),
        Some(other) => format!("unexpected {other:?} in a tag: expected an attribute, > or />"),
    }
}

/// Reads the value whose opening quote is at `at`, and returns the offset of its closing quote.
fn value_end(text: &str, at: usize, name: &str) -> Result<usize, TagError> {
    let bytes = text.as_bytes();
    let quote = match bytes.get(at) {
        Some(&quote @ (b'"' | b'\'')) => quote,
        _ if text[at..].starts_with(CURLY_QUOTES) => return fail(at, unexpected(text, at)),
        _ => return fail(at, format!("the value of {name} needs quotes")),
    };
    let mut end = at + 1;
    loop {
        let found = memchr::memchr3(quote, b'<', b'&', &bytes[end..]).map(|found| end + found);
        match found.map(|found| (found, bytes[found])) {
            Some((found, b'&')) => match entities::reference(&text[found..]) {
                Some((_, length)) => end = found + length,
                None => return fail(found, entities::bad_reference_message(&text[found..])),
            },
            Some((found, byte)) if byte == quote => return Ok(found),
            _ => {
                return match text[at..found.unwrap_or(text.len())].find(CURLY_QUOTES) {
                    Some(curly) => fail(at + curly, unexpected(text, at + curly)),
                    None => {
                        fail(at, format!("the value of {name} has no closing quote, or holds a < that must be &lt;"))
                    }
                };
            }
        }
    }
}

/// Reads the start tag that `text` begins with. `scratch` saves an allocation per tag.
pub(crate) fn read(text: &str, scratch: &mut Vec<RawAttribute>) -> Result<Tag, TagError> {
    let bytes = text.as_bytes();
    let tag_name_end = name_end(text, 1);
    if tag_name_end == 1 {
        return fail(0, "expected an element name after <; in text, write &lt;");
    }
    scratch.clear();
    let (mut previous_end, mut declares_namespaces) = (tag_name_end, false);
    loop {
        let at = skip_spaces(bytes, previous_end);
        let is_empty = bytes[at..].starts_with(b"/>");
        if is_empty || bytes.get(at) == Some(&b'>') {
            let (name_length, length) = (tag_name_end as u32 - 1, at + 1 + usize::from(is_empty));
            return Ok(Tag { name_length, attributes: scratch[..].into(), declares_namespaces, is_empty, length });
        }
        let end = name_end(text, at);
        let name = &text[at..end];
        let problem = if name.is_empty() {
            Some(unexpected(text, at))
        } else if at == previous_end {
            Some(format!("a space or a quote is missing before {name}"))
        } else if scratch.iter().any(|seen| &bytes[seen.name_start as usize..seen.name_end as usize] == name.as_bytes())
        {
            Some(format!("duplicate attribute: {name} is set twice on this element"))
        } else if scratch.len() >= MAX_ATTRIBUTES {
            Some(format!("an element may have at most {MAX_ATTRIBUTES} attributes"))
        } else {
            None
        };
        if let Some(message) = problem {
            // A value closed by a curly quote runs on to the next straight one, so the fault shows up late.
            let previous = scratch.last().map_or(0..0, |last| last.value_start as usize..last.value_end as usize);
            return match text[previous.clone()].find(CURLY_QUOTES) {
                Some(curly) if at == previous_end => {
                    fail(previous.start + curly, unexpected(text, previous.start + curly))
                }
                _ => fail(at, message),
            };
        }
        let equals = skip_spaces(bytes, end);
        if bytes.get(equals) != Some(&b'=') {
            return fail(at, format!("the attribute {name} has no value: expected ="));
        }
        let quote = skip_spaces(bytes, equals + 1);
        let close = value_end(text, quote, name)?;
        declares_namespaces |= name.starts_with("xmlns");
        scratch.push(RawAttribute {
            name_start: at as u32,
            name_end: end as u32,
            value_start: quote as u32 + 1,
            value_end: close as u32,
        });
        previous_end = close + 1;
    }
}

const MAX_ATTRIBUTES: usize = 1000;
