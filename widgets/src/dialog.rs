use egui::{Align, Color32, Context, Frame, Id, Key, Layout, Modal, Modifiers, RichText, Ui, vec2};

use crate::metrics::{INSET, ROW};
use crate::{Chip, strong_font};

/// A modal dialog with a title. It keeps the keyboard, which starts on the default button unless a field takes it.
pub struct Dialog<'a> {
    title: &'a str,
    width: f32,
}

impl<'a> Dialog<'a> {
    pub fn new(title: &'a str) -> Self {
        Self { title, width: 380.0 }
    }

    pub fn width(self, width: f32) -> Self {
        Self { width, ..self }
    }

    /// Returns what `body` returns, or `None` once Esc has dismissed the dialog.
    pub fn show<R>(self, ctx: &Context, body: impl FnOnce(&mut Ui) -> R) -> Option<R> {
        let frame = Frame::window(&ctx.global_style()).inner_margin(20);
        let modal = Modal::new(Id::unique(("dialog", self.title))).frame(frame);
        let shown = modal.backdrop_color(Color32::from_black_alpha(120)).show(ctx, |ui| {
            ui.set_width(self.width.min(ctx.content_rect().width() - 64.0));
            ui.spacing_mut().item_spacing.y = INSET;
            ui.label(RichText::new(self.title).font(strong_font(15.0)));
            if !is_settled(ui) {
                ui.data_mut(|data| data.remove::<Home>(ui.layer_id().id));
            }
            let result = body(ui);
            keep_keyboard(ui);
            result
        });
        let listening = shown.is_top_modal && !shown.any_popup_open;
        let dismissed = listening && ctx.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
        (!dismissed).then_some(shown.inner)
    }
}

/// The control of a dialog that gets the keyboard when none has it.
#[derive(Clone, Copy)]
struct Home(Id);

/// False in the frame in which a dialog appears.
fn is_settled(ui: &Ui) -> bool {
    !ui.is_sizing_pass() && ui.memory(|memory| memory.areas().visible_last_frame(&ui.layer_id()))
}

fn keep_keyboard(ui: &Ui) {
    if ui.is_sizing_pass() || ui.any_popup_open() || ui.input(|input| input.pointer.any_down()) {
        return;
    }
    let layer = ui.layer_id();
    let controls: Vec<Id> = ui.viewport(|viewport| {
        let own = viewport.this_pass.widgets.get_layer(layer);
        own.filter(|widget| widget.enabled && widget.sense.is_focusable()).map(|widget| widget.id).collect()
    });
    if let Some(focused) = ui.memory(|memory| memory.focused()).filter(|id| controls.contains(id)) {
        ui.data_mut(|data| data.insert_temp(layer.id, Home(focused)));
        return;
    }
    // A default button that is not ready yet is waited for, so that Enter never means another one.
    let exists = |id: &Id| ui.viewport(|viewport| viewport.this_pass.widgets.contains(*id));
    let home = ui.data(|data| data.get_temp(layer.id)).map(|Home(id)| id).filter(exists);
    if let Some(id) = home.or(controls.first().copied()).filter(|id| controls.contains(id)) {
        ui.memory_mut(|memory| memory.request_focus(id));
        ui.request_repaint();
    }
}

/// The buttons at the foot of a dialog. The first is the default, which Enter presses if it is `enabled`.
pub fn dialog_buttons<T: Copy>(ui: &mut Ui, enabled: bool, buttons: &[(&str, T)]) -> Option<T> {
    ui.add_space(INSET);
    let mut pressed = None;
    ui.allocate_ui_with_layout(vec2(ui.available_width(), ROW), Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = INSET;
        for (index, (text, value)) in buttons.iter().enumerate().rev() {
            let width = ui.painter().layout_no_wrap((*text).into(), crate::ui_font(), Color32::WHITE).size().x;
            let chip = Chip::new(text).width((width + ROW).max(76.0));
            let button = ui.add_enabled(enabled || index > 0, if index == 0 { chip.primary() } else { chip });
            if index == 0 {
                ui.data_mut(|data| _ = data.get_temp_mut_or(ui.layer_id().id, Home(button.id)));
            }
            if button.clicked() {
                pressed = Some(*value);
            }
        }
    });
    // The Enter that opened a dialog, from a menu or the palette, must not also answer it.
    let free = is_settled(ui) && enabled && ui.memory(|memory| memory.focused().is_none()) && !ui.any_popup_open();
    let enter = free && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
    if enter { pressed.or(buttons.first().map(|(_, value)| *value)) } else { pressed }
}
