//! Format Document and Format Selection. Only white space that XAML ignores is ever changed.

use xamlet_syntax::{Element, Span, Style, SyntaxError, TextEdit, Tree};

use super::scan;

/// Beside these, having white space differs from having none.
const INLINES: [&str; 9] =
    ["Run", "Span", "Bold", "Italic", "Underline", "Hyperlink", "LineBreak", "InlineUIContainer", "Inlines"];

/// The edits, in order, that tidy the part of `text` within `range`.
pub fn format(text: &str, range: Span) -> Result<Vec<TextEdit>, SyntaxError> {
    let tree = Tree::parse(text)?;
    let mut formatter = Formatter { text, style: tree.style(), edits: Vec::new() };
    formatter.element(tree.root(), "");
    let mut edits = formatter.edits;
    edits.retain(|edit| range.start <= edit.span.end && edit.span.end <= range.end);
    Ok(edits)
}

struct Formatter<'t> {
    text: &'t str,
    style: Style,
    edits: Vec<TextEdit>,
}

impl Formatter<'_> {
    fn element(&mut self, element: Element, indent: &str) {
        self.attributes(element, indent);
        let Some(content) = element.content_span() else { return };
        if element.has_text() || element.preserves_space() {
            return;
        }
        let inner = [indent, &self.style.indent].concat();
        let keeps_gaps = holds_inlines(element) || element.children().next().is_none();
        let mut at = content.start;
        for child in element.children() {
            self.gap(at..child.span().start, &inner, &inner, keeps_gaps);
            self.element(child, &inner);
            at = child.span().end;
        }
        self.gap(at..content.end, &inner, indent, keeps_gaps);
    }

    /// Tidies what lies between two tags. A comment stays on the line that it shares.
    fn gap(&mut self, span: Span, comment_indent: &str, next_indent: &str, keeps_gaps: bool) {
        let mut at = span.start;
        for comment in scan::opaque_spans(&self.text[span.clone()]) {
            self.line_break(at..span.start + comment.start, comment_indent, false);
            at = span.start + comment.end;
        }
        self.line_break(at..span.end, next_indent, !keeps_gaps);
    }

    fn attributes(&mut self, element: Element, indent: &str) {
        let mut at = element.name_span().end;
        let first = element.attributes().next();
        let hangs = first.is_some_and(|first| line_ends(&self.text[at..first.span().start]) > 0);
        let lead = if hangs { self.style.indent.clone() } else { " ".repeat(element.name().chars().count() + 2) };
        for attribute in element.attributes() {
            let gap = at..attribute.span().start;
            match line_ends(&self.text[gap.clone()]) {
                0 => self.set(gap, " ".to_owned()),
                _ => self.line_break(gap, &[indent, &lead].concat(), false),
            }
            at = attribute.span().end;
        }
    }

    fn line_break(&mut self, span: Span, indent: &str, may_add: bool) {
        let old = &self.text[span.clone()];
        let count = line_ends(old).min(2).max(usize::from(may_add));
        if count > 0 && old.trim_ascii().is_empty() {
            let newline = xamlet_syntax::Newline::near(self.text, span.end).as_str();
            self.set(span, newline.repeat(count) + indent);
        }
    }

    fn set(&mut self, span: Span, text: String) {
        if self.text[span.clone()] != text {
            self.edits.push(TextEdit::new(span, text));
        }
    }
}

fn holds_inlines(element: Element) -> bool {
    let is_inline = |element: Element| INLINES.contains(&element.local_name().rsplit('.').next().unwrap_or_default());
    matches!(element.local_name(), "TextBlock" | "Paragraph") || is_inline(element) || element.children().any(is_inline)
}

fn line_ends(text: &str) -> usize {
    text.matches(['\r', '\n']).count() - text.matches("\r\n").count()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(text: &str) -> String {
        let mut result = text.to_owned();
        for edit in format(text, 0..text.len()).unwrap().iter().rev() {
            edit.apply(&mut result);
        }
        result
    }

    #[test]
    fn elements_and_attributes_line_up() {
        let tidy = "<Grid>\n  <A x=\"1\"\n     y=\"2\">\n    <B/> <!-- b -->\n\n    <C/>\n  </A>\n</Grid>";
        assert_eq!(formatted("<Grid>\n  <A   x=\"1\"\ny=\"2\"><B/> <!-- b -->\n\n\n<C/></A></Grid>"), tidy);
        assert_eq!(formatted(tidy), tidy);
    }

    #[test]
    fn significant_white_space_is_kept() {
        for text in [
            "<TextBlock><Run/><Run/> <Bold/></TextBlock>",
            "<Label>a <B/>\n  c</Label>",
            "<A xml:space=\"preserve\"> <B/>\n</A>",
        ] {
            assert_eq!(formatted(text), text);
        }
    }
}
