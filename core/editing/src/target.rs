//! How an operation names elements.

use serde::Deserialize;
use xamlet_syntax::{Element, NodeId, Position, Tree};

use crate::{Outcome, Refusal, refuse};

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(from = "String")]
pub enum Target {
    Node(NodeId),
    /// A name, or `LINE:COLUMN`, looked up when the operation is applied.
    Address(String),
}

/// The first is the primary one.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(from = "OneOrMany")]
pub struct Targets(pub Vec<Target>);

#[derive(Deserialize)]
#[serde(untagged, expecting = "a target is a name, \"LINE:COLUMN\", or a list of these")]
enum OneOrMany {
    One(Target),
    Many(Vec<Target>),
}

impl Target {
    pub fn resolve(&self, tree: &Tree) -> Outcome<NodeId> {
        let found = match self {
            Self::Node(id) => tree.get(*id).ok_or_else(|| "That element is no longer in the file".to_owned()),
            Self::Address(address) => match position(address) {
                Some(position) => (tree.offset(position).and_then(|offset| tree.element_at(offset)))
                    .ok_or_else(|| format!("There is no element at {address}")),
                None => named(tree, address).ok_or_else(|| format!("No element is named {address}")),
            },
        };
        found.map(Element::id).map_err(Refusal)
    }
}

impl Targets {
    /// At least one element, and none twice.
    pub fn resolve(&self, tree: &Tree) -> Outcome<Vec<NodeId>> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut nodes = self.0.iter().map(|target| target.resolve(tree)).collect::<Outcome<Vec<_>>>()?;
        nodes.retain(|node| seen.insert(*node));
        if nodes.is_empty() {
            refuse!("Select an element first");
        }
        Ok(nodes)
    }
}

fn position(address: &str) -> Option<Position> {
    let (line, column) = address.split_once(':')?;
    Some(Position { line: line.parse().ok()?, column: column.parse().ok()? })
}

/// Names of the file's own scope come before those inside templates, and names before keys.
fn named<'t>(tree: &'t Tree, name: &str) -> Option<Element<'t>> {
    let matches = tree.elements().filter(|element| element.name_attribute().is_some_and(|own| own.value() == name));
    (matches.min_by_key(|element| crate::markup::name_scope(*element) != tree.root()))
        .or_else(|| tree.elements().find(|element| element.directive("Key").is_some_and(|key| key.value() == name)))
}

impl From<String> for Target {
    fn from(address: String) -> Self {
        Self::Address(address)
    }
}

impl From<NodeId> for Target {
    fn from(node: NodeId) -> Self {
        Self::Node(node)
    }
}

impl From<NodeId> for Targets {
    fn from(node: NodeId) -> Self {
        Self(vec![node.into()])
    }
}

impl From<&[NodeId]> for Targets {
    fn from(nodes: &[NodeId]) -> Self {
        Self(nodes.iter().copied().map(Target::Node).collect())
    }
}

impl From<Vec<NodeId>> for Targets {
    fn from(nodes: Vec<NodeId>) -> Self {
        nodes[..].into()
    }
}

impl From<OneOrMany> for Targets {
    fn from(targets: OneOrMany) -> Self {
        match targets {
            OneOrMany::One(target) => Self(vec![target]),
            OneOrMany::Many(targets) => Self(targets),
        }
    }
}
