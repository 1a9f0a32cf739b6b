//! Every way in which one part of a file names another, and what each such name finds.

mod scan;

use rustc_hash::FxHashMap;
use xamlet_syntax::{Attribute, Element, NodeId, Span, TextEdit};

use crate::markup::{self, name_scope};
pub use scan::within;

/// What a name is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// `Storyboard.TargetName`.
    AnimationTarget,
    /// A setter's `TargetName`, or the start of its `Target`.
    SetterTarget,
    /// The `SourceName` of a trigger or a condition.
    TriggerSource,
    /// `BeginStoryboardName`.
    BegunStoryboard,
    /// A visual state, from a transition or an action.
    State,
    /// An element as a property's value or a binding's source: `ElementName`, `x:Reference`, `x:Bind`, `Label.Target`
    /// and RelativePanel's neighbours.
    Value,
    StaticResource,
    /// `ThemeResource` too.
    DynamicResource,
}

#[derive(Clone, Debug)]
pub struct Reference<'t> {
    /// The object on which it is written.
    pub element: Element<'t>,
    /// `None` where it stands between tags.
    pub attribute: Option<Attribute<'t>>,
    /// The name alone.
    pub span: Span,
    pub role: Role,
}

impl<'t> Reference<'t> {
    pub fn name(&self) -> &'t str {
        &self.element.tree().text()[self.span.clone()]
    }

    pub fn is_to_resource(&self) -> bool {
        matches!(self.role, Role::StaticResource | Role::DynamicResource)
    }

    /// The resource of this file that it finds. A static one sees only what stands above it.
    pub fn resource(&self) -> Option<Element<'t>> {
        let is_in_time = |entry: &Element| self.role == Role::DynamicResource || entry.span().end <= self.span.start;
        resources_around(self.element, self.name()).find(is_in_time)
    }
}

/// The resources with this key that are in scope at `place`, in whatever order they stand. The nearest comes first.
pub fn resources_around<'t>(place: Element<'t>, key: &str) -> impl Iterator<Item = Element<'t>> {
    let dictionaries = place.self_and_ancestors().filter_map(|outer| match outer.local_name() {
        "ResourceDictionary" => Some(outer),
        _ => outer.property_element("Resources"),
    });
    dictionaries.flat_map(entries).filter(move |entry| key_of(*entry).is_some_and(|own| own.raw_value() == key))
}

/// A dictionary's entries, and then those of the dictionaries that are merged into it in place.
fn entries(dictionary: Element<'_>) -> Vec<Element<'_>> {
    let (mut found, mut pending) = (Vec::new(), vec![dictionary]);
    while let Some(dictionary) = pending.pop() {
        for child in dictionary.children() {
            let is_nested = child.local_name() == "ResourceDictionary" && child.directive("Key").is_none();
            match child.as_property() {
                Some((_, "MergedDictionaries" | "ThemeDictionaries")) => pending.extend(child.children()),
                None if is_nested => pending.push(child),
                None => found.push(child),
                Some(_) => {}
            }
        }
    }
    found
}

/// Silverlight and WinUI let a name stand in for the key.
pub fn key_of(element: Element) -> Option<Attribute> {
    let is_dictionary =
        |parent: Element| parent.name().ends_with(".Resources") || parent.local_name() == "ResourceDictionary";
    match element.directive("Key") {
        None if element.parent().is_some_and(is_dictionary) => element.name_attribute(),
        key => key,
    }
}

/// The resources of this file that `users` need and do not hold themselves, each after those that it needs in turn.
pub fn needs_of<'t>(users: &[Element<'t>]) -> Vec<Element<'t>> {
    let (mut needs, mut pending) = (Vec::<Element>::new(), users.to_vec());
    while let Some(user) = pending.pop() {
        for reference in within(user).filter(Reference::is_to_resource) {
            let found = reference.resource().or_else(|| resources_around(reference.element, reference.name()).next());
            let is_known = |entry: &Element| users.iter().chain(&needs).any(|known| known.contains(*entry));
            if let Some(entry) = found.filter(|entry| !is_known(entry) && !entry.contains(user)) {
                needs.push(entry);
                pending.push(entry);
            }
        }
    }
    in_loading_order(needs)
}

/// As in the text, except that each comes after those that it refers to statically.
fn in_loading_order(mut waiting: Vec<Element<'_>>) -> Vec<Element<'_>> {
    waiting.sort_by_key(|entry| entry.span().start);
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |entry: &Element| {
            let is_waiting = |key: &str| {
                waiting.iter().any(|other| other != entry && key_of(*other).is_some_and(|own| own.raw_value() == key))
            };
            !within(*entry).any(|reference| reference.role == Role::StaticResource && is_waiting(reference.name()))
        };
        ordered.push(waiting.remove(waiting.iter().position(is_ready).unwrap_or(0)));
    }
    ordered
}

/// The named elements inside one element, and the references to names that stand there.
pub struct Names<'t> {
    named: FxHashMap<(NodeId, &'t str), Element<'t>>,
    references: Vec<Reference<'t>>,
}

impl<'t> Names<'t> {
    pub fn of(scope: Element<'t>) -> Self {
        let mut named = FxHashMap::default();
        for element in scope.self_and_descendants() {
            if let Some(name) = element.name_attribute() {
                named.entry((name_scope(element).id(), name.raw_value())).or_insert(element);
            }
        }
        Self { named, references: within(scope).filter(|reference| !reference.is_to_resource()).collect() }
    }

    /// The element that a reference finds, in its own template or else further out.
    pub fn target(&self, reference: &Reference<'t>) -> Option<Element<'t>> {
        let root = reference.element.tree().root();
        let templates = reference.element.self_and_ancestors().skip(1).filter(|outer| markup::is_template(*outer));
        templates.chain([root]).find_map(|scope| self.named.get(&(scope.id(), reference.name())).copied())
    }

    pub fn references_to(&self, target: Element<'t>) -> impl Iterator<Item = &Reference<'t>> {
        let name = target.name_attribute().map(Attribute::raw_value);
        let namesakes = self.references.iter().filter(move |reference| Some(reference.name()) == name);
        namesakes.filter(move |reference| self.target(reference) == Some(target))
    }

    pub fn dangling(&self) -> impl Iterator<Item = &Reference<'t>> {
        self.references.iter().filter(|reference| self.target(reference).is_none())
    }

    /// The edits that make what refers to `target` follow it to a new name.
    pub fn redirections(&self, target: Element<'t>, name: &str) -> Vec<TextEdit> {
        self.references_to(target).map(|reference| TextEdit::new(reference.span.clone(), name)).collect()
    }
}

/// The animations that a `Storyboard.TargetName` on this timeline speaks for: itself, or those in it that name no other.
pub fn animations_under(timeline: Element<'_>) -> Vec<Element<'_>> {
    let names_target =
        |element: Element| scan::of_object(element).iter().any(|reference| reference.role == Role::AnimationTarget);
    let animations = timeline.self_and_descendants().filter(|inner| markup::is_animation(*inner));
    let is_spoken_for =
        |animation: &Element| !animation.self_and_ancestors().take_while(|inner| *inner != timeline).any(names_target);
    animations.filter(is_spoken_for).collect()
}
