//! Keeps a panic from taking the window, and the user's text, with it.

use egui::Ui;
pub use xamlet_editing::contain;
use xamlet_widgets::{Chip, Icon, empty_state};

/// Shows a part of the window. After a panic it shows a notice instead, until the user tries again.
pub fn guarded(ui: &mut Ui, name: &str, show: impl FnOnce(&mut Ui)) {
    let id = egui::Id::unique(("fault", name));
    if let Some(message) = ui.data(|data| data.get_temp::<String>(id)) {
        let advice = format!("Your text is safe, and can still be edited and saved. The fault: {message}");
        empty_state(ui, Icon::Bug, &format!("{name} stopped working"), &advice);
        if ui.vertical_centered(|ui| ui.add(Chip::new("Try Again")).clicked()).inner {
            ui.data_mut(|data| data.remove::<String>(id));
        }
    } else if let Err(message) = contain(|| show(ui)) {
        ui.data_mut(|data| data.insert_temp(id, message));
        ui.request_repaint();
    }
}

#[cfg(test)]
mod tests {
    use egui_kittest::Harness;
    use egui_kittest::kittest::Queryable;

    #[test]
    fn a_panel_that_panics_spoils_only_itself_and_can_be_tried_again() {
        let show = |ui: &mut egui::Ui, broken: &mut bool| {
            super::guarded(ui, "Objects", |ui| {
                ui.horizontal(|ui| if *broken { panic!("out of range") } else { ui.label("mended") });
            });
            ui.label("the rest");
        };
        let mut harness = Harness::builder().with_context_setup(xamlet_widgets::install).build_ui_state(show, true);
        harness.run();
        harness.get_by_label("Objects stopped working");
        harness.get_by_label("the rest");
        *harness.state_mut() = false;
        harness.get_by_label("Try Again").click();
        harness.run();
        harness.get_by_label("mended");
    }
}
