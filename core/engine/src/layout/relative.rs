//! WinUI's RelativePanel.

use kurbo::{Rect, Size};

use super::Layouter;
use crate::{Prop, Properties, Value, VisualId};

/// The attached properties of one axis.
struct Relations {
    before: Prop,
    after: Prop,
    start_with: Prop,
    end_with: Prop,
    center_with: Prop,
    start_with_panel: Prop,
    end_with_panel: Prop,
    center_with_panel: Prop,
}

impl Relations {
    fn of([before, after, start, end, center]: [&str; 5]) -> Self {
        let prop = |name: String| Prop::new(&format!("RelativePanel.{name}"));
        let align = |edge: &str, with: &str| prop(format!("Align{edge}With{with}"));
        Self {
            before: prop(before.into()),
            after: prop(after.into()),
            start_with: align(start, ""),
            end_with: align(end, ""),
            center_with: align(center, ""),
            start_with_panel: align(start, "Panel"),
            end_with_panel: align(end, "Panel"),
            center_with_panel: align(center, "Panel"),
        }
    }
}

impl Layouter<'_> {
    /// Each child's start and end along one axis. Every turn settles those whose neighbours are settled.
    fn relate(
        &self,
        children: &[VisualId],
        relations: &Relations,
        room: f64,
        length: impl Fn(VisualId) -> f64,
    ) -> Vec<(f64, f64)> {
        const MAX_TURNS: usize = 32;
        let mut spans: Vec<_> = children.iter().map(|&child| (0.0, length(child))).collect();
        for _ in 0..children.len().min(MAX_TURNS) {
            for (index, &child) in children.iter().enumerate() {
                let other = |prop| {
                    let wanted = &self[child].setting(prop)?.value;
                    let is_it = |&sibling: &VisualId| {
                        *wanted == Value::Visual(sibling)
                            || wanted.as_str().is_some_and(|name| self[sibling].name() == Some(name))
                    };
                    Some(spans[children.iter().position(is_it)?])
                };
                let panel = |prop, edge: f64| (self[child].flag(prop) && edge.is_finite()).then_some(edge);
                let start = panel(relations.start_with_panel, 0.0)
                    .or(other(relations.start_with).map(|span| span.0))
                    .or(other(relations.after).map(|span| span.1));
                let end = panel(relations.end_with_panel, room)
                    .or(other(relations.end_with).map(|span| span.1))
                    .or(other(relations.before).map(|span| span.0));
                let center = other(relations.center_with)
                    .map(|span| (span.0 + span.1) / 2.0)
                    .or(panel(relations.center_with_panel, room / 2.0));
                let length = length(child);
                spans[index] = match (start, end, center) {
                    (Some(start), Some(end), _) => (start, end.max(start)),
                    (Some(start), ..) => (start, start + length),
                    (_, Some(end), _) => (end - length, end),
                    (.., Some(center)) => (center - length / 2.0, center + length / 2.0),
                    _ => (0.0, length),
                };
            }
        }
        spans
    }

    fn related_rects(&self, children: &[VisualId], room: Size) -> Vec<Rect> {
        let across = self.relate(
            children,
            &Relations::of(["LeftOf", "RightOf", "Left", "Right", "HorizontalCenter"]),
            room.width,
            |child| self.desired(child).width,
        );
        let down = self.relate(
            children,
            &Relations::of(["Above", "Below", "Top", "Bottom", "VerticalCenter"]),
            room.height,
            |child| self.desired(child).height,
        );
        across.into_iter().zip(down).map(|((left, right), (top, bottom))| Rect::new(left, top, right, bottom)).collect()
    }

    pub(super) fn measure_relative(&mut self, children: &[VisualId], available: Size) -> Size {
        self.measure_overlay(children, available);
        for (&child, rect) in children.iter().zip(self.related_rects(children, available)) {
            let width = if rect.width() < self.desired(child).width {
                rect.width()
            } else {
                available.width - rect.x0.max(0.0)
            };
            self.measure(child, Size::new(width.max(0.0), available.height));
        }
        self.related_rects(children, super::UNBOUNDED).into_iter().fold(Rect::ZERO, |all, rect| all.union(rect)).size()
    }

    pub(super) fn arrange_relative(&mut self, children: &[VisualId], inner: Rect) {
        for (&child, rect) in children.iter().zip(self.related_rects(children, inner.size())) {
            self.arrange(child, rect + inner.origin().to_vec2());
        }
    }
}
