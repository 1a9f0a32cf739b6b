//! A document as the platform's XAML reader sees it: things, each with the members that are set on it.
//!
//! Unlike the loader's objects this keeps the exact type, the order and the place of all that is written, and an
//! extension in braces is the same as one written as an element.

use std::borrow::Cow;

use xamlet_syntax::{Element, NodeId, Span};

use crate::schema::{MemberFacts, TypeFacts};
use crate::{Member, TypeRef};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Place {
    pub node: NodeId,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Type(TypeRef),
    Null,
    /// `x:Type`.
    TypeName,
    Static,
    Array,
    Reference,
    /// Nothing can be said of it.
    Opaque,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ThingId(pub usize);

#[derive(Debug)]
pub(super) struct Text<'t> {
    pub text: Cow<'t, str>,
    pub place: Place,
}

#[derive(Debug)]
pub(super) enum Written<'t> {
    Text(Text<'t>),
    Thing(ThingId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// An attribute, or a named argument in braces.
    Attribute,
    /// An argument in braces with no name.
    Positional,
    PropertyElement,
    /// Directly between the tags.
    Content,
}

#[derive(Debug)]
pub(super) struct SettingData<'t> {
    /// Without the owner. Empty for the items of a collection, and for the text that a value is made from.
    pub name: Cow<'t, str>,
    /// The owner as written, where the thing is not one itself.
    pub attached_by: Option<&'static str>,
    pub member: Option<&'static Member>,
    pub form: Form,
    pub place: Place,
    pub values: Vec<Written<'t>>,
}

#[derive(Debug)]
pub(super) struct ThingData<'t> {
    pub class: Class,
    /// For an extension in braces, the element whose attribute holds it.
    pub element: Element<'t>,
    pub is_braced: bool,
    /// Its name; for an extension in braces, all of it.
    pub span: Span,
    /// The thing that it is set on, and which of that thing's settings.
    pub holder: Option<(ThingId, usize)>,
    pub settings: Vec<SettingData<'t>>,
    pub key: Option<Written<'t>>,
    pub name: Option<Text<'t>>,
}

/// In the order of the text.
#[derive(Default)]
pub(super) struct Model<'t>(pub Vec<ThingData<'t>>);

impl Model<'_> {
    pub fn thing(&self, id: ThingId) -> Thing<'_> {
        Thing { model: self, id }
    }

    pub fn things(&self) -> impl Iterator<Item = Thing<'_>> {
        (0..self.0.len()).map(|index| self.thing(ThingId(index)))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Thing<'m> {
    model: &'m Model<'m>,
    pub id: ThingId,
}

#[derive(Clone, Copy)]
pub(super) struct Setting<'m> {
    pub thing: Thing<'m>,
    data: &'m SettingData<'m>,
}

#[derive(Clone, Copy)]
pub(super) enum Item<'m> {
    Text(&'m Text<'m>),
    Thing(Thing<'m>),
}

impl<'m> Thing<'m> {
    fn data(self) -> &'m ThingData<'m> {
        &self.model.0[self.id.0]
    }

    fn item(self, written: &'m Written<'m>) -> Item<'m> {
        match written {
            Written::Text(text) => Item::Text(text),
            Written::Thing(id) => Item::Thing(self.model.thing(*id)),
        }
    }

    pub fn class(self) -> Class {
        self.data().class
    }

    pub fn element(self) -> Element<'m> {
        self.data().element
    }

    pub fn is_braced(self) -> bool {
        self.data().is_braced
    }

    pub fn place(self) -> Place {
        Place { node: self.element().id(), span: self.data().span.clone() }
    }

    /// All of its text.
    pub fn extent(self) -> Span {
        if self.is_braced() { self.data().span.clone() } else { self.element().span() }
    }

    pub fn name(self) -> Option<&'m Text<'m>> {
        self.data().name.as_ref()
    }

    pub fn key(self) -> Option<Item<'m>> {
        Some(self.item(self.data().key.as_ref()?))
    }

    pub fn ty(self) -> Option<TypeRef> {
        match self.class() {
            Class::Type(ty) => Some(ty),
            _ => None,
        }
    }

    /// Its type, if its whole line of descent is known.
    pub fn sure_type(self) -> Option<TypeRef> {
        self.ty().filter(|ty| is_sure(ty))
    }

    /// What WPF says of its very type.
    pub fn facts(self) -> Option<&'static TypeFacts> {
        self.ty()?.wpf
    }

    /// What to call it in a message.
    pub fn label(self) -> &'m str {
        self.ty().map_or_else(|| self.element().name(), |ty| ty.name)
    }

    pub fn is(self, platform_type: &str) -> bool {
        self.sure_type().is_some_and(|ty| descends(ty, platform_type))
    }

    pub fn holder(self) -> Option<Setting<'m>> {
        let (id, index) = self.data().holder?;
        let thing = self.model.thing(id);
        Some(Setting { thing, data: &thing.data().settings[index] })
    }

    pub fn parent(self) -> Option<Thing<'m>> {
        Some(self.model.thing(self.data().holder?.0))
    }

    pub fn ancestors(self) -> impl Iterator<Item = Thing<'m>> {
        std::iter::successors(self.parent(), |thing| thing.parent())
    }

    /// The settings that it stands in, the innermost first.
    pub fn holders(self) -> impl Iterator<Item = Setting<'m>> {
        std::iter::successors(self.holder(), |setting| setting.thing.holder())
    }

    /// The things inside it, at any depth.
    pub fn descendants(self) -> impl Iterator<Item = Thing<'m>> {
        let end = self.extent().end;
        let later = (self.id.0 + 1..self.model.0.len()).map(move |index| self.model.thing(ThingId(index)));
        later.take_while(move |thing| thing.data().span.start < end)
    }

    pub fn settings(self) -> impl Iterator<Item = Setting<'m>> + Clone {
        self.data().settings.iter().map(move |data| Setting { thing: self, data })
    }

    /// The setting of one of its own members.
    pub fn setting(self, name: &str) -> Option<Setting<'m>> {
        self.settings().find(|setting| setting.is(name))
    }

    pub fn value(self, member: &str) -> Option<Item<'m>> {
        self.setting(member)?.items().next()
    }

    pub fn text(self, member: &str) -> Option<&'m Text<'m>> {
        self.value(member)?.text()
    }

    /// The things that a member holds.
    pub fn held(self, member: &str) -> impl DoubleEndedIterator<Item = Thing<'m>> + use<'m> {
        self.setting(member).into_iter().flat_map(Setting::things)
    }
}

impl<'m> Setting<'m> {
    pub fn name(self) -> &'m str {
        &self.data.name
    }

    pub fn is(self, own_member: &str) -> bool {
        self.data.attached_by.is_none() && self.name() == own_member
    }

    pub fn attached_by(self) -> Option<&'static str> {
        self.data.attached_by
    }

    pub fn member(self) -> Option<&'static Member> {
        self.data.member
    }

    pub fn facts(self) -> Option<&'static MemberFacts> {
        self.data.member?.wpf
    }

    pub fn form(self) -> Form {
        self.data.form
    }

    pub fn place(self) -> Place {
        self.data.place.clone()
    }

    /// `Button.Content`, for a message.
    pub fn label(self) -> String {
        match self.name() {
            "" => self.thing.label().to_owned(),
            name => format!("{}.{name}", self.attached_by().unwrap_or(self.thing.label())),
        }
    }

    pub fn items(self) -> impl DoubleEndedIterator<Item = Item<'m>> + ExactSizeIterator {
        self.data.values.iter().map(move |written| self.thing.item(written))
    }

    pub fn things(self) -> impl DoubleEndedIterator<Item = Thing<'m>> {
        self.items().filter_map(Item::thing)
    }

    pub fn only_item(self) -> Option<Item<'m>> {
        if self.data.values.len() == 1 { self.items().next() } else { None }
    }
}

impl<'m> Item<'m> {
    pub fn text(self) -> Option<&'m Text<'m>> {
        match self {
            Self::Text(text) => Some(text),
            Self::Thing(_) => None,
        }
    }

    pub fn thing(self) -> Option<Thing<'m>> {
        match self {
            Self::Thing(thing) => Some(thing),
            Self::Text(_) => None,
        }
    }

    pub fn place(self) -> Place {
        match self {
            Self::Text(text) => text.place.clone(),
            Self::Thing(thing) => thing.place(),
        }
    }
}

impl Text<'_> {
    pub fn word(&self) -> &str {
        self.text.trim()
    }
}

/// A class with no base that Xamlet can see may have one in code that it cannot.
pub(super) fn is_sure(ty: TypeRef) -> bool {
    !ty.is_guessed && !ty.is_unknown() && (!ty.is_custom || ty.platform().name != "Object")
}

/// Whether `ty` is the platform's type of that name or derives from it. WPF's own word counts where there is one.
pub(super) fn descends(ty: TypeRef, platform_type: &str) -> bool {
    ty.self_and_wpf_bases().any(|each| {
        !each.is_custom && (each.name == platform_type || each.wpf.is_some_and(|facts| facts.name == platform_type))
    })
}
