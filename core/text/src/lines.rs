//! A paragraph becomes a row of cells, and the row is cut into lines.

use std::ops::Range;

use kurbo::Size;

use crate::analysis::{Traits, analyze, text_of};
use crate::face::DecorationMetrics;
use crate::fonts::Library;
use crate::shaping::Shaped;
use crate::{Decorations, Inline, LineMetrics, Paragraph, TextStyle, Trimming, Wrap};

/// A width that came from measuring the same text must hold it, whatever was rounded on the way.
pub(crate) const SLACK: f64 = 1e-3;
/// Tab stops are this many ems apart.
const TAB_STOP: f64 = 4.0;
/// WPF measures text in whole numbers of these units to a pixel.
const UNITS: f64 = 300.0;

/// How the cells of one inline look.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub span: Option<usize>,
    /// Valid only while the library is held.
    pub font: usize,
    pub size: f64,
    pub rise: f64,
    pub line: LineMetrics,
    pub decorations: Decorations,
    pub decoration_metrics: DecorationMetrics,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Glyphs(Shaped),
    Space,
    Tab,
    Box { index: usize, size: Size },
    Break,
}

/// The smallest thing that a line is made of.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub content: Content,
    pub width: f64,
    pub run: u32,
    /// Where it starts in the text of its run, in bytes.
    pub start: u32,
    /// Its bidi level: odd is right to left.
    pub level: u8,
    pub may_start_line: bool,
    /// Its direction differs from that of the cell before. WPF breaks a word that is too long here, if it can.
    pub turns: bool,
}

impl Cell {
    pub fn is_blank(&self) -> bool {
        matches!(self.content, Content::Space | Content::Tab | Content::Break)
    }
}

pub(crate) struct Row {
    /// The first is the paragraph's own style.
    pub runs: Vec<Run>,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn new(library: &mut Library, paragraph: &Paragraph<'_>) -> Self {
        let traits = analyze(library, paragraph);
        let mut row = Self { runs: vec![run(library, &paragraph.style, None)], cells: Vec::new() };
        let (mut offset, mut boxes) = (0, 0);
        for inline in &paragraph.inlines {
            let traits = traits.get(offset..).unwrap_or_default();
            offset += text_of(inline).len();
            match inline {
                Inline::Text { text, style, span } => {
                    row.runs.push(run(library, style, Some(*span)));
                    row.add_text(library, text, style.letter_spacing, traits);
                }
                &Inline::Box { size, baseline } => {
                    let line = LineMetrics { ascent: baseline, descent: size.height - baseline };
                    row.runs.push(Run { line, rise: baseline, ..row.runs[0].clone() });
                    row.add(Content::Box { index: boxes, size }, size.width, 0, traits);
                    boxes += 1;
                }
                Inline::LineBreak => {
                    row.runs.push(row.runs[0].clone());
                    row.add(Content::Break, 0.0, 0, traits);
                }
                Inline::BeginDirection { .. } | Inline::EndDirection => {}
            }
        }
        row
    }

    fn add(&mut self, content: Content, width: f64, start: usize, traits: &[Traits]) {
        let Traits { level, may_start_line } = traits.get(start).copied().unwrap_or_default();
        let turns = self.cells.last().is_some_and(|last| last.level != level);
        self.cells.push(Cell {
            content,
            width,
            run: self.runs.len() as u32 - 1,
            start: start as u32,
            level,
            may_start_line,
            turns,
        });
    }

    fn add_text(&mut self, library: &mut Library, text: &str, spacing: f64, traits: &[Traits]) {
        let Run { font, size, .. } = self.runs[self.runs.len() - 1];
        let level_at = |at: usize| traits.get(at).map_or(0, |traits| traits.level);
        let is_control = |character: char| character.is_control() || matches!(character, '\u{2028}' | '\u{2029}');
        let mut start = 0;
        while let Some(first) = text[start..].chars().next() {
            if is_control(first) {
                match first {
                    '\t' => self.add(Content::Tab, 0.0, start, traits),
                    '\r' if text[start + 1..].starts_with('\n') => {}
                    '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => self.add(Content::Break, 0.0, start, traits),
                    _ => {}
                }
                start += first.len_utf8();
                continue;
            }
            let level = level_at(start);
            let stop = text[start..].char_indices().find(|&(at, c)| is_control(c) || level_at(start + at) != level);
            let end = stop.map_or(text.len(), |(at, _)| start + at);
            library.shape(font, &text[start..end], level % 2 == 1, |at, shaped| {
                let width = in_whole_units((f64::from(shaped.advance) + spacing) * size);
                let is_space = text[start + at..].starts_with([' ', '\u{3000}']);
                self.add(if is_space { Content::Space } else { Content::Glyphs(shaped) }, width, start + at, traits);
            });
            start = end;
        }
    }

    /// The cells of the line that starts at `start`. It sets the widths of the tabs in it.
    pub fn next_line(&mut self, start: usize, wrap: Wrap, limit: f64) -> Range<usize> {
        let tab_stop = (self.runs[0].size * TAB_STOP).max(1.0);
        let (mut x, mut opportunity, mut turn) = (0.0, None, None);
        for (index, cell) in self.cells.iter_mut().enumerate().skip(start) {
            match cell.content {
                Content::Break => return start..index + 1,
                Content::Tab => cell.width = tab_stop - x % tab_stop,
                _ => {}
            }
            x += cell.width;
            if index == start && wrap == Wrap::Wrap && x > limit + SLACK && !cell.is_blank() {
                // The line is broken by force after its one character, so a blank that follows starts the next.
                return start..index + 1;
            }
            if index == start || wrap == Wrap::NoWrap {
                continue;
            }
            if cell.may_start_line {
                opportunity = Some(index);
            } else if cell.turns {
                turn = Some(index);
            }
            if x > limit + SLACK
                && !cell.is_blank()
                && let Some(end) = opportunity.or((wrap == Wrap::Wrap).then_some(turn.unwrap_or(index)))
            {
                return start..end;
            }
        }
        start..self.cells.len()
    }

    /// Shortens a line so that it fits with an ellipsis after it, which is in the paragraph's own style and direction.
    pub fn trim(&self, library: &mut Library, line: &mut Vec<Cell>, paragraph: &Paragraph<'_>, limit: f64) {
        let Some(last) = line.last().cloned() else { return };
        let mut ellipsis = None;
        library.shape(self.runs[0].font, "…", false, |_, shaped| ellipsis = Some(shaped));
        let Some(ellipsis) = ellipsis else { return };
        let width = f64::from(ellipsis.advance) * self.runs[0].size;
        let mut x = width;
        let fitting = line.iter().take_while(|cell| {
            x += cell.width;
            x <= limit + SLACK || cell.is_blank()
        });
        // WPF keeps one character if the ellipsis leaves any room at all.
        let mut keep = if limit > width { fitting.count().max(1) } else { 0 };
        if paragraph.trimming == Trimming::WordEllipsis && keep < line.len() {
            let last = |is_it: fn(&Cell) -> bool| (1..=keep).rev().find(|&index| is_it(&line[index]));
            keep = last(|cell| cell.may_start_line).or(last(|cell| cell.turns)).unwrap_or(keep);
        }
        line.truncate(keep);
        while line.pop_if(|cell| cell.is_blank()).is_some() {}
        let level = paragraph.right_to_left.into();
        line.push(Cell { content: Content::Glyphs(ellipsis), width, run: 0, level, ..last });
    }
}

fn in_whole_units(length: f64) -> f64 {
    (length * UNITS).round() / UNITS
}

fn run(library: &mut Library, style: &TextStyle, span: Option<usize>) -> Run {
    let font = library.resolve(style);
    let size = if style.size > 0.0 { style.size.min(1e6) } else { 0.0 };
    let (line, rise) = (library.fonts[font].line.scaled(size), style.rise * size);
    let ascent = in_whole_units(line.ascent);
    let line = LineMetrics { ascent: ascent + rise, descent: in_whole_units(line.height()) - ascent - rise };
    Run {
        span,
        font,
        size,
        rise,
        line,
        decorations: style.decorations,
        decoration_metrics: library.fonts[font].decorations,
    }
}

/// Puts a line's cells in the order in which they stand from left to right.
pub(crate) fn reorder(line: &mut [Cell]) {
    let highest = line.iter().map(|cell| cell.level).max().unwrap_or(0);
    for level in (1..=highest).rev() {
        line.split_mut(|cell| cell.level < level).for_each(<[Cell]>::reverse);
    }
}
