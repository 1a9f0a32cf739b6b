//! A laid-out paragraph: its size, and what it draws.

use std::sync::Arc;

use kurbo::{Point, Rect, Size};
use xamlet_render::{ColorGlyph, Glyph, GlyphRun, Item, Paint};

use crate::face::Ink;
use crate::fonts::Library;
use crate::lines::{self, Cell, Content, Row, Run, SLACK};
use crate::{Align, LineHeight, LineMetrics, Paragraph, Trimming};

/// In ems; positions are the top of the line, below the baseline.
const DECORATION_THICKNESS: f64 = 0.058;
const UNDERLINE_POSITION: f64 = 0.087;
const STRIKETHROUGH_POSITION: f64 = -0.3;

#[derive(Clone, Debug, Default)]
pub struct SpanPaints {
    pub foreground: Option<Paint>,
    pub background: Option<Paint>,
}

/// A piece of text that a caret stands before or after, but never in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cluster {
    /// In bytes; `None` marks the end of the text.
    pub start: Option<usize>,
    pub area: Rect,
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
}

#[derive(Clone, Debug)]
pub struct TextLayout {
    runs: Vec<Run>,
    lines: Vec<Line>,
    size: Size,
    align: Align,
    right_to_left: bool,
    is_trimmed: bool,
    box_count: usize,
}

impl TextLayout {
    pub(crate) fn new(library: &mut Library, paragraph: &Paragraph<'_>, available: Size) -> Self {
        let mut row = Row::new(library, paragraph);
        let mut layout = Self {
            runs: Vec::new(),
            lines: Vec::new(),
            size: Size::ZERO,
            align: paragraph.align,
            right_to_left: paragraph.right_to_left,
            is_trimmed: false,
            box_count: row.cells.iter().filter(|cell| matches!(cell.content, Content::Box { .. })).count(),
        };
        let trims = paragraph.trimming != Trimming::None;
        let mut range = row.next_line(0, paragraph.wrap, available.width);
        loop {
            let mut cells = row.cells[range.clone()].to_vec();
            let metrics = line_metrics(&row.runs, &cells, paragraph.line_height);
            let ends_in_break = cells.last().is_some_and(|cell| matches!(cell.content, Content::Break));
            let has_more = range.end < row.cells.len() || ends_in_break;
            range = row.next_line(range.end, paragraph.wrap, available.width);
            let next_height = || line_metrics(&row.runs, &row.cells[range.clone()], paragraph.line_height).height();
            let is_cut_off = has_more
                && (paragraph.max_lines.is_some_and(|most| layout.lines.len() + 1 >= most)
                    || trims && layout.size.height + metrics.height() + next_height() > available.height + SLACK);
            let inked = &cells[..cells.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1)];
            if trims && (is_cut_off || width_of(inked) > available.width + SLACK) {
                row.trim(library, &mut cells, paragraph.trimming, available.width);
                layout.is_trimmed = true;
            }
            layout.add_line(cells, metrics, has_more && !ends_in_break && !is_cut_off, available.width);
            if !has_more || is_cut_off {
                return Self { runs: row.runs, ..layout };
            }
        }
    }

    fn add_line(&mut self, mut cells: Vec<Cell>, metrics: LineMetrics, is_wrapped: bool, limit: f64) {
        let whole = width_of(&cells);
        let blanks = cells.split_off(cells.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1));
        let inked = width_of(&cells);
        // As in WPF, blanks at the end count unless the line was wrapped there.
        let width = if is_wrapped { inked } else { whole.min(limit.max(inked)) };
        lines::reorder(&mut cells);
        let indent = if self.right_to_left { width - inked } else { 0.0 };
        self.lines.push(Line {
            cells,
            blanks,
            width,
            indent,
            top: self.size.height,
            baseline: self.size.height + metrics.ascent,
            is_wrapped,
        });
        self.size = Size::new(self.size.width.max(width), self.size.height + metrics.height());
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

    pub fn is_trimmed(&self) -> bool {
        self.is_trimmed
    }

    /// Where each inline box lands when the lines are aligned within `width`; `None` for one that was trimmed away.
    pub fn boxes(&self, width: f64) -> Vec<Option<Rect>> {
        let mut boxes = vec![None; self.box_count];
        for line in self.lines.iter().filter(|_| self.box_count > 0) {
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
    pub fn items(&self, width: f64, mut paints: impl FnMut(usize) -> SpanPaints) -> Vec<Item> {
        let (mut backgrounds, mut items) = (Vec::new(), Vec::new());
        for line in &self.lines {
            let placed: Vec<_> = self.place(line, width).collect();
            for cells in placed.chunk_by(|(_, a), (_, b)| a.run == b.run) {
                let ((left, first), (last_x, last)) = (cells[0], cells[cells.len() - 1]);
                let run = &self.runs[first.run as usize];
                let Some(SpanPaints { foreground, background }) = run.span.map(&mut paints) else { continue };
                let band = |top: f64, height: f64| Rect::new(left, top, last_x + last.width, top + height);
                let whole = band(line.baseline - run.line.ascent, run.line.height());
                backgrounds.extend(background.map(|paint| Item::fill_rect(whole, paint)));
                let Some(paint) = foreground else { continue };
                let baseline = line.baseline - run.rise;
                add_glyphs(cells, run.size, baseline, &paint, &mut items);
                let decorations = [
                    (run.decorations.underline, baseline + UNDERLINE_POSITION * run.size),
                    (run.decorations.strikethrough, baseline + STRIKETHROUGH_POSITION * run.size),
                    (run.decorations.overline, whole.y0),
                    (run.decorations.baseline, baseline),
                ];
                for (_, top) in decorations.into_iter().filter(|(wanted, _)| *wanted) {
                    items.push(Item::fill_rect(band(top, DECORATION_THICKNESS * run.size), paint.clone()));
                }
            }
        }
        backgrounds.append(&mut items);
        backgrounds
    }

    fn spare(&self, line: &Line, width: f64) -> f64 {
        if width.is_finite() { (width - line.width).max(0.0) } else { self.size.width - line.width }
    }

    fn left_of(&self, line: &Line, width: f64) -> f64 {
        line.indent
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
        let stretch = if spaces > 0 { self.spare(line, width) / spaces as f64 } else { 0.0 };
        let mut x = if spaces > 0 { line.indent } else { self.left_of(line, width) };
        line.cells.iter().map(move |cell| {
            let left = x;
            x += cell.width + if is_space(cell) { stretch } else { 0.0 };
            (left, cell)
        })
    }
}

fn width_of(cells: &[Cell]) -> f64 {
    cells.iter().fold(0.0, |sum, cell| sum + cell.width)
}

fn line_metrics(runs: &[Run], cells: &[Cell], height: LineHeight) -> LineMetrics {
    let base = runs[0].line;
    let natural = cells.iter().map(|cell| runs[cell.run as usize].line).reduce(LineMetrics::max).unwrap_or(base);
    let stretched = |height: f64| base.scaled(height / base.height().max(f64::MIN_POSITIVE));
    match height {
        LineHeight::Exactly(height) if height > 0.0 => stretched(height),
        LineHeight::AtLeast(height) if height > natural.height() => natural.scaled(height / natural.height().max(1e-9)),
        _ => natural,
    }
}

fn add_glyphs(cells: &[(f64, &Cell)], font_size: f64, baseline: f64, paint: &Paint, items: &mut Vec<Item>) {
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
    if let Some(bounds) = ink_bounds {
        items.push(Item::Glyphs {
            run: Arc::new(GlyphRun { glyphs, font_size, baseline, bounds }),
            paint: paint.clone(),
        });
    }
}
