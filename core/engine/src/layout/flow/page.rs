//! The size of a document's page, and how a DocumentPageView shows the first one.

use kurbo::{Rect, Size, Vec2};

use crate::layout::{Detail, Layouter};
use crate::media::stretch_scale;
use crate::{Prop, Properties, Visual, VisualId, p};

/// US Letter, whose shape a page takes where its room has no limit.
const DEFAULT_PAGE: Size = Size::new(816.0, 1056.0);
/// A smaller page would hold nothing.
const LEAST_SIDE: f64 = 1.0;

/// A side of the page, with its least and its most.
pub(super) const WIDTH: [Prop; 3] = [p::PageWidth, p::MinPageWidth, p::MaxPageWidth];
const HEIGHT: [Prop; 3] = [p::PageHeight, p::MinPageHeight, p::MaxPageHeight];

pub(super) fn side(document: &Visual, [own, least, most]: [Prop; 3], offered: f64) -> f64 {
    let limited = document.length(own).unwrap_or(offered).min(document.length(most).unwrap_or(f64::INFINITY));
    limited.max(document.length(least).unwrap_or(0.0))
}

fn page_size(document: &Visual, room: Size) -> Size {
    let tallness = DEFAULT_PAGE.height / DEFAULT_PAGE.width;
    let offered = match (room.width.is_finite(), room.height.is_finite()) {
        (true, true) => room,
        (true, false) => Size::new(room.width, room.width * tallness),
        (false, true) => Size::new(room.height / tallness, room.height),
        (false, false) => DEFAULT_PAGE,
    };
    let size = Size::new(side(document, WIDTH, offered.width), side(document, HEIGHT, offered.height));
    if size.is_finite() { size.max(Size::new(LEAST_SIDE, LEAST_SIDE)) } else { DEFAULT_PAGE }
}

impl Layouter<'_> {
    pub(super) fn is_paged(&self, id: VisualId) -> bool {
        self[id].ty().is("FlowDocument") && self[id].parent.is_some_and(|it| self[it].ty().is("DocumentPageView"))
    }

    pub fn page_count(&self, document: VisualId) -> Option<usize> {
        if let Detail::Flow(flow) = &self.layouts.each[document].detail { flow.page_count } else { None }
    }

    /// The zoom, and then whatever makes the page fit.
    fn page_scale(&self, view: VisualId, room: Size, page: Size) -> Vec2 {
        stretch_scale(&self[view], room, page * self.zoom(view)) * self.zoom(view)
    }

    fn zoom(&self, view: VisualId) -> f64 {
        self[view].length(p::Zoom).filter(|zoom| zoom.is_finite() && *zoom > 0.0).map_or(1.0, |zoom| zoom / 100.0)
    }

    pub fn measure_page(&mut self, view: VisualId, document: VisualId, available: Size) -> Size {
        let size = page_size(&self[document], available / self.zoom(view));
        let page = self.measure(document, size);
        let scale = self.page_scale(view, available, page);
        Size::new(page.width * scale.x, page.height * scale.y)
    }

    pub fn arrange_page(&mut self, view: VisualId, document: VisualId, room: Rect) {
        let page = self.desired(document);
        let scale = self.page_scale(view, room.size(), page);
        if scale.x <= 0.0 || scale.y <= 0.0 {
            return self.place(document, Rect::ZERO);
        }
        // The scale applies to the offset too.
        let middle = (room.center().x / scale.x, room.center().y / scale.y);
        self.arrange(document, Rect::from_center_size(middle, page));
        if std::mem::replace(&mut self.layouts.each[document].scale, scale) != scale {
            self.layouts.changed.push(document);
        }
    }
}
