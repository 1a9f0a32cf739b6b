//! Find and replace.

use regex::{Regex, RegexBuilder};
use xamlet_syntax::{Span, TextEdit};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Query {
    pub pattern: String,
    pub match_case: bool,
    pub whole_word: bool,
    pub is_regex: bool,
}

impl Query {
    fn compile(&self) -> Result<Regex, String> {
        let body = if self.is_regex { self.pattern.clone() } else { regex::escape(&self.pattern) };
        let pattern = if self.whole_word { format!(r"\b{{start-half}}(?:{body})\b{{end-half}}") } else { body };
        let built = RegexBuilder::new(&pattern).case_insensitive(!self.match_case).multi_line(true).crlf(true).build();
        built.map_err(|error| error.to_string().lines().last().unwrap_or_default().replace("error: ", ""))
    }

    pub fn matches(&self, text: &str) -> Result<Vec<Span>, String> {
        if self.pattern.is_empty() {
            return Ok(Vec::new());
        }
        Ok(self.compile()?.find_iter(text).map(|found| found.range()).collect())
    }

    /// An edit for every match. With a regular expression, `$1` in `replacement` is the first group.
    pub fn replacements(&self, text: &str, replacement: &str) -> Vec<TextEdit> {
        if self.pattern.is_empty() {
            return Vec::new();
        }
        let Ok(regex) = self.compile() else { return Vec::new() };
        let edit = |captures: regex::Captures| {
            let mut expanded = String::new();
            if self.is_regex {
                captures.expand(replacement, &mut expanded)
            } else {
                expanded.push_str(replacement)
            }
            Some(TextEdit::new(captures.get(0)?.range(), expanded))
        };
        regex.captures_iter(text).filter_map(edit).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_expand_only_for_regular_expressions() {
        let query = Query { pattern: r"w=(\d)".into(), is_regex: true, ..Query::default() };
        assert_eq!(query.replacements("W=1", "h=$1"), [TextEdit::new(0..3, "h=1")]);
        let query = Query { pattern: "a.".into(), whole_word: true, ..Query::default() };
        assert_eq!(query.replacements("ab a. ba.", "$1"), [TextEdit::new(3..5, "$1")]);
    }

    #[test]
    fn a_bad_expression_says_why() {
        let query = Query { pattern: "(".into(), is_regex: true, ..Query::default() };
        assert_eq!(query.matches(""), Err("unclosed group".into()));
    }
}
