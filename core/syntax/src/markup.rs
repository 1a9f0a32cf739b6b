//! Markup extensions: `{Binding Path=Name, Converter={StaticResource upper}}`.

use crate::Span;

/// What an attribute's text stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Markup {
    Text(String),
    Extension(Extension),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Extension {
    /// As written, with its prefix.
    pub name: String,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    /// `None` for a positional argument.
    pub name: Option<String>,
    pub value: Markup,
    /// The value within the parsed text, inside its quotes if it has them.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct MarkupError {
    pub message: &'static str,
    pub offset: usize,
}

impl Markup {
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Extension(_) => None,
        }
    }
}

impl Extension {
    pub fn named(&self, name: &str) -> Option<&Argument> {
        self.arguments.iter().find(|argument| argument.name.as_deref() == Some(name))
    }

    /// The first positional argument, or the same thing given by `name`.
    pub fn primary(&self, name: &str) -> Option<&Argument> {
        self.arguments.first().filter(|argument| argument.name.is_none()).or_else(|| self.named(name))
    }
}

pub fn is_extension(value: &str) -> bool {
    value.starts_with('{') && !value.starts_with("{}")
}

/// The attribute text that stands for exactly `text`, even where that starts with a brace.
pub fn escape_literal(text: &str) -> String {
    if text.starts_with('{') { format!("{{}}{text}") } else { text.to_owned() }
}

pub fn parse(value: &str) -> Result<Markup, MarkupError> {
    if !is_extension(value) {
        return Ok(Markup::Text(value.strip_prefix("{}").unwrap_or(value).to_owned()));
    }
    let mut parser = Parser { text: value, at: 0 };
    let extension = parser.extension(0)?;
    parser.skip_spaces();
    if parser.at < value.len() {
        return parser.fail("text after the closing } of a markup extension; to write a brace as text, start with {}");
    }
    Ok(Markup::Extension(extension))
}

struct Parser<'t> {
    text: &'t str,
    at: usize,
}

impl Parser<'_> {
    const MAX_NESTING: usize = 32;

    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn fail<T>(&self, message: &'static str) -> Result<T, MarkupError> {
        Err(MarkupError { message, offset: self.at })
    }

    fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.rest().trim_start().len();
    }

    fn eat(&mut self, character: char) -> bool {
        self.skip_spaces();
        let found = self.rest().starts_with(character);
        self.at += usize::from(found);
        found
    }

    fn word(&mut self) -> String {
        self.skip_spaces();
        let rest = self.rest();
        let word =
            rest[..rest.find(|c: char| !(c.is_alphanumeric() || "_:.".contains(c))).unwrap_or(rest.len())].to_owned();
        self.at += word.len();
        word
    }

    fn extension(&mut self, depth: usize) -> Result<Extension, MarkupError> {
        if depth > Self::MAX_NESTING {
            return self.fail("markup extensions are nested too deeply");
        }
        self.eat('{');
        let name = self.word();
        if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) {
            return self.fail("expected the name of a markup extension; to write a brace as text, start with {}");
        }
        let mut arguments = Vec::new();
        while !self.eat('}') {
            if self.rest().is_empty() {
                return self.fail("this markup extension is not closed: expected }");
            }
            if !self.eat(',') {
                arguments.push(self.argument(depth)?);
            }
        }
        Ok(Extension { name, arguments })
    }

    fn argument(&mut self, depth: usize) -> Result<Argument, MarkupError> {
        let start = self.at;
        let name = Some(self.word()).filter(|word| !word.is_empty() && self.eat('='));
        if name.is_none() {
            self.at = start;
        }
        self.skip_spaces();
        let start = self.at;
        if is_extension(self.rest()) && !self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) {
            let value = Markup::Extension(self.extension(depth + 1)?);
            return Ok(Argument { name, value, span: start..self.at });
        }
        let quote = self.rest().chars().next().filter(|first| matches!(first, '\'' | '"'));
        let (text, span) = self.literal(quote)?;
        let value = match quote.is_some() && is_extension(&text) && text.ends_with('}') {
            true => Parser { text: &text, at: 0 }.extension(depth + 1).ok(),
            false => None,
        };
        let value =
            value.map_or_else(|| Markup::Text(text.strip_prefix("{}").unwrap_or(&text).into()), Markup::Extension);
        Ok(Argument { name, value, span })
    }

    fn literal(&mut self, quote: Option<char>) -> Result<(String, Span), MarkupError> {
        let start = self.at + usize::from(quote.is_some());
        let (mut text, mut braces, mut brackets) = (String::new(), 0usize, 0usize);
        let mut characters = self.text[start..].char_indices();
        while let Some((offset, character)) = characters.next() {
            let at = start + offset;
            match character {
                '\\' => {
                    text.extend(characters.next().map(|(_, escaped)| escaped));
                    continue;
                }
                _ if Some(character) == quote => {
                    self.at = at + 1;
                    return Ok((text, start..at));
                }
                _ if quote.is_some() => {}
                '{' => braces += 1,
                '}' if braces > 0 => braces -= 1,
                '[' => brackets += 1,
                ']' => brackets = brackets.saturating_sub(1),
                ',' if braces + brackets > 0 => {}
                ',' | '}' => {
                    self.at = at;
                    return Ok((text.trim_end().to_owned(), start..start + self.text[start..at].trim_end().len()));
                }
                _ => {}
            }
            text.push(character);
        }
        self.fail(if quote.is_some() {
            "this quote is not closed"
        } else {
            "this markup extension is not closed: expected }"
        })
    }
}
