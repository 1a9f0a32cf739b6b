//! Resources: adding, using and renaming them, and finding where they are used.

use xamlet_syntax::{Attribute, Element, NodeId, Span, TextEdit, Tree, edit};

pub use crate::references::key_of;
use crate::references::{self, Reference};
use crate::{Outcome, Transaction, markup, refuse};

/// Why `key` cannot be the key of a resource, if it cannot.
pub fn check_key(key: &str) -> Outcome {
    let is_allowed = |character: char| character.is_alphanumeric() || "_.-".contains(character);
    if !key.starts_with(|first: char| first.is_alphabetic() || first == '_') || !key.chars().all(is_allowed) {
        refuse!("\"{key}\" is not a key: start with a letter, and use letters, digits, _ . and -");
    }
    Ok(())
}

/// The places in the text that refer to the resource `key`.
pub fn uses_of(tree: &Tree, key: &str) -> Vec<Span> {
    let uses = references::within(tree.root()).filter(Reference::is_to_resource);
    uses.filter(|reference| reference.name() == key).map(|reference| reference.span).collect()
}

/// The element as a fragment that can go into any file, without its key.
pub fn unkeyed(element: Element) -> String {
    let mut fragment = crate::clipboard::portable(element);
    let key = Tree::parse(fragment.as_str()).ok().and_then(|tree| {
        let name = element.directive("Key")?.name();
        tree.root().attribute(name).map(edit::remove_attribute)
    });
    key.iter().for_each(|removal| drop(removal.apply(&mut fragment)));
    fragment
}

/// Puts `attributes`, which start with a space, straight after the name of a fragment's element.
pub(crate) fn with_attributes(fragment: &str, attributes: &str) -> String {
    let end = fragment.find(|c: char| c.is_whitespace() || c == '>' || c == '/').unwrap_or(fragment.len());
    [&fragment[..end], attributes, &fragment[end..]].concat()
}

/// The element directly around an element's resources.
pub(crate) fn dictionary_of(owner: Element) -> Option<Element> {
    if owner.local_name() == "ResourceDictionary" { Some(owner) } else { markup::item_holder(owner, "Resources") }
}

impl Transaction<'_> {
    /// Adds a resource to `owner`. It goes before anything in the same dictionary that uses it, or that holds `user`.
    pub(crate) fn add_resource(
        &mut self,
        owner: NodeId,
        key: &str,
        fragment: &str,
        user: Option<NodeId>,
    ) -> Outcome<NodeId> {
        check_key(key)?;
        let element = self.element(owner)?;
        let lacks_resources =
            self.document.type_of(owner).is_some_and(|ty| !ty.is_unknown() && ty.member("Resources").is_none());
        if lacks_resources && element.local_name() != "ResourceDictionary" {
            refuse!("{} cannot hold resources", markup::label(element));
        }
        let Some(fragment) = self.receive(owner, fragment)?.pop() else { refuse!("There is no element in that XAML") };
        let keyed = with_attributes(&fragment, &format!(" {}=\"{key}\"", self.directive(owner, "Key")?));
        if dictionary_of(self.element(owner)?).is_some_and(|dictionary| dictionary.attribute("Source").is_some()) {
            self.explicit_dictionary(owner)?;
        }
        let Some(dictionary) = dictionary_of(self.element(owner)?) else {
            return self.add_item(owner, "Resources", &keyed);
        };
        if dictionary.object_children().filter_map(key_of).any(|taken| taken.value() == key) {
            refuse!("There is already a resource {key} there");
        }
        let mut users: Vec<usize> = uses_of(self.tree(), key).iter().map(|place| place.start).collect();
        users.extend(user.and_then(|user| self.tree().get(user)).map(|user| user.span().start));
        let before = dictionary.object_children().find(|entry| users.iter().any(|at| entry.span().contains(at)));
        let added = self.add_child(dictionary.id(), before.map(Element::id), &keyed)?;
        self.bring_resources_up(added).map(|()| added)
    }

    /// Makes a property refer to a resource, in a form that the file's platform can resolve.
    pub(crate) fn use_resource(&mut self, node: NodeId, property: &str, key: &str) -> Outcome {
        let element = self.element(node)?;
        let own = markup::item_holder(element, "Resources");
        // A static reference looks only backwards, and an attribute comes before its element's own resources.
        let is_ahead = own.is_some_and(|own| own.object_children().filter_map(key_of).any(|own| own.value() == key));
        let quoted = if key.contains([',', '=', ' ', '}']) { format!("'{key}'") } else { key.to_owned() };
        match (is_ahead, self.document.platform().markup.has_extension("DynamicResource")) {
            (false, _) => self.set_base(node, property, &format!("{{StaticResource {quoted}}}")),
            (true, true) => self.set_base(node, property, &format!("{{DynamicResource {quoted}}}")),
            (true, false) => {
                self.reset(node, property)?;
                self.set_base_object(node, property, &markup::tag("StaticResource", &[("ResourceKey", key)])).map(drop)
            }
        }
    }

    pub(crate) fn remove_resources(&mut self, nodes: &[NodeId]) -> Outcome {
        let is_dictionary =
            |holder: Element| holder.name().ends_with(".Resources") || holder.local_name() == "ResourceDictionary";
        for &node in nodes {
            let element = self.element(node)?;
            let is_entry = key_of(element).is_some() || element.parent().is_some_and(is_dictionary);
            if !is_entry || element.as_property().is_some() {
                refuse!("{} is not a resource", markup::label(element));
            }
        }
        self.remove_all(nodes)
    }

    /// Renames every resource of this file that has the key `from`, and every use of it.
    pub(crate) fn rename_resource(&mut self, from: &str, to: &str) -> Outcome {
        check_key(to)?;
        let keys: Vec<Attribute> = self.tree().elements().filter_map(key_of).collect();
        if keys.iter().any(|key| key.value() == to) {
            refuse!("There is already a resource {to}");
        }
        let defined = keys.iter().filter(|key| key.value() == from).map(|key| key.value_span());
        let edits: Vec<_> = defined.chain(uses_of(self.tree(), from)).map(|place| TextEdit::new(place, to)).collect();
        if edits.is_empty() {
            refuse!("This file neither defines nor uses a resource {from}");
        }
        self.edit_all(edits)
    }

    /// Merges the dictionary at the address `source` into the root's resources.
    pub(crate) fn merge_dictionary(&mut self, source: &str) -> Outcome {
        let dictionary = self.explicit_dictionary(self.tree().root().id())?;
        let merged = self.element(dictionary)?.property_element("MergedDictionaries");
        let is_it =
            |each: Element| each.attribute("Source").is_some_and(|known| known.value().eq_ignore_ascii_case(source));
        if merged.is_some_and(|merged| merged.children().any(is_it)) {
            return Ok(());
        }
        self.add_item(dictionary, "MergedDictionaries", &markup::tag("ResourceDictionary", &[("Source", source)]))
            .map(drop)
    }

    /// The ResourceDictionary element of `owner`, written out if it was only implied, and able to hold entries.
    fn explicit_dictionary(&mut self, owner: NodeId) -> Outcome<NodeId> {
        let Some(dictionary) = dictionary_of(self.element(owner)?) else {
            return self.add_item(owner, "Resources", "<ResourceDictionary />");
        };
        let id = dictionary.id();
        if let Some(source) = markup::attribute(dictionary, "Source") {
            self.set_attribute(id, "Source", None)?;
            self.add_item(id, "MergedDictionaries", &markup::tag("ResourceDictionary", &[("Source", &source)]))?;
            return Ok(id);
        }
        if dictionary.as_property().is_none() {
            return Ok(id);
        }
        let entries = markup::with_comments(dictionary, edit::fragment);
        let holder = markup::nest(dictionary.name(), &[], &[markup::nest("ResourceDictionary", &[], &entries)]);
        self.edit(edit::replace_element(dictionary, &holder))?;
        Ok(dictionary_of(self.element(owner)?).map_or(id, Element::id))
    }
}
