//! Bytes to text and back, in the form that the file was saved in.

use std::fmt;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{MAX_FILE_SIZE, SyntaxError, Tree};

/// A character set, and whether the file starts with a byte-order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    charset: &'static encoding_rs::Encoding,
    has_mark: bool,
}

#[derive(Clone, Debug)]
pub struct Decoded {
    pub text: String,
    pub encoding: Encoding,
}

/// Reads a file's bytes. Encoding the text again gives back exactly these bytes.
pub fn decode(bytes: &[u8]) -> Result<Decoded, SyntaxError> {
    if bytes.len() > MAX_FILE_SIZE {
        return Err(SyntaxError::at("", 0, format!("the file is larger than {} MB", MAX_FILE_SIZE >> 20)));
    }
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return Err(SyntaxError::at("", 0, "the file is in UTF-32; save it as UTF-8 or UTF-16"));
    }
    let mark = encoding_rs::Encoding::for_bom(bytes);
    let body = &bytes[mark.map_or(0, |(_, length)| length)..];
    let charset = match (mark, body) {
        (Some((charset, _)), _) => charset,
        (None, [first, 0, ..]) if *first != 0 => UTF_16LE,
        (None, [0, second, ..]) if *second != 0 => UTF_16BE,
        _ => match declared_charset(body)? {
            Some(declared) => declared,
            None if std::str::from_utf8(body).is_ok() => UTF_8,
            None => WINDOWS_1252,
        },
    };
    let encoding = Encoding { charset, has_mark: mark.is_some() };
    let (text, is_damaged) = charset.decode_without_bom_handling(body);
    if is_damaged {
        let at = text.find('\u{FFFD}').unwrap_or(0);
        return Err(SyntaxError::at(&text, at, format!("these bytes are not valid {}", charset.name())));
    }
    if !encoding.is_unicode() && charset.encode(&text).0 != body {
        let message = format!("this {} file could not be saved unchanged; convert it to UTF-8", charset.name());
        return Err(SyntaxError::at(&text, 0, message));
    }
    Ok(Decoded { text: text.into_owned(), encoding })
}

/// The legacy code page that the XML declaration names.
fn declared_charset(bytes: &[u8]) -> Result<Option<&'static encoding_rs::Encoding>, SyntaxError> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let Some(label) = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1)) else {
        return Ok(None);
    };
    match encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
        // Editors often change the bytes and leave a Unicode declaration behind.
        Some(charset) => Ok(Some(charset).filter(|charset| ![UTF_8, UTF_16LE, UTF_16BE].contains(charset))),
        None => Err(SyntaxError::at(&head, head.find(label).unwrap_or(0), format!("unknown encoding {label:?}"))),
    }
}

impl Encoding {
    pub const UTF_8: Self = Self { charset: UTF_8, has_mark: false };
    pub const UTF_8_WITH_MARK: Self = Self { charset: UTF_8, has_mark: true };

    fn is_unicode(self) -> bool {
        [UTF_8, UTF_16LE, UTF_16BE].contains(&self.charset)
    }

    /// The bytes to save. A character that a code page lacks becomes a character reference,
    /// or an error where XML allows none.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, SyntaxError> {
        let mark = if self.has_mark { "\u{FEFF}" } else { "" };
        let units = || mark.encode_utf16().chain(text.encode_utf16());
        if self.charset == UTF_8 {
            return Ok([mark, text].concat().into_bytes());
        } else if self.charset == UTF_16LE {
            return Ok(units().flat_map(u16::to_le_bytes).collect());
        } else if self.charset == UTF_16BE {
            return Ok(units().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, _, has_references) = self.charset.encode(text);
        if has_references {
            let tree = Tree::parse(text).ok();
            let is_lacking = |character: char| !character.is_ascii() && self.charset.encode(&character.to_string()).2;
            let is_refused = |at| !tree.as_ref().is_some_and(|tree| allows_reference(tree, at));
            if let Some((at, character)) = text.char_indices().find(|&(at, each)| is_lacking(each) && is_refused(at)) {
                let message = format!(
                    "{} cannot hold {character} (U+{:04X}), and XML allows no character reference here",
                    self.charset.name(),
                    u32::from(character)
                );
                return Err(SyntaxError::at(text, at, message));
            }
        }
        Ok(bytes.into_owned())
    }
}

fn allows_reference(tree: &Tree, offset: usize) -> bool {
    let Some(element) = tree.element_at(offset) else { return false };
    if element.tag_span().contains(&offset) {
        return element.attributes().any(|attribute| attribute.value_span().contains(&offset));
    }
    let start = element.children().map(|child| child.span().end).take_while(|&end| end <= offset).last();
    let before = &tree.text()[start.unwrap_or(element.tag_span().end)..offset];
    let is_open = |open: &str, close: &str| before.rfind(open).is_some_and(|at| !before[at..].contains(close));
    !(is_open("<!--", "-->") || is_open("<![CDATA[", "]]>") || is_open("<?", "?>") || is_open("</", ">"))
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}", self.charset.name(), if self.has_mark && self.charset == UTF_8 { " BOM" } else { "" })
    }
}
