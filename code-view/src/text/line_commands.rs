//! Commands that work on whole lines or elements.

use std::ops::RangeInclusive;

use xamlet_syntax::{Span, TextEdit};

use super::buffer::Buffer;
use super::scan;
use super::selection::{Plan, Selection};

/// The lines that the selection touches. One that it only reaches the start of does not count.
fn selected_lines(buffer: &Buffer, selection: Selection) -> RangeInclusive<usize> {
    let span = selection.span();
    buffer.line_of(span.start)..=buffer.line_of(span.end.saturating_sub(1).max(span.start))
}

fn block(buffer: &Buffer, lines: &RangeInclusive<usize>) -> Span {
    buffer.line_span(*lines.start()).start..buffer.line_span(*lines.end()).end
}

/// The selection, or the caret's line with its line end: what Cut and Copy take.
pub fn clipboard_span(buffer: &Buffer, selection: Selection) -> Span {
    if selection.is_empty() { buffer.full_line_span(buffer.line_of(selection.caret)) } else { selection.span() }
}

pub fn indent(buffer: &Buffer, selection: Selection) -> Plan {
    let unit = buffer.indent_unit();
    if selection.is_empty() {
        return Plan::replace(selection.span(), unit, "");
    }
    let lines = selected_lines(buffer, selection).map(|line| buffer.line_span(line)).filter(|span| !span.is_empty());
    Plan::around(selection, lines.map(|span| TextEdit::insert(span.start, unit)).collect())
}

pub fn outdent(buffer: &Buffer, selection: Selection) -> Plan {
    let unit = buffer.indent_unit();
    let edit = |line| {
        let (start, indent) = (buffer.line_span(line).start, buffer.indent(line));
        let length = if indent.starts_with('\t') { 1 } else { indent.len().min(unit.len()) };
        (length > 0).then(|| TextEdit::new(start..start + length, ""))
    };
    Plan::around(selection, selected_lines(buffer, selection).filter_map(edit).collect())
}

pub fn move_lines(buffer: &Buffer, selection: Selection, up: bool) -> Plan {
    let lines = selected_lines(buffer, selection);
    let neighbour = if up { lines.start().checked_sub(1) } else { Some(lines.end() + 1) };
    let Some(neighbour) = neighbour.filter(|&line| line < buffer.line_count()) else {
        return Plan::around(selection, Vec::new());
    };
    let (moved, other) = (block(buffer, &lines), buffer.line_span(neighbour));
    let (first, second) = if up { (other, moved) } else { (moved, other) };
    let text = buffer.text();
    let swapped = [&text[second.clone()], &text[first.end..second.start], &text[first.clone()]].concat();
    let shift = |at: usize| if up { at - (second.start - first.start) } else { at + (second.end - first.end) };
    let selection = Selection { anchor: shift(selection.anchor), caret: shift(selection.caret) };
    Plan { edits: vec![TextEdit::new(first.start..second.end, swapped)], selection }
}

pub fn duplicate_lines(buffer: &Buffer, selection: Selection) -> Plan {
    let span = block(buffer, &selected_lines(buffer, selection));
    let copy = [&buffer.text()[span.clone()], buffer.newline_near(span.end)].concat();
    let selection = Selection { anchor: selection.anchor + copy.len(), caret: selection.caret + copy.len() };
    Plan { edits: vec![TextEdit::insert(span.start, copy)], selection }
}

pub fn delete_lines(buffer: &Buffer, selection: Selection) -> Plan {
    let lines = selected_lines(buffer, selection);
    Plan::replace(block(buffer, &lines).start..buffer.full_line_span(*lines.end()).end, "", "")
}

/// Comments out the selection or the element at the caret, or uncomments the comment there.
pub fn toggle_comment(buffer: &Buffer, selection: Selection) -> Result<Plan, &'static str> {
    let text = buffer.text();
    let line = buffer.line_of(selection.caret);
    let chosen = trimmed(text, if selection.is_empty() { buffer.line_span(line) } else { selection.span() });
    let around = scan::opaque_around(buffer, selection.span().start).or_else(|| buffer.opaque_at(chosen.start));
    if let Some(comment) = around.filter(|comment| selection.is_empty() || chosen.end <= comment.end)
        && let Some(body) = text[comment.clone()].strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->"))
    {
        let padding = usize::from(body.len() > 1 && body.starts_with(' ') && body.ends_with(' '));
        let marks = [comment.start..comment.start + 4 + padding, comment.end - 3 - padding..comment.end];
        return Ok(Plan::around(selection, marks.map(|mark| TextEdit::new(mark, "")).into()));
    }
    let span = if selection.is_empty() {
        let element = scan::tag_at(buffer, selection.caret).and_then(|tag| scan::element_span(buffer, &tag));
        element.or_else(|| scan::construct_at_line(buffer, line)).unwrap_or(chosen)
    } else {
        chosen
    };
    if text[span.clone()].contains("--") {
        return Err("A comment cannot hold another comment, or “--”.");
    }
    if scan::tag_at(buffer, span.start).is_some() {
        return Err("XML allows no comment inside a tag.");
    }
    Ok(Plan::around(selection, vec![TextEdit::insert(span.start, "<!-- "), TextEdit::insert(span.end, " -->")]))
}

fn trimmed(text: &str, span: Span) -> Span {
    let start = span.end - text[span.clone()].trim_start().len();
    start..start + text[span].trim().len()
}

#[cfg(test)]
mod tests {
    use super::super::selection::apply_marked;
    use super::*;

    #[test]
    fn lines_move_with_their_caret_and_leave_line_ends_in_place() {
        assert_eq!(apply_marked("a\r\nb|b", |buffer, at| move_lines(buffer, at, true)), "b|b\r\na");
        assert_eq!(apply_marked("|a\nb|\nc\n", |buffer, at| move_lines(buffer, at, false)), "c\n|a\nb|\n");
    }

    #[test]
    fn commenting_takes_the_whole_element_and_toggles_back() {
        let toggle = |text: &str| apply_marked(text, |buffer, at| toggle_comment(buffer, at).unwrap());
        let original = "<A>\n  <B|>\n  </B>\n</A>";
        assert_eq!(toggle(original), "<A>\n  <!-- <B|>\n  </B> -->\n</A>");
        assert_eq!(toggle(&toggle(original)), original);
    }

    #[test]
    fn a_comment_is_never_nested() {
        assert!(toggle_comment(&Buffer::new("<A><!-- x --></A>"), Selection::at(1)).is_err());
    }

    #[test]
    fn indenting_uses_the_unit_of_the_file() {
        let indented = apply_marked("<A>\n  <D/>\n  <|B/>\n  <C|/>\n</A>", indent);
        assert_eq!(indented, "<A>\n  <D/>\n    <|B/>\n    <C|/>\n</A>");
        assert_eq!(apply_marked(&indented, outdent), "<A>\n  <D/>\n  <|B/>\n  <C|/>\n</A>");
    }
}
