//! Finds the references in the text, whether in attributes, in extensions or between tags.

use xamlet_syntax::markup::{self as extensions, Markup};
use xamlet_syntax::{Attribute, Element, Span, edit, split_name};

use super::{Reference, Role};

/// Every reference on an element and inside it, in the order of the elements.
pub fn within(element: Element<'_>) -> impl Iterator<Item = Reference<'_>> {
    element.self_and_descendants().filter(|inner| inner.as_property().is_none()).flat_map(of_object)
}

pub(super) fn of_object(element: Element<'_>) -> Vec<Reference<'_>> {
    let mut found = Vec::new();
    let text = element.tree().text();
    let mut add = |attribute: Option<Attribute<'_>>, member: &str, value: Span| {
        let mut places = Vec::new();
        if attribute.is_some() && extensions::is_extension(&text[value.clone()]) {
            in_extension(text, value, &mut places);
        } else if let Some(role) = role_of(element, member) {
            let is_path = member == "Target" && role == Role::SetterTarget;
            places.push((if is_path { first_step(text, value) } else { trimmed(text, value) }, role));
        }
        let attribute = attribute.and_then(|attribute| element.attribute(attribute.name()));
        let places = places.into_iter().filter(|(span, _)| !span.is_empty());
        found.extend(places.map(|(span, role)| Reference { element, attribute, span, role }));
    };
    for attribute in element.attributes() {
        add(Some(attribute), attribute.local_name(), attribute.value_span());
    }
    if element.content_span().is_some() {
        for child in element.children().filter(|child| child.as_property().is_some()) {
            let is_own = child.as_property().is_some_and(|(owner, _)| owner == element.local_name());
            let member = if is_own { child.local_name().rsplit('.').next().unwrap_or("") } else { child.local_name() };
            if role_of(element, member).is_some() {
                edit::text_spans(child).into_iter().for_each(|span| add(None, member, span));
            }
        }
        if element.local_name() == "Reference" {
            edit::text_spans(element).into_iter().for_each(|span| add(None, "Name", span));
        }
    }
    found
}

fn is_neighbour(member: &str) -> bool {
    member.starts_with("RelativePanel.") && !member.ends_with("WithPanel")
}

/// What the text of a member names, if it names anything.
fn role_of(element: Element, member: &str) -> Option<Role> {
    let ty = element.local_name();
    Some(match (member, ty) {
        ("TargetName" | "Target", "Setter") => Role::SetterTarget,
        ("Storyboard.TargetName", _) | ("TargetName", "Storyboard") => Role::AnimationTarget,
        // A hyperlink's is the name of a frame, which may be in another file.
        ("TargetName", "Hyperlink" | "HyperlinkButton") => return None,
        ("SourceName", _) => Role::TriggerSource,
        ("BeginStoryboardName", _) => Role::BegunStoryboard,
        ("From" | "To", "VisualTransition") | ("StateName", "GoToStateAction") => Role::State,
        ("TargetName" | "ElementName", _) | ("Target", "Label") | ("Name", "Reference") => Role::Value,
        ("ResourceKey", "StaticResource" | "StaticResourceExtension") => Role::StaticResource,
        ("ResourceKey", _) => Role::DynamicResource,
        ("Value", "Setter") => {
            let property = element.attribute("Target").or(element.attribute("Property"))?.raw_value();
            let last = property.trim_end_matches(')').rsplit('(').next()?;
            return is_neighbour(last).then_some(Role::Value);
        }
        _ => return is_neighbour(member).then_some(Role::Value),
    })
}

fn trimmed(text: &str, span: Span) -> Span {
    let start = span.end - text[span.clone()].trim_start().len();
    start..start + text[span].trim().len()
}

/// The name that starts a path such as `box.Width`.
fn first_step(text: &str, span: Span) -> Span {
    let span = trimmed(text, span);
    span.start..text[span.clone()].find(['.', '(', '[']).map_or(span.end, |end| span.start + end)
}

/// Reads the value as it is written, so that places in it are places in the text.
fn in_extension(text: &str, span: Span, places: &mut Vec<(Span, Role)>) {
    let Ok(Markup::Extension(extension)) = extensions::parse(&text[span.clone()]) else { return };
    let kind = split_name(&extension.name).1.trim_end_matches("Extension");
    for argument in &extension.arguments {
        let value = span.start + argument.span.start..span.start + argument.span.end;
        let role = match (kind, argument.name.as_deref()) {
            _ if matches!(argument.value, Markup::Extension(_)) => {
                in_extension(text, value, places);
                continue;
            }
            ("Bind", None | Some("Path" | "BindBack")) => {
                places.extend(path_roots(text, value).into_iter().map(|root| (root, Role::Value)));
                continue;
            }
            (_, Some("ElementName")) | ("Reference", None | Some("Name")) => Role::Value,
            ("StaticResource", None | Some("ResourceKey")) => Role::StaticResource,
            (_, None | Some("ResourceKey")) if kind.ends_with("Resource") => Role::DynamicResource,
            _ => continue,
        };
        places.push((value, role));
    }
}

/// The words that start a path in an `x:Bind`, which may call functions and cast.
fn path_roots(text: &str, span: Span) -> Vec<Span> {
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    let (mut roots, mut is_quoted) = (Vec::new(), false);
    for (offset, character) in text[span.clone()].char_indices() {
        let at = span.start + offset;
        is_quoted ^= character == '\'';
        let continues = text[span.start..at].ends_with(|before| is_letter(before) || ".:".contains(before));
        if is_quoted || continues || !is_letter(character) {
            continue;
        }
        let end = text[at..span.end].find(|each| !is_letter(each)).map_or(span.end, |length| at + length);
        let is_attached_owner = text[span.start..at].ends_with(".(");
        if !text[end..span.end].starts_with([':', '(']) && !is_attached_owner {
            roots.push(at..end);
        }
    }
    roots
}
