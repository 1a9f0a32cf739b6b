//! References to resources that are missing, or that come too late.

use xamlet_syntax::edit as text_edit;

use super::Checker;
use super::cure::Cure;
use super::dictionaries::{Entry, Lookup, holds_entries, is_dictionary};
use super::model::{Item, Place, Thing};
use crate::{Dialect, Key, Severity, Theme};

impl Checker<'_> {
    pub(super) fn check_resource_use(&self, thing: Thing) {
        if self.is_wpf()
            && let Some(key) = thing.key()
        {
            let is_entry = thing.holder().is_none_or(|holder| {
                holds_entries(holder)
                    || holder.member().is_none()
                    || holder.facts().is_some_and(|facts| facts.is_dictionary)
            });
            if !is_entry {
                self.error_if_compiled(key.place(), "Only an entry of a dictionary has an x:Key");
            }
        }
        let name = thing.label();
        if !["StaticResource", "DynamicResource", "ThemeResource"].contains(&name) || thing.sure_type().is_none() {
            return;
        }
        let Some(written) = thing.value("ResourceKey") else {
            return self.error(thing.place(), format!("{name} needs a key"));
        };
        // WinUI has thousands of resources of its own, and so has WPF's Fluent theme.
        if name == "StaticResource" && !self.library.is_fluent {
            self.check_static_reference(thing, written);
        }
    }

    fn check_static_reference(&self, reference: Thing, written: Item) {
        let Some(key) = self.key_in(written) else { return };
        let mut search = self.search(&key, reference, Lookup::Static);
        if search.around(reference).is_some() || search.is_incomplete {
            return;
        }
        let name = match (&key, written) {
            (Key::Name(name), Item::Text(_)) => name,
            (Key::Type(ty), _) if ty.wpf.is_some_and(|facts| !facts.is_styled) && self.is_wpf() => {
                if !self.is_compiled {
                    self.error(written.place(), format!("{} lacks a style of its own to start from", ty.name));
                }
                return;
            }
            _ => return,
        };
        let (place, is_certain) = (written.place(), !self.may_come_from_elsewhere(name));
        if let Some(Entry::Here(later)) = self.search(&key, reference, Lookup::Dynamic).around(reference) {
            return self.too_late(reference, later, name, place, is_certain);
        } else if !is_certain || !self.is_compiled && self.model.things().next().is_some_and(is_dictionary) {
            return;
        }
        let entries = reference.ancestors().flat_map(Thing::settings).filter(|setting| holds_entries(*setting));
        let nested =
            self.model.things().filter(|thing| is_dictionary(*thing)).flat_map(|dictionary| dictionary.held(""));
        let here = entries
            .flat_map(|setting| setting.things())
            .chain(nested)
            .filter_map(|entry| Some(entry.key()?.text()?.word()));
        let shared = self.library.application.reachable(Theme::Light);
        let shared =
            shared.filter_map(|resource| if let Key::Name(name) = &resource.key { Some(&**name) } else { None });
        let (hint, place, fix) = self.respelling(&place, name, here.chain(shared));
        let advice = if hint.is_empty() { ": define it above this place, or in the application" } else { "" };
        self.report(Severity::Error, place, format!("The resource {name} was not found{hint}{advice}"), fix);
        self.mark_as_missing(name);
    }

    /// Code can add resources, and a dictionary can use those of the ones that are merged beside it.
    fn may_come_from_elsewhere(&self, key: &str) -> bool {
        let solution = &self.library.solution;
        let is_merged = self.model.things().next().is_some_and(is_dictionary);
        let is_added = solution.adds_resources_in_code();
        // Silverlight's own resources are few, but those of Windows Phone are many.
        self.dialect() == Dialect::Silverlight && key.starts_with("Phone")
            || is_added && solution.has_unread_libraries()
            || (is_added || is_merged) && solution.mentions_elsewhere(key, self.library.environment.path.as_deref())
    }

    fn too_late(&self, reference: Thing, later: Thing, name: &str, place: Place, is_certain: bool) {
        if later.extent().contains(&reference.extent().start) {
            let message = format!("The resource {name} refers to itself, before it is finished: use a DynamicResource");
            return self.report(if is_certain { Severity::Error } else { Severity::Note }, place, message, None);
        }
        let message = format!("The resource {name} is defined further down, and a StaticResource only looks up");
        // By the time that a compiled resource is made, the application holds all of its dictionaries.
        let is_saved = self.is_compiled && self.library.is_part_of_application;
        let severity = if is_certain && !is_saved { Severity::Error } else { Severity::Warning };
        let siblings = later.element().parent();
        let user = reference.element().self_and_ancestors().find(|outer| outer.parent() == siblings);
        let needs_others = later.descendants().any(|inner| inner.label() == "StaticResource");
        match user.zip(siblings) {
            Some((user, dictionary)) if !needs_others => {
                let moved = text_edit::insert_child(dictionary, Some(user), &text_edit::fragment(later.element()));
                let edits = vec![moved, text_edit::remove_element(later.element())];
                let fix = Cure::Edit { title: format!("Move {name} up"), edits };
                self.report(severity, place, message + ": move it up", Some(fix));
            }
            _ => self.report(severity, place, message + ": move it up, or use a DynamicResource", None),
        }
    }
}
