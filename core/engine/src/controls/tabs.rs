//! TabControl and its items, and WinUI's FlipView.

use super::{Control, Family, ItemPlace, selector};
use crate::choices::Visibility;
use crate::visuals::Draft;
use crate::{Object, Prop, Properties, Source, Value, Visual, VisualId, p};

pub(super) const CONTROLS: Family = &[("TabControl", &TabControl), ("TabItem", &TabItem), ("FlipView", &FlipView)];

struct TabControl;

impl Control for TabControl {
    fn derive(&self, own: &mut Draft) {
        selector::select_first_if_none(own);
        let Some(selected) = selector::selected(own) else { return };
        let template = own.read(selected, p::ContentTemplate);
        let template = if template.is_null() { own.get(p::ContentTemplate).clone() } else { template };
        own.copy(selected, p::Content, p::SelectedContent);
        own.derive(p::SelectedContentTemplate, template);
    }

    /// Libraries' tab controls that keep their pages alive put them in this part by code.
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        if part.visual.name() == Some("PART_ItemsHolder") {
            let presenter = Object::of("ContentPresenter").with(p::Content, part.read(host, p::SelectedContent));
            let presenter = presenter.with(p::ContentTemplate, part.read(host, p::SelectedContentTemplate));
            part.derive(p::Children, presenter.into());
        }
    }

    fn derive_item(&self, list: VisualId, _: u32, item: &mut Draft) {
        item.copy(list, p::TabStripPlacement, p::TabStripPlacement);
    }

    fn revealing(&self, _: &Visual, owned: &Visual) -> Option<(Prop, Value)> {
        Some((p::SelectedIndex, Value::Number(owned.item_index?.into())))
    }
}

struct TabItem;

impl Control for TabItem {
    fn item_place(&self) -> Option<ItemPlace> {
        Some(ItemPlace::Page)
    }
}

struct FlipView;

impl Control for FlipView {
    fn derive_item(&self, _: VisualId, _: u32, item: &mut Draft) {
        if !item.flag(p::IsSelected) {
            item.impose(p::Visibility, Visibility::Collapsed.into(), Source::Forced);
        }
    }
}
