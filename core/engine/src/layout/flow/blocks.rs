//! How each kind of block goes into a flow.

use kurbo::{Rect, Size, Vec2};

use super::track::{Lines, Sides};
use super::{Flow, Placement, Placing, line_height};
use crate::choices::WrapDirection;
use crate::layout::{Chrome, Layouter};
use crate::{LayoutKind, Properties, VisualId, deeper, p};

impl Layouter<'_> {
    pub(super) fn flow_block(&mut self, id: VisualId, around: Sides, flow: &mut Flow) {
        let block = &self[id];
        let name = block.ty().platform().name;
        if !matches!(name, "Section" | "List" | "ListItem" | "Paragraph" | "Table" | "BlockUIContainer") {
            // The margins of an element are its own, and do not collapse.
            let size = self.measure(id, Size::new(flow.track.columns.width, f64::INFINITY));
            let rect = flow.track.take_whole(around, size.height);
            flow.widest = flow.widest.max(size.width);
            return flow.detail.placements.push(Placement { id, rect, placing: Placing::Arranged, inset: Some(0.0) });
        }
        if block.flag(p::BreakPageBefore) {
            flow.track.break_to(flow.track.columns.per_page);
        } else if block.flag(p::BreakColumnBefore) {
            flow.track.break_to(1);
        }
        let margin = self.block_margin(id);
        let sides = around.plus(margin);
        flow.track.add_margin(margin.top);
        flow.track.clear(block.get(p::ClearFloaters).as_choice().unwrap_or(WrapDirection::None));
        match name {
            "BlockUIContainer" => self.flow_whole(id, sides, flow),
            "Table" if flow.track.columns.are_paged() => self.flow_table(id, sides, flow),
            "Table" => self.flow_whole(id, sides, flow),
            // Measured by itself, a paragraph keeps its lines from one change to the next.
            "Paragraph" if flow.track.is_open() && self.anchors(id).is_empty() => self.flow_whole(id, sides, flow),
            _ => deeper(|| self.flow_breakable(id, sides, flow)),
        }
        flow.track.add_margin(margin.bottom);
    }

    /// The size of a block without its margins, in a box of this width.
    pub(super) fn measure_box(&mut self, id: VisualId, width: f64) -> Size {
        let margin = self[id].thickness(p::Margin);
        margin.shrink(self.measure(id, Size::new(width.max(0.0) + margin.size().width, f64::INFINITY)))
    }

    /// Has a block arranged so that its box is `rect`.
    pub(super) fn arranged_at(&self, id: VisualId, rect: Rect, sides: Option<Sides>) -> Placement {
        let margin = self[id].thickness(p::Margin);
        let inset = sides.map(|sides| sides.sum() - margin.size().width);
        Placement { id, rect: margin.inflate(rect), placing: Placing::Arranged, inset }
    }

    fn flow_whole(&mut self, id: VisualId, sides: Sides, flow: &mut Flow) {
        let size = self.measure_box(id, flow.track.columns.width - sides.sum());
        let rect = flow.track.take_whole(sides, size.height);
        flow.widest = flow.widest.max(size.width + sides.sum());
        flow.detail.placements.push(self.arranged_at(id, rect, Some(sides)));
    }

    /// A table breaks between its rows.
    fn flow_table(&mut self, id: VisualId, sides: Sides, flow: &mut Flow) {
        let size = self.measure_box(id, flow.track.columns.width - sides.sum());
        let (mark, insets) = (flow.track.mark(), Chrome::of(self, id).insets());
        let mut rows = Vec::new();
        flow.track.take_rim(sides, insets.top);
        for (row, own) in self.row_rects(id) {
            let band = flow.track.take_whole(sides, own.height());
            rows.push((row, own.with_origin(band.origin())));
        }
        flow.track.take_rim(sides, insets.bottom);
        let first = first_box(id, flow.track.boxes_since(mark, sides), flow.detail.continuations.len(), flow);
        flow.detail.placements.push(self.arranged_at(id, first.with_size((first.width(), size.height)), None));
        // A row's group stands inside the table's rim.
        let origin = first.origin().to_vec2() + Vec2::new(0.0, insets.top);
        for (id, rect) in rows.into_iter().map(|(row, rect)| (row, rect - origin)).chain([(id, first)]) {
            flow.detail.placements.push(Placement { id, rect, placing: Placing::Placed, inset: None });
        }
    }

    /// Whether a column would end inside a paragraph that is kept together, or just after one kept with the next.
    fn breaks_where_it_may_not(&mut self, id: VisualId, sides: Sides, flow: &Flow) -> bool {
        let (is_whole, leads) = (self[id].flag(p::KeepTogether), self[id].flag(p::KeepWithNext));
        if !is_whole && !leads {
            return false;
        }
        let mut trial = flow.track.clone();
        let mut lines = Lines::new(&mut trial, sides);
        self.flow_text(id, flow.track.columns.width - sides.sum(), &mut lines);
        let first = lines.bands.first().map_or(0, |band| band.column);
        if trial.column() != first {
            return is_whole && first == flow.track.column();
        }
        let siblings = self[id].parent.map_or(&[][..], |parent| &self[parent].children);
        let Some(&next) = siblings.iter().skip_while(|&&block| block != id).nth(1) else { return false };
        trial.add_margin(self.block_margin(id).bottom.max(self.block_margin(next).top));
        leads && first == flow.track.column() && trial.find(sides, 0.0, line_height(&self[next])).column != first
    }

    /// A paragraph, or a block of blocks.
    fn flow_breakable(&mut self, id: VisualId, sides: Sides, flow: &mut Flow) {
        let insets = Chrome::of(self, id).insets();
        let (inside, is_paragraph) = (sides.plus(insets), self[id].ty().layout == LayoutKind::Text);
        if is_paragraph && self.breaks_where_it_may_not(id, inside, flow) {
            flow.track.break_to(1);
        }
        let (mark, placed, continued) =
            (flow.track.mark(), flow.detail.placements.len(), flow.detail.continuations.len());
        flow.track.take_rim(sides, insets.top);
        if is_paragraph {
            self.flow_anchored(id, inside, flow);
            let width = flow.track.columns.width - inside.sum();
            self.flow_text(id, width, &mut Lines::new(&mut flow.track, inside));
            flow.widest = flow.widest.max(flow.track.columns.width);
        } else {
            for child in self[id].children.clone() {
                self.flow_block(child, inside, flow);
            }
        }
        flow.track.take_rim(sides, insets.bottom);

        let rect = first_box(id, flow.track.boxes_since(mark, sides), continued, flow);
        for inner in &mut flow.detail.placements[placed..] {
            // An inline has no box, so a floater in one is also placed from its paragraph.
            let mut parents = self.self_and_parents(inner.id).skip(1);
            if parents.find(|&parent| self[parent].ty().layout != LayoutKind::Inline) == Some(id) {
                inner.rect = inner.rect - rect.origin().to_vec2();
            }
        }
        if is_paragraph {
            self.anchor_lines(id, insets.deflate(rect));
        }
        flow.detail.placements.push(Placement { id, rect, placing: Placing::Placed, inset: Some(sides.sum()) });
        // It was offered no room of its own, so no later offer can match.
        let layout = &mut self.layouts.each[id];
        (layout.needs_measure, layout.available) = (false, Size::new(f64::NAN, f64::NAN));
    }
}

/// A block's own box is its first. The others are painted by the flow, from this index of its list.
fn first_box(id: VisualId, boxes: Vec<Rect>, index: usize, flow: &mut Flow) -> Rect {
    flow.detail.continuations.splice(index..index, boxes[1..].iter().map(|&rect| (id, rect)));
    boxes[0]
}
