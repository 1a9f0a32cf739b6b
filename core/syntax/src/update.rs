//! Following a change of the text while elements keep their identities.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::tree::{Content, Element, NodeId, Tree};
use crate::{MAX_FILE_SIZE, SyntaxError, TextEdit, parse, tag};

/// What an update did to the elements.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Change {
    /// Elements that were there before and whose start tag, own text or list of children is now different.
    pub touched: Vec<NodeId>,
}

impl Tree {
    /// Makes this the tree of `text`. On an error the tree stays as it was.
    pub fn update(&mut self, text: &str) -> Result<Change, SyntaxError> {
        let Some(edit) = TextEdit::between(&self.text, text) else { return Ok(Change::default()) };
        if let Some(change) = self.update_one_tag(text, &edit) {
            return Ok(change);
        }
        let mut new = Tree::parse(text)?;
        let origins = match_elements(self, &new, &edit);
        new.indices = vec![None; self.indices.len()];
        for (index, origin) in origins.iter().enumerate() {
            let id = origin.map(|old| self.nodes[old as usize].id).unwrap_or_else(|| {
                new.indices.push(None);
                NodeId(new.indices.len() as u32 - 1)
            });
            new.nodes[index].id = id;
            new.indices[id.0 as usize] = Some(index as u32);
        }
        let inserted_end = edit.span.start + edit.text.len();
        let touched = new
            .elements()
            .zip(&origins)
            .filter_map(|(element, origin)| Some((self.at_index((*origin)?), element)))
            .filter(|(old, element)| {
                let is_before = old.span().end <= edit.span.start && element.span().end <= edit.span.start;
                let is_after = old.span().start >= edit.span.end && element.span().start >= inserted_end;
                let keeps_parent = old.parent().map(Element::id) == element.parent().map(Element::id);
                !(is_before || is_after && keeps_parent || is_alike(*old, *element))
            })
            .map(|(_, element)| element.id())
            .collect();
        *self = new;
        Ok(Change { touched })
    }

    /// The common case, an edit among the attributes of one tag, needs no more than that tag read again.
    fn update_one_tag(&mut self, text: &str, edit: &TextEdit) -> Option<Change> {
        let element = self.element_at(edit.span.start)?;
        let (index, old_tag) = (element.index as usize, element.tag_span());
        if edit.span.start < element.name_span().end || edit.span.end >= old_tag.end || text.len() > MAX_FILE_SIZE {
            return None;
        }
        parse::check_characters(text, edit.span.start..edit.span.start + edit.text.len()).ok()?;
        let tag = tag::read(&text[old_tag.start..], &mut Vec::new()).ok()?;
        let node = &self.nodes[index];
        let keeps_shape = tag.length + edit.span.len() == old_tag.len() + edit.text.len()
            && tag.name_length == node.name_length
            && tag.is_empty == element.content_span().is_none()
            && tag.declares_namespaces == (node.namespace_scope == Some(index as u32));
        if !keeps_shape {
            return None;
        }
        let growth = (edit.text.len() as u32).wrapping_sub(edit.span.len() as u32);
        for node in &mut self.nodes {
            for offset in [&mut node.start, &mut node.tag_end, &mut node.close_start, &mut node.end] {
                if *offset as usize >= old_tag.end {
                    *offset = offset.wrapping_add(growth);
                }
            }
        }
        self.nodes[index].attributes = tag.attributes;
        edit.apply(&mut self.text);
        self.lines = OnceLock::new();
        Some(Change { touched: vec![self.nodes[index].id] })
    }
}

fn tag_text(element: Element<'_>) -> &str {
    &element.tree().text()[element.tag_span()]
}

fn is_alike(old: Element, new: Element) -> bool {
    #[derive(PartialEq)]
    enum Piece<'t> {
        Child(NodeId),
        Text(Cow<'t, str>),
    }
    fn pieces(element: Element<'_>) -> impl Iterator<Item = Piece<'_>> {
        element.content().map(|piece| match piece {
            Content::Element(child) => Piece::Child(child.id()),
            Content::Text { text, .. } => Piece::Text(text),
        })
    }
    tag_text(old) == tag_text(new) && pieces(old).eq(pieces(new))
}

/// For each new element, the index of the old one that it continues.
fn match_elements(old: &Tree, new: &Tree, edit: &TextEdit) -> Vec<Option<u32>> {
    let before = |tree: &Tree| tree.nodes.partition_point(|node| node.tag_end as usize <= edit.span.start);
    let head = before(old).min(before(new));
    let after = |tree: &Tree, end| tree.nodes.len() - tree.nodes.partition_point(|node| (node.start as usize) < end);
    let tail = after(old, edit.span.end).min(after(new, edit.span.start + edit.text.len()));
    let (old_middle, new_middle) = (head..old.nodes.len() - tail, head..new.nodes.len() - tail);

    let mut origins: Vec<Option<u32>> = (0..head as u32).map(Some).collect();
    origins.resize(new_middle.end, None);
    origins.extend((old_middle.end as u32..old.nodes.len() as u32).map(Some));

    // The strongest likeness is tried first, so that a moved element is not taken for its neighbour.
    let likenesses: [fn(Element<'_>) -> Option<&str>; 4] = [
        |element| element.name_attribute().map(|name| name.raw_value()),
        |element| Some(element.source()).filter(|source| source.len() < 4096),
        |element| Some(tag_text(element)),
        |element| Some(element.name()),
    ];
    let mut unclaimed: Vec<u32> = old_middle.map(|index| index as u32).collect();
    for likeness in likenesses {
        let mut candidates: FxHashMap<&str, VecDeque<u32>> = FxHashMap::default();
        unclaimed.retain(|&index| {
            likeness(old.at_index(index)).map(|key| candidates.entry(key).or_default().push_back(index)).is_none()
        });
        for index in new_middle.clone() {
            if origins[index].is_none() {
                let key = likeness(new.at_index(index as u32));
                origins[index] = key.and_then(|key| candidates.get_mut(key)?.pop_front());
            }
        }
        unclaimed.extend(candidates.into_values().flatten());
        unclaimed.sort_unstable();
    }
    // One element left on each side is a renamed tag.
    let orphans: Vec<usize> = new_middle.filter(|&index| origins[index].is_none()).collect();
    if let ([orphan], [origin]) = (&orphans[..], &unclaimed[..]) {
        origins[*orphan] = Some(*origin);
    }
    origins
}
