//! The rows and cells of a table.

use kurbo::{Rect, Size};

use super::OPEN_WIDTH;
use crate::layout::{Detail, Layouter};
use crate::{GridLength, Properties, Value, VisualId, p};

const MAX_SPAN: usize = 1000;

struct Cell {
    id: VisualId,
    row: usize,
    rows: usize,
    column: usize,
    columns: usize,
}

impl Layouter<'_> {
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

    pub(in crate::layout) fn measure_table(&mut self, id: VisualId, available: Size) -> Size {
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
        let unit = ((if available.width.is_finite() { available.width } else { OPEN_WIDTH }) - fixed).max(0.0)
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

    /// The rows of a table that has been measured.
    pub(super) fn row_rects(&self, id: VisualId) -> Vec<(VisualId, Rect)> {
        let Detail::Rects(rects) = &self.layouts.each[id].detail else { return Vec::new() };
        self.table_rows(id).into_iter().zip(rects.iter().copied()).collect()
    }

    pub(in crate::layout) fn arrange_table(&mut self, id: VisualId, inner: Rect) {
        let Detail::Rects(rects) = &self.layouts.each[id].detail else { return };
        let (mut rects, rows) = (rects.clone().into_iter(), self.table_rows(id));
        self[id].children.clone().into_iter().for_each(|group| self.place(group, inner.with_size(Size::ZERO)));
        rows.iter().zip(&mut rects).for_each(|(&row, rect)| self.place(row, rect));
        self.table_cells(&rows).into_iter().zip(rects).for_each(|(cell, rect)| self.arrange(cell.id, rect));
    }
}
