//! Elements that place one or two children: Viewbox, BulletDecorator, presenters, popups and stand-ins.

use kurbo::{Rect, Size};

use super::Layouter;
use super::alignment::Align;
use super::{STAND_IN_LABEL_HEIGHT, UNBOUNDED};
use crate::media::stretch_scale;
use crate::{LayoutKind, VisualId, p};

impl Layouter<'_> {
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
        if std::mem::replace(&mut self.layouts.each[child].scale, scale) != scale {
            self.layouts.changed.push(child);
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
                let from_top = if text == child { 0.0 } else { self.layouts.each[text].offset.y }
                    + self.layouts.each[child].offset.y;
                2.0 * from_top + xamlet_text::Fonts::shared().line_metrics(&super::text_style(&self[text])).height()
            });
            top = ((line.unwrap_or(self[child].size().height) - size.height) / 2.0).max(0.0);
        }
        bullet.into_iter().for_each(|bullet| self.arrange(bullet, Rect::from_origin_size((0.0, top), size)));
    }

    pub(super) fn arrange_presenter(&mut self, id: VisualId, inner: Rect) {
        let Some(child) = self.only_child(id) else { return };
        if !self.platform().layout.presenters_have_chrome {
            return self.arrange(child, inner);
        }
        let (visual, size) = (&self[id], self.desired(child).min(inner.size()));
        let along = |align: Align, start: f64, room: f64, own: f64| {
            let own = if align == Align::Stretch { room } else { own };
            let start = start + align.offset(room, own);
            (start, start + own)
        };
        let (left, right) =
            along(Align::across(visual, p::HorizontalContentAlignment), inner.x0, inner.width(), size.width);
        let (top, bottom) =
            along(Align::down(visual, p::VerticalContentAlignment), inner.y0, inner.height(), size.height);
        self.arrange(child, Rect::new(left, top, right, bottom));
    }

    /// Several children are stacked; one fills the stand-in.
    pub(super) fn measure_stand_in(&mut self, id: VisualId, children: &[VisualId], available: Size) -> Size {
        if children.is_empty() && self[id].is_labelled() {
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
