//! Measure and arrange. This file holds the contract that every element keeps; the others hold each kind's own rule.

mod chrome;
mod decorators;
mod flow;
mod grid;
mod grid_axis;
mod leaves;
mod limits;
mod panels;
mod relative;
mod scrolling;
mod shared;
mod text;

use kurbo::{Affine, Point, Rect, Size, Vec2};

use crate::paint::transform_matrix;
use crate::{LayoutKind, Properties, Scene, Thickness, Visual, VisualId, deeper, p};
pub(crate) use chrome::{Chrome, STAND_IN_LABEL_HEIGHT};
pub use grid::{GridTrack, GridTracks};
pub(crate) use leaves::{ShapeDetail, stretch_scale};
use limits::{Limits, largest_inside, less};
pub(crate) use shared::SharedSizes;
pub(crate) use text::{TextDetail, text_style};

const UNBOUNDED: Size = Size::new(f64::INFINITY, f64::INFINITY);

/// No element is larger than this, so that sums of sizes stay finite.
const MAX_LENGTH: f64 = 1e9;

/// What a kind of element keeps between measuring, arranging and painting.
#[derive(Default)]
pub(crate) enum Detail {
    #[default]
    None,
    Grid(Box<grid::GridDetail>),
    Text(Box<TextDetail>),
    Shape(Box<ShapeDetail>),
    /// The widths of cells, or the positions of children.
    Rects(Vec<Rect>),
}

pub(crate) struct Layout {
    pub needs_measure: bool,
    needs_arrange: bool,
    /// Cut to its slot or to its maximum size.
    is_clipped: bool,
    available: Size,
    pub desired: Size,
    /// Without margins, before it is cut down to its limits or transformed.
    natural: Size,
    pub slot: Rect,
    pub size: Size,
    offset: Vec2,
    /// Holds all of it that can be hit, in its parent's coordinates. Painting keeps it.
    pub extent: Rect,
    pub z_index: i32,
    /// Imposed by a Viewbox.
    scale: Vec2,
    pub detail: Detail,
    /// Of the part before a thumb: the scene's revision when it was last sized.
    sized_in: Option<u64>,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            needs_measure: true,
            needs_arrange: true,
            is_clipped: false,
            available: Size::ZERO,
            desired: Size::ZERO,
            natural: Size::ZERO,
            slot: Rect::ZERO,
            size: Size::ZERO,
            offset: Vec2::ZERO,
            extent: Rect::ZERO,
            z_index: 0,
            scale: Vec2::new(1.0, 1.0),
            detail: Detail::None,
            sized_in: None,
        }
    }
}

fn sane(size: Size) -> Size {
    let side = |length: f64| if length.is_nan() { 0.0 } else { length.clamp(0.0, MAX_LENGTH) };
    Size::new(side(size.width), side(size.height))
}

fn transformed(size: Size, transform: Option<Affine>) -> Size {
    transform.map_or(size, |transform| transform.transform_rect_bbox(size.to_rect()).size())
}

impl Visual {
    fn layout_transform(&self) -> Option<Affine> {
        let transform = transform_matrix(&self.setting(p::LayoutTransform)?.value);
        (transform != Affine::IDENTITY && transform.is_finite()).then_some(transform)
    }

    /// Rounds to whole pixels if the element uses layout rounding.
    fn rounding(&self) -> fn(f64) -> f64 {
        if self.flag(p::UseLayoutRounding) { f64::round_ties_even } else { std::convert::identity }
    }

    /// Where an element of size `ink` sits in `room`.
    fn alignment_offset(&self, room: Size, ink: Size) -> Vec2 {
        let along = |alignment: &str, room: f64, ink: f64| match alignment {
            "Stretch" if ink > room => 0.0,
            "Left" | "Top" => 0.0,
            "Right" | "Bottom" => room - ink,
            _ => (room - ink) / 2.0,
        };
        Vec2::new(
            along(self.word(p::HorizontalAlignment), room.width, ink.width),
            along(self.word(p::VerticalAlignment), room.height, ink.height),
        )
    }

    pub(crate) fn is_right_to_left(&self) -> bool {
        // A picture is not mirrored unless it says so itself.
        self.word(p::FlowDirection) == "RightToLeft"
            && (self.ty().layout != LayoutKind::Image || self.setting(p::FlowDirection).is_some())
    }
}

fn rounded(size: Size, round: fn(f64) -> f64) -> Size {
    Size::new(round(size.width), round(size.height))
}

impl Scene {
    pub(crate) fn invalidate_layout(&mut self, id: VisualId) {
        self.invalidate_picture(id);
        let mut next = Some(id);
        while let Some(visual) = next
            .and_then(|id| self.visuals.get_mut(id))
            .filter(|visual| next == Some(id) || !visual.layout.needs_measure)
        {
            visual.layout.needs_measure = true;
            next = visual.parent;
        }
    }

    pub(crate) fn lay_out(&mut self) {
        let root = self.root();
        let margin = self[root].thickness(p::Margin);
        self.lay_out_alone(root, Point::new(-margin.left, -margin.top));
        self.popups.retain(|&popup| self.visuals.get(popup).is_some());
        // A popup is placed against its anchor, which may be in another popup.
        let mut popups = self.popups.clone();
        popups.sort_by_cached_key(|&popup| self.self_and_parents(popup).count());
        self.popups.clone_from(&popups);
        for popup in popups {
            let size = self.measure(popup, UNBOUNDED);
            self.lay_out_alone(popup, self.popup_position(popup, size));
        }
        for shown in self.brush_visuals() {
            self.lay_out_alone(shown, Point::ZERO);
        }
        self.share_sizes();
        for id in std::mem::take(&mut self.laid_out_again) {
            self.invalidate_layout(id);
        }
    }

    fn lay_out_alone(&mut self, id: VisualId, origin: Point) {
        let desired = self.measure(id, UNBOUNDED);
        self.arrange(id, Rect::from_origin_size(origin, desired));
    }

    /// Returns the room that the element wants, margins included.
    fn measure(&mut self, id: VisualId, available: Size) -> Size {
        let Some(visual) = self.get(id) else { return Size::ZERO };
        if !visual.layout.needs_measure && visual.layout.available == available {
            return visual.layout.desired;
        }
        let (mut desired, mut natural) = (Size::ZERO, Size::ZERO);
        if !visual.is_collapsed() {
            let (round, transform) = (visual.rounding(), visual.layout_transform());
            let (margin, limits) = (rounded(visual.thickness(p::Margin).size(), round), Limits::of(visual, round));
            let inner = (available - margin).max(Size::ZERO);
            let inner =
                rounded(limits.clamp(transform.map_or(inner, |transform| largest_inside(transform, inner))), round);
            // A progress bar's indicator takes its width from the bar, which must not take it back.
            let is_indicator =
                visual.templated_parent().is_some_and(|host| self[host].ty().layout == LayoutKind::Progress)
                    && visual.source(p::Width) == crate::Source::Forced;
            natural = sane(deeper(|| self.measure_content(id, inner)).max(limits.min));
            desired = sane(rounded((transformed(natural.min(limits.max), transform) + margin).min(available), round));
            if is_indicator {
                desired.width = 0.0;
            }
        }
        let Some(visual) = self.visuals.get_mut(id) else { return desired };
        let layout = &mut visual.layout;
        (layout.needs_measure, layout.needs_arrange, layout.available, layout.desired, layout.natural) =
            (false, true, available, desired, natural);
        desired
    }

    fn arrange(&mut self, id: VisualId, slot: Rect) {
        let Some(visual) = self.get(id) else { return };
        if visual.layout.needs_measure {
            self.measure(id, slot.size());
        } else if !visual.layout.needs_arrange && visual.layout.slot == slot {
            return;
        }
        let Some(visual) = self.get(id) else { return };
        let round = visual.rounding();
        let slot = Rect::from_origin_size((round(slot.x0), round(slot.y0)), rounded(sane(slot.size()), round));
        if !visual.layout.needs_arrange && visual.layout.slot == slot {
            return;
        } else if visual.is_collapsed() || !slot.is_finite() {
            return self.place(id, Rect::from_origin_size(Point::ZERO, Size::ZERO));
        }
        let (margin, limits, transform) =
            (visual.thickness(p::Margin), Limits::of(visual, round), visual.layout_transform());
        let room = (slot.size() - rounded(margin.size(), round)).max(Size::ZERO);
        let (mut wanted, natural) = (transformed(visual.layout.natural, transform), visual.layout.natural);
        if transform.is_none() {
            wanted = rounded(wanted, round);
        }
        let mut is_clipped = less(room.width, wanted.width) || less(room.height, wanted.height);
        let side =
            |prop, room: f64, wanted: f64| if visual.word(prop) == "Stretch" { room.max(wanted) } else { wanted };
        let mut size = Size::new(
            side(p::HorizontalAlignment, room.width, wanted.width),
            side(p::VerticalAlignment, room.height, wanted.height),
        );
        if let Some(transform) = transform {
            let inside = largest_inside(transform, size);
            let is_short = less(inside.width, natural.width) || less(inside.height, natural.height);
            size = if is_short && inside.area() > 0.0 { natural } else { inside.max(natural) };
        }
        let most = limits.max.max(natural);
        is_clipped |= less(most.width, size.width) || less(most.height, size.height);
        let size = sane(rounded(size.min(most), round));

        let is_moved_only = !visual.layout.needs_arrange && visual.layout.slot.size() == slot.size();
        let size = if is_moved_only {
            visual.layout.size
        } else {
            sane(rounded(deeper(|| self.arrange_content(id, size)), round))
        };
        let ink = rounded(transformed(size.min(limits.max), transform), round);
        is_clipped |= less(limits.max.width, size.width)
            || less(limits.max.height, size.height)
            || less(room.width, ink.width)
            || less(room.height, ink.height);
        let offset = self[id].alignment_offset(room, ink) + Vec2::new(slot.x0 + margin.left, slot.y0 + margin.top);
        self.place(id, Rect::from_origin_size((round(offset.x), round(offset.y)), size));
        let layout = &mut self.visual_mut(id).layout;
        (layout.slot, layout.is_clipped, layout.size) = (slot, is_clipped, size);
    }

    /// Puts a visual exactly there, for those that their parent lays out wholly.
    fn place(&mut self, id: VisualId, rect: Rect) {
        let layout = &mut self.visual_mut(id).layout;
        let old = layout.size;
        (layout.slot, layout.size, layout.offset, layout.scale) =
            (rect, rect.size(), rect.origin().to_vec2(), Vec2::new(1.0, 1.0));
        (layout.needs_measure, layout.needs_arrange, layout.is_clipped) = (false, false, false);
        self.invalidate_picture(id);
        if (old - rect.size()).to_vec2().hypot2() > 1e-12 {
            self.wake_watchers(id, |prop| prop == p::ActualWidth || prop == p::ActualHeight);
        }
    }

    /// The rule that applies: a stand-in that a style gives a template is a control, and a control with none a stand-in.
    pub(crate) fn layout_kind(&self, id: VisualId) -> LayoutKind {
        let (visual, ty) = (&self[id], self[id].ty());
        match ty.layout {
            LayoutKind::StandIn if visual.appliers().last().is_some_and(|last| last.ty.is("ControlTemplate")) => {
                LayoutKind::Control
            }
            LayoutKind::Control if ty.is_custom && visual.children.is_empty() && visual.get(p::Template).is_null() => {
                LayoutKind::StandIn
            }
            LayoutKind::Decorator if ty.is_custom => LayoutKind::Border,
            LayoutKind::Overlay if ty.is_custom => LayoutKind::Wrap,
            kind => kind,
        }
    }

    fn measure_content(&mut self, id: VisualId, available: Size) -> Size {
        use LayoutKind::*;
        let (kind, children) = (self.layout_kind(id), self[id].children.clone());
        let insets = Chrome::of(self, id).insets();
        let inner = insets.shrink(available);
        let content = match kind {
            Leaf | Popup | Inline | TablePart | Ticks => Size::ZERO,
            Overlay | Decorator | Border | Control | Presenter | ItemsPresenter | Progress => {
                self.measure_overlay(&children, inner)
            }
            Canvas => self.measure_canvas(&children),
            Grid => self.measure_grid(id, &children, inner),
            Stack | Wrap | Tabs | Bands => self.measure_lines(id, &children, inner),
            Dock => self.measure_dock(&children, inner),
            Uniform => self.measure_uniform(id, &children, inner),
            Relative => self.measure_relative(&children, inner),
            Cells => self.measure_cells(id, &children, inner),
            Viewbox => self.measure_viewbox(id, inner),
            Bullet => self.measure_bullet(id, inner),
            StandIn => self.measure_stand_in(id, &children, inner),
            Shape => self.measure_shape(id, inner),
            Image | Icon | Frame => self.measure_picture(id, inner),
            Text | Glyphs => self.measure_text(id, inner),
            Blocks => self.measure_blocks(id, &children, inner),
            Table => self.measure_table(id, inner),
            Scroller => self.measure_scroller(id, inner),
            ScrollContent => self.measure_scroll_content(id, inner),
            Track => self.measure_track(id, inner),
        };
        content + insets.size()
    }

    /// Returns the size that the element takes.
    fn arrange_content(&mut self, id: VisualId, size: Size) -> Size {
        use LayoutKind::*;
        let (kind, children) = (self.layout_kind(id), self[id].children.clone());
        let inner = Chrome::of(self, id).insets().deflate(size.to_rect());
        match kind {
            Leaf | Popup | Inline | TablePart | Ticks | Frame | Icon => {}
            Overlay | Decorator | Border | Control | ItemsPresenter | Scroller => {
                children.iter().for_each(|&child| self.arrange(child, inner));
                if kind == Control && self[id].ty().declares(p::LargeChange) {
                    self.arrange_named_track(id);
                }
            }
            Presenter => self.arrange_presenter(id, inner),
            Progress => self.arrange_progress(id, inner),
            Canvas => self.arrange_canvas(id, &children, inner),
            Grid => self.arrange_grid(id, &children, inner),
            Stack | Wrap | Tabs | Bands => self.arrange_lines(id, &children, inner),
            Dock => self.arrange_dock(id, &children, inner),
            Uniform => self.arrange_uniform(id, &children, inner),
            Relative => self.arrange_relative(&children, inner),
            Cells => self.arrange_cells(id, &children, inner),
            Viewbox => return self.arrange_viewbox(id, size),
            Bullet => self.arrange_bullet(id, inner),
            StandIn => self.arrange_stand_in(&children, inner),
            Shape => return self.arrange_shape(id, size),
            Image => return self.measure_picture(id, size),
            Text | Glyphs => self.arrange_text(id, inner),
            Blocks => self.arrange_blocks(&children, inner),
            Table => self.arrange_table(id, inner),
            ScrollContent => self.arrange_scroll_content(id, inner),
            Track => self.arrange_track(id, inner),
        }
        size
    }

    fn desired(&self, id: VisualId) -> Size {
        self.get(id).map_or(Size::ZERO, |visual| visual.layout.desired)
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
        let Layout { scale, offset, .. } = visual.layout;
        Affine::scale_non_uniform(scale.x, scale.y)
            * Affine::translate(offset)
            * render_transform
            * laid_out
            * self.mirror(visual)
    }

    /// Silverlight gives a shape on a Canvas no box of its own unless it has a size.
    fn has_no_box(&self, visual: &Visual) -> bool {
        self.dialect() == crate::Dialect::Silverlight
            && visual.ty().layout == LayoutKind::Shape
            && visual.length(p::Width).or(visual.length(p::Height)).is_none()
            && visual.parent.is_some_and(|parent| self[parent].ty().layout == LayoutKind::Canvas)
    }

    /// From a visual's own coordinates to its parent's, with its RenderTransform.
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

    /// As [`Self::parent_from`], without the RenderTransform.
    pub fn layout_parent_from(&self, id: VisualId) -> Affine {
        self.placement(id, Affine::IDENTITY)
    }

    /// The rectangles that layout cuts a visual to, each with the transform to the visual's own coordinates.
    pub(crate) fn layout_clips(&self, id: VisualId) -> Vec<(Rect, Affine)> {
        let visual = &self[id];
        let (clips_to_bounds, size) =
            (visual.setting(p::ClipToBounds).is_some_and(|setting| setting.value.is_true()), visual.size());
        match visual.ty().layout {
            LayoutKind::ScrollContent => return vec![(size.to_rect(), Affine::IDENTITY)],
            LayoutKind::Canvas => return Vec::from_iter(clips_to_bounds.then_some((size.to_rect(), Affine::IDENTITY))),
            _ if !clips_to_bounds && !visual.layout.is_clipped => return Vec::new(),
            _ => {}
        }
        let round = visual.rounding();
        let (most, transform) = (Limits::of(visual, round).max, visual.layout_transform().unwrap_or_default());
        let side = |most: f64, own: f64| if most.is_finite() { most } else { own };
        let own = Size::new(side(most.width, size.width), side(most.height, size.height));
        let ink = transform.transform_rect_bbox(size.min(most).to_rect());
        let room = Thickness::shrink(visual.thickness(p::Margin), visual.layout.slot.size());
        let mut clips = Vec::new();
        if clips_to_bounds || less(own.width, size.width) || less(own.height, size.height) {
            clips.push((own.to_rect(), self.mirror(visual)));
        }
        if (clips_to_bounds || less(room.width, ink.width()) || less(room.height, ink.height()))
            && transform.determinant() != 0.0
        {
            let slot = Rect::from_origin_size(ink.origin() - visual.alignment_offset(room, ink.size()), room);
            clips.push((
                Rect::new(round(slot.x0), round(slot.y0), round(slot.x1), round(slot.y1)),
                self.mirror(visual) * transform.inverse(),
            ));
        }
        clips
    }
}
