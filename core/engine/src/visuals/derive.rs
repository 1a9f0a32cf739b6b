//! What controls work out for themselves and their parts, which their templates rely on.

use super::{Draft, Source, VisualId};
use crate::{LayoutKind, Object, Prop, Properties, Thickness, Value, p};

impl Draft<'_> {
    pub(super) fn derive_data_context(&mut self) {
        let sample = self.visuals.environment().sample_data.as_ref().filter(|_| self.visual.owner.is_none());
        if let Some(sample) = sample {
            self.out.put_plain(p::DataContext, sample.clone(), Source::Design);
        }
    }

    pub(super) fn derive_values(&mut self) {
        if self.visuals.library.is_fluent && (self.visual.owner.is_none() || self.is_set(p::RequestedTheme)) {
            let brush = self.platform_value("TextFillColorPrimaryBrush");
            brush.into_iter().for_each(|brush| self.derive(p::Foreground, brush));
        }
        if let Some(host) = self.templated_parent() {
            self.derive_as_part(host);
        }
        if let (Some(index), Some(list)) = (self.visual.item_index, self.visual.owner) {
            self.derive_as_item(list, index);
        }
        match self.ty.layout {
            LayoutKind::Presenter | LayoutKind::ScrollContent => {
                if let Some(data) = Some(self.get(p::Content))
                    .filter(|content| !content.is_null() && !super::children::is_element(content))
                {
                    self.out.put_plain(p::DataContext, data.clone(), Source::Forced);
                }
            }
            LayoutKind::Control | LayoutKind::Progress => self.derive_as_control(),
            LayoutKind::Cells => self.derive_cells(),
            // What a template shows as Content is most likely what is written inside the element.
            LayoutKind::StandIn if self.is_set(p::Template) && self.is_set(p::Children) && !self.is_set(p::Content) => {
                let first = self.read(self.id, p::Children).items().first().cloned();
                self.derive(p::Content, first.unwrap_or_default());
            }
            _ => {}
        }
    }

    fn copy(&mut self, from: VisualId, theirs: Prop, ours: Prop) {
        let value = self.read(from, theirs);
        self.derive(ours, value);
    }

    fn derive_as_part(&mut self, host: VisualId) {
        let host_ty = self.visuals[host].ty();
        match (self.ty.layout, self.visual.name()) {
            (_, Some("PART_ContentHost" | "ContentElement"))
                if host_ty.is("TextBoxBase") || host_ty.is("DocumentViewerBase") =>
            {
                self.host_text(host)
            }
            // Two patterns that libraries share, in which code puts the content in place.
            (LayoutKind::Presenter, Some(name))
                if host_ty.is_custom && name.starts_with("Current") && self.get(p::Content).is_null() =>
            {
                let content = self.read(host, p::Content);
                self.out.put_plain(p::Content, content, Source::Forced);
            }
            (LayoutKind::Presenter, Some("ContentPresenter"))
                if host_ty.is("ComboBox")
                    && self.visuals.platform().controls.code_fills_selection_box
                    && !self.read(host, p::SelectionBoxItem).is_null() =>
            {
                for (theirs, ours) in
                    [(p::SelectionBoxItem, p::Content), (p::SelectionBoxItemTemplate, p::ContentTemplate)]
                {
                    let value = self.read(host, theirs);
                    self.out.put_plain(ours, value, Source::ParentTemplateTrigger);
                }
            }
            (LayoutKind::Popup, Some("Popup")) if host_ty.is("ComboBox") && !self.is_set(p::IsOpen) => {
                self.copy(host, p::IsDropDownOpen, p::IsOpen);
                self.copy(host, p::ActualHeight, p::VerticalOffset);
            }
            (_, Some("PART_ItemsHolder")) if host_ty.is("TabControl") => {
                let presenter = Object::of("ContentPresenter").with(p::Content, self.read(host, p::SelectedContent));
                let presenter = presenter.with(p::ContentTemplate, self.read(host, p::SelectedContentTemplate));
                self.derive(p::Children, presenter.into());
            }
            (LayoutKind::Presenter | LayoutKind::ScrollContent, _)
                if host_ty.is("Control") && !self.is_set(p::Content) =>
            {
                let source = self.word(p::ContentSource).to_owned();
                self.copy(host, Prop::new(&source), p::Content);
                self.copy(host, Prop::new(&format!("{source}Template")), p::ContentTemplate);
                self.copy(host, Prop::new(&format!("{source}StringFormat")), p::ContentStringFormat);
            }
            (LayoutKind::Track, _) => {
                for prop in [p::Minimum, p::Maximum, p::Value, p::Orientation] {
                    self.copy(host, prop, prop);
                }
                let only = if host_ty.is("ScrollBar") { p::ViewportSize } else { p::IsDirectionReversed };
                self.copy(host, only, only);
            }
            (LayoutKind::Ticks, _) => {
                for prop in [p::Minimum, p::Maximum, p::TickFrequency, p::Ticks, p::IsDirectionReversed] {
                    self.copy(host, prop, prop);
                }
            }
            (_, Some("HeaderContentPresenter")) if !self.read(host, p::Header).is_null() => {
                self.out.put_plain(p::Visibility, Value::Enum("Visible"), Source::ParentTemplateTrigger);
            }
            (_, Some("PlaceholderTextContentPresenter" | "PlaceholderTextBlock"))
                if !self.shown_text(host).is_empty() =>
            {
                self.out.put_plain(p::Visibility, Value::Enum("Collapsed"), Source::ParentTemplateTrigger);
            }
            (_, Some(name @ ("HorizontalTemplate" | "VerticalTemplate" | "HorizontalRoot" | "VerticalRoot")))
                if host_ty.is("RangeBase") =>
            {
                let is_shown = self.read(host, p::Orientation).as_str().is_some_and(|way| name.starts_with(way));
                self.out.put_plain(
                    p::Visibility,
                    Value::Enum(if is_shown { "Visible" } else { "Collapsed" }),
                    Source::ParentTemplateTrigger,
                );
            }
            (_, Some("PART_SelectionRange")) if host_ty.is("Slider") => self.place_selection_range(host),
            (_, Some("PART_EditableTextBox")) => self.copy(host, p::Text, p::Text),
            (_, Some("PART_TextBox")) if host_ty.is("DatePicker") => {
                let shown = [p::SelectedDate, p::Text]
                    .map(|prop| self.read(host, prop))
                    .into_iter()
                    .find(|text| !text.display_text().is_empty());
                let has_own_watermark = self.visual.object.origin.is_some_and(|origin| !origin.file.is_theme());
                self.derive(
                    p::Text,
                    shown.unwrap_or(Value::text(if has_own_watermark { "" } else { "Select a date" })),
                );
            }
            (_, Some(part @ ("PART_MonthView" | "PART_HeaderButton"))) if host_ty.is("CalendarItem") => {
                self.derive_month(host, part == "PART_MonthView")
            }
            _ => {}
        }
        if self.visuals[host].object.ty.layout == LayoutKind::ItemsPresenter {
            self.derive(p::IsItemsHost, Value::Bool(true));
        }
    }

    /// The range runs between the places where the middle of the thumb would be at its two ends.
    fn place_selection_range(&mut self, slider: VisualId) {
        let is_upright = self.read(slider, p::Orientation) == Value::Enum("Vertical");
        let (actual, offset, length) = if is_upright {
            (p::ActualHeight, p::CanvasTop, p::Height)
        } else {
            (p::ActualWidth, p::CanvasLeft, p::Width)
        };
        let is_reversed = self.read(slider, p::IsDirectionReversed).is_true() != is_upright;
        let track = self.visuals.part(slider, "PART_Track");
        let thumb = track.and_then(|track| self.read(track, p::Thumb).as_visual());
        let mut number = |id: Option<VisualId>, prop| id.and_then(|id| self.read(id, prop).as_number()).unwrap_or(0.0);
        let thumb_length = number(thumb, actual);
        let room = (number(track.or(Some(slider)), actual) - thumb_length).max(0.0);
        let [least, most, start, end] =
            [p::Minimum, p::Maximum, Prop::new("SelectionStart"), Prop::new("SelectionEnd")]
                .map(|prop| number(Some(slider), prop));
        let share = |value: f64| if most > least { ((value - least) / (most - least)).clamp(0.0, 1.0) } else { 0.0 };
        let (start, end) = (share(start), share(end.max(start)));
        let before = if is_reversed { 1.0 - end } else { start };
        self.derive(offset, Value::Number(thumb_length / 2.0 + room * before));
        self.derive(length, Value::Number(room * (end - start)));
    }

    fn shown_text(&mut self, host: VisualId) -> String {
        let holders = [p::Password, p::Text, p::SelectionBoxItem, p::Value]
            .into_iter()
            .filter(|&prop| self.visuals[host].ty().declares(prop));
        let values: Vec<_> = holders.map(|prop| self.read(host, prop)).collect();
        values.iter().map(Value::display_text).find(|text| !text.is_empty() && text != "NaN").unwrap_or_default()
    }

    /// The part of a text box or a document viewer in which the text appears.
    fn host_text(&mut self, host: VisualId) {
        let host_ty = self.visuals[host].ty();
        let mut text = Object::of("TextBlock").with(p::Style, Value::Null);
        if self.visuals.platform().controls.text_box_bearing > 0.0 && self.visual.name() == Some("PART_ContentHost") {
            text.set(p::Margin, Value::Thickness(Thickness::new(2.0, 0.0, 2.0, 0.0)));
            self.copy(host, p::Padding, p::Padding);
        }
        let written = self.shown_text(host);
        let mask = host_ty
            .is("PasswordBox")
            .then(|| self.read(host, p::PasswordChar).display_text().repeat(written.chars().count()));
        text.set(p::Text, Value::text(&mask.unwrap_or(written)));
        let wrapping = self.read(host, p::TextWrapping);
        let wraps = wrapping != Value::Enum("NoWrap");
        text.set(p::TextWrapping, wrapping);
        text.set(p::MinLines, self.read(host, p::MinLines));
        text.set(p::TextDecorations, self.read(host, p::TextDecorations));
        text.set(p::VerticalAlignment, self.read(host, p::VerticalContentAlignment));
        let alignment = self.read(host, p::HorizontalContentAlignment);
        if matches!(alignment, Value::Enum("Center" | "Right")) {
            text.set(p::TextAlignment, alignment);
        }
        let document = if host_ty.declares(p::Blocks) {
            self.read(host, p::Blocks).items().first().cloned()
        } else {
            Some(self.read(host, p::Document))
        };
        let document = document.filter(|document| !document.is_null());
        let is_flowed = wraps || document.is_some();
        self.derive(if self.ty.declares(p::Child) { p::Child } else { p::Content }, document.unwrap_or(text.into()));
        if self.ty.layout == LayoutKind::Scroller {
            let across =
                if is_flowed { Value::Enum("Disabled") } else { self.read(host, p::HorizontalScrollBarVisibility) };
            let down = self.read(host, p::VerticalScrollBarVisibility);
            // A viewer's document wraps even where the template allows a bar.
            let source =
                if host_ty.is("DocumentViewerBase") { Source::ParentTemplateTrigger } else { Source::StyleTrigger };
            self.out.put_plain(p::HorizontalScrollBarVisibility, across, source);
            self.out.put_plain(p::VerticalScrollBarVisibility, down, Source::StyleTrigger);
        }
    }

    fn derive_as_item(&mut self, list: VisualId, index: u32) {
        let period = self.read(list, p::AlternationCount).as_number().unwrap_or(0.0);
        let list_ty = self.visuals[list].ty();
        if period >= 1.0 {
            self.derive(p::ItemsControlAlternationIndex, Value::Number(f64::from(index) % period));
        }
        if list_ty.is("Selector") {
            let is_selected = self.read(list, p::SelectedIndex) == Value::Number(index.into());
            let prop = if self.ty.is("RadioButton") { p::IsChecked } else { p::IsSelected };
            let is_imposed = self.visuals[list].source(p::SelectedIndex) >= Source::Forced;
            if is_selected != self.flag(prop) && (is_selected || is_imposed) {
                self.out.put_plain(prop, Value::Bool(is_selected), Source::Forced);
            }
        }
        if list_ty.is("FlipView") {
            if !self.flag(p::IsSelected) {
                self.out.put_plain(p::Visibility, Value::Enum("Collapsed"), Source::Forced);
            }
        } else if list_ty.is("TabControl") {
            self.copy(list, p::TabStripPlacement, p::TabStripPlacement);
        } else if list_ty.is("DataGrid") {
            let alternate =
                Some(self.read(list, p::AlternatingRowBackground)).filter(|brush| index % 2 == 1 && !brush.is_null());
            let brush = alternate.unwrap_or_else(|| self.read(list, p::RowBackground));
            if !brush.is_null() {
                self.out.put_plain(p::Background, brush, Source::ThemeTrigger);
            }
            self.copy(list, p::RowHeight, p::Height);
        }
    }

    fn derive_as_control(&mut self) {
        for (prop, flag) in [(p::Content, p::HasContent), (p::Header, p::HasHeader)] {
            if self.ty.declares(flag) {
                self.derive(flag, Value::Bool(!self.get(prop).is_null()));
            }
        }
        if self.ty.declares(p::SmallChange) && self.ty.declares(p::LargeChange) && !self.ty.is("TextBox") {
            let within = self.number(p::Value).min(self.number(p::Maximum)).max(self.number(p::Minimum));
            self.derive(p::Value, Value::Number(within));
            self.out
                .settings
                .iter_mut()
                .filter(|setting| setting.prop == p::Value)
                .for_each(|setting| setting.value = Value::Number(within));
        }
        if self.ty.is("Frame") || self.ty.is("NavigationWindow") {
            let page = if let Value::File(_, Some(path)) = self.get(p::Source) {
                self.visuals.library.already_read(path)
            } else {
                None
            };
            page.into_iter().for_each(|page| self.derive(p::Content, page));
        }
        if let Some(layout) = self.object(p::Layout).filter(|_| self.ty.is("ItemsRepeater")) {
            let panel = super::items::panel_for(layout);
            self.derive(p::ItemsPanel, Object::of("ItemsPanelTemplate").with(p::VisualTree, panel.into()).into());
        }
        if !self.ty.declares(p::HasItems) {
            return;
        }
        let containers: Vec<_> = self
            .read(self.id, p::Containers)
            .items()
            .iter()
            .filter_map(Value::as_visual)
            .filter(|&id| self.visuals.get(id).is_some())
            .collect();
        self.derive(p::HasItems, Value::Bool(!containers.is_empty()));
        if self.ty.is("MenuItem") {
            let is_top = self.visual.owner.is_some_and(|owner| self.visuals[owner].ty().is("Menu"));
            let roles = if is_top { ["TopLevelItem", "TopLevelHeader"] } else { ["SubmenuItem", "SubmenuHeader"] };
            self.derive(p::Role, Value::Enum(roles[usize::from(!containers.is_empty())]));
        } else if self.ty.is("Selector") {
            self.derive_selection(&containers);
        }
    }

    fn derive_selection(&mut self, containers: &[VisualId]) {
        if self.number(p::SelectedIndex) < 0.0 {
            let wanted = [p::SelectedItem, p::SelectedValue]
                .map(|prop| self.get(prop).clone())
                .into_iter()
                .find(|wanted| !wanted.is_null());
            let marked = containers.iter().position(|&container| {
                let says_so = self.read(container, p::IsSelected).is_true()
                    && self.visuals[container].source(p::IsSelected) != Source::Forced;
                says_so || wanted.as_ref().is_some_and(|wanted| self.read(container, p::Content) == *wanted)
            });
            let takes_first = self.ty.is("TabControl")
                || self.flag(p::IsSynchronizedWithCurrentItem)
                || self.ty.is("ComboBox") && matches!(wanted, Some(Value::Unknown(_)));
            let index = marked.or((takes_first && !containers.is_empty()).then_some(0));
            let source = self.setting(p::SelectedIndex).map_or(Source::Derived, |setting| setting.source);
            index
                .into_iter()
                .for_each(|index| self.out.put_plain(p::SelectedIndex, Value::Number(index as f64), source));
        }
        let Some(&selected) =
            containers.get(self.count(p::SelectedIndex)).filter(|_| self.number(p::SelectedIndex) >= 0.0)
        else {
            return;
        };
        let content = self.read(selected, p::Content);
        let item = if self.visuals[selected].object.origin.is_some() {
            Value::Visual(selected)
        } else {
            self.read(selected, p::Item)
        };
        self.derive(p::SelectedItem, item.clone());
        let path = self.word(p::SelectedValuePath).to_owned();
        let value = match item {
            Value::Visual(id) if !path.is_empty() => self.read(id, Prop::new(&path)),
            item => super::items::member_of(&item, &path),
        };
        self.derive(p::SelectedValue, value);
        let template = self.read(selected, p::ContentTemplate);
        if self.ty.is("TabControl") {
            let template = if template.is_null() { self.get(p::ContentTemplate).clone() } else { template };
            self.derive(p::SelectedContent, content);
            self.derive(p::SelectedContentTemplate, template);
        } else if self.ty.is("ComboBox") {
            // An element can stand in one place only, so the box shows a twin.
            let shown = content
                .as_visual()
                .and_then(|id| self.visuals.get(id))
                .map_or(content.clone(), |visual| Value::Object(visual.object.clone()));
            self.derive(p::Text, Value::text(&content.display_text()));
            self.derive(p::SelectionBoxItem, shown);
            self.derive(p::SelectionBoxItemTemplate, template);
        }
    }
}
