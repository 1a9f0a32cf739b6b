use egui::containers::menu::{SubMenu, is_in_menu};
use egui::{Align2, Response, Role, Sense, Stroke, Ui, Widget, WidgetInfo, pos2, vec2};

use crate::metrics::{ICON, INSET, RADIUS, ROW};
use crate::{Icon, Palette, elided, paint_icon, small_font, ui_font};

const GUTTER: f32 = 28.0;

/// A row of a menu, a context menu or a drop-down list. A click closes the menu.
pub struct MenuItem<'a> {
    text: &'a str,
    shortcut: &'a str,
    icon: Option<Icon>,
    checked: Option<bool>,
    opens_submenu: bool,
}

impl<'a> MenuItem<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, shortcut: "", icon: None, checked: None, opens_submenu: false }
    }

    pub fn shortcut(self, shortcut: &'a str) -> Self {
        Self { shortcut, ..self }
    }

    pub fn icon(self, icon: impl Into<Option<Icon>>) -> Self {
        Self { icon: icon.into(), ..self }
    }

    pub fn checked(self, checked: bool) -> Self {
        Self { checked: Some(checked), ..self }
    }
}

impl Widget for MenuItem<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        let palette = Palette::of(ui);
        ui.spacing_mut().item_spacing.y = 0.0;
        let label = elided(ui.painter(), self.text, ui_font(), palette.text, 440.0);
        let shortcut = elided(ui.painter(), self.shortcut, ui_font(), palette.text_faint, 200.0);
        let natural = GUTTER + label.size().x + ROW + shortcut.size().x + INSET;
        let (rect, response) = ui.allocate_at_least(vec2(natural, ROW), Sense::click());
        let painter = ui.painter();
        if response.enabled() && (response.hovered() || response.has_focus()) {
            painter.rect_filled(rect, RADIUS, palette.selection);
        }
        let middle = rect.center().y;
        let mark = if self.checked == Some(true) { Some(Icon::Check) } else { self.icon };
        if let Some(icon) = mark {
            paint_icon(painter, pos2(rect.left() + GUTTER / 2.0, middle), icon, ICON, palette.text_weak);
        }
        painter.galley(pos2(rect.left() + GUTTER, middle - label.size().y / 2.0), label, palette.text);
        let place = Align2::RIGHT_CENTER.anchor_size(pos2(rect.right() - INSET, middle), shortcut.size());
        painter.galley(place.min, shortcut, palette.text_faint);
        if self.opens_submenu {
            paint_icon(painter, pos2(rect.right() - 12.0, middle), Icon::ChevronRight, 12.0, palette.text_weak);
        } else if response.clicked() && is_in_menu(ui) {
            ui.close();
        }
        let info = || WidgetInfo::labeled(Role::MenuItem, response.enabled(), self.text);
        response.widget_info(|| WidgetInfo { selected: self.checked, ..info() });
        response
    }
}

/// A row that opens a further menu.
pub fn submenu(ui: &mut Ui, text: &str, items: impl FnOnce(&mut Ui)) {
    let response = ui.add(MenuItem { opens_submenu: true, ..MenuItem::new(text) });
    SubMenu::new().show(ui, &response, items);
}

pub fn menu_separator(ui: &mut Ui) {
    let (rect, _) = ui.allocate_at_least(vec2(0.0, 9.0), Sense::hover());
    ui.painter().hline(rect.x_range(), rect.center().y, Stroke::new(1.0, Palette::of(ui).outline));
}

/// A dim caption over a group of items.
pub fn menu_heading(ui: &mut Ui, text: &str) {
    let color = Palette::of(ui).text_faint;
    let label = elided(ui.painter(), text, small_font(), color, 320.0);
    let (rect, _) = ui.allocate_at_least(vec2(label.size().x + 2.0 * INSET, 20.0), Sense::hover());
    ui.painter().galley(rect.left_center() + vec2(INSET, -label.size().y / 2.0), label, color);
}
