//! The smallest text edits that make a change, written in the file's own style.
//!
//! A *fragment* is XAML that starts at indentation zero. One tab in it stands for one level of the
//! file's indentation, and any line end becomes the file's.

use crate::style::{indent_before, line_indent, line_start, own_line_indent};
use crate::{Attribute, Content, Element, Newline, Span, entities};

/// Replaces `span` with `text`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub span: Span,
    pub text: String,
}

impl TextEdit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::new(at..at, text)
    }

    /// The one edit that turns `old` into `new`; `None` if they are equal.
    pub fn between(old: &str, new: &str) -> Option<Self> {
        const BLOCK: usize = 256;
        let (a, b) = (old.as_bytes(), new.as_bytes());
        let blocks = a.chunks_exact(BLOCK).zip(b.chunks_exact(BLOCK)).take_while(|(a, b)| a == b).count() * BLOCK;
        let head = blocks + a[blocks..].iter().zip(&b[blocks..]).take_while(|(a, b)| a == b).count();
        if head == a.len() && head == b.len() {
            return None;
        }
        let head = old.floor_char_boundary(head);
        let (a, b) = (&a[head..], &b[head..]);
        let blocks = a.rchunks_exact(BLOCK).zip(b.rchunks_exact(BLOCK)).take_while(|(a, b)| a == b).count() * BLOCK;
        let rest = a[..a.len() - blocks].iter().rev().zip(b[..b.len() - blocks].iter().rev());
        let end = old.ceil_char_boundary(old.len() - blocks - rest.take_while(|(a, b)| a == b).count());
        Some(Self::new(head..end, &new[head..new.len() - (old.len() - end)]))
    }

    /// Applies the edit and returns the one that takes it back.
    pub fn apply(&self, text: &mut String) -> TextEdit {
        let inverse = Self::new(self.span.start..self.span.start + self.text.len(), &text[self.span.clone()]);
        text.replace_range(self.span.clone(), &self.text);
        inverse
    }
}

/// Whether XML can hold every character of `value`.
pub fn is_writable(value: &str) -> bool {
    value.chars().all(entities::is_xml_char)
}

/// `value` escaped for an attribute in double quotes.
pub fn escape_attribute(value: &str) -> String {
    entities::escape(value, Some('"'))
}

/// `value` escaped for text between tags.
pub fn escape_text(value: &str) -> String {
    entities::escape(value, None)
}

/// Gives the attribute `name` the (unescaped) `value`, adding it after the others if it is new.
pub fn set_attribute(element: Element, name: &str, value: &str) -> TextEdit {
    match element.attribute(name) {
        Some(attribute) => set_value(attribute, value),
        None => add_attribute(element, element.attributes().next_back(), name, value),
    }
}

pub fn set_value(attribute: Attribute, value: &str) -> TextEdit {
    TextEdit::new(attribute.value_span(), entities::escape(value, Some(attribute.quote())))
}

/// Adds an attribute after `after`, or as the first, on a line of its own if its neighbours have theirs.
pub fn add_attribute(element: Element, after: Option<Attribute>, name: &str, value: &str) -> TextEdit {
    let text = element.tree().text();
    let root_attribute = element.tree().root().attributes().next();
    let quote = after.or(element.attributes().next()).or(root_attribute).map_or('"', Attribute::quote);
    let written = format!("{name}={quote}{}{quote}", entities::escape(value, Some(quote)));
    let indents: Vec<Option<&str>> = element.attributes().map(|each| indent_before(text, each.span().start)).collect();
    let judged = if indents.len() > 1 { &indents[1..] } else { &indents[..] };
    let separator = match judged.last() {
        Some(Some(indent)) if judged.iter().flatten().count() * 2 > judged.len() => {
            format!("{}{indent}", Newline::near(text, element.tag_span().end).as_str())
        }
        _ => " ".to_owned(),
    };
    match (after, element.attributes().next()) {
        (Some(after), _) => TextEdit::insert(after.span().end, separator + &written),
        (None, Some(first)) => TextEdit::insert(first.span().start, written + &separator),
        (None, None) => TextEdit::insert(element.name_span().end, separator + &written),
    }
}

/// Declares a prefix on the root, after its other declarations.
pub fn declare_prefix(root: Element, prefix: &str, namespace: &str) -> TextEdit {
    let name = if prefix.is_empty() { "xmlns".to_owned() } else { format!("xmlns:{prefix}") };
    let last = root.attributes().rfind(|attribute| attribute.declared_prefix().is_some());
    add_attribute(root, last, &name, namespace)
}

pub fn remove_attribute(attribute: Attribute) -> TextEdit {
    let text = attribute.element().tree().text();
    let span = attribute.span();
    let next = attribute.element().attributes().find(|next| next.span().start > span.start);
    let gap_start = text[..span.start].trim_ascii_end().len();
    let is_first = gap_start == attribute.element().name_span().end;
    match next.map(|next| next.span().start) {
        // The next attribute takes this one's place, so that the line keeps its start.
        Some(next) if is_first || indent_before(text, span.start).is_some() && indent_before(text, next).is_none() => {
            TextEdit::new(span.start..next, "")
        }
        _ => TextEdit::new(gap_start..span.end, ""),
    }
}

/// The element's text as a fragment, for [`insert_child`] or the clipboard.
pub fn fragment(element: Element) -> String {
    let (source, text) = (element.source(), element.tree().text());
    if element.preserves_space() {
        return source.to_owned();
    }
    let indent = line_indent(text, element.span().start);
    rewrite_line_starts(source, |line_end, leading| {
        format!("{line_end}{}", leading.strip_prefix(indent).unwrap_or(leading))
    })
}

/// Indents every line of a fragment but the first, wherever white space means nothing.
pub fn indent(fragment: &str, by: &str) -> String {
    rewrite_line_starts(fragment, |line_end, leading| format!("{line_end}{by}{leading}"))
}

/// A fragment whose lines all start with a tag, without its line breaks.
pub fn on_one_line(fragment: &str) -> String {
    rewrite_line_starts(fragment, |_, _| String::new())
}

/// Calls `rewrite` with each line end and the indentation after it, where that white space means nothing.
fn rewrite_line_starts(source: &str, rewrite: impl Fn(&str, &str) -> String) -> String {
    let verbatim = verbatim_span(source);
    let mut result = String::with_capacity(source.len());
    let (mut in_tag, mut in_comment, mut quote) = (false, false, None);
    let mut rest = source;
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        match character {
            _ if verbatim.contains(&(source.len() - rest.len())) => length = verbatim.end - (source.len() - rest.len()),
            '\n' | '\r' if quote.is_none() => {
                let end = if rest.starts_with("\r\n") { 2 } else { 1 };
                length = rest.len() - rest[end..].trim_start_matches([' ', '\t']).len();
                let line_start = rewrite(&rest[..end], &rest[end..length]);
                let is_blank = rest[length..].starts_with(['\n', '\r']);
                result.push_str(if is_blank { line_start.trim_end_matches([' ', '\t']) } else { &line_start });
                rest = &rest[length..];
                continue;
            }
            _ if in_comment => in_comment = !rest.starts_with("-->"),
            '<' if rest.starts_with("<!--") => in_comment = true,
            '<' => in_tag = true,
            '>' if quote.is_none() => in_tag = false,
            '"' | '\'' if in_tag && quote.is_none() => quote = Some(character),
            _ if quote == Some(character) => quote = None,
            _ => {}
        }
        result.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    result
}

/// From the first element or CDATA section in which white space counts, to the end of the last.
fn verbatim_span(source: &str) -> Span {
    let preserved = source.match_indices("xml:space").map(|(at, _)| {
        let start = source[..at].rfind('<').unwrap_or(0);
        let name = source[start..].trim_start_matches('<').split(char::is_whitespace).next().unwrap_or("");
        let closing = source.rfind(&format!("</{name}")).filter(|closing| *closing > at);
        start..closing.and_then(|closing| Some(closing + source[closing..].find('>')? + 1)).unwrap_or(source.len())
    });
    let data = source.find("<![CDATA[").map(|start| start..source.rfind("]]>").map_or(source.len(), |end| end + 3));
    preserved.chain(data).reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0)
}

fn placed(neighbour: Element, fragment: &str, indent: &str) -> String {
    let tree = neighbour.tree();
    if neighbour.preserves_space() {
        return fragment.trim_ascii().to_owned();
    }
    let (newline, step) = (Newline::near(tree.text(), neighbour.span().start).as_str(), tree.style().indent);
    rewrite_line_starts(fragment.trim_ascii(), |_, leading| {
        format!("{newline}{indent}{}", leading.replace('\t', &step))
    })
}

/// Inserts a fragment before the child `before`, or as the last child.
pub fn insert_child(parent: Element, before: Option<Element>, fragment: &str) -> TextEdit {
    let text = parent.tree().text();
    let newline = Newline::near(text, parent.tag_span().end).as_str();
    let outer = line_indent(text, parent.span().start);
    if let Some(next) = before {
        let Some(indent) = own_line_indent(next) else {
            return TextEdit::insert(next.span().start, placed(parent, fragment, line_indent(text, next.span().start)));
        };
        return TextEdit::insert(next.span().start, format!("{}{newline}{indent}", placed(parent, fragment, indent)));
    }
    // XAML wants all the content together, so it does not go after a property element that follows the rest.
    let is_content = fragment.split([' ', '>', '\n']).next().is_some_and(|name| !name.contains('.'));
    if let Some(last) =
        parent.object_children().last().filter(|last| is_content && parent.children().last() != Some(*last))
    {
        return insert_after(last, fragment);
    }
    let sibling_indent = parent.children().filter_map(own_line_indent).last().map(str::to_owned);
    let indent = sibling_indent.unwrap_or_else(|| format!("{outer}{}", parent.tree().style().indent));
    let line = format!("{newline}{indent}{}", placed(parent, fragment, &indent));
    let Some(inside) = parent.content_span() else {
        let end = parent.span().end;
        let start = text[..end - 2].trim_ascii_end().len();
        return TextEdit::new(start..end, format!(">{line}{newline}{outer}</{}>", parent.name()));
    };
    if indent_before(text, inside.end).is_some() {
        TextEdit::insert(inside.start + text[inside].trim_ascii_end().len(), line)
    } else if text[inside.clone()].trim_ascii().is_empty() {
        TextEdit::new(inside, format!("{line}{newline}{outer}"))
    } else {
        TextEdit::insert(inside.end, placed(parent, fragment, outer))
    }
}

/// Inserts a fragment straight after `sibling`.
pub fn insert_after(sibling: Element, fragment: &str) -> TextEdit {
    let text = sibling.tree().text();
    let end = sibling.span().end;
    match own_line_indent(sibling) {
        Some(indent) => {
            let newline = Newline::near(text, end).as_str();
            TextEdit::insert(
                end,
                format!("{newline}{indent}{}", placed(sibling.parent().unwrap_or(sibling), fragment, indent)),
            )
        }
        None => TextEdit::insert(
            end,
            placed(sibling.parent().unwrap_or(sibling), fragment, line_indent(text, sibling.span().start)),
        ),
    }
}

pub fn replace_element(element: Element, fragment: &str) -> TextEdit {
    let indent = line_indent(element.tree().text(), element.span().start);
    TextEdit::new(element.span(), placed(element.parent().unwrap_or(element), fragment, indent))
}

/// Removes an element, with its line if it has that to itself.
pub fn remove_element(element: Element) -> TextEdit {
    let (text, span) = (element.tree().text(), element.span());
    let after = text[span.end..].trim_start_matches([' ', '\t']);
    if own_line_indent(element).is_none() || !after.starts_with(['\n', '\r']) {
        return TextEdit::new(span, "");
    }
    let line_end = text.len() - after.len() + if after.starts_with("\r\n") { 2 } else { 1 };
    TextEdit::new(line_start(text, span.start)..line_end, "")
}

/// Turns `<A> </A>` into `<A />`; `None` if anything, even a comment, stands between the tags.
pub fn collapse_if_empty(element: Element) -> Option<TextEdit> {
    let inside = element.content_span()?;
    let text = element.tree().text();
    let tag_end = text[..inside.start - 1].trim_ascii_end().len();
    text[inside].trim_ascii().is_empty().then(|| TextEdit::new(tag_end..element.span().end, " />"))
}

/// The spans of the text written directly in an element, without the white space and comments around it.
pub fn text_spans(element: Element) -> Vec<Span> {
    let text = element.tree().text();
    let mut spans = Vec::new();
    for piece in element.content() {
        let Content::Text { span, .. } = piece else { continue };
        let mut at = span.start;
        while at < span.end {
            let rest = &text[at..span.end];
            let comment = if rest.contains("<![CDATA[") { rest.len() } else { rest.find("<!--").unwrap_or(rest.len()) };
            let start = at + comment - rest[..comment].trim_ascii_start().len();
            spans.extend(Some(start..start + rest[..comment].trim_ascii().len()).filter(|span| !span.is_empty()));
            at += rest[comment..].find("-->").map_or(rest.len(), |end| comment + end + 3);
        }
    }
    spans
}
