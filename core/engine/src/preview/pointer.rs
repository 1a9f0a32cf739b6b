//! What the pointer is over, and what it holds.

use kurbo::Point;

use super::Preview;
use super::events::Route;
use super::ranges::Grip;
use crate::{Prop, Properties, Value, VisualId, p};

pub(super) enum Hold {
    /// Activated if the pointer is released over it.
    Button(VisualId),
    Thumb(Grip),
    Text(VisualId),
}

impl Hold {
    pub fn control(&self) -> VisualId {
        match self {
            Self::Button(id) | Self::Text(id) => *id,
            Self::Thumb(grip) => grip.range,
        }
    }
}

impl Preview {
    /// The name of the cursor that belongs where the pointer is, such as `Hand`.
    pub fn cursor(&self) -> Option<&str> {
        self.hovered.iter().take_while(|&&id| !self.is(id, "ScrollBar")).find_map(|&id| {
            match self.scene[id].word(Prop::new("Cursor")) {
                "" => self.is_text_box(id).then_some("IBeam"),
                name => Some(name),
            }
        })
    }

    /// The words of the tool tip that belongs where the pointer is.
    pub fn tool_tip(&self) -> Option<&str> {
        let tips = self
            .hovered
            .iter()
            .flat_map(|&id| [p::ToolTip, Prop::new("ToolTipService.ToolTip")].map(|prop| self.scene[id].get(prop)));
        tips.filter(|_| self.hold.is_none()).find_map(|tip| {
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
        if matches!(self.hold, Some(Hold::Thumb(_) | Hold::Text(_))) {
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
            if is_over && self.is(id, "MenuItem") {
                self.browse_menu(id);
            }
        }
        former != present
    }

    pub(super) fn move_pointer(&mut self, point: Option<Point>) {
        self.pointer = point;
        self.hover();
        match (&self.hold, point) {
            (Some(Hold::Thumb(grip)), Some(point)) => self.slide(*grip, point),
            (Some(Hold::Text(_)), Some(point)) => self.place_caret(point, true),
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
            let range = self.scene[id].templated_parent().filter(|&host| self.is_range(host));
            if self.is_range(id) {
                self.hold = self.press_range(id, &path[..depth], point).map(Hold::Thumb);
            } else if self.is_text_box(id) {
                self.hold = Some(Hold::Text(id));
                self.place_caret(point, false);
            } else if range.is_none() && self.is_clickable(id, &path[..depth]) {
                self.hold = Some(Hold::Button(id));
                self.mark(id, p::IsPressed, true);
            } else if self.is_choosable(id) {
                self.choose(id);
            } else {
                continue;
            }
            return;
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
                    self.activate(id);
                }
            }
            Some(Hold::Thumb(grip)) => self.let_go(grip),
            _ => {}
        }
    }
}
