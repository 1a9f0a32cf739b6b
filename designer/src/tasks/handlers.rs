//! Finding and adding event handlers in the code-behind.

use xamlet_editing::Request;
use xamlet_engine::{Dialect, Event};
use xamlet_project::code_behind::{self, Handler};
use xamlet_project::{Platform, ProjectFile};

use crate::action::{Action, Actions};
use crate::paths;
use crate::session::Session;

/// Changes nothing: a method that is missing is only offered.
pub fn go_to_handler(session: &mut Session, actions: &mut Actions, event: &'static Event, name: String) {
    let Some(file) = session.documents.active() else { return };
    let class = file.document.tree().root().directive("Class").map(|class| class.value().into_owned());
    let Some((path, class)) = file.path().filter(|path| code_behind::file_of(path).is_some()).zip(class) else {
        return session.warn(format!("{name} was not found: this file has no code-behind"));
    };
    match code_behind::find_handler(path, &class, &name) {
        Some(location) => session.open_code(&location.path, location.line),
        None => actions.ask(Action::OfferHandler { event, name }),
    }
}

pub fn ensure_handler(session: &mut Session, event: &Event, name: &str, opens: bool) {
    let Some(file) = session.documents.active_mut() else { return };
    let _ = file.handle(Request::Commit);
    let class = file.document.tree().root().directive("Class").map(|class| class.value().into_owned());
    let Some((path, class)) = file.path().zip(class) else {
        return session.warn(format!("{name} was not added: this file has no code-behind"));
    };
    let platform = match (ProjectFile::of(path).ok().flatten().map(|project| project.platform()), file.dialect()) {
        (Some(platform @ (Platform::Uwp | Platform::WinUi)), _) => platform,
        (_, Dialect::WinUi) => Platform::WinUi,
        (_, Dialect::Silverlight) => Platform::Silverlight,
        (_, Dialect::Wpf) => Platform::Wpf,
    };
    match code_behind::ensure_handler(
        path,
        &Handler { class: &class, name, arguments: &platform.event_arguments(event.arguments) },
    ) {
        Ok(location) if opens => session.open_code(&location.path, location.line),
        Ok(location) => {
            session.inform(format!("{name} is at line {} of {}", location.line, paths::file_name(&location.path)))
        }
        Err(error) => session.warn(format!("{name} was not added. {error}")),
    }
}
