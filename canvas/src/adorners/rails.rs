//! The rails along a Grid's top and left, with its rows and columns.

use egui::{Align2, CursorIcon, Rect, vec2};
use kurbo::Line;
use xamlet_editing::{Axis, Container, Frame};
use xamlet_engine::GridLength;
use xamlet_syntax::NodeId;
use xamlet_widgets::small_font;

use super::{Adorners, Grip};
use crate::picking;

/// From the Grid's edge to the near and the far side of a rail, in screen points.
const RAIL: [f64; 2] = [9.0, 19.0];

impl Adorners<'_> {
    pub(super) fn rails(&mut self) {
        let document = self.document;
        let Some(node) = document.selected_visual() else { return };
        let is_grid =
            |node: &NodeId| document.container(*node) == Some(Container::Grid) && picking::is_workable(document, *node);
        let Some(grid) =
            [Some(node), document.placer(node).map(|(parent, _)| parent)].into_iter().flatten().find(is_grid)
        else {
            return;
        };
        let Some(frame) = document.frame(grid).filter(Frame::is_upright) else { return };
        // The rails of a Grid within the layout lie over other elements, so they wait until it is selected itself.
        let has_rails = grid == node || picking::is_backdrop(document, grid);
        Axis::BOTH.into_iter().for_each(|axis| self.rail(grid, &frame, axis, has_rails));
    }

    fn rail(&mut self, grid: NodeId, frame: &Frame, axis: Axis, has_rail: bool) {
        let (overlay, view, accent) = (self.overlay, self.overlay.view, self.overlay.palette.accent);
        let (along, across) = (axis.interval(frame.bounds()), axis.cross().interval(frame.bounds()));
        // A rail that would lie on a Window's title bar goes above it.
        let top = crate::artboard::window_frame::outer_bounds(self.document.scene()).y0;
        let is_under_title = axis == Axis::X && top < 0.0 && (0.0..view.reach(RAIL[1])).contains(&across.start);
        let [near, far] = RAIL.map(|points| if is_under_title { top } else { across.start } - view.reach(points));
        let in_root = |position: f64| axis.of(frame.root_from_local * axis.point(position, 0.0));
        let line_at = |position: f64| {
            Line::new(axis.point(position, if has_rail { far } else { across.start }), axis.point(position, across.end))
        };
        let tracks = self.document.tracks(grid, axis);
        let dividers = || tracks.windows(2).map(|pair| in_root(pair[0].extent.end));
        dividers().for_each(|position| overlay.dashed(line_at(position), accent));
        if !has_rail {
            return;
        }
        let rail =
            view.rect_to_screen(kurbo::Rect::from_points(axis.point(along.start, far), axis.point(along.end, near)));
        overlay.painter.rect_filled(rail, 0.0, accent.gamma_multiply(0.3));
        let mut adds = self.offer(Grip::Rail { grid, axis }, CursorIcon::Copy, |pointer| rail.contains(pointer));
        for (index, position) in dividers().enumerate() {
            let knob = Rect::from_center_size(
                view.to_screen(axis.point(position, near.midpoint(far))),
                axis.pick(vec2(3.0, 10.0), vec2(10.0, 3.0)),
            );
            overlay.painter.rect_filled(knob, 1.0, accent);
            let cursor = axis.pick(CursorIcon::ResizeColumn, CursorIcon::ResizeRow);
            adds &=
                !self.offer(Grip::Divider { grid, axis, index }, cursor, |pointer| knob.expand(4.0).contains(pointer));
        }
        if adds && let Some(pointer) = self.pointer {
            overlay.line(line_at(axis.of(view.to_root(pointer))), 1.0, overlay.palette.playhead);
        }
        if tracks.len() > 1 {
            for (index, track) in tracks.iter().enumerate() {
                let text = if track.length == GridLength::Star(1.0) { "1*".into() } else { track.length.to_string() };
                let galley = overlay.painter.layout_no_wrap(text, small_font(), accent);
                let anchor = view.to_screen(axis.point(in_root(track.extent.middle()), far - view.reach(2.0)));
                let rect = axis
                    .pick(Align2::CENTER_BOTTOM, Align2::RIGHT_CENTER)
                    .anchor_size(anchor, galley.size() + vec2(8.0, 2.0));
                let is_hot = self.offer(Grip::TrackLabel { grid, axis, index }, CursorIcon::PointingHand, |pointer| {
                    rect.contains(pointer)
                });
                overlay.painter.rect_filled(
                    rect,
                    3.0,
                    if is_hot { overlay.palette.control_hover } else { overlay.palette.pasteboard },
                );
                overlay.painter.galley(rect.min + vec2(4.0, 1.0), galley, accent);
            }
        }
    }
}
