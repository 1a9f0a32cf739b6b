//! Colours a piece of text with syntect, without reading the file up to it.
//!
//! The scanner says what construct the piece starts in, and a few characters that open the same construct stand in
//! for everything before. So a piece's colours depend on those characters and on itself alone, and can be cached.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxDefinition, SyntaxSet, SyntaxSetBuilder};
use xamlet_syntax::{Span, markup};

use super::buffer::Buffer;
use super::scan;

const CACHE_LIMIT: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Text,
    Punctuation,
    Element,
    Attribute,
    Value,
    Extension,
    Comment,
}

/// Each token with the offset, within the piece, at which it ends.
pub type Runs = Arc<[(usize, Token)]>;

struct Grammar {
    set: SyntaxSet,
    tokens: Vec<(Scope, Token)>,
}

static GRAMMAR: LazyLock<Option<Grammar>> = LazyLock::new(|| {
    let mut builder = SyntaxSetBuilder::new();
    builder.add(SyntaxDefinition::load_from_str(include_str!("xaml.sublime-syntax"), false, None).ok()?);
    let tokens = [
        ("punctuation", Token::Punctuation),
        ("element", Token::Element),
        ("attribute", Token::Attribute),
        ("value", Token::Value),
        ("extension", Token::Extension),
        ("comment", Token::Comment),
    ];
    let tokens = tokens.into_iter().filter_map(|(name, token)| Some((Scope::new(name).ok()?, token))).collect();
    Some(Grammar { set: builder.build(), tokens })
});

/// Compiles the grammar's patterns, which the first frame would otherwise wait for.
pub fn prepare_highlighting() {
    if let Some((set, syntax)) =
        GRAMMAR.as_ref().and_then(|grammar| Some((&grammar.set, grammar.set.syntaxes().first()?)))
    {
        let _ = ParseState::new(syntax).parse_line("<!-- a --><a b=\"{c d=e}\" f=\"g\">h</a>", set);
    }
}

#[derive(Default)]
pub struct Highlighter {
    version: u64,
    by_place: HashMap<Span, Runs>,
    by_text: HashMap<(&'static str, String), Runs>,
}

impl Highlighter {
    pub fn runs(&mut self, buffer: &Buffer, span: Span) -> Runs {
        if self.version != buffer.version() || self.by_place.len() > CACHE_LIMIT {
            self.version = buffer.version();
            self.by_place.clear();
        }
        if self.by_text.len() > CACHE_LIMIT {
            self.by_text.clear();
        }
        let runs = self.by_place.entry(span.clone()).or_insert_with(|| {
            let entry = self.by_text.entry((opening(buffer, span.start), buffer.text()[span].to_owned()));
            let plain = |piece: &str| vec![(piece.len(), Token::Text)];
            entry.or_insert_with_key(|(opening, piece)| parse(opening, piece).unwrap_or(plain(piece)).into()).clone()
        });
        runs.clone()
    }
}

/// A short text that leaves the grammar in the state that it has at `offset`.
fn opening(buffer: &Buffer, offset: usize) -> &'static str {
    let text = buffer.text();
    if let Some(opaque) = scan::opaque_around(buffer, offset) {
        return ["<!--", "<?"].into_iter().find(|open| text[opaque.start..].starts_with(open)).unwrap_or("<![CDATA[");
    }
    let Some(tag) = scan::tag_at(buffer, offset) else { return "" };
    let Some((_, value)) = tag.value_at(offset) else { return if offset < tag.name.end { "<" } else { "<a " } };
    match (text[..value.start].ends_with('"'), markup::is_extension(&text[value])) {
        (true, true) => "<a b=\"{c ",
        (true, false) => "<a b=\" ",
        (false, true) => "<a b='{c ",
        (false, false) => "<a b=' ",
    }
}

fn parse(opening: &str, piece: &str) -> Option<Vec<(usize, Token)>> {
    let grammar = GRAMMAR.as_ref()?;
    let line = [opening, piece].concat();
    let steps = ParseState::new(grammar.set.syntaxes().first()?).parse_line(&line, &grammar.set).ok()?;
    let mut stack = ScopeStack::new();
    let mut runs: Vec<(usize, Token)> = Vec::new();
    let mut close_run = |stack: &ScopeStack, end: usize| {
        let token_of = |scope: &Scope| grammar.tokens.iter().find(|(known, _)| known == scope).map(|(_, token)| *token);
        let token = stack.as_slice().iter().rev().find_map(token_of).unwrap_or(Token::Text);
        let end = end.saturating_sub(opening.len());
        match runs.last_mut() {
            Some(last) if last.1 == token => last.0 = end,
            last if end > last.as_ref().map_or(0, |last| last.0) => runs.push((end, token)),
            _ => {}
        }
    };
    for (offset, step) in steps {
        close_run(&stack, offset);
        stack.apply(&step).ok()?;
    }
    close_run(&stack, line.len());
    Some(runs)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn token_of(text: &str, word: &str) -> Token {
        let buffer = Buffer::new(text);
        let at = text.find(word).unwrap();
        let line = buffer.line_span(buffer.line_of(at));
        let runs = Highlighter::default().runs(&buffer, line.clone());
        runs.iter().find(|(end, _)| line.start + end > at).unwrap().1
    }

    #[test]
    fn each_line_is_coloured_for_the_construct_that_it_starts_in() {
        let text = "<Grid\n Tag=\"{Binding one,\n Mode=two}\" T='{}{plain}'>words<!--\n<Old/>\n-->\n</Last>";
        for (word, token) in [
            ("Grid", Token::Element),
            ("Tag", Token::Attribute),
            ("Binding", Token::Extension),
            ("one", Token::Value),
            ("Mode", Token::Attribute),
            ("plain", Token::Value),
            ("words", Token::Text),
            ("Old", Token::Comment),
            ("Last", Token::Element),
        ] {
            assert_eq!(token_of(text, word), token, "{word}");
        }
    }
}
