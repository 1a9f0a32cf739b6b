//! The dialogs that a marker's menu opens.

use egui::{Response, Ui};
use xamlet_editing::{Operation, markup};
use xamlet_engine::{Kind, Value, schema};
use xamlet_syntax::NodeId;
use xamlet_syntax::markup::{self as extensions, Markup};
use xamlet_widgets::{
    Dialog, Dropdown, Icon, MenuItem, Palette, dialog_buttons, dropdown, focus_and_select, form_row, note, text_input,
};

use crate::action::Context;
use crate::field::Field;
use crate::resources::NewResource;
use crate::values::enum_values;

const LABELS: f32 = 72.0;

pub(crate) struct Form {
    nodes: Vec<NodeId>,
    property: String,
    kind: Kind,
    is_new: bool,
    content: Content,
}

enum Content {
    Expression(String),
    Binding(Binding),
    Resource(NewResource),
}

/// An empty part is left out.
#[derive(Default)]
struct Binding {
    element: String,
    path: String,
    mode: String,
    format: String,
    /// The arguments that the dialog has no field for, as they were written.
    others: Vec<String>,
}

impl Binding {
    fn read(text: &str) -> Self {
        let mut binding = Self::default();
        let Ok(Markup::Extension(extension)) = extensions::parse(text) else { return binding };
        if extension.name != "Binding" {
            return binding;
        }
        for argument in &extension.arguments {
            let value = argument.value.as_text().map_or_else(|| text[argument.span.clone()].to_owned(), str::to_owned);
            match argument.name.as_deref() {
                None | Some("Path") => binding.path = value,
                Some("ElementName") => binding.element = value,
                Some("Mode") => binding.mode = value,
                Some("StringFormat") => binding.format = value.trim_start_matches("{}").to_owned(),
                Some(name) if argument.value.as_text().is_some() => {
                    binding.others.push(format!("{name}={}", quoted(&value)))
                }
                Some(name) => binding.others.push(format!("{name}={value}")),
            }
        }
        binding
    }

    fn text(&self) -> String {
        let path = self.path.trim();
        let path = (!path.is_empty())
            .then(|| if path.contains(',') { format!("Path={}", quoted(path)) } else { path.to_owned() });
        let named = [("ElementName", &self.element), ("Mode", &self.mode), ("StringFormat", &self.format)];
        let named = named
            .into_iter()
            .filter(|(_, value)| !value.is_empty())
            .map(|(name, value)| format!("{name}={}", quoted(value)));
        let has_source = |other: &&String| {
            !self.element.is_empty() && (other.starts_with("Source=") || other.starts_with("RelativeSource="))
        };
        let arguments: Vec<String> = path
            .into_iter()
            .chain(named)
            .chain(self.others.iter().filter(|other| !has_source(other)).cloned())
            .collect();
        format!("{{{}}}", format!("Binding {}", arguments.join(", ")).trim_end())
    }

    /// Returns the field that should get the keyboard first.
    fn show(&mut self, ui: &mut Ui, cx: &Context, node: NodeId) -> Response {
        const DATA: &str = "The data context";
        let scope = cx.document.tree().get(node).map(markup::name_scope);
        let named = || {
            cx.document
                .tree()
                .elements()
                .filter(|element| Some(markup::name_scope(*element)) == scope && element.name_attribute().is_some())
        };
        form_row(ui, "Element", LABELS, |ui| {
            let names: Vec<String> = [DATA.to_owned()].into_iter().chain(named().filter_map(markup::name_of)).collect();
            let current = if self.element.is_empty() { DATA } else { &self.element };
            if let Some(index) = dropdown(ui, "Element", current, &names, ui.available_width()) {
                self.element = if index == 0 { String::new() } else { names[index].clone() };
            }
        });
        let source = named()
            .find(|element| markup::name_of(*element).as_ref() == Some(&self.element))
            .and_then(|element| cx.scene.type_of(element));
        let path = form_row(ui, "Path", LABELS, |ui| {
            let path = text_input(
                ui,
                "Path",
                &mut self.path,
                "Customer.Name",
                ui.available_width() - source.map_or(0.0, |_| 100.0),
            );
            if let Some(source) = source {
                Dropdown::new("Properties of the element", "Choose").show(ui, |ui| {
                    let members =
                        source.members().filter(|member| !member.is_attached && member.dialects.contains(cx.dialect()));
                    let mut names: Vec<_> = members.map(|member| member.name).collect();
                    names.sort_unstable();
                    names
                        .into_iter()
                        .filter(|name| ui.add(MenuItem::new(name)).clicked())
                        .for_each(|name| self.path = name.into());
                });
            }
            path
        });
        form_row(ui, "Mode", LABELS, |ui| {
            let mut modes =
                schema().enumeration("BindingMode").map_or(Vec::new(), |modes| enum_values(modes, cx.dialect()));
            modes.retain(|mode| *mode != "Default");
            modes.insert(0, "Default");
            if let Some(index) =
                dropdown(ui, "Mode", if self.mode.is_empty() { "Default" } else { &self.mode }, &modes, 160.0)
            {
                self.mode = if index == 0 { String::new() } else { modes[index].into() };
            }
        });
        if cx.dialect().platform().markup.bindings_format_text {
            form_row(ui, "Format", LABELS, |ui| {
                text_input(ui, "Format", &mut self.format, "{0:N2} kg", ui.available_width())
            });
        }
        note(ui, Icon::Braces, Palette::of(ui).text_weak, &self.text());
        path
    }
}

/// An argument's value, quoted if it has characters that mean something in a markup extension.
fn quoted(value: &str) -> String {
    if !value.contains([',', '=', '{', '}', '\'', '"', '\\', ' ']) {
        return value.to_owned();
    }
    format!("'{}'", extensions::escape_literal(&value.replace('\\', "\\\\").replace('\'', "\\'")))
}

impl Form {
    fn new(field: &Field, content: Content) -> Self {
        Self {
            nodes: field.subject.nodes.clone(),
            property: field.name().into(),
            kind: field.kind(),
            is_new: true,
            content,
        }
    }

    pub fn expression(field: &Field) -> Self {
        Self::new(field, Content::Expression(field.written.clone().unwrap_or_default()))
    }

    pub fn binding(field: &Field) -> Self {
        Self::new(field, Content::Binding(Binding::read(field.written.as_deref().unwrap_or_default())))
    }

    pub fn resource(cx: &mut Context, field: &Field) -> Option<Self> {
        let Some(fragment) = super::marker::as_fragment(cx, field) else {
            cx.actions.push(crate::Action::Refused(format!("This {} cannot be a resource.", field.name())));
            return None;
        };
        let stem = if field.kind() == Kind::Brush { "Brush" } else { field.property.label() };
        let users = Some((field.subject.nodes.clone(), field.name().to_owned()));
        Some(Self::new(field, Content::Resource(NewResource::new(cx, stem, fragment, users))))
    }

    /// Gives itself back for as long as it stays open.
    pub fn show(mut self, ui: &Ui, cx: &mut Context) -> Option<Self> {
        let title = match &mut self.content {
            Content::Resource(resource) => return resource.show(ui, cx).then_some(self),
            Content::Expression(_) => format!("Expression for {}", self.property),
            Content::Binding(_) => format!("Binding for {}", self.property),
        };
        let answer = Dialog::new(&title).width(460.0).show(ui, |ui| {
            let (first, text) = match &mut self.content {
                Content::Binding(binding) => (binding.show(ui, cx, self.nodes[0]), binding.text()),
                Content::Expression(text) => {
                    (text_input(ui, "Expression", text, "{Binding Title}", ui.available_width()), text.clone())
                }
                Content::Resource(_) => return None,
            };
            if !ui.is_sizing_pass() && std::mem::take(&mut self.is_new) {
                focus_and_select(&first);
            }
            let refusal = match extensions::parse(&text) {
                Ok(Markup::Text(text)) if !text.is_empty() => Value::parse(self.kind, &text).err().map(|error| error.0),
                parsed => parsed.err().map(|error| error.message.to_owned()),
            };
            if let Some(refusal) = &refusal {
                note(ui, Icon::CircleX, Palette::of(ui).error, refusal);
            }
            dialog_buttons(ui, refusal.is_none(), &[("OK", true), ("Cancel", false)])
                .map(|accepts| accepts.then_some(text))
        })?;
        let Some(answer) = answer else { return Some(self) };
        let text = answer?;
        cx.apply(if text.is_empty() {
            Operation::reset(self.nodes, self.property)
        } else {
            Operation::set(self.nodes, self.property, text)
        });
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_binding_keeps_the_arguments_that_the_dialog_does_not_show() {
        let mut binding = Binding::read("{Binding Path=Total, Converter={StaticResource money}, FallbackValue='a, b'}");
        binding.format = "{0:N2} kg".into();
        assert_eq!(
            binding.text(),
            "{Binding Total, StringFormat='{}{0:N2} kg', Converter={StaticResource money}, FallbackValue='a, b'}"
        );
        assert_eq!(Binding::read(&binding.text()).format, "{0:N2} kg");
    }
}
