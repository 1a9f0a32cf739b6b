//! Who has the keyboard.
//!
//! One place has it, and is outlined. It goes elsewhere only by a click, by Tab or by a command that shows another
//! place: never by Esc, by an arrow key, or because a field, a menu or a dialog has closed.

mod pacing;
mod tab_order;

use egui::{Context, FocusDirection, Id, Key, Modifiers, Rect, Stroke, StrokeKind, Ui};

use xamlet_widgets::Palette;

use crate::command::{Command, Focus, drop_alt_letters};
use crate::docks::Panel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Artboard,
    Text,
    Panel(Panel),
}

impl Place {
    pub fn name(self) -> &'static str {
        match self {
            Self::Artboard => "Artboard",
            Self::Text => "XAML",
            Self::Panel(panel) => panel.name(),
        }
    }
}

/// A place as it was last drawn.
struct Shown {
    place: Place,
    controls: Vec<Id>,
}

pub struct Keyboard {
    place: Place,
    /// A command has just chosen the place, which may not be on screen until the next frame.
    is_arriving: bool,
    shown: Vec<Shown>,
    /// The bars and docks, which Tab goes through one by one.
    regions: Vec<Rect>,
    /// The control that had the focus when the last frame ended.
    focused: Option<Id>,
    /// The control of this place that had it last, from which Tab goes on.
    latest: Option<Id>,
    /// The field in which a shortcut was pressed. It gets the keyboard back.
    interrupted: Option<Id>,
    /// Tab has gone on to a button of a bar, which is in no place.
    is_in_bar: bool,
    was_arrow_pressed: bool,
    was_popup_open: bool,
}

impl Keyboard {
    pub fn new(ctx: &Context) -> Self {
        ctx.add_plugin(pacing::Pacer::default());
        Self {
            place: Place::Artboard,
            is_arriving: false,
            shown: Vec::new(),
            regions: Vec::new(),
            focused: None,
            latest: None,
            interrupted: None,
            is_in_bar: false,
            was_arrow_pressed: false,
            was_popup_open: false,
        }
    }

    pub fn place(&self) -> Place {
        self.place
    }

    /// The place that is shown to have the keyboard.
    pub fn outlined(&self) -> Option<Place> {
        (!self.is_in_bar).then_some(self.place)
    }

    pub fn add_region(&mut self, rect: Rect) {
        self.regions.push(rect);
    }

    /// Takes the keyboard from whatever has it elsewhere.
    pub fn send_to(&mut self, ctx: &Context, place: Place) {
        if place != self.place {
            ctx.memory_mut(|memory| memory.stop_text_input());
        }
        self.enter(ctx, place);
        self.is_arriving = true;
        self.interrupted = None;
    }

    /// Whether the keys go to the place as a whole, and to no control, menu or dialog.
    pub fn rests_on(&self, ctx: &Context, place: Place) -> bool {
        let is_free = ctx.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none());
        self.place == place && is_free && self.focused.is_none() && !self.was_popup_open
    }

    fn enter(&mut self, ctx: &Context, place: Place) {
        if place != self.place {
            (self.place, self.latest, self.interrupted) = (place, None, None);
            ctx.request_repaint();
        }
    }

    fn is_shown(&self, place: Place) -> bool {
        self.shown.iter().any(|shown| shown.place == place)
    }

    fn place_of(&self, control: Id) -> Option<Place> {
        self.shown.iter().find(|shown| shown.controls.contains(&control)).map(|shown| shown.place)
    }

    /// The place is wherever the focus has gone.
    fn follow_focus(&mut self, ctx: &Context) {
        let focused = ctx.memory(|memory| memory.focused());
        if let Some(place) = focused.and_then(|control| self.place_of(control)) {
            self.enter(ctx, place);
            self.latest = focused;
        }
        self.focused = focused;
        let is_in_bar = !self.was_popup_open && focused.is_some_and(|control| self.place_of(control).is_none());
        if std::mem::replace(&mut self.is_in_bar, is_in_bar) != is_in_bar {
            ctx.request_repaint();
        }
    }

    /// egui's arrow keys go to the nearest control, wherever that is.
    fn keep_arrows_inside(&mut self, ctx: &Context) {
        if self.was_arrow_pressed
            && !self.was_popup_open
            && let (Some(from), Some(to)) = (self.focused, ctx.memory(|memory| memory.focused()))
            && self.place_of(from) != self.place_of(to)
        {
            ctx.memory_mut(|memory| memory.request_focus(from));
        }
        let arrows = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];
        self.was_arrow_pressed = ctx.input(|input| arrows.into_iter().any(|key| input.key_pressed(key)));
        if self.was_arrow_pressed {
            ctx.request_repaint();
        }
    }

    /// egui's own Tab goes through the controls in the order in which they were made.
    fn follow_tab(&mut self, ctx: &Context) {
        let (back, on) = ctx.input_mut(|input| {
            if input.modifiers.command || input.modifiers.ctrl || input.modifiers.alt {
                return (0, 0);
            }
            let back = input.count_and_consume_key(Modifiers::SHIFT, Key::Tab);
            (back, input.count_and_consume_key(Modifiers::NONE, Key::Tab))
        });
        if back + on == 0 {
            return;
        }
        ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        let order = tab_order::controls(ctx, &self.regions);
        let index_of = |control: Id| order.iter().position(|each| *each == control);
        let next = match ctx.memory(|memory| memory.focused()).or(self.latest).and_then(index_of) {
            Some(index) => (index as isize + on as isize - back as isize).rem_euclid(order.len() as isize) as usize,
            None => order.iter().position(|&control| self.place_of(control) == Some(self.place)).unwrap_or(0),
        };
        if let Some(&control) = order.get(next) {
            ctx.memory_mut(|memory| memory.request_focus(control));
            tab_order::bring_into_view(ctx, control);
        }
    }
}

/// A place that is being drawn.
pub struct Drawing {
    place: Place,
    rect: Rect,
    controls_before: usize,
}

/// One frame, in order.
impl Keyboard {
    /// Follows Tab and the arrows, before anything is drawn. `keeps_tab` if what has the keyboard reads Tab itself.
    pub fn begin_frame(&mut self, ctx: &Context, keeps_tab: impl FnOnce() -> bool) {
        drop_alt_letters(ctx);
        self.keep_arrows_inside(ctx);
        if !keeps_tab() && !self.was_popup_open {
            self.follow_tab(ctx);
        }
        self.shown.clear();
        self.regions.clear();
    }

    pub fn take_shortcuts(
        &mut self,
        ctx: &Context,
        focus: Focus,
        is_enabled: impl Fn(&Command) -> bool,
    ) -> Vec<Command> {
        let commands = focus.take_commands(ctx, is_enabled);
        if focus == Focus::Field && !commands.is_empty() {
            // The field commits its text in this frame, before a command such as Save runs.
            self.interrupted = ctx.memory(|memory| memory.focused());
            ctx.memory_mut(|memory| memory.stop_text_input());
        }
        commands
    }

    /// A click in a place gives it the keyboard.
    pub fn begin_place(&mut self, ui: &Ui, place: Place) -> Drawing {
        let rect = ui.max_rect();
        if ui.rect_contains_pointer(rect) && ui.input(|input| input.pointer.any_pressed()) {
            self.enter(ui, place);
            self.interrupted = None;
        }
        let controls_before = ui.viewport(|viewport| viewport.this_pass.widgets.get_layer(ui.layer_id()).count());
        Drawing { place, rect, controls_before }
    }

    pub fn end_place(&mut self, ui: &Ui, Drawing { place, rect, controls_before }: Drawing, has_dialog: bool) {
        let controls = ui.viewport(|viewport| {
            let own = viewport.this_pass.widgets.get_layer(ui.layer_id()).skip(controls_before);
            own.filter(|widget| widget.sense.is_focusable()).map(|widget| widget.id).collect()
        });
        self.shown.push(Shown { place, controls });
        if self.outlined() == Some(place) && !has_dialog {
            ui.painter().rect_stroke(rect, 0.0, Stroke::new(1.0, Palette::of(ui).accent), StrokeKind::Inside);
        }
    }

    /// Once the frame is drawn and its commands have run, leaves the keyboard with something that can be seen.
    pub fn end_frame(&mut self, ctx: &Context, has_dialog: bool, main_control: impl Fn(Place) -> Option<Id>) {
        self.was_popup_open = ctx.any_popup_open();
        if std::mem::take(&mut self.is_arriving) {
            self.focused = None;
            return ctx.request_repaint();
        }
        self.follow_focus(ctx);
        if !self.is_shown(self.place)
            && let Some(place) = [Place::Artboard, Place::Text].into_iter().find(|&it| self.is_shown(it))
        {
            self.enter(ctx, place);
        }
        let is_busy = has_dialog || self.was_popup_open || ctx.input(|input| input.pointer.any_down());
        if is_busy || self.focused.is_some() {
            return;
        }
        let candidates = [self.interrupted.take(), main_control(self.place)];
        if let Some(control) = candidates.into_iter().flatten().find(|&control| self.place_of(control).is_some()) {
            ctx.memory_mut(|memory| memory.request_focus(control));
            self.follow_focus(ctx);
            ctx.request_repaint();
        }
    }
}
