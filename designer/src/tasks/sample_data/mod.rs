//! Choosing the sample data of the active file. Each function says whether the file now has it.

mod made_up;

use std::path::Path;

use crate::documents::DataSource;
use crate::session::Session;

pub fn use_data(session: &mut Session, source: DataSource) -> bool {
    if let Err(error) = source.read() {
        session.report("The sample data could not be read", error);
        return false;
    }
    session.change_screen(|screen| screen.data = Some(source));
    true
}

pub fn make_up(session: &mut Session) -> bool {
    session.document().map(made_up::make_up).is_some_and(|data| use_data(session, DataSource::MadeUp(data)))
}

/// Made-up values become a file that the user can edit.
pub fn save(session: &mut Session, path: &Path) -> bool {
    let Some(DataSource::MadeUp(data)) = session.documents.active().and_then(|file| file.screen.data.as_ref()) else {
        return false;
    };
    if let Err(error) = xamlet_project::write_atomically(path, format!("{data:#}\n").as_bytes()) {
        session.report("The sample data was not saved", error);
        return false;
    }
    use_data(session, DataSource::File(path.to_owned()))
}
