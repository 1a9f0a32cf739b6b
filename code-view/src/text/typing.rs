//! What typing does beyond inserting the character: closing tags and quotes, indenting, renaming a tag's twin.

use xamlet_syntax::{Span, TextEdit};

use super::buffer::Buffer;
use super::columns;
use super::scan::{self, Tag, TagKind, is_name_char};
use super::selection::{Plan, Selection};

pub fn type_text(buffer: &Buffer, selection: Selection, typed: &str) -> Plan {
    if selection.is_empty()
        && let Some(tag) = scan::tag_at(buffer, selection.caret)
        && let Some(assisted) = type_in_tag(buffer, &tag, selection.caret, typed)
    {
        return assisted;
    }
    replace(buffer, selection.span(), typed)
}

fn type_in_tag(buffer: &Buffer, tag: &Tag, caret: usize, typed: &str) -> Option<Plan> {
    let (before, after) = buffer.text().split_at(caret);
    let here = caret..caret;
    let step_over = || after.starts_with(typed).then(|| Plan::move_to(caret + typed.len()));
    if let Some((_, value)) = tag.value_at(caret) {
        let quote = &buffer.text()[value.start - 1..value.start];
        return match typed {
            // `=` has just supplied both quotes, so the opening one that the user types anyway is already there.
            _ if typed == quote && value.is_empty() && after.starts_with(quote) => Some(Plan::move_to(caret)),
            _ if typed == quote => step_over(),
            "{" if caret == value.end || after.starts_with('}') => Some(Plan::replace(here, "{", "}")),
            "}" => step_over(),
            _ => None,
        };
    }
    let name = &buffer.text()[tag.name.clone()];
    match typed {
        "=" if before.ends_with(is_name_char) && caret > tag.name.end && !after.starts_with(['"', '\'', '=']) => {
            let quote = buffer.quote().to_string();
            Some(Plan::replace(here, &format!("={quote}"), &quote))
        }
        "\"" | "'" if before.ends_with('=') => Some(Plan::replace(here, typed, typed)),
        ">" if after.starts_with('>') => step_over(),
        ">" if tag.kind == TagKind::Open && !name.is_empty() && !before.ends_with('/') && !tag.is_complete => {
            // A tag that has only lost its `>` still has its closing tag.
            let is_closed = is_balanced(&Buffer::new(&[before, ">", after].concat()));
            (!is_closed).then(|| Plan::replace(here, ">", &format!("</{name}>")))
        }
        "/" if before.ends_with('<') && name.is_empty() => close_open_element(buffer, tag.span.start),
        _ => None,
    }
}

fn is_balanced(buffer: &Buffer) -> bool {
    scan::ancestors(buffer, buffer.text().len()).next().is_none()
}

/// Finishes `</` with the name of the open element, lined up under its start tag.
fn close_open_element(buffer: &Buffer, start: usize) -> Option<Plan> {
    let open = scan::ancestors(buffer, start).next()?;
    let closing = format!("</{}>", &buffer.text()[open.name]);
    let line = buffer.line_of(start);
    let line_start = buffer.line_span(line).start;
    Some(if line_start + buffer.indent(line).len() == start {
        Plan::replace(line_start..start + 1, &[buffer.indent(buffer.line_of(open.span.start)), &closing].concat(), "")
    } else {
        Plan::replace(start..start + 1, &closing, "")
    })
}

/// Replaces `span`. Inside the name of a tag, its twin changes too.
pub fn replace(buffer: &Buffer, span: Span, text: &str) -> Plan {
    let mut plan = Plan::replace(span.clone(), text, "");
    let in_name =
        |tag: &Tag| tag.name.start <= span.start && span.end <= tag.name.end && text.chars().all(is_name_char);
    if let Some(tag) = scan::tag_at(buffer, span.start).filter(in_name)
        && let Some(twin) = scan::twin(buffer, &tag)
    {
        let start = twin.name.start + (span.start - tag.name.start);
        plan.edits.push(TextEdit::new(start..start + span.len(), text));
        if start < span.start {
            plan.edits.reverse();
            plan.selection = Selection::at(plan.selection.caret + text.len() - span.len());
        }
    }
    plan
}

/// Inserts text from elsewhere, with the file's line ends.
pub fn paste(buffer: &Buffer, selection: Selection, text: &str) -> Plan {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\n', buffer.newline_near(selection.caret));
    replace(buffer, selection.span(), &text)
}

/// Inserts a fragment whose tabs stand for levels of indentation, lined up with the place where it lands.
pub fn insert_fragment(buffer: &Buffer, offset: usize, fragment: &str) -> Plan {
    let offset = scan::tag_at(buffer, offset).map_or(offset, |tag| tag.span.end);
    let line_break = format!("\n{}", buffer.indent(buffer.line_of(offset)));
    let text = fragment.replace('\t', buffer.indent_unit()).replace('\n', &line_break);
    paste(buffer, Selection::at(offset), &text)
}

pub fn enter(buffer: &Buffer, selection: Selection) -> Plan {
    let span = selection.span();
    let (text, line) = (buffer.text(), buffer.line_of(span.start));
    let newline = buffer.newline_near(span.start);
    let indent_of = |tag: &Tag| buffer.indent(buffer.line_of(tag.span.start));
    let end = text.len() - text[span.end..].trim_start_matches([' ', '\t']).len();
    if let Some(tag) = scan::tag_at(buffer, span.start) {
        return Plan::replace(span.start..end, &[newline, &attribute_indent(buffer, &tag)].concat(), "");
    }
    let content_end = text[..span.start].trim_end_matches([' ', '\t']).len();
    let (inner, outer) = match scan::tag_ending_at(buffer, content_end) {
        Some(tag) if tag.opens() => {
            let outer = text[end..].starts_with("</").then(|| [newline, indent_of(&tag)].concat());
            ([indent_of(&tag), buffer.indent_unit()].concat(), outer)
        }
        Some(tag) => (indent_of(&tag).to_owned(), None),
        None => (buffer.indent(line).to_owned(), None),
    };
    Plan::replace(span.start..end, &[newline, &inner].concat(), &outer.unwrap_or_default())
}

/// The indentation of a continuation line in `tag`: that of its others, else under its first attribute.
fn attribute_indent(buffer: &Buffer, tag: &Tag) -> String {
    let line = buffer.line_of(tag.span.start);
    let mut lines = tag.attributes.iter().map(|attribute| buffer.line_of(attribute.name.start));
    let indent = buffer.indent(line);
    match (lines.find(|&other| other > line), tag.attributes.first()) {
        (Some(other), _) => buffer.indent(other).to_owned(),
        (None, Some(first)) => {
            let lead = &buffer.text()[buffer.line_span(line).start + indent.len()..first.name.start];
            [indent, &" ".repeat(columns::width(lead))].concat()
        }
        (None, None) => [indent, buffer.indent_unit()].concat(),
    }
}

pub fn backspace(buffer: &Buffer, selection: Selection, by_word: bool) -> Plan {
    let caret = selection.caret;
    let line = buffer.line_of(caret);
    let lead = &buffer.text()[buffer.line_span(line).start..caret];
    let pair = buffer.text().get(caret.saturating_sub(1)..caret + 1);
    let span = if !selection.is_empty() {
        selection.span()
    } else if by_word {
        buffer.word_before(caret)..caret
    } else if matches!(pair, Some("\"\"" | "''" | "{}")) {
        caret - 1..caret + 1
    } else if !lead.is_empty() && lead.bytes().all(|byte| byte == b' ') {
        caret - ((lead.len() - 1) % buffer.indent_unit().len() + 1)..caret
    } else {
        buffer.before(caret)..caret
    };
    replace(buffer, span, "")
}

pub fn delete(buffer: &Buffer, selection: Selection, by_word: bool) -> Plan {
    let caret = selection.caret;
    let end = if by_word { buffer.word_after(caret) } else { buffer.after(caret) };
    replace(buffer, if selection.is_empty() { caret..end } else { selection.span() }, "")
}

#[cfg(test)]
mod tests {
    use super::super::selection::apply_marked;
    use super::*;

    fn typed(marked: &str, keys: &str) -> String {
        keys.chars().fold(marked.to_owned(), |marked, key| {
            apply_marked(&marked, |buffer, selection| match key {
                '\n' => enter(buffer, selection),
                '\u{8}' => backspace(buffer, selection, false),
                _ => type_text(buffer, selection, &key.to_string()),
            })
        })
    }

    #[test]
    fn typing_every_character_of_an_element_gives_that_element() {
        let element = "<B Text=\"{Binding A}\" Width=\"4\" />";
        assert_eq!(typed("<A>|</A>", element), format!("<A>{element}|</A>"));
    }

    #[test]
    fn tags_and_quotes_close_themselves() {
        assert_eq!(typed("<A>|</A>", "<A>"), "<A><A>|</A></A>");
        assert_eq!(typed("<A x='1' |/>", "y="), "<A x='1' y='|'/>");
        assert_eq!(typed("  <A>\n    <B/>\n    |", "</"), "  <A>\n    <B/>\n  </A>|");
    }

    #[test]
    fn a_tag_that_has_its_closing_tag_gets_no_second_one() {
        assert_eq!(typed("<A><B|</B></A>", ">"), "<A><B>|</B></A>");
    }

    #[test]
    fn enter_indents_in_the_style_of_the_file() {
        assert_eq!(typed("<A>\r\n\t<B>|</B>\r\n</A>", "\n"), "<A>\r\n\t<B>\r\n\t\t|\r\n\t</B>\r\n</A>");
        assert_eq!(typed("  <Grid a=\"1\"| b=\"2\"/>", "\n"), "  <Grid a=\"1\"\n        |b=\"2\"/>");
    }

    #[test]
    fn renaming_a_tag_renames_its_twin() {
        assert_eq!(typed("<Ab|><Ab/></Ab>", "\u{8}\u{8}Grid"), "<Grid|><Ab/></Grid>");
        assert_eq!(typed("<A><!-- <B> --></A|>", "x"), "<Ax><!-- <B> --></Ax|>");
    }
}
