//! Where the columns of a flow are. Its pages stand side by side.

use kurbo::{Rect, Size, Vec2};

use super::line_height;
use crate::{Properties, Thickness, Visual, p};

/// WPF's own limit.
const MAX_COLUMNS: usize = 999;
/// The width of a column that is Auto.
const COLUMN_EMS: f64 = 20.0;

#[derive(Clone, Copy)]
pub(super) struct Columns {
    /// The size of a page inside its padding.
    content: Size,
    padding: Thickness,
    pub per_page: usize,
    pub width: f64,
    pub gap: f64,
}

impl Columns {
    pub fn bottomless(width: f64) -> Self {
        Self { content: Size::new(width, f64::INFINITY), padding: Thickness::default(), per_page: 1, width, gap: 0.0 }
    }

    pub fn of_page(document: &Visual, content: Size, padding: Thickness) -> Self {
        let gap = document.length(p::ColumnGap).unwrap_or_else(|| line_height(document)).max(0.0);
        let least = document.length(p::ColumnWidth).unwrap_or(COLUMN_EMS * document.number(p::FontSize)).max(1.0);
        let per_page = (((content.width + gap) / (least + gap)) as usize).clamp(1, MAX_COLUMNS);
        let share = (content.width + gap) / per_page as f64 - gap;
        let width = if document.flag(p::IsColumnWidthFlexible) { share } else { least.min(share) };
        Self { content, padding, per_page, width, gap }
    }

    pub fn are_paged(&self) -> bool {
        self.content.height.is_finite()
    }

    /// The page that holds a column, inside its padding.
    pub fn content(&self, column: usize) -> Rect {
        let page = column / self.per_page;
        let left = if page == 0 { 0.0 } else { page as f64 * (self.content + self.padding.size()).width };
        self.content.to_rect() + Vec2::new(left, 0.0)
    }

    pub fn page(&self, column: usize) -> Rect {
        self.padding.inflate(self.content(column))
    }

    pub fn rect(&self, column: usize) -> Rect {
        let before = column % self.per_page;
        let left = self.content(column).x0 + if before == 0 { 0.0 } else { before as f64 * (self.width + self.gap) };
        Rect::new(left, 0.0, left + self.width, self.content.height)
    }

    /// The lines between the first page's columns, up to the last one in use.
    pub fn rules(&self, last: usize, thickness: f64, height: f64) -> Vec<Rect> {
        let rule = |column| {
            let middle = self.rect(column).x0 - self.gap / 2.0;
            Rect::new(middle - thickness / 2.0, 0.0, middle + thickness / 2.0, height)
        };
        (1..self.per_page.min(last + 1)).filter(|_| thickness > 0.0).map(rule).collect()
    }
}
