//! Figures and floaters: boxes that are written in a paragraph, and that its lines go around.

use kurbo::{Point, Rect, Size, Vec2};

use super::track::{Band, Lines, Sides};
use super::{Columns, Flow, OPEN_WIDTH};
use crate::choices::{FigureHorizontalAnchor, FigureVerticalAnchor, HorizontalAlignment, WrapDirection};
use crate::layout::Layouter;
use crate::{Kind, Properties, Value, Visual, VisualId, p};

pub(crate) fn is_anchored(visual: &Visual) -> bool {
    visual.ty().is("AnchoredBlock")
}

#[derive(Clone, Copy)]
enum FigureLength {
    Auto,
    Pixels(f64),
    Columns(f64),
    Content(f64),
    Page(f64),
}

impl FigureLength {
    fn of(value: &Value) -> Self {
        let text = value.display_text().trim().to_ascii_lowercase();
        let share = |unit: &str| {
            let count = text.strip_suffix(unit)?.trim();
            if count.is_empty() { Some(1.0) } else { count.parse().ok().filter(|count: &f64| count.is_finite()) }
        };
        let pixels = || Value::parse(Kind::Length, &text).ok()?.as_number().filter(|pixels| pixels.is_finite());
        (share("columns").or(share("column")).map(Self::Columns))
            .or(share("content").map(Self::Content))
            .or(share("page").map(Self::Page))
            .or(pixels().map(Self::Pixels))
            .unwrap_or(Self::Auto)
    }

    /// `side` picks the width or the height of a rectangle.
    fn pixels(self, columns: &Columns, side: fn(&Rect) -> f64) -> Option<f64> {
        let pixels = match self {
            Self::Auto => return None,
            Self::Pixels(pixels) => pixels,
            Self::Columns(count) => count * columns.width + (count.ceil() - 1.0) * columns.gap,
            Self::Content(share) => share * side(&columns.content(0)),
            Self::Page(share) => share * side(&columns.page(0)),
        };
        pixels.is_finite().then_some(pixels.max(0.0))
    }
}

/// The area that a figure is placed across, and how far along the spare room it stands.
fn across(figure: &Visual, columns: &Columns, column: usize) -> (Rect, f64) {
    use FigureHorizontalAnchor::*;
    let anchor = figure.choice(p::HorizontalAnchor);
    let area = match anchor {
        PageLeft | PageCenter | PageRight => columns.page(column),
        ContentLeft | ContentCenter | ContentRight => columns.content(column),
        ColumnLeft | ColumnCenter | ColumnRight => columns.rect(column),
    };
    match anchor {
        PageLeft | ContentLeft | ColumnLeft => (area, 0.0),
        PageCenter | ContentCenter | ColumnCenter => (area, 0.5),
        PageRight | ContentRight | ColumnRight => (area, 1.0),
    }
}

/// The same downwards. `None` for a figure that goes with its paragraph.
fn down(figure: &Visual, columns: &Columns, column: usize) -> Option<(Rect, f64)> {
    match figure.choice(p::VerticalAnchor) {
        FigureVerticalAnchor::ParagraphTop => None,
        FigureVerticalAnchor::PageTop => Some((columns.page(column), 0.0)),
        FigureVerticalAnchor::PageCenter => Some((columns.page(column), 0.5)),
        FigureVerticalAnchor::PageBottom => Some((columns.page(column), 1.0)),
        FigureVerticalAnchor::ContentTop => Some((columns.content(column), 0.0)),
        FigureVerticalAnchor::ContentCenter => Some((columns.content(column), 0.5)),
        FigureVerticalAnchor::ContentBottom => Some((columns.content(column), 1.0)),
    }
}

impl Layouter<'_> {
    /// Places what is anchored in a paragraph, before its lines are made.
    pub(super) fn flow_anchored(&mut self, paragraph: VisualId, sides: Sides, flow: &mut Flow) {
        for (id, spans_before) in self.anchors(paragraph) {
            let mut trial = flow.track.clone();
            let mut lines = Lines::new(&mut trial, sides);
            self.flow_text(paragraph, flow.track.columns.width - sides.sum(), &mut lines);
            let Some(&first) = lines.bands.first() else { continue };
            let is_figure = self[id].ty().is("Figure");
            let outer = if let Some(&(_, Band { rect, .. })) = flow.pinned.iter().find(|(figure, _)| *figure == id) {
                self.anchored_size(id, self.block_margin(id).shrink(rect.size()).width, false, &flow.track.columns);
                rect
            } else {
                let band = if is_figure && flow.track.columns.are_paged() {
                    self.figure_band(id, first, flow)
                } else {
                    // It stands below the line that it is written in, unless it is the first thing there.
                    let from = match self.last_line_before(paragraph, spans_before) {
                        Some(line) => (lines.bands[line].column, lines.bands[line].rect.y1),
                        None => (first.column, first.rect.y0),
                    };
                    self.floater_band(id, from, sides, flow)
                };
                flow.track.avoid(band, if is_figure { self[id].choice(p::WrapDirection) } else { WrapDirection::Both });
                band.rect
            };
            flow.detail.placements.push(self.arranged_at(id, self.block_margin(id).deflate(outer), None));
        }
    }

    /// With its margins. `most` is the widest that its box may be.
    fn anchored_size(&mut self, id: VisualId, most: f64, fills: bool, columns: &Columns) -> Size {
        let most = if most.is_finite() { most.max(0.0) } else { OPEN_WIDTH };
        let width = match FigureLength::of(self[id].get(p::Width)).pixels(columns, Rect::width) {
            Some(written) => written.min(most),
            // WPF refuses one inside another, where fitting each to its content would double the work at every level.
            None if fills || self.self_and_parents(id).skip(1).any(|outer| is_anchored(&self[outer])) => most,
            None => self.measure_box(id, most).width,
        };
        let natural = self.measure_box(id, width).height;
        let written = FigureLength::of(self[id].get(p::Height)).pixels(columns, Rect::height);
        Size::new(width, written.unwrap_or(natural)) + self.block_margin(id).size()
    }

    /// A figure too is a floater where there are no pages.
    fn floater_band(&mut self, id: VisualId, (column, top): (usize, f64), sides: Sides, flow: &Flow) -> Band {
        let columns = &flow.track.columns;
        let (along, fills) = match self[id].choice(p::HorizontalAlignment) {
            _ if self[id].ty().is("Figure") => (across(&self[id], columns, column).1, false),
            HorizontalAlignment::Left => (0.0, false),
            HorizontalAlignment::Center => (0.5, false),
            HorizontalAlignment::Right => (1.0, false),
            HorizontalAlignment::Stretch => (0.0, true),
        };
        let most = columns.width - sides.plus(self.block_margin(id)).sum();
        let size = self.anchored_size(id, most, fills, columns);
        let Band { column, rect: room } = flow.track.find_from(column, top, sides, size.width, size.height);
        let spare = if room.width().is_finite() { room.width() - size.width } else { 0.0 };
        Band { column, rect: Rect::from_origin_size((room.x0 + along * spare, room.y0), size) }
    }

    /// `first` is the first line of its paragraph.
    fn figure_band(&mut self, id: VisualId, first: Band, flow: &mut Flow) -> Band {
        let columns = flow.track.columns;
        let most = across(&self[id], &columns, first.column).0.width() - self.block_margin(id).size().width;
        let size = self.anchored_size(id, most, false, &columns);
        let figure = &self[id];
        let pinned = down(figure, &columns, first.column);
        let (column, top) = match pinned {
            Some((area, along)) => (first.column, area.y0 + along * (area.height() - size.height)),
            None if first.rect.y0 > 0.0 && first.rect.y0 + size.height > columns.rect(first.column).y1 => {
                if !figure.flag(p::CanDelayPlacement) && flow.track.column() == first.column {
                    flow.track.break_to(1);
                }
                (first.column + 1, 0.0)
            }
            None => (first.column, first.rect.y0),
        };
        let (area, along) = across(figure, &columns, column);
        let offset = Vec2::new(figure.number(p::HorizontalOffset), figure.number(p::VerticalOffset));
        let corner = Point::new(area.x0 + along * (area.width() - size.width), top);
        let rect = Rect::from_origin_size(if offset.is_finite() { corner + offset } else { corner }, size);
        // Figures do not overlap: the later one gives way, towards the middle of the page.
        let rect = flow.track.cleared(rect, pinned.is_some_and(|(_, along)| along == 1.0));
        if pinned.is_some() {
            flow.pinned.push((id, Band { column, rect }));
        }
        Band { column, rect }
    }
}
