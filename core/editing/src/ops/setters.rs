//! The style that is being edited stands for its control, so a property that is set on it becomes a setter.

use xamlet_syntax::NodeId;

use crate::{Outcome, Transaction, markup, refuse};

impl Transaction<'_> {
    fn goes_to_setter(&self, node: NodeId, property: &str) -> bool {
        let is_styles_own =
            ["TargetType", "BasedOn", "Resources", "Triggers"].contains(&property) || property.starts_with("x:");
        !is_styles_own && self.document.scene().edited_style().is_some_and(|(_, style)| style == node)
    }

    /// The element and the property to write in order to set `property`. A missing setter is added.
    pub(super) fn place_to_write<'p>(&mut self, node: NodeId, property: &'p str) -> Outcome<(NodeId, &'p str)> {
        if !self.goes_to_setter(node, property) {
            return Ok((node, property));
        } else if property == "Style" {
            refuse!("A style cannot set Style. Base it on another with BasedOn");
        }
        let style = self.element(node)?;
        let (setter, _) = markup::written_place(style, property);
        if setter != style {
            return Ok((setter.id(), "Value"));
        }
        let holder = markup::item_holder(style, "Setters").unwrap_or(style);
        // The template is long, so short setters stay above it.
        let before = holder.children().find(|child| {
            child.name().ends_with(".Triggers") || child.children().next().is_some() && child.as_property().is_none()
        });
        Ok((
            self.add_child(
                holder.id(),
                before.map(|before| before.id()),
                &markup::tag("Setter", &[("Property", property)]),
            )?,
            "Value",
        ))
    }

    /// Returns whether `property` is a matter of setters.
    pub(super) fn remove_setter(&mut self, node: NodeId, property: &str) -> Outcome<bool> {
        let is_setter = self.goes_to_setter(node, property);
        let setter = markup::written_place(self.element(node)?, property).0.id();
        if is_setter && setter != node {
            self.remove(setter)?;
        }
        Ok(is_setter)
    }
}
