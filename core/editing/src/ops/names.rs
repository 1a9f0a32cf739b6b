//! Names, and the references to them.

use rustc_hash::{FxHashMap, FxHashSet};
use xamlet_syntax::markup::{self as extensions, Extension, Markup};
use xamlet_syntax::{Attribute, Element, NodeId, Span, TextEdit, edit};

use crate::markup::{self, name_of, name_scope};
use crate::{Outcome, Transaction, refuse};

impl Transaction<'_> {
    pub fn rename(&mut self, node: NodeId, name: &str) -> Outcome {
        let element = self.element(node)?;
        let (old, scope) = (name_of(element), name_scope(element));
        if old.as_deref().unwrap_or_default() == name {
            return Ok(());
        }
        if element.as_property().is_some() {
            refuse!("A property element cannot have a name");
        }
        if !name.is_empty() && !is_identifier(name) {
            refuse!("\"{name}\" is not a name: use letters, digits and underscores, and no digit first");
        }
        if scope
            .self_and_descendants()
            .any(|other| name_of(other).as_deref() == Some(name) && name_scope(other) == scope)
        {
            refuse!("Another element is already named {name}");
        }
        let (Some(old), Some(attribute)) = (old, element.name_attribute()) else {
            let directive = self.directive(node, "Name")?;
            return self.edit(edit::add_attribute(self.element(node)?, None, &directive, name));
        };
        let mut edits = redirect_references(scope, &FxHashMap::from_iter([(old.clone(), name.to_owned())]));
        if name.is_empty() && !edits.is_empty() {
            refuse!("{old} needs a name, since other parts of the file refer to it");
        }
        edits.push(if name.is_empty() { edit::remove_attribute(attribute) } else { edit::set_value(attribute, name) });
        self.edit_all(edits)
    }

    /// The element's name. One that has none is named after its type.
    pub fn ensure_name(&mut self, node: NodeId) -> Outcome<String> {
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
    pub fn names_in_use(&self) -> FxHashSet<String> {
        let attributes =
            self.tree().elements().flat_map(|element| [element.name_attribute(), element.directive("Key")]);
        attributes.flatten().map(|attribute| attribute.value().into_owned()).collect()
    }
}

pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|character| character.is_alphanumeric() || character == '_')
}

/// `wanted` if it is free, else its stem with the first number that is.
pub(crate) fn free_name(wanted: &str, taken: &FxHashSet<String>) -> String {
    let stem = wanted.trim_end_matches(|character: char| character.is_ascii_digit());
    let mut candidates = std::iter::once(wanted.to_owned()).chain((1..).map(|number| format!("{stem}{number}")));
    candidates.find(|name| !taken.contains(name)).unwrap_or_default()
}

/// The edits that make references within `scope` follow a renaming.
pub(crate) fn redirect_references(scope: Element, renamed: &FxHashMap<String, String>) -> Vec<TextEdit> {
    let mut edits = Vec::new();
    for attribute in scope.self_and_descendants().flat_map(Element::attributes) {
        let mut value = attribute.value().into_owned();
        let mut places = references(attribute, &value);
        places.retain(|place| {
            let name = &value[place.clone()];
            renamed.contains_key(name) && !is_shadowed(attribute.element(), scope, name)
        });
        if places.is_empty() {
            continue;
        }
        let is_plain = attribute.raw_value().len() == value.len();
        for place in places.into_iter().rev() {
            let new = renamed[&value[place.clone()]].clone();
            let start = attribute.value_span().start;
            edits.extend(is_plain.then(|| TextEdit::new(start + place.start..start + place.end, &new)));
            value.replace_range(place, &new);
        }
        edits.extend((!is_plain).then(|| edit::set_value(attribute, &value)));
    }
    edits
}

/// Whether a template between `element` and `scope` has its own element of that name.
fn is_shadowed(element: Element, scope: Element, name: &str) -> bool {
    let mut templates = element.self_and_ancestors().take_while(|&e| e != scope).filter(|&e| markup::is_template(e));
    templates.any(|template| template.self_and_descendants().any(|inner| name_of(inner).as_deref() == Some(name)))
}

/// Where the attribute's value names other elements, from left to right.
fn references(attribute: Attribute, value: &str) -> Vec<Span> {
    let mut places = Vec::new();
    if extensions::is_extension(value) {
        if let Ok(Markup::Extension(extension)) = extensions::parse(value) {
            add_extension_references(&extension, &mut places);
        }
        places.retain_mut(|place| {
            place.end = place.start + value.get(place.clone()).map_or(0, first_step);
            place.start < place.end
        });
        return places;
    }
    let owner = attribute.element().local_name();
    let names_element = match attribute.local_name() {
        "TargetName" | "Storyboard.TargetName" | "SourceName" | "ElementName" | "BeginStoryboardName" => true,
        "Target" => matches!(owner, "Setter" | "Label"),
        "Name" => owner == "Reference",
        "From" | "To" => owner == "VisualTransition",
        "StateName" => owner == "GoToStateAction",
        name => name.starts_with("RelativePanel.") && !name.ends_with("WithPanel"),
    };
    places.extend(names_element.then(|| 0..first_step(value)));
    places
}

/// The length of the name that starts a path such as `box.Width`.
fn first_step(path: &str) -> usize {
    path.find(['.', '(', '[']).unwrap_or(path.len())
}

fn add_extension_references(extension: &Extension, places: &mut Vec<Span>) {
    let (_, kind) = xamlet_syntax::split_name(&extension.name);
    for argument in &extension.arguments {
        match (&argument.value, kind, argument.name.as_deref()) {
            (Markup::Extension(inner), ..) => add_extension_references(inner, places),
            (_, _, Some("ElementName")) | (_, "Reference", None | Some("Name")) | (_, "Bind", None | Some("Path")) => {
                places.push(argument.span.clone());
            }
            _ => {}
        }
    }
}

/// The animations and setters that target these elements or anything in them, and cannot outlive them.
pub(crate) fn dependants(elements: &[Element]) -> Vec<NodeId> {
    targeting(elements.iter().flat_map(|element| element.self_and_descendants()))
}

/// As [`dependants`], for an element whose children stay.
pub(crate) fn dependants_of_one(element: Element) -> Vec<NodeId> {
    targeting(std::iter::once(element))
}

fn targeting<'t>(targets: impl Iterator<Item = Element<'t>>) -> Vec<NodeId> {
    let named: Vec<(String, Element)> =
        targets.filter_map(|target| Some((name_of(target)?, name_scope(target)))).collect();
    let Some((_, scope)) = named.first() else { return Vec::new() };
    let is_dependant = |element: &Element| {
        let target = match element.local_name() {
            "Setter" => element.attribute("TargetName").or(element.attribute("Target")),
            // A storyboard passes its target on to those of its animations that name none.
            name if name.contains("Animation") && element.as_property().is_none() => {
                element.self_and_ancestors().find_map(|timeline| timeline.attribute("Storyboard.TargetName"))
            }
            "EventTrigger" => element.attribute("SourceName"),
            _ => None,
        };
        target.is_some_and(|target| {
            let (value, scope) = (target.value(), name_scope(*element));
            named.iter().any(|(name, own)| *name == value[..first_step(&value)] && *own == scope)
        })
    };
    scope.tree().elements().filter(is_dependant).map(Element::id).collect()
}
