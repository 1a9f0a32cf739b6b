//! Bindings that throw. One that merely finds nothing is no error to WPF.

use xamlet_syntax::{TextEdit, edit as text_edit};

use super::cure::Cure;
use super::model::{Item, Text, Thing};
use super::values::Slot;
use super::{Checker, edit};
use crate::{PropertyPath, Severity};

impl Checker<'_> {
    pub(super) fn check_binding(&self, thing: Thing) {
        if thing.facts().is_none() {
            return;
        }
        match thing.label() {
            "Binding" => {
                self.check_source(thing);
                if let Some(path) = thing.text("Path") {
                    self.check_binding_path(thing, path);
                }
            }
            "MultiBinding" if thing.setting("Converter").is_none() && thing.setting("StringFormat").is_none() => {
                self.error(thing.place(), "A MultiBinding needs a Converter or a StringFormat");
            }
            "RelativeSource" => match (thing.text("Mode").map(Text::word), thing.setting("AncestorType")) {
                (Some("FindAncestor"), None) => self.error(thing.place(), "FindAncestor needs an AncestorType"),
                (Some("Self" | "TemplatedParent" | "PreviousData"), Some(ancestor)) => {
                    self.error(ancestor.place(), "AncestorType goes only with the mode FindAncestor");
                }
                _ => {}
            },
            _ if thing.is("ItemsControl") => self.check_items_source(thing),
            _ => {}
        }
    }

    fn check_source(&self, binding: Thing) {
        let sources = ["ElementName", "RelativeSource", "Source"].into_iter();
        if let [first, second, ..] = sources.filter(|name| binding.setting(name).is_some()).collect::<Vec<_>>()[..] {
            self.error(binding.place(), format!("A binding has one source: keep either {first} or {second}"));
        }
    }

    fn check_binding_path(&self, binding: Thing, path: &Text) {
        if let Err(error) = PropertyPath::parse(path.word()) {
            return self.error(path.place.clone(), error.0);
        }
        // What is in brackets is an index, where parentheses give the type of a key.
        let outside_brackets = path.word().split('[').map(|part| part.split_once(']').map_or(part, |(_, after)| after));
        let qualified =
            outside_brackets.flat_map(|part| part.split('(').skip(1)).filter_map(|part| part.split(')').next());
        for (owner, name) in qualified.filter_map(|step| step.trim().rsplit_once('.')) {
            if let Some(owner) = self.type_named(binding.element(), owner, &path.place)
                && owner.wpf.is_some_and(|facts| !facts.is_outside)
                && (owner.is("DependencyObject") || owner.members().any(|member| member.is_attached))
            {
                self.own_member(owner, name, &path.place);
            }
        }
    }

    /// A binding that writes back needs a property to write to.
    pub(super) fn check_direction(&self, slot: &Slot, binding: Thing) {
        if binding.label() != "Binding" || binding.setting("XPath").is_some() {
            return;
        }
        let writes_back = match binding.value("Mode") {
            None => slot.facts.is_some_and(|facts| facts.binds_two_ways),
            Some(mode) => mode.text().is_some_and(|mode| ["TwoWay", "OneWayToSource"].contains(&mode.word())),
        };
        if !writes_back {
            return;
        }
        let reason = match binding.value("Path").map(Item::text) {
            None => "it names no property".to_owned(),
            Some(Some(path)) => {
                let source =
                    binding.text("ElementName").and_then(|name| self.names.find_outwards(binding, name.word()));
                let is_self =
                    binding.held("RelativeSource").any(|it| it.text("Mode").is_some_and(|mode| mode.word() == "Self"));
                let source = if is_self { source.or(binding.parent()) } else { source };
                let member = source.and_then(|source| source.facts().and(source.ty())?.member(path.word())?.wpf);
                if !member.is_some_and(|facts| facts.is_read_only) {
                    return;
                }
                format!("{} is read-only", path.word())
            }
            Some(None) => return,
        };
        let message = format!("This binding of {} writes back, but {reason}: set Mode=OneWay", slot.label);
        self.report(Severity::Error, binding.place(), message, one_way(binding));
    }

    fn check_items_source(&self, list: Thing) {
        let is_set = |member| {
            list.value(member)
                .is_some_and(|item| item.thing().is_none_or(|thing| self.given(thing) != super::values::Given::Null))
        };
        if let (true, Some(items)) = (is_set("ItemsSource"), list.setting("Items")) {
            // A binding that finds no data leaves the list as it is.
            let is_bound = list.held("ItemsSource").any(|source| self.given(source) == super::values::Given::Binding);
            let has_data =
                std::iter::once(list).chain(list.ancestors()).any(|outer| outer.setting("DataContext").is_some());
            let severity = if is_bound && !has_data { Severity::Warning } else { Severity::Error };
            if items.items().len() > 0 {
                let message = "A list takes its items from ItemsSource or from its content: remove one of them";
                self.report(severity, items.place(), message, None);
            }
        }
        if let (Some(path), true) = (list.text("DisplayMemberPath"), is_set("ItemTemplate"))
            && !path.text.is_empty()
        {
            self.error(
                path.place.clone(),
                "A list shows its items by DisplayMemberPath or by ItemTemplate: remove one",
            );
        }
    }
}

fn one_way(binding: Thing) -> Option<Cure> {
    let title = "Set Mode=OneWay";
    if let Some(mode) = binding.text("Mode") {
        let is_as_written = binding.element().tree().text()[mode.place.span.clone()] == *mode.text;
        return if is_as_written { edit(title, TextEdit::new(mode.place.span.clone(), "OneWay")) } else { None };
    } else if !binding.is_braced() {
        return edit(title, text_edit::set_attribute(binding.element(), "Mode", "OneWay"));
    }
    let extent = binding.extent();
    let inside = binding.element().tree().text()[extent.clone()].strip_suffix('}')?.trim_end();
    let comma = if binding.settings().next().is_some() { "," } else { "" };
    edit(title, TextEdit::insert(extent.start + inside.len(), format!("{comma} Mode=OneWay")))
}
