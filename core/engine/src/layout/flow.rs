//! The blocks and tables of a flow document, in one column.

use kurbo::{Rect, Size};
use xamlet_text::Fonts;

use super::Layouter;
use super::{Chrome, Detail, text_style};
use crate::{GridLength, LayoutKind, Properties, Thickness, Value, Visual, VisualId, p};

/// The width of a table that has no limit to it.
const OPEN_TABLE_WIDTH: f64 = 500.0;
const MAX_SPAN: usize = 1000;

struct Cell {
    id: VisualId,
    row: usize,
    rows: usize,
    column: usize,
    columns: usize,
}

/// What Auto stands for in a document's margins and paddings.
pub(crate) fn line_height(block: &Visual) -> f64 {
    let written = block.length(p::LineHeight).filter(|height| *height > 0.0);
    written.unwrap_or_else(|| Fonts::shared().line_metrics(&text_style(block)).height())
}

#[derive(Clone, Copy)]
enum Edge {
    Top,
    Bottom,
}

impl Edge {
    fn of(self, thickness: Thickness) -> f64 {
        match self {
            Self::Top => thickness.top,
            Self::Bottom => thickness.bottom,
        }
    }
}

impl Layouter<'_> {
    fn has_auto_margin(&self, id: VisualId) -> bool {
        let block = &self[id];
        let is_boxed =
            |parent: VisualId| ["ListItem", "TableCell", "AnchoredBlock"].iter().any(|it| self[parent].ty().is(it));
        let is_spaced = match block.ty().platform().name {
            "Paragraph" => !block.parent.is_some_and(is_boxed),
            name => matches!(name, "List" | "Table"),
        };
        is_spaced && block.setting(p::Margin).is_none() && self.platform().layout.blocks_have_auto_margins
    }

    /// The room that a block keeps at one edge. An unset margin reaches out of the blocks around it that have no rim.
    fn wanted_margin(&self, id: VisualId, edge: Edge) -> f64 {
        let mut wanted = edge.of(self[id].thickness(p::Margin));
        let at_edge = |&id: &VisualId| {
            let has_rim = edge.of(Chrome::of(self, id).insets()) > 0.0;
            if has_rim || self[id].ty().layout != LayoutKind::Blocks {
                return None;
            }
            match edge {
                Edge::Top => self[id].children.first().copied(),
                Edge::Bottom => self[id].children.last().copied(),
            }
        };
        for block in std::iter::successors(Some(id), at_edge).filter(|&block| self.has_auto_margin(block)) {
            wanted = wanted.max(line_height(&self[block]));
        }
        wanted
    }

    /// What to add between two blocks, beyond their own margins: margins collapse.
    fn block_gap(&self, above: VisualId, below: VisualId) -> f64 {
        let own = self[above].thickness(p::Margin).bottom + self[below].thickness(p::Margin).top;
        self.wanted_margin(above, Edge::Bottom).max(self.wanted_margin(below, Edge::Top)) - own
    }

    pub(super) fn measure_blocks(&mut self, id: VisualId, children: &[VisualId], available: Size) -> Size {
        let width = self[id].length(p::PageWidth).map_or(available.width, |page| page.min(available.width));
        let widest = self.measure_overlay(children, Size::new(width, f64::INFINITY)).width;
        let gaps: f64 = children.windows(2).map(|pair| self.block_gap(pair[0], pair[1])).sum();
        Size::new(widest, children.iter().map(|&child| self.desired(child).height).sum::<f64>() + gaps)
    }

    pub(super) fn arrange_blocks(&mut self, children: &[VisualId], inner: Rect) {
        let mut top = inner.y0;
        for (index, &child) in children.iter().enumerate() {
            top += index.checked_sub(1).map_or(0.0, |above| self.block_gap(children[above], child));
            let height = self.desired(child).height;
            self.arrange(child, Rect::new(inner.x0, top, inner.x1, top + height));
            top += height;
        }
    }

    fn table_rows(&self, id: VisualId) -> Vec<VisualId> {
        self[id].children.iter().flat_map(|&group| &self[group].children).copied().collect()
    }

    fn table_cells(&self, rows: &[VisualId]) -> Vec<Cell> {
        let mut cells = Vec::new();
        // For each column, the first row in which it is free again.
        let mut free_from: Vec<usize> = Vec::new();
        for (row, &holder) in rows.iter().enumerate() {
            let mut column = 0;
            for &id in &self[holder].children {
                column += free_from.iter().skip(column).take_while(|&&free| free > row).count();
                let (rows, columns) = (
                    self[id].count(p::RowSpan).clamp(1, rows.len() - row),
                    self[id].count(p::ColumnSpan).clamp(1, MAX_SPAN),
                );
                free_from.resize(free_from.len().max(column + columns), 0);
                free_from[column..column + columns].fill(row + rows);
                cells.push(Cell { id, row, rows, column, columns });
                column += columns;
            }
        }
        cells
    }

    pub(super) fn measure_table(&mut self, id: VisualId, available: Size) -> Size {
        let (rows, gap) = (self.table_rows(id), self[id].number(p::CellSpacing));
        let cells = self.table_cells(&rows);
        let count = cells.iter().map(|cell| cell.column + cell.columns).max().unwrap_or(0);
        let written = self[id].get(p::Columns).objects().map(|column| {
            if let Value::GridLength(length) = column.get(p::Width) { *length } else { GridLength::Auto }
        });
        let lengths: Vec<_> = written
            .chain(std::iter::repeat(GridLength::Auto))
            .take(count)
            .map(|length| if length == GridLength::Auto { GridLength::Star(1.0) } else { length })
            .collect();
        let fixed: f64 =
            lengths.iter().map(|length| if let GridLength::Pixels(pixels) = length { *pixels } else { 0.0 }).sum();
        let weights: f64 =
            lengths.iter().map(|length| if let GridLength::Star(weight) = length { *weight } else { 0.0 }).sum();
        let unit = ((if available.width.is_finite() { available.width } else { OPEN_TABLE_WIDTH }) - fixed).max(0.0)
            / weights.max(1e-9);
        let mut lefts = vec![0.0];
        for (index, length) in lengths.iter().enumerate() {
            lefts.push(
                lefts[index]
                    + match length {
                        GridLength::Pixels(pixels) => *pixels,
                        GridLength::Star(weight) => unit * weight,
                        GridLength::Auto => unit,
                    },
            );
        }
        let mut tops = vec![0.0; rows.len() + 1];
        for row in 0..rows.len() {
            tops[row + 1] = tops[row];
            for cell in cells.iter().filter(|cell| cell.row + cell.rows == row + 1) {
                let width = (lefts[cell.column + cell.columns] - lefts[cell.column] - gap).max(0.0);
                let height = self.measure(cell.id, Size::new(width, f64::INFINITY)).height;
                tops[row + 1] = f64::max(tops[row + 1], tops[cell.row] + height + gap);
            }
        }
        let of_rows = (0..rows.len()).map(|row| Rect::new(0.0, tops[row], lefts[count], tops[row + 1]));
        let of_cells = cells.iter().map(|cell| {
            Rect::new(
                lefts[cell.column],
                0.0,
                lefts[cell.column + cell.columns],
                tops[cell.row + cell.rows] - tops[cell.row],
            )
            .inset(-gap / 2.0)
        });
        self.layouts.each[id].detail = Detail::Rects(of_rows.chain(of_cells).collect());
        Size::new(lefts[count], tops[rows.len()])
    }

    pub(super) fn arrange_table(&mut self, id: VisualId, inner: Rect) {
        let Detail::Rects(rects) = &self.layouts.each[id].detail else { return };
        let (mut rects, rows) = (rects.clone().into_iter(), self.table_rows(id));
        self[id].children.clone().into_iter().for_each(|group| self.place(group, inner.with_size(Size::ZERO)));
        rows.iter().zip(&mut rects).for_each(|(&row, rect)| self.place(row, rect));
        self.table_cells(&rows).into_iter().zip(rects).for_each(|(cell, rect)| self.arrange(cell.id, rect));
    }
}
