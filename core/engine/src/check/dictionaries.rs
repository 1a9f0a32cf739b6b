//! Resource dictionaries: their keys, and what a key finds from a given place.

use rustc_hash::FxHashMap;

use super::Checker;
use super::model::{Class, Form, Item, Setting, Thing, ThingId};
use crate::{Dictionary, FileId, Key, Origin, Resource, Theme};

#[derive(Clone, Copy)]
pub(super) enum Entry<'m> {
    Here(Thing<'m>),
    /// In another file.
    Elsewhere(&'m Resource),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lookup {
    /// Sees only what has been read by then.
    Static,
    Dynamic,
}

/// Each entry, by the dictionary or the element whose Resources it is in.
#[derive(Default)]
pub(super) struct Dictionaries(FxHashMap<(ThingId, Key), ThingId>);

pub(super) fn is_dictionary(thing: Thing) -> bool {
    thing.ty().is_some_and(|ty| ty.is("ResourceDictionary"))
}

/// Whether the things in it are a dictionary's entries.
pub(super) fn holds_entries(setting: Setting) -> bool {
    match setting.name() {
        "" => setting.form() == Form::Content && is_dictionary(setting.thing),
        "Resources" => setting.form() == Form::PropertyElement && whole_dictionary(setting).is_none(),
        _ => false,
    }
}

/// The dictionary that stands for all of an element's Resources. A plain one does even with a key.
fn whole_dictionary(resources: Setting<'_>) -> Option<Thing<'_>> {
    let only = resources.only_item()?.thing()?;
    let is_library_dictionary = only.sure_type().is_none() && only.key().is_none() && only.name().is_none();
    (is_dictionary(only) && (only.key().is_none() || only.facts().is_some()) || is_library_dictionary).then_some(only)
}

impl Dictionaries {
    pub fn gather(checker: &Checker) -> Self {
        let mut entries = Self::default();
        for setting in checker.model.things().flat_map(Thing::settings).filter(|setting| holds_entries(*setting)) {
            for item in setting.items() {
                let Item::Thing(entry) = item else {
                    checker.error(item.place(), "A dictionary cannot hold bare text");
                    continue;
                };
                checker.check_entry(entry, setting);
                let Some(key) = checker.key_of_entry(entry) else { continue };
                let is_conditional = entry.element().namespace().is_some_and(|namespace| namespace.contains('?'));
                let message = format!("Another resource here has the key {key}");
                if *entries.0.entry((setting.thing.id, key)).or_insert(entry.id) != entry.id && !is_conditional {
                    checker.error(entry.key().map_or(entry.place(), Item::place), message);
                }
            }
        }
        entries
    }
}

/// One search for a key.
pub(super) struct Search<'c, 'm> {
    checker: &'c Checker<'m>,
    key: &'c Key,
    /// Entries must end before this offset.
    limit: usize,
    /// It came by a dictionary that Xamlet has not read.
    pub is_incomplete: bool,
}

impl<'m> Checker<'m> {
    /// `None` where only the running application could tell.
    pub(super) fn key_in(&self, item: Item) -> Option<Key> {
        match item {
            Item::Text(text) => Some(Key::name(&text.text)),
            Item::Thing(thing) if thing.class() == Class::TypeName => {
                Some(Key::Type(self.library.type_named(thing.element(), thing.text("TypeName")?.word())))
            }
            Item::Thing(thing) if thing.class() == Class::Static => Some(Key::name(thing.text("Member")?.word())),
            Item::Thing(_) => None,
        }
    }

    fn check_entry(&self, entry: Thing, holder: Setting) {
        let is_first = holder.things().next().is_some_and(|first| first.id == entry.id);
        if !self.is_wpf() || entry.facts().is_none() {
            return;
        }
        if entry.is("BindingBase") {
            self.error(entry.place(), "A binding cannot be a resource: put it on the property that it sets");
        } else if is_first && holder.is("Resources") && is_dictionary(entry) && entry.key().is_some() {
            self.error(entry.place(), "A dictionary that comes first is taken for all of Resources: move it down");
        }
    }

    /// An entry with no key is reported.
    fn key_of_entry(&self, entry: Thing) -> Option<Key> {
        if let Some(key) = entry.key() {
            return self.key_in(key);
        } else if !self.is_wpf()
            && let Some(name) = entry.name()
        {
            return Some(Key::name(&name.text));
        }
        let written_type = |item: Item| match item {
            Item::Text(text) => Some(Key::Type(self.library.type_named(entry.element(), text.word()))),
            _ => self.key_in(item),
        };
        if let Some(target) = entry.value("TargetType") {
            let is_looked_up =
                || self.model.things().any(|thing| thing.ty().is_some() && thing.ty() == self.type_in(target));
            if self.is_wpf() && entry.is("ControlTemplate") && (self.is_compiled || is_looked_up()) {
                self.error(entry.place(), "This template needs an x:Key: only a style is found by its type");
            }
            return written_type(target);
        } else if entry.setting("DataType").is_some() || entry.sure_type().is_none() || entry.ty()?.is_custom {
            return None;
        }
        let message = match entry.label() {
            "Style" => "This style needs an x:Key, or a TargetType for it to apply to",
            "ResourceDictionary" => "A dictionary must be all that Resources holds: move the other resources into it",
            _ => "This resource needs an x:Key",
        };
        if entry.is("Style") && self.is_wpf() {
            self.error_if_compiled(entry.place(), message);
        } else {
            self.error(entry.place(), message);
        }
        None
    }

    pub(super) fn search<'c>(&'c self, key: &'c Key, from: Thing, lookup: Lookup) -> Search<'c, 'm> {
        let limit = if lookup == Lookup::Static { from.extent().start } else { usize::MAX };
        Search { checker: self, key, limit, is_incomplete: false }
    }

    /// What a StaticResource or a DynamicResource finds.
    pub(super) fn resource_of(&self, reference: Thing, lookup: Lookup) -> Option<Entry<'m>> {
        let key = self.key_in(reference.value("ResourceKey")?)?;
        let mut search = self.search(&key, reference, lookup);
        // What an unread dictionary holds may hide the entry that was found.
        if search.is_incomplete { None } else { search.around(reference) }
    }

    /// The thing itself, or the resource that it refers to.
    pub(super) fn followed(&self, thing: Thing) -> Option<Entry<'m>> {
        match thing.label() {
            "StaticResource" => self.resource_of(thing, Lookup::Static),
            "DynamicResource" => self.resource_of(thing, Lookup::Dynamic),
            _ => Some(Entry::Here(self.model.thing(thing.id))),
        }
    }
}

impl<'m> Search<'_, 'm> {
    pub fn around(&mut self, from: Thing) -> Option<Entry<'m>> {
        let library = self.checker.library;
        let from = self.checker.model.thing(from.id);
        from.ancestors().find_map(|holder| self.within(holder, 0)).or_else(|| self.elsewhere(&library.application))
    }

    /// In a dictionary, or in what an element's Resources hold.
    pub fn within(&mut self, holder: Thing<'m>, depth: usize) -> Option<Entry<'m>> {
        const MAX_DEPTH: usize = 32;
        let checker = self.checker;
        if holder.extent().start >= self.limit || depth > MAX_DEPTH {
            return None;
        }
        let own = checker.dictionaries.0.get(&(holder.id, self.key.clone())).map(|&id| checker.model.thing(id));
        if let Some(entry) = own.filter(|entry| entry.extent().end <= self.limit) {
            return Some(Entry::Here(entry));
        }
        if is_dictionary(holder) {
            return self.merged_into(holder, depth);
        }
        let resources = holder.setting("Resources");
        let whole = resources.and_then(|setting| {
            if setting.form() == Form::Attribute { setting.things().next() } else { whole_dictionary(setting) }
        });
        if let Some(found) = whole.and_then(|dictionary| self.dictionary(dictionary, depth)) {
            return Some(found);
        }
        // A class may give itself resources, and a style sees those of the style that it is based on.
        self.is_incomplete |= holder.parent().is_none() && holder.ty().is_none_or(|ty| ty.is_custom);
        let base = holder.value("BasedOn")?.thing()?;
        if base.extent().end > self.limit || base.label() == "DynamicResource" {
            return None;
        }
        match checker.followed(base) {
            Some(Entry::Here(style)) => self.within(style, depth + 1),
            Some(Entry::Elsewhere(resource)) => match resource.value.as_object()?.local(crate::p::Resources)? {
                crate::Value::Dictionary(dictionary) => self.elsewhere(dictionary),
                _ => None,
            },
            None => None,
        }
    }

    fn dictionary(&mut self, dictionary: Thing<'m>, depth: usize) -> Option<Entry<'m>> {
        if !is_dictionary(dictionary) {
            self.is_incomplete |= dictionary.extent().start < self.limit;
            return None;
        }
        crate::deeper(|| self.within(dictionary, depth + 1))
    }

    fn merged_into(&mut self, dictionary: Thing<'m>, depth: usize) -> Option<Entry<'m>> {
        self.is_incomplete |= dictionary.ty().is_some_and(|ty| ty.is_custom || ty.name != "ResourceDictionary");
        if dictionary.setting("Source").is_some() {
            let origin = Origin { file: FileId::MAIN, node: dictionary.element().id() };
            return self.elsewhere(self.checker.library.dictionaries.get(&origin)?);
        }
        // The compiler reads the merged dictionaries before the entries, wherever they stand.
        let is_in_entry = dictionary.held("").any(|entry| entry.extent().contains(&self.limit));
        let limit = self.limit;
        if is_in_entry && self.checker.is_compiled {
            self.limit = usize::MAX;
        }
        let themed = dictionary.held("ThemeDictionaries");
        let found =
            dictionary.held("MergedDictionaries").rev().chain(themed).find_map(|merged| self.dictionary(merged, depth));
        self.limit = limit;
        found
    }

    fn elsewhere(&mut self, dictionary: &'m Dictionary) -> Option<Entry<'m>> {
        let found = dictionary.find(self.key, Theme::Light).filter(|resource| resource.origin.file != FileId::MAIN);
        self.is_incomplete |= dictionary.is_incomplete && found.is_none();
        found.map(Entry::Elsewhere)
    }
}
