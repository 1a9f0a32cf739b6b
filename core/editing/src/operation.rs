//! Every edit that a tool, panel or script can ask for.

use serde::{Deserialize, Deserializer};

use crate::{Outcome, Target, Targets, Transaction};

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(tag = "op", rename_all = "kebab-case", deny_unknown_fields)]
pub enum Operation {
    /// Sets a property from its XAML text. The target may be any object element, such as a gradient stop.
    Set {
        target: Targets,
        property: String,
        #[serde(deserialize_with = "xaml_text")]
        value: String,
    },
    /// Sets a property to an object, which is written in a property element.
    SetObject {
        target: Targets,
        property: String,
        xaml: String,
    },
    Reset {
        target: Targets,
        property: String,
    },
    /// Renames, with every reference. An empty name removes the name.
    Rename {
        target: Target,
        name: String,
    },
    /// Several operations as one step.
    Batch {
        ops: Vec<Operation>,
    },
}

impl Operation {
    pub fn set(target: impl Into<Targets>, property: impl Into<String>, value: impl Into<String>) -> Self {
        Self::Set { target: target.into(), property: property.into(), value: value.into() }
    }

    pub fn reset(target: impl Into<Targets>, property: impl Into<String>) -> Self {
        Self::Reset { target: target.into(), property: property.into() }
    }

    /// What follows "Undo" in the menu.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Set { .. } | Self::SetObject { .. } => "Set Property",
            Self::Reset { .. } => "Reset Property",
            Self::Rename { .. } => "Rename",
            Self::Batch { ops } => ops.first().map_or("Edit", Self::label),
        }
    }

    pub fn run(&self, edit: &mut Transaction) -> Outcome {
        match self {
            Self::Set { target, property, value } => edit.each(target, |edit, node| edit.set(node, property, value)),
            Self::SetObject { target, property, xaml } => {
                edit.each(target, |edit, node| edit.set_object(node, property, xaml))
            }
            Self::Reset { target, property } => edit.each(target, |edit, node| edit.reset(node, property)),
            Self::Rename { target, name } => edit.rename(target.resolve(edit.tree())?, name),
            Self::Batch { ops } => ops.iter().try_for_each(|operation| operation.run(edit)),
        }
    }
}

impl Transaction<'_> {
    fn each(
        &mut self,
        targets: &Targets,
        mut change: impl FnMut(&mut Self, xamlet_syntax::NodeId) -> Outcome,
    ) -> Outcome {
        targets.resolve(self.tree())?.into_iter().try_for_each(|node| change(self, node))
    }
}

/// A script may give a number or a truth value without quotes.
fn xaml_text<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    match serde_json::Value::deserialize(deserializer)? {
        serde_json::Value::String(text) => Ok(text),
        serde_json::Value::Number(number) => Ok(number.to_string()),
        serde_json::Value::Bool(truth) => Ok(if truth { "True" } else { "False" }.into()),
        _ => Err(serde::de::Error::custom("a value is XAML text")),
    }
}
