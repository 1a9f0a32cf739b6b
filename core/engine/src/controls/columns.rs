//! ListView, and the cells and the headers of a GridView's or a DataGrid's columns.

use std::sync::Arc;

use kurbo::{Rect, Size};

use super::{Control, Family};
use crate::choices::{HorizontalAlignment, TextTrimming, Visibility};
use crate::layout::{Detail, Layouter};
use crate::visuals::{Draft, items_of, member_of};
use crate::{GridLength, Kind, Object, Prop, Properties, Thickness, Value, VisualId, p};

pub(super) const CONTROLS: Family = &[("ListView", &ListView), ("ListViewItem", &ListViewItem), ("Cells", &Cells)];

fn has_columns(list: VisualId, draft: &mut Draft) -> bool {
    draft.read(list, p::View).as_object().is_some_and(|view| view.ty.is("GridView"))
}

struct ListView;

impl Control for ListView {
    fn default_style_key(&self, own: &mut Draft) -> Option<&'static str> {
        has_columns(own.id, own).then_some("GridView.GridViewStyleKey")
    }
}

struct ListViewItem;

impl Control for ListViewItem {
    fn default_style_key(&self, own: &mut Draft) -> Option<&'static str> {
        has_columns(own.visual.owner?, own).then_some("GridView.GridViewItemContainerStyleKey")
    }
}

/// A row of cells, or of headers.
struct Cells;

impl Control for Cells {
    fn derive(&self, own: &mut Draft) {
        derive_cells(own);
    }

    fn child_properties(&self) -> Option<&'static [Prop]> {
        Some(&[p::Children])
    }

    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        let list = layout[id].get(p::ColumnOwner).as_visual()?;
        let columns: Vec<_> = layout[id].get(p::Columns).objects().cloned().collect();
        let default = layout[list].get(p::ColumnWidth).clone();
        let least = layout[list].setting(p::Columns).map_or(0.0, |_| layout[list].number(p::MinColumnWidth));
        let fixed = |column: &Object| match column_length(column, &default) {
            GridLength::Pixels(pixels) => Some(pixels),
            _ => None,
        };
        let (mut needs, mut height) = (Vec::new(), 0.0_f64);
        for (child, column) in layout[id].children.clone().into_iter().zip(&columns) {
            let desired = layout.measure(child, Size::new(fixed(column).unwrap_or(f64::INFINITY), available.height));
            needs.push(desired.width);
            height = height.max(desired.height);
        }
        let widths = layout.share_columns(id, list, &needs).into_iter().zip(&columns);
        let widths =
            widths.map(|(shared, column)| fixed(column).unwrap_or(shared).max(least).max(column.number(p::MinWidth)));
        let cells: Vec<_> = widths.map(|width| Size::new(width, 0.0).to_rect()).collect();
        let width = cells.iter().map(Rect::width).sum();
        layout.keep(id, Detail::Rects(cells));
        Some(Size::new(width, height))
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        let (Detail::Rects(cells), Some(list)) =
            (layout.laid_out().detail(id), layout[id].get(p::ColumnOwner).as_visual())
        else {
            return false;
        };
        let weight = |column| match column_length(column, layout[list].get(p::ColumnWidth)) {
            GridLength::Star(weight) => weight,
            _ => 0.0,
        };
        let columns = cells.iter().zip(layout[id].get(p::Columns).objects());
        let sizes: Vec<_> = columns.map(|(cell, column)| (cell.width(), weight(column))).collect();
        let weights: f64 = sizes.iter().map(|(_, weight)| weight).sum();
        let left =
            inner.width() - sizes.iter().filter(|(_, weight)| *weight == 0.0).map(|(width, _)| width).sum::<f64>();
        let mut x = inner.x0;
        for (child, (width, weight)) in layout[id].children.clone().into_iter().zip(sizes) {
            let width = if weight > 0.0 { left.max(0.0) * weight / weights } else { width };
            layout.arrange(child, Rect::new(x, inner.y0, x + width, inner.y1));
            x += width;
        }
        true
    }
}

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

fn columns_of(list: VisualId, row: &mut Draft) -> Vec<Arc<Object>> {
    let holder = row.read(list, p::View);
    let written = holder.as_object().map_or_else(|| row.read(list, p::Columns), |view| view.get(p::Columns).clone());
    let mut columns: Vec<_> =
        written.objects().filter(|column| !column.has(p::Visibility, Visibility::Collapsed)).cloned().collect();
    if columns.is_empty() && row.visuals[list].ty().is("DataGrid") && row.read(list, p::AutoGenerateColumns).is_true() {
        columns = generated_columns(items_of(&row.read(list, p::ItemsSource), 1).first());
    }
    columns
}

/// Gives a presenter of rows or of headers one child for each column.
fn derive_cells(row: &mut Draft) {
    let is_list = |id: &VisualId| row.visuals[*id].ty().is("ListView") || row.visuals[*id].ty().is("DataGrid");
    let Some(list) = row.visuals.self_and_owners(row.id).find(is_list) else { return };
    let columns = columns_of(list, row);
    let is_grid = row.visuals[list].ty().is("DataGrid");
    let shared = if is_grid { Value::Visual(list) } else { row.read(list, p::View) };
    let is_header = row.ty.platform().name.contains("Header");
    let cells = columns.iter().map(|column| {
        let mut inherited = |own: Prop, common: Prop| match (column.local(own), &shared) {
            (Some(value), _) => value.clone(),
            (None, Value::Object(view)) => view.get(common).clone(),
            _ => row.read(list, common),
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
        let content = cell_content(column, row.get(p::DataContext));
        match is_grid {
            true => Object::of("DataGridCell").with(p::Content, content.into()).with_some(p::Style, &style).into(),
            false => content.with(p::Margin, Value::Thickness(Thickness::new(6.0, 0.0, 6.0, 0.0))).into(),
        }
    });
    let cells = Value::List(cells.collect());
    row.derive(p::Children, cells);
    row.derive(p::Columns, Value::List(columns.into_iter().map(Value::Object).collect()));
    row.derive(p::ColumnOwner, Value::Visual(list));
}

fn cell_content(column: &Object, item: &Value) -> Object {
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
            .with(p::HorizontalAlignment, HorizontalAlignment::Center.into()),
        (_, None, Some(template)) => {
            Object::of("ContentPresenter").with(p::Content, item.clone()).with(p::ContentTemplate, template.clone())
        }
        (_, binding, _) => {
            let text =
                binding.unwrap_or_else(|| Value::text(&member_of(item, column.word(p::SortMemberPath)).display_text()));
            let mut block = Object::of("TextBlock")
                .with(p::Text, text)
                .with(p::TextTrimming, TextTrimming::CharacterEllipsis.into());
            if column.ty.is("DataGridColumn") {
                block.set(p::Margin, Value::Thickness(Thickness::new(2.0, 0.0, 2.0, 0.0)));
            }
            block.with(p::Style, column.get(p::ElementStyle).clone())
        }
    }
}

fn column_length(column: &Object, default: &Value) -> GridLength {
    match column.local(p::Width).unwrap_or(default).clone().converted(Kind::GridLength) {
        Some(Value::GridLength(length)) => length,
        _ => GridLength::Auto,
    }
}
