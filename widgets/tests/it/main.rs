//! Drives the shared widgets with the pointer and the keyboard.

use egui::{Key, Ui, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use xamlet_widgets::{Change, ColorPicker, NumberField, Srgba};

fn harness<T: 'static>(show: impl Fn(&mut Ui) -> Option<T> + 'static) -> Harness<'static, Vec<T>> {
    let builder = Harness::builder().with_size([300.0, 300.0]).with_context_setup(xamlet_widgets::install);
    builder.build_ui_state(move |ui, changes: &mut Vec<T>| changes.extend(show(ui)), Vec::new())
}

fn width_field() -> Harness<'static, Vec<Change<f64>>> {
    harness(|ui| NumberField::new("Width", 100.0).range(0.0..=1000.0).show(ui))
}

fn enter<T>(harness: &mut Harness<'_, T>, field: &str, text: &str) {
    harness.get_by_label(field).click();
    harness.run();
    harness.get_by_label(field).type_text(text);
    harness.key_press(Key::Enter);
    harness.run();
}

#[test]
fn a_typed_sum_replaces_the_number() {
    let mut harness = width_field();
    enter(&mut harness, "Width", "120/2+0,5");
    assert_eq!(harness.state(), &[Change::Commit(60.5)]);
}

#[test]
fn a_number_out_of_range_is_refused_with_the_reason() {
    let mut harness = width_field();
    enter(&mut harness, "Width", "-1");
    harness.get_by_label("Width cannot be less than 0.");
    assert_eq!(harness.state(), &[]);
}

#[test]
fn a_scrub_previews_and_then_commits_or_cancels() {
    for cancel in [false, true] {
        let mut harness = width_field();
        let start = harness.get_by_label("Width").rect().center();
        harness.hover_at(start);
        harness.drag_at(start);
        harness.hover_at(start + vec2(20.0, 0.0));
        if cancel {
            harness.key_press(Key::Escape);
        }
        harness.drop_at(start + vec2(20.0, 0.0));
        harness.run();
        let end = if cancel { Change::Cancel } else { Change::Commit(120.0) };
        assert_eq!(harness.state(), &[Change::Preview(120.0), end]);
    }
}

#[test]
fn the_picker_takes_names_and_clicks() {
    const TEAL: Srgba = Srgba::new(0, 128, 128, 255);
    let mut harness = harness(|ui| ColorPicker::new(Srgba::new(255, 0, 0, 255)).named(&[("Teal", TEAL)]).show(ui));
    enter(&mut harness, "Hex", "teal");
    assert_eq!(harness.state(), &[Change::Commit(TEAL)]);
    harness.get_by_label("Hue strip").click();
    harness.run();
    assert_eq!(harness.state().last(), Some(&Change::Commit(Srgba::new(0, 255, 255, 255))));
}
