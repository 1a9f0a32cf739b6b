//! Assets that are dragged onto the artboard.

use egui::{Pos2, Response, vec2};
use xamlet_editing::{Container, Document, Request};

use super::Artboard;
use crate::overlay::Overlay;
use crate::{Asset, picking};

impl Artboard {
    /// What dropping an asset at a place on screen does. Off the artboard, it lands in the middle of the view.
    pub fn place(&self, asset: &Asset, position: Option<Pos2>, document: &Document) -> Option<Request> {
        let position = position.filter(|&position| self.view.area.contains(position)).unwrap_or(self.center());
        asset.dropped_at(document, self.view.to_root(position).round()).map(Request::Apply)
    }

    pub(super) fn take_drops(
        &self,
        dragged: Option<Asset>,
        response: &Response,
        overlay: &Overlay,
        document: &Document,
        requests: &mut Vec<Request>,
    ) {
        if !response.contains_pointer() {
            return;
        }
        let (Some(asset), Some(pointer)) = (dragged, response.ctx.pointer_latest_pos()) else {
            return;
        };
        let (at, palette) = (self.view.to_root(pointer), overlay.palette);
        let (target, note) = match asset.receiver(document, at) {
            Some((node, property)) => (Some(node), format!("{property} = {}", asset.name())),
            None if asset.is_element() => (picking::parent_at(document, at), asset.name().into()),
            None => (None, String::new()),
        };
        let Some((target, frame)) = target.and_then(|node| Some((node, document.frame(node)?))) else {
            return overlay.label(
                pointer + vec2(0.0, 28.0),
                &format!("Nothing here takes {}", asset.name()),
                palette.error,
            );
        };
        overlay.polygon(frame.corners(), 2.0, palette.accent);
        if asset.is_element() && document.container(target) == Some(Container::Flow) {
            document.gap_at(target, at, &[]).mark.into_iter().for_each(|mark| overlay.line(mark, 3.0, palette.accent));
        }
        overlay.label(pointer + vec2(0.0, 28.0), &note, palette.accent);
        if response.ctx.input(|input| input.pointer.any_released()) {
            response.request_focus();
            requests.extend(self.place(&asset, Some(pointer), document));
        }
    }
}
