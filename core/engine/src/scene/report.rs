//! Gathers everything that is wrong with a document.

use rustc_hash::FxHashSet;
use xamlet_syntax::{Element, Tree};

use super::Scene;
use crate::diagnostic::{Part, Problem};
use crate::{Diagnostic, Severity};

fn is_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|character| character.is_alphanumeric() || character == '_')
}

impl Scene {
    /// In the order of the text. `tree` is the one that the scene last followed.
    pub fn diagnostics(&self, tree: &Tree) -> Vec<Diagnostic> {
        let root = tree.root().id();
        let outside = self.library.outside_problems.iter().map(|message| Problem {
            node: root,
            part: Part::Name,
            severity: Severity::Warning,
            message: message.clone(),
            fix: None,
        });
        let found: Vec<_> = outside.chain(self.name_problems(tree)).chain(self.animation_problems()).collect();
        let of_visuals =
            self.visuals().flat_map(|(_, visual)| visual.extras.iter().flat_map(|extras| &extras.problems));
        let mut seen = FxHashSet::default();
        let all = self.library.problems.values().flatten().chain(of_visuals).chain(&found);
        let mut diagnostics: Vec<_> =
            all.filter(|problem| seen.insert(*problem)).filter_map(|problem| problem.locate(tree)).collect();
        diagnostics.sort_by(|a, b| (a.span.start, a.severity, &a.message).cmp(&(b.span.start, b.severity, &b.message)));
        diagnostics
    }

    fn name_problems(&self, tree: &Tree) -> Vec<Problem> {
        let opens_scope = |element: &Element| {
            element.local_name().ends_with("Template")
                || ["Style", "ResourceDictionary"].contains(&element.local_name())
        };
        let mut taken = FxHashSet::default();
        let problems = tree.elements().filter_map(|element| {
            let attribute = element.name_attribute()?;
            if attribute.prefix().is_empty()
                && self.type_of(element).is_none_or(|ty| ty.is_custom || ty.member("Name").is_none())
            {
                return None;
            }
            let name = attribute.raw_value();
            let scope = element
                .self_and_ancestors()
                .skip(1)
                .find(|outer| opens_scope(outer) && outer.as_property().is_none())
                .map(Element::id);
            let message = if name.starts_with('{')
                || name.is_empty()
                || !element.prefix().is_empty() && element.namespace().is_some_and(|namespace| namespace.contains('?'))
            {
                return None;
            } else if !is_name(name) {
                format!("\"{name}\" is not a name: use letters, digits and _, and do not start with a digit")
            } else if !taken.insert((scope, name)) {
                format!("Another element is named {name} already")
            } else {
                return None;
            };
            Some(Problem {
                node: element.id(),
                part: Part::AttributeValue(attribute.name().into()),
                severity: Severity::Error,
                message,
                fix: None,
            })
        });
        problems.collect()
    }
}
