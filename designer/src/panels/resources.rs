//! Resources across the project: finding their uses, renaming them and deleting them.

use std::path::{Path, PathBuf};

use xamlet_editing::resources::{key_of, uses_of};
use xamlet_editing::{Operation, Outcome, refuse};
use xamlet_project::{FileKind, TextFile};
use xamlet_property_grid::FileEdit;
use xamlet_syntax::Tree;
use xamlet_widgets::{Icon, dialog_buttons};

use crate::dialogs::{Choice, Dialog, Search};
use crate::{Action, Designer, paths};

/// A resource that the user wants to delete, though it is in use.
pub struct UsedResource {
    key: String,
    uses: usize,
    edit: FileEdit,
}

/// A file whose text holds a word. With no path it is the active one, which has not been saved yet.
struct Mention {
    path: Option<PathBuf>,
    tree: Result<Tree, xamlet_syntax::SyntaxError>,
}

impl Designer {
    /// With its unsaved edits, if it is open.
    pub(crate) fn text_of(&self, path: &Path) -> Option<String> {
        match self.documents.iter().find(|file| file.path() == Some(path)) {
            Some(open) => Some(open.document.text().to_owned()),
            None => TextFile::read(path).ok().map(|file| file.text().to_owned()),
        }
    }

    /// Searches the document's own project and the others whose files it reads, but not the rest of a folder of projects.
    fn mentions(&self, words: &[&str]) -> Vec<Mention> {
        let Some(file) = self.documents.active() else { return Vec::new() };
        let scene = file.document.scene();
        let is_solution = self
            .workspace
            .as_ref()
            .is_some_and(|workspace| FileKind::of(&workspace.source) == Some(FileKind::Solution));
        let is_near =
            |path: &&Path| is_solution || scene.project_folder().is_some_and(|folder| path.starts_with(folder));
        let mut files: Vec<PathBuf> = self.project_files(FileKind::Xaml).filter(is_near).map(Path::to_owned).collect();
        files.extend(scene.dependencies().into_iter().filter(|path| FileKind::of(path) == Some(FileKind::Xaml)));
        files.sort();
        files.dedup();
        let others = files
            .into_iter()
            .filter(|path| Some(&**path) != file.path())
            .filter_map(|path| Some((self.text_of(&path)?, Some(path))));
        let texts = [(file.document.text().to_owned(), None)].into_iter().chain(others);
        texts
            .filter(|(text, _)| words.iter().any(|word| text.contains(word)))
            .map(|(text, path)| Mention { path, tree: Tree::parse(text) })
            .collect()
    }

    fn uses(&self, key: &str) -> Vec<Choice> {
        let mut choices = Vec::new();
        for Mention { path, tree } in self.mentions(&[key]) {
            let Ok(tree) = tree else { continue };
            let file = path
                .as_deref()
                .map(paths::file_name)
                .or(self.documents.active().map(|file| file.title.clone()))
                .unwrap_or_default();
            choices.extend(uses_of(&tree, key).into_iter().map(|span| Choice {
                name: format!("{file}:{}", tree.position(span.start).line),
                detail: tree.element_at(span.start).map(xamlet_editing::markup::label).unwrap_or_default(),
                shortcut: String::new(),
                icon: Icon::CodeXml,
                action: Action::ShowTextOf(path.clone(), span),
            }));
        }
        choices
    }

    pub(super) fn find_uses(&mut self, key: &str) {
        match self.uses(key) {
            uses if uses.is_empty() => self.inform(format!("No XAML of this project uses {key}")),
            uses => self.dialogs.push(Dialog::Search(Search::among("Search the uses", uses))),
        }
    }

    pub(super) fn rename_resource(&mut self, from: &str, to: &str) -> Outcome {
        let mut edits = Vec::new();
        for Mention { path, tree } in self.mentions(&[from, to]) {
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
                edits
                    .push(FileEdit { path, operation: Operation::RenameResource { from: from.into(), to: to.into() } });
            }
        }
        self.apply_to_files(edits)
    }

    pub(super) fn delete_resource(&mut self, key: String, edit: FileEdit) -> Outcome {
        match self.uses(&key).len() {
            0 => return self.apply_to_files(vec![edit]),
            uses => self.dialogs.push(Dialog::UsedResource(UsedResource { key, uses, edit })),
        }
        Ok(())
    }

    pub(crate) fn show_used_resource(&mut self, ctx: &egui::Context, used: UsedResource) -> Option<UsedResource> {
        let answer = xamlet_widgets::Dialog::new(&format!("{} is in use", used.key)).width(420.0).show(ctx, |ui| {
            let places = if used.uses == 1 { "One place refers".into() } else { format!("{} places refer", used.uses) };
            ui.label(format!("{places} to it. Without it, the application may fail to load them."));
            dialog_buttons(ui, true, &[("Show Uses", Some(false)), ("Delete Anyway", Some(true)), ("Cancel", None)])
        })?;
        let Some(answer) = answer else { return Some(used) };
        if !answer? {
            self.find_uses(&used.key);
        } else if let Err(refusal) = self.apply_to_files_guarded(vec![used.edit], false) {
            self.warn(refusal);
        }
        None
    }
}
