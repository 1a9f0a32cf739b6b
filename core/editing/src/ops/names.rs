//! Giving and changing names.

use rustc_hash::FxHashSet;
use xamlet_syntax::{Element, NodeId, edit, is_name};

use crate::markup::{name_of, name_scope};
use crate::references::{self, Names, Reference};
use crate::{Outcome, Transaction, refuse};

impl Transaction<'_> {
    pub(crate) fn rename(&mut self, node: NodeId, name: &str) -> Outcome {
        let element = self.element(node)?;
        let old = name_of(element);
        if old.as_deref().unwrap_or_default() == name {
            return Ok(());
        }
        check_name(element, name)?;
        let (Some(old), Some(attribute)) = (old, element.name_attribute()) else {
            let directive = self.directive(node, "Name")?;
            return self.edit(edit::add_attribute(self.element(node)?, None, &directive, name));
        };
        let mut edits = Names::of(self.tree().root()).redirections(element, name);
        if element.directive("Key").is_none() && references::key_of(element).is_some() {
            let uses = references::within(self.tree().root()).filter(Reference::is_to_resource);
            let own = uses.filter(|reference| reference.name() == old && reference.resource() == Some(element));
            edits.extend(own.map(|reference| xamlet_syntax::TextEdit::new(reference.span, name)));
        }
        if name.is_empty() && !edits.is_empty() {
            refuse!("{old} needs a name, since other parts of the file refer to it");
        }
        edits.push(if name.is_empty() { edit::remove_attribute(attribute) } else { edit::set_value(attribute, name) });
        self.edit_all(edits)
    }

    /// The element's name. One that has none is named after its type.
    pub(crate) fn ensure_name(&mut self, node: NodeId) -> Outcome<String> {
        let element = self.element(node)?;
        if let Some(name) = name_of(element) {
            return Ok(name);
        }
        let mut letters = element.local_name().chars();
        let stem: String = letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
        let name = free_name(&stem, &self.names_in_use());
        self.rename(node, &name)?;
        Ok(name)
    }

    /// Every name and key in the file.
    pub(crate) fn names_in_use(&self) -> FxHashSet<String> {
        let attributes =
            self.tree().elements().flat_map(|element| [element.name_attribute(), element.directive("Key")]);
        attributes.flatten().map(|attribute| attribute.value().into_owned()).collect()
    }
}

/// Why an element cannot be given this name, if it cannot. An empty one removes its name.
pub fn check_name(element: Element, name: &str) -> Outcome {
    let scope = name_scope(element);
    let has_it =
        |other: Element| other != element && name_of(other).as_deref() == Some(name) && name_scope(other) == scope;
    if element.as_property().is_some() {
        refuse!("A property element cannot have a name");
    } else if !name.is_empty() && !is_name(name) {
        refuse!("\"{name}\" is not a name: use letters, digits and underscores, and no digit first");
    } else if scope.self_and_descendants().any(has_it) {
        refuse!("Another element is already named {name}");
    }
    Ok(())
}

/// `wanted` if it is free, else its stem with the first number that is.
pub(crate) fn free_name(wanted: &str, taken: &FxHashSet<String>) -> String {
    let stem = wanted.trim_end_matches(|character: char| character.is_ascii_digit());
    let mut candidates = std::iter::once(wanted.to_owned()).chain((1..).map(|number| format!("{stem}{number}")));
    candidates.find(|name| !taken.contains(name)).unwrap_or_default()
}
