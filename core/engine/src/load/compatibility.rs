//! Markup compatibility: what a file lets a reader ignore, and which of its alternatives is read.

use xamlet_syntax::{Content, Element, namespaces, split_name};

use super::Namespace;

/// The words of the `mc:` attribute `name` on the element and those around it, each with the element that has it.
pub(crate) fn listed<'t>(element: Element<'t>, name: &str) -> impl Iterator<Item = (Element<'t>, &'t str)> {
    let lists = element.self_and_ancestors().flat_map(Element::attributes).filter(move |attribute| {
        attribute.name().ends_with(name)
            && attribute.local_name() == name
            && attribute.namespace() == Some(namespaces::COMPATIBILITY)
    });
    lists.flat_map(|list| list.raw_value().split_whitespace().map(move |word| (list.element(), word)))
}

pub(crate) fn is_ignorable(element: Element, namespace: &str) -> bool {
    listed(element, "Ignorable").any(|(holder, prefix)| holder.resolve_prefix(prefix) == Some(namespace))
}

/// The local name of an `mc:` element.
pub(crate) fn compatibility_name(element: Element<'_>) -> Option<&str> {
    let is_one = !element.prefix().is_empty() && element.namespace() == Some(namespaces::COMPATIBILITY);
    is_one.then(|| element.local_name())
}

pub(crate) fn is_understood(element: Element, prefix: &str) -> bool {
    match Namespace::of_prefix(element, prefix) {
        Namespace::Platform | Namespace::Language => true,
        Namespace::Other(name) => name.starts_with("clr-namespace:"),
        _ => false,
    }
}

/// The first Choice whose namespaces are all understood, else the Fallback.
fn chosen(alternatives: Element<'_>) -> Option<Element<'_>> {
    alternatives.children().find(|child| match compatibility_name(*child) {
        Some("Choice") => child.attribute("Requires").is_some_and(|required| {
            required.raw_value().split_whitespace().all(|prefix| is_understood(*child, prefix))
        }),
        name => name == Some("Fallback"),
    })
}

/// The element whose content is read in place of `element`, if there is one.
fn unwrapped(element: Element<'_>) -> Option<Element<'_>> {
    if element.prefix().is_empty() || Namespace::of_prefix(element, element.prefix()) != Namespace::Ignored {
        return None;
    } else if compatibility_name(element) == Some("AlternateContent") {
        return chosen(element);
    }
    let mut processed = listed(element, "ProcessContent").map(|(holder, name)| (holder, split_name(name)));
    let is_processed = processed.any(|(holder, (prefix, name))| {
        holder.resolve_prefix(prefix) == element.namespace() && (name == "*" || name == element.local_name())
    });
    is_processed.then_some(element)
}

/// What stands between an element's tags once the alternatives are chosen. Ignored elements are still among it.
pub(crate) fn understood_content(element: Element<'_>) -> impl Iterator<Item = Content<'_>> {
    let (mut current, mut outer) = (element.content(), Vec::new());
    std::iter::from_fn(move || {
        loop {
            match current.next() {
                Some(Content::Element(child)) => match unwrapped(child) {
                    Some(inner) => outer.push(std::mem::replace(&mut current, inner.content())),
                    None => return Some(Content::Element(child)),
                },
                Some(text) => return Some(text),
                None => current = outer.pop()?,
            }
        }
    })
}

/// As [`understood_content`], without the text.
pub(super) fn understood_children(element: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    let (mut current, mut outer) = (element.children(), Vec::new());
    std::iter::from_fn(move || {
        loop {
            match current.next().map(|child| (child, unwrapped(child))) {
                Some((_, Some(inner))) => outer.push(std::mem::replace(&mut current, inner.children())),
                Some((child, None)) => return Some(child),
                None => current = outer.pop()?,
            }
        }
    })
}
