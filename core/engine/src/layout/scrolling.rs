//! ScrollViewer, and the tracks of scroll bars, sliders and progress bars.

use kurbo::{Rect, Size};

use super::Layouter;
use super::less;
use crate::{LayoutKind, Prop, Properties, Value, VisualId, p};

const SHORTEST_THUMB: f64 = 8.0;

/// The properties of one direction of a ScrollViewer.
pub(crate) struct Direction {
    policy: Prop,
    bar: Prop,
    offset: Prop,
    /// Viewport, extent and the scrollable rest.
    measures: [Prop; 3],
    of: fn(Size) -> f64,
}

const DIRECTIONS: [Direction; 2] = [
    Direction {
        policy: p::HorizontalScrollBarVisibility,
        bar: p::ComputedHorizontalScrollBarVisibility,
        offset: p::HorizontalOffset,
        measures: [p::ViewportWidth, p::ExtentWidth, p::ScrollableWidth],
        of: |size| size.width,
    },
    Direction {
        policy: p::VerticalScrollBarVisibility,
        bar: p::ComputedVerticalScrollBarVisibility,
        offset: p::VerticalOffset,
        measures: [p::ViewportHeight, p::ExtentHeight, p::ScrollableHeight],
        of: |size| size.height,
    },
];

impl Layouter<'_> {
    fn measure_with_bars(&mut self, id: VisualId, bars: [bool; 2], available: Size) -> Size {
        for (direction, is_shown) in DIRECTIONS.iter().zip(bars) {
            if (self[id].word(direction.bar) == "Visible") != is_shown {
                self.force(id, direction.bar, is_shown.then_some(Value::Enum("Visible")));
            }
        }
        self.settle();
        self.measure_overlay(&self[id].children.clone(), available)
    }

    fn scroll_presenter(&self, id: VisualId) -> Option<VisualId> {
        let mut parts = self[id].children.clone();
        while let Some(part) = parts.pop() {
            match self[part].ty().layout {
                LayoutKind::ScrollContent => return Some(part),
                _ if self[part].templated_parent() == Some(id) => parts.extend(&self[part].children),
                _ => {}
            }
        }
        None
    }

    /// By how many times the content is longer than the room for it, in each direction.
    fn overflow(&self, id: VisualId) -> [f64; 2] {
        let sizes = self.scroll_presenter(id).and_then(|presenter| {
            let room = self[presenter].thickness(p::Margin).shrink(self.layouts.each[presenter].available);
            Some((self.desired(*self[presenter].children.first()?), room))
        });
        DIRECTIONS.each_ref().map(|direction| {
            match sizes.map(|(content, room)| ((direction.of)(content), (direction.of)(room))) {
                Some((content, room)) if less(room, content) => content / room,
                _ => 0.0,
            }
        })
    }

    pub(super) fn measure_scroller(&mut self, id: VisualId, available: Size) -> Size {
        const CLEARLY_OVERFLOWING: f64 = 1.5;
        let is = |prop, word| self[id].word(prop) == word;
        let (always, auto) = (
            DIRECTIONS.each_ref().map(|each| is(each.policy, "Visible")),
            DIRECTIONS.each_ref().map(|each| is(each.policy, "Auto")),
        );
        // Starting from the bars that are there saves measuring long content at two widths after every edit.
        let mut bars = [0, 1].map(|axis| always[axis] || auto[axis] && is(DIRECTIONS[axis].bar, "Visible"));
        let mut desired = self.measure_with_bars(id, bars, available);
        if (0..2).any(|axis| bars[axis] && auto[axis] && self.overflow(id)[axis] < CLEARLY_OVERFLOWING) {
            bars = always;
            desired = self.measure_with_bars(id, bars, available);
        }
        for _ in 0..2 {
            let overflow = self.overflow(id);
            let needed = [0, 1].map(|axis| bars[axis] || auto[axis] && overflow[axis] > 0.0);
            if std::mem::replace(&mut bars, needed) != needed {
                desired = self.measure_with_bars(id, bars, available);
            }
        }
        desired
    }

    fn scroller_of(&self, presenter: VisualId) -> Option<VisualId> {
        self[presenter].templated_parent().filter(|&host| self[host].ty().layout == LayoutKind::Scroller)
    }

    /// Whether content may be longer than the viewport, in each direction.
    fn can_scroll(&self, presenter: VisualId) -> [bool; 2] {
        DIRECTIONS.each_ref().map(|direction| {
            self.scroller_of(presenter).is_some_and(|host| self[host].word(direction.policy) != "Disabled")
        })
    }

    pub(super) fn measure_scroll_content(&mut self, id: VisualId, available: Size) -> Size {
        let [across, down] = self.can_scroll(id);
        let room = Size::new(
            if across { f64::INFINITY } else { available.width },
            if down { f64::INFINITY } else { available.height },
        );
        self.measure_overlay(&self[id].children.clone(), room).min(available)
    }

    pub(super) fn arrange_scroll_content(&mut self, id: VisualId, inner: Rect) {
        let child = self[id].children.first().copied();
        let content = child.map_or(Size::ZERO, |child| self.desired(child));
        let mut offset = [0.0; 2];
        if let Some(host) = self.scroller_of(id) {
            for (direction, offset) in DIRECTIONS.iter().zip(&mut offset) {
                let (viewport, extent) = ((direction.of)(inner.size()), (direction.of)(content));
                let rest = (extent - viewport).max(0.0);
                *offset = self[host].number(direction.offset).clamp(0.0, rest);
                for (prop, length) in direction.measures.into_iter().zip([viewport, extent, rest]) {
                    self.force(host, prop, Some(Value::Number(length)));
                }
            }
        }
        child.into_iter().for_each(|child| {
            self.arrange(child, Rect::from_origin_size((-offset[0], -offset[1]), content.max(inner.size())))
        });
    }

    pub(super) fn measure_track(&mut self, id: VisualId, available: Size) -> Size {
        let thumb = self[id].held(p::Thumb).next();
        let size = thumb.map_or(Size::ZERO, |thumb| self.measure(thumb, available));
        match (self[id].length(p::ViewportSize), self[id].word(p::Orientation)) {
            (None, _) => size,
            (_, "Vertical") => Size::new(size.width, 0.0),
            _ => Size::new(0.0, size.height),
        }
    }

    pub(super) fn arrange_track(&mut self, id: VisualId, inner: Rect) {
        let track = &self[id];
        let is_vertical = track.word(p::Orientation) == "Vertical";
        let along = |size: Size| if is_vertical { size.height } else { size.width };
        let parts = [p::DecreaseRepeatButton, p::Thumb, p::IncreaseRepeatButton].map(|prop| track.held(prop).next());
        let (length, range) = (along(inner.size()), (track.number(p::Maximum) - track.number(p::Minimum)).max(0.0));
        let thumb = match track.length(p::ViewportSize) {
            Some(viewport) if range > 0.0 => {
                Some((length * viewport / (range + viewport)).max(SHORTEST_THUMB)).filter(|thumb| *thumb <= length)
            }
            Some(_) => None,
            None => Some(parts[1].map_or(0.0, |thumb| along(self.desired(thumb))).min(length)),
        };
        let share = if range > 0.0 {
            ((track.number(p::Value) - track.number(p::Minimum)) / range).clamp(0.0, 1.0)
        } else {
            0.0
        };
        // Values rise to the right and upwards, unless reversed.
        let runs_backwards = is_vertical != track.flag(p::IsDirectionReversed);
        let lengths =
            thumb.map_or([0.0; 3], |thumb| [(length - thumb) * share, thumb, (length - thumb) * (1.0 - share)]);
        self.force(id, p::Visibility, thumb.is_none().then_some(Value::Enum("Hidden")));
        let mut start = 0.0;
        for (part, own) in parts.into_iter().zip(lengths) {
            let from = if runs_backwards { length - start - own } else { start };
            let slot = if is_vertical {
                Rect::new(0.0, from, inner.x1, from + own)
            } else {
                Rect::new(from, 0.0, from + own, inner.y1)
            };
            if let Some(part) = part {
                if Some(part) != parts[1] {
                    self.measure(part, slot.size());
                }
                self.arrange(part, slot);
            }
            start += own;
        }
    }

    /// Silverlight and WinUI have no Track. Their controls size the part that lies before the thumb.
    pub(super) fn arrange_named_track(&mut self, id: VisualId) {
        let Some((track, thumb)) = self.track_of(id).filter(|&(track, _)| self[track].ty().layout != LayoutKind::Track)
        else {
            return;
        };
        let (range, way) = (&self[id], self[id].word(p::Orientation));
        let (prop, along): (_, fn(Size) -> f64) =
            if way == "Vertical" { (p::Height, |size| size.height) } else { (p::Width, |size| size.width) };
        let part = |role: &str| self.part(id, &format!("{way}{role}"));
        let Some(before) =
            ["DecreaseRect", "TrackLargeChangeDecreaseRepeatButton", "LargeDecrease"].into_iter().find_map(part)
        else {
            return;
        };
        // The lengths that were given before this change would hold the track open, so it is laid out without them first.
        let revision = Some(self.layouts.refreshes);
        if self.layouts.each[before].sized_in.is_some() && self.layouts.each[before].sized_in != revision {
            self.layouts.each[before].sized_in = None;
            self.force(thumb, prop, None);
            self.force(before, prop, None);
            return self.layouts.again.push(id);
        }
        let arrows =
            ["SmallDecrease", "SmallIncrease"].into_iter().filter_map(part).map(|arrow| along(self.desired(arrow)));
        let (length, span) =
            (along(self[track].size()) - arrows.sum::<f64>(), range.number(p::Maximum) - range.number(p::Minimum));
        let share = if span > 0.0 { (range.number(p::Value) - range.number(p::Minimum)) / span } else { 0.0 };
        let share = if range.flag(p::IsDirectionReversed) { 1.0 - share } else { share };
        let viewport =
            Some(range.number(p::ViewportSize)).filter(|viewport| range.ty().is("ScrollBar") && *viewport > 0.0);
        let fitted =
            viewport.map(|viewport| (length * viewport / (span.max(0.0) + viewport)).max(SHORTEST_THUMB).floor());
        let room = length - fitted.unwrap_or_else(|| along(self.desired(thumb)));
        self.layouts.each[before].sized_in = revision;
        self.force(thumb, prop, fitted.map(Value::Number));
        self.force(before, prop, Some(Value::Number((room * share).max(0.0).floor())));
    }

    pub(super) fn arrange_progress(&mut self, id: VisualId, inner: Rect) {
        self[id].children.clone().into_iter().for_each(|child| self.arrange(child, inner));
        let part = |names: &[&str]| names.iter().find_map(|name| self.part(id, name));
        let track = part(&["PART_Track", "ProgressBarTrack"]).unwrap_or(id);
        let Some(indicator) = part(&["PART_Indicator", "ProgressBarIndicator", "DeterminateProgressBarIndicator"])
        else {
            return;
        };
        let bar = &self[id];
        let range = bar.number(p::Maximum) - bar.number(p::Minimum);
        let share = if bar.flag(p::IsIndeterminate) || range <= 0.0 {
            1.0
        } else {
            (bar.number(p::Value) - bar.number(p::Minimum)) / range
        };
        let width = if track == id { inner.width() } else { self[track].size().width };
        self.force(indicator, p::Width, Some(Value::Number(width * share.clamp(0.0, 1.0))));
    }
}

impl crate::Visuals {
    /// The track of a slider or a scroll bar, and the thumb that runs in it.
    pub(crate) fn track_of(&self, id: VisualId) -> Option<(VisualId, VisualId)> {
        let of_wpf = self.part(id, "PART_Track").and_then(|track| Some((track, self[track].held(p::Thumb).next()?)));
        of_wpf.or_else(|| {
            let thumb = self.part(id, &format!("{}Thumb", self[id].word(p::Orientation)))?;
            Some((self[thumb].parent?, thumb))
        })
    }
}
