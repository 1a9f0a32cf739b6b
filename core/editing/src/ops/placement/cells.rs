//! The rows or columns that a child of a Grid covers.

use xamlet_engine::{GridLength, Value};
use xamlet_syntax::NodeId;

use super::Room;
use crate::{Axis, Interval, Outcome, Track, Transaction};

/// An element may lean this far into a track without being part of it.
const LEAN: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cells {
    pub first: usize,
    pub last: usize,
}

impl Cells {
    pub fn covering(tracks: &[Track], to: Interval) -> Self {
        let first = tracks.iter().rposition(|track| track.extent.start <= to.start + LEAN).unwrap_or(0);
        // An empty Auto track starts where the next does, and is there to be filled.
        let is_empty = |track: &Track| track.length == GridLength::Auto && track.extent.length() < LEAN;
        let is_on_line = tracks.get(first).is_some_and(|track| (track.extent.start - to.start).abs() <= LEAN);
        let first = first - tracks[..first].iter().rev().take_while(|track| is_on_line && is_empty(track)).count();
        if tracks.get(first).is_some_and(|track| track.length == GridLength::Auto) {
            return Self { first, last: first };
        }
        let last = tracks.iter().rposition(|track| track.extent.start < to.end - LEAN).unwrap_or(0);
        Self { first, last: last.max(first) }
    }

    /// These cells if they still hold `to`, else those that it covers.
    pub fn refit(self, tracks: &[Track], to: Interval) -> Self {
        let room = self.room(tracks);
        let starts_inside = to.start >= room.extent.start - LEAN && to.start < room.extent.end;
        let fits = starts_inside && (room.grows || to.end <= room.extent.end + LEAN);
        if fits { self } else { Self::covering(tracks, to) }
    }

    pub fn room(self, tracks: &[Track]) -> Room {
        let covered = tracks.get(self.first..=self.last).unwrap_or_default();
        let extent = covered.first().zip(covered.last()).map(|(a, b)| Interval::new(a.extent.start, b.extent.end));
        Room { extent: extent.unwrap_or_default(), grows: covered.iter().all(|track| track.length == GridLength::Auto) }
    }
}

impl Transaction<'_> {
    pub(super) fn cells(&self, node: NodeId, grid: NodeId, axis: Axis) -> Cells {
        let end = self.document.track_extents(grid, axis).len().saturating_sub(1);
        let [index, span] = axis.cell_properties().map(|name| self.document.length(node, name).unwrap_or(0.0) as usize);
        Cells { first: index.min(end), last: index.saturating_add(span.max(1) - 1).min(end) }
    }

    pub(super) fn write_cells(&mut self, node: NodeId, axis: Axis, cells: Cells) -> Outcome {
        let [index, span] = axis.cell_properties();
        self.write(node, index, Value::Number(cells.first as f64))?;
        self.write(node, span, Value::Number((cells.last - cells.first + 1) as f64))
    }
}
