//! Strokes, widened by WPF's rules for joins, caps and dashes.

mod dashes;
mod spine;
mod widen;

use std::sync::Arc;

use kurbo::{BezPath, Rect, Shape};

use self::dashes::Dasher;
use self::spine::{Figure, Joint, figures};
use self::widen::{Widener, miter_ratio};

/// In pixels: how far WPF lets a curve's straight steps stray from it.
pub(crate) const FLATNESS: f64 = 0.25;
/// Beyond this many dashes a path is stroked whole.
const MAX_DASHES: f64 = 50_000.0;
const MAX_WIDTH: f64 = 1e7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cap {
    #[default]
    Flat,
    Square,
    Round,
    Triangle,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Join {
    #[default]
    Miter,
    Bevel,
    Round,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    pub width: f64,
    pub start_cap: Cap,
    pub end_cap: Cap,
    pub dash_cap: Cap,
    pub join: Join,
    /// A miter is cut off this many half widths from its corner.
    pub miter_limit: f64,
    /// Lengths of dashes and gaps in turn, in multiples of the width. `None` is a solid line.
    pub dashes: Option<Arc<[f64]>>,
    /// In multiples of the width.
    pub dash_offset: f64,
}

impl Pen {
    pub fn new(width: f64) -> Self {
        let flat = Cap::Flat;
        Self {
            width,
            start_cap: flat,
            end_cap: flat,
            dash_cap: flat,
            join: Join::Miter,
            miter_limit: 10.0,
            dashes: None,
            dash_offset: 0.0,
        }
    }

    /// The stroked area, to be filled by the non-zero rule.
    pub fn outline(&self, path: &BezPath, tolerance: f64) -> BezPath {
        if !self.is_visible() || !path.is_finite() {
            return BezPath::new();
        }
        let pattern = self.dash_pattern(path);
        let dasher = pattern.as_ref().map(|pattern| Dasher::new(pattern, self.dash_offset * self.width));
        let mut widener = Widener::new(self, tolerance);
        for figure in figures(path) {
            self.add_figure(figure, dasher.clone(), tolerance, &mut widener);
        }
        widener.finish()
    }

    fn add_figure(&self, figure: Figure<'_>, dasher: Option<Dasher<'_>>, tolerance: f64, widener: &mut Widener<'_>) {
        let (steps, is_closed) = (figure.steps(tolerance), figure.is_closed());
        if steps.is_empty() {
            // WPF draws a closed figure that has shrunk to a point as a disc, whatever the pen's caps.
            let caps = if is_closed { [Cap::Round; 2] } else { [self.start_cap, self.end_cap] };
            if dasher.is_none_or(|dasher| dasher.is_on_dash()) {
                widener.add_dot(figure.start(), caps);
            }
            return;
        }
        let mut dashes = match dasher {
            None if is_closed => return widener.add_closed(&steps),
            None => return widener.add_open(&steps, [self.start_cap, self.end_cap]),
            Some(dasher) => dasher.cut(&steps, FLATNESS / tolerance),
        };
        // The last dash of a closed figure runs on into the first.
        if is_closed && dashes.first().is_some_and(|first| first.starts_figure) {
            match &mut dashes[..] {
                [only] if only.ends_figure => return widener.add_closed(&steps),
                [first, .., last] if last.ends_figure => last.steps.append(&mut first.steps),
                _ => {}
            }
        }
        for dash in dashes {
            let start = if dash.starts_figure && !is_closed { self.start_cap } else { self.dash_cap };
            let end = if dash.ends_figure && !is_closed { self.end_cap } else { self.dash_cap };
            widener.add_open(&dash.steps, [start, end]);
        }
    }

    pub(crate) fn loose_bounds(&self, path: &BezPath) -> Option<Rect> {
        if !self.is_visible() || path.elements().is_empty() {
            return None;
        }
        let has_square_cap = [self.start_cap, self.end_cap, self.dash_cap].contains(&Cap::Square);
        let mut reach: f64 = if has_square_cap { std::f64::consts::SQRT_2 } else { 1.0 };
        for figure in figures(path) {
            let edges = figure.edges();
            let closing = if figure.is_closed() { edges.first() } else { None };
            for (before, after) in edges.iter().zip(edges.iter().skip(1).chain(closing)) {
                if let (Join::Miter, limit) = self.join_at(after.joint) {
                    reach = reach.max(miter_ratio(before.exit, after.entry).min(limit.hypot(1.0)));
                }
            }
        }
        Some(path.control_box().inflate(reach * self.half(), reach * self.half()))
    }

    /// The join and its miter limit. WPF draws a corner around a segment of no length as if that were very short.
    fn join_at(&self, joint: Joint) -> (Join, f64) {
        match (joint, self.join) {
            (Joint::Pinched, Join::Miter | Join::Bevel) => (Join::Miter, 1.0),
            _ => (self.join, if self.miter_limit > 1.0 { self.miter_limit.min(1e4) } else { 1.0 }),
        }
    }

    fn is_visible(&self) -> bool {
        let is_all_gaps = self.dash_cap == Cap::Flat
            && self.dashes.as_ref().is_some_and(|dashes| dashes.iter().all(|dash| *dash == 0.0));
        self.width > 0.0 && self.width < MAX_WIDTH && !is_all_gaps
    }

    fn half(&self) -> f64 {
        self.width / 2.0
    }

    fn dash_pattern(&self, path: &BezPath) -> Option<Vec<f64>> {
        let mut pattern: Vec<f64> = self.dashes.as_ref()?.iter().map(|length| length.abs() * self.width).collect();
        if pattern.len() % 2 == 1 {
            pattern.extend_from_within(..);
        }
        let period: f64 = pattern.iter().sum();
        let length = path.perimeter(1.0_f64.max(path.control_box().size().max_side() * 1e-3));
        let count = length / period * pattern.len() as f64;
        (period.is_finite() && period > 0.0 && count < MAX_DASHES).then_some(pattern)
    }
}
