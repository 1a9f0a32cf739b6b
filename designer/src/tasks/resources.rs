//! Resources across the project: finding their uses, renaming them, deleting them, and borrowing a dictionary.

use std::path::{Path, PathBuf};

use xamlet_editing::resources::{key_of, uses_of};
use xamlet_editing::{Operation, Outcome, refuse};
use xamlet_project::{FileKind, TextFile};
use xamlet_property_grid::FileEdit;
use xamlet_syntax::Tree;

use crate::action::{Action, Actions, UsedResource};
use crate::paths;
use crate::session::Session;

/// A file whose text holds a word. With no path it is the active one, which has not been saved yet.
struct Mention {
    path: Option<PathBuf>,
    tree: Result<Tree, xamlet_syntax::SyntaxError>,
}

/// A place that refers to a resource.
pub struct Use {
    /// `File.xaml:12`.
    pub place: String,
    pub element: String,
    pub show: Action,
}

/// Searches the document's own project and the others whose files it reads, but not the rest of a folder of projects.
fn mentions(session: &Session, words: &[&str]) -> Vec<Mention> {
    let Some(file) = session.documents.active() else { return Vec::new() };
    let scene = file.document.scene();
    let is_solution =
        session.workspace.as_ref().is_some_and(|workspace| FileKind::of(&workspace.source) == Some(FileKind::Solution));
    let is_near = |path: &&Path| is_solution || scene.project_folder().is_some_and(|folder| path.starts_with(folder));
    let mut files: Vec<PathBuf> = session.project_files(FileKind::Xaml).filter(is_near).map(Path::to_owned).collect();
    files.extend(scene.dependencies().into_iter().filter(|path| FileKind::of(path) == Some(FileKind::Xaml)));
    files.sort();
    files.dedup();
    let others = files
        .into_iter()
        .filter(|path| Some(&**path) != file.path())
        .filter_map(|path| Some((session.documents.text_of(&path)?, Some(path))));
    let texts = [(file.document.text().to_owned(), None)].into_iter().chain(others);
    texts
        .filter(|(text, _)| words.iter().any(|word| text.contains(word)))
        .map(|(text, path)| Mention { path, tree: Tree::parse(text) })
        .collect()
}

pub fn uses(session: &Session, key: &str) -> Vec<Use> {
    let mut found = Vec::new();
    for Mention { path, tree } in mentions(session, &[key]) {
        let Ok(tree) = tree else { continue };
        let file = path
            .as_deref()
            .map(paths::file_name)
            .or(session.documents.active().map(|file| file.title.clone()))
            .unwrap_or_default();
        found.extend(uses_of(&tree, key).into_iter().map(|span| Use {
            place: format!("{file}:{}", tree.position(span.start).line),
            element: tree.element_at(span.start).map(xamlet_editing::markup::label).unwrap_or_default(),
            show: Action::ShowTextOf(path.clone(), span),
        }));
    }
    found
}

pub fn rename(session: &mut Session, from: &str, to: &str) -> Outcome {
    let mut edits = Vec::new();
    for Mention { path, tree } in mentions(session, &[from, to]) {
        let file = path.as_deref().map_or("this file".into(), paths::file_name);
        let tree = match tree {
            Ok(tree) => tree,
            Err(error) => refuse!("Mend line {} of {file} first: it may use {from}", error.position.line),
        };
        let defines = |key: &str| tree.elements().filter_map(key_of).any(|own| own.value() == key);
        if defines(to) {
            refuse!("There is already a resource {to}, in {file}");
        }
        if defines(from) || !uses_of(&tree, from).is_empty() {
            edits.push(FileEdit { path, operation: Operation::RenameResource { from: from.into(), to: to.into() } });
        }
    }
    session.apply_to_files(edits)
}

pub fn delete(session: &mut Session, actions: &mut Actions, key: String, edit: FileEdit) -> Outcome {
    match uses(session, &key).len() {
        0 => return session.apply_to_files(vec![edit]),
        uses => actions.ask(Action::ConfirmDelete(UsedResource { key, uses, edit })),
    }
    Ok(())
}

pub fn add_dictionary(session: &mut Session, project: &Path, file: PathBuf) {
    let tree = TextFile::read(&file).map_err(|error| error.to_string());
    let tree = tree.and_then(|file| Tree::parse(file.text()).map_err(|error| error.to_string()));
    let title = format!("{} was not added", paths::file_name(&file));
    match tree.as_ref().map(|tree| tree.root().local_name()) {
        Ok("ResourceDictionary" | "Application") => session.change_dictionaries(project, |files| {
            files.retain(|known| *known != file);
            files.push(file);
        }),
        Ok(root) => session.report(title, format!("It holds a {root}, not a ResourceDictionary.")),
        Err(error) => session.report(title, error),
    }
}
