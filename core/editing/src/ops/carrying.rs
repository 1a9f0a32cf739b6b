//! What moves takes along the resources that it needs, in an order that loads.

use xamlet_engine::Key;
use xamlet_syntax::{Element, NodeId, TextEdit, Tree, edit};

use super::names::free_name;
use super::resources::unkeyed;
use crate::references::{self, Reference, Role, key_of, needs_of, resources_around};
use crate::{Outcome, Transaction, clipboard, refuse};

/// Resources that need one another cannot be put in order, however often they are moved.
const MOST_MOVES: usize = 200;

impl Transaction<'_> {
    /// Moves up each resource that `user` refers to statically and that stands further down in a dictionary around it.
    pub(crate) fn bring_resources_up(&mut self, user: NodeId) -> Outcome {
        let mut pending = vec![user];
        for _ in 0..MOST_MOVES {
            let Some(element) = pending.last().and_then(|&node| self.tree().get(node)) else { return Ok(()) };
            let Some((later, first_user)) = references::within(element).find_map(|reference| too_late(&reference))
            else {
                pending.pop();
                continue;
            };
            let moved = edit::insert_child(
                first_user.parent().unwrap_or(later),
                Some(first_user),
                &clipboard::fragment_for(later, first_user),
            );
            let left = later.parent().map(Element::id);
            pending.extend(self.write_elements(moved, vec![edit::remove_element(later)])?);
            left.into_iter().try_for_each(|holder| self.tidy(holder))?;
        }
        refuse!("These resources would each need the other to come first")
    }

    /// Before elements move into `parent`: puts the resources that they need where they can be reached from there.
    pub(crate) fn widen_resources(&mut self, nodes: &[NodeId], parent: NodeId) -> Outcome {
        for _ in 0..MOST_MOVES {
            let (place, users) =
                (self.element(parent)?, nodes.iter().map(|&node| self.element(node)).collect::<Outcome<Vec<_>>>()?);
            let is_lost = |need: &Element| {
                let key = key_of(*need).map_or("", |key| key.raw_value());
                resources_around(place, key).next() != Some(*need)
            };
            let Some(need) = needs_of(&users).into_iter().find(is_lost) else { return Ok(()) };
            let key = key_of(need).map(|key| key.value().into_owned()).unwrap_or_default();
            let holds_both =
                |outer: &Element| outer.as_property().is_none() && outer.contains(need) && self.has_resources(*outer);
            let home = place.self_and_ancestors().find(holds_both).unwrap_or(self.tree().root()).id();
            let (node, fragment) = (need.id(), unkeyed(need));
            // A namesake would hide it in the new place, or be hidden by it.
            let scene = self.document.scene();
            let is_ambiguous = self.tree().elements().filter_map(key_of).filter(|own| own.value() == key).count() > 1
                || scene.visual_of(home).is_some_and(|at| {
                    scene.find_resource(&Key::name(&key), at).is_some_and(|found| found.origin.in_main().is_none())
                });
            let new_key = if is_ambiguous { free_name(&key, &self.names_in_use()) } else { key.clone() };
            let uses = references::within(self.tree().root())
                .filter(|it| it.is_to_resource() && it.name() == key && it.resource() == Some(need));
            self.edit_all(uses.map(|reference| TextEdit::new(reference.span, new_key.as_str())).collect())?;
            self.remove(node)?;
            self.add_resource(home, &new_key, &fragment, None)?;
        }
        refuse!("That needs too many resources to be moved")
    }

    fn has_resources(&self, element: Element) -> bool {
        self.document.type_of(element.id()).is_some_and(|ty| ty.member("Resources").is_some())
    }

    /// Adds the keyed elements of `xaml` to the root, except those whose keys already find something at `place`.
    pub(crate) fn receive_resources(&mut self, place: NodeId, xaml: &str) -> Outcome {
        let Ok(parcel) = Tree::parse(format!("<Resources>\n{xaml}\n</Resources>")) else {
            refuse!("The resources are not well-formed XAML")
        };
        for resource in parcel.root().children() {
            let Some(key) = resource.directive("Key").or(resource.name_attribute()).map(|key| key.value()) else {
                refuse!("A resource needs an x:Key")
            };
            let scene = self.refresh().scene();
            let at = scene.visual_of(place).unwrap_or(scene.root());
            let is_elsewhere =
                scene.find_resource(&Key::name(&key), at).is_some_and(|found| !found.origin.file.is_theme());
            if is_elsewhere || resources_around(self.element(place)?, &key).next().is_some() {
                continue;
            }
            self.add_resource(self.tree().root().id(), &key, &unkeyed(resource), Some(place))?;
        }
        Ok(())
    }
}

/// The resource that a static reference would find if it stood higher, and the entry that it has to go before.
fn too_late<'t>(reference: &Reference<'t>) -> Option<(Element<'t>, Element<'t>)> {
    if reference.role != Role::StaticResource || reference.resource().is_some() {
        return None;
    }
    let later =
        resources_around(reference.element, reference.name()).find(|entry| !entry.contains(reference.element))?;
    let user = reference.element.self_and_ancestors().find(|outer| outer.parent() == later.parent())?;
    Some((later, user))
}

impl crate::Document {
    /// The resources of this file that the selection needs, to go with [`Self::copy`] into a paste.
    pub fn copy_resources(&self) -> String {
        let selected: Vec<_> = self.selection.iter().filter_map(|&node| self.tree.get(node)).collect();
        needs_of(&selected).into_iter().map(clipboard::portable).collect::<Vec<_>>().join("\n")
    }
}
