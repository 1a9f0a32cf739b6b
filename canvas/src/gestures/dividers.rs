//! Adding, dragging and removing the dividers on a Grid's rails.

use xamlet_editing::{Axis, Frame, Operation, invert};
use xamlet_syntax::NodeId;

use super::handles::adjust;
use super::{Context, Gesture};
use crate::overlay::short;

/// A divider that is dragged this far outside its Grid, in screen points, is removed.
const TEAR_OFF: f64 = 60.0;

/// The pointer along an axis of the Grid, pulled onto the edges of the children.
fn position(context: &Context, frame: &Frame, snapper: &crate::snapping::Snapper, axis: Axis) -> f64 {
    let pull = if context.skips_snapping { kurbo::Vec2::ZERO } else { snapper.snap_point(context.pointer).by };
    axis.of(invert(frame.root_from_local) * (context.pointer + pull)).round()
}

pub(super) fn add(context: &mut Context, grid: NodeId, axis: Axis) -> Option<Box<dyn Gesture>> {
    let (frame, snapper) = (context.document.frame(grid)?, context.snapper(Some(grid), &[]));
    let step = move |context: &mut Context| {
        let at = position(context, &frame, &snapper, axis);
        context.preview(context.rounded(Operation::AddDivider { target: grid.into(), axis, at }));
        short(at)
    };
    step(context);
    adjust("Drag the new divider into place", step)
}

pub(super) fn drag(context: &mut Context, grid: NodeId, axis: Axis, index: usize) -> Option<Box<dyn Gesture>> {
    let frame = context.document.frame(grid)?;
    let start = context.document.tracks(grid, axis).get(index)?.extent.start;
    let snapper = context.snapper(Some(grid), &[]);
    adjust("Drag the divider · drag it away from the Grid to remove it", move |context| {
        let outside = axis.cross().interval(frame.bounds()).start - axis.cross().of(context.pointer);
        if outside > context.view.reach(TEAR_OFF) {
            context.preview(context.rounded(Operation::RemoveDivider { target: grid.into(), axis, index }));
            return "Remove".into();
        }
        let to = position(context, &frame, &snapper, axis);
        context.preview(context.rounded(Operation::MoveDivider { target: grid.into(), axis, index, to }));
        short(to - start)
    })
}
