//! The syntax of markup extensions. Xamlet reads more of it than WPF does, so as to draw what was meant.

use xamlet_syntax::TextEdit;
use xamlet_syntax::markup::{self, Markup};

use super::model::{Class, Place};
use super::{Judge, edit};
use crate::Severity;

pub(super) fn parse(judge: &Judge, text: &str, place: &Place) -> Option<Markup> {
    let parsed = markup::parse(text).map_err(|error| judge.error(place.clone(), capitalised(error.message))).ok()?;
    if !judge.is_wpf() || !markup::is_extension(text) {
        return Some(parsed);
    }
    let mut scanner = Scanner { text, at: 0, is_compiled: judge.is_compiled };
    let Err(slip) = scanner.whole() else { return Some(parsed) };
    let is_as_written = text.len() == place.span.len();
    let cure = if is_as_written { slip.cure } else { None };
    let fix = cure.and_then(|cure| {
        let at = place.span.start + cure.at;
        edit(cure.title, TextEdit::new(at..at + cure.removed, cure.inserted))
    });
    judge.report(Severity::Error, place.clone(), slip.message, fix);
    None
}

fn capitalised(message: &str) -> String {
    let mut letters = message.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The members that an extension's positional arguments set. Too many or too few are reported.
pub(super) fn positional_members(judge: &Judge, class: Class, count: usize, place: &Place) -> &'static [&'static str] {
    let (name, members): (&str, &[&str]) = match class {
        Class::Opaque => return &[],
        Class::Null => ("x:Null", &[]),
        Class::TypeName => ("x:Type", &["TypeName"]),
        Class::Static => ("x:Static", &["Member"]),
        Class::Array => ("x:Array", &["Type"]),
        Class::Reference => ("x:Reference", &["Name"]),
        Class::Type(ty) => match ty.name {
            "Binding" => (ty.name, &["Path"]),
            "StaticResource" | "DynamicResource" | "ThemeResource" => (ty.name, &["ResourceKey"]),
            "TemplateBinding" => (ty.name, &["Property"]),
            "RelativeSource" => (ty.name, &["Mode", "AncestorType", "AncestorLevel"]),
            "ComponentResourceKey" => (ty.name, &["TypeInTargetAssembly", "ResourceId"]),
            _ if ty.is("MarkupExtension") => return &[],
            _ => (ty.name, &[]),
        },
    };
    let counts = if let Class::Type(ty) = class { ty.wpf.map(|facts| facts.arguments) } else { None };
    let is_taken = match counts.filter(|counts| !counts.is_empty()) {
        Some(counts) => counts.contains(&count.to_string()),
        None => count <= members.len(),
    };
    if !is_taken && judge.is_wpf() {
        let values = if count == 1 { "a value".to_owned() } else { format!("{count} values") };
        judge.error(place.clone(), format!("{name} cannot take {values} without names: write Name=value"));
    }
    members
}

struct Slip {
    message: &'static str,
    cure: Option<Mend>,
}

struct Mend {
    title: &'static str,
    at: usize,
    removed: usize,
    inserted: &'static str,
}

fn slip<T>(message: &'static str) -> Result<T, Slip> {
    Err(Slip { message, cure: None })
}

fn insertion<T>(message: &'static str, title: &'static str, at: usize, inserted: &'static str) -> Result<T, Slip> {
    Err(Slip { message, cure: Some(Mend { title, at, removed: 0, inserted }) })
}

fn removal<T>(message: &'static str, title: &'static str, at: usize, removed: usize) -> Result<T, Slip> {
    Err(Slip { message, cure: Some(Mend { title, at, removed, inserted: "" }) })
}

const MISSING_COMMA: &str = "A comma is missing between these arguments";
const BARE_QUOTE: &str = "Each quote inside a value needs a \\ before it";
const BARE_BRACE: &str = "A value that starts with a brace is read as an extension: put {} before it";

/// Goes over text that [`markup::parse`] has accepted, so its nesting is bounded.
struct Scanner<'t> {
    text: &'t str,
    at: usize,
    is_compiled: bool,
}

impl Scanner<'_> {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn next_after_spaces(&mut self) -> Option<char> {
        self.at = self.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    fn word(&mut self) -> usize {
        self.next_after_spaces();
        let rest = self.rest();
        let length = rest.find(|c: char| !(c.is_alphanumeric() || "_:.".contains(c))).unwrap_or(rest.len());
        self.at += length;
        length
    }

    fn whole(&mut self) -> Result<(), Slip> {
        self.extension()?;
        match self.rest().len() {
            0 => Ok(()),
            spaces => removal("Nothing may follow the closing }, not even a space", "Remove it", self.at, spaces),
        }
    }

    fn extension(&mut self) -> Result<(), Slip> {
        self.at += 1;
        self.word();
        let (mut count, mut has_named, mut comma) = (0, false, None);
        loop {
            let after_last = self.at;
            let next = self.next_after_spaces();
            let stray = match next {
                Some(',') if count == 0 || comma.is_some() && self.is_compiled => Some(self.at),
                Some('}') if self.is_compiled => comma,
                _ => None,
            };
            if let Some(at) = stray {
                return removal("This comma separates nothing", "Remove the comma", at, 1);
            }
            match next {
                None => return Ok(()),
                Some('}') => {
                    self.at += 1;
                    return Ok(());
                }
                Some(',') => (comma, self.at) = (Some(self.at), self.at + 1),
                Some(_) if count > 0 && comma.is_none() => return insertion(MISSING_COMMA, "Add it", after_last, ","),
                Some(_) => {
                    let is_named = self.argument()?;
                    if has_named && !is_named {
                        return slip("A comma ends a value: to keep one in it, use quotes, as in StringFormat='#,##0'");
                    }
                    (count, has_named, comma) = (count + 1, is_named, None);
                }
            }
        }
    }

    /// Returns whether it has a name.
    fn argument(&mut self) -> Result<bool, Slip> {
        let start = self.at;
        let is_named = self.word() > 0 && self.next_after_spaces() == Some('=');
        self.at = if is_named { self.at + 1 } else { start };
        let is_format = |text: &str| text.strip_prefix('{').is_some_and(|rest| rest.starts_with(char::is_numeric));
        match self.next_after_spaces() {
            // Loose XAML takes it for an empty text, which no path can be.
            Some(',' | '}') if self.is_compiled || self.text[start..].starts_with("Path") => {
                return slip("This argument lacks its value");
            }
            _ if is_format(self.rest()) => return insertion(BARE_BRACE, "Add {}", self.at, "{}"),
            Some('\'' | '"') if is_format(&self.rest()[1..]) => {
                return insertion(BARE_BRACE, "Add {}", self.at + 1, "{}");
            }
            Some(quote @ ('\'' | '"')) => self.quoted(quote),
            _ if markup::is_extension(self.rest()) => self.extension()?,
            _ => self.plain()?,
        }
        Ok(is_named)
    }

    fn quoted(&mut self, quote: char) {
        let mut is_escaped = false;
        let end = self.rest().char_indices().skip(1).find(|&(_, character)| {
            let ends = character == quote && !is_escaped;
            is_escaped = character == '\\' && !is_escaped;
            ends
        });
        self.at = end.map_or(self.text.len(), |(offset, _)| self.at + offset + 1);
    }

    fn plain(&mut self) -> Result<(), Slip> {
        let (start, mut depth) = (self.at, 0);
        let mut characters = self.text[start..].char_indices();
        while let Some((offset, character)) = characters.next() {
            self.at = start + offset;
            match character {
                '\\' => _ = characters.next(),
                '{' => depth += 1,
                '}' if depth > 0 => depth -= 1,
                ',' if depth > 0 && !self.is_compiled => {
                    return insertion("Loose XAML needs a \\ before this comma", "Add \\", self.at, "\\");
                }
                '\'' | '"' if depth > 0 && !self.is_compiled => return slip(BARE_QUOTE),
                _ if depth > 0 => {}
                ',' if self.text[start..self.at].rfind('[') > self.text[start..self.at].rfind(']') => {
                    return insertion("A comma between brackets needs a \\ before it", "Add \\", self.at, "\\");
                }
                ',' | '}' => return Ok(()),
                '\'' | '"' => return slip(BARE_QUOTE),
                '=' => {
                    let before = self.text[start..self.at].trim_end();
                    return match before.rsplit_once(' ').filter(|(_, name)| name.chars().all(char::is_alphabetic)) {
                        Some((value, _)) => insertion(MISSING_COMMA, "Add it", start + value.trim_end().len(), ","),
                        None => insertion("An = inside a value needs a \\ before it", "Add \\", self.at, "\\"),
                    };
                }
                _ => {}
            }
        }
        self.at = self.text.len();
        Ok(())
    }
}
