//! Selecting by click and by marquee, and zooming to a marquee.

use kurbo::Rect;
use xamlet_editing::Document;
use xamlet_syntax::NodeId;

use super::moving::Move;
use super::{Context, Gesture};
use crate::overlay::Overlay;
use crate::{Tool, picking};

/// The selection with `node` added, or without it if it was there.
pub(crate) fn toggled(selection: &[NodeId], node: NodeId) -> Vec<NodeId> {
    let others = selection.iter().copied().filter(|&each| each != node);
    others.chain((!selection.contains(&node)).then_some(node)).collect()
}

pub(super) fn press(context: &mut Context) -> Box<dyn Gesture> {
    let document = context.document;
    let picked = match context.tools.current() {
        Tool::DirectSelection => context.deepest(),
        _ => picking::whole_at(document, context.pointer, context.reach()),
    };
    let adds = context.modifiers.shift || context.modifiers.command;
    let clicked = match picked {
        Some(node) if adds => toggled(document.selection(), node),
        None if adds => document.selection().to_vec(),
        _ => picked.into_iter().collect(),
    };
    let Some(node) = picked.filter(|&node| !picking::is_backdrop(document, node)) else {
        let kept = if adds { document.selection().to_vec() } else { Vec::new() };
        return Box::new(Marquee { kept, clicked, rect: Rect::ZERO });
    };
    let mut movable = document.selection().to_vec();
    movable.retain(|&each| {
        document.frame(each).is_some() && picking::is_workable(document, each) && !picking::is_backdrop(document, each)
    });
    // A drag inside the selection moves that, and only a click goes deeper.
    if !movable.iter().any(|&selected| picking::contains(document, selected, node)) {
        movable.retain(|_| context.modifiers.shift);
        movable.push(node);
        if !adds {
            context.select(movable.clone());
        }
    }
    Box::new(Move::new(movable, clicked))
}

struct Marquee {
    kept: Vec<NodeId>,
    clicked: Vec<NodeId>,
    rect: Rect,
}

impl Gesture for Marquee {
    fn drag(&mut self, context: &mut Context) {
        self.rect = Rect::from_points(context.start, context.pointer);
        let mut touched = picking::within(context.document, self.rect);
        touched.retain(|node| !self.kept.contains(node));
        context.select([&self.kept[..], &touched].concat());
    }

    fn click(&mut self, context: &mut Context) {
        context.select(std::mem::take(&mut self.clicked));
    }

    fn paint(&self, overlay: &Overlay, _: &Document) {
        overlay.region(self.rect, overlay.palette.accent);
    }

    fn hint(&self) -> &'static str {
        "Drag around elements to select them · Shift adds to the selection"
    }
}

pub(super) fn zoom() -> Box<dyn Gesture> {
    Box::new(Zoom(Rect::ZERO))
}

struct Zoom(Rect);

impl Gesture for Zoom {
    fn drag(&mut self, context: &mut Context) {
        self.0 = Rect::from_points(context.start, context.pointer);
    }

    fn release(&mut self, context: &mut Context) {
        context.view.fit(self.0, f64::INFINITY);
    }

    fn click(&mut self, context: &mut Context) {
        let anchor = context.view.to_screen(context.pointer);
        context.view.step_zoom(!context.modifiers.alt, anchor);
    }

    fn paint(&self, overlay: &Overlay, _: &Document) {
        overlay.region(self.0, overlay.palette.accent);
    }

    fn hint(&self) -> &'static str {
        "Drag around what should fill the view"
    }
}
