//! What one C#, VB or XAML file declares, read without compiling it.

use std::path::{Path, PathBuf};

use super::registrations::{Registration, arguments, content_property, registrations};

#[derive(Clone, Debug)]
pub(super) enum Base {
    /// As written in code, with the namespaces that its file imports.
    Code { name: String, imports: Vec<String> },
    /// The root element of the class's XAML.
    Xaml { xmlns: String, name: String },
}

#[derive(Clone, Debug, Default)]
pub(super) struct Class {
    /// `Outer+Inner` for a nested class, as XAML writes it.
    pub name: String,
    pub namespace: String,
    pub base: Option<Base>,
    pub xaml: Option<PathBuf>,
    pub content: Option<String>,
    pub properties: Vec<Registration>,
}

/// `inner` in the namespace `outer`, either of which may be empty.
pub(super) fn qualified(outer: &str, inner: &str) -> String {
    if outer.is_empty() || inner.is_empty() { format!("{outer}{inner}") } else { format!("{outer}.{inner}") }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '.'
}

fn identifier(text: &str) -> &str {
    let text = text.trim_start();
    &text[..text.find(|character| !is_in_name(character)).unwrap_or(text.len())]
}

fn is_interface(name: &str) -> bool {
    let name = name.rsplit('.').next().unwrap_or(name);
    let mut letters = name.chars();
    letters.next() == Some('I') && letters.next().is_some_and(char::is_uppercase)
}

/// The length of a literal that opens with `quote`. One that is not closed ends with its line.
fn literal_length(text: &str, quote: u8) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while let Some(&byte) = bytes.get(at) {
        if byte == quote || byte == b'\n' {
            return at + 1;
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    text.len()
}

/// The length of the comment, literal or directive that `text` starts with.
fn skipped_length(text: &str, is_basic: bool) -> Option<usize> {
    let through =
        |start: usize, end: &str| text[start..].find(end).map_or(text.len(), |found| start + found + end.len());
    match text.as_bytes() {
        [b'#', ..] => Some(through(1, "\n")),
        [b'\'', ..] if is_basic => Some(through(1, "\n")),
        [b'"', ..] if is_basic => Some(through(1, "\"")),
        _ if is_basic => None,
        [b'/', b'/', ..] => Some(through(2, "\n")),
        [b'/', b'*', ..] => Some(through(2, "*/")),
        [b'"', b'"', b'"', ..] => Some(through(3, "\"\"\"")),
        [b'@', b'"', ..] | [b'@', b'$', b'"', ..] => {
            let mut end = through(through(1, "\""), "\"");
            while text[end..].starts_with('"') {
                end = through(end + 1, "\"");
            }
            Some(end)
        }
        [quote @ (b'"' | b'\''), ..] => Some(literal_length(text, *quote)),
        _ => None,
    }
}

/// Dotted names and single signs, with their offsets. Comments and literals are left out.
fn tokens(text: &str, is_basic: bool) -> Vec<(usize, &str)> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        if first.is_whitespace() {
            at += first.len_utf8();
        } else if let Some(length) = skipped_length(rest, is_basic) {
            at += length;
        } else {
            let token = if is_in_name(first) { identifier(rest) } else { &rest[..first.len_utf8()] };
            found.push((at, token));
            at += token.len();
        }
    }
    found
}

/// What a declaration stands in.
#[derive(Clone, Default)]
struct Scope {
    namespace: String,
    /// The index of a class among those of the file.
    class: Option<usize>,
}

#[derive(Default)]
struct Scanner<'t> {
    text: &'t str,
    classes: Vec<Class>,
    imports: Vec<String>,
    aliases: Vec<(&'t str, &'t str)>,
    scope: Scope,
    outer_scopes: Vec<Scope>,
    /// The code before this offset has been given to the class that it stands in.
    read_to: usize,
}

impl<'t> Scanner<'t> {
    /// Gives the code since the last declaration to the class around it, and returns it.
    fn read_up_to(&mut self, at: usize) -> &'t str {
        let code = &self.text[std::mem::replace(&mut self.read_to, at)..at];
        if let Some(index) = self.scope.class {
            self.classes[index].properties.extend(registrations(code));
        }
        code
    }

    fn enter(&mut self, scope: Scope) {
        self.outer_scopes.push(std::mem::replace(&mut self.scope, scope));
    }

    fn leave(&mut self, at: usize) {
        let Some(outer) = self.outer_scopes.pop() else { return };
        if outer.class != self.scope.class {
            self.read_up_to(at);
        }
        self.scope = outer;
    }

    /// `words` follow `using` or `Imports`.
    fn import(&mut self, words: &[(usize, &'t str)]) {
        match words {
            [(_, alias), (_, "="), (_, target), ..] => self.aliases.push((alias, target)),
            [(_, namespace), ..] if self.scope.class.is_none() => self.imports.push((*namespace).to_owned()),
            _ => {}
        }
    }

    /// Returns the scope of its body.
    fn declare(&mut self, at: usize, name: &str, base: Option<&str>) -> Scope {
        let content = content_property(self.read_up_to(at));
        let name = match self.scope.class {
            Some(outer) => format!("{}+{name}", self.classes[outer].name),
            None => name.to_owned(),
        };
        let base = base.filter(|base| !is_interface(base)).map(|written| {
            let (head, tail) = written.split_once('.').unwrap_or((written, ""));
            let head = self.aliases.iter().find(|(alias, _)| *alias == head).map_or(head, |(_, target)| target);
            Base::Code { name: qualified(head, tail), imports: self.imports.clone() }
        });
        let namespace = self.scope.namespace.clone();
        self.classes.push(Class { name, namespace: namespace.clone(), base, content, ..Class::default() });
        Scope { namespace, class: Some(self.classes.len() - 1) }
    }

    fn finish(mut self) -> Vec<Class> {
        self.read_up_to(self.text.len());
        self.classes
    }
}

/// The first name after the colon, given what follows a class's name.
fn base_in_csharp<'t>(words: &[(usize, &'t str)]) -> Option<&'t str> {
    let mut depth = 0;
    for (index, (_, word)) in words.iter().enumerate() {
        match *word {
            "(" | "<" => depth += 1,
            ")" | ">" => depth -= 1,
            "{" | ";" | "where" => return None,
            ":" if depth == 0 => {
                let mut names = words[index..].iter().map(|(_, word)| *word);
                return names.find(|word| !matches!(*word, ":" | "global"));
            }
            _ => {}
        }
    }
    None
}

pub(super) fn in_csharp(text: &str) -> Vec<Class> {
    let words = tokens(text, false);
    let mut scanner = Scanner { text, ..Scanner::default() };
    let mut next_scope = None;
    for (index, &(at, word)) in words.iter().enumerate() {
        let rest = &words[index + 1..];
        let name = rest.first().map(|(_, name)| *name).filter(|name| name.starts_with(is_in_name));
        match (word, name) {
            ("{", _) => {
                let scope = next_scope.take().unwrap_or_else(|| scanner.scope.clone());
                scanner.enter(scope);
            }
            ("}", _) => scanner.leave(at),
            // A file-scoped namespace, or a class with no body.
            (";", _) => {
                if let Some(scope @ Scope { class: None, .. }) = next_scope.take() {
                    scanner.scope = scope;
                }
            }
            ("using", Some(_)) => scanner.import(rest),
            ("namespace", Some(name)) => {
                next_scope = Some(Scope { namespace: qualified(&scanner.scope.namespace, name), class: None });
            }
            // `class` is also a constraint, which another may follow.
            ("class", Some(name)) if name != "where" => {
                next_scope = Some(scanner.declare(at, name, base_in_csharp(&rest[1..])));
            }
            _ => {}
        }
    }
    scanner.finish()
}

/// The name after `Inherits`, given what follows a class's name.
fn base_in_basic<'t>(words: &[(usize, &'t str)]) -> Option<&'t str> {
    let mut words = words.iter().map(|(_, word)| *word).peekable();
    if words.next_if_eq(&"(").is_some() {
        words.find(|word| *word == ")");
    }
    words.next_if_eq(&":");
    words.next_if(|word| word.eq_ignore_ascii_case("Inherits"))?;
    words.next().map(|name| name.trim_start_matches("Global."))
}

pub(super) fn in_basic(text: &str, root_namespace: &str) -> Vec<Class> {
    let words = tokens(text, true);
    let scope = Scope { namespace: root_namespace.to_owned(), class: None };
    let mut scanner = Scanner { text, scope, ..Scanner::default() };
    for (index, &(at, word)) in words.iter().enumerate() {
        let (rest, is) = (&words[index + 1..], |keyword| word.eq_ignore_ascii_case(keyword));
        let before = index.checked_sub(1).map_or("", |before| words[before].1);
        if is("Imports") {
            scanner.import(rest);
        } else if !is("Namespace") && !is("Class") || matches!(before, "[" | "{" | ",") {
            continue;
        } else if before.eq_ignore_ascii_case("End") {
            scanner.leave(at);
        } else if !before.eq_ignore_ascii_case("As")
            && let Some(&(_, name)) = rest.first()
        {
            let scope = match name.split_once('.').unwrap_or((name, "")) {
                _ if is("Class") => scanner.declare(at, name, base_in_basic(&rest[1..])),
                ("Global", outside) => Scope { namespace: outside.to_owned(), class: None },
                _ => Scope { namespace: qualified(&scanner.scope.namespace, name), class: None },
            };
            scanner.enter(scope);
        }
    }
    scanner.finish()
}

/// The class that `x:Class` names. In VB that name leaves the root namespace out.
pub(super) fn in_xaml(text: &str, path: &Path, root_namespace: &str) -> Option<Class> {
    let (before, after) = text.split_once(":Class=")?;
    let full_name = qualified(root_namespace, identifier(after.get(1..)?));
    let (namespace, name) = full_name.rsplit_once('.').unwrap_or(("", &full_name));
    let tag = &text[before.rfind('<')? + 1..];
    let root = tag.split_whitespace().next()?;
    let (declaration, base) = match root.split_once(':') {
        Some((prefix, base)) => (format!("xmlns:{prefix}="), base),
        None => ("xmlns=".to_owned(), root),
    };
    let xmlns = tag.split_once(&declaration).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)).unwrap_or("");
    Some(Class {
        name: name.to_owned(),
        namespace: namespace.to_owned(),
        base: Some(Base::Xaml { xmlns: xmlns.to_owned(), name: base.to_owned() }),
        xaml: Some(path.to_owned()),
        ..Class::default()
    })
}

/// The two arguments of each `XmlnsDefinition` as written: a URL and the namespace that it stands for.
pub(super) fn xmlns_definitions(text: &str, is_basic: bool) -> Vec<[String; 2]> {
    if !text.contains("XmlnsDefinition") {
        return Vec::new();
    }
    let mut found = Vec::new();
    for (at, word) in tokens(text, is_basic) {
        if word.trim_end_matches("Attribute").ends_with("XmlnsDefinition")
            && let Some(call) = text[at + word.len()..].trim_start().strip_prefix('(')
            && let [url, namespace, ..] = arguments(call)[..]
        {
            found.push([url.to_owned(), namespace.to_owned()]);
        }
    }
    found
}

/// The text of the string constant `name`, if this file declares it.
pub(super) fn constant<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    text.match_indices(&format!(" {name} ")).find_map(|(at, found)| {
        let rest = text[at + found.len()..].trim_start_matches("As String").trim_start();
        let value = rest.strip_prefix('=')?.trim_start().trim_start_matches('@').strip_prefix('"')?;
        value.split('"').next()
    })
}
