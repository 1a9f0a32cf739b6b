//! What Auto stands for around a block.

use xamlet_text::Fonts;

use super::is_anchored;
use crate::layout::{Layouter, text_style};
use crate::{Properties, Thickness, Value, Visual, VisualId, p};

/// The unit of a document's margins and paddings.
pub(crate) fn line_height(block: &Visual) -> f64 {
    let written = block.length(p::LineHeight).filter(|height| *height > 0.0);
    written.unwrap_or_else(|| Fonts::shared().line_metrics(&text_style(block)).height())
}

impl Layouter<'_> {
    fn auto_margin(&self, id: VisualId) -> Thickness {
        let block = &self[id];
        if is_anchored(block) {
            return Thickness::uniform(line_height(block) / 2.0);
        }
        let is_boxed =
            |parent: VisualId| ["ListItem", "TableCell", "AnchoredBlock"].iter().any(|it| self[parent].ty().is(it));
        let is_spaced = match block.ty().platform().name {
            "Paragraph" => !block.parent.is_some_and(is_boxed),
            name => matches!(name, "List" | "Table"),
        };
        if is_spaced && self.platform().layout.blocks_have_auto_margins {
            Thickness::new(0.0, line_height(block), 0.0, line_height(block))
        } else {
            Thickness::default()
        }
    }

    pub(super) fn block_margin(&self, id: VisualId) -> Thickness {
        let auto = self.auto_margin(id);
        let Some(Value::Thickness(written)) = self[id].setting(p::Margin).map(|setting| &setting.value) else {
            return auto;
        };
        let side = |written: f64, auto: f64| if written.is_finite() { written } else { auto };
        Thickness::new(
            side(written.left, auto.left),
            side(written.top, auto.top),
            side(written.right, auto.right),
            side(written.bottom, auto.bottom),
        )
    }
}
