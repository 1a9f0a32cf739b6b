//! Sliders, scroll bars and the wheel.

use kurbo::{Point, Vec2};

use super::Preview;
use super::events::Route;
use crate::{LayoutKind, Prop, Properties, Value, VisualId, p};

/// What an arrow of a ScrollViewer's bar moves the content by.
const LINE: f64 = 16.0;

/// A thumb that is being dragged.
#[derive(Clone, Copy)]
pub(super) struct Grip {
    pub range: VisualId,
    thumb: VisualId,
    from: Point,
    value: f64,
    /// The change of value for a move by one unit along each of the root's axes.
    rate: Vec2,
}

impl Preview {
    pub(super) fn is_range(&self, id: VisualId) -> bool {
        self.is(id, "Slider") || self.is(id, "ScrollBar")
    }

    fn scroller_of(&self, range: VisualId) -> Option<VisualId> {
        self.scene[range]
            .templated_parent()
            .filter(|&host| self.is(host, "ScrollViewer") && self.is(range, "ScrollBar"))
    }

    pub(super) fn set_range(&mut self, id: VisualId, mut value: f64) {
        let range = &self.scene[id];
        let (least, most) = (range.number(p::Minimum), range.number(p::Maximum));
        let step = match () {
            _ if self.scene.platform().controls.sliders_step && self.is(id, "Slider") => {
                range.number(Prop::new("StepFrequency"))
            }
            _ if range.flag(Prop::new("IsSnapToTickEnabled")) => range.number(p::TickFrequency),
            _ => 0.0,
        };
        if step > 0.0 {
            value = least + ((value - least) / step).round() * step;
        }
        let value = Value::Number(value.min(most).max(least));
        match self.scroller_of(id) {
            Some(scroller) if range.word(p::Orientation) == "Vertical" => {
                self.scene.visuals.force(scroller, p::VerticalOffset, Some(value))
            }
            Some(scroller) => self.scene.visuals.force(scroller, p::HorizontalOffset, Some(value)),
            None => self.set(id, p::Value, value),
        }
        self.raise(id, &["ValueChanged"], Route::Bubbles);
    }

    /// `inside` is the way down from the slider or scroll bar to what was pressed.
    pub(super) fn press_range(&mut self, id: VisualId, inside: &[VisualId], point: Point) -> Option<Grip> {
        let (scene, range) = (&self.scene, &self.scene[id]);
        let (track, thumb) = scene.track_of(id)?;
        let is_vertical = range.word(p::Orientation) == "Vertical";
        let axis = if is_vertical { Vec2::new(0.0, 1.0) } else { Vec2::new(1.0, 0.0) };
        let along = |id: VisualId| scene[id].size().to_vec2().dot(axis);
        let is_reversed = match scene[track].ty().layout {
            LayoutKind::Track => scene[track].flag(p::IsDirectionReversed),
            _ => range.flag(p::IsDirectionReversed) || is_vertical && self.is(id, "ScrollBar"),
        };
        let per_unit = (range.number(p::Maximum) - range.number(p::Minimum)) / (along(track) - along(thumb)).max(1.0);
        let (track_from_root, per_unit) =
            (scene.root_from(track).inverse(), if is_vertical != is_reversed { -per_unit } else { per_unit });
        let [a, b, c, d, ..] = track_from_root.as_coeffs();
        let rate = if is_vertical { Vec2::new(b, d) } else { Vec2::new(a, c) } * per_unit;
        let (value, center) = (range.number(p::Value), scene.bounds_in_root(thumb).center());
        let grip = Grip { range: id, thumb, from: point, value, rate };
        let jumps = self.is(id, "Slider")
            && (scene.platform().controls.sliders_step || range.flag(Prop::new("IsMoveToPointEnabled")));
        if inside.contains(&thumb) || jumps {
            let grip = if inside.contains(&thumb) { grip } else { Grip { from: center, ..grip } };
            self.mark(thumb, Prop::new("IsDragging"), true);
            self.slide(grip, point);
            return Some(grip);
        }
        let is_on_arrow = inside.iter().any(|&part| scene[part].name().is_some_and(|name| name.contains("Small")));
        let is_on_track = !is_on_arrow && (0.0..along(track)).contains(&(track_from_root * point).to_vec2().dot(axis));
        let step = match (self.scroller_of(id), is_on_track) {
            (Some(_), true) => range.number(p::ViewportSize),
            (Some(_), false) => LINE,
            (None, true) => range.number(p::LargeChange),
            (None, false) => range.number(p::SmallChange),
        };
        self.set_range(id, value + step.copysign((point - center).dot(rate)));
        None
    }

    pub(super) fn slide(&mut self, grip: Grip, to: Point) {
        self.set_range(grip.range, grip.value + (to - grip.from).dot(grip.rate));
    }

    pub(super) fn let_go(&mut self, grip: Grip) {
        self.mark(grip.thumb, Prop::new("IsDragging"), false);
    }

    /// Scrolls the innermost viewer under the pointer that can still move that way.
    pub(super) fn scroll(&mut self, by: Vec2) {
        for (offset, most, distance) in
            [(p::HorizontalOffset, p::ScrollableWidth, by.x), (p::VerticalOffset, p::ScrollableHeight, by.y)]
        {
            let viewers = self
                .hovered
                .iter()
                .map(|&id| (id, &self.scene[id]))
                .filter(|(_, visual)| visual.ty().layout == LayoutKind::Scroller);
            let mut moves = viewers.filter_map(|(id, viewer)| {
                let (now, most) = (viewer.number(offset), viewer.number(most));
                Some((id, (now.min(most) - distance).min(most).max(0.0))).filter(|(_, next)| *next != now.min(most))
            });
            if let Some((id, next)) = moves.next() {
                self.scene.visuals.force(id, offset, Some(Value::Number(next)));
            }
        }
    }
}
