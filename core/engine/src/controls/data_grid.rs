//! DataGrid, its rows and the lines between its cells. Its columns are in `columns.rs`.

use kurbo::{Rect, Size};
use xamlet_render::Item;

use super::{Control, Family, ItemPlace};
use crate::choices::DataGridGridLinesVisibility as GridLines;
use crate::layout::Layouter;
use crate::paint::Painter;
use crate::visuals::Draft;
use crate::{Properties, Source, Thickness, Value, Visual, VisualId, Visuals, p};

pub(super) const CONTROLS: Family = &[
    ("DataGrid", &DataGrid),
    ("DataGridRow", &DataGridRow),
    ("DataGridCell", &DataGridCell),
    ("DataGridCellsPresenter", &DataGridCellsPresenter),
];

struct DataGrid;

impl Control for DataGrid {
    fn derive(&self, own: &mut Draft) {
        if own.is_set(p::RowStyle) {
            own.derive(p::ItemContainerStyle, own.get(p::RowStyle).clone());
        }
    }

    fn derive_item(&self, grid: VisualId, index: u32, row: &mut Draft) {
        let alternate = row.read(grid, p::AlternatingRowBackground);
        let brush = if index % 2 == 1 && !alternate.is_null() { alternate } else { row.read(grid, p::RowBackground) };
        if !brush.is_null() {
            row.impose(p::Background, brush, Source::ThemeTrigger);
        }
        row.copy(grid, p::RowHeight, p::Height);
        row.copy(grid, p::MinRowHeight, p::MinHeight);
    }

    /// The headers of the columns start where those of the rows end.
    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        layout.arrange_overlay(id, inner);
        let header = layout[id].held(p::Containers).next().and_then(|row| header_in(row, layout));
        let offset = header.map(|header| Value::Number(layout.desired(header).width));
        layout.force(id, p::CellsPanelHorizontalOffset, offset);
        true
    }
}

fn header_in(part: VisualId, visuals: &Visuals) -> Option<VisualId> {
    let part_ty = visuals.get(part)?.ty();
    if part_ty.is("DataGridRowHeader") {
        return Some(part);
    } else if part_ty.is("DataGridCellsPresenter") {
        return None;
    }
    visuals[part].children.iter().find_map(|&child| header_in(child, visuals))
}

struct DataGridRow;

impl Control for DataGridRow {
    fn derive_part(&self, row: VisualId, part: &mut Draft) {
        if part.ty.is("DataGridRowHeader") {
            part.copy(row, p::Header, p::Content);
            part.copy(row, p::IsSelected, p::IsRowSelected);
            part.visuals[row].owner.into_iter().for_each(|grid| part.copy(grid, p::RowHeaderWidth, p::Width));
        }
    }

    fn item_place(&self) -> Option<ItemPlace> {
        Some(ItemPlace::Content)
    }

    fn states(&self, own: &Visual, names: &mut Vec<String>) {
        if own.flag(p::IsSelected) {
            names.push("NormalSelected".into());
        }
    }
}

fn follow_grid_lines(own: &mut Draft) {
    if !own.visuals.platform().controls.code_draws_grid_lines {
        return;
    }
    if let Some(grid) = own.visuals.self_and_owners(own.id).find(|&id| own.visuals[id].ty().is("DataGrid")) {
        for prop in [p::GridLinesVisibility, p::HorizontalGridLinesBrush, p::VerticalGridLinesBrush] {
            own.copy(grid, prop, prop);
        }
    }
}

/// The room that the lines take, on the right and below.
fn grid_lines(visual: &Visual) -> Thickness {
    let (right, bottom) = match visual.setting(p::GridLinesVisibility).map(|setting| setting.value.choice()) {
        Some(GridLines::All) => (1.0, 1.0),
        Some(GridLines::Vertical) => (1.0, 0.0),
        Some(GridLines::Horizontal) => (0.0, 1.0),
        Some(GridLines::None) | None => (0.0, 0.0),
    };
    Thickness::new(0.0, 0.0, right, bottom)
}

fn paint_line(id: VisualId, line: Rect, brush: &Value, painter: &Painter, items: &mut Vec<Item>) {
    if line.area() > 0.0 {
        let paint = painter.brush(brush, painter[id].size().to_rect());
        items.extend(paint.map(|paint| Item::fill_rect(line, paint)));
    }
}

fn paint_line_below(id: VisualId, painter: &Painter, items: &mut Vec<Item>) {
    let (visual, rect) = (&painter[id], painter[id].size().to_rect());
    let line = Rect { y0: rect.y1 - grid_lines(visual).bottom, ..rect };
    paint_line(id, line, visual.get(p::HorizontalGridLinesBrush), painter, items);
}

struct DataGridCell;

impl Control for DataGridCell {
    fn derive(&self, own: &mut Draft) {
        follow_grid_lines(own);
        if let Some(row) = own.visuals.self_and_owners(own.id).find(|&id| own.visuals[id].ty().is("DataGridRow")) {
            own.copy(row, p::IsSelected, p::IsSelected);
        }
    }

    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        let lines = grid_lines(&layout[id]);
        Some(layout.measure_overlay(&layout[id].children.clone(), lines.shrink(available)) + lines.size())
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        layout.arrange_overlay(id, grid_lines(&layout[id]).deflate(inner));
        true
    }

    fn paint(&self, id: VisualId, painter: &Painter, items: &mut Vec<Item>) {
        let (cell, rect) = (&painter[id], painter[id].size().to_rect());
        let line = Rect { x0: rect.x1 - grid_lines(cell).right, ..rect };
        paint_line(id, line, cell.get(p::VerticalGridLinesBrush), painter, items);
        paint_line_below(id, painter, items);
    }
}

/// It draws the line under a row once more, and on past the last cell.
struct DataGridCellsPresenter;

impl Control for DataGridCellsPresenter {
    fn derive(&self, own: &mut Draft) {
        follow_grid_lines(own);
    }

    fn paint(&self, id: VisualId, painter: &Painter, items: &mut Vec<Item>) {
        paint_line_below(id, painter, items);
    }
}
