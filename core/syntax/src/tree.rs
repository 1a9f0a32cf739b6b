//! The tree of elements over a text, and views of its parts.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::tag::RawAttribute;
use crate::{LineIndex, Position, Span, Style, SyntaxError, entities, namespaces, parse, split_name};

/// An element's identity. It outlives edits, and an element that is gone never hands it on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(crate) u32);

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub id: NodeId,
    pub parent: Option<u32>,
    /// The nearest element, this one included, that declares a namespace.
    pub namespace_scope: Option<u32>,
    /// The index after this element's last descendant.
    pub subtree_end: u32,
    pub start: u32,
    pub tag_end: u32,
    pub close_start: u32,
    pub end: u32,
    pub name_length: u32,
    /// Its name has a dot. Kept here because long lists of children are searched for these.
    pub is_property: bool,
    pub attributes: Box<[RawAttribute]>,
}

impl Node {
    pub fn name<'t>(&self, text: &'t str) -> &'t str {
        &text[self.start as usize + 1..(self.start + 1 + self.name_length) as usize]
    }
}

/// A well-formed text and its elements.
#[derive(Clone, Debug)]
pub struct Tree {
    pub(crate) text: String,
    /// In document order.
    pub(crate) nodes: Vec<Node>,
    /// By identity; `None` for an element that is gone.
    pub(crate) indices: Vec<Option<u32>>,
    pub(crate) lines: OnceLock<LineIndex>,
}

impl Tree {
    pub fn parse(text: impl Into<String>) -> Result<Self, SyntaxError> {
        let text = text.into();
        let nodes = parse::nodes(&text)?;
        Ok(Self { indices: (0..nodes.len() as u32).map(Some).collect(), text, nodes, lines: OnceLock::new() })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn root(&self) -> Element<'_> {
        self.at_index(0)
    }

    pub fn get(&self, id: NodeId) -> Option<Element<'_>> {
        self.indices.get(id.0 as usize)?.map(|index| self.at_index(index))
    }

    /// The identity that was given last.
    pub fn newest(&self) -> NodeId {
        NodeId(self.indices.len() as u32 - 1)
    }

    /// Every element, property elements included, in document order.
    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Element<'_>> + ExactSizeIterator {
        (0..self.nodes.len() as u32).map(|index| self.at_index(index))
    }

    /// The innermost element whose text holds `offset`.
    pub fn element_at(&self, offset: usize) -> Option<Element<'_>> {
        let last_started = self.nodes.partition_point(|node| node.start as usize <= offset).checked_sub(1)?;
        self.at_index(last_started as u32).self_and_ancestors().find(|element| offset < element.span().end)
    }

    pub fn position(&self, offset: usize) -> Position {
        self.lines().position(&self.text, offset)
    }

    pub fn offset(&self, position: Position) -> Option<usize> {
        self.lines().offset(&self.text, position)
    }

    /// How this file is written: line ends, indentation and quotes.
    pub fn style(&self) -> Style {
        Style::of(self)
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }

    pub(crate) fn at_index(&self, index: u32) -> Element<'_> {
        Element { tree: self, index }
    }
}

#[derive(Clone, Copy)]
pub struct Element<'t> {
    tree: &'t Tree,
    pub(crate) index: u32,
}

/// A piece of what stands between an element's tags.
#[derive(Clone, Debug)]
pub enum Content<'t> {
    Element(Element<'t>),
    /// Text with references and CDATA resolved and comments left out. White space is as written.
    Text {
        text: Cow<'t, str>,
        span: Span,
    },
}

impl PartialEq for Element<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl std::fmt::Debug for Element<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "<{}> at {}", self.name(), self.position())
    }
}

impl<'t> Element<'t> {
    fn node(self) -> &'t Node {
        &self.tree.nodes[self.index as usize]
    }

    pub fn tree(self) -> &'t Tree {
        self.tree
    }

    pub fn id(self) -> NodeId {
        self.node().id
    }

    /// The name as written, with its prefix.
    pub fn name(self) -> &'t str {
        self.node().name(&self.tree.text)
    }

    pub fn prefix(self) -> &'t str {
        split_name(self.name()).0
    }

    pub fn local_name(self) -> &'t str {
        split_name(self.name()).1
    }

    pub fn namespace(self) -> Option<&'t str> {
        self.resolve_prefix(self.prefix())
    }

    /// For a property element such as `<Grid.Resources>`, its owner and member.
    pub fn as_property(self) -> Option<(&'t str, &'t str)> {
        self.node().is_property.then(|| self.local_name().split_once('.')).flatten()
    }

    /// The property element that sets `member`, whichever type it names as the owner.
    pub fn property_element(self, member: &str) -> Option<Element<'t>> {
        self.children().find(|child| child.as_property().is_some_and(|(_, name)| name == member))
    }

    /// From `<` to the end of the closing tag.
    pub fn span(self) -> Span {
        self.node().start as usize..self.node().end as usize
    }

    pub fn tag_span(self) -> Span {
        self.node().start as usize..self.node().tag_end as usize
    }

    pub fn name_span(self) -> Span {
        let start = self.node().start as usize + 1;
        start..start + self.node().name_length as usize
    }

    /// What stands between the tags; `None` for `<Empty />`.
    pub fn content_span(self) -> Option<Span> {
        let node = self.node();
        (node.end != node.tag_end).then_some(node.tag_end as usize..node.close_start as usize)
    }

    pub fn source(self) -> &'t str {
        &self.tree.text[self.span()]
    }

    pub fn position(self) -> Position {
        self.tree.position(self.span().start)
    }

    pub fn parent(self) -> Option<Element<'t>> {
        self.node().parent.map(|index| self.tree.at_index(index))
    }

    pub fn self_and_ancestors(self) -> impl Iterator<Item = Element<'t>> {
        std::iter::successors(Some(self), |element| element.parent())
    }

    /// This element and all inside it, in document order.
    pub fn self_and_descendants(self) -> impl DoubleEndedIterator<Item = Element<'t>> + ExactSizeIterator {
        (self.index..self.node().subtree_end).map(move |index| self.tree.at_index(index))
    }

    /// Whether `other` is this element or lies inside it.
    pub fn contains(self, other: Element) -> bool {
        (self.index..self.node().subtree_end).contains(&other.index)
    }

    /// Child elements, property elements included.
    pub fn children(self) -> impl Iterator<Item = Element<'t>> + Clone {
        let end = self.node().subtree_end;
        let within = move |index: u32| (index < end).then(|| self.tree.at_index(index));
        std::iter::successors(within(self.index + 1), move |child| within(child.node().subtree_end))
    }

    /// Child elements that are objects, not property elements.
    pub fn object_children(self) -> impl Iterator<Item = Element<'t>> + Clone {
        self.children().filter(|child| child.as_property().is_none())
    }

    /// Child elements and the text between them, in order.
    pub fn content(self) -> impl Iterator<Item = Content<'t>> {
        let inside = self.content_span().unwrap_or_default();
        let mut at = inside.start;
        let mut children = self.children().peekable();
        std::iter::from_fn(move || {
            let text_end = children.peek().map_or(inside.end, |child| child.span().start);
            if at < text_end {
                let span = std::mem::replace(&mut at, text_end)..text_end;
                return Some(Content::Text { text: character_data(&self.tree.text[span.clone()]), span });
            }
            let child = children.next()?;
            at = child.span().end;
            Some(Content::Element(child))
        })
    }

    pub fn has_text(self) -> bool {
        self.content().any(|piece| matches!(piece, Content::Text { text, .. } if !text.trim_ascii().is_empty()))
    }

    /// Whether `xml:space="preserve"` is in force here.
    pub fn preserves_space(self) -> bool {
        let setting = self.self_and_ancestors().find_map(|element| element.attribute("xml:space"));
        setting.is_some_and(|setting| setting.raw_value() == "preserve")
    }

    pub fn attributes(self) -> impl DoubleEndedIterator<Item = Attribute<'t>> + ExactSizeIterator + Clone {
        self.node().attributes.iter().map(move |&raw| Attribute { element: self, raw })
    }

    /// The attribute with exactly this name, prefix included.
    pub fn attribute(self, name: &str) -> Option<Attribute<'t>> {
        self.attributes().find(|attribute| attribute.name_span().len() == name.len() && attribute.name() == name)
    }

    /// An attribute of the XAML namespace, such as `Key` for `x:Key`, whatever its prefix is here.
    pub fn directive(self, local_name: &str) -> Option<Attribute<'t>> {
        self.attributes().find(|found| found.local_name() == local_name && found.namespace() == Some(namespaces::XAML))
    }

    /// `x:Name`, else `Name`.
    pub fn name_attribute(self) -> Option<Attribute<'t>> {
        self.attributes().find(|found| found.name().ends_with("Name"))?;
        self.directive("Name").or_else(|| self.attribute("Name"))
    }

    /// The namespace declarations in force here as (prefix, namespace), innermost first.
    pub fn declarations(self) -> impl Iterator<Item = (&'t str, &'t str)> {
        let scope_of = |element: Element<'t>| element.node().namespace_scope.map(|index| element.tree.at_index(index));
        std::iter::successors(scope_of(self), move |scope| scope_of(scope.parent()?))
            .flat_map(Element::attributes)
            .filter_map(|attribute| Some((attribute.declared_prefix()?, attribute.raw_value())))
    }

    /// Names the set of declarations in force: elements with the same scope resolve prefixes alike.
    pub fn namespace_scope(self) -> Option<NodeId> {
        self.node().namespace_scope.map(|index| self.tree.nodes[index as usize].id)
    }

    pub fn resolve_prefix(self, prefix: &str) -> Option<&'t str> {
        if prefix == "xml" {
            return Some(namespaces::XML);
        }
        self.declarations().find(|(declared, _)| *declared == prefix).map(|(_, namespace)| namespace)
    }

    /// A prefix that stands for `namespace` here; empty for the default namespace.
    pub fn prefix_for(self, namespace: &str) -> Option<&'t str> {
        self.declarations()
            .find(|(prefix, declared)| *declared == namespace && self.resolve_prefix(prefix) == Some(namespace))
            .map(|(prefix, _)| prefix)
    }
}

fn character_data(raw: &str) -> Cow<'_, str> {
    if !raw.as_bytes().contains(&b'<') {
        return entities::unescape(raw, false);
    }
    let mut text = String::new();
    let mut rest = raw;
    while let Some(at) = rest.find('<') {
        text.push_str(&entities::unescape(&rest[..at], false));
        rest = &rest[at..];
        rest = if let Some(data) = rest.strip_prefix("<![CDATA[") {
            let (data, after) = data.split_once("]]>").unwrap_or((data, ""));
            text.push_str(&data.replace("\r\n", "\n"));
            after
        } else {
            let (body, end) = rest.strip_prefix("<!--").map_or((rest, "?>"), |comment| (comment, "-->"));
            body.split_once(end).map_or("", |(_, after)| after)
        };
    }
    Cow::Owned(text + &entities::unescape(rest, false))
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute<'t> {
    element: Element<'t>,
    raw: RawAttribute,
}

impl<'t> Attribute<'t> {
    fn absolute(self, start: u32, end: u32) -> Span {
        let base = self.element.node().start;
        (base + start) as usize..(base + end) as usize
    }

    pub fn element(self) -> Element<'t> {
        self.element
    }

    /// From the name to the closing quote.
    pub fn span(self) -> Span {
        self.absolute(self.raw.name_start, self.raw.value_end + 1)
    }

    pub fn name_span(self) -> Span {
        self.absolute(self.raw.name_start, self.raw.name_end)
    }

    /// Inside the quotes.
    pub fn value_span(self) -> Span {
        self.absolute(self.raw.value_start, self.raw.value_end)
    }

    pub fn name(self) -> &'t str {
        &self.element.tree.text[self.name_span()]
    }

    pub fn prefix(self) -> &'t str {
        split_name(self.name()).0
    }

    pub fn local_name(self) -> &'t str {
        split_name(self.name()).1
    }

    /// `None` for an attribute with no prefix, or with one that is not declared.
    pub fn namespace(self) -> Option<&'t str> {
        match self.prefix() {
            "" => None,
            // A fragment pasted from a book still means the usual thing by `x`.
            "x" => self.element.resolve_prefix("x").or(Some(namespaces::XAML)),
            prefix => self.element.resolve_prefix(prefix),
        }
    }

    /// For an `xmlns` attribute, the prefix that it declares; empty for the default namespace.
    pub fn declared_prefix(self) -> Option<&'t str> {
        let rest = self.name().strip_prefix("xmlns")?;
        if rest.is_empty() { Some(rest) } else { rest.strip_prefix(':') }
    }

    /// The value as written.
    pub fn raw_value(self) -> &'t str {
        &self.element.tree.text[self.value_span()]
    }

    /// The value as XML reads it.
    pub fn value(self) -> Cow<'t, str> {
        entities::unescape(self.raw_value(), true)
    }

    pub fn quote(self) -> char {
        char::from(self.element.tree.text.as_bytes()[self.value_span().end])
    }
}
