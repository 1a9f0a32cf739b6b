//! DataGrid and its rows. Its cells are in `columns.rs`.

use super::{Control, Family, ItemPlace};
use crate::visuals::Draft;
use crate::{Properties, Source, Visual, VisualId, p};

pub(super) const CONTROLS: Family = &[("DataGrid", &DataGrid), ("DataGridRow", &DataGridRow)];

struct DataGrid;

impl Control for DataGrid {
    fn derive_item(&self, grid: VisualId, index: u32, row: &mut Draft) {
        let alternate = row.read(grid, p::AlternatingRowBackground);
        let brush = if index % 2 == 1 && !alternate.is_null() { alternate } else { row.read(grid, p::RowBackground) };
        if !brush.is_null() {
            row.impose(p::Background, brush, Source::ThemeTrigger);
        }
        row.copy(grid, p::RowHeight, p::Height);
    }
}

struct DataGridRow;

impl Control for DataGridRow {
    fn item_place(&self) -> Option<ItemPlace> {
        Some(ItemPlace::Content)
    }

    fn states(&self, own: &Visual, names: &mut Vec<String>) {
        if own.flag(p::IsSelected) {
            names.push("NormalSelected".into());
        }
    }
}
