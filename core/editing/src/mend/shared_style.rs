//! A style's storyboard plays on every element of that style, so what recording makes for it belongs in the style.

use xamlet_engine::PropertyPath;
use xamlet_syntax::{Element, NodeId, edit};

use super::motions::neutral_copy;
use crate::ops::properties::{find_attribute, find_property_element};
use crate::{Document, Outcome, Transaction, markup};

/// The style whose storyboard is being recorded, and what its elements set for themselves before the edit.
pub(super) struct Host {
    style: NodeId,
    storyboard: NodeId,
    members: Vec<(NodeId, Vec<String>)>,
}

fn members_of(element: Element) -> Vec<String> {
    let held = element.children().filter_map(Element::as_property).map(|(_, member)| member);
    element.attributes().map(|attribute| attribute.name()).chain(held).map(str::to_owned).collect()
}

impl Host {
    pub fn of(document: &Document) -> Option<Self> {
        if !document.is_recording() {
            return None;
        }
        let storyboard = document.tree().get(document.storyboard()?.object.node()?)?;
        let is_applier = |outer: &Element| outer.local_name() == "Style" || markup::is_template(*outer);
        let style = storyboard.self_and_ancestors().find(is_applier).filter(|home| home.local_name() == "Style")?;
        // One that is written on its element has no other.
        if style.parent()?.as_property().is_some_and(|(_, member)| member == "Style") {
            return None;
        }
        let element = document.tree().get(document.scene().node_of(document.storyboard()?.host)?)?;
        let others = document.selection().iter().filter_map(|&node| document.tree().get(node));
        let members = [element].into_iter().chain(others).map(|each| (each.id(), members_of(each))).collect();
        Some(Self { style: style.id(), storyboard: storyboard.id(), members })
    }
}

impl Transaction<'_> {
    pub(super) fn suit_whole_style(&mut self, host: &Host) -> Outcome {
        let Some(storyboard) = self.tree().get(host.storyboard) else { return Ok(()) };
        let paths =
            storyboard.self_and_descendants().filter_map(|each| markup::attribute(each, "Storyboard.TargetProperty"));
        let nested = paths.filter_map(|path| PropertyPath::parse(&path).ok()).filter(|path| path.steps.len() > 1);
        let mut properties: Vec<&str> = nested.filter_map(|path| Some(path.first_property()?.name())).collect();
        if properties.contains(&"RenderTransform") {
            properties.push("RenderTransformOrigin");
        }
        for (node, had) in &host.members {
            for property in &properties {
                self.share(host.style, *node, property, !had.iter().any(|name| name == property))?;
            }
        }
        Ok(())
    }

    /// Moves a value that recording just made into the style. Of an older transform the style gets a neutral copy.
    fn share(&mut self, style: NodeId, node: NodeId, property: &str, is_new: bool) -> Outcome {
        let (Some(element), Some(styled)) = (self.tree().get(node), self.tree().get(style)) else { return Ok(()) };
        let object = find_property_element(element, property).and_then(|holder| holder.children().next());
        let text = find_attribute(element, property).map(|attribute| attribute.value().into_owned());
        let old_setter = Some(markup::written_place(styled, property).0).filter(|setter| *setter != styled);
        let fragment = match object {
            Some(object) if is_new => Some(edit::fragment(object)),
            Some(object) if old_setter.is_none() && property.ends_with("Transform") => Some(neutral_copy(object)),
            None if is_new && text.is_some() => None,
            _ => return Ok(()),
        };
        let setter = match old_setter.map(Element::id) {
            Some(setter) => setter,
            None => self.add_setter(style, property)?,
        };
        match (fragment, text) {
            (Some(fragment), _) => drop(self.set_base_object(setter, "Value", &fragment)?),
            (None, text) => self.set_base(setter, "Value", &text.unwrap_or_default())?,
        }
        if is_new { self.reset(node, property) } else { Ok(()) }
    }
}
