//! Whether a value fits where it is put: its type, and whether a binding or a dynamic resource can stand there.

use super::dictionaries::{Entry, Lookup};
use super::model::{Class, Item, Setting, Text, Thing};
use super::{Checker, descends, is_sure, literals};
use crate::schema::{MemberFacts, Refusals};
use crate::{Kind, Severity, TypeRef, Value, schema};

/// Resources that stand for resources, to this depth.
const MAX_ALIASES: usize = 16;

/// A place for one value.
pub(super) struct Slot {
    /// What to call it in a message.
    pub label: String,
    /// As WPF's reflection names it.
    pub value_type: &'static str,
    pub is_nullable: bool,
    pub reads_text: bool,
    pub takes_units: bool,
    pub refuses: Refusals,
    pub takes_bindings: bool,
    pub takes_dynamic_resources: bool,
    /// The property that it is, where it is one.
    pub facts: Option<&'static MemberFacts>,
}

impl Slot {
    pub fn of_type(value_type: &'static str, label: String) -> Self {
        Self {
            label,
            value_type,
            is_nullable: false,
            reads_text: true,
            takes_units: false,
            refuses: Refusals::default(),
            takes_bindings: false,
            takes_dynamic_resources: false,
            facts: None,
        }
    }

    pub fn of_property(facts: &'static MemberFacts, label: String) -> Self {
        Self {
            is_nullable: facts.is_nullable,
            reads_text: facts.reads_text,
            takes_units: facts.takes_units,
            refuses: facts.refuses,
            takes_bindings: facts.is_dependency() && !facts.forbids_binding,
            takes_dynamic_resources: facts.is_dependency(),
            facts: Some(facts),
            ..Self::of_type(facts.value_type, label)
        }
    }

    pub fn of_setting(setting: Setting) -> Self {
        match setting.facts() {
            Some(facts) => Self::of_property(facts, setting.label()),
            None => Self::of_type("Object", setting.label()),
        }
    }

    fn holds_structure(&self) -> bool {
        let facts = schema().reflected(self.value_type).and_then(|ty| ty.wpf);
        !self.is_nullable && facts.is_some_and(|facts| facts.is_struct || facts.is_enumeration())
    }
}

/// What a thing amounts to once its extension has done its work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Given {
    Type(TypeRef),
    Null,
    Binding,
    TemplateBinding,
    /// With the type of the resource that it finds here.
    Dynamic(Option<TypeRef>),
    Unknown,
}

fn reflected(name: &str) -> Given {
    schema().reflected(name).map_or(Given::Unknown, Given::Type)
}

impl Checker<'_> {
    pub(super) fn given(&self, thing: Thing) -> Given {
        self.given_through(thing, 0)
    }

    fn given_through(&self, thing: Thing, aliases: usize) -> Given {
        let ty = match thing.class() {
            Class::Null => return Given::Null,
            Class::TypeName => return reflected("Type"),
            Class::Array => return reflected("Array"),
            Class::Static => return self.static_type(thing).map_or(Given::Unknown, reflected),
            Class::Reference => {
                let named = thing.text("Name").and_then(|name| self.names.find_outwards(thing, name.word()));
                return named.and_then(Thing::sure_type).map_or(Given::Unknown, Given::Type);
            }
            Class::Type(ty) if is_sure(ty) && aliases < MAX_ALIASES => ty,
            _ => return Given::Unknown,
        };
        let of_resource = |lookup| match self.resource_of(thing, lookup) {
            Some(Entry::Here(entry)) => self.given_through(entry, aliases + 1),
            Some(Entry::Elsewhere(resource)) => {
                resource.ty.filter(|ty| is_sure(ty)).map_or(Given::Unknown, Given::Type)
            }
            None => self.system_resource_type(thing).map_or(Given::Unknown, reflected),
        };
        match ty.name {
            _ if !descends(ty, "MarkupExtension") => Given::Type(ty),
            _ if ty.is_custom => Given::Unknown,
            "StaticResource" => of_resource(Lookup::Static),
            "DynamicResource" => match of_resource(Lookup::Dynamic) {
                Given::Type(ty) => Given::Dynamic(Some(ty)),
                _ => Given::Dynamic(None),
            },
            "TemplateBinding" => Given::TemplateBinding,
            _ if descends(ty, "BindingBase") => Given::Binding,
            "RelativeSource" => Given::Type(ty),
            _ => Given::Unknown,
        }
    }

    /// The owner and the member that an `x:Static` names, where the owner is WPF's own.
    pub(super) fn static_member<'m>(&self, thing: Thing<'m>) -> Option<(TypeRef, &'m str)> {
        let (owner, member) = thing.text("Member")?.word().rsplit_once('.')?;
        let owner = self.quietly(|| self.type_named(thing.element(), owner, &thing.place()))?;
        owner.wpf.map(|_| (owner, member))
    }

    fn static_type(&self, thing: Thing) -> Option<&'static str> {
        let (owner, member) = self.static_member(thing)?;
        static_type_of(owner, member)
    }

    /// `SystemColors.ControlBrushKey` finds what `SystemColors.ControlBrush` is.
    fn system_resource_type(&self, reference: Thing) -> Option<&'static str> {
        let (owner, member) = self.static_member(reference.value("ResourceKey")?.thing()?)?;
        static_type_of(owner, member.strip_suffix("Key")?)
    }

    /// The type that `Button` or `{x:Type Button}` names.
    pub(super) fn type_in(&self, item: Item) -> Option<TypeRef> {
        let name = match item {
            Item::Text(text) => text,
            Item::Thing(thing) if thing.class() == Class::TypeName => thing.text("TypeName")?,
            Item::Thing(_) => return None,
        };
        self.quietly(|| self.type_named(self.tree.get(name.place.node)?, name.word(), &name.place))
    }

    /// True unless it is certain that it is not.
    pub(super) fn is_assignable(&self, wanted: &str, given: TypeRef) -> bool {
        let (Some(facts), true) = (schema().reflected(wanted).and_then(|ty| ty.wpf), is_sure(given)) else {
            // An interface that the presentation namespace lacks is still listed by the types that have it.
            let is_interface = wanted.strip_prefix('I').is_some_and(|rest| rest.starts_with(char::is_uppercase));
            return !is_interface || given.wpf.is_none() || !is_listed_interface(wanted) || implements(given, wanted);
        };
        if facts.is_interface {
            return given.wpf.is_none() || given.name == "Array" || implements(given, wanted);
        }
        descends(given, wanted) || given.platform().wpf.is_none()
    }

    pub(super) fn check_value(&self, slot: &Slot, item: Item) {
        let thing = match item {
            Item::Text(text) => return self.check_text(slot, text),
            Item::Thing(thing) => thing,
        };
        let label = &slot.label;
        let message = match self.given(thing) {
            Given::Null if slot.holds_structure() || slot.refuses.null => format!("{label} cannot be null"),
            Given::Binding if slot.value_type == "BindingBase" => return,
            Given::Binding if slot.takes_bindings => return self.check_direction(slot, thing),
            Given::TemplateBinding
                if slot.takes_dynamic_resources
                    || slot.facts.is_some_and(|facts| facts.owner.starts_with("Binding")) =>
            {
                return;
            }
            Given::Binding | Given::TemplateBinding if !slot.takes_bindings => match slot.facts {
                Some(facts) if facts.is_dependency() => format!("{label} cannot be bound"),
                _ => format!("{label} cannot be bound, as it is no dependency property"),
            },
            Given::Dynamic(_) if !slot.takes_dynamic_resources => {
                let (_, place, fix) = self.respelling_as(&thing.place(), "DynamicResource", Some("StaticResource"));
                let message = format!("{label} is no dependency property, so it needs a StaticResource");
                return self.report(Severity::Error, place, message, fix);
            }
            Given::Type(ty) | Given::Dynamic(Some(ty)) if !self.is_assignable(slot.value_type, ty) => {
                let subject = match thing.text("ResourceKey") {
                    Some(key) => format!("the resource {} is", key.word()),
                    None => "this is".to_owned(),
                };
                let advice = match (slot.value_type, ty.name) {
                    ("Brush", "Color") => ": make a SolidColorBrush of it",
                    ("IEnumerable", "CollectionViewSource") => ": make it the Source of a Binding",
                    _ => "",
                };
                format!(
                    "{label} takes {}, but {subject} {}{advice}",
                    with_article(slot.value_type),
                    with_article(ty.name)
                )
            }
            _ => return,
        };
        self.error(thing.place(), message);
    }

    fn check_text(&self, slot: &Slot, text: &Text) {
        let Some(element) = self.tree.get(text.place.node) else { return };
        match slot.value_type {
            "Type" => _ = self.type_named(element, text.word(), &text.place),
            "ICommand" => self.check_command(element, text),
            // These mean something only beside the type that they are for.
            "DependencyProperty" | "RoutedEvent" | "PropertyPath" => {}
            _ => {
                if let Err(fault) = literals::check(slot, &text.text, self.is_compiled) {
                    let key = format!(":Key=\"{}\"", text.word());
                    let is_key = self.tree.text().contains(&key)
                        || self.library.application.find(&crate::Key::name(text.word()), crate::Theme::Light).is_some();
                    if is_key && element.tag_span().contains(&text.place.span.start) {
                        let reference = format!("{{StaticResource {}}}", text.word());
                        let message = format!("{} is the key of a resource: write {reference}", text.word());
                        return self.report(
                            Severity::Error,
                            text.place.clone(),
                            message,
                            Some(super::Cure::Replace(reference)),
                        );
                    }
                    let (_, place, fix) = self.respelling_as(&text.place, text.word(), fault.meant);
                    self.report(Severity::Error, place, fault.message, fix);
                }
            }
        }
    }

    fn check_command(&self, element: xamlet_syntax::Element, text: &Text) {
        const LIBRARIES: [&str; 5] =
            ["ApplicationCommands", "NavigationCommands", "ComponentCommands", "MediaCommands", "EditingCommands"];
        let (owners, name): (Vec<_>, _) = match text.word().rsplit_once('.') {
            Some((owner, name)) => (self.type_named(element, owner, &text.place).into_iter().collect(), name),
            None => (LIBRARIES.iter().filter_map(|name| schema().reflected(name)).collect(), text.word()),
        };
        let commands = || owners.iter().flat_map(|owner| statics(owner)).map(|(name, _)| name);
        let is_known = !owners.is_empty() && owners.iter().all(|owner| owner.wpf.is_some());
        if is_known && !name.is_empty() && !commands().any(|command| command == name) {
            let (hint, place, fix) = self.respelling(&text.place, name, commands());
            let advice = if hint.is_empty() { ": for one of your own, use a Binding or x:Static" } else { "" };
            self.report(Severity::Error, place, format!("WPF lacks a command {}{hint}{advice}", text.word()), fix);
        }
    }

    /// For the dialects whose converters are known only by the schema's kinds.
    pub(super) fn check_text_by_kind(&self, kind: Kind, text: &Text) {
        let word = text.word();
        // Silverlight and WinUI read an empty value as none, and Silverlight stops reading a number at a sign.
        let is_forgiven =
            word.is_empty() || self.dialect().platform().markup.allows_plus_in_thickness && word.contains('+');
        if let (Err(error), false) = (Value::parse(kind, word), is_forgiven) {
            self.error(text.place.clone(), error.0);
        }
    }

    pub(super) fn check_language_extension(&self, thing: Thing) {
        let (needed, what) = match thing.class() {
            Class::TypeName => ("TypeName", "a type's name"),
            Class::Static => ("Member", "a type and a member, as in Colors.Red"),
            Class::Array => ("Type", "the Type of its items"),
            _ => return,
        };
        let Some(item) = thing.value(needed) else {
            if thing.setting("Type").is_none() {
                self.error(thing.place(), format!("This extension needs {what}"));
            }
            return;
        };
        let Some(text) = item.text() else { return };
        if thing.class() != Class::Static {
            self.type_named(thing.element(), text.word(), &text.place);
            return;
        }
        let Some((owner, member)) = text.word().rsplit_once('.') else {
            if thing.setting("MemberType").is_none() {
                self.error(text.place.clone(), format!("This extension needs {what}"));
            }
            return;
        };
        let Some(owner) = self.type_named(thing.element(), owner, &text.place) else { return };
        if owner.wpf.is_some() && static_type_of(owner, member).is_none() {
            let (hint, place, fix) = self.respelling(&text.place, member, statics(owner).map(|(name, _)| name));
            self.report(Severity::Error, place, format!("{} lacks a static member {member}{hint}", owner.name), fix);
        }
    }
}

fn statics(owner: TypeRef) -> impl Iterator<Item = (&'static str, &'static str)> {
    owner.self_and_wpf_bases().filter_map(|ty| ty.wpf).flat_map(|facts| facts.statics())
}

fn static_type_of(owner: TypeRef, member: &str) -> Option<&'static str> {
    let declares = |suffix, has: &dyn Fn(&str) -> bool| member.strip_suffix(suffix).is_some_and(has);
    if let Some((_, ty)) = statics(owner).find(|(name, _)| *name == member) {
        Some(ty)
    } else if declares("Property", &|name| owner.member(name).is_some()) {
        Some("DependencyProperty")
    } else {
        declares("Event", &|name| owner.event(name).is_some()).then_some("RoutedEvent")
    }
}

fn implements(ty: TypeRef, interface: &str) -> bool {
    ty.self_and_wpf_bases()
        .filter_map(|ty| ty.wpf)
        .any(|facts| facts.name == interface || facts.interfaces.contains(interface))
}

fn is_listed_interface(interface: &str) -> bool {
    schema().types().filter_map(|ty| ty.wpf).any(|facts| facts.interfaces.contains(interface))
}

pub(super) fn with_article(name: &str) -> String {
    let starts_with_vowel = name.starts_with(['A', 'E', 'I', 'O']);
    format!("{} {name}", if starts_with_vowel { "an" } else { "a" })
}
