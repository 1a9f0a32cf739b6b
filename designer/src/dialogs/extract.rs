//! Extract Style and Make Into UserControl.

use egui::{Context, ScrollArea};
use xamlet_editing::{Document, Operation, Outcome, Refusal, Request, SharedValue, Written, refuse};
use xamlet_engine::Environment;
use xamlet_project::code_behind::{self, Handler};
use xamlet_project::scaffold::{ItemKind, PlannedItem};
use xamlet_syntax::NodeId;
use xamlet_widgets::{Dialog, Palette, checkbox, paint_text, ui_font};

use super::new::Naming;
use crate::Designer;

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

impl Designer {
    pub(super) fn show_extract_style(&mut self, ctx: &Context, mut form: ExtractStyle) -> Option<ExtractStyle> {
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
        let taken = form.values.iter().filter(|(_, is_taken)| *is_taken).map(|(value, _)| value.property.to_owned());
        let (target, key) = (form.nodes.clone().into(), form.naming.name.clone());
        let operation = Operation::ExtractStyle { target, key, properties: Some(taken.collect()) };
        let refusal = self.documents.active_mut().filter(|_| creates)?.handle(Request::Apply(operation)).err()?;
        form.naming.refusal = Some(refusal.0);
        Some(form)
    }

    pub(super) fn show_make_control(&mut self, ctx: &Context, mut form: MakeControl) -> Option<MakeControl> {
        let answer = Dialog::new("Make into UserControl").width(440.0).show(ctx, |ui| {
            form.0.show(ui);
            let result =
                "The selection moves into a new file beside this one, with copies of the resources that it uses.";
            form.0.finish(ui, result)
        })?;
        let Some(creates) = answer else { return Some(form) };
        form.0.refusal = Some(creates.then(|| self.make_control(&form.0.name))?.err()?.0);
        Some(form)
    }

    fn make_control(&mut self, name: &str) -> Outcome {
        let refused = |error: xamlet_project::FileError| Refusal(error.to_string());
        let Some(file) = self.documents.active_mut() else { return Ok(()) };
        let Some(folder) = file.path().and_then(|path| path.parent()) else {
            refuse!("Save this file in a project first")
        };
        let mut item = PlannedItem::new(folder, name, ItemKind::UserControl).map_err(refused)?;
        let Some(namespace) = item.namespace.clone() else {
            refuse!(
                "A control is a class, so this file has to be in a project: there is no .csproj or .vbproj above it"
            );
        };
        let (class, platform) = (item.name.clone(), item.platform);
        let (nodes, dialect) = (file.document.selection().to_vec(), Some(file.dialect()));
        let mut made = None;
        // The files are written last, so that a refusal of either kind leaves everything as it was.
        file.document.transact("Make Into UserControl", |edit| {
            let content = edit.replace_with_control(&nodes, &namespace, &class)?;
            let mut control = Document::new(item.xaml.clone(), Environment { dialect, ..Environment::default() });
            control.transact("Fill", |edit| edit.fill_control(&content))?;
            control.text().clone_into(&mut item.xaml);
            made = Some((item.write().map_err(refused)?, content.handlers));
            Ok(())
        })?;
        let Some((path, handlers)) = made else { return Ok(()) };
        self.refresh_workspace();
        self.documents.reread_surroundings();
        let added = handlers.iter().try_for_each(|(name, event)| {
            let arguments = &platform.event_arguments(event.arguments);
            code_behind::ensure_handler(&path, &Handler { class: &class, name, arguments }).map(drop)
        });
        match added {
            Ok(()) if handlers.is_empty() => self.inform(format!("Made {class}.xaml")),
            Ok(()) => self.warn(format!("Made {class}.xaml. Its event handlers are empty: move their code there.")),
            Err(error) => self.warn(format!("Made {class}.xaml, but not its event handlers. {error}")),
        }
        Ok(())
    }
}
