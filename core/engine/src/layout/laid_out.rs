//! Where layout has put things.

use std::ops::Deref;

use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::limits::{Limits, less};
use super::{Chrome, Detail, GridTracks, Layout, Layouts};
use crate::choices::PlacementMode;
use crate::media::transform_matrix;
use crate::{LayoutKind, Outline, Properties, Thickness, Visual, VisualId, Visuals, p};

/// The visuals with their layout, to be read.
#[derive(Clone, Copy)]
pub(crate) struct LaidOut<'a> {
    pub(super) visuals: &'a Visuals,
    pub(super) layouts: &'a Layouts,
}

impl Deref for LaidOut<'_> {
    type Target = Visuals;

    fn deref(&self) -> &Visuals {
        self.visuals
    }
}

impl<'a> LaidOut<'a> {
    pub fn detail(&self, id: VisualId) -> &'a Detail {
        &self.layouts.each[id].detail
    }

    pub fn desired(&self, id: VisualId) -> Size {
        self.layouts.each[id].desired
    }

    pub fn slot(&self, id: VisualId) -> Rect {
        self.layouts.each[id].slot
    }

    pub fn root_from(&self, id: VisualId) -> Affine {
        self.self_and_parents(id).fold(Affine::IDENTITY, |inner, id| self.parent_from(id) * inner)
    }

    pub fn root_from_parent(&self, id: VisualId) -> Affine {
        self[id].parent.map_or(Affine::IDENTITY, |parent| self.root_from(parent))
    }

    pub fn bounds_in_root(&self, id: VisualId) -> Rect {
        self.root_from(id).transform_rect_bbox(self[id].size().to_rect())
    }

    pub fn grid_tracks(&self, id: VisualId) -> Option<GridTracks> {
        if let Detail::Grid(grid) = self.detail(id) { Some(grid.tracks.clone()) } else { None }
    }

    pub fn outline(&self, id: VisualId) -> Option<Outline> {
        let Detail::Shape(shape) = self.detail(id) else { return None };
        let has_all = shape.filled.path.elements().len() >= shape.stroked.elements().len();
        Some(if has_all {
            shape.filled.clone()
        } else {
            Outline { path: shape.stroked.clone(), rule: shape.filled.rule }
        })
    }

    pub fn baseline(&self, id: VisualId) -> Option<f64> {
        const MAX_SEARCHED: usize = 24;
        let mut pending = vec![(id, 0.0)];
        for _ in 0..MAX_SEARCHED {
            let (id, top) = pending.pop()?;
            let visual = self.get(id)?;
            if let Detail::Text(text) = self.detail(id) {
                return Some(top + Chrome::of(self, id).insets().top + text.layout.baseline());
            }
            let shown = visual.children.iter().rev().filter(|&&child| !self[child].is_collapsed());
            pending.extend(shown.map(|&child| (child, top + self.layouts.each[child].offset.y)));
        }
        None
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
        let (Some(target), true) = (target, self.platform().layout.places_popups) else { return offset.to_point() };
        let around = self.root_from(anchor).inverse().transform_rect_bbox(self.bounds_in_root(target));
        let corner = match visual.choice(p::Placement) {
            PlacementMode::Top => Point::new(around.x0, around.y0 - size.height),
            PlacementMode::Left => Point::new(around.x0 - size.width, around.y0),
            PlacementMode::Right => Point::new(around.x1, around.y0),
            PlacementMode::Center => around.center() - size.to_vec2() / 2.0,
            PlacementMode::Bottom => Point::new(around.x0, around.y1),
            PlacementMode::Relative => around.origin(),
        };
        corner + offset
    }

    fn mirror(&self, visual: &Visual) -> Affine {
        let parent_is_mirrored = visual.parent.is_some_and(|parent| self[parent].is_right_to_left());
        let is_inline = visual.ty().layout == LayoutKind::Inline;
        if visual.is_right_to_left() == parent_is_mirrored || is_inline {
            Affine::IDENTITY
        } else {
            Affine::new([-1.0, 0.0, 0.0, 1.0, visual.size().width, 0.0])
        }
    }

    fn placement(&self, id: VisualId, render_transform: Affine) -> Affine {
        let visual = &self[id];
        let laid_out = visual.layout_transform().map_or(Affine::IDENTITY, |transform| {
            let ink = visual.size().min(Limits::of(visual, visual.rounding()).max);
            transform.then_translate(-transform.transform_rect_bbox(ink.to_rect()).origin().to_vec2())
        });
        let Layout { scale, offset, .. } = self.layouts.each[id];
        Affine::scale_non_uniform(scale.x, scale.y)
            * Affine::translate(offset)
            * render_transform
            * laid_out
            * self.mirror(visual)
    }

    fn has_no_box(&self, visual: &Visual) -> bool {
        self.platform().layout.unsized_shapes_have_no_box
            && visual.ty().layout == LayoutKind::Shape
            && visual.length(p::Width).or(visual.length(p::Height)).is_none()
            && visual.parent.is_some_and(|parent| self[parent].ty().layout == LayoutKind::Canvas)
    }

    pub fn parent_from(&self, id: VisualId) -> Affine {
        let visual = &self[id];
        let transform = visual.setting(p::RenderTransform).map_or(Affine::IDENTITY, |setting| {
            let share = visual.point(p::RenderTransformOrigin);
            let size = if self.has_no_box(visual) { Size::ZERO } else { visual.size() };
            let origin = Vec2::new(share.x * size.width, share.y * size.height);
            Affine::translate(origin) * transform_matrix(&setting.value) * Affine::translate(-origin)
        });
        self.placement(id, transform)
    }

    pub fn layout_parent_from(&self, id: VisualId) -> Affine {
        self.placement(id, Affine::IDENTITY)
    }

    /// The rectangles that layout cuts a visual to, each with the transform to the visual's own coordinates.
    pub fn layout_clips(&self, id: VisualId) -> Vec<(Rect, Affine)> {
        let visual = &self[id];
        let (clips_to_bounds, size) =
            (visual.setting(p::ClipToBounds).is_some_and(|setting| setting.value.is_true()), visual.size());
        match visual.ty().layout {
            LayoutKind::ScrollContent => return vec![(size.to_rect(), Affine::IDENTITY)],
            LayoutKind::Canvas => return Vec::from_iter(clips_to_bounds.then_some((size.to_rect(), Affine::IDENTITY))),
            // The other pages stand beside the first.
            _ if matches!(self.detail(id), Detail::Flow(flow) if flow.page_count > Some(1)) => {
                return vec![(size.to_rect(), Affine::IDENTITY)];
            }
            _ if !clips_to_bounds && !self.layouts.each[id].is_clipped => return Vec::new(),
            _ => {}
        }
        let round = visual.rounding();
        let (most, transform) = (Limits::of(visual, round).max, visual.layout_transform().unwrap_or_default());
        let side = |most: f64, own: f64| if most.is_finite() { most } else { own };
        let own = Size::new(side(most.width, size.width), side(most.height, size.height));
        let ink = transform.transform_rect_bbox(size.min(most).to_rect());
        let room = Thickness::shrink(visual.thickness(p::Margin), self.layouts.each[id].slot.size());
        let mut clips = Vec::new();
        if clips_to_bounds || less(own.width, size.width) || less(own.height, size.height) {
            clips.push((own.to_rect(), self.mirror(visual)));
        }
        if (clips_to_bounds || less(room.width, ink.width()) || less(room.height, ink.height()))
            && transform.determinant() != 0.0
        {
            let slot = Rect::from_origin_size(ink.origin() - visual.alignment_offset(room, ink.size()), room);
            clips.push((
                Rect::from_origin_size((round(slot.x0), round(slot.y0)), (round(slot.width()), round(slot.height()))),
                self.mirror(visual) * transform.inverse(),
            ));
        }
        clips
    }
}
