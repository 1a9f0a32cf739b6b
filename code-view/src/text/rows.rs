//! Lines to rows on screen, through folding and wrapping.

use xamlet_syntax::{Span, TextEdit};

use super::buffer::{Buffer, LineChange};
use super::columns;
use super::selection::offset_through;

#[derive(Default)]
pub struct Rows {
    wrap_columns: Option<usize>,
    /// For each line, where it wraps, counted from its start. Empty when nothing wraps.
    breaks: Vec<Vec<usize>>,
    /// Each hides the lines after the one that it starts on, up to and including the one that it ends on.
    folds: Vec<Span>,
    /// The first row of each line, then the number of rows. Empty when rows and lines are the same.
    first_rows: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    pub span: Span,
    /// The column that the row's text starts at.
    pub hanging: usize,
    pub starts_line: bool,
    pub ends_line: bool,
}

impl Rows {
    /// Returns whether anything moved.
    pub fn set_wrap(&mut self, buffer: &Buffer, wrap_columns: Option<usize>) -> bool {
        let changed = wrap_columns != self.wrap_columns;
        if changed {
            self.wrap_columns = wrap_columns;
            let lines = if wrap_columns.is_some() { buffer.line_count() } else { 0 };
            self.breaks = (0..lines).map(|line| self.wrap(buffer, line)).collect();
            self.recount(buffer);
        }
        changed
    }

    /// Follows an edit. [`Self::recount`] must come after the last one.
    pub fn edited(&mut self, buffer: &Buffer, edit: &TextEdit, lines: LineChange) {
        if self.wrap_columns.is_some() {
            let fresh: Vec<_> = (lines.first..lines.first + lines.added).map(|line| self.wrap(buffer, line)).collect();
            self.breaks.splice(lines.first..lines.first + lines.removed, fresh);
        }
        let edits = std::slice::from_ref(edit);
        self.folds.retain(|fold| !edit.span.contains(&fold.start) && !edit.span.contains(&(fold.end - 1)));
        for fold in &mut self.folds {
            *fold = offset_through(fold.start + 1, edits) - 1..offset_through(fold.end, edits);
        }
    }

    pub fn recount(&mut self, buffer: &Buffer) {
        self.first_rows.clear();
        self.folds.retain(|fold| buffer.line_of(fold.start) < buffer.line_of(fold.end));
        if self.folds.is_empty() && self.wrap_columns.is_none() {
            return;
        }
        let mut folds = self.folds.iter().map(|fold| (buffer.line_of(fold.start), buffer.line_of(fold.end))).peekable();
        let (mut row, mut shown_from) = (0, 0);
        for line in 0..buffer.line_count() {
            self.first_rows.push(row);
            if line >= shown_from {
                row += 1 + self.breaks.get(line).map_or(0, Vec::len);
            }
            while let Some((_, last)) = folds.next_if(|(first, _)| *first == line) {
                shown_from = shown_from.max(last + 1);
            }
        }
        self.first_rows.push(row);
    }

    pub fn count(&self, buffer: &Buffer) -> usize {
        self.first_rows.last().copied().unwrap_or(buffer.line_count())
    }

    /// The row with this index, or the last one.
    pub fn get(&self, buffer: &Buffer, index: usize) -> Row {
        let index = index.min(self.count(buffer) - 1);
        let line = self.first_rows.partition_point(|&first| first <= index).checked_sub(1).unwrap_or(index);
        let part = self.first_rows.get(line).map_or(0, |first| index - first);
        let breaks = self.breaks.get(line).map_or(&[][..], Vec::as_slice);
        let whole = buffer.line_span(line);
        let start = whole.start + part.checked_sub(1).map_or(0, |previous| breaks[previous]);
        let end = breaks.get(part).map_or(whole.end, |at| whole.start + at);
        let hanging = if part == 0 { 0 } else { self.hanging(buffer, line) };
        Row { line, span: start..end, hanging, starts_line: part == 0, ends_line: part == breaks.len() }
    }

    /// The row that shows `offset`, or the row of the fold that hides it.
    pub fn index_of(&self, buffer: &Buffer, offset: usize) -> usize {
        let line = buffer.line_of(offset);
        let Some(&[first, next]) = self.first_rows.get(line..line + 2) else { return line };
        let within = offset - buffer.full_line_span(line).start;
        let part = self.breaks.get(line).map_or(0, |breaks| breaks.partition_point(|&at| at <= within));
        (first + part).min(next - 1)
    }

    pub fn is_folded(&self, buffer: &Buffer, line: usize) -> bool {
        let span = buffer.full_line_span(line);
        let next = self.folds.partition_point(|fold| fold.start < span.start);
        self.folds.get(next).is_some_and(|fold| fold.start < span.end)
    }

    pub fn fold(&mut self, buffer: &Buffer, spans: impl IntoIterator<Item = Span>) {
        self.folds.extend(spans);
        self.folds.sort_by_key(|fold| fold.start);
        self.folds.dedup();
        self.recount(buffer);
    }

    pub fn unfold(&mut self, buffer: &Buffer, should_open: impl Fn(&Span) -> bool) {
        let before = self.folds.len();
        self.folds.retain(|fold| !should_open(fold));
        if self.folds.len() != before {
            self.recount(buffer);
        }
    }

    /// Opens the folds that hide `offset`.
    pub fn uncover(&mut self, buffer: &Buffer, offset: usize) {
        let line = buffer.line_of(offset);
        self.unfold(buffer, |fold| buffer.line_of(fold.start) < line && line <= buffer.line_of(fold.end));
    }

    fn hanging(&self, buffer: &Buffer, line: usize) -> usize {
        (columns::width(buffer.indent(line)) + 2).min(self.wrap_columns.unwrap_or(0) / 2)
    }

    fn wrap(&self, buffer: &Buffer, line: usize) -> Vec<usize> {
        let wrap = |width| columns::breaks(buffer.line(line), width, self.hanging(buffer, line));
        self.wrap_columns.map(wrap).unwrap_or_default()
    }
}

impl Row {
    pub fn column_of(&self, buffer: &Buffer, offset: usize) -> usize {
        let offset = buffer.text().floor_char_boundary(offset.clamp(self.span.start, self.span.end));
        self.hanging + columns::width(&buffer.text()[self.span.start..offset])
    }

    pub fn offset_at(&self, buffer: &Buffer, column: f32) -> usize {
        self.span.start + columns::offset_at(&buffer.text()[self.span.clone()], column - self.hanging as f32)
    }

    /// As [`Self::offset_at`], but never the end of a wrapped row, which belongs to the next.
    pub fn caret_at(&self, buffer: &Buffer, column: f32) -> usize {
        let offset = self.offset_at(buffer, column);
        if offset == self.span.end && !self.ends_line { buffer.before(offset) } else { offset }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(rows: &Rows, buffer: &Buffer) -> Vec<String> {
        (0..rows.count(buffer)).map(|index| buffer.text()[rows.get(buffer, index).span].to_owned()).collect()
    }

    #[test]
    fn folds_hide_lines_and_follow_edits() {
        let mut buffer = Buffer::new("<a>\n<b/>\n</a>\nend");
        let mut rows = Rows::default();
        rows.fold(&buffer, std::iter::once(0..13));
        assert_eq!(shown(&rows, &buffer), ["<a>", "end"]);
        let edit = TextEdit::insert(0, "top\n");
        let lines = buffer.apply(&edit);
        rows.edited(&buffer, &edit, lines);
        rows.recount(&buffer);
        assert_eq!(shown(&rows, &buffer), ["top", "<a>", "end"]);
        assert_eq!(rows.index_of(&buffer, 10), 1);
    }

    #[test]
    fn long_lines_wrap_after_spaces() {
        let buffer = Buffer::new("<Button Width=\"10\" Height=\"20\" />\nx");
        let mut rows = Rows::default();
        rows.set_wrap(&buffer, Some(22));
        assert_eq!(shown(&rows, &buffer), ["<Button Width=\"10\" ", "Height=\"20\" />", "x"]);
        assert_eq!(rows.index_of(&buffer, 19), 1);
    }
}
