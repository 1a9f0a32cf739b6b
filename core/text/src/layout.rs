//! A laid-out paragraph: its size, and what it draws.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use kurbo::{BezPath, Point, Rect, Shape as _, Size};
use xamlet_render::{ColorGlyph, Glyph, GlyphRun, Item, Paint};

use crate::face::{DecorationMetrics, Ink};
use crate::fonts::Library;
use crate::lines::{self, Cell, Content, Row, Run, SLACK};
use crate::{Align, LineHeight, LineMetrics, Paragraph, Trimming, Wrap};

/// Below this size text is meant to be scaled up, so its decorations are not placed by whole pixels.
const SMALLEST_SNAPPED_SIZE: f64 = 6.0;

static UNIT_SQUARE: LazyLock<Arc<BezPath>> = LazyLock::new(|| Rect::new(0.0, 0.0, 1.0, 1.0).to_path(1.0).into());

/// A piece of a line that needs a paint.
#[derive(Clone, Copy, Debug)]
pub struct Painted {
    /// `None` for the paragraph's own ellipsis.
    pub span: Option<usize>,
    pub is_background: bool,
    /// The box around its ink.
    pub bounds: Rect,
}

/// A piece of text that a caret stands before or after, but never in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cluster {
    /// In bytes; `None` marks the end of the text.
    pub start: Option<usize>,
    pub area: Rect,
}

/// Room for lines that are not simply one below another, as in columns or around a figure.
pub trait Course {
    /// Where the next line would go if it were this high and needed at least this width.
    fn find(&self, width: f64, height: f64) -> Rect;

    /// Uses up what [`Self::find`] gives.
    fn take(&mut self, width: f64, height: f64) -> Rect;
}

#[derive(Clone, Debug)]
struct Line {
    /// From left to right, without the blanks that end the line.
    cells: Vec<Cell>,
    blanks: Vec<Cell>,
    /// The room that it is aligned by.
    width: f64,
    /// Blanks at the end of a right-to-left line stand on its left.
    indent: f64,
    top: f64,
    baseline: f64,
    is_wrapped: bool,
    /// Where a [`Course`] put it.
    room: Option<Rect>,
}

impl Line {
    fn start(&self) -> f64 {
        self.room.map_or(0.0, |room| room.x0) + self.indent
    }
}

#[derive(Clone, Debug)]
pub struct TextLayout {
    runs: Vec<Run>,
    lines: Vec<Line>,
    size: Size,
    align: Align,
    right_to_left: bool,
    /// Some lines did not fit the height.
    is_cut_off: bool,
    /// The width that it was broken to.
    limit: f64,
    box_count: usize,
}

impl TextLayout {
    fn empty(row: &Row, paragraph: &Paragraph<'_>, limit: f64) -> Self {
        Self {
            runs: Vec::new(),
            lines: Vec::new(),
            size: Size::ZERO,
            align: paragraph.align,
            right_to_left: paragraph.right_to_left,
            is_cut_off: false,
            limit,
            box_count: row.cells.iter().filter(|cell| matches!(cell.content, Content::Box { .. })).count(),
        }
    }

    pub(crate) fn new(library: &mut Library, paragraph: &Paragraph<'_>, available: Size) -> Self {
        let mut row = Row::new(library, paragraph);
        let mut layout = Self::empty(&row, paragraph, available.width);
        let ranges = line_ranges(&mut row, paragraph, available.width);
        for (index, range) in ranges.iter().enumerate().take(paragraph.max_lines.unwrap_or(usize::MAX)) {
            let cells = &row.cells[range.clone()];
            let metrics = line_metrics(&row.runs, cells, paragraph.line_height);
            let has_more = index + 1 < ranges.len();
            let is_last_allowed = has_more && paragraph.max_lines == Some(index + 1);
            let ends_in_break = cells.last().is_some_and(|cell| matches!(cell.content, Content::Break));
            let cells = fitted(library, &row, range.clone(), paragraph, available.width, is_last_allowed);
            let line = layout.line(cells, metrics, has_more && !ends_in_break && !is_last_allowed);
            // In WPF even a line that is not shown counts towards the width.
            layout.size.width = layout.size.width.max(line.width);
            let is_too_low = index > 0 && line.top + metrics.height() > available.height + SLACK;
            layout.is_cut_off |= is_too_low && paragraph.trimming != Trimming::None;
            if !layout.is_cut_off {
                layout.size.height += metrics.height();
                layout.lines.push(line);
            }
        }
        if layout.is_cut_off
            && let Some(last) = layout.lines.pop()
        {
            // The last line that is shown runs on unwrapped, and so gets an ellipsis unless it ends in a break.
            let range = row.next_line(ranges[layout.lines.len()].start, Wrap::NoWrap, available.width);
            let ascent = line_metrics(&row.runs, &row.cells[range.clone()], paragraph.line_height).ascent;
            let cells = fitted(library, &row, range, paragraph, available.width, false);
            let line = layout.line(cells, LineMetrics::default(), false);
            layout.lines.push(Line { top: last.top, baseline: last.top + ascent, ..line });
        }
        Self { runs: row.runs, ..layout }
    }

    pub(crate) fn flowed(library: &mut Library, paragraph: &Paragraph<'_>, course: &mut dyn Course) -> Self {
        let mut row = Row::new(library, paragraph);
        let (mut layout, mut start) = (Self::empty(&row, paragraph, f64::INFINITY), 0);
        let metrics_of =
            |row: &Row, range: Range<usize>| line_metrics(&row.runs, &row.cells[range], paragraph.line_height);
        loop {
            // The room depends on the line's height, and the height on what the room holds. Its first word is a start.
            let word = row.next_line(start, Wrap::WrapWithOverflow, 0.0);
            let least = width_of(&row.cells[start..start + inked_length(&row.cells[word.clone()])]);
            let guess = course.find(least, metrics_of(&row, word).height());
            let range = row.next_line(start, paragraph.wrap, guess.width());
            let metrics = metrics_of(&row, range);
            let room = course.take(least, metrics.height());
            let range = row.next_line(start, paragraph.wrap, room.width().min(guess.width()));

            start = range.end;
            let cells = row.cells[range].to_vec();
            let ends_in_break = cells.last().is_some_and(|cell| matches!(cell.content, Content::Break));
            let has_more = start < row.cells.len();
            let line = layout.line(cells, metrics, has_more && !ends_in_break);
            layout.size = Size::new(layout.size.width.max(line.width), layout.size.height + metrics.height());
            layout.lines.push(Line { top: room.y0, baseline: room.y0 + metrics.ascent, room: Some(room), ..line });
            if !has_more && !ends_in_break {
                return Self { runs: row.runs, ..layout };
            }
        }
    }

    /// Gives a new corner to each room that came from a [`Course`].
    pub fn move_lines(&mut self, corner_of: impl Fn(Rect) -> Point) {
        for line in &mut self.lines {
            let Some(room) = line.room else { continue };
            let corner = corner_of(room);
            line.baseline += corner.y - line.top;
            (line.top, line.room) = (corner.y, Some(room.with_origin(corner)));
        }
    }

    /// The index of the last line that shows something of an earlier span.
    pub fn last_line_before(&self, span: usize) -> Option<usize> {
        let is_earlier = |cell: &Cell| self.runs[cell.run as usize].span.is_some_and(|own| own < span);
        self.lines.iter().rposition(|line| line.cells.iter().any(is_earlier))
    }

    /// The line that would come next.
    fn line(&self, mut cells: Vec<Cell>, metrics: LineMetrics, is_wrapped: bool) -> Line {
        let whole = width_of(&cells);
        // Unless the line was wrapped there, blanks that end a run of the other direction stay with it.
        let is_turned = |cell: &Cell| {
            !is_wrapped && matches!(cell.content, Content::Space) && cell.level != u8::from(self.right_to_left)
        };
        let kept = inked_length(&cells);
        let blanks = cells.split_off(kept + cells[kept..].iter().take_while(|cell| is_turned(cell)).count());
        let inked = width_of(&cells);
        // As in WPF, blanks at the end count unless the line was wrapped there.
        let width = if is_wrapped { inked } else { whole };
        lines::reorder(&mut cells);
        let indent = if self.right_to_left { width - inked } else { 0.0 };
        let top = self.size.height;
        Line { cells, blanks, width, indent, top, baseline: top + metrics.ascent, is_wrapped, room: None }
    }

    /// The widest line by the height of all lines.
    pub fn size(&self) -> Size {
        self.size
    }

    /// From the top to the first line's baseline.
    pub fn baseline(&self) -> f64 {
        self.lines.first().map_or(0.0, |line| line.baseline)
    }

    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// Whether trimming left out lines that did not fit the height.
    pub fn is_cut_off(&self) -> bool {
        self.is_cut_off
    }

    /// Where each inline box lands when the lines are aligned within `width`; `None` for one that was trimmed away.
    pub fn boxes(&self, width: f64) -> Vec<Option<Rect>> {
        let mut boxes = vec![None; self.box_count];
        if boxes.is_empty() {
            return boxes;
        }
        for line in &self.lines {
            for (x, cell) in self.place(line, width) {
                if let Content::Box { index, size } = cell.content {
                    let top = line.baseline - self.runs[cell.run as usize].rise;
                    boxes[index] = Some(Rect::from_origin_size((x, top), size));
                }
            }
        }
        boxes
    }

    /// The clusters of a paragraph of one run, line by line, and then its end.
    pub fn clusters(&self, width: f64) -> Vec<Cluster> {
        let (mut clusters, mut end) = (Vec::new(), Rect::ZERO);
        for (index, line) in self.lines.iter().enumerate() {
            let bottom = self.lines.get(index + 1).map_or(self.size.height, |next| next.top);
            let mut right = self.left_of(line, width);
            let mut add = |left: Option<f64>, cell: &Cell| {
                let left = left.unwrap_or(right);
                right = left + cell.width;
                clusters
                    .push(Cluster { start: Some(cell.start as usize), area: Rect::new(left, line.top, right, bottom) });
            };
            self.place(line, width).for_each(|(left, cell)| add(Some(left), cell));
            line.blanks.iter().for_each(|cell| add(None, cell));
            end = Rect::new(right, line.top, right, bottom);
        }
        clusters.push(Cluster { start: None, area: end });
        clusters
    }

    /// Backgrounds, glyphs and decorations, with the lines aligned within `width`.
    pub fn items(&self, width: f64, mut paint_of: impl FnMut(Painted) -> Option<Paint>) -> Vec<Item> {
        let (mut backgrounds, mut items) = (Vec::new(), Vec::new());
        for line in &self.lines {
            let placed: Vec<_> = self.place(line, width).collect();
            for cells in placed.chunk_by(|(_, a), (_, b)| a.run == b.run) {
                let ((left, first), (last_x, last)) = (cells[0], cells[cells.len() - 1]);
                let run = &self.runs[first.run as usize];
                let mut paint = |bounds, is_background| paint_of(Painted { span: run.span, is_background, bounds });
                let band = |top: f64, height: f64| Rect::new(left, top, last_x + last.width, top + height);
                let whole = band(line.baseline - run.line.ascent, run.line.height());
                backgrounds.extend(paint(whole, true).map(|paint| Item::fill_rect(whole, paint)));

                let baseline = line.baseline - run.rise;
                add_glyphs(cells, run.size, baseline, |ink| paint(ink, false), &mut items);
                let DecorationMetrics { underline, strikethrough, thickness } = run.decoration_metrics;
                let decorations = [
                    (run.decorations.underline, underline * run.size),
                    (run.decorations.strikethrough, strikethrough * run.size),
                    (run.decorations.overline, whole.y0 - baseline),
                    (run.decorations.baseline, 0.0),
                ];
                for (_, middle) in decorations.into_iter().filter(|(wanted, _)| *wanted) {
                    // WPF keeps a decoration's top a whole number of pixels from the baseline.
                    let top = middle - thickness * run.size / 2.0;
                    let top = if run.size < SMALLEST_SNAPPED_SIZE { top } else { top.round() };
                    let bounds = band(baseline + top, thickness * run.size);
                    items.extend(paint(bounds, false).map(|paint| decoration(bounds, run.size, baseline, paint)));
                }
            }
        }
        backgrounds.append(&mut items);
        backgrounds
    }

    fn spare(&self, line: &Line, width: f64) -> f64 {
        let width = line.room.map_or(width, |room| room.width());
        if width.is_finite() { width - line.width } else { self.size.width - line.width }
    }

    fn left_of(&self, line: &Line, width: f64) -> f64 {
        line.start()
            + match self.align {
                Align::Center => self.spare(line, width) / 2.0,
                align if (align == Align::End) != self.right_to_left => self.spare(line, width),
                _ => 0.0,
            }
    }

    /// Each cell with its left edge.
    fn place<'a>(&self, line: &'a Line, width: f64) -> impl Iterator<Item = (f64, &'a Cell)> {
        let is_space = |cell: &Cell| matches!(cell.content, Content::Space);
        let justifies = self.align == Align::Justify && line.is_wrapped;
        let spaces = line.cells.iter().filter(|cell| justifies && is_space(cell)).count();
        let stretch = if spaces > 0 { self.spare(line, width.min(self.limit)).max(0.0) / spaces as f64 } else { 0.0 };
        let mut x = if spaces > 0 { line.start() } else { self.left_of(line, width) };
        line.cells.iter().map(move |cell| {
            let left = x;
            x += cell.width + if is_space(cell) { stretch } else { 0.0 };
            (left, cell)
        })
    }
}

/// A break at the very end leaves an empty line after it.
fn line_ranges(row: &mut Row, paragraph: &Paragraph<'_>, limit: f64) -> Vec<Range<usize>> {
    let (mut ranges, mut start) = (Vec::new(), 0);
    loop {
        let range = row.next_line(start, paragraph.wrap, limit);
        let ends_in_break = row.cells[range.clone()].last().is_some_and(|cell| matches!(cell.content, Content::Break));
        start = range.end;
        ranges.push(range);
        if start == row.cells.len() && !ends_in_break {
            return ranges;
        }
    }
}

/// A line's cells, trimmed if the paragraph trims and they are too wide or `is_unfinished`.
fn fitted(
    library: &mut Library,
    row: &Row,
    range: Range<usize>,
    paragraph: &Paragraph<'_>,
    limit: f64,
    is_unfinished: bool,
) -> Vec<Cell> {
    let mut cells = row.cells[range].to_vec();
    if paragraph.trimming != Trimming::None
        && (is_unfinished || width_of(&cells[..inked_length(&cells)]) > limit + SLACK)
    {
        row.trim(library, &mut cells, paragraph, limit);
    }
    cells
}

/// Without the blanks at the end.
fn inked_length(cells: &[Cell]) -> usize {
    cells.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1)
}

fn width_of(cells: &[Cell]) -> f64 {
    cells.iter().fold(0.0, |sum, cell| sum + cell.width)
}

fn line_metrics(runs: &[Run], cells: &[Cell], height: LineHeight) -> LineMetrics {
    let base = runs[0].line;
    let is_break = |cell: &&Cell| matches!(cell.content, Content::Break);
    let of_cell = |cell: &Cell| runs[cell.run as usize].line;
    // A break gives a line its height only where nothing else does.
    let shown = cells.iter().filter(|cell| !is_break(cell)).map(of_cell).reduce(LineMetrics::max);
    let natural = shown.filter(|line| line.height() > 0.0).or(cells.iter().find(is_break).map(of_cell)).unwrap_or(base);
    let stretched = |height: f64| base.scaled(height / base.height().max(f64::MIN_POSITIVE));
    match height {
        LineHeight::Exactly(height) if height > 0.0 => stretched(height),
        LineHeight::AtLeast(height) if height > natural.height() => {
            // WPF leaves the baseline where it was, and adds the room below.
            LineMetrics { descent: height - natural.ascent, ..natural }
        }
        _ => natural,
    }
}

/// A line is drawn as a glyph, so that it moves to the pixels with its text.
fn decoration(bounds: Rect, font_size: f64, baseline: f64, paint: Paint) -> Item {
    let scale = [bounds.width() as f32, bounds.height() as f32];
    let glyphs = vec![Glyph { outline: UNIT_SQUARE.clone(), x: bounds.x0 as f32, y: bounds.y0 as f32, scale }];
    Item::Glyphs { run: Arc::new(GlyphRun { glyphs, font_size, baseline, bounds }), paint }
}

fn add_glyphs(
    cells: &[(f64, &Cell)],
    font_size: f64,
    baseline: f64,
    paint: impl FnOnce(Rect) -> Option<Paint>,
    items: &mut Vec<Item>,
) {
    let (mut glyphs, mut ink_bounds) = (Vec::with_capacity(cells.len()), None::<Rect>);
    for (left, cell) in cells {
        let Content::Glyphs(shaped) = &cell.content else { continue };
        for glyph in shaped.glyphs.iter() {
            let [dx, dy] = glyph.offset.map(|ems| f64::from(ems) * font_size);
            let origin = Point::new(left + dx, baseline + dy);
            match &*glyph.ink {
                Ink::Blank => {}
                Ink::Color { font, id } => {
                    items.push(Item::ColorGlyph(ColorGlyph { font: font.clone(), id: *id, font_size, origin }));
                }
                Ink::Outline { path, bounds } => {
                    let scale = glyph.scale.map(|scale| scale * font_size as f32);
                    let placed = Glyph { outline: path.clone(), x: origin.x as f32, y: origin.y as f32, scale };
                    let bounds = placed.transform().transform_rect_bbox(*bounds);
                    ink_bounds = Some(ink_bounds.map_or(bounds, |others| others.union(bounds)));
                    glyphs.push(placed);
                }
            }
        }
    }
    if let Some(bounds) = ink_bounds
        && let Some(paint) = paint(bounds)
    {
        items.push(Item::Glyphs { run: Arc::new(GlyphRun { glyphs, font_size, baseline, bounds }), paint });
    }
}
