//! The cells and the headers of a GridView's or a DataGrid's columns.

use std::sync::Arc;

use super::items::items_of;
use super::{Draft, VisualId};
use crate::{Object, Prop, Properties, Thickness, Value, p};

/// For a DataGrid that makes its own columns: one for each member of its first item.
fn generated_columns(first_item: Option<&Value>) -> Vec<Arc<Object>> {
    let names: Vec<String> = match first_item {
        Some(Value::Object(item)) => item.members().iter().map(|(prop, _)| prop.name().to_owned()).collect(),
        Some(_) => (1..=3).map(|number| format!("Column {number}")).collect(),
        None => Vec::new(),
    };
    let column = |name: &String| {
        Arc::new(
            Object::of("DataGridTextColumn")
                .with(p::Header, Value::text(name))
                .with(p::SortMemberPath, Value::text(name)),
        )
    };
    names.iter().map(column).collect()
}

impl Draft<'_> {
    fn columns_of(&mut self, list: VisualId) -> Vec<Arc<Object>> {
        let holder = self.read(list, p::View);
        let written =
            holder.as_object().map_or_else(|| self.read(list, p::Columns), |view| view.get(p::Columns).clone());
        let mut columns: Vec<_> =
            written.objects().filter(|column| column.word(p::Visibility) != "Collapsed").cloned().collect();
        if columns.is_empty()
            && self.visuals[list].ty().is("DataGrid")
            && self.read(list, p::AutoGenerateColumns).is_true()
        {
            columns = generated_columns(items_of(&self.read(list, p::ItemsSource), 1).first());
        }
        columns
    }

    /// Gives a presenter of rows or of headers one child for each column.
    pub(super) fn derive_cells(&mut self) {
        let is_list = |id: &VisualId| self.visuals[*id].ty().is("ListView") || self.visuals[*id].ty().is("DataGrid");
        let Some(list) = self.visuals.self_and_owners(self.id).find(is_list) else { return };
        let columns = self.columns_of(list);
        let is_grid = self.visuals[list].ty().is("DataGrid");
        let shared = if is_grid { Value::Visual(list) } else { self.read(list, p::View) };
        let is_header = self.ty.platform().name.contains("Header");
        let cells = columns.iter().map(|column| {
            let mut inherited = |own: Prop, common: Prop| match (column.local(own), &shared) {
                (Some(value), _) => value.clone(),
                (None, Value::Object(view)) => view.get(common).clone(),
                _ => self.read(list, common),
            };
            if is_header {
                let style = if is_grid {
                    inherited(p::HeaderStyle, p::ColumnHeaderStyle)
                } else {
                    inherited(p::HeaderContainerStyle, p::ColumnHeaderContainerStyle)
                };
                let template = inherited(p::HeaderTemplate, p::ColumnHeaderTemplate);
                let header = Object::of(if is_grid { "DataGridColumnHeader" } else { "GridViewColumnHeader" });
                return match column.object(p::Header).filter(|written| written.ty.is("GridViewColumnHeader")) {
                    Some(written) => Value::Object(written.clone()),
                    None => header
                        .with_some(p::Content, column.get(p::Header))
                        .with_some(p::ContentTemplate, &template)
                        .with_some(p::Style, &style)
                        .into(),
                };
            }
            let style = inherited(p::CellStyle, p::CellStyle);
            let content = self.cell_content(column);
            match is_grid {
                true => Object::of("DataGridCell").with(p::Content, content.into()).with_some(p::Style, &style).into(),
                false => content.with(p::Margin, Value::Thickness(Thickness::new(6.0, 0.0, 6.0, 0.0))).into(),
            }
        });
        let cells = Value::List(cells.collect());
        self.derive(p::Children, cells);
        self.derive(p::Columns, Value::List(columns.into_iter().map(Value::Object).collect()));
        self.derive(p::ColumnOwner, Value::Visual(list));
    }

    fn cell_content(&self, column: &Object) -> Object {
        let item = self.get(p::DataContext);
        let bound = [
            p::DisplayMemberBinding,
            p::ContentBinding,
            p::Binding,
            p::SelectedItemBinding,
            p::SelectedValueBinding,
            p::TextBinding,
        ];
        let binding = bound.into_iter().find_map(|prop| column.local(prop)).cloned();
        match (column.ty.platform().name, binding, column.local(p::CellTemplate)) {
            ("DataGridCheckBoxColumn", binding, _) => Object::of("CheckBox")
                .with_some(p::IsChecked, &binding.unwrap_or_default())
                .with(p::HorizontalAlignment, Value::Enum("Center")),
            (_, None, Some(template)) => {
                Object::of("ContentPresenter").with(p::Content, item.clone()).with(p::ContentTemplate, template.clone())
            }
            (_, binding, _) => {
                let text = binding.unwrap_or_else(|| {
                    Value::text(&super::items::member_of(item, column.word(p::SortMemberPath)).display_text())
                });
                let mut block =
                    Object::of("TextBlock").with(p::Text, text).with(p::TextTrimming, Value::Enum("CharacterEllipsis"));
                if column.ty.is("DataGridColumn") {
                    block.set(p::Margin, Value::Thickness(Thickness::new(2.0, 0.0, 2.0, 0.0)));
                }
                block.with(p::Style, column.get(p::ElementStyle).clone())
            }
        }
    }
}
