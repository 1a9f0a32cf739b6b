/// What an editing widget reports.
///
/// A drag is any number of `Preview`s, of which the first begins the gesture, ended by one `Commit` or `Cancel`.
/// Typing or clicking a value is a lone `Commit`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change<T> {
    Preview(T),
    Commit(T),
    /// Esc was pressed: the value from before the first `Preview` holds again.
    Cancel,
}

impl<T> Change<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Change<U> {
        match self {
            Self::Preview(value) => Change::Preview(convert(value)),
            Self::Commit(value) => Change::Commit(convert(value)),
            Self::Cancel => Change::Cancel,
        }
    }

    pub fn value(self) -> Option<T> {
        match self {
            Self::Preview(value) | Self::Commit(value) => Some(value),
            Self::Cancel => None,
        }
    }

    /// The change that a press, drag or click on `response` makes, given the value under the pointer.
    pub fn from_pointer(response: &egui::Response, value_at: impl FnOnce(egui::Pos2) -> T) -> Option<Self> {
        let ctx = &response.ctx;
        let active_id = response.id.with("pointer gesture");
        let was_active = ctx.data(|data| data.get_temp::<bool>(active_id));
        let (pressed, down, escape, moved, position) = ctx.input(|input| {
            let pointer = &input.pointer;
            let moved = pointer.delta() != egui::Vec2::ZERO;
            let escape = input.key_pressed(egui::Key::Escape);
            (pointer.primary_pressed(), pointer.primary_down(), escape, moved, pointer.latest_pos())
        });
        let begins = pressed && (response.is_pointer_button_down_on() || response.clicked());
        if !begins && was_active.is_none() {
            return None;
        }
        if escape || !down {
            ctx.data_mut(|data| data.remove::<bool>(active_id));
            return Some(match position {
                Some(at) if !escape => Self::Commit(value_at(at)),
                _ => Self::Cancel,
            });
        }
        ctx.data_mut(|data| data.insert_temp(active_id, true));
        if begins || moved { position.map(|at| Self::Preview(value_at(at))) } else { None }
    }
}
