//! ToolBar, its panel and its tray, and StatusBar.

use kurbo::{Rect, Size};

use super::{Control, Family};
use crate::choices::{Orientation, OverflowMode};
use crate::layout::{Layouter, less};
use crate::visuals::Draft;
use crate::{Properties, TypeRef, Value, VisualId, p};

pub(super) const CONTROLS: Family =
    &[("ToolBar", &ToolBar), ("ToolBarPanel", &ToolBarPanel), ("ToolBarTray", &ToolBarTray), ("StatusBar", &StatusBar)];

/// Swaps width and height where `way` is upright, so that width lies along a bar. It is its own inverse.
fn turned(way: Orientation, size: Size) -> Size {
    match way {
        Orientation::Horizontal => size,
        Orientation::Vertical => Size::new(size.height, size.width),
    }
}

/// The turned size of visuals that follow each other.
fn line_size(line: &[VisualId], way: Orientation, layout: &Layouter) -> Size {
    let sizes = line.iter().map(|&id| turned(way, layout.desired(id)));
    sizes.fold(Size::ZERO, |sum, size| Size::new(sum.width + size.width, sum.height.max(size.height)))
}

fn arrange_line(line: &[VisualId], way: Orientation, across: f64, breadth: f64, layout: &mut Layouter) {
    let mut along = 0.0;
    for &id in line {
        let length = way.along(layout.desired(id));
        let origin = turned(way, Size::new(along, across)).to_vec2().to_point();
        layout.arrange(id, Rect::from_origin_size(origin, turned(way, Size::new(length, breadth))));
        along += length;
    }
}

struct ToolBar;

impl Control for ToolBar {
    fn derive(&self, own: &mut Draft) {
        if let Some(tray) = own.visual.owner.filter(|&owner| own.visuals[owner].ty().is("ToolBarTray")) {
            own.copy(tray, p::Orientation, p::Orientation);
        }
    }

    fn item_style_key(&self, item: TypeRef) -> Option<String> {
        Some(format!("ToolBar.{}StyleKey", item.name))
    }
}

struct ToolBarPanel;

/// The items that stay on the bar. Once one does not fit, all after it go too, unless they may never overflow.
fn kept_items(panel: VisualId, room: f64, layout: &Layouter) -> Vec<VisualId> {
    let way: Orientation = layout[panel].choice(p::Orientation);
    let mode = |item: VisualId| layout[item].choice::<OverflowMode>(p::ToolBarOverflowMode);
    let length = |item: VisualId| way.along(layout.desired(item));
    let mut items = layout[panel].children.clone();
    let mut used: f64 = items.iter().filter(|&&item| mode(item) == OverflowMode::Never).map(|&item| length(item)).sum();
    items.retain(|&item| match mode(item) {
        OverflowMode::Never => true,
        OverflowMode::Always => false,
        OverflowMode::AsNeeded => {
            used += length(item);
            !less(room, used)
        }
    });
    items
}

impl Control for ToolBarPanel {
    fn derive(&self, own: &mut Draft) {
        if let Some(bar) = own.visual.templated_parent() {
            own.copy(bar, p::Orientation, p::Orientation);
        }
    }

    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        let way: Orientation = layout[id].choice(p::Orientation);
        let room = turned(way, available);
        layout.measure_overlay(&layout[id].children.clone(), turned(way, Size::new(f64::INFINITY, room.height)));
        Some(turned(way, line_size(&kept_items(id, room.width, layout), way, layout)))
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        let way: Orientation = layout[id].choice(p::Orientation);
        let offered = layout[id].thickness(p::Margin).shrink(layout.available(id));
        let kept = kept_items(id, way.along(offered), layout);
        arrange_line(&kept, way, 0.0, turned(way, inner.size()).height, layout);
        let mut overflowing = layout[id].children.clone();
        overflowing.retain(|item| !kept.contains(item));
        // A slot of no size cuts all of an item away.
        overflowing.iter().for_each(|&item| layout.arrange(item, Rect::ZERO));
        if let Some(bar) = layout[id].templated_parent() {
            layout.force(bar, p::HasOverflowItems, (!overflowing.is_empty()).then_some(Value::Bool(true)));
        }
        true
    }
}

struct ToolBarTray;

/// The bars of each band, both in their order.
fn bands(tray: VisualId, layout: &Layouter) -> Vec<Vec<VisualId>> {
    let band = |bar: VisualId| layout[bar].number(p::Band) as i64;
    let mut bars = layout[tray].children.clone();
    bars.sort_by_key(|&bar| (band(bar), layout[bar].number(p::BandIndex) as i64));
    bars.chunk_by(|&a, &b| band(a) == band(b)).map(<[_]>::to_vec).collect()
}

impl Control for ToolBarTray {
    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        /// A bar's grip and its overflow button, which the bars before it must leave room for.
        const SHORTEST_BAR: f64 = 24.0;
        let (way, mut size) = (layout[id].choice::<Orientation>(p::Orientation), Size::ZERO);
        for band in bands(id, layout) {
            let mut left = way.along(available) - SHORTEST_BAR * band.len() as f64;
            for &bar in &band {
                left += SHORTEST_BAR;
                left -= way.along(layout.measure(bar, turned(way, Size::new(left.max(SHORTEST_BAR), f64::INFINITY))));
            }
            let line = line_size(&band, way, layout);
            size = Size::new(size.width.max(line.width), size.height + line.height);
        }
        Some(turned(way, size))
    }

    fn arrange(&self, id: VisualId, _: Rect, layout: &mut Layouter) -> bool {
        let (way, mut across) = (layout[id].choice::<Orientation>(p::Orientation), 0.0);
        for band in bands(id, layout) {
            let breadth = line_size(&band, way, layout).height;
            arrange_line(&band, way, across, breadth, layout);
            across += breadth;
        }
        true
    }
}

struct StatusBar;

impl Control for StatusBar {
    fn item_style_key(&self, item: TypeRef) -> Option<String> {
        item.is("Separator").then(|| "StatusBar.SeparatorStyleKey".into())
    }

    fn holds_bare(&self, item: TypeRef) -> bool {
        item.is("Separator")
    }
}
