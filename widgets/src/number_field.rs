use std::ops::RangeInclusive;

use egui::{AsIdSalt, CursorIcon, Id, Key, Modifiers, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};

use crate::metrics::{INSET, ROW};
use crate::text_field::{DraftField, paint_field};
use crate::{Change, Palette, evaluate, format_number, paint_text, ui_font};

/// A number that is scrubbed by dragging, stepped with the arrow keys, or typed as a sum.
///
/// Shift makes a drag or a step ten times larger, and Ctrl ten times finer.
pub struct NumberField<'a> {
    name: &'a str,
    value: Option<f64>,
    placeholder: &'a str,
    origin: f64,
    prefix: &'a str,
    suffix: &'a str,
    range: RangeInclusive<f64>,
    step: f64,
    decimals: usize,
    width: Option<f32>,
    id_salt: Option<Id>,
    weak: bool,
    words: &'a [(&'a str, f64)],
}

/// A drag in progress. The total is kept unrounded, so that slow drags still add up.
#[derive(Clone, Copy)]
struct Scrub {
    total: f64,
    reported: f64,
}

impl<'a> NumberField<'a> {
    /// `name` is the AccessKit name, and tells this field from others in the same `Ui`. `None` shows the placeholder.
    pub fn new(name: &'a str, value: impl Into<Option<f64>>) -> Self {
        Self {
            name,
            value: value.into(),
            placeholder: "",
            origin: 0.0,
            prefix: "",
            suffix: "",
            range: f64::MIN..=f64::MAX,
            step: 1.0,
            decimals: 3,
            width: None,
            id_salt: None,
            weak: false,
            words: &[],
        }
    }

    /// What to show when there is no value, and the number that a drag then starts from.
    pub fn placeholder(self, placeholder: &'a str, origin: f64) -> Self {
        Self { placeholder, origin, ..self }
    }

    /// A dim letter or two before the number, such as `X`.
    pub fn prefix(self, prefix: &'a str) -> Self {
        Self { prefix, ..self }
    }

    /// A unit, such as `%`.
    pub fn suffix(self, suffix: &'a str) -> Self {
        Self { suffix, ..self }
    }

    pub fn range(self, range: RangeInclusive<f64>) -> Self {
        Self { range, ..self }
    }

    /// The change for one point of dragging, or one press of an arrow key.
    pub fn step(self, step: f64) -> Self {
        Self { step, ..self }
    }

    pub fn decimals(self, decimals: usize) -> Self {
        Self { decimals, ..self }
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

    /// Words that may be typed in place of a number, such as `("Auto", f64::NAN)`.
    pub fn words(self, words: &'a [(&'a str, f64)]) -> Self {
        Self { words, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Option<Change<f64>> {
        let id = ui.make_persistent_id((self.name, self.id_salt));
        let (_, rect) = ui.allocate_space(vec2(self.width.unwrap_or(ui.available_width()), ROW));
        let palette = Palette::of(ui);
        let inset = if rect.width() < 48.0 { 5.0 } else { INSET };
        let prefix = ui.painter().layout_no_wrap(self.prefix.into(), ui_font(), palette.text_faint);
        let indent = inset + if self.prefix.is_empty() { 0.0 } else { prefix.size().x.max(9.0) + 5.0 };
        let text = self.value.map(|value| format_number(value, self.decimals)).unwrap_or_default();

        // Tab must turn the field into a text box in the same frame, or the first key is lost.
        if ui.is_enabled() {
            ui.memory_mut(|memory| memory.interested_in_focus(id, ui.layer_id()));
        }
        let change = if DraftField::is_typing(ui, id) {
            self.type_in(ui, id, rect, indent, &text)
        } else {
            // The text box takes an id, and the controls after it must keep theirs when it comes and goes.
            ui.skip_ahead_auto_ids(1);
            let response = ui.interact(rect, id, Sense::click_and_drag());
            paint_field(ui, id, rect, false);
            let (shown, color) = match self.value {
                Some(_) => (text + self.suffix, if self.weak { palette.text_faint } else { palette.text }),
                None => (self.placeholder.to_owned(), palette.text_faint),
            };
            paint_text(ui.painter(), rect.with_min_x(rect.left() + indent), &shown, ui_font(), color);
            response.widget_info(|| WidgetInfo {
                value: self.value,
                current_text_value: Some(shown.clone()),
                ..WidgetInfo::labeled(Role::SpinButton, ui.is_enabled(), self.name)
            });
            if response.clicked() {
                response.request_focus();
                ui.request_repaint();
            }
            self.scrub(ui, &response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal))
        };
        ui.painter().galley(rect.left_center() + vec2(inset, -prefix.size().y / 2.0), prefix, palette.text_faint);
        change
    }

    fn type_in(&self, ui: &mut Ui, id: Id, rect: Rect, indent: f32, text: &str) -> Option<Change<f64>> {
        let (steps, scale) = ui.input_mut(|input| {
            let mut presses = |key| input.count_and_consume_key(Modifiers::NONE, key) as f64;
            (presses(Key::ArrowUp) - presses(Key::ArrowDown), step_scale(input.modifiers))
        });
        let field = DraftField { id, rect, indent, name: self.name, hint: self.placeholder, weak: false };
        let typed = field.show(ui, text, |text| self.parse(text)).1;
        if steps == 0.0 {
            return typed.map(Change::Commit);
        }
        DraftField::forget(ui, id);
        Some(Change::Commit(self.settle(self.value.unwrap_or(self.origin) + steps * self.step * scale)))
    }

    fn parse(&self, text: &str) -> Result<f64, String> {
        if let Some((_, value)) = self.words.iter().find(|(word, _)| word.eq_ignore_ascii_case(text.trim())) {
            return Ok(*value);
        }
        let value = evaluate(text)?;
        let limit = |bound: f64| format!("{}{}", format_number(bound, self.decimals), self.suffix);
        if value < *self.range.start() {
            Err(format!("{} cannot be less than {}.", self.name, limit(*self.range.start())))
        } else if value > *self.range.end() {
            Err(format!("{} cannot be more than {}.", self.name, limit(*self.range.end())))
        } else {
            Ok(value)
        }
    }

    fn scrub(&self, ui: &Ui, response: &Response) -> Option<Change<f64>> {
        let id = response.id;
        let mut scrub = if response.drag_started() {
            let start = self.value.unwrap_or(self.origin);
            Scrub { total: start, reported: start }
        } else {
            ui.data(|data| data.get_temp::<Scrub>(id))?
        };
        let escape = ui.input(|input| input.key_pressed(Key::Escape));
        if escape || !response.dragged() {
            ui.data_mut(|data| data.remove::<Scrub>(id));
            return Some(if escape { Change::Cancel } else { Change::Commit(scrub.reported) });
        }
        let step = self.step * ui.input(|input| step_scale(input.modifiers));
        let moved = if response.drag_started() { response.total_drag_delta() } else { None };
        let delta = moved.unwrap_or(response.drag_delta());
        scrub.total = self.clamp(scrub.total + f64::from(delta.x) * step);
        let grain = step.min(self.step);
        let value = self.settle((scrub.total / grain).round() * grain);
        let changed = value != scrub.reported;
        scrub.reported = value;
        ui.data_mut(|data| data.insert_temp(id, scrub));
        changed.then_some(Change::Preview(value))
    }

    fn clamp(&self, value: f64) -> f64 {
        value.max(*self.range.start()).min(*self.range.end())
    }

    fn settle(&self, value: f64) -> f64 {
        let scale = 10f64.powi(self.decimals as i32);
        self.clamp((value * scale).round() / scale)
    }
}

fn step_scale(modifiers: Modifiers) -> f64 {
    match (modifiers.shift, modifiers.command) {
        (true, _) => 10.0,
        (false, true) => 0.1,
        (false, false) => 1.0,
    }
}
