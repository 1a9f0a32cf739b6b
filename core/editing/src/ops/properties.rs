//! Writing and removing a property, in whichever form it is written.

use xamlet_syntax::{Attribute, Element, NodeId, TextEdit, edit, namespaces, split_name};

use crate::{Outcome, Transaction, markup, refuse};

/// Prefixes that are declared when a property needs them.
const USUAL_PREFIXES: [(&str, &str); 3] =
    [("x", namespaces::XAML), ("d", namespaces::DESIGN), ("mc", namespaces::COMPATIBILITY)];

impl Transaction<'_> {
    /// Sets a property from its XAML text, or records a key frame while recording.
    pub fn set(&mut self, node: NodeId, property: &str, value: &str) -> Outcome {
        if matches!(property, "Name" | "x:Name") {
            return self.rename(node, value);
        }
        self.set_base(node, property, value)
    }

    /// Writes the local value even while recording.
    pub fn set_base(&mut self, node: NodeId, property: &str, value: &str) -> Outcome {
        if !edit::is_writable(value) {
            refuse!("XML cannot hold one of the characters in that value");
        }
        let property = self.declared(node, property)?;
        self.remove_element_forms(node, &property)?;
        let element = self.element(node)?;
        match find_attribute(element, &property) {
            Some(attribute) if attribute.value() == value => Ok(()),
            Some(attribute) => self.edit(edit::set_value(attribute, value)),
            None => self.edit(edit::set_attribute(element, &property, value)),
        }
    }

    /// Sets a property to the object in a fragment, or records it while recording.
    pub fn set_object(&mut self, node: NodeId, property: &str, fragment: &str) -> Outcome {
        self.set_base_object(node, property, fragment).map(drop)
    }

    /// Writes the local value even while recording, and returns the object.
    pub fn set_base_object(&mut self, node: NodeId, property: &str, fragment: &str) -> Outcome<NodeId> {
        let property = self.declared(node, property)?;
        let holder = find_property_element(self.element(node)?, &property);
        if let Some(old) = holder.filter(|holder| holder.children().count() == 1).and_then(|h| h.children().next()) {
            return self.write_element(edit::replace_element(old, fragment));
        }
        self.reset(node, &property)?;
        self.add_item(node, &property, fragment)
    }

    /// Removes the local value.
    pub fn reset(&mut self, node: NodeId, property: &str) -> Outcome {
        self.remove_element_forms(node, property)?;
        find_attribute(self.element(node)?, property).map(edit::remove_attribute).map_or(Ok(()), |edit| self.edit(edit))
    }

    fn remove_element_forms(&mut self, node: NodeId, property: &str) -> Outcome {
        let element = self.element(node)?;
        let removals: Vec<TextEdit> =
            find_property_element(element, property).map(edit::remove_element).into_iter().collect();
        if removals.is_empty() {
            return Ok(());
        }
        self.edit_all(removals)?;
        self.tidy(node)
    }

    /// The property's name as it must be written here, with its prefix declared.
    fn declared(&mut self, node: NodeId, property: &str) -> Outcome<String> {
        let element = self.element(node)?;
        if element.as_property().is_some() {
            refuse!("{} is a property, and has none of its own", element.name());
        }
        let (prefix, name) = split_name(property);
        if !name.split('.').all(super::names::is_identifier) {
            refuse!("\"{property}\" is not the name of a property");
        }
        if matches!(prefix, "" | "xml" | "xmlns") || element.resolve_prefix(prefix).is_some() {
            return Ok(property.into());
        }
        let Some((_, namespace)) = USUAL_PREFIXES.iter().find(|(usual, _)| *usual == prefix) else {
            refuse!("The prefix {prefix} is not declared on {}", markup::label(element));
        };
        Ok(format!("{}:{name}", self.prefix(node, namespace, prefix)?))
    }
}

pub(crate) fn find_attribute<'t>(element: Element<'t>, property: &str) -> Option<Attribute<'t>> {
    element.attribute(property)
}

pub(crate) fn find_property_element<'t>(element: Element<'t>, property: &str) -> Option<Element<'t>> {
    element.children().find(|child| {
        child.name() == property && property.contains('.') || child.name() == format!("{}.{property}", element.name())
    })
}
