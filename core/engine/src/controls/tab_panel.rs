//! TabPanel, which puts the headers of tabs in a column or in justified rows.

use std::ops::Range;

use kurbo::{Rect, Size};

use super::{Control, Family};
use crate::choices::Dock;
use crate::layout::{Layouter, less};
use crate::visuals::Draft;
use crate::{Properties, VisualId, p};

pub(super) const CONTROLS: Family = &[("TabPanel", &TabPanel)];

struct TabPanel;

struct Tab {
    id: VisualId,
    /// Without its margin, so that the selected tab can swell by a negative one and move no other.
    size: Size,
}

impl Control for TabPanel {
    fn derive(&self, own: &mut Draft) {
        if let Some(host) = own.visual.templated_parent() {
            own.copy(host, p::TabStripPlacement, p::TabStripPlacement);
        }
    }

    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        layout.measure_overlay(&layout[id].children.clone(), available);
        let tabs = shown_tabs(id, layout);
        let largest = tabs.iter().fold(Size::ZERO, |most, tab| most.max(tab.size));
        if matches!(side(id, layout), Dock::Left | Dock::Right) {
            // It asks for no more than there is, since tabs that do not fit are not cut off by their panel.
            return Some(Size::new(largest.width, tabs.iter().map(|tab| tab.size.height).sum()).min(available));
        }
        let rows = filled_rows(&tabs, available.width);
        let widest = rows.iter().map(|row| width_of(&tabs[row.clone()])).fold(0.0, f64::max);
        Some(Size::new(widest, largest.height * rows.len() as f64).min(available))
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        let tabs = shown_tabs(id, layout);
        match side(id, layout) {
            Dock::Left | Dock::Right => {
                let mut top = 0.0;
                for tab in tabs {
                    layout.arrange(tab.id, Rect::new(0.0, top, inner.width(), top + tab.size.height));
                    top += tab.size.height;
                }
            }
            side => arrange_rows(&tabs, side, inner.width(), layout),
        }
        true
    }
}

fn side(panel: VisualId, layout: &Layouter) -> Dock {
    layout[panel].get(p::TabStripPlacement).as_choice().unwrap_or(Dock::Top)
}

fn shown_tabs(panel: VisualId, layout: &Layouter) -> Vec<Tab> {
    let shown = layout[panel].children.iter().filter(|&&id| !layout[id].is_collapsed());
    shown.map(|&id| Tab { id, size: layout[id].thickness(p::Margin).shrink(layout.desired(id)) }).collect()
}

fn width_of(tabs: &[Tab]) -> f64 {
    tabs.iter().map(|tab| tab.size.width).sum()
}

/// How much each tab must grow for the row to be full.
fn growth(row: &[Tab], room: f64) -> f64 {
    ((room - width_of(row)) / row.len() as f64).max(0.0)
}

/// Each row takes as many tabs as fit.
fn filled_rows(tabs: &[Tab], room: f64) -> Vec<Range<usize>> {
    let mut rows: Vec<Range<usize>> = Vec::new();
    for index in 0..tabs.len() {
        match rows.last_mut() {
            Some(row) if !less(room, width_of(&tabs[row.start..=index])) => row.end += 1,
            _ => rows.push(index..index + 1),
        }
    }
    rows
}

/// The emptiest row takes the last tab of the row before, for as long as that fits. The most even step is kept.
fn balanced_rows(tabs: &[Tab], room: f64) -> Vec<Range<usize>> {
    let emptiest = |rows: &[Range<usize>]| {
        let growths = rows.iter().map(|row| growth(&tabs[row.clone()], room)).enumerate();
        growths.fold((0, 0.0), |most, each| if each.1 > most.1 { each } else { most })
    };
    let mut rows = filled_rows(tabs, room);
    let mut best = rows.clone();
    while let (index @ 1.., _) = emptiest(&rows) {
        rows[index - 1].end -= 1;
        rows[index].start -= 1;
        if rows[index - 1].is_empty() || less(room, width_of(&tabs[rows[index].clone()])) {
            break;
        }
        if emptiest(&rows).1 < emptiest(&best).1 {
            best.clone_from(&rows);
        }
    }
    best
}

fn arrange_rows(tabs: &[Tab], side: Dock, room: f64, layout: &mut Layouter) {
    let mut rows = balanced_rows(tabs, room);
    let height = tabs.iter().map(|tab| tab.size.height).fold(0.0, f64::max);
    // The rows go round until that of the selected tab touches the page.
    let is_selected = |tab: &Tab| layout[tab.id].flag(p::IsSelected);
    if let Some(selected) = rows.iter().position(|row| tabs[row.clone()].iter().any(is_selected)) {
        rows.rotate_left(selected + usize::from(side == Dock::Top));
    }
    for (number, row) in rows.iter().enumerate() {
        let row = &tabs[row.clone()];
        let growth = if rows.len() > 1 { growth(row, room) } else { 0.0 };
        let mut left = 0.0;
        for tab in row {
            let width = tab.size.width + growth;
            layout.arrange(tab.id, Rect::from_origin_size((left, height * number as f64), (width, height)));
            left += width;
        }
    }
}
