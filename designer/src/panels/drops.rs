//! Things that are dragged onto the artboard or into the text, from a panel or from another program.

use std::path::Path;

use egui::{Context, DragAndDrop, Response};
use xamlet_canvas::Asset;
use xamlet_editing::Request;
use xamlet_engine::Value;

use xamlet_property_grid::DraggedResource;

use crate::action::{Action, Actions};
use crate::session::Session;
use crate::tasks::artwork::join_project;

/// Lets a row of the Project panel be dragged onto the artboard or into the text.
pub(super) fn offer_picture(row: &Response, path: &Path) {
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

pub fn drop_into_text(session: &mut Session, text: &Response) {
    if !text.ctx.input(|input| input.pointer.any_released()) || !text.contains_pointer() {
        return;
    }
    let dropped = text.ctx.pointer_interact_pos().zip(dragged_asset(&text.ctx));
    let Some(((pointer, asset), file)) = dropped.zip(session.documents.active()) else { return };
    match asset.dropped_in_text(&file.document, file.code.offset_under(pointer)) {
        Some(operation) => session.request([Request::Apply(operation)]),
        None => session.warn(format!("Nothing at that place in the text takes {}", asset.name())),
    }
}

/// A file from another program. A picture joins the project and lands on the artboard, and the rest is opened.
pub fn drop_file(session: &mut Session, actions: &mut Actions, path: &Path) {
    if xamlet_artwork::is_artwork(path) || Asset::of_file(path).is_none() || session.documents.active().is_none() {
        return actions.ask(Action::Open(path.to_owned()));
    }
    match join_project(session, path) {
        Ok(path) => {
            let pointer = session.ctx.pointer_latest_pos();
            let Some((asset, file)) = Asset::of_file(&path).zip(session.documents.active_mut()) else { return };
            let request = file.views.artboard.place(&asset, pointer, &file.document);
            session.request(request);
        }
        Err(error) => session.warn(format!("The picture was not added. {error}")),
    }
}
