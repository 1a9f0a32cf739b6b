//! Sizes that several elements share: SharedSizeGroup, and the columns of lists.

use kurbo::{Rect, Size};
use rustc_hash::FxHashMap;

use super::Detail;
use super::Layouter;
use crate::{GridLength, Kind, Object, Properties, Value, VisualId, p};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct SharedKey {
    pub scope: VisualId,
    pub name: Box<str>,
}

#[derive(Default)]
pub(crate) struct SharedSizes {
    /// What each member needs for itself.
    needs: FxHashMap<VisualId, Vec<(SharedKey, f64)>>,
    /// The greatest need of each group after the last pass.
    sizes: FxHashMap<SharedKey, f64>,
}

impl SharedSizes {
    pub(super) fn size(&self, key: &SharedKey) -> f64 {
        self.sizes.get(key).copied().unwrap_or(0.0)
    }

    pub(super) fn leave(&mut self, member: VisualId) {
        if !self.needs.is_empty() {
            self.needs.remove(&member);
        }
    }

    pub(super) fn join(&mut self, key: SharedKey, member: VisualId, need: f64) {
        self.needs.entry(member).or_default().push((key, need));
    }
}

fn column_length(column: &Object, default: &Value) -> GridLength {
    match column.local(p::Width).unwrap_or(default).clone().converted(Kind::GridLength) {
        Some(Value::GridLength(length)) => length,
        _ => GridLength::Auto,
    }
}

impl Layouter<'_> {
    /// Finds each group's size, and has its members measured again if that changed.
    pub(super) fn share_sizes(&mut self) {
        let mut shared = std::mem::take(&mut self.layouts.shared_sizes);
        shared.needs.retain(|&member, _| self.get(member).is_some());
        let mut sizes: FxHashMap<SharedKey, f64> = FxHashMap::default();
        for (key, need) in
            shared.needs.iter().filter(|(member, _)| self.is_shown(**member)).flat_map(|(_, needs)| needs)
        {
            let size = sizes.entry(key.clone()).or_default();
            *size = size.max(*need);
        }
        for (&member, needs) in &shared.needs {
            if needs.iter().any(|(key, _)| sizes.get(key) != shared.sizes.get(key)) {
                self.invalidate(member);
            }
        }
        self.layouts.shared_sizes = SharedSizes { sizes, ..shared };
    }

    /// A row of a GridView or a DataGrid, or its headers.
    pub(super) fn measure_cells(&mut self, id: VisualId, children: &[VisualId], available: Size) -> Size {
        let Some(list) = self[id].get(p::ColumnOwner).as_visual() else {
            return self.measure_overlay(children, available);
        };
        let columns: Vec<_> = self[id].get(p::Columns).objects().cloned().collect();
        let (default, least) = (
            self[list].get(p::ColumnWidth).clone(),
            self[list].setting(p::Columns).map_or(0.0, |_| self[list].number(p::MinColumnWidth)),
        );
        self.layouts.shared_sizes.leave(id);
        let mut size = Size::ZERO;
        let mut cells = Vec::new();
        for (index, (&child, column)) in children.iter().zip(&columns).enumerate() {
            let fixed =
                if let GridLength::Pixels(pixels) = column_length(column, &default) { Some(pixels) } else { None };
            let desired = self.measure(child, Size::new(fixed.unwrap_or(f64::INFINITY), available.height));
            let key = SharedKey { scope: list, name: format!("column {index}").into() };
            let width = fixed
                .unwrap_or(desired.width.max(self.layouts.shared_sizes.size(&key)))
                .max(least)
                .max(column.number(p::MinWidth));
            self.layouts.shared_sizes.join(key, id, desired.width);
            cells.push(Size::new(width, 0.0).to_rect());
            size = Size::new(size.width + width, size.height.max(desired.height));
        }
        self.layouts.each[id].detail = Detail::Rects(cells);
        size
    }

    pub(super) fn arrange_cells(&mut self, id: VisualId, children: &[VisualId], inner: Rect) {
        let (Detail::Rects(cells), Some(list)) =
            (&self.layouts.each[id].detail, self[id].get(p::ColumnOwner).as_visual())
        else {
            return;
        };
        let weight = |column| {
            if let GridLength::Star(weight) = column_length(column, self[list].get(p::ColumnWidth)) {
                weight
            } else {
                0.0
            }
        };
        let sizes: Vec<_> = cells
            .iter()
            .zip(self[id].get(p::Columns).objects())
            .map(|(cell, column)| (cell.width(), weight(column)))
            .collect();
        let weights: f64 = sizes.iter().map(|(_, weight)| weight).sum();
        let left =
            inner.width() - sizes.iter().filter(|(_, weight)| *weight == 0.0).map(|(width, _)| width).sum::<f64>();
        let mut x = inner.x0;
        for (&child, (width, weight)) in children.iter().zip(sizes) {
            let width = if weight > 0.0 { left.max(0.0) * weight / weights } else { width };
            self.arrange(child, Rect::new(x, inner.y0, x + width, inner.y1));
            x += width;
        }
    }
}
