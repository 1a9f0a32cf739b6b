//! Every easing function in every mode, each with its curve.

use egui::{Align2, Rect, Role, Sense, Ui, WidgetInfo, vec2};
use xamlet_editing::keys::{Easing, EasingFunction, EasingMode};
use xamlet_widgets::metrics::RADIUS;
use xamlet_widgets::{Dropdown, MenuItem, Palette, small_font};

const FUNCTIONS: [&str; 11] =
    ["Sine", "Quadratic", "Cubic", "Quartic", "Quintic", "Power", "Exponential", "Circle", "Back", "Elastic", "Bounce"];
const CELL: egui::Vec2 = vec2(64.0, 52.0);
const HEADING: egui::Vec2 = vec2(44.0, 20.0);

pub(super) fn mode_label(mode: EasingMode) -> &'static str {
    match mode {
        EasingMode::EaseIn => "In",
        EasingMode::EaseOut => "Out",
        EasingMode::EaseInOut => "In-out",
    }
}

/// A list that opens the gallery. The inner `None` is the choice of no function, which `allows_none` offers.
pub(crate) fn choose_function(
    ui: &mut Ui,
    current: Option<&EasingFunction>,
    width: f32,
    allows_none: bool,
) -> Option<Option<EasingFunction>> {
    let text = current.map_or("Linear", |function| function.name.trim_end_matches("Ease"));
    let list = |ui: &mut Ui| {
        let is_cleared = allows_none && ui.add(MenuItem::new("Linear").checked(current.is_none())).clicked();
        show_gallery(ui, current).map(Some).or(is_cleared.then_some(None))
    };
    Dropdown::new("Easing function", text).width(width).show(ui, list).flatten()
}

fn show_gallery(ui: &mut Ui, current: Option<&EasingFunction>) -> Option<EasingFunction> {
    let (palette, mut chosen) = (Palette::of(ui), None);
    let (id, area) = ui.allocate_space(HEADING + CELL * vec2(FUNCTIONS.len() as f32, 3.0));
    let cell = |column: usize, row: usize| {
        Rect::from_min_size(area.min + HEADING + CELL * vec2(column as f32, row as f32), CELL).shrink(2.0)
    };
    for (row, mode) in EasingMode::ALL.into_iter().enumerate() {
        ui.painter().text(
            cell(0, row).left_center() - vec2(6.0, 0.0),
            Align2::RIGHT_CENTER,
            mode_label(mode),
            small_font(),
            palette.text_weak,
        );
        for (column, name) in FUNCTIONS.into_iter().enumerate() {
            let (rect, function) = (cell(column, row), EasingFunction::new(&format!("{name}Ease"), mode));
            if row == 0 {
                ui.painter().text(
                    rect.center_top() - vec2(0.0, 4.0),
                    Align2::CENTER_BOTTOM,
                    name,
                    small_font(),
                    palette.text_weak,
                );
            }
            let same = current.filter(|current| current.name == function.name);
            let is_current = same.is_some_and(|current| current.mode == mode);
            let response = ui.interact(rect, id.with((column, row)), Sense::click());
            response.widget_info(|| {
                WidgetInfo::selected(Role::Button, true, is_current, format!("{name} {}", mode_label(mode)))
            });
            let rest = if response.hovered() || response.has_focus() { palette.control_hover } else { palette.control };
            ui.painter().rect_filled(rect, RADIUS, if is_current { palette.selection } else { rest });
            super::paint_curve(
                ui.painter(),
                rect.shrink2(vec2(10.0, 8.0)),
                &Easing::Function(function.clone()),
                1.5,
                palette.text,
            );
            if response.clicked() {
                chosen = Some(EasingFunction { mode, ..same.cloned().unwrap_or(function) });
                ui.close();
            }
        }
    }
    chosen
}
