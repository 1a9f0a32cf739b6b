//! Values that depend on where they are used: resource references and bindings.

use std::sync::Arc;

use crate::diagnostic::Part;
use crate::{Key, Object, Origin, Prop, PropertyPath, TypeRef};

#[derive(Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub origin: Origin,
    pub(crate) part: Part,
}

#[derive(Debug)]
pub enum ExpressionKind {
    Resource(ResourceReference),
    TemplateBinding(Prop),
    Binding(Binding),
}

#[derive(Debug)]
pub struct ResourceReference {
    pub key: Key,
    pub is_static: bool,
    /// The dictionaries that the reference is written inside, which a static one searches first.
    pub(crate) enclosing: Option<Arc<Enclosing>>,
}

#[derive(Debug)]
pub(crate) struct Enclosing {
    pub dictionary: Origin,
    pub outer: Option<Arc<Enclosing>>,
}

/// A Binding, MultiBinding, PriorityBinding or `x:Bind`.
#[derive(Debug)]
pub struct Binding {
    pub path: PropertyPath,
    pub(crate) source: BindingSource,
    /// Everything as it was written.
    pub settings: Object,
}

#[derive(Debug)]
pub(crate) enum BindingSource {
    DataContext,
    Element(Arc<str>),
    /// The `Source` member.
    Explicit,
    Itself,
    TemplatedParent,
    Ancestor {
        ty: Option<TypeRef>,
        level: usize,
    },
    PreviousData,
    /// `x:Bind`: an element of that name, else the item in a template, else the page's code.
    Compiled,
}
