//! Draws the visible rows and the gutter.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align2, Color32, FontId, Painter, Rect, Shape, Stroke, Ui, pos2, vec2};
use xamlet_syntax::Span;
use xamlet_widgets::{Icon, Palette, code_font, paint_icon};

use super::pointer::FOLD_COLUMN;
use super::{CodeView, Options, Severity, Source};
use crate::text::highlight::Token;
use crate::text::rows::Row;
use crate::text::{columns, scan};

const FLASH_SECONDS: f64 = 0.9;
/// Rows are cut to the view in steps of this many columns, so that scrolling sideways finds them in the cache.
const SLICE_COLUMNS: f32 = 256.0;

/// The names of the tag at the caret and of its twin, kept because finding the twin can mean reading the whole file.
#[derive(Default)]
pub(super) struct TwinCache {
    key: Option<(u64, usize)>,
    names: Vec<Span>,
}

/// A row on screen.
pub(super) struct Shown {
    pub index: usize,
    pub row: Row,
    /// The part of it that may be in view.
    pub slice: Span,
}

impl CodeView {
    pub(super) fn paint(&mut self, ui: &Ui, source: &Source, options: &Options) {
        let palette = Palette::of(ui);
        let font = code_font(options.font_size);
        let shown = self.shown_rows();
        let area = self.grid.text_area();
        let text = ui.painter_at(area.with_min_x(area.left() - 2.0));
        self.paint_backgrounds(ui, &text, &shown, source);
        for each in &shown {
            self.widest = self.widest.max(each.row.column_of(&self.buffer, each.row.span.end));
            self.paint_row(&text, each, &font);
        }
        let visible = shown.first().map_or(0, |first| first.slice.start)..shown.last().map_or(0, |last| last.slice.end);
        for mark in source.marks.iter().filter(|mark| mark.span.start <= visible.end && visible.start <= mark.span.end)
        {
            for rect in self.rects_over(&shown, &mark.span) {
                paint_squiggle(&text, rect.intersect(area), mark.severity);
            }
        }
        self.show_swatches(ui, &shown, source);
        self.paint_gutter(ui, &shown, &font);
        if self.has_focus(ui) {
            let cell = self.rect_of(self.selection.caret);
            let composed = text.layout_no_wrap(self.composition.clone(), font, palette.text);
            let composing = Rect::from_min_size(cell.min, vec2(composed.size().x, cell.height()));
            if !self.composition.is_empty() {
                text.rect_filled(composing, 0.0, palette.control);
                text.hline(composing.x_range(), composing.bottom() - 1.0, Stroke::new(1.0, palette.text));
                text.galley(pos2(cell.left(), cell.center().y - composed.size().y / 2.0), composed, palette.text);
            }
            text.vline(composing.right(), cell.y_range(), Stroke::new(2.0, palette.accent));
            let purpose = egui::IMEPurpose::Normal;
            let ime =
                egui::output::IMEOutput { purpose, rect: cell, cursor_rect: cell, should_interrupt_composition: false };
            ui.output_mut(|output| output.ime = Some(ime));
        }
    }

    fn shown_rows(&self) -> Vec<Shown> {
        let area = self.grid.text_area();
        let (first, last) = (self.grid.cell_at(area.min), self.grid.cell_at(area.max));
        let left = (first.x / SLICE_COLUMNS).floor() * SLICE_COLUMNS;
        let right = (last.x / SLICE_COLUMNS).ceil() * SLICE_COLUMNS;
        let shown = |index| {
            let row = self.rows.get(&self.buffer, index);
            Shown { index, slice: row.offset_at(&self.buffer, left)..row.offset_at(&self.buffer, right), row }
        };
        (first.y as usize..(last.y as usize + 1).min(self.rows.count(&self.buffer))).map(shown).collect()
    }

    /// The boxes that `span` covers on screen. A line end, or an empty span, counts as part of a cell.
    pub(super) fn rects_over(&self, shown: &[Shown], span: &Span) -> Vec<Rect> {
        let rect = |Shown { index, row, .. }: &Shown| {
            let reaches = span.end > row.span.start || (span.is_empty() && span.end == row.span.start);
            (reaches && span.start < row.span.end + usize::from(row.ends_line)).then(|| {
                let [left, right] =
                    [span.start, span.end].map(|at| self.grid.position(*index, row.column_of(&self.buffer, at)));
                let extra = if span.is_empty() || (row.ends_line && span.end > row.span.end) { 0.7 } else { 0.0 };
                Rect::from_min_max(left, right + self.grid.cell * vec2(extra, 1.0))
            })
        };
        shown.iter().filter_map(rect).collect()
    }

    fn paint_backgrounds(&mut self, ui: &Ui, text: &Painter, shown: &[Shown], source: &Source) {
        let palette = Palette::of(ui);
        let focused = self.has_focus(ui);
        let caret_line = self.buffer.line_of(self.selection.caret);
        for Shown { index, row, .. } in shown {
            let top = self.grid.position(*index, 0).y;
            let band = Rect::from_x_y_ranges(self.grid.view.x_range(), top..=top + self.grid.cell.y);
            if source.selected.iter().any(|span| span.start <= row.span.end && row.span.start < span.end) {
                ui.painter().rect_filled(band, 0.0, palette.selection_faint);
            } else if focused && row.line == caret_line {
                ui.painter().rect_filled(band, 0.0, palette.row_hover);
            }
        }
        self.find_twins();
        let fill = |span: &Span, color: Color32| {
            for rect in self.rects_over(shown, span) {
                text.rect_filled(rect.intersect(text.clip_rect()), 2.0, color);
            }
        };
        if let Some((span, since)) = &self.flash {
            let left = 1.0 - (ui.input(|input| input.time) - since) / FLASH_SECONDS;
            if left > 0.0 {
                fill(span, palette.playhead.gamma_multiply(0.35 * left as f32));
                ui.request_repaint_after_secs(0.06);
            }
        }
        for each in shown {
            for found in self.bar.matches_within(&each.slice) {
                fill(found, palette.playhead.gamma_multiply(0.28));
            }
        }
        if !self.selection.is_empty() {
            fill(&self.selection.span(), palette.accent.gamma_multiply(if focused { 0.38 } else { 0.26 }));
        } else if focused {
            self.twins.names.iter().for_each(|name| fill(name, palette.text_faint.gamma_multiply(0.3)));
        }
    }

    fn find_twins(&mut self) {
        let caret = self.selection.caret;
        let tag = scan::tag_at(&self.buffer, caret).filter(|tag| caret <= tag.name.end);
        let key = tag.as_ref().map(|tag| (self.buffer.version(), tag.span.start));
        if key != self.twins.key {
            let names = tag.and_then(|tag| Some(vec![scan::twin(&self.buffer, &tag)?.name, tag.name]));
            self.twins = TwinCache { key, names: names.unwrap_or_default() };
        }
    }

    /// ASCII is laid out in stretches. Anything else is placed in its own cell, whatever its glyph's width.
    fn paint_row(&mut self, painter: &Painter, Shown { index, row, slice }: &Shown, font: &FontId) {
        let palette = Palette::of(painter.ctx());
        let runs = self.highlighter.runs(&self.buffer, slice.clone());
        let piece = &self.buffer.text()[slice.clone()];
        let flush = |job: &mut LayoutJob, column: usize| {
            if !job.text.is_empty() {
                let galley = painter.layout_job(std::mem::take(job));
                let corner = self.grid.position(*index, row.hanging + column);
                painter.galley(corner + vec2(0.0, (self.grid.cell.y - galley.size().y) / 2.0), galley, palette.text);
            }
        };
        let mut column = row.column_of(&self.buffer, slice.start) - row.hanging;
        let (mut job, mut job_column, mut start) = (LayoutJob::default(), column, 0);
        for &(end, token) in runs.iter() {
            let format = TextFormat::simple(font.clone(), token_color(token, painter.ctx().theme(), palette));
            let is_plain = |c: char| c == ' ' || c.is_ascii_graphic();
            for part in piece[start..end].split_inclusive(|c| !is_plain(c)) {
                let plain = part.trim_end_matches(|c| !is_plain(c));
                job.append(plain, 0.0, format.clone());
                column += plain.len();
                if let Some(other) = part[plain.len()..].chars().next() {
                    flush(&mut job, job_column);
                    job = LayoutJob::default();
                    if other != '\t' {
                        let shown = if other.is_control() { '\u{FFFD}' } else { other };
                        flush(&mut LayoutJob::single_section(shown.to_string(), format.clone()), column);
                    }
                    column = columns::advance(column, other);
                    job_column = column;
                }
            }
            start = end;
        }
        flush(&mut job, job_column);
        if row.ends_line && self.rows.is_folded(&self.buffer, row.line) {
            let corner = self.grid.position(*index, row.column_of(&self.buffer, row.span.end) + 1);
            let badge = Rect::from_min_size(corner, vec2(22.0, self.grid.cell.y)).shrink2(vec2(0.0, 3.0));
            painter.rect_filled(badge, 3.0, palette.control_hover);
            paint_icon(painter, badge.center(), Icon::Ellipsis, 13.0, palette.text_weak);
        }
    }

    fn paint_gutter(&self, ui: &Ui, shown: &[Shown], font: &FontId) {
        let palette = Palette::of(ui);
        let gutter = self.grid.view.with_max_x(self.grid.text_area().left());
        let painter = ui.painter_at(gutter);
        let shows_arrows = ui.rect_contains_pointer(gutter);
        let caret_line = self.buffer.line_of(self.selection.caret);
        for Shown { index, row, .. } in shown.iter().filter(|each| each.row.starts_line) {
            let middle = self.grid.position(*index, 0).y + self.grid.cell.y / 2.0;
            let color =
                if row.line == caret_line { palette.text_weak } else { palette.text_faint.gamma_multiply(0.75) };
            let number = pos2(gutter.right() - FOLD_COLUMN, middle);
            painter.text(number, Align2::RIGHT_CENTER, row.line + 1, font.clone(), color);
            let folded = self.rows.is_folded(&self.buffer, row.line);
            if folded || (shows_arrows && scan::is_foldable(&self.buffer, row.line)) {
                let arrow = if folded { Icon::ChevronRight } else { Icon::ChevronDown };
                paint_icon(&painter, pos2(gutter.right() - FOLD_COLUMN / 2.0, middle), arrow, 12.0, palette.text_weak);
            }
        }
    }
}

impl Severity {
    pub fn color(self, palette: &Palette) -> Color32 {
        match self {
            Self::Error => palette.error,
            Self::Warning => palette.warning,
            Self::Note => palette.text_faint,
        }
    }

    pub fn icon(self) -> Icon {
        match self {
            Self::Error => Icon::CircleX,
            Self::Warning => Icon::TriangleAlert,
            Self::Note => Icon::Info,
        }
    }
}

fn paint_squiggle(painter: &Painter, over: Rect, severity: Severity) {
    let color = severity.color(Palette::of(painter.ctx()));
    if !over.is_positive() {
        return;
    }
    if severity == Severity::Note {
        let ends = [over.left_bottom(), over.right_bottom()].map(|end| end - vec2(0.0, 2.0));
        return painter.extend(Shape::dotted_line(&ends, color, 3.0, 0.7));
    }
    let point = |step: usize| pos2(over.left() + step as f32 * 2.0, over.bottom() - 1.0 - (step % 2) as f32 * 2.0);
    painter.line((0..=(over.width() / 2.0).ceil() as usize).map(point).collect(), Stroke::new(1.0, color));
}

fn token_color(token: Token, theme: egui::Theme, palette: &Palette) -> Color32 {
    let (dark, light) = match token {
        Token::Text => return palette.text,
        Token::Punctuation => return palette.text_weak,
        Token::Comment => return palette.text_faint,
        Token::Element => (0x72B7FF, 0x0B57C2),
        Token::Attribute => (0xD2B6FA, 0x7438B8),
        Token::Value => (0x9FDB9A, 0x1A7334),
        Token::Extension => (0xF2C078, 0xA85400),
    };
    let [_, red, green, blue] = u32::to_be_bytes(if theme == egui::Theme::Dark { dark } else { light });
    Color32::from_rgb(red, green, blue)
}
