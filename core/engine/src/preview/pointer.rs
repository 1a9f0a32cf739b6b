//! What the pointer is over, and what it holds.

use std::sync::Arc;

use kurbo::{Point, Vec2};

use super::Preview;
use super::events::Route;
use crate::{LayoutKind, Prop, Properties, Value, VisualId, p};

/// What a control makes of a press.
pub(crate) enum Press {
    Done,
    Drags(Box<dyn Drag>),
}

/// Has the pointer until it is released.
pub(crate) trait Drag: Send + Sync {
    fn move_to(&self, point: Point, preview: &mut Preview);

    fn let_go(&self, _: &mut Preview) {}
}

#[derive(Clone)]
pub(super) enum Hold {
    /// Clicked if the pointer is released over it.
    Button(VisualId),
    Drag(VisualId, Arc<dyn Drag>),
}

impl Hold {
    pub fn control(&self) -> VisualId {
        let (Self::Button(id) | Self::Drag(id, _)) = self;
        *id
    }
}

impl Preview {
    /// The name of the cursor that belongs where the pointer is, such as `Hand`.
    pub fn cursor(&self) -> Option<&str> {
        self.hovered.iter().find_map(|&id| {
            let written = self.scene[id].word(Prop::new("Cursor"));
            if written.is_empty() { self.controls(id).find_map(|control| control.cursor()) } else { Some(written) }
        })
    }

    /// The words of the tool tip that belongs where the pointer is.
    pub fn tool_tip(&self) -> Option<&str> {
        if self.hold.is_some() {
            return None;
        }
        let mut tips = self
            .hovered
            .iter()
            .flat_map(|&id| [p::ToolTip, Prop::new("ToolTipService.ToolTip")].map(|prop| self.scene[id].get(prop)));
        tips.find_map(|tip| {
            tip.as_visual().and_then(|id| self.scene.get(id)).map_or(tip, |tip| tip.get(p::Content)).as_str()
        })
    }

    fn under(&self, point: Point) -> Vec<VisualId> {
        let (scene, is_visible) = (&self.scene, Prop::new("IsHitTestVisible"));
        let takes_input = |id: &VisualId| {
            scene[*id].flag(p::IsEnabled)
                && scene.self_and_parents(*id).all(|id| *scene[id].get(is_visible) != Value::Bool(false))
        };
        scene
            .hit_all(point, 0.0)
            .into_iter()
            .find(takes_input)
            .map_or(Vec::new(), |id| scene.self_and_parents(id).collect())
    }

    /// Follows what is under the pointer. Returns whether that changed.
    pub(super) fn hover(&mut self) -> bool {
        if matches!(self.hold, Some(Hold::Drag(..))) {
            return false;
        }
        let present = self.pointer.map_or(Vec::new(), |point| self.under(point));
        let former = std::mem::replace(&mut self.hovered, present.clone());
        let (left, entered) =
            (former.iter().filter(|id| !present.contains(id)), present.iter().rev().filter(|id| !former.contains(id)));
        for (id, is_over) in left.map(|&id| (id, false)).chain(entered.map(|&id| (id, true))) {
            self.mark(id, p::IsMouseOver, is_over);
            if self.scene.get(id).is_some_and(|visual| visual.ty().declares(Prop::new("IsHighlighted"))) {
                self.mark(id, Prop::new("IsHighlighted"), is_over);
            }
            if matches!(self.hold, Some(Hold::Button(held)) if held == id) {
                self.mark(id, p::IsPressed, is_over);
            }
            self.raise(
                id,
                if is_over { &["MouseEnter", "PointerEntered"] } else { &["MouseLeave", "PointerExited"] },
                Route::Direct,
            );
            if is_over {
                self.controls(id).for_each(|control| control.pointer_entered(id, self));
            }
        }
        former != present
    }

    pub(super) fn move_pointer(&mut self, point: Option<Point>) {
        self.pointer = point;
        self.hover();
        match (self.hold.clone(), point) {
            (Some(Hold::Drag(_, drag)), Some(point)) => drag.move_to(point, self),
            _ => self.raise_under_pointer(&["MouseMove", "PointerMoved"]),
        }
    }

    fn raise_under_pointer(&mut self, names: &[&str]) {
        if let Some(&source) = self.hovered.first() {
            self.raise(source, names, Route::Bubbles);
        }
    }

    pub(super) fn press(&mut self) {
        let (Some(point), path) = (self.pointer, self.hovered.clone()) else { return };
        self.close_all_but(&path);
        self.raise_under_pointer(&[
            "MouseDown",
            "MouseLeftButtonDown",
            "PreviewMouseDown",
            "PreviewMouseLeftButtonDown",
            "PointerPressed",
        ]);
        if let Some(id) = path.iter().copied().find(|&id| self.takes_focus(id)) {
            self.give_focus(id);
        }
        for (depth, &id) in path.iter().enumerate() {
            let inside = &path[..depth];
            if self.is_clickable(id, inside) {
                self.hold = Some(Hold::Button(id));
                return self.mark(id, p::IsPressed, true);
            }
            match self.controls(id).find_map(|control| control.press(id, inside, point, self)) {
                Some(Press::Drags(drag)) => return self.hold = Some(Hold::Drag(id, drag.into())),
                Some(Press::Done) => return,
                None => {}
            }
        }
    }

    pub(super) fn is_clickable(&self, id: VisualId, inside: &[VisualId]) -> bool {
        self.controls(id).any(|control| control.is_clickable(id, inside, self))
    }

    /// Whether a way down from a control stays in its template, and leads into neither its content nor a popup.
    pub(crate) fn is_on_own_part(&self, inside: &[VisualId]) -> bool {
        let mut parts = inside.iter().map(|&part| &self.scene[part]);
        parts.all(|part| part.place.prop != p::Content && part.ty().layout != LayoutKind::Popup)
    }

    pub(crate) fn click(&mut self, id: VisualId) {
        if !self.controls(id).any(|control| control.click(id, self)) {
            self.raise(id, &["Click"], Route::Bubbles);
        }
    }

    /// Each way goes to the innermost control under the pointer that can still move that way.
    pub(super) fn scroll(&mut self, by: Vec2) {
        for by in [Vec2::new(by.x, 0.0), Vec2::new(0.0, by.y)] {
            for id in self.hovered.clone() {
                if self.controls(id).any(|control| control.wheel(id, by, self)) {
                    break;
                }
            }
        }
    }

    pub(super) fn release(&mut self) {
        self.raise_under_pointer(&[
            "MouseUp",
            "MouseLeftButtonUp",
            "PreviewMouseUp",
            "PreviewMouseLeftButtonUp",
            "PointerReleased",
            "Tapped",
        ]);
        match self.hold.take() {
            Some(Hold::Button(id)) => {
                self.mark(id, p::IsPressed, false);
                if self.hovered.contains(&id) {
                    self.click(id);
                }
            }
            Some(Hold::Drag(_, drag)) => drag.let_go(self),
            None => {}
        }
    }
}
