use egui::text::{CCursor, CCursorRange};
use egui::{
    Align2, AsIdSalt, Color32, Frame, Id, Key, Rect, Response, Stroke, StrokeKind, TextEdit, Tooltip, Ui, pos2, vec2,
};

use crate::metrics::{INSET, RADIUS, ROW};
use crate::{Icon, IconButton, Palette, paint_icon};

/// A one-line field that reports its text when Enter is pressed or the focus leaves. Esc drops what was typed.
pub struct TextField<'a> {
    name: &'a str,
    value: &'a str,
    hint: &'a str,
    width: Option<f32>,
    id_salt: Option<Id>,
    weak: bool,
    focus: bool,
}

impl<'a> TextField<'a> {
    /// `name` is the AccessKit name, and tells this field from others in the same `Ui`.
    pub fn new(name: &'a str, value: &'a str) -> Self {
        Self { name, value, hint: "", width: None, id_salt: None, weak: false, focus: false }
    }

    pub fn hint(self, hint: &'a str) -> Self {
        Self { hint, ..self }
    }

    /// Without this the field fills the row.
    pub fn width(self, width: f32) -> Self {
        Self { width: Some(width), ..self }
    }

    pub fn id_salt(self, salt: impl AsIdSalt) -> Self {
        Self { id_salt: Some(Id::unique(salt)), ..self }
    }

    /// Dims the text, for a value that is only a default.
    pub fn weak(self, weak: bool) -> Self {
        Self { weak, ..self }
    }

    /// Takes the keyboard this frame.
    pub fn focus(self, focus: bool) -> Self {
        Self { focus, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Option<String> {
        self.show_parsed(ui, |text| Ok(text.to_owned())).1
    }

    /// Text that `parse` refuses stays in the field, with the reason beside it.
    pub fn show_parsed<T>(self, ui: &mut Ui, parse: impl Fn(&str) -> Result<T, String>) -> (Response, Option<T>) {
        let id = ui.make_persistent_id((self.name, self.id_salt));
        let (_, rect) = ui.allocate_space(vec2(self.width.unwrap_or(ui.available_width()), ROW));
        let was_asked = ui.data_mut(|data| data.remove_temp::<FocusWanted>(id)).is_some();
        if self.focus || was_asked {
            ui.memory_mut(|memory| memory.request_focus(id));
            // The click that opened the field counts as one beside it, which takes the focus away again.
            if self.focus && ui.input(|input| input.pointer.any_pressed() || input.pointer.any_click()) {
                ui.data_mut(|data| data.insert_temp(id, FocusWanted));
                ui.request_repaint();
            }
        }
        let field = DraftField { id, rect, indent: INSET, name: self.name, hint: self.hint, weak: self.weak };
        field.show(ui, self.value, parse)
    }
}

#[derive(Clone, Default)]
struct FocusWanted;

/// What is being typed, which the owner of the value has not seen yet.
#[derive(Clone)]
struct Draft {
    text: String,
    refusal: Option<String>,
}

/// The typing behaviour that text and number fields share.
pub(crate) struct DraftField<'a> {
    pub id: Id,
    pub rect: Rect,
    pub indent: f32,
    pub name: &'a str,
    pub hint: &'a str,
    pub weak: bool,
}

impl DraftField<'_> {
    pub fn is_typing(ui: &Ui, id: Id) -> bool {
        ui.memory(|memory| memory.has_focus(id) || memory.had_focus_last_frame(id))
    }

    /// Drops what was typed, so that the field shows its value again.
    pub fn forget(ui: &Ui, id: Id) {
        ui.data_mut(|data| data.remove::<Draft>(id));
    }

    pub fn show<T>(
        &self,
        ui: &mut Ui,
        value: &str,
        parse: impl Fn(&str) -> Result<T, String>,
    ) -> (Response, Option<T>) {
        let (id, palette) = (self.id, Palette::of(ui));
        let stored = if Self::is_typing(ui, id) { ui.data(|data| data.get_temp::<Draft>(id)) } else { None };
        let begins = stored.is_none();
        let mut draft = stored.unwrap_or_else(|| Draft { text: value.to_owned(), refusal: None });
        if begins && ui.memory(|memory| memory.has_focus(id)) {
            select_all(ui, id);
        }
        paint_field(ui, id, self.rect, draft.refusal.is_some());
        let color = if self.weak && begins { palette.text_faint } else { palette.text };
        let inner = Rect::from_min_max(self.rect.min + vec2(self.indent, 0.0), self.rect.max - vec2(4.0, 0.0));
        let response = bare_edit(ui, id, inner, &mut draft.text, self.hint, color).accessible_name(self.name);
        if response.changed() {
            draft.refusal = None;
        } else if begins && response.has_focus() {
            select_all(ui, id);
        }

        let mut result = None;
        let (enter, escape) = ui.input(|input| (input.key_pressed(Key::Enter), input.key_pressed(Key::Escape)));
        let mut typing = ui.memory(|memory| memory.has_focus(id));
        if !typing && !escape && draft.text != value {
            match parse(&draft.text) {
                Ok(parsed) => result = Some(parsed),
                Err(reason) if enter => {
                    draft.refusal = Some(reason);
                    response.request_focus();
                    typing = true;
                    ui.request_repaint();
                }
                Err(_) => {}
            }
        }
        if typing && let Some(reason) = draft.refusal.as_ref() {
            Tooltip::always_open(ui.ctx().clone(), ui.layer_id(), id, self.rect).width(260.0).show(|ui| {
                ui.colored_label(palette.error, reason);
            });
        }
        ui.data_mut(|data| if typing { _ = data.insert_temp(id, draft) } else { data.remove::<Draft>(id) });
        (response, result)
    }
}

fn select_all(ctx: &egui::Context, id: Id) {
    let mut state = TextEdit::load_state(ctx, id).unwrap_or_default();
    // The text box brings a cursor that is past its end back to it.
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(i32::MAX as usize))));
    TextEdit::store_state(ctx, id, state);
}

pub(crate) fn paint_field(ui: &Ui, id: Id, rect: Rect, refused: bool) {
    let palette = Palette::of(ui);
    let outline = if refused {
        palette.error
    } else if ui.memory(|memory| memory.has_focus(id)) {
        palette.accent
    } else if ui.is_enabled() && ui.rect_contains_pointer(rect) {
        palette.outline
    } else {
        Color32::TRANSPARENT
    };
    ui.painter().rect(rect, RADIUS, palette.control, Stroke::new(1.0, outline), StrokeKind::Inside);
}

fn bare_edit(ui: &mut Ui, id: Id, rect: Rect, text: &mut String, hint: &str, color: Color32) -> Response {
    let edit = TextEdit::singleline(text)
        .id(id)
        .frame(Frame::NONE)
        .hint_text(hint.to_owned())
        .text_color(color)
        .align(Align2::LEFT_CENTER)
        .desired_width(rect.width())
        .min_size(rect.size());
    ui.place(rect, edit)
}

/// A field that edits `text` as it is typed, for dialogs. `name` is its AccessKit name and its identity.
pub fn text_input(ui: &mut Ui, name: &str, text: &mut String, hint: &str, width: f32) -> Response {
    let id = ui.make_persistent_id(name);
    let (_, rect) = ui.allocate_space(vec2(width, ROW));
    paint_field(ui, id, rect, false);
    let response = bare_edit(ui, id, rect.shrink2(vec2(INSET, 0.0)), text, hint, Palette::of(ui).text);
    response.accessible_name(name)
}

/// Gives a text field the keyboard, with all of its text selected.
pub fn focus_and_select(field: &Response) {
    field.request_focus();
    select_all(&field.ctx, field.id);
    field.ctx.request_repaint();
}

/// A filter box that fills the row. `hint` is also its AccessKit name. In a menu it starts with the keyboard.
pub fn search_field(ui: &mut Ui, text: &mut String, hint: &str) -> Response {
    let palette = Palette::of(ui);
    let id = ui.make_persistent_id(hint);
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW));
    paint_field(ui, id, rect, false);
    paint_icon(ui.painter(), pos2(rect.left() + 13.0, rect.center().y), Icon::Search, 12.0, palette.text_faint);
    let mut response = bare_edit(ui, id, rect.shrink2(vec2(ROW, 0.0)), text, hint, palette.text).accessible_name(hint);
    if egui::containers::menu::is_in_menu(ui) && !ui.is_sizing_pass() && !has_focus_in_layer(ui) {
        response.request_focus();
    }
    let mut end = ui.new_child(egui::UiBuilder::new().max_rect(rect.with_min_x(rect.right() - ROW)));
    if !text.is_empty() && end.add(IconButton::new(Icon::X, "Clear")).clicked() {
        text.clear();
        response.mark_changed();
        response.request_focus();
    }
    response
}

fn has_focus_in_layer(ui: &Ui) -> bool {
    let focused = ui.memory(|memory| memory.focused()).and_then(|id| ui.read_response(id));
    focused.is_some_and(|control| control.layer_id == ui.layer_id())
}
