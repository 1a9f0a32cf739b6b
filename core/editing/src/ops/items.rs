//! Adding to a collection property, and reordering it.

use xamlet_syntax::{NodeId, TextEdit};

use crate::{Outcome, Transaction, markup, refuse};

impl Transaction<'_> {
    /// The items of the content property stand directly between the tags, unless it has a property element already.
    pub(crate) fn receive_item(&mut self, node: NodeId, property: &str, xaml: &str) -> Outcome {
        let fragment = self.receive(node, xaml)?.join("\n");
        let content = self.document.type_of(node).filter(|ty| !ty.is_unknown()).and_then(|ty| ty.content());
        let is_content = content.is_some_and(|content| content.name == property);
        if is_content && self.element(node)?.property_element(property).is_none() {
            self.add_child(node, None, &fragment).map(drop)
        } else {
            self.add_item(node, property, &fragment).map(drop)
        }
    }

    pub(crate) fn swap(&mut self, one: NodeId, other: NodeId) -> Outcome {
        let (one, other) = (self.element(one)?, self.element(other)?);
        if one.parent() != other.parent() || one.as_property().is_some() || other.as_property().is_some() {
            refuse!("{} and {} are not items of one list", markup::label(one), markup::label(other));
        }
        self.edit_all(vec![TextEdit::new(one.span(), other.source()), TextEdit::new(other.span(), one.source())])
    }
}
