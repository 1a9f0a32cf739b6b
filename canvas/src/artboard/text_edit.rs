//! Editing an element's words where they stand.

use egui::{FontId, Key, Modifiers, Rect, Ui, vec2};
use xamlet_editing::{Document, Operation, Request};
use xamlet_engine::{Prop, Value};
use xamlet_syntax::{NodeId, markup::escape_literal};
use xamlet_widgets::{Palette, focus_and_select};

use super::Artboard;

pub(super) struct TextEdit {
    node: NodeId,
    property: &'static str,
    original: String,
    text: String,
    is_new: bool,
}

impl TextEdit {
    fn of_selection(document: &Document) -> Option<Self> {
        let node = document.selected_visual()?;
        let (property, element) = (crate::picking::text_property(document, node)?, document.tree().get(node)?);
        let between_tags = || {
            let pieces = element.content().filter_map(|piece| {
                if let xamlet_syntax::Content::Text { text, .. } = piece { Some(text) } else { None }
            });
            pieces.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let text = match document.value(node, Prop::new(property)) {
            Value::Text(text) if !text.is_empty() => text.to_string(),
            _ => between_tags(),
        };
        Some(Self { node, property, original: text.clone(), text, is_new: true })
    }

    fn operation(self) -> Operation {
        let Self { node, property, text, .. } = self;
        let change = Operation::set(node, property, escape_literal(&text));
        Operation::labelled("Edit Text", [Operation::require_literal(node, property), change])
    }
}

impl Artboard {
    pub(super) fn show_text_edit(&mut self, ui: &mut Ui, document: &Document, requests: &mut Vec<Request>) {
        if std::mem::take(&mut self.memory.edits_text) {
            self.text_edit = TextEdit::of_selection(document);
        }
        let Some((mut edit, frame)) =
            self.text_edit.take().and_then(|edit| document.frame(edit.node).map(|frame| (edit, frame)))
        else {
            return;
        };
        let font = FontId::proportional(
            (document.length(edit.node, "FontSize").unwrap_or(12.0) * self.view.zoom).clamp(11.0, 96.0) as f32,
        );
        let needed =
            ui.painter().layout_no_wrap(edit.text.clone(), font.clone(), egui::Color32::WHITE).size() + vec2(20.0, 6.0);
        let own = self.view.rect_to_screen(frame.bounds());
        let rect =
            Rect::from_min_size(own.min - vec2(4.0, 2.0), vec2(needed.x.max(own.width() + 8.0).max(80.0), needed.y))
                .intersect(self.view.area);
        let id = ui.scope_id().with("text in place");
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        let is_cancelled = ui.input(|input| input.key_pressed(Key::Escape));
        let is_entered =
            has_focus && ui.input_mut(|input| !input.modifiers.shift && input.consume_key(Modifiers::NONE, Key::Enter));
        let new_line = egui::KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter);
        let field = egui::TextEdit::multiline(&mut edit.text).id(id).font(font).desired_rows(1).return_key(new_line);
        // It lies on the paper, so it looks like paper in either theme.
        let paper = egui::Frame::NONE
            .fill(egui::Color32::WHITE)
            .stroke((1.0, Palette::of(ui).accent))
            .inner_margin(vec2(3.0, 1.0));
        let field = field.frame(paper).text_color(Palette::LIGHT.text);
        let mut ui = ui.new_child(egui::UiBuilder::new().max_rect(rect));
        ui.visuals_mut().selection.stroke.color = Palette::LIGHT.text;
        let field = ui.place(rect, field).accessible_name("Text");
        if std::mem::take(&mut edit.is_new) {
            focus_and_select(&field);
        } else if is_cancelled || is_entered || !field.has_focus() {
            ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
            field.surrender_focus();
            requests.extend((!is_cancelled && edit.text != edit.original).then(|| Request::Apply(edit.operation())));
            return;
        }
        self.text_edit = Some(edit);
    }
}
