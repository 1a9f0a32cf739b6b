//! Grid: the order in which its children are measured, so that Auto sizes are known before stars are shared.

use std::ops::Range;

use kurbo::{Rect, Size};

use super::Detail;
use super::Layouter;
use super::grid_axis::{Axis, Definition};
use super::shared::{Need, SharedKey};
use super::spans::{Span, Spans};
use crate::choices::Orientation;
use crate::{GridLength, Prop, Properties, Value, VisualId, p};

/// An Auto column in a star row and a star column in an Auto row wait for each other; they take this many turns.
const MAX_TURNS: usize = 5;

/// A row or a column, in the Grid's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GridTrack {
    pub offset: f64,
    pub size: f64,
}

/// A Grid with no definitions has one row and one column.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GridTracks {
    pub rows: Vec<GridTrack>,
    pub columns: Vec<GridTrack>,
}

struct Cell {
    child: VisualId,
    columns: Range<usize>,
    rows: Range<usize>,
}

#[derive(Default)]
pub(crate) struct GridDetail {
    columns: Axis,
    rows: Axis,
    pub(super) tracks: GridTracks,
}

/// The properties of one axis.
struct Names {
    definitions: Prop,
    length: Prop,
    least: Prop,
    most: Prop,
    gap: Prop,
}

const COLUMNS: Names = Names {
    definitions: p::ColumnDefinitions,
    length: p::Width,
    least: p::MinWidth,
    most: p::MaxWidth,
    gap: p::ColumnSpacing,
};
const ROWS: Names = Names {
    definitions: p::RowDefinitions,
    length: p::Height,
    least: p::MinHeight,
    most: p::MaxHeight,
    gap: p::RowSpacing,
};

impl Layouter<'_> {
    /// The shared-size group of each definition that is in one.
    fn shared_keys(&self, id: VisualId, names: &Names) -> Vec<(usize, SharedKey)> {
        let grouped = self[id]
            .get(names.definitions)
            .objects()
            .enumerate()
            .filter(|(_, definition)| definition.local(p::SharedSizeGroup).is_some());
        let keys = grouped.filter_map(|(index, definition)| {
            let scope = self.self_and_parents(id).find(|&outer| self[outer].flag(p::GridIsSharedSizeScope))?;
            Some((index, SharedKey { scope, name: definition.word(p::SharedSizeGroup).into() }))
        });
        keys.collect()
    }

    fn axis(&self, id: VisualId, names: &Names, room: f64, shared: &[(usize, SharedKey)]) -> Axis {
        let written = self[id].get(names.definitions).objects().enumerate().map(|(index, definition)| {
            let group = shared.iter().find(|(each, _)| *each == index).map(|(_, key)| key);
            let length = match (definition.get(names.length), group) {
                (_, Some(key)) if let Some(size) = self.layouts.shared_sizes.fixed_size(key) => {
                    GridLength::Pixels(size)
                }
                (Value::GridLength(GridLength::Star(_)), Some(_)) => GridLength::Auto,
                (Value::GridLength(length), _) => *length,
                _ => GridLength::Star(1.0),
            };
            let least = definition.length(names.least).filter(|least| least.is_finite()).unwrap_or(0.0);
            Definition::new(length, least, definition.length(names.most).unwrap_or(f64::INFINITY), room.is_infinite())
        });
        let mut definitions: Vec<_> = written.collect();
        if definitions.is_empty() {
            definitions.push(Definition::new(GridLength::Star(1.0), 0.0, f64::INFINITY, room.is_infinite()));
        }
        Axis { definitions, gap: self[id].setting(names.gap).map_or(0.0, |_| self[id].number(names.gap)) }
    }

    fn cell(&self, child: VisualId, grid: &GridDetail) -> Cell {
        let range = |start, span, axis: &Axis| {
            let (count, set) =
                (axis.definitions.len(), |prop| self[child].setting(prop).map_or(0, |_| self[child].count(prop)));
            let start = set(start).min(count - 1);
            start..start + set(span).clamp(1, count - start)
        };
        Cell {
            child,
            columns: range(p::GridColumn, p::GridColumnSpan, &grid.columns),
            rows: range(p::GridRow, p::GridRowSpan, &grid.rows),
        }
    }

    /// Returns whether any of them now wants another width.
    fn measure_cells_of(&mut self, cells: &[Cell], grid: &mut GridDetail, is_height_open: bool) -> bool {
        let (mut widths_changed, mut spans) = (false, Spans::default());
        for cell in cells {
            let height = if is_height_open { f64::INFINITY } else { grid.rows.room(&cell.rows) };
            let before = self.desired(cell.child).width;
            let size = self.measure(cell.child, Size::new(grid.columns.room(&cell.columns), height));
            widths_changed |= size.width != before;
            let across = (&mut grid.columns, Orientation::Horizontal, &cell.columns);
            let down = (&mut grid.rows, Orientation::Vertical, &cell.rows);
            for (axis, direction, range) in [across, down].into_iter().take(if is_height_open { 1 } else { 2 }) {
                let wanted = direction.along(size);
                match &mut axis.definitions[range.clone()] {
                    [definition] => definition.need(wanted.min(definition.most)),
                    _ => spans.add(Span { direction, range: range.clone(), wanted }),
                }
            }
        }
        for Span { direction, range, wanted } in spans.in_order() {
            let axis = if direction == Orientation::Horizontal { &mut grid.columns } else { &mut grid.rows };
            axis.spread(range, wanted);
        }
        widths_changed
    }

    pub(super) fn measure_grid(&mut self, id: VisualId, children: &[VisualId], available: Size) -> Size {
        let shared = [&COLUMNS, &ROWS].map(|names| self.shared_keys(id, names));
        let (columns, rows) =
            (self.axis(id, &COLUMNS, available.width, &shared[0]), self.axis(id, &ROWS, available.height, &shared[1]));
        let mut grid = GridDetail { columns, rows, tracks: GridTracks::default() };
        let [mut fixed, mut auto_across, mut star_across, mut rest] = [const { Vec::new() }; 4];
        for cell in children.iter().map(|&child| self.cell(child, &grid)) {
            match (grid.columns.has_star(&cell.columns), grid.rows.has_star(&cell.rows)) {
                (false, false) => fixed.push(cell),
                (true, false) => star_across.push(cell),
                (false, true) if grid.columns.has_auto(&cell.columns) => auto_across.push(cell),
                _ => rest.push(cell),
            }
        }
        self.measure_cells_of(&fixed, &mut grid, false);
        self.take_shared_sizes(id, &shared, &mut grid, false);
        if !star_across.iter().any(|cell| grid.rows.has_auto(&cell.rows)) {
            grid.rows.resolve_stars(available.height);
            self.measure_cells_of(&auto_across, &mut grid, false);
            grid.columns.resolve_stars(available.width);
            self.measure_cells_of(&star_across, &mut grid, false);
        } else {
            let (columns, rows) = (grid.columns.clone(), grid.rows.clone());
            self.measure_cells_of(&auto_across, &mut grid, true);
            for turn in 0..MAX_TURNS {
                if turn > 0 {
                    for row in star_across.iter().map(|cell| cell.rows.start) {
                        grid.rows.definitions[row].least = rows.definitions[row].least;
                    }
                }
                grid.columns.resolve_stars(available.width);
                self.measure_cells_of(&star_across, &mut grid, false);
                for column in auto_across.iter().map(|cell| cell.columns.start) {
                    grid.columns.definitions[column].least = columns.definitions[column].least;
                }
                grid.rows.resolve_stars(available.height);
                if !self.measure_cells_of(&auto_across, &mut grid, false) {
                    break;
                }
            }
        }
        self.measure_cells_of(&rest, &mut grid, false);
        self.take_shared_sizes(id, &shared, &mut grid, true);
        let desired = Size::new(grid.columns.desired(), grid.rows.desired());
        self.layouts.each[id].detail = Detail::Grid(Box::new(grid));
        desired
    }

    /// Before stars are shared, grouped definitions set aside their group's size; at the end they report their own.
    fn take_shared_sizes(
        &mut self,
        id: VisualId,
        shared: &[Vec<(usize, SharedKey)>; 2],
        grid: &mut GridDetail,
        is_final: bool,
    ) {
        if is_final {
            self.layouts.shared_sizes.leave(id);
        }
        for (keys, axis, is_columns) in [(&shared[0], &mut grid.columns, true), (&shared[1], &mut grid.rows, false)] {
            for (index, key) in keys {
                if is_final {
                    let written = self
                        .axis(id, if is_columns { &COLUMNS } else { &ROWS }, 0.0, &[])
                        .definitions
                        .swap_remove(*index);
                    let content = self[id].children.iter().filter_map(|&child| {
                        let (start, span) =
                            if is_columns { (p::GridColumn, p::GridColumnSpan) } else { (p::GridRow, p::GridRowSpan) };
                        let size = self.desired(child);
                        (self[child].count(start) == *index && self[child].count(span) <= 1).then_some(if is_columns {
                            size.width
                        } else {
                            size.height
                        })
                    });
                    let own = match written.length {
                        GridLength::Pixels(_) => Need::Fixed(written.least),
                        _ => Need::Content(content.fold(written.least, f64::max)),
                    };
                    self.layouts.shared_sizes.join(key.clone(), id, own);
                }
                axis.definitions[*index].take_shared(self.layouts.shared_sizes.size(key));
            }
        }
    }

    pub(super) fn arrange_grid(&mut self, id: VisualId, children: &[VisualId], inner: Rect) {
        let Detail::Grid(mut grid) = std::mem::take(&mut self.layouts.each[id].detail) else { return };
        let rounds = self[id].flag(p::UseLayoutRounding);
        let fills_room = self.platform().layout.grids_round_towards_their_room;
        let tracks = |axis: &Axis, start: f64, room: f64| {
            let sizes = if rounds { axis.whole_sizes(room, fills_room) } else { axis.sizes(room) };
            let placed = sizes.into_iter().scan(start, |next, size| {
                Some(GridTrack { offset: std::mem::replace(next, *next + size + axis.gap), size })
            });
            placed.collect::<Vec<_>>()
        };
        grid.tracks = GridTracks {
            columns: tracks(&grid.columns, inner.x0, inner.width()),
            rows: tracks(&grid.rows, inner.y0, inner.height()),
        };
        for &child in children {
            let cell = self.cell(child, &grid);
            let extent = |tracks: &[GridTrack], range: Range<usize>| {
                (tracks[range.start].offset, tracks[range.end - 1].offset + tracks[range.end - 1].size)
            };
            let ((left, right), (top, bottom)) =
                (extent(&grid.tracks.columns, cell.columns), extent(&grid.tracks.rows, cell.rows));
            self.arrange(child, Rect::new(left, top, right, bottom));
        }
        self.layouts.each[id].detail = Detail::Grid(grid);
    }
}
