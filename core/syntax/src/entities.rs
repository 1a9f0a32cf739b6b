//! Character references, in both directions.

use std::borrow::Cow;

pub(crate) fn is_xml_char(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// The character that the reference at the start of `text` stands for, and the reference's length.
pub(crate) fn reference(text: &str) -> Option<(char, usize)> {
    let end = text.bytes().take(16).position(|byte| byte == b';')?;
    let character = match &text[1..end] {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        name => {
            let digits = name.strip_prefix('#')?;
            let code = match digits.strip_prefix('x') {
                Some(hex) => u32::from_str_radix(hex, 16).ok()?,
                None => digits.parse().ok()?,
            };
            char::from_u32(code)?
        }
    };
    Some((character, end + 1))
}

pub(crate) fn bad_reference_message(text: &str) -> String {
    match text.bytes().take(16).position(|byte| byte == b';') {
        Some(end) if &text[..=end] == "&nbsp;" => "XML has no &nbsp;: write &#160;".into(),
        Some(end) if !text[..end].contains([' ', '"', '<']) => {
            format!("{} is not a character reference", &text[..=end])
        }
        _ => "a bare & must be written &amp;".into(),
    }
}

/// Resolves references and line ends. In an attribute, XML reads each line end or tab as a space.
pub(crate) fn unescape(raw: &str, in_attribute: bool) -> Cow<'_, str> {
    let is_special = |byte: u8| byte == b'&' || byte == b'\r' || (in_attribute && matches!(byte, b'\n' | b'\t'));
    if !raw.bytes().any(is_special) {
        return Cow::Borrowed(raw);
    }
    let mut plain = String::with_capacity(raw.len());
    let mut rest = raw;
    while let Some(at) = rest.bytes().position(is_special) {
        plain.push_str(&rest[..at]);
        rest = &rest[at..];
        let (character, length) = if rest.starts_with('&') {
            reference(rest).unwrap_or(('&', 1))
        } else {
            (if in_attribute { ' ' } else { '\n' }, if rest.starts_with("\r\n") { 2 } else { 1 })
        };
        plain.push(character);
        rest = &rest[length..];
    }
    plain.push_str(rest);
    Cow::Owned(plain)
}

/// Escapes for an attribute with the given quote, or for element text where there is none.
pub(crate) fn escape(value: &str, quote: Option<char>) -> String {
    let mut escaped = String::with_capacity(value.len());
    for character in value.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' if quote == Some('"') => escaped.push_str("&quot;"),
            '\'' if quote == Some('\'') => escaped.push_str("&apos;"),
            '\n' | '\r' | '\t' if quote.is_some() => escaped.push_str(&format!("&#{};", u32::from(character))),
            _ => escaped.push(character),
        }
    }
    escaped
}
