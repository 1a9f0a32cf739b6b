//! TabControl, its items and its panel, and WinUI's FlipView.

use kurbo::{Rect, Size};

use super::{Control, Family, ItemPlace, selector};
use crate::choices::{Dock, Orientation, Visibility};
use crate::layout::{Layouter, Lines};
use crate::visuals::Draft;
use crate::{Object, Prop, Properties, Source, Value, Visual, VisualId, Visuals, p};

pub(super) const CONTROLS: Family =
    &[("TabControl", &TabControl), ("TabItem", &TabItem), ("TabPanel", &TabPanel), ("FlipView", &FlipView)];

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

struct TabPanel;

fn rows(panel: VisualId, visuals: &Visuals) -> Lines {
    match visuals[panel].templated_parent().map(|tabs| visuals[tabs].choice(p::TabStripPlacement)) {
        Some(Dock::Left | Dock::Right) => Lines::single(Orientation::Vertical),
        _ => Lines::wrapping(Orientation::Horizontal),
    }
}

impl Control for TabPanel {
    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        Some(layout.measure_lines(id, &rows(id, layout), available))
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        layout.arrange_lines(id, &rows(id, layout), inner);
        true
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
