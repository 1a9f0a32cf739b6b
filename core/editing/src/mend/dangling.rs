//! Removes what refers to a name that an edit has taken out of the file.

use std::collections::{BTreeMap, BTreeSet};

use xamlet_syntax::{Element, NodeId};

use super::counted;
use crate::references::{Names, Reference, Role, animations_under};
use crate::{Outcome, Transaction, markup};

/// What has to go with a reference.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Doomed {
    Element(NodeId),
    Attribute(NodeId, String),
}

/// The values of `Name` and `x:Name` in a piece of text.
fn names_in(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices("Name").filter_map(|(at, word)| {
        let is_whole = text[..at].ends_with(|before: char| before == ':' || before.is_whitespace());
        let value = text[at + word.len()..].trim_start().strip_prefix('=')?.trim_start();
        if is_whole { value.get(1..)?.split(['"', '\'']).next() } else { None }
    })
}

fn trigger_around(element: Element<'_>) -> Option<Element<'_>> {
    element.self_and_ancestors().find(|outer| outer.as_property().is_none() && outer.local_name().ends_with("Trigger"))
}

/// The least that can be removed so that what is left makes sense, each with what to call it.
fn doomed_by(reference: &Reference) -> Vec<(Doomed, &'static str)> {
    let element = reference.element;
    let whole = |element: Element, noun| vec![(Doomed::Element(element.id()), noun)];
    let member = |noun| match reference.attribute {
        Some(attribute) => vec![(Doomed::Attribute(element.id(), attribute.name().to_owned()), noun)],
        None => element.tree().element_at(reference.span.start).map_or(Vec::new(), |holder| whole(holder, noun)),
    };
    match reference.role {
        Role::AnimationTarget if markup::is_animation(element) => whole(element, "animation"),
        Role::AnimationTarget => {
            let animations = animations_under(element).into_iter().flat_map(|animation| whole(animation, "animation"));
            animations.chain(member("")).collect()
        }
        Role::SetterTarget => whole(element, "setter"),
        Role::TriggerSource => whole(trigger_around(element).unwrap_or(element), "trigger"),
        Role::BegunStoryboard => whole(element, "action"),
        Role::State if element.local_name() == "VisualTransition" => whole(element, "transition"),
        Role::Value => {
            let is_extension =
                |each: &Element| each.local_name().ends_with("Binding") || each.local_name() == "Reference";
            let objects = || element.self_and_ancestors().filter(|outer| outer.as_property().is_none());
            let outermost = objects().take_while(is_extension).last();
            let Some(user) = objects().find(|outer| !is_extension(outer)) else { return Vec::new() };
            match (user.local_name(), outermost) {
                ("Setter", _) => whole(user, "setter"),
                ("Condition" | "DataTrigger", _) => whole(trigger_around(user).unwrap_or(user), "trigger"),
                (_, Some(extension)) => whole(extension, "binding"),
                (_, None) if reference.attribute.is_some_and(|it| it.raw_value().contains("Bind")) => member("binding"),
                (_, None) => member("reference"),
            }
        }
        Role::State | Role::StaticResource | Role::DynamicResource => Vec::new(),
    }
}

impl Transaction<'_> {
    pub(super) fn remove_dangling(&mut self) -> Outcome {
        let (mut counts, mut lost, mut users) = (BTreeMap::new(), BTreeSet::new(), BTreeSet::new());
        // A trigger that goes may take a name with it in turn.
        loop {
            let removed: BTreeSet<&str> = self.removed_texts().flat_map(names_in).collect();
            if removed.is_empty() {
                break;
            }
            let names = Names::of(self.tree().root());
            let mut doomed = BTreeMap::new();
            for reference in names.dangling().filter(|reference| removed.contains(reference.name())) {
                lost.insert(reference.name().to_owned());
                let named = reference.element.self_and_ancestors().find(|outer| outer.name_attribute().is_some());
                if reference.role == Role::Value {
                    users.extend(named.map(markup::label));
                }
                doomed.extend(doomed_by(reference));
            }
            if doomed.is_empty() {
                break;
            }
            let mut elements = Vec::new();
            for (doomed, noun) in doomed {
                *counts.entry(noun).or_insert(0) += 1;
                match doomed {
                    Doomed::Element(node) => elements.push(node),
                    Doomed::Attribute(node, name) => self.set_attribute(node, &name, None)?,
                }
            }
            self.remove_all(&elements)?;
        }
        counts.remove("");
        if !counts.is_empty() {
            let what: Vec<_> = counts.into_iter().map(|(noun, count)| counted(count, noun)).collect();
            let lost: Vec<_> = lost.into_iter().collect();
            let places =
                if users.is_empty() { String::new() } else { format!(" (in {})", Vec::from_iter(users).join(", ")) };
            self.tell(format!("Also removed what referred to {}: {}{places}", lost.join(", "), what.join(", ")));
        }
        Ok(())
    }
}
