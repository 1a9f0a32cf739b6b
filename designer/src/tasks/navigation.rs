//! Going to where something is written.

use xamlet_code_view::Site;
use xamlet_engine::{FileId, Origin};
use xamlet_syntax::{Element, Tree};

use super::handlers::go_to_handler;
use crate::action::{Action, Actions};
use crate::language::{Definition, Xaml};
use crate::session::Session;

pub fn go_to_origin(session: &mut Session, actions: &mut Actions, origin: Origin) {
    let Some(document) = session.document() else { return };
    let place = |element: Element| element.directive("Key").map_or(element.name_span(), |key| key.value_span());
    let scene = document.scene();
    let action = match scene.file_path(origin.file) {
        _ if origin.file == FileId::MAIN => document.tree().get(origin.node).map(place).map(Action::ShowText),
        // The scene's identities for another file are those of a fresh reading.
        Some(path) => (session.documents.text_of(path).and_then(|text| Tree::parse(text).ok()))
            .and_then(|tree| tree.get(origin.node).map(place))
            .map(|span| Action::ShowTextOf(Some(path.to_owned()), span)),
        None => None,
    };
    match action {
        Some(action) => actions.ask(action),
        None => session.inform("That is a part of the platform, and has no file"),
    }
}

pub fn go_to_definition(session: &mut Session, actions: &mut Actions, site: &Site) {
    let Some(document) = session.document() else { return };
    let xaml = Xaml { document };
    match xaml.definition(site) {
        Some(Definition::Here(span)) => actions.ask(Action::ShowText(span)),
        Some(Definition::Element(origin)) => go_to_origin(session, actions, origin),
        Some(Definition::File(path)) => actions.ask(Action::Open(path)),
        Some(Definition::Handler { event }) => {
            if let Some(event) = xaml.type_named(&site.element).event(&event) {
                go_to_handler(session, actions, event, site.word.clone());
            }
        }
        None => session.warn(format!("No definition of {} is in this project's XAML", site.word)),
    }
}
