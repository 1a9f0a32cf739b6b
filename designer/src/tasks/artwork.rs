//! Bringing artwork and pictures into the document and its project.

use std::io::Write;
use std::path::{Path, PathBuf};

use xamlet_artwork::Imported;
use xamlet_canvas::Artboard;
use xamlet_editing::{Operation, Request, Targets};
use xamlet_project::{FileError, scaffold};

use crate::documents::OpenFile;
use crate::session::Session;

pub fn insert(session: &mut Session, imported: &Imported) {
    keep_pictures(session, imported);
    let (key, fragment) = (imported.key.clone(), imported.fragment.clone());
    let request = session.document().map(|document| match key {
        None => Artboard::paste(&session.ctx, document, &fragment),
        Some(key) => {
            let select = Operation::Select { target: Targets(vec![key.clone().into()]) };
            let add = Operation::AddResource { owner: None, key, xaml: fragment, user: None };
            Request::Apply(Operation::labelled("Import", [add, select]))
        }
    });
    session.request(request);
}

pub fn open_as_new_file(session: &mut Session, name: &str, imported: &Imported) {
    let id = session.documents.add(format!("{name}.xaml"), String::new(), None);
    session.documents.activate(id);
    if let Some(file) = session.documents.active_mut() {
        file.document.replace_text("Import", &imported.document);
    }
    keep_pictures(session, imported);
}

/// Saves the artwork's embedded pictures beside the document, and never over another file.
fn keep_pictures(session: &mut Session, imported: &Imported) {
    let folder = session.documents.active().and_then(OpenFile::path).and_then(Path::parent).map(Path::to_owned);
    let keep = |(name, bytes): &(String, Vec<u8>)| {
        let folder =
            folder.as_ref().ok_or("the document has no folder yet. Save it, and import the artwork into it")?;
        let path = folder.join(name);
        if !std::fs::read(&path).is_ok_and(|own| own == *bytes) {
            std::fs::File::create_new(&path)
                .and_then(|mut file| file.write_all(bytes))
                .map_err(|error| format!("{name}: {error}"))?;
        }
        scaffold::add_existing(folder, &path).map(drop).map_err(|error| error.to_string())
    };
    if let Err(reason) = imported.pictures.iter().try_for_each(keep) {
        session.report("The artwork's pictures were not saved", reason);
    }
    session.refresh_workspace();
}

/// A document that has no folder yet refers to the file where it lies.
pub fn join_project(session: &mut Session, source: &Path) -> Result<PathBuf, FileError> {
    let folder = session.documents.active().and_then(OpenFile::path).and_then(Path::parent).map(Path::to_owned);
    let Some(folder) = folder else { return Ok(source.to_owned()) };
    let copy = folder.join(source.file_name().unwrap_or_default());
    let is_copied = std::fs::read(&copy).is_ok_and(|bytes| std::fs::read(source).is_ok_and(|own| own == bytes));
    let added = scaffold::add_existing(&folder, if is_copied { &copy } else { source })?;
    session.refresh_workspace();
    Ok(added)
}
