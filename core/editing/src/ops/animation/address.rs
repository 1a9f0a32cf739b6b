//! How a storyboard names a property.

use xamlet_engine::{Dialect, Family, Kind, Member, TypeRef, schema};
use xamlet_syntax::{Element, NodeId};

use crate::{Document, markup};

/// An element on the artboard, and the path from it to a value.
#[derive(Clone, Debug)]
pub(crate) struct Address {
    pub target: NodeId,
    /// In the long form that every platform accepts.
    pub path: String,
    pub member: &'static Member,
}

impl Address {
    /// `None` for what no storyboard can reach, such as a resource, a setter or a key frame.
    pub fn of(document: &Document, node: NodeId, property: &str) -> Option<Self> {
        let (mut element, dialect) = (document.tree().get(node)?, document.dialect());
        let member = match property.split_once('.') {
            _ if property.contains(':') => return None,
            Some((owner, name)) => schema().find(owner, dialect)?.member(name)?,
            None => document.type_of(node)?.member(property)?,
        };
        let mut path = step(document.type_of(node)?, member, dialect);
        while document.scene().visual_of(element.id()).is_none() {
            (element, path) = step_out(document, element, &path)?;
        }
        is_reachable(member).then(|| Self { target: element.id(), path, member })
    }

    /// The path to `property` of `inner`, which lies in `top`, the value of `first` on `target` wherever that is written.
    pub fn within(
        document: &Document,
        target: Element,
        first: &str,
        top: Element,
        inner: Element,
        property: &str,
    ) -> Option<String> {
        let own_step = |element: Element, name: &str| {
            let ty = document.type_of(element.id())?;
            Some(step(ty, ty.member(name)?, document.dialect()))
        };
        let (mut element, mut path) = (inner, own_step(inner, property)?);
        while element != top {
            (element, path) = step_out(document, element, &path)?;
        }
        Some(format!("{}.{path}", own_step(target, first)?))
    }
}

/// The object around `element`, and `path` as it reads from there.
fn step_out<'t>(document: &Document, element: Element<'t>, path: &str) -> Option<(Element<'t>, String)> {
    let owner = owner_of(element)?;
    let owner_type = document.type_of(owner.id())?;
    let between = element.self_and_ancestors().take_while(|each| *each != owner);
    let holder = match between.filter_map(Element::as_property).last() {
        Some((_, name)) => owner_type.member(name)?,
        None => owner_type.content()?,
    };
    if owner_type.family == Family::Deferred || !is_reachable(holder) {
        return None;
    }
    let index = markup::parent_objects(element).iter().position(|each| *each == element.id())?;
    let index = if matches!(holder.kind, Kind::List(_) | Kind::Figures) { format!("[{index}]") } else { String::new() };
    Some((owner, format!("{}{index}.{path}", step(owner_type, holder, document.dialect()))))
}

/// The object around this one, passing over an explicit collection.
fn owner_of(element: Element) -> Option<Element> {
    markup::owner(element)
        .and_then(|owner| if owner.local_name().ends_with("Collection") { markup::owner(owner) } else { Some(owner) })
}

fn is_reachable(member: &Member) -> bool {
    !member.is_read_only && !matches!(member.name, "Resources" | "Triggers" | "Style" | "VisualStateGroups" | "Name")
}

fn step(ty: TypeRef, member: &Member, dialect: Dialect) -> String {
    let exists = schema().find(member.owner, dialect).is_some_and(|owner| owner.dialects.contains(dialect));
    let owner = match (member.owner, member.name) {
        (_, "ZIndex") => dialect.platform().markup.z_index_owner,
        // Each platform declares the members of text boxes and buttons on a different class.
        (owner, _) if member.is_attached || exists && !owner.ends_with("BoxBase") => owner,
        _ => ty.platform().name,
    };
    format!("({owner}.{})", member.name)
}
