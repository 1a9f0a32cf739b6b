//! ListView, and the cells and the headers of a GridView's or a DataGrid's columns.

use std::sync::Arc;

use kurbo::{Rect, Size};

use super::{Control, Family};
use crate::choices::{HorizontalAlignment, VerticalAlignment, Visibility};
use crate::layout::{Detail, Layouter};
use crate::visuals::{Draft, items_of, member_of};
use crate::{GridLength, Kind, Object, Prop, Properties, Source, Thickness, TypeRef, Value, Visual, VisualId, p};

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
    fn derive(&self, own: &mut Draft) {
        if let Some(list) = own.visual.owner
            && has_columns(list, own)
        {
            let columns = Value::List(columns_of(list, own).into_iter().map(Value::Object).collect());
            own.derive(p::GridViewColumnCollection, columns);
        }
    }

    fn default_style_key(&self, own: &mut Draft) -> Option<&'static str> {
        has_columns(own.visual.owner?, own).then_some("GridView.GridViewItemContainerStyleKey")
    }
}

/// A row of cells, or of headers. The headers' first child is a blank one, which fills the room that they leave.
struct Cells;

/// The least that a GridView keeps for its blank header.
const LEAST_FILLER: f64 = 2.0;
/// A cell that was measured this near to its width, as after layout rounding, is not measured again.
const SAME_WIDTH: f64 = 0.5;

fn is_header_row(ty: TypeRef) -> bool {
    ty.platform().name.contains("Header")
}

/// The blank header, if any, and a cell for each column.
fn filler_and_cells(row: &Visual) -> (Option<VisualId>, Vec<VisualId>) {
    let mut cells = row.children.iter().copied();
    (if is_header_row(row.ty()) { cells.next() } else { None }, cells.collect())
}

impl Control for Cells {
    fn derive(&self, own: &mut Draft) {
        derive_cells(own);
    }

    fn child_properties(&self) -> Option<&'static [Prop]> {
        Some(&[p::Children])
    }

    fn measure(&self, id: VisualId, available: Size, layout: &mut Layouter) -> Option<Size> {
        let list = layout[id].get(p::ColumnOwner).as_visual()?;
        let columns: Vec<_> = layout[id].get(p::Columns).objects().map(|it| Column::new(it, &layout[list])).collect();
        let (filler, cells) = filler_and_cells(&layout[id]);
        let blank = filler.map_or(Size::ZERO, |filler| layout.measure(filler, available));
        let mut height = blank.height;
        let mut needs = Vec::new();
        for (&cell, column) in cells.iter().zip(&columns) {
            let room = match column.length {
                GridLength::Pixels(pixels) => pixels,
                // Its share is known only once the row has been arranged.
                GridLength::Star(_) if layout.laid_out().slot(cell).width() > 0.0 => {
                    layout.laid_out().slot(cell).width()
                }
                _ => f64::INFINITY,
            };
            let desired = layout.measure(cell, Size::new(column.within_limits(room), available.height));
            needs.push(if column.follows(layout[id].ty()) { desired.width } else { 0.0 });
            height = height.max(desired.height);
        }
        let widths = layout.share_columns(id, list, &needs).into_iter().zip(&columns).map(|(shared, column)| {
            column.within_limits(match column.length {
                GridLength::Pixels(pixels) => pixels,
                GridLength::Auto => shared,
                GridLength::Star(_) => 0.0,
            })
        });
        let cells: Vec<_> = widths.map(|width| Size::new(width, 0.0).to_rect()).collect();
        let spare = if layout[list].ty().is("ListView") { LEAST_FILLER } else { 0.0 };
        let width = cells.iter().map(Rect::width).sum::<f64>() + spare;
        layout.keep(id, Detail::Rects(cells));
        Some(Size::new(width.max(blank.width), height))
    }

    fn arrange(&self, id: VisualId, inner: Rect, layout: &mut Layouter) -> bool {
        let (Detail::Rects(measured), Some(list)) =
            (layout.laid_out().detail(id), layout[id].get(p::ColumnOwner).as_visual())
        else {
            return false;
        };
        let columns = layout[id].get(p::Columns).objects().map(|it| Column::new(it, &layout[list]));
        let columns: Vec<_> = columns.zip(measured.iter().map(Rect::width)).collect();
        let weights: f64 = columns.iter().map(|(column, _)| column.weight()).sum();
        let taken: f64 = columns.iter().filter(|(column, _)| column.weight() == 0.0).map(|(_, width)| width).sum();
        let (filler, cells) = filler_and_cells(&layout[id]);
        let mut x = inner.x0 - layout[id].number(p::HorizontalOffset);
        for (cell, (column, mut width)) in cells.into_iter().zip(columns) {
            if column.weight() > 0.0 {
                width = column.within_limits((inner.width() - taken) * column.weight() / weights);
                if width > 0.0 && (layout.available(cell).width - width).abs() > SAME_WIDTH {
                    layout.lay_out_again(id);
                }
            }
            layout.arrange(cell, Rect::new(x, inner.y0, x + width, inner.y1));
            x += width;
        }
        if let Some(filler) = filler {
            // A DataGrid's lies behind all of its headers.
            let x0 = if layout[list].ty().is("DataGrid") { inner.x0 } else { x.min(inner.x1) };
            layout.arrange(filler, Rect { x0, ..inner });
        }
        true
    }
}

/// What sets the width of a column that is neither fixed nor a share.
#[derive(Clone, Copy)]
enum SizedBy {
    Both,
    Header,
    Cells,
}

struct Column {
    length: GridLength,
    sized_by: SizedBy,
    least: f64,
    most: f64,
}

impl Column {
    fn new(column: &Object, list: &Visual) -> Self {
        let width = column.local(p::Width).unwrap_or(list.get(p::ColumnWidth));
        let length = match width.clone().converted(Kind::GridLength) {
            Some(Value::GridLength(length)) => length,
            _ => GridLength::Auto,
        };
        if !list.ty().is("DataGrid") {
            return Self { length, sized_by: SizedBy::Both, least: 0.0, most: f64::INFINITY };
        }
        // SizeToHeader is the default of ColumnWidth, and only there does it leave room for the cells too.
        let sized_by = match column.word(p::Width) {
            "SizeToHeader" => SizedBy::Header,
            "SizeToCells" => SizedBy::Cells,
            _ => SizedBy::Both,
        };
        let limit = |own, common| column.local(own).unwrap_or(list.get(common)).as_number();
        let least = limit(p::MinWidth, p::MinColumnWidth).unwrap_or(0.0);
        Self { length, sized_by, least, most: limit(p::MaxWidth, p::MaxColumnWidth).unwrap_or(f64::INFINITY) }
    }

    /// Whether a row of this type has a say in its width.
    fn follows(&self, row: TypeRef) -> bool {
        match self.sized_by {
            SizedBy::Both => true,
            SizedBy::Header => is_header_row(row),
            SizedBy::Cells => !is_header_row(row),
        }
    }

    fn weight(&self) -> f64 {
        if let GridLength::Star(weight) = self.length { weight } else { 0.0 }
    }

    fn within_limits(&self, width: f64) -> f64 {
        width.min(self.most).max(self.least)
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
    let cells = match (is_header_row(row.ty), is_grid) {
        (true, true) => data_grid_headers(&columns, list, row),
        (true, false) => grid_view_headers(&columns, list, row),
        (false, true) => data_grid_cells(&columns, list, row),
        (false, false) => grid_view_cells(&columns, row),
    };
    // The headers stand outside what scrolls, and follow it sideways.
    let viewer = row.visual.templated_parent().filter(|&host| row.visuals[host].ty().is("ScrollViewer"));
    if let Some(viewer) = viewer.filter(|_| is_header_row(row.ty)) {
        row.copy(viewer, p::HorizontalOffset, p::HorizontalOffset);
    }
    row.derive(p::Children, Value::List(cells.into_iter().map(Value::from).collect()));
    row.impose(p::Columns, Value::List(columns.into_iter().map(Value::Object).collect()), Source::Forced);
    row.derive(p::ColumnOwner, Value::Visual(list));
}

/// `blank`, with what the column says of its header.
fn header_of(column: &Object, blank: &Object, style: Prop) -> Object {
    let pairs = [
        (p::Header, p::Content),
        (p::HeaderTemplate, p::ContentTemplate),
        (p::HeaderStringFormat, p::ContentStringFormat),
        (style, p::Style),
    ];
    pairs.into_iter().fold(blank.clone(), |header, (theirs, ours)| header.with_some(ours, column.get(theirs)))
}

fn grid_view_headers(columns: &[Arc<Object>], list: VisualId, row: &mut Draft) -> Vec<Object> {
    let Value::Object(view) = row.read(list, p::View) else { return Vec::new() };
    let blank = Object::of("GridViewColumnHeader").with_some(p::Style, view.get(p::ColumnHeaderContainerStyle));
    let filler = blank.clone().with(p::Role, Value::Enum("Padding"));
    let blank = blank.with_some(p::ContentTemplate, view.get(p::ColumnHeaderTemplate));
    let headers = columns.iter().map(|column| match column.object(p::Header) {
        Some(written) if written.ty.is("GridViewColumnHeader") => Object::clone(written),
        _ => header_of(column, &blank, p::HeaderContainerStyle),
    });
    std::iter::once(filler).chain(headers).collect()
}

fn data_grid_headers(columns: &[Arc<Object>], grid: VisualId, row: &mut Draft) -> Vec<Object> {
    let mut blank = Object::of("DataGridColumnHeader").with_some(p::Style, &row.read(grid, p::ColumnHeaderStyle));
    if let Some(height) = row.read(grid, p::ColumnHeaderHeight).as_number().filter(|height| height.is_finite()) {
        blank.set(p::Height, Value::Number(height));
    }
    let filler = blank
        .clone()
        .with(p::Name, Value::text("PART_FillerColumnHeader"))
        .with_some(p::Background, row.get(p::Background));
    let headers = columns.iter().map(|column| {
        header_of(column, &blank, p::HeaderStyle).with_some(p::SortDirection, column.get(p::SortDirection))
    });
    std::iter::once(filler).chain(headers).collect()
}

fn grid_view_cells(columns: &[Arc<Object>], row: &mut Draft) -> Vec<Object> {
    let alignments =
        [(p::HorizontalContentAlignment, p::HorizontalAlignment), (p::VerticalContentAlignment, p::VerticalAlignment)];
    let item = row.visual.templated_parent();
    let alignments = alignments.map(|(theirs, ours)| (ours, item.map_or(Value::Null, |item| row.read(item, theirs))));
    let cells = columns.iter().map(|column| {
        let cell = cell_content(column, row.get(p::DataContext))
            .with(p::Margin, Value::Thickness(Thickness::new(6.0, 0.0, 6.0, 0.0)));
        alignments.iter().fold(cell, |cell, (prop, alignment)| cell.with_some(*prop, alignment))
    });
    cells.collect()
}

fn data_grid_cells(columns: &[Arc<Object>], grid: VisualId, row: &mut Draft) -> Vec<Object> {
    let common_style = row.read(grid, p::CellStyle);
    let cells = columns.iter().map(|column| {
        Object::of("DataGridCell")
            .with(p::Content, cell_content(column, row.get(p::DataContext)).into())
            .with_some(p::Style, column.local(p::CellStyle).unwrap_or(&common_style))
    });
    cells.collect()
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
        ("DataGridCheckBoxColumn", binding, _) => {
            let defaults = [
                (p::HorizontalAlignment, HorizontalAlignment::Center.into()),
                (p::VerticalAlignment, VerticalAlignment::Top.into()),
            ];
            styled(Object::of("CheckBox").with_some(p::IsChecked, &binding.unwrap_or_default()), column, defaults)
        }
        (_, None, Some(template)) => {
            Object::of("ContentPresenter").with(p::Content, item.clone()).with(p::ContentTemplate, template.clone())
        }
        (_, binding, _) => {
            let text =
                binding.unwrap_or_else(|| Value::text(&member_of(item, column.word(p::SortMemberPath)).display_text()));
            let mut block = if column.ty.is("DataGridHyperlinkColumn") {
                let inlines = |inline: Object| Value::List([inline.into()].into());
                let link = Object::of("Hyperlink").with(p::Inlines, inlines(Object::of("Run").with(p::Text, text)));
                Object::of("TextBlock").with(p::Inlines, inlines(link))
            } else {
                Object::of("TextBlock").with(p::Text, text)
            };
            if !column.ty.is("DataGridColumn") {
                return block;
            }
            for prop in [p::FontFamily, p::FontSize, p::FontStyle, p::FontWeight, p::Foreground] {
                block = block.with_some(prop, column.local(prop).unwrap_or(&Value::Null));
            }
            styled(block, column, [(p::Margin, Value::Thickness(Thickness::new(2.0, 0.0, 2.0, 0.0)))])
        }
    }
}

/// A DataGrid's column always gives its element a style, so no implicit one reaches it. `defaults` stand for WPF's own.
fn styled(element: Object, column: &Object, defaults: impl IntoIterator<Item = (Prop, Value)>) -> Object {
    match column.local(p::ElementStyle) {
        Some(style) => element.with(p::Style, style.clone()),
        None => {
            defaults.into_iter().fold(element.with(p::Style, Value::Null), |it, (prop, value)| it.with(prop, value))
        }
    }
}
