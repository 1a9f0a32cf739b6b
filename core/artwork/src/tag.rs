//! An element that is being written.

use kurbo::Affine;
use xamlet_editing::markup;

#[derive(Clone, Debug)]
pub(crate) struct Tag {
    name: &'static str,
    attributes: Vec<(&'static str, String)>,
    properties: Vec<(&'static str, Tag)>,
    children: Vec<Tag>,
}

/// What a property is set to.
pub(crate) enum Setting {
    Text(String),
    Object(Tag),
}

impl Tag {
    pub fn new(name: &'static str) -> Self {
        Self { name, attributes: Vec::new(), properties: Vec::new(), children: Vec::new() }
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    pub fn with(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.attributes.push((name, value.into()));
        self
    }

    pub fn with_first(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.attributes.insert(0, (name, value.into()));
        self
    }

    /// Nothing is written for the default.
    pub fn with_number(self, name: &'static str, value: impl Into<f64>, default: f64) -> Self {
        let text = markup::number(value.into());
        if text == markup::number(default) { self } else { self.with(name, text) }
    }

    pub fn with_setting(mut self, name: &'static str, setting: Option<Setting>) -> Self {
        match setting {
            Some(Setting::Text(text)) => self.attributes.push((name, text)),
            Some(Setting::Object(tag)) => self.properties.push((name, tag)),
            None => {}
        }
        self
    }

    pub fn with_transform(self, name: &'static str, transform: Affine) -> Self {
        let object = || Setting::Object(Self::new("MatrixTransform").with("Matrix", matrix(transform, ",")));
        self.with_setting(name, (transform != Affine::IDENTITY).then(object))
    }

    pub fn holding(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn is_bare(&self) -> bool {
        self.attributes.is_empty() && self.properties.is_empty()
    }

    pub fn into_children(self) -> Vec<Self> {
        self.children
    }

    /// Indented by tabs, as every fragment is.
    pub fn fragment(&self) -> String {
        let attributes: Vec<_> = self.attributes.iter().map(|(name, value)| (*name, value.as_str())).collect();
        let properties = self
            .properties
            .iter()
            .map(|(name, tag)| markup::nest(&format!("{}.{name}", self.name), &[], &[tag.fragment()]));
        markup::nest(
            self.name,
            &attributes,
            &properties.chain(self.children.iter().map(Self::fragment)).collect::<Vec<_>>(),
        )
    }
}

pub(crate) fn matrix(transform: Affine, separator: &str) -> String {
    transform.as_coeffs().map(xamlet_engine::format_number).join(separator)
}
