//! Things that are dragged onto the artboard or into the text, from a panel or from another program.

use std::path::{Path, PathBuf};

use egui::{Context, DragAndDrop, Response};
use xamlet_canvas::Asset;
use xamlet_editing::Request;
use xamlet_engine::Value;
use xamlet_project::{FileError, scaffold};
use xamlet_property_grid::DraggedResource;

use crate::documents::OpenFile;
use crate::{Action, Designer};

/// Lets a row of the Project panel be dragged onto the artboard or into the text.
pub(in crate::panels) fn offer_picture(row: &Response, path: &Path) {
    Asset::of_file(path).into_iter().for_each(|asset| row.dnd_set_drag_payload(asset));
}

pub(super) fn dragged_asset(ctx: &Context) -> Option<Asset> {
    let resource = |dragged: &DraggedResource| {
        let type_name = match &dragged.value {
            Value::Object(object) => object.ty.platform().name,
            Value::Color(_) => "Color",
            Value::Thickness(_) => "Thickness",
            Value::CornerRadius(_) => "CornerRadius",
            Value::Outline(_) => "Geometry",
            Value::File(..) => "BitmapImage",
            _ => "",
        };
        Asset::Resource { key: dragged.key.clone(), type_name: type_name.into() }
    };
    let asset = DragAndDrop::payload::<Asset>(ctx).map(|asset| Asset::clone(&asset));
    asset.or_else(|| DragAndDrop::payload::<DraggedResource>(ctx).as_deref().map(resource))
}

impl Designer {
    pub(crate) fn drop_into_text(&mut self, text: &Response) {
        let released = text.ctx.input(|input| input.pointer.interact_pos().filter(|_| input.pointer.any_released()));
        let dropped = released.filter(|_| text.contains_pointer()).zip(dragged_asset(&text.ctx));
        let Some(((pointer, asset), file)) = dropped.zip(self.documents.active()) else { return };
        match asset.dropped_in_text(&file.document, file.code.offset_under(pointer)) {
            Some(operation) => self.request([Request::Apply(operation)]),
            None => self.warn(format!("Nothing at that place in the text takes {}", asset.name())),
        }
    }

    /// A file from another program. A picture joins the project and lands on the artboard, and the rest is opened.
    pub(crate) fn drop_file(&mut self, path: &Path) {
        if xamlet_artwork::is_artwork(path) || Asset::of_file(path).is_none() || self.documents.active().is_none() {
            return self.ask(Action::Open(path.to_owned()));
        }
        match self.join_project(path) {
            Ok(path) => self.with_views(|designer, document, views, _| {
                let pointer = designer.ctx.pointer_latest_pos();
                Asset::of_file(&path)
                    .and_then(|asset| views.artboard.place(&asset, pointer, document))
                    .into_iter()
                    .collect()
            }),
            Err(error) => self.warn(format!("The picture was not added. {error}")),
        }
    }

    /// A document that has no folder yet refers to the file where it lies.
    fn join_project(&mut self, source: &Path) -> Result<PathBuf, FileError> {
        let folder = self.documents.active().and_then(OpenFile::path).and_then(Path::parent).map(Path::to_owned);
        let Some(folder) = folder else { return Ok(source.to_owned()) };
        let copy = folder.join(source.file_name().unwrap_or_default());
        let is_copied = std::fs::read(&copy).is_ok_and(|bytes| std::fs::read(source).is_ok_and(|own| own == bytes));
        let added = scaffold::add_existing(&folder, if is_copied { &copy } else { source })?;
        self.refresh_workspace();
        Ok(added)
    }
}
