//! What every control does, and the names of parts that the platforms and libraries give a meaning.

use kurbo::Point;

use super::{Control, Family, selector, text};
use crate::choices::Visibility;
use crate::preview::{Press, Preview};
use crate::visuals::Draft;
use crate::{Prop, Properties, Source, Value, Visual, VisualId, p};

pub(super) const CONTROLS: Family = &[("Control", &AnyControl), ("StandIn", &StandIn)];

struct AnyControl;

impl Control for AnyControl {
    fn derive(&self, own: &mut Draft) {
        for (prop, flag) in [(p::Content, p::HasContent), (p::Header, p::HasHeader)] {
            if own.ty.declares(flag) {
                own.derive(flag, Value::Bool(!own.get(prop).is_null()));
            }
        }
    }

    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        let name = part.visual.name().unwrap_or("");
        if part.ty.layout.is_presenter() {
            // Libraries' transition controls put their content in such a part by code.
            if part.visuals[host].ty().is_custom && name.starts_with("Current") && part.get(p::Content).is_null() {
                let content = part.read(host, p::Content);
                return part.impose(p::Content, content, Source::Forced);
            }
            if !part.is_set(p::Content) {
                return present_content_source(host, part);
            }
        }
        match name {
            "HeaderContentPresenter" if !part.read(host, p::Header).is_null() => show_part(part, true),
            "PlaceholderTextContentPresenter" | "PlaceholderTextBlock" if !text::shown(host, part).is_empty() => {
                show_part(part, false)
            }
            "PART_EditableTextBox" => part.copy(host, p::Text, p::Text),
            _ => {}
        }
    }

    fn revealing(&self, owner: &Visual, owned: &Visual) -> Option<(Prop, Value)> {
        opener(owner, owned)
    }

    fn press(&self, id: VisualId, _: &[VisualId], _: Point, preview: &mut Preview) -> Option<Press> {
        if !selector::is_choosable(&preview.scene()[id]) {
            return None;
        }
        selector::choose(id, preview);
        Some(Press::Done)
    }
}

/// Whichever property opens `owner`, unless `owned` shows while it is shut.
pub(super) fn opener(owner: &Visual, owned: &Visual) -> Option<(Prop, Value)> {
    if owned.place.prop == p::Header {
        return None;
    }
    let openers = [p::IsExpanded, p::IsSubmenuOpen, p::IsDropDownOpen, p::IsOpen];
    Some((openers.into_iter().find(|&prop| owner.ty().declares(prop))?, Value::Bool(true)))
}

/// A presenter with no Content of its own shows the host's property that ContentSource names.
fn present_content_source(host: VisualId, presenter: &mut Draft) {
    let source = presenter.word(p::ContentSource).to_owned();
    presenter.copy(host, Prop::new(&source), p::Content);
    presenter.copy(host, Prop::new(&format!("{source}Template")), p::ContentTemplate);
    presenter.copy(host, Prop::new(&format!("{source}StringFormat")), p::ContentStringFormat);
}

/// Shows or collapses a part, whatever its template says.
pub(super) fn show_part(part: &mut Draft, is_shown: bool) {
    part.impose(p::Visibility, Visibility::of(is_shown).into(), Source::ParentTemplateTrigger);
}

struct StandIn;

impl Control for StandIn {
    /// What a template shows as Content is most likely what is written inside the element.
    fn derive(&self, own: &mut Draft) {
        if own.is_set(p::Template) && own.is_set(p::Children) && !own.is_set(p::Content) {
            let first = own.read(own.id, p::Children).items().first().cloned();
            own.derive(p::Content, first.unwrap_or_default());
        }
    }
}
