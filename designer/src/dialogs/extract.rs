//! Extract Style and Make Into UserControl.

use egui::{Context, ScrollArea};
use xamlet_editing::{Document, Operation, Outcome, Request, SharedValue, Written};
use xamlet_syntax::NodeId;
use xamlet_widgets::{Dialog, Palette, checkbox, paint_text, ui_font};

use super::new::Naming;
use crate::session::Session;
use crate::tasks::user_control::make_control;

pub struct ExtractStyle {
    naming: Naming,
    nodes: Vec<NodeId>,
    /// Each with whether it goes into the style.
    values: Vec<(SharedValue, bool)>,
}

impl ExtractStyle {
    pub fn of(document: &Document) -> Outcome<Self> {
        let values = document.shared_values(document.selection())?;
        let has_look = values.iter().any(|value| value.is_look);
        let stem = document.primary().map_or("", |element| element.local_name());
        let mut keys = (1..).map(|number| format!("{stem}Style{number}"));
        Ok(Self {
            naming: Naming::new(&keys.find(|key| !document.text().contains(key)).unwrap_or_default()),
            nodes: document.selection().to_vec(),
            values: values.into_iter().map(|value| (value.clone(), value.is_look || !has_look)).collect(),
        })
    }
}

pub struct MakeControl(Naming);

impl MakeControl {
    pub fn of(document: &Document) -> Self {
        let name = document.primary().and_then(xamlet_editing::markup::name_of).unwrap_or_else(|| "new".into());
        let mut letters = name.chars();
        let stem: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
        Self(Naming::new(&format!("{stem}Control")))
    }
}

pub(super) fn show_extract_style(session: &mut Session, ctx: &Context, mut form: ExtractStyle) -> Option<ExtractStyle> {
    let answer = Dialog::new("Extract style").width(440.0).show(ctx, |ui| {
        form.naming.show(ui);
        ScrollArea::vertical().max_height(288.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (value, is_taken) in &mut form.values {
                let row = checkbox(ui, Some(*is_taken), value.property, value.property);
                *is_taken ^= row.clicked();
                let (Written::Attribute(text) | Written::Object(text)) = &value.written;
                let rest = row.rect.with_min_x(row.rect.left() + 200.0).with_max_x(ui.max_rect().right());
                paint_text(ui.painter(), rest, text, ui_font(), Palette::of(ui).text_faint);
            }
        });
        form.naming.finish(ui, "The ticked values move into a style of this name, which the selection then uses.")
    })?;
    let Some(creates) = answer else { return Some(form) };
    if !creates {
        return None;
    }
    let taken = form.values.iter().filter(|(_, is_taken)| *is_taken).map(|(value, _)| value.property.to_owned());
    let (target, key) = (form.nodes.clone().into(), form.naming.name.clone());
    let operation = Operation::ExtractStyle { target, key, properties: Some(taken.collect()) };
    let refusal = session.documents.active_mut()?.handle(Request::Apply(operation)).err()?;
    form.naming.refusal = Some(refusal.0);
    Some(form)
}

pub(super) fn show_make_control(session: &mut Session, ctx: &Context, mut form: MakeControl) -> Option<MakeControl> {
    let answer = Dialog::new("Make into UserControl").width(440.0).show(ctx, |ui| {
        form.0.show(ui);
        let result = "The selection moves into a new file beside this one, with copies of the resources that it uses.";
        form.0.finish(ui, result)
    })?;
    let Some(creates) = answer else { return Some(form) };
    if !creates {
        return None;
    }
    form.0.refusal = Some(make_control(session, &form.0.name).err()?.0);
    Some(form)
}
