//! Names: that each is legal and unique in its scope, and that what refers to one finds it.

use rustc_hash::FxHashMap;
use xamlet_syntax::{is_name, is_name_character};

use super::model::{Class, Item, Text, Thing, ThingId};
use super::{Checker, edit};
use crate::Severity;

/// The template or style that names are registered in; `None` for the file itself.
pub(super) type NameScope = Option<ThingId>;

#[derive(Default)]
pub(super) struct Names<'m> {
    found: FxHashMap<(NameScope, &'m str), Thing<'m>>,
}

fn opens_scope(thing: Thing) -> bool {
    let is_library_template = thing.sure_type().is_none() && thing.element().local_name().ends_with("Template");
    thing.is("FrameworkTemplate") || thing.is("Style") || is_library_template
}

pub(super) fn scope_of(thing: Thing) -> Option<Thing> {
    thing.ancestors().find(|outer| opens_scope(*outer))
}

fn is_resource(thing: Thing) -> bool {
    let mut within_scope = thing.holders().take_while(|holder| !opens_scope(holder.thing));
    within_scope.any(|holder| holder.name() == "Resources" || holder.thing.is("ResourceDictionary"))
}

impl<'m> Names<'m> {
    pub fn gather(checker: &Checker<'m>) -> Self {
        let mut names = Self::default();
        for thing in checker.model.things() {
            let Some(name) = thing.name() else { continue };
            let is_conditional = thing.element().namespace().is_some_and(|namespace| namespace.contains('?'));
            let is_own_property = thing.sure_type().is_none() && thing.element().directive("Name").is_none();
            if !is_name(&name.text) {
                if !is_own_property && (checker.is_wpf() || !name.text.is_empty()) {
                    checker.illegal_name(name);
                }
                continue;
            }
            // The compiler makes resources only when they are asked for, and does not register their names.
            if is_resource(thing) && checker.is_compiled && checker.is_wpf() {
                continue;
            }
            let scope = scope_of(thing).map(|scope| scope.id);
            let earlier = *names.found.entry((scope, &name.text)).or_insert(thing);
            let may_repeat =
                is_conditional || is_own_property || !checker.is_wpf() && (is_resource(thing) || is_resource(earlier));
            if earlier.id != thing.id && !may_repeat {
                checker.error(name.place.clone(), format!("Another element is named {} already", name.text));
            }
        }
        names
    }

    pub fn find(&self, scope: NameScope, name: &str) -> Option<Thing<'m>> {
        self.found.get(&(scope, name)).copied()
    }

    pub fn all_in(&self, scope: NameScope) -> impl Iterator<Item = &'m str> {
        self.found.keys().filter(move |(each, _)| *each == scope).map(|(_, name)| *name)
    }

    /// As `x:Reference` searches: in each scope around `from`.
    pub fn find_outwards(&self, from: Thing, name: &str) -> Option<Thing<'m>> {
        let scopes = from.ancestors().filter(|outer| opens_scope(*outer)).map(|scope| Some(scope.id));
        scopes.chain([None]).find_map(|scope| self.find(scope, name))
    }
}

impl Checker<'_> {
    fn illegal_name(&self, name: &Text) {
        let mut legal: String = name.text.chars().map(|c| if is_name_character(c) { c } else { '_' }).collect();
        if legal.starts_with(char::is_numeric) {
            legal.insert(0, '_');
        }
        // A new name would leave behind what refers to the old one.
        let is_unused = self.tree.text().matches(&*name.text).count() == 1;
        let change = xamlet_syntax::TextEdit::new(name.place.span.clone(), legal.as_str());
        let fix =
            if is_unused && !name.text.starts_with('{') { edit(format!("Change to {legal}"), change) } else { None };
        let message =
            format!("\"{}\" is not a name: use letters, digits and _, and do not start with a digit", name.text);
        self.report(Severity::Error, name.place.clone(), message, fix);
    }

    /// Says that nothing in the scope has this name. Code can register names too, so that may be only a note.
    pub(super) fn missing_name(&self, scope: NameScope, name: &Text) {
        let (hint, place, fix) = self.respelling(&name.place, name.word(), self.names.all_in(scope));
        let is_in_code = scope.is_none() && self.code_behind_has("RegisterName");
        let severity = if is_in_code { Severity::Note } else { Severity::Error };
        let here = match scope.map(|scope| self.model.thing(scope)) {
            Some(scope) if scope.is("Style") => "in this style",
            Some(_) => "in this template",
            None => "here",
        };
        self.report(severity, place, format!("Nothing {here} is named {}{hint}", name.word()), fix);
        self.mark_as_missing(name.word());
    }

    pub(super) fn check_name_use(&self, thing: Thing) {
        if !self.is_wpf() {
            return;
        }
        let name = match thing.class() {
            Class::Reference => thing.text("Name").or_else(|| thing.text("")),
            _ if thing.is("Label") => thing.text("Target"),
            _ => None,
        };
        let Some(name) = name else { return };
        let Some(named) = self.names.find_outwards(thing, name.word()) else {
            // A dictionary's references are resolved in the file that merges it.
            if !thing.ancestors().last().is_some_and(|root| root.is("ResourceDictionary")) {
                self.missing_name(None, name);
            }
            return;
        };
        // An extension waits for its arguments, and an element for its extensions, unless they are made later.
        let waits = thing.parent().is_some_and(|parent| parent.is("BindingBase"));
        let mut made_at_once = thing.holders().take_while(|holder| !opens_scope(holder.thing));
        if waits && !is_resource(thing) && made_at_once.any(|holder| holder.thing.id == named.id) {
            let message =
                format!("{0} is not finished while its own binding is made: use ElementName={0}", name.word());
            self.error(Item::Thing(thing).place(), message);
        }
    }
}
