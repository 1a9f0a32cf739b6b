//! What a resource takes along to its new home, in an order that loads.

use xamlet_editing::references::{self, Reference, key_of, needs_of, resources_around};
use xamlet_editing::resources::unkeyed;
use xamlet_editing::{Operation, Outcome, Targets, refuse};
use xamlet_engine::{Environment, FileId, Key, Origin, Scene, VisualId};
use xamlet_syntax::{Element, NodeId, Tree};

use super::homes::{Home, read_tree};
use super::{Written, file_label};
use crate::action::{Context, FileEdit};

/// One resource on its way to a home.
pub(super) struct Journey<'c> {
    cx: &'c Context<'c>,
    home: &'c Home,
    /// The home's file as it loads by itself, if that is not the document.
    destination: Option<Scene>,
    /// Where the keys that a file does not define are looked up.
    at: VisualId,
    /// The file that is left. What comes from any other is copied.
    source: FileId,
    seen: Vec<Origin>,
    /// The needs that the home cannot reach where they are.
    carried: Vec<Origin>,
    additions: Vec<FileEdit>,
}

fn key_text(entry: Element) -> String {
    key_of(entry).map(|key| key.value().into_owned()).unwrap_or_default()
}

impl<'c> Journey<'c> {
    pub fn new(cx: &'c Context<'c>, home: &'c Home, at: VisualId) -> Self {
        let destination = home.path().and_then(|path| {
            let environment = Environment { path: Some(path.to_owned()), ..cx.scene.environment().clone() };
            Some(Scene::load(&read_tree(cx.scene, path)?, environment))
        });
        let (seen, carried, additions) = Default::default();
        Self { cx, home, destination, at, source: FileId::MAIN, seen, carried, additions }
    }

    /// The edits that move a resource.
    pub fn of_resource(mut self, origin: Origin) -> Outcome<Vec<FileEdit>> {
        let written = Written::find(self.cx, origin);
        let Some(element) = written.as_ref().and_then(Written::element) else {
            refuse!("That resource is no longer in its file")
        };
        self.source = origin.file;
        self.seen.push(origin);
        self.bring_needs_of(element, origin.file)?;
        self.define(element, origin.file);
        Ok(self.finish(Some(origin)))
    }

    /// The edits that make a resource of a value, which is written as it would be on `user`.
    pub fn of_value(mut self, key: &str, fragment: &str, user: Option<NodeId>) -> Outcome<Vec<FileEdit>> {
        let (cx, value) = (self.cx, Tree::parse(fragment).ok());
        let place = user.and_then(|user| cx.document.tree().get(user));
        let references = value.iter().flat_map(|value| references::within(value.root()));
        for reference in references.filter(is_outward) {
            match place.and_then(|place| resources_around(place, reference.name()).next()) {
                Some(entry) => self.bring(Origin { file: FileId::MAIN, node: entry.id() })?,
                None => self.bring_key(reference.name())?,
            }
        }
        self.additions.push(self.home.define(cx, key, fragment.into(), cx.path(), user));
        Ok(self.finish(None))
    }

    fn bring_needs_of(&mut self, element: Element, file: FileId) -> Outcome {
        for reference in references::within(element).filter(is_outward) {
            self.bring_key(reference.name())?;
        }
        needs_of(&[element]).into_iter().try_for_each(|need| self.bring(Origin { file, node: need.id() }))
    }

    fn bring_key(&mut self, key: &str) -> Outcome {
        match self.cx.scene.find_resource(&Key::name(key), self.at) {
            Some(found) if !found.origin.file.is_theme() => self.bring(found.origin),
            _ => Ok(()),
        }
    }

    fn bring(&mut self, origin: Origin) -> Outcome {
        if self.seen.contains(&origin) {
            return Ok(());
        }
        self.seen.push(origin);
        let written = Written::find(self.cx, origin);
        let Some(need) = written.as_ref().and_then(Written::element) else { return Ok(()) };
        if self.is_within_reach(need, origin.file)? {
            return Ok(());
        }
        self.bring_needs_of(need, origin.file)?;
        self.define(need, origin.file);
        self.carried.push(origin);
        Ok(())
    }

    /// Refuses where another resource of the same key would take its place, or lose its own to it.
    fn is_within_reach(&self, need: Element, file: FileId) -> Outcome<bool> {
        let (key, tree) = (key_text(need), self.cx.document.tree());
        let Some(destination) = &self.destination else {
            let owner = if let Home::Element(node) = self.home { tree.get(*node) } else { None };
            let is_around = resources_around(owner.unwrap_or(tree.root()), &key).any(|entry| entry.id() == need.id());
            return Ok(file != FileId::MAIN || is_around);
        };
        let found = destination.find_resource(&Key::name(&key), destination.root());
        let Some(found) = found.map(|found| found.origin).filter(|origin| !origin.file.is_theme()) else {
            return Ok(false);
        };
        let (own, other) = (self.path_of(file), destination.file_path(found.file).or(self.home.path()));
        if own == other {
            // A dictionary loads before the entries of the application that merges it.
            return Ok(file != self.source || own != self.cx.scene.application_file());
        }
        let other_tree = other.and_then(|path| read_tree(self.cx.scene, path));
        if other_tree.as_ref().and_then(|tree| tree.get(found.node)).map(unkeyed) == Some(unkeyed(need)) {
            return Ok(true);
        }
        let name = other.and_then(std::path::Path::file_name).unwrap_or_default().display();
        refuse!("That needs {key} from {}, and {name} has another {key}. Rename one of them", file_label(self.cx, file))
    }

    fn path_of(&self, file: FileId) -> Option<&'c std::path::Path> {
        if file == FileId::MAIN { self.cx.path() } else { self.cx.scene.file_path(file) }
    }

    fn define(&mut self, entry: Element, file: FileId) {
        self.additions.push(self.home.define(self.cx, &key_text(entry), unkeyed(entry), self.path_of(file), None));
    }

    /// The removal comes first and is one operation, since another file's elements are named by their places.
    fn finish(self, moved: Option<Origin>) -> Vec<FileEdit> {
        let find = |origin: &Origin| Written::find(self.cx, *origin);
        let mut leaving: Vec<Written> =
            self.carried.iter().filter(|it| it.file == self.source).filter_map(find).collect();
        let needs: Vec<NodeId> = leaving.iter().map(|need| need.node).collect();
        if leaving.first().is_some_and(|any| must_stay(&any.tree, &needs, moved.map(|moved| moved.node))) {
            leaving.clear();
        }
        leaving.extend(moved.as_ref().and_then(find));
        let removal = leaving.first().map(|first| FileEdit {
            path: first.path.clone(),
            operation: Operation::RemoveResource { target: Targets(leaving.iter().map(Written::target).collect()) },
        });
        removal.into_iter().chain(self.additions).chain(self.home.link(self.cx)).collect()
    }
}

/// Whether it names a resource that its own file does not define around it.
fn is_outward(reference: &Reference) -> bool {
    reference.is_to_resource() && resources_around(reference.element, reference.name()).next().is_none()
}

/// Whether needs have to be copied, because what stays behind would find a namesake or, in a dictionary, nothing.
fn must_stay(tree: &Tree, needs: &[NodeId], moved: Option<NodeId>) -> bool {
    let keys: Vec<String> = needs.iter().filter_map(|&need| tree.get(need)).map(key_text).collect();
    let is_needed = |key: &str| keys.iter().any(|own| own == key);
    if tree.elements().filter_map(key_of).filter(|key| is_needed(&key.value())).count() > keys.len() {
        return true;
    }
    let is_leaving =
        |user: Element| user.self_and_ancestors().any(|outer| needs.contains(&outer.id()) || moved == Some(outer.id()));
    tree.root().local_name() == "ResourceDictionary"
        && references::within(tree.root()).any(|reference| {
            reference.is_to_resource() && is_needed(reference.name()) && !is_leaving(reference.element)
        })
}
