//! Flow content: blocks that run down columns and on to further pages, around figures and floaters.
//!
//! A document, a table's cell and a figure are each a flow. A flow lays out every section, list and paragraph inside
//! it, because where one of those breaks depends on all that came before.

mod anchored;
mod blocks;
mod columns;
mod margins;
mod page;
mod table;
mod track;

use kurbo::{Rect, Size, Vec2};

use super::{Chrome, Detail, Layouter};
use crate::{Properties, VisualId, p};
pub(super) use anchored::is_anchored;
use columns::Columns;
pub(crate) use margins::line_height;
use track::{Band, Sides, Track};

/// The width of a document or a table that has no limit to it.
const OPEN_WIDTH: f64 = 500.0;

#[derive(Clone, Copy)]
enum Placing {
    /// It is arranged in the rectangle, which includes its margins.
    Arranged,
    /// The flow has laid out what is in it.
    Placed,
}

#[derive(Clone, Copy)]
struct Placement {
    id: VisualId,
    /// In its parent's coordinates, once its parent is laid out.
    rect: Rect,
    placing: Placing,
    /// How much narrower than the flow it is, if its width follows the flow's.
    inset: Option<f64>,
}

#[derive(Clone, Default)]
pub(crate) struct FlowDetail {
    placements: Vec<Placement>,
    /// Whether the blocks take the width that the flow is arranged at.
    stretches: bool,
    /// The boxes of blocks that go on in another column, outer blocks first.
    pub continuations: Vec<(VisualId, Rect)>,
    /// The lines between columns.
    pub rules: Vec<Rect>,
    /// `None` unless it is cut into pages.
    pub page_count: Option<usize>,
}

/// A flow while it is being laid out. Its coordinates start inside its padding.
struct Flow {
    track: Track,
    detail: FlowDetail,
    widest: f64,
    /// The figures that stand at a place on the page, which text before them must also avoid.
    pinned: Vec<(VisualId, Band)>,
}

impl Layouter<'_> {
    pub(super) fn measure_flow(&mut self, id: VisualId, available: Size) -> Size {
        let insets = Chrome::of(self, id).insets();
        let (is_document, is_paged) = (self[id].ty().is("FlowDocument"), self.is_paged(id));
        let width = if is_document && !is_paged {
            let page = page::side(&self[id], page::WIDTH, available.width + insets.size().width);
            (if page.is_finite() { page } else { OPEN_WIDTH } - insets.size().width).max(0.0)
        } else {
            available.width
        };
        let columns =
            if is_paged { Columns::of_page(&self[id], available, insets) } else { Columns::bottomless(width) };
        // A table's cell keeps the margins at its ends.
        let trims_margins = is_document || is_anchored(&self[id]);

        let mut flow = self.run_flow(id, Track::new(columns, trims_margins), Vec::new());
        if !flow.pinned.is_empty() {
            flow = self.run_flow(id, Track::new(columns, trims_margins), flow.pinned);
        }
        let Flow { track, mut detail, widest, .. } = flow;
        let is_in_box = self[id].owner.is_some_and(|owner| self[owner].ty().is("RichTextBox"));
        let size = if is_paged {
            detail.page_count = Some(track.column() / columns.per_page + 1);
            detail.rules = columns.rules(track.column(), self[id].number(p::ColumnRuleWidth), track.first_page_depth());
            available
        } else {
            Size::new(if is_document && !is_in_box { width } else { widest }, track.height())
        };
        detail.stretches = !is_document || is_in_box && width == available.width;
        self.keep(id, Detail::Flow(Box::new(detail)));
        size
    }

    fn run_flow(&mut self, id: VisualId, track: Track, pinned: Vec<(VisualId, Band)>) -> Flow {
        let mut flow = Flow { track, detail: FlowDetail::default(), widest: 0.0, pinned };
        for &(figure, band) in &flow.pinned {
            flow.track.avoid(band, self[figure].choice(p::WrapDirection));
        }
        for block in self[id].children.clone() {
            self.flow_block(block, Sides::default(), &mut flow);
        }
        flow
    }

    pub(super) fn arrange_flow(&mut self, id: VisualId, inner: Rect) {
        let Detail::Flow(detail) = &self.layouts.each[id].detail else { return };
        let stretches = detail.stretches;
        for Placement { id: block, mut rect, placing, inset } in detail.placements.clone() {
            let Some(visual) = self.get(block) else { continue };
            if stretches && let Some(inset) = inset {
                rect.x1 = rect.x0 + (inner.width() - inset).max(0.0);
            }
            let rect = rect + if visual.parent == Some(id) { inner.origin().to_vec2() } else { Vec2::ZERO };
            match placing {
                Placing::Arranged => self.arrange(block, rect),
                Placing::Placed => {
                    self.place(block, rect);
                    self.place_inlines(block, Chrome::of(self, block).insets().deflate(rect.size().to_rect()));
                }
            }
        }
    }
}
