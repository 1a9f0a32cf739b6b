//! The menus and drop-downs that are open.

use super::Preview;
use crate::{Prop, Source, Value, VisualId, p};

/// The properties that hold something open until the pointer is pressed elsewhere.
pub(super) const OPENERS: [Prop; 2] = [p::IsDropDownOpen, p::IsSubmenuOpen];

impl Preview {
    pub(crate) fn has_open_menu(&self) -> bool {
        self.opened.iter().any(|(_, prop)| *prop != p::IsDropDownOpen)
    }

    pub(super) fn open_context_menu(&mut self) {
        self.close_all_but(&[]);
        let mut holders = self.hovered.iter().filter_map(|&id| Some((id, self.scene[id].held(p::ContextMenu).next()?)));
        if let Some((holder, menu)) = holders.next() {
            self.force(holder, p::RevealedPopup, Some(Value::Property(p::ContextMenu)));
            self.mark(menu, p::IsOpen, true);
            self.opened.push((holder, p::RevealedPopup));
        }
    }

    /// Closes the menus and drop-downs that `path` does not lead through.
    pub(crate) fn close_all_but(&mut self, path: &[VisualId]) {
        for (id, prop) in std::mem::take(&mut self.opened) {
            let Some(visual) = self.scene.get(id).filter(|visual| visual.source(prop) >= Source::Forced) else {
                continue;
            };
            let inside = if prop == p::RevealedPopup { visual.held(p::ContextMenu).next() } else { Some(id) };
            match inside.is_some_and(|inside| path.contains(&inside)) {
                true => self.opened.push((id, prop)),
                false => self.force(id, prop, (prop != p::RevealedPopup).then_some(Value::Bool(false))),
            }
        }
    }
}
