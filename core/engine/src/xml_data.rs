//! XML as a source of data, and the part of XPath that bindings use.

use std::sync::Arc;

use xamlet_syntax::{Content, Element, NodeId, Tree};

use crate::Value;

/// An element of an XML document, or the document itself.
#[derive(Clone, Debug)]
pub struct XmlNode {
    tree: Arc<Tree>,
    element: Option<NodeId>,
}

impl PartialEq for XmlNode {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.tree, &other.tree) && self.element == other.element
    }
}

/// Splits at `separator`, but not inside brackets or quotes.
fn split_outside(text: &str, separator: char) -> Vec<&str> {
    let (mut depth, mut quoted) = (0i32, false);
    let is_boundary = move |character: char| {
        quoted ^= matches!(character, '\'' | '"');
        depth += i32::from(!quoted && character == '[') - i32::from(!quoted && character == ']');
        character == separator && depth == 0 && !quoted
    };
    text.split(is_boundary).collect()
}

impl XmlNode {
    pub fn document(tree: Tree) -> Self {
        Self { tree: Arc::new(tree), element: None }
    }

    pub fn element(&self) -> Option<Element<'_>> {
        self.tree.get(self.element?)
    }

    fn at(&self, element: Option<Element>) -> Self {
        Self { tree: self.tree.clone(), element: element.map(Element::id) }
    }

    pub fn name(&self) -> &str {
        self.element().map_or("#document", Element::local_name)
    }

    /// All the text inside it.
    pub fn text(&self) -> String {
        let inside = self.element().unwrap_or(self.tree.root()).self_and_descendants().flat_map(Element::content);
        let pieces = inside.filter_map(|piece| match piece {
            Content::Text { text, .. } if !text.trim().is_empty() => {
                Some(text.split_whitespace().collect::<Vec<_>>().join(" "))
            }
            _ => None,
        });
        pieces.collect()
    }

    fn children(&self) -> Vec<Self> {
        match self.element() {
            Some(element) => element.children().map(|child| self.at(Some(child))).collect(),
            None => vec![self.at(Some(self.tree.root()))],
        }
    }

    /// The elements and attribute values that `xpath` selects from here.
    pub fn select(&self, xpath: &str) -> Vec<Value> {
        self.select_within(xpath, 8)
    }

    fn select_within(&self, xpath: &str, nesting: usize) -> Vec<Value> {
        let Some(nesting) = nesting.checked_sub(1) else { return Vec::new() };
        split_outside(xpath, '|').into_iter().flat_map(|branch| self.follow(branch.trim(), nesting)).collect()
    }

    fn follow(&self, xpath: &str, nesting: usize) -> Vec<Value> {
        let (start, xpath) = xpath.strip_prefix('/').map_or((self.clone(), xpath), |rest| (self.at(None), rest));
        let mut nodes = vec![start];
        let steps = split_outside(xpath, '/');
        for (index, step) in steps.iter().enumerate() {
            if let Some(name) = step.strip_prefix('@') {
                return nodes
                    .iter()
                    .filter_map(|node| Some(Value::text(&node.element()?.attribute(name)?.value())))
                    .collect();
            }
            nodes = nodes.iter().flat_map(|node| node.step(step, index + 1 == steps.len(), nesting)).collect();
            nodes.sort_by_key(|node| node.element);
            nodes.dedup();
        }
        nodes.into_iter().map(Value::Xml).collect()
    }

    fn step(&self, step: &str, is_last: bool, nesting: usize) -> Vec<Self> {
        let (test, predicate) =
            step.split_once('[').map_or((step, None), |(test, rest)| (test, rest.strip_suffix(']')));
        let mut found = match xamlet_syntax::split_name(test.trim()).1 {
            "" if !is_last => {
                let below = self.element().unwrap_or(self.tree.root()).self_and_descendants();
                std::iter::once(self.clone()).chain(below.map(|element| self.at(Some(element)))).collect()
            }
            "" | "." | "text()" => vec![self.clone()],
            ".." => vec![self.at(self.element().and_then(Element::parent))],
            name => self.children().into_iter().filter(|child| name == "*" || child.name() == name).collect(),
        };
        match predicate.map(str::trim) {
            None => {}
            Some("last()") => found = found.pop().into_iter().collect(),
            Some(predicate) => match predicate.parse::<usize>() {
                Ok(place) => found = found.into_iter().skip(place.saturating_sub(1)).take(1).collect(),
                Err(_) => found.retain(|node| node.satisfies(predicate, nesting)),
            },
        }
        found
    }

    fn satisfies(&self, predicate: &str, nesting: usize) -> bool {
        let Some(at) = predicate.find(['=', '!', '<', '>']) else {
            return !self.select_within(predicate, nesting).is_empty();
        };
        let wanted = predicate[at..].trim_start_matches(['=', '!', '<', '>']);
        let operator = &predicate[at..predicate.len() - wanted.len()];
        let wanted = wanted.trim().trim_matches(['\'', '"']);
        self.select_within(&predicate[..at], nesting).iter().map(Value::display_text).any(|found| {
            let order = found.parse::<f64>().ok().zip(wanted.parse::<f64>().ok()).map(|(a, b)| a.total_cmp(&b));
            match (operator, order) {
                ("=", _) => found == wanted,
                ("!=", _) => found != wanted,
                (_, Some(order)) => {
                    order.is_eq() && operator.ends_with('=')
                        || order == operator.contains('>').cmp(&operator.contains('<'))
                }
                _ => false,
            }
        })
    }
}
