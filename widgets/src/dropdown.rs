use egui::{AsIdSalt, Id, Popup, PopupCloseBehavior, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::button::paint_background;
use crate::metrics::{INSET, ROW};
use crate::{Icon, MenuItem, Palette, paint_icon, paint_text, ui_font};

/// A button that shows the current choice and opens a list of [`MenuItem`]s.
pub struct Dropdown<'a> {
    name: &'a str,
    text: &'a str,
    width: Option<f32>,
    id_salt: Option<Id>,
    weak: bool,
}

impl<'a> Dropdown<'a> {
    /// `name` is the AccessKit name, and tells this list from others in the same `Ui`.
    pub fn new(name: &'a str, text: &'a str) -> Self {
        Self { name, text, width: None, id_salt: None, weak: false }
    }

    /// Without this it fills the row.
    pub fn width(self, width: f32) -> Self {
        Self { width: Some(width), ..self }
    }

    pub fn id_salt(self, salt: impl AsIdSalt) -> Self {
        Self { id_salt: Some(Id::unique(salt)), ..self }
    }

    pub fn weak(self, weak: bool) -> Self {
        Self { weak, ..self }
    }

    /// Runs `items` while the list is open.
    pub fn show<R>(self, ui: &mut Ui, items: impl FnOnce(&mut Ui) -> R) -> Option<R> {
        let palette = Palette::of(ui);
        let (_, rect) = ui.allocate_space(vec2(self.width.unwrap_or(ui.available_width()), ROW));
        let response = ui.interact(rect, ui.make_persistent_id((self.name, self.id_salt)), Sense::click());
        paint_background(ui, &response, palette.control, false);
        let label = rect.with_min_x(rect.left() + INSET).with_max_x(rect.right() - 20.0);
        paint_text(
            ui.painter(),
            label,
            self.text,
            ui_font(),
            if self.weak { palette.text_faint } else { palette.text },
        );
        let arrow = pos2(rect.right() - 12.0, rect.center().y);
        paint_icon(ui.painter(), arrow, Icon::ChevronDown, 12.0, palette.text_weak);
        response.widget_info(|| WidgetInfo {
            current_text_value: Some(self.text.to_owned()),
            ..WidgetInfo::labeled(Role::ComboBox, ui.is_enabled(), self.name)
        });
        let popup = Popup::menu(&response).gap(2.0).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        let shown = popup.show(|ui| {
            ui.set_min_width(rect.width() - 14.0);
            ScrollArea::vertical().max_height(ui.spacing().combo_height).show(ui, items).inner
        });
        shown.map(|shown| shown.inner)
    }
}

/// A [`Dropdown`] over plain texts. Returns the index chosen.
pub fn dropdown<S: AsRef<str>>(ui: &mut Ui, name: &str, current: &str, options: &[S], width: f32) -> Option<usize> {
    let list = |ui: &mut Ui| {
        let mut chosen = None;
        for (index, option) in options.iter().map(AsRef::as_ref).enumerate() {
            if ui.add(MenuItem::new(option).checked(option == current)).clicked() {
                chosen = Some(index);
            }
        }
        chosen
    };
    Dropdown::new(name, current).width(width).show(ui, list).flatten()
}
