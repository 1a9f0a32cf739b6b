//! Controls around one piece of content: Frame, Expander and Popup.

use super::{Control, Family, common};
use crate::preview::Preview;
use crate::visuals::Draft;
use crate::{Prop, Properties, Value, Visual, VisualId, p};

pub(super) const CONTROLS: Family = &[("Frame", &Frame), ("Expander", &Expander), ("Popup", &Popup)];

struct Frame;

impl Control for Frame {
    fn derive(&self, own: &mut Draft) {
        if let Value::File(_, Some(path)) = own.get(p::Source)
            && let Some(page) = own.visuals.library.already_read(path)
        {
            own.derive(p::Content, page);
        }
    }
}

struct Expander;

impl Control for Expander {
    /// Where the template has a toggle button, that does the work.
    fn is_clickable(&self, id: VisualId, inside: &[VisualId], preview: &Preview) -> bool {
        preview.scene().part(id, "HeaderSite").is_none() && preview.is_on_own_part(inside)
    }

    fn click(&self, id: VisualId, preview: &mut Preview) -> bool {
        preview.flip(id, p::IsExpanded);
        false
    }
}

struct Popup;

impl Control for Popup {
    fn revealing(&self, own: &Visual, owned: &Visual) -> Option<(Prop, Value)> {
        common::opener(own, owned)
    }
}
