//! Canvas, StackPanel, WrapPanel, DockPanel, UniformGrid and their relatives.

use kurbo::{Point, Rect, Size};

use super::Layouter;
use super::{UNBOUNDED, less};
use crate::choices::{Dock, Orientation};
use crate::{LayoutKind, Properties, Visual, VisualId, p};

/// How children follow each other. Sizes within it are turned so that width lies along the line.
pub(crate) struct Lines {
    pub is_vertical: bool,
    pub wraps: bool,
    /// Zero for no limit.
    pub per_line: usize,
    pub item_length: Option<f64>,
    pub item_breadth: Option<f64>,
    pub gap: f64,
    pub line_gap: f64,
    /// Whether a line that wraps must end between two children.
    pub breaks_between: fn(&Visual, &Visual) -> bool,
}

struct Line {
    children: std::ops::Range<usize>,
    size: Size,
}

impl Lines {
    pub fn single(way: Orientation) -> Self {
        Self {
            is_vertical: way == Orientation::Vertical,
            wraps: false,
            per_line: 0,
            item_length: None,
            item_breadth: None,
            gap: 0.0,
            line_gap: 0.0,
            breaks_between: |_, _| false,
        }
    }

    pub fn wrapping(way: Orientation) -> Self {
        Self { wraps: true, ..Self::single(way) }
    }

    pub(super) fn of_panel(panel: &Visual) -> Self {
        let way =
            if panel.ty().declares(p::Orientation) { panel.choice(p::Orientation) } else { Orientation::Horizontal };
        let gap = panel.number(p::Spacing) + panel.number(p::ItemSpacing);
        if panel.layout_kind() == LayoutKind::Stack {
            return Self { gap, ..Self::single(way) };
        }
        let (width, height) = (panel.length(p::ItemWidth), panel.length(p::ItemHeight));
        let (item_length, item_breadth) = if way == Orientation::Vertical { (height, width) } else { (width, height) };
        let (per_line, line_gap) = (panel.count(p::MaximumRowsOrColumns), panel.number(p::LineSpacing));
        Self { per_line, item_length, item_breadth, gap, line_gap, ..Self::wrapping(way) }
    }

    fn turn(&self, size: Size) -> Size {
        if self.is_vertical { Size::new(size.height, size.width) } else { size }
    }

    fn cell(&self, desired: Size) -> Size {
        let desired = self.turn(desired);
        Size::new(self.item_length.unwrap_or(desired.width), self.item_breadth.unwrap_or(desired.height))
    }
}

impl Layouter<'_> {
    pub fn measure_overlay(&mut self, children: &[VisualId], available: Size) -> Size {
        children.iter().fold(Size::ZERO, |most, &child| most.max(self.measure(child, available)))
    }

    pub fn arrange_overlay(&mut self, id: VisualId, inner: Rect) {
        self[id].children.clone().into_iter().for_each(|child| self.arrange(child, inner));
    }

    pub(super) fn measure_canvas(&mut self, children: &[VisualId]) -> Size {
        self.measure_overlay(children, UNBOUNDED);
        Size::ZERO
    }

    pub(super) fn arrange_canvas(&mut self, id: VisualId, children: &[VisualId], inner: Rect) {
        let is_resized = self[id].size() != inner.size();
        for &child in children {
            // Where a child lies depends only on itself and on the size of the canvas.
            if !is_resized && !self.layouts.each[child].needs_arrange {
                continue;
            }
            let (visual, size) = (&self[child], self.desired(child));
            let set = |prop| {
                visual.setting(prop).and_then(|setting| setting.value.as_number()).filter(|offset| offset.is_finite())
            };
            let along = |near, far, room: f64| set(near).or_else(|| set(far).map(|far| room - far)).unwrap_or(0.0);
            let x = along(p::CanvasLeft, p::CanvasRight, inner.width() - size.width);
            let y = along(p::CanvasTop, p::CanvasBottom, inner.height() - size.height);
            self.arrange(child, Rect::from_origin_size((x, y), size));
        }
    }

    fn break_lines(&self, lines: &Lines, children: &[VisualId], room: f64) -> Vec<Line> {
        let mut broken = vec![Line { children: 0..0, size: Size::ZERO }];
        let mut shown = 0;
        for (index, &child) in children.iter().enumerate() {
            let (cell, last) = (lines.cell(self.desired(child)), broken.len() - 1);
            let gap = if shown > 0 && lines.gap != 0.0 && !self[child].is_collapsed() { lines.gap } else { 0.0 };
            let line = &mut broken[last];
            let must_break =
                lines.wraps && index > 0 && (lines.breaks_between)(&self[children[index - 1]], &self[child]);
            let is_full =
                less(room, line.size.width + gap + cell.width) || line.children.len() == lines.per_line || must_break;
            if lines.wraps && is_full && !line.children.is_empty() {
                broken.push(Line { children: index..index + 1, size: cell });
            } else {
                (line.children.end, line.size) =
                    (index + 1, Size::new(line.size.width + gap + cell.width, line.size.height.max(cell.height)));
            }
            shown += usize::from(lines.gap != 0.0 && !self[child].is_collapsed());
        }
        broken
    }

    pub fn measure_lines(&mut self, id: VisualId, lines: &Lines, available: Size) -> Size {
        let children = &self[id].children.clone();
        let room = lines.turn(available);
        let length = if lines.wraps { lines.item_length.unwrap_or(room.width) } else { f64::INFINITY };
        let each = lines.turn(Size::new(length, lines.item_breadth.unwrap_or(room.height)));
        self.measure_overlay(children, each);
        let broken = self.break_lines(lines, children, room.width);
        let breadth = broken.iter().map(|line| line.size.height + lines.line_gap).sum::<f64>() - lines.line_gap;
        lines.turn(Size::new(broken.iter().map(|line| line.size.width).fold(0.0, f64::max), breadth))
    }

    pub fn arrange_lines(&mut self, id: VisualId, lines: &Lines, inner: Rect) {
        let children = &self[id].children.clone();
        let (room, mut across) = (lines.turn(inner.size()), 0.0);
        for line in self.break_lines(lines, children, room.width) {
            let mut along = 0.0;
            for &child in &children[line.children] {
                let cell = lines.cell(self.desired(child));
                let breadth = if lines.wraps { line.size.height } else { room.height.max(cell.height) };
                let origin = inner.origin() + lines.turn(Size::new(along, across)).to_vec2();
                self.arrange(child, Rect::from_origin_size(origin, lines.turn(Size::new(cell.width, breadth))));
                along += cell.width + if lines.gap == 0.0 || self[child].is_collapsed() { 0.0 } else { lines.gap };
            }
            across += line.size.height + lines.line_gap;
        }
    }

    pub(super) fn measure_dock(&mut self, children: &[VisualId], available: Size) -> Size {
        let (mut taken, mut needed) = (Size::ZERO, Size::ZERO);
        for &child in children {
            let size = self.measure(child, (available - taken).max(Size::ZERO));
            if matches!(self[child].choice(p::DockPanelDock), Dock::Left | Dock::Right) {
                needed.height = needed.height.max(taken.height + size.height);
                taken.width += size.width;
            } else {
                needed.width = needed.width.max(taken.width + size.width);
                taken.height += size.height;
            }
        }
        needed.max(taken)
    }

    pub(super) fn arrange_dock(&mut self, id: VisualId, children: &[VisualId], inner: Rect) {
        let docked = children.len().saturating_sub(usize::from(self[id].flag(p::LastChildFill)));
        let mut taken = crate::Thickness::default();
        for (index, &child) in children.iter().enumerate() {
            let (size, free) = (self.desired(child), taken.deflate(inner));
            let slot = match self[child].choice(p::DockPanelDock) {
                _ if index >= docked => free,
                Dock::Left => {
                    taken.left += size.width;
                    free.with_size((size.width, free.height()))
                }
                Dock::Top => {
                    taken.top += size.height;
                    free.with_size((free.width(), size.height))
                }
                Dock::Right => {
                    taken.right += size.width;
                    Rect::from_origin_size(((inner.x1 - taken.right).max(0.0), free.y0), (size.width, free.height()))
                }
                Dock::Bottom => {
                    taken.bottom += size.height;
                    Rect::from_origin_size((free.x0, (inner.y1 - taken.bottom).max(0.0)), (free.width(), size.height))
                }
            };
            self.arrange(child, slot);
        }
    }

    /// Columns, rows, and the empty cells at the start.
    fn uniform_shape(&self, id: VisualId, children: &[VisualId]) -> [usize; 3] {
        let (columns, rows) = (self[id].count(p::Columns), self[id].count(p::Rows));
        let first = Some(self[id].count(p::FirstColumn)).filter(|&first| first < columns).unwrap_or(0);
        let shown = children.iter().filter(|&&child| !self[child].is_collapsed()).count().max(1);
        match (columns, rows) {
            (0, 0) => [(shown as f64).sqrt().ceil() as usize, (shown as f64).sqrt().ceil() as usize, first],
            (0, _) => [shown.div_ceil(rows), rows, first],
            (_, 0) => [columns, shown.saturating_add(first).div_ceil(columns), first],
            _ => [columns, rows, first],
        }
    }

    pub(super) fn measure_uniform(&mut self, id: VisualId, children: &[VisualId], available: Size) -> Size {
        let [columns, rows, _] = self.uniform_shape(id, children).map(|count| count as f64);
        let cell = self.measure_overlay(children, Size::new(available.width / columns, available.height / rows));
        Size::new(cell.width * columns, cell.height * rows)
    }

    pub(super) fn arrange_uniform(&mut self, id: VisualId, children: &[VisualId], inner: Rect) {
        let [columns, rows, first] = self.uniform_shape(id, children).map(|count| count as f64);
        let cell = Size::new(inner.width() / columns, inner.height() / rows);
        let mut corner = Point::new(first * cell.width, 0.0);
        for &child in children {
            self.arrange(child, Rect::from_origin_size(corner, cell));
            if !self[child].is_collapsed() {
                corner.x += cell.width;
                // WPF ends a row within a pixel of the edge, whatever the count of columns.
                if corner.x >= inner.width() - 1.0 {
                    corner = Point::new(0.0, corner.y + cell.height);
                }
            }
        }
    }
}
