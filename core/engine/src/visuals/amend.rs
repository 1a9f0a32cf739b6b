//! The short way to follow an edit within a panel's child: only that child is read again, however many siblings it has.

use std::sync::Arc;

use xamlet_syntax::{Change, Element, Tree};

use super::store::Wanted;
use super::{VisualId, Visuals};
use crate::{Object, Value, p};

/// More than this are as cheap to follow from the root.
const MOST_TOUCHED: usize = 64;

impl Visuals {
    /// Returns false if the change has to be followed from the root.
    pub(super) fn amend(&mut self, tree: &Tree, change: &Change) -> bool {
        let touched = change.touched.iter().filter_map(|&node| tree.get(node));
        let nearest = |element| {
            Element::self_and_ancestors(element).find_map(|outer| Some((element, outer, self.amendable(outer)?)))
        };
        let Some(found) =
            (change.touched.len() <= MOST_TOUCHED).then(|| touched.map(nearest).collect::<Option<Vec<_>>>()).flatten()
        else {
            return false;
        };
        for &(element, child, _) in &found {
            self.library.forget(tree, element.self_and_ancestors().take_while(|&inner| inner != child).chain([child]));
            self.amended.insert(child.id());
        }
        found.into_iter().all(|(_, child, id)| {
            let (Some(Value::Object(object)), Some(visual)) = (self.library.element(child), self.get(id)) else {
                return false;
            };
            self.renew(id, &Wanted { place: visual.place, object, scope: visual.scope, is_written: true })
        })
    }

    /// The element's visual, if nothing around it looks into its object.
    fn amendable(&self, element: Element) -> Option<VisualId> {
        if !self.library.is_read_plainly(element.id()) {
            return None;
        }
        let id = self.by_node.get(&element.id()).copied()?;
        let owner = &self[self[id].owner?];
        let is_in_panel = self[id].place.prop == p::Children
            && owner.ty().is("Panel")
            && element.parent().map(Element::id) == owner.object.node();
        let copies = |outer: VisualId| self[outer].ty().controls().any(|control| control.copies_content());
        (is_in_panel && !self.self_and_owners(id).skip(1).any(copies)).then_some(id)
    }

    /// The object as it was last read.
    pub(super) fn newest(&self, object: &Arc<Object>) -> Arc<Object> {
        let node = object.node().filter(|node| !self.amended.is_empty() && self.amended.contains(node));
        node.and_then(|node| self.library.loaded(node)?.as_object()).unwrap_or(object).clone()
    }
}
