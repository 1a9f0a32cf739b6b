//! Flow documents, their viewers, and the part that shows a page.

use kurbo::{Rect, Size};

use super::text::host_text;
use super::{Control, Family};
use crate::choices::{FlowDocumentReaderViewingMode, ScrollBarVisibility};
use crate::layout::Layouter;
use crate::visuals::Draft;
use crate::{Object, Prop, Properties, Source, Value, VisualId, p};

pub(super) const CONTROLS: Family =
    &[("DocumentViewer", &Viewer), ("Document", &Document), ("DocumentPageView", &PageView)];

fn shows_pages(viewer: VisualId, reader: &mut Draft) -> bool {
    match reader.visuals[viewer].ty().platform().name {
        "FlowDocumentPageViewer" => true,
        "FlowDocumentReader" => {
            reader.read(viewer, p::ViewingMode).as_choice() != Some(FlowDocumentReaderViewingMode::Scroll)
        }
        _ => false,
    }
}

/// Any more than one are an error.
fn document_of(viewer: VisualId, part: &mut Draft) -> Value {
    part.read(viewer, p::Document).items().first().cloned().unwrap_or_default()
}

struct Viewer;

impl Control for Viewer {
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        if part.ty.is("DocumentPageView") {
            // A document has one place, so the views of later pages stay empty.
            if part.count(p::PageNumber) == 0 {
                let document = document_of(host, part);
                part.derive(p::Child, document);
                part.copy(host, p::Zoom, p::Zoom);
            }
        } else if part.visuals[host].ty().is("FlowDocumentReader") && part.visual.name() == Some("PART_ContentHost") {
            let document = document_of(host, part);
            let view = if shows_pages(host, part) {
                Object::of("DocumentPageView").with(p::Child, document).with(p::Zoom, part.read(host, p::Zoom))
            } else {
                Object::of("ScrollViewer")
                    .with(p::Content, document)
                    .with(p::HorizontalScrollBarVisibility, ScrollBarVisibility::Disabled.into())
            };
            part.derive(p::Child, view.into());
        } else {
            // Its document wraps even where the template allows a bar.
            host_text(host, part, Source::ParentTemplateTrigger);
        }
    }
}

struct PageView;

impl Control for PageView {
    fn child_properties(&self) -> Option<&'static [Prop]> {
        Some(&[p::Child])
    }

    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        let document = layout[id].children.first().copied();
        let size = document.map_or(Size::ZERO, |document| layout.measure_page(id, document, available));
        let viewer = layout.self_and_parents(id).find(|&outer| layout[outer].ty().declares(p::PageCount));
        if let Some(viewer) = viewer.filter(|_| layout[id].count(p::PageNumber) == 0) {
            let count = document.and_then(|document| layout.page_count(document));
            layout.force(viewer, p::PageCount, count.map(|count| Value::Number(count as f64)));
            layout.force(viewer, p::CanGoToNextPage, count.map(|count| Value::Bool(count > 1)));
        }
        Some(size)
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        if let Some(&document) = layout[id].children.first() {
            layout.arrange_page(id, document, inner);
        }
        true
    }
}

struct Document;

impl Control for Document {
    fn derive(&self, own: &mut Draft) {
        let Some(viewer) = own.visual.owner.filter(|&owner| own.visuals[owner].ty().declares(p::Zoom)) else { return };
        if !shows_pages(viewer, own)
            && let Some(percent) = own.read(viewer, p::Zoom).as_number().filter(|percent| *percent > 0.0)
        {
            let scale = Value::Number(percent / 100.0);
            own.derive(
                p::LayoutTransform,
                Object::of("ScaleTransform").with(p::ScaleX, scale.clone()).with(p::ScaleY, scale).into(),
            );
        }
    }

    fn default_style_key(&self, own: &mut Draft) -> Option<&'static str> {
        own.visuals[own.visual.owner?].ty().is("RichTextBox").then_some("RichTextBox.DocumentStyleKey")
    }
}
