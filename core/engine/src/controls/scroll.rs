//! ScrollViewer and its presenter.

use kurbo::{Rect, Size, Vec2};

use super::{Control, Family};
use crate::choices::{Orientation, ScrollBarVisibility, Visibility};
use crate::layout::{Layouter, less};
use crate::preview::Preview;
use crate::{LayoutKind, Prop, Properties, Value, VisualId, Visuals, p};

pub(super) const CONTROLS: Family = &[("ScrollViewer", &ScrollViewer), ("ScrollContentPresenter", &Presenter)];

/// The properties of one direction of a ScrollViewer.
struct Direction {
    way: Orientation,
    policy: Prop,
    bar: Prop,
    offset: Prop,
    viewport: Prop,
    extent: Prop,
    scrollable: Prop,
}

const DIRECTIONS: [Direction; 2] = [
    Direction {
        way: Orientation::Horizontal,
        policy: p::HorizontalScrollBarVisibility,
        bar: p::ComputedHorizontalScrollBarVisibility,
        offset: p::HorizontalOffset,
        viewport: p::ViewportWidth,
        extent: p::ExtentWidth,
        scrollable: p::ScrollableWidth,
    },
    Direction {
        way: Orientation::Vertical,
        policy: p::VerticalScrollBarVisibility,
        bar: p::ComputedVerticalScrollBarVisibility,
        offset: p::VerticalOffset,
        viewport: p::ViewportHeight,
        extent: p::ExtentHeight,
        scrollable: p::ScrollableHeight,
    },
];

struct ScrollViewer;

impl Control for ScrollViewer {
    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        const CLEARLY_OVERFLOWING: f64 = 1.5;
        let viewer = &layout[id];
        let always = DIRECTIONS.each_ref().map(|each| viewer.has(each.policy, ScrollBarVisibility::Visible));
        let auto = DIRECTIONS.each_ref().map(|each| viewer.has(each.policy, ScrollBarVisibility::Auto));
        // Starting from the bars that are there saves measuring long content at two widths after every edit.
        let mut bars =
            [0, 1].map(|axis| always[axis] || auto[axis] && viewer.has(DIRECTIONS[axis].bar, Visibility::Visible));
        let mut desired = measure_with_bars(id, bars, available, layout);
        if (0..2).any(|axis| bars[axis] && auto[axis] && overflow(id, layout)[axis] < CLEARLY_OVERFLOWING) {
            bars = always;
            desired = measure_with_bars(id, bars, available, layout);
        }
        for _ in 0..2 {
            let overflow = overflow(id, layout);
            let needed = [0, 1].map(|axis| bars[axis] || auto[axis] && overflow[axis] > 0.0);
            if std::mem::replace(&mut bars, needed) != needed {
                desired = measure_with_bars(id, bars, available, layout);
            }
        }
        Some(desired)
    }

    fn is_solid(&self) -> bool {
        true
    }

    fn wheel(&self, id: VisualId, by: Vec2, preview: &mut Preview) -> bool {
        let (viewer, direction) = (&preview.scene()[id], &DIRECTIONS[usize::from(by.y != 0.0)]);
        let most = viewer.number(direction.scrollable);
        let now = viewer.number(direction.offset).min(most);
        let next = (now - direction.way.along(by.to_size())).min(most).max(0.0);
        if next != now {
            preview.force(id, direction.offset, Some(Value::Number(next)));
        }
        next != now
    }
}

fn measure_with_bars(id: VisualId, bars: [bool; 2], available: Size, layout: &mut Layouter) -> Size {
    for (direction, is_shown) in DIRECTIONS.iter().zip(bars) {
        if layout[id].has(direction.bar, Visibility::Visible) != is_shown {
            layout.force(id, direction.bar, is_shown.then_some(Visibility::Visible.into()));
        }
    }
    layout.settle();
    layout.measure_overlay(&layout[id].children.clone(), available)
}

fn presenter_of(viewer: VisualId, visuals: &Visuals) -> Option<VisualId> {
    let mut parts = visuals[viewer].children.clone();
    while let Some(part) = parts.pop() {
        if visuals[part].ty().layout == LayoutKind::ScrollContent {
            return Some(part);
        }
        if visuals[part].templated_parent() == Some(viewer) {
            parts.extend(&visuals[part].children);
        }
    }
    None
}

/// By how many times the content is longer than the room for it, in each direction.
fn overflow(viewer: VisualId, layout: &Layouter) -> [f64; 2] {
    let Some(presenter) = presenter_of(viewer, layout) else { return [0.0; 2] };
    let Some(&content) = layout[presenter].children.first() else { return [0.0; 2] };
    let room = layout[presenter].thickness(p::Margin).shrink(layout.available(presenter));
    DIRECTIONS.each_ref().map(|direction| {
        let (content, room) = (direction.way.along(layout.desired(content)), direction.way.along(room));
        if less(room, content) { content / room } else { 0.0 }
    })
}

struct Presenter;

fn viewer_of(presenter: VisualId, visuals: &Visuals) -> Option<VisualId> {
    visuals[presenter].templated_parent().filter(|&host| visuals[host].ty().is("ScrollViewer"))
}

impl Control for Presenter {
    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        let viewer = viewer_of(id, layout);
        let [width, height] = DIRECTIONS.each_ref().map(|direction| {
            let can_scroll = viewer.is_some_and(|it| !layout[it].has(direction.policy, ScrollBarVisibility::Disabled));
            if can_scroll { f64::INFINITY } else { direction.way.along(available) }
        });
        Some(layout.measure_overlay(&layout[id].children.clone(), Size::new(width, height)).min(available))
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        let child = layout[id].children.first().copied();
        let content = child.map_or(Size::ZERO, |child| layout.desired(child));
        let mut offset = [0.0; 2];
        if let Some(viewer) = viewer_of(id, layout) {
            for (direction, offset) in DIRECTIONS.iter().zip(&mut offset) {
                let (viewport, extent) = (direction.way.along(inner.size()), direction.way.along(content));
                let rest = (extent - viewport).max(0.0);
                *offset = layout[viewer].number(direction.offset).clamp(0.0, rest);
                layout.force(viewer, direction.viewport, Some(Value::Number(viewport)));
                layout.force(viewer, direction.extent, Some(Value::Number(extent)));
                layout.force(viewer, direction.scrollable, Some(Value::Number(rest)));
            }
        }
        if let Some(child) = child {
            layout.arrange(child, Rect::from_origin_size((-offset[0], -offset[1]), content.max(inner.size())));
        }
        true
    }
}
