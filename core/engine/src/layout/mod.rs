//! The stage that measures and arranges. It gives the visuals their sizes, and tells painting which of them changed.
//! `contract.rs` holds what every element keeps to; the other files hold each kind's own rule.

mod alignment;
mod chrome;
mod contract;
mod decorators;
mod flow;
mod grid;
mod grid_axis;
mod laid_out;
mod leaves;
mod limits;
mod markers;
mod panels;
mod relative;

mod shapes;
mod shared;
mod spans;
mod stars;
mod text;

use std::ops::Deref;

use kurbo::{Rect, Size, Vec2};

use crate::visuals::{Outdated, PerVisual};
use crate::{Prop, Value, VisualId, Visuals, p};
pub(crate) use chrome::{Chrome, STAND_IN_LABEL_HEIGHT};
pub(crate) use flow::{FlowDetail, line_height};
pub use grid::{GridTrack, GridTracks};
pub(crate) use laid_out::LaidOut;
pub(crate) use limits::less;
pub(crate) use markers::marker;
pub(crate) use panels::Lines;
use shapes::ShapeDetail;
use shared::SharedSizes;
pub(crate) use text::{TextDetail, text_style};

const UNBOUNDED: Size = Size::new(f64::INFINITY, f64::INFINITY);

/// What a kind of element keeps between measuring, arranging and painting.
#[derive(Default)]
pub(crate) enum Detail {
    #[default]
    None,
    Flow(Box<FlowDetail>),
    Grid(Box<grid::GridDetail>),
    Text(Box<TextDetail>),
    Shape(Box<ShapeDetail>),
    /// The widths of cells, or the positions of children.
    Rects(Vec<Rect>),
    /// The refresh in which a control last sized its parts.
    SizedIn(u64),
}

struct Layout {
    needs_measure: bool,
    needs_arrange: bool,
    /// Cut to its slot or to its maximum size.
    is_clipped: bool,
    available: Size,
    desired: Size,
    /// Without margins, before it is cut down to its limits or transformed.
    natural: Size,
    /// Without margins, transformed, and not cut down: what it is arranged at unless it stretches.
    wanted: Size,
    slot: Rect,
    offset: Vec2,
    /// Imposed by a Viewbox.
    scale: Vec2,
    detail: Detail,
    /// Its width is a share of its control's, so the control must not take its own from it.
    asks_no_width: bool,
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
            wanted: Size::ZERO,
            slot: Rect::ZERO,
            offset: Vec2::ZERO,
            scale: Vec2::new(1.0, 1.0),
            detail: Detail::None,
            asks_no_width: false,
        }
    }
}

#[derive(Default)]
pub(crate) struct Layouts {
    each: PerVisual<Layout>,
    shared_sizes: SharedSizes,
    /// Those that need one more round. While they are being arranged they cannot be marked.
    again: Vec<VisualId>,
    /// Those that must be painted again, or are gone.
    changed: Vec<VisualId>,
    refreshes: u64,
}

impl Layouts {
    pub fn over<'a>(&'a self, visuals: &'a Visuals) -> LaidOut<'a> {
        LaidOut { visuals, layouts: self }
    }

    /// One round. It may leave values to settle and visuals to measure again.
    pub fn update(&mut self, visuals: &mut Visuals) {
        Layouter { visuals, layouts: self }.lay_out();
    }

    pub fn is_measured(&self, id: VisualId) -> bool {
        !self.each[id].needs_measure
    }

    /// Ends a refresh, and returns the visuals that it changed.
    pub fn finish(&mut self) -> Vec<VisualId> {
        self.refreshes += 1;
        std::mem::take(&mut self.changed)
    }

    fn follow(&mut self, visuals: &mut Visuals) {
        for (id, outdated) in visuals.take_changes() {
            if outdated == Outdated::Everything {
                self.each.remove(id);
                self.changed.push(id);
            } else if outdated == Outdated::Layout || self.each[id].needs_measure {
                self.invalidate(id, visuals);
            } else if outdated == Outdated::Picture {
                self.changed.push(id);
            }
        }
    }

    fn invalidate(&mut self, id: VisualId, visuals: &Visuals) {
        self.changed.push(id);
        for outer in visuals.self_and_parents(id) {
            if visuals.get(outer).is_none() || outer != id && self.each[outer].needs_measure {
                break;
            }
            self.each[outer].needs_measure = true;
        }
    }
}

/// A round of layout. It reads the visuals, and changes them only by their sizes and by [`Self::force`].
pub(crate) struct Layouter<'a> {
    visuals: &'a mut Visuals,
    layouts: &'a mut Layouts,
}

impl Deref for Layouter<'_> {
    type Target = Visuals;

    fn deref(&self) -> &Visuals {
        self.visuals
    }
}

impl Layouter<'_> {
    pub fn laid_out(&self) -> LaidOut<'_> {
        self.layouts.over(self.visuals)
    }

    /// The room that it asked for, margins included.
    pub fn desired(&self, id: VisualId) -> Size {
        self.layouts.each[id].desired
    }

    /// Imposes a value, or lifts it again. It shows in the next round, or after [`Self::settle`].
    pub fn force(&mut self, id: VisualId, prop: Prop, value: Option<Value>) {
        self.visuals.force(id, prop, value);
    }

    /// Gives a part a width that does not count towards that of its control.
    pub fn impose_width(&mut self, id: VisualId, width: f64) {
        self.layouts.each[id].asks_no_width = true;
        self.force(id, p::Width, Some(Value::Number(width)));
    }

    /// The room that it was last measured in.
    pub fn available(&self, id: VisualId) -> Size {
        self.layouts.each[id].available
    }

    pub fn keep(&mut self, id: VisualId, detail: Detail) {
        self.layouts.each[id].detail = detail;
    }

    /// It is the same for all the rounds that follow one change.
    pub fn refresh_number(&self) -> u64 {
        self.layouts.refreshes
    }

    pub fn lay_out_again(&mut self, id: VisualId) {
        self.layouts.again.push(id);
    }

    pub fn settle(&mut self) {
        self.visuals.settle();
        self.layouts.follow(self.visuals);
    }

    fn invalidate(&mut self, id: VisualId) {
        self.layouts.invalidate(id, self.visuals);
    }
}
