//! Moving the look of elements into a style that they share.

use xamlet_engine::{Category, Dialect, Key, Kind, Member};
use xamlet_syntax::{Element, NodeId, edit};

use super::properties::{find_attribute, find_property_element};
use crate::{Document, Outcome, Transaction, markup, refuse};

/// A property that every one of some elements sets to the same value.
#[derive(Clone, Debug, PartialEq)]
pub struct SharedValue {
    pub property: &'static str,
    pub written: Written,
    /// It says how the element looks, and not where it is.
    pub is_look: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Written {
    Attribute(String),
    /// A fragment.
    Object(String),
}

impl SharedValue {
    fn setter(&self) -> String {
        match &self.written {
            Written::Attribute(value) => markup::tag("Setter", &[("Property", self.property), ("Value", value)]),
            Written::Object(fragment) => {
                let value = markup::nest("Setter.Value", &[], &[fragment]);
                markup::nest("Setter", &[("Property", self.property)], &[value])
            }
        }
    }
}

fn written(element: Element, member: &Member, dialect: Dialect) -> Option<Written> {
    if let Some(attribute) = find_attribute(element, member.name) {
        let value = attribute.value();
        // These mean something only where they stand, and only WPF's setters take bindings at all.
        let is_tied = ["TemplateBinding", "x:Bind"].iter().any(|word| value.contains(word))
            || !dialect.platform().markup.setters_take_bindings && value.contains("{Binding");
        return (!is_tied).then(|| Written::Attribute(value.into_owned()));
    }
    let object = find_property_element(element, member.name)?.object_children().next()?;
    let is_named = object.self_and_descendants().any(|inner| inner.name_attribute().is_some());
    (!is_named).then(|| Written::Object(edit::fragment(object)))
}

impl Document {
    /// What a style for these elements could hold.
    pub fn shared_values(&self, nodes: &[NodeId]) -> Outcome<Vec<SharedValue>> {
        let elements: Vec<Element> = nodes.iter().filter_map(|&node| self.tree.get(node)).collect();
        let Some((first, others)) = elements.split_first() else { refuse!("Select an element first") };
        let Some(ty) = self.type_of(first.id()).filter(|ty| ty.member("Style").is_some()) else {
            refuse!("A {} cannot have a style", first.local_name());
        };
        if first.parent().is_none() {
            refuse!("Select an element inside the root");
        } else if others.iter().any(|other| other.name() != first.name()) {
            refuse!("A style is for one type: select elements of the same type");
        }
        let shared = |member: &'static Member| {
            let is_look = match member.category {
                _ if member.is_attached || member.holds_elements || matches!(member.kind, Kind::List(_)) => None,
                _ if ["Text", "Style", "Name"].contains(&member.name) => None,
                Category::Brushes | Category::Appearance | Category::Text => Some(member.name != "Visibility"),
                Category::Layout => Some(member.name == "Padding" || member.name.ends_with("ContentAlignment")),
                _ => (member.name == "Template").then_some(true),
            }?;
            let value = written(*first, member, self.dialect())?;
            let is_shared = others.iter().all(|other| written(*other, member, self.dialect()).as_ref() == Some(&value));
            is_shared.then_some(SharedValue { property: member.name, written: value, is_look })
        };
        let mut values: Vec<SharedValue> = ty.members().filter_map(shared).collect();
        values.sort_by_key(|value| (!value.is_look, value.property));
        values.dedup_by_key(|value| value.property);
        if values.is_empty() && others.is_empty() {
            refuse!("{} sets nothing that a style could hold", markup::label(*first));
        } else if values.is_empty() {
            refuse!("These elements have no value in common");
        }
        Ok(values)
    }

    /// The reference to the style that the element has now, which its new style has to build on.
    fn present_style(&self, element: Element) -> Outcome<Option<String>> {
        let label = markup::label(element);
        match markup::attribute(element, "Style") {
            Some(style) if style.starts_with("{StaticResource") || style.starts_with("{ThemeResource") => {
                return Ok(Some(style.replacen("ThemeResource", "StaticResource", 1)));
            }
            Some(style) if style == "{x:Null}" => return Ok(None),
            None if element.property_element("Style").is_none() => {}
            _ => refuse!("{label} has a style that is not a static resource, so no other can be based on it"),
        }
        let scene = self.scene();
        let implicit = scene.visual_of(element.id()).and_then(|id| scene.find_resource(&Key::Type(scene[id].ty()), id));
        match (implicit.filter(|style| !style.origin.file.is_theme()), self.dialect()) {
            (None, _) => Ok(None),
            (Some(_), dialect) if dialect.platform().markup.has_extension("Type") => {
                Ok(Some(format!("{{StaticResource {{x:Type {}}}}}", element.name())))
            }
            (Some(_), dialect) => refuse!("{label} has an implicit style, and {dialect} cannot base another on that"),
        }
    }
}

impl Transaction<'_> {
    /// Without `properties`, the style takes all that is about the look.
    pub(crate) fn extract_style(&mut self, nodes: &[NodeId], key: &str, properties: Option<&[String]>) -> Outcome {
        let mut values = self.refresh().shared_values(nodes)?;
        if let Some(missing) =
            properties.into_iter().flatten().find(|name| values.iter().all(|it| it.property != *name))
        {
            refuse!("{missing} has no value here that a style could hold");
        }
        values.retain(|value| properties.map_or(value.is_look, |names| names.iter().any(|it| it == value.property)));
        if values.is_empty() {
            refuse!("There is no property to put in the style");
        }
        let elements = nodes.iter().map(|&node| self.element(node)).collect::<Outcome<Vec<_>>>()?;
        let bases =
            elements.iter().map(|element| self.document.present_style(*element)).collect::<Outcome<Vec<_>>>()?;
        if bases.iter().any(|base| *base != bases[0]) {
            refuse!("These elements have different styles already");
        }
        let first = elements.iter().min_by_key(|element| element.span().start).unwrap_or(&elements[0]);

        // In the nearest resources, a static reference still finds what it found on the elements.
        let holds_all = |outer: &Element| {
            outer.property_element("Resources").is_some() && elements.iter().all(|inner| outer.contains(*inner))
        };
        let owner = first.self_and_ancestors().skip(1).find(holds_all).unwrap_or(self.tree().root()).id();
        let mut attributes = vec![("TargetType", first.name())];
        attributes.extend(bases[0].as_deref().map(|base| ("BasedOn", base)));
        let style = markup::nest("Style", &attributes, &values.iter().map(SharedValue::setter).collect::<Vec<_>>());
        self.add_resource(owner, key, &style, Some(first.id()))?;
        for &node in nodes {
            values.iter().try_for_each(|value| self.reset(node, value.property))?;
            self.use_resource(node, "Style", key)?;
        }
        Ok(())
    }
}
