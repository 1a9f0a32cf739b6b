//! ToolBar, its tray, and StatusBar.

use kurbo::{Rect, Size};

use super::{Control, Family};
use crate::layout::{Layouter, Lines};
use crate::{Properties, TypeRef, Visual, VisualId, p};

pub(super) const CONTROLS: Family = &[("ToolBar", &ToolBar), ("ToolBarTray", &ToolBarTray), ("StatusBar", &StatusBar)];

struct ToolBar;

impl Control for ToolBar {
    fn item_style_key(&self, item: TypeRef) -> Option<String> {
        Some(format!("ToolBar.{}StyleKey", item.name))
    }
}

struct ToolBarTray;

fn bands(tray: &Visual) -> Lines {
    Lines {
        breaks_between: |before, after| before.number(p::Band) != after.number(p::Band),
        ..Lines::wrapping(tray.choice(p::Orientation))
    }
}

impl Control for ToolBarTray {
    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        Some(layout.measure_lines(id, &bands(&layout[id]), available))
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        layout.arrange_lines(id, &bands(&layout[id]), inner);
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
