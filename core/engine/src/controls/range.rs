//! RangeBase and ProgressBar.

use kurbo::Rect;

use super::{Control, Family, common};
use crate::choices::Orientation;
use crate::layout::Layouter;
use crate::visuals::Draft;
use crate::{Properties, Value, VisualId, p};

pub(super) const CONTROLS: Family = &[("RangeBase", &RangeBase), ("ProgressBar", &ProgressBar)];

/// Maximum less Minimum.
pub(super) fn span(range: &impl Properties) -> f64 {
    (range.number(p::Maximum) - range.number(p::Minimum)).max(0.0)
}

/// How far `value` lies along the range, from 0 to 1.
pub(super) fn share(range: &impl Properties, value: f64) -> f64 {
    if span(range) > 0.0 { ((value - range.number(p::Minimum)) / span(range)).clamp(0.0, 1.0) } else { 0.0 }
}

pub(super) fn within(range: &impl Properties, value: f64) -> f64 {
    value.min(range.number(p::Maximum)).max(range.number(p::Minimum))
}

struct RangeBase;

impl Control for RangeBase {
    fn derive(&self, own: &mut Draft) {
        own.coerce(p::Value, Value::Number(within(own, own.number(p::Value))));
    }

    /// Silverlight's and WinUI's templates have a root for each orientation.
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        let own = match part.visual.name() {
            Some("HorizontalTemplate" | "HorizontalRoot") => Orientation::Horizontal,
            Some("VerticalTemplate" | "VerticalRoot") => Orientation::Vertical,
            _ => return,
        };
        let is_shown = part.read(host, p::Orientation).as_choice() == Some(own);
        common::show_part(part, is_shown);
    }
}

struct ProgressBar;

impl Control for ProgressBar {
    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        layout.arrange_overlay(id, inner);
        let part = |names: &[&str]| names.iter().find_map(|name| layout.part(id, name));
        let Some(indicator) = part(&["PART_Indicator", "ProgressBarIndicator", "DeterminateProgressBarIndicator"])
        else {
            return true;
        };
        let whole = part(&["PART_Track", "ProgressBarTrack"]).map_or(inner.width(), |track| layout[track].size().width);
        let bar = &layout[id];
        let is_full = bar.flag(p::IsIndeterminate) || span(bar) == 0.0;
        let width = if is_full { whole } else { whole * share(bar, bar.number(p::Value)) };
        layout.impose_width(indicator, width);
        true
    }
}
