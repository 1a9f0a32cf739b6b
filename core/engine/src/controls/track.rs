//! The parts of sliders and scroll bars: Track, which places the thumb, and TickBar.

use kurbo::{Rect, Size};
use xamlet_render::Item;

use super::{Control, Family, range};
use crate::choices::{Choice, Orientation, TickBarPlacement, Visibility};
use crate::layout::{Detail, Layouter};
use crate::paint::Painter;
use crate::visuals::Draft;
use crate::{Prop, Properties, Value, VisualId, Visuals, p};

pub(super) const CONTROLS: Family = &[("Track", &Track), ("TickBar", &TickBar)];

const SHORTEST_THUMB: f64 = 8.0;
const MAX_TICKS: usize = 1000;

struct Track;

impl Control for Track {
    fn derive(&self, own: &mut Draft) {
        let Some(host) = own.visual.templated_parent() else { return };
        let only = if own.visuals[host].ty().is("ScrollBar") { p::ViewportSize } else { p::IsDirectionReversed };
        for prop in [p::Minimum, p::Maximum, p::Value, p::Orientation, only] {
            own.copy(host, prop, prop);
        }
    }

    fn child_properties(&self) -> Option<&'static [Prop]> {
        Some(&[p::DecreaseRepeatButton, p::IncreaseRepeatButton, p::Thumb])
    }

    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        let thumb = layout[id].held(p::Thumb).next();
        let size = thumb.map_or(Size::ZERO, |thumb| layout.measure(thumb, available));
        Some(match (layout[id].length(p::ViewportSize), layout[id].choice(p::Orientation)) {
            (None, _) => size,
            (_, Orientation::Vertical) => Size::new(size.width, 0.0),
            (_, Orientation::Horizontal) => Size::new(0.0, size.height),
        })
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        let track = &layout[id];
        let way: Orientation = track.choice(p::Orientation);
        let parts = [p::DecreaseRepeatButton, p::Thumb, p::IncreaseRepeatButton].map(|prop| track.held(prop).next());
        let (length, span) = (way.along(inner.size()), range::span(track));
        let thumb = match track.length(p::ViewportSize) {
            Some(viewport) if span > 0.0 => {
                Some((length * viewport / (span + viewport)).max(SHORTEST_THUMB)).filter(|thumb| *thumb <= length)
            }
            Some(_) => None,
            None => Some(parts[1].map_or(0.0, |thumb| way.along(layout.desired(thumb))).min(length)),
        };
        let share = range::share(track, track.number(p::Value));
        // Values rise to the right and upwards, unless reversed.
        let runs_backwards = (way == Orientation::Vertical) != track.flag(p::IsDirectionReversed);
        let lengths =
            thumb.map_or([0.0; 3], |thumb| [(length - thumb) * share, thumb, (length - thumb) * (1.0 - share)]);
        layout.force(id, p::Visibility, thumb.is_none().then_some(Visibility::Hidden.into()));
        let mut start = 0.0;
        for (part, own) in parts.into_iter().zip(lengths) {
            let from = if runs_backwards { length - start - own } else { start };
            let slot = match way {
                Orientation::Vertical => Rect::new(0.0, from, inner.x1, from + own),
                Orientation::Horizontal => Rect::new(from, 0.0, from + own, inner.y1),
            };
            if let Some(part) = part {
                if Some(part) != parts[1] {
                    layout.measure(part, slot.size());
                }
                layout.arrange(part, slot);
            }
            start += own;
        }
        true
    }
}

/// A thumb, and what it runs in.
pub(super) struct Rail {
    pub track: VisualId,
    pub thumb: VisualId,
    /// The track is a Track, and not a panel that its control sizes the parts of.
    pub places_thumb: bool,
}

impl Rail {
    pub fn of(range: VisualId, visuals: &Visuals) -> Option<Self> {
        if let Some(track) = visuals.part(range, "PART_Track")
            && let Some(thumb) = visuals[track].held(p::Thumb).next()
        {
            return Some(Self { track, thumb, places_thumb: true });
        }
        let way: Orientation = visuals[range].choice(p::Orientation);
        let thumb = visuals.part(range, &format!("{}Thumb", way.word()))?;
        Some(Self { track: visuals[thumb].parent?, thumb, places_thumb: false })
    }
}

/// Silverlight and WinUI have no Track. Their controls size the part that lies before the thumb.
pub(super) fn size_named_parts(id: VisualId, layout: &mut Layouter) {
    let Some(Rail { track, thumb, places_thumb: false }) = Rail::of(id, layout) else { return };
    let control = &layout[id];
    let way: Orientation = control.choice(p::Orientation);
    let prop = if way == Orientation::Vertical { p::Height } else { p::Width };
    let part = |role: &str| layout.part(id, &format!("{}{role}", way.word()));
    let Some(before) =
        ["DecreaseRect", "TrackLargeChangeDecreaseRepeatButton", "LargeDecrease"].into_iter().find_map(part)
    else {
        return;
    };
    // The lengths that were given before this change would hold the track open, so it is laid out without them first.
    if matches!(layout.laid_out().detail(id), Detail::SizedIn(refresh) if *refresh != layout.refresh_number()) {
        layout.keep(id, Detail::None);
        layout.force(thumb, prop, None);
        layout.force(before, prop, None);
        return layout.lay_out_again(id);
    }
    let arrows = ["SmallDecrease", "SmallIncrease"].into_iter().filter_map(part);
    let length = way.along(layout[track].size()) - arrows.map(|arrow| way.along(layout.desired(arrow))).sum::<f64>();
    let share = range::share(control, control.number(p::Value));
    let share = if control.flag(p::IsDirectionReversed) { 1.0 - share } else { share };
    let viewport = control.number(p::ViewportSize);
    let fitted = (control.ty().declares(p::ViewportSize) && viewport > 0.0)
        .then(|| (length * viewport / (range::span(control) + viewport)).max(SHORTEST_THUMB).floor());
    let room = length - fitted.unwrap_or_else(|| way.along(layout.desired(thumb)));
    layout.keep(id, Detail::SizedIn(layout.refresh_number()));
    layout.force(thumb, prop, fitted.map(Value::Number));
    layout.force(before, prop, Some(Value::Number((room * share).max(0.0).floor())));
}

struct TickBar;

impl Control for TickBar {
    fn derive(&self, own: &mut Draft) {
        let Some(host) = own.visual.templated_parent() else { return };
        for prop in [p::Minimum, p::Maximum, p::TickFrequency, p::Ticks, p::IsDirectionReversed] {
            own.copy(host, prop, prop);
        }
    }

    fn paint(&self, id: VisualId, painter: &Painter, items: &mut Vec<Item>) {
        let (bar, rect) = (&painter[id], painter[id].size().to_rect());
        let (least, most) = (bar.number(p::Minimum), bar.number(p::Maximum));
        if most <= least || rect.area() <= 0.0 {
            return;
        }
        let Some(paint) = painter.brush(bar.get(p::Fill), rect) else { return };
        let is_vertical = matches!(bar.choice(p::Placement), TickBarPlacement::Left | TickBarPlacement::Right);
        let reserved = bar.setting(p::ReservedSpace).map_or(11.0, |_| bar.number(p::ReservedSpace));
        let length = if is_vertical { rect.height() } else { rect.width() } - reserved;
        let mut ticks = vec![least, most];
        if bar.numbers(p::Ticks).is_empty() {
            let step = bar.number(p::TickFrequency).max((most - least) / length.max(1.0));
            ticks.extend((1..MAX_TICKS).map(|index| least + step * index as f64).take_while(|tick| *tick < most));
        }
        ticks.extend(bar.numbers(p::Ticks).iter().filter(|tick| (least..most).contains(tick)));
        for share in ticks.into_iter().map(|tick| range::share(bar, tick)) {
            let share = if is_vertical != bar.flag(p::IsDirectionReversed) { 1.0 - share } else { share };
            let at = (reserved / 2.0 + length * share).floor();
            let mark = if is_vertical {
                Rect::new(rect.x0, at, rect.x1, at + 1.0)
            } else {
                Rect::new(at, rect.y0, at + 1.0, rect.y1)
            };
            items.push(Item::fill_rect(mark, paint.clone()));
        }
    }
}
