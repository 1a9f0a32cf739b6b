//! Elements that place one or two children: Viewbox, BulletDecorator, presenters, popups and stand-ins.

use kurbo::{Point, Rect, Size};

use super::{STAND_IN_LABEL_HEIGHT, UNBOUNDED, stretch_scale};
use crate::{Dialect, LayoutKind, Properties, Scene, Source, Value, VisualId, p};

impl Scene {
    fn only_child(&self, id: VisualId) -> Option<VisualId> {
        self[id].children.first().copied()
    }

    pub(super) fn measure_viewbox(&mut self, id: VisualId, available: Size) -> Size {
        let size = self.only_child(id).map_or(Size::ZERO, |child| self.measure(child, UNBOUNDED));
        let scale = stretch_scale(&self[id], available, size);
        Size::new(size.width * scale.x, size.height * scale.y)
    }

    pub(super) fn arrange_viewbox(&mut self, id: VisualId, room: Size) -> Size {
        let Some(child) = self.only_child(id) else { return room };
        let size = self.desired(child);
        let scale = stretch_scale(&self[id], room, size);
        self.arrange(child, size.to_rect());
        if std::mem::replace(&mut self.visual_mut(child).layout.scale, scale) != scale {
            self.invalidate_picture(child);
        }
        Size::new(size.width * scale.x, size.height * scale.y)
    }

    pub(super) fn measure_bullet(&mut self, id: VisualId, available: Size) -> Size {
        let [bullet, child] = [p::Bullet, p::Child].map(|prop| self[id].held(prop).next());
        let bullet = bullet.map_or(Size::ZERO, |bullet| self.measure(bullet, available));
        let child = child.map_or(Size::ZERO, |child| {
            self.measure(child, Size::new((available.width - bullet.width).max(0.0), available.height))
        });
        Size::new(bullet.width + child.width, bullet.height.max(child.height))
    }

    /// The bullet is centred on the first line of text, or else on the whole child.
    pub(super) fn arrange_bullet(&mut self, id: VisualId, inner: Rect) {
        let [bullet, child] = [p::Bullet, p::Child].map(|prop| self[id].held(prop).next());
        let (size, mut top) = (bullet.map_or(Size::ZERO, |bullet| self.desired(bullet)), 0.0);
        if let Some(child) = child {
            let height = if bullet.is_some() { self.desired(child).height.max(inner.height()) } else { inner.height() };
            self.arrange(
                child,
                Rect::from_origin_size(
                    (size.width, 0.0),
                    ((inner.width() - size.width).max(self.desired(child).width), height),
                ),
            );
            let mut inward = std::iter::successors(Some(child), |&outer| self.only_child(outer)).take(2);
            let line = inward.find(|&inner| self[inner].ty().layout == LayoutKind::Text).map(|text| {
                let from_top =
                    if text == child { 0.0 } else { self[text].layout.offset.y } + self[child].layout.offset.y;
                2.0 * from_top + xamlet_text::Fonts::shared().line_metrics(&super::text_style(&self[text])).height()
            });
            top = ((line.unwrap_or(self[child].size().height) - size.height) / 2.0).max(0.0);
        }
        bullet.into_iter().for_each(|bullet| self.arrange(bullet, Rect::from_origin_size((0.0, top), size)));
    }

    /// WinUI's presenter aligns its content itself.
    pub(super) fn arrange_presenter(&mut self, id: VisualId, inner: Rect) {
        let Some(child) = self.only_child(id) else { return };
        let (visual, size) = (&self[id], self.desired(child).min(inner.size()));
        let along = |prop, start: f64, room: f64, own: f64| match visual.word(prop) {
            _ if self.dialect() != Dialect::WinUi => (start, start + room),
            "Left" | "Top" => (start, start + own),
            "Center" => (start + (room - own) / 2.0, start + (room + own) / 2.0),
            "Right" | "Bottom" => (start + room - own, start + room),
            _ => (start, start + room),
        };
        let (left, right) = along(p::HorizontalContentAlignment, inner.x0, inner.width(), size.width);
        let (top, bottom) = along(p::VerticalContentAlignment, inner.y0, inner.height(), size.height);
        self.arrange(child, Rect::new(left, top, right, bottom));
    }

    /// Where a popup's content goes, in the coordinates of the visual that shows it.
    pub(super) fn popup_position(&self, content: VisualId, size: Size) -> Point {
        let Some(anchor) = self[content].parent else { return Point::ZERO };
        let visual = &self[anchor];
        if visual.ty().layout != LayoutKind::Popup {
            return Point::new(0.0, visual.size().height);
        }
        let offset = kurbo::Vec2::new(visual.number(p::HorizontalOffset), visual.number(p::VerticalOffset));
        let target =
            visual.get(p::PlacementTarget).as_visual().filter(|&target| self.get(target).is_some()).or(visual.parent);
        let Some(target) = target.filter(|_| self.dialect() == Dialect::Wpf) else { return offset.to_point() };
        let around = self.root_from(anchor).inverse().transform_rect_bbox(self.bounds_in_root(target));
        let corner = match visual.word(p::Placement) {
            "Top" => Point::new(around.x0, around.y0 - size.height),
            "Left" => Point::new(around.x0 - size.width, around.y0),
            "Right" => Point::new(around.x1, around.y0),
            "Center" => around.center() - size.to_vec2() / 2.0,
            "Bottom" => Point::new(around.x0, around.y1),
            _ => around.origin(),
        };
        corner + offset
    }

    /// Whether its type is unknown, and nothing in the project says how it looks.
    pub fn is_stand_in(&self, id: VisualId) -> bool {
        let has_class = self[id].extras.as_ref().is_some_and(|extras| extras.class.is_some());
        self.layout_kind(id) == LayoutKind::StandIn && !has_class
    }

    /// Whether a stand-in says what it stands for. A root, and a class drawn from its own XAML, need not.
    pub(crate) fn is_labelled(&self, id: VisualId) -> bool {
        let visual = &self[id];
        visual.owner.is_some()
            && !visual.settings.iter().any(|setting| {
                setting.source == Source::Class && matches!(setting.value, Value::List(_) | Value::Visual(_))
            })
    }

    /// Several children are stacked; one fills the stand-in.
    pub(super) fn measure_stand_in(&mut self, id: VisualId, children: &[VisualId], available: Size) -> Size {
        if children.is_empty() && self.is_labelled(id) {
            let label = 12.0 + 5.6 * self[id].ty().name.chars().count() as f64;
            return Size::new(label, STAND_IN_LABEL_HEIGHT + 4.0).min(available);
        }
        let mut size = Size::ZERO;
        for &child in children {
            let desired = self.measure(child, Size::new(available.width, (available.height - size.height).max(0.0)));
            size = Size::new(size.width.max(desired.width), size.height + desired.height);
        }
        size
    }

    pub(super) fn arrange_stand_in(&mut self, children: &[VisualId], inner: Rect) {
        let mut top = inner.y0;
        for (index, &child) in children.iter().enumerate() {
            let bottom = if index + 1 == children.len() { inner.y1.max(top) } else { top + self.desired(child).height };
            self.arrange(child, Rect::new(inner.x0, top, inner.x1, bottom));
            top = bottom;
        }
    }
}
