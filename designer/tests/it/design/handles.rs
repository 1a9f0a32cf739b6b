//! Selecting, and the handles around the selection.

use egui::{Key, Modifiers, PointerButton};
use kurbo::Rect;

use super::{page, square};

#[test]
fn clicks_a_marquee_and_the_menu_select() {
    let mut rig = page("Canvas", &[square("a", 40, 40), square("b", 150, 40), square("c", 170, 60)].concat());
    rig.tap(70.0, 70.0);
    rig.drag_with(Modifiers::COMMAND, (220.0, 110.0), (220.0, 110.0));
    assert_eq!(rig.selected(), ["a", "c"]);
    rig.drag((10.0, 5.0), (160.0, 50.0));
    assert_eq!(rig.selected(), ["a", "b"]);
    rig.key(Key::Escape);
    rig.right_click(rig.at(190.0, 80.0));
    assert_eq!(rig.selected(), ["c"]);
    rig.click("Select");
    rig.click("b");
    assert_eq!(rig.selected(), ["b"]);
}

#[test]
fn direct_selection_reaches_into_a_button() {
    let mut rig = page(
        "Canvas",
        r#"<Button x:Name="ok" Width="100" Height="100"><Ellipse x:Name="dot" Fill="Red" Width="50" Height="50" /></Button>"#,
    );
    rig.tap(40.0, 40.0);
    assert_eq!(rig.selected(), ["ok"]);
    rig.key(Key::A);
    rig.tap(40.0, 40.0);
    assert_eq!(rig.selected(), ["dot"]);
}

#[test]
fn a_drag_is_one_undo_step_and_escape_cancels_it() {
    let mut rig = page("Canvas", &square("a", 40, 40));
    let text = rig.text().to_owned();
    rig.pull(&[rig.at(70.0, 70.0), rig.at(130.0, 100.0)]);
    assert_eq!(rig.bounds("a").origin(), (100.0, 70.0).into());
    rig.key(Key::Escape);
    rig.button(rig.at(130.0, 100.0), PointerButton::Primary, false);
    assert_eq!(rig.text(), text);
    rig.drag_with(Modifiers::SHIFT, (70.0, 70.0), (130.0, 80.0));
    assert_eq!(rig.text(), text.replace("Left=\"40\"", "Left=\"100\""));
    rig.ctrl(Key::Z);
    assert_eq!(rig.text(), text);
    rig.key(Key::ArrowRight);
    rig.press(Modifiers::SHIFT, Key::ArrowDown);
    assert_eq!(rig.bounds("a").origin(), (41.0, 50.0).into());
    rig.drag_with(Modifiers::COMMAND, (71.0, 80.0), (271.0, 210.0));
    assert_eq!([rig.bounds("a").x0, rig.bounds("a1").x0], [41.0, 241.0]);
}

#[test]
fn snaplines_and_the_grid_pull_until_they_are_switched_off() {
    let mut rig = page("Canvas", &[square("a", 43, 40), square("b", 250, 190)].concat());
    rig.drag((280.0, 220.0), (76.0, 220.0));
    assert_eq!(rig.bounds("b").x0, 43.0);
    rig.click("Snaplines");
    rig.drag((73.0, 220.0), (77.0, 220.0));
    assert_eq!(rig.bounds("b").x0, 47.0);
    rig.click("Snap to grid");
    rig.drag((77.0, 220.0), (111.0, 220.0));
    assert_eq!(rig.bounds("b").origin(), (80.0, 192.0).into());
}

#[test]
fn handles_resize_from_a_corner_in_proportion_and_from_the_centre() {
    let mut rig = page("Canvas", &square("a", 40, 40));
    rig.tap(70.0, 70.0);
    rig.drag((100.0, 100.0), (160.0, 120.0));
    assert_eq!(rig.bounds("a"), Rect::new(40.0, 40.0, 160.0, 120.0));
    rig.drag_with(Modifiers::SHIFT, (160.0, 120.0), (220.0, 125.0));
    assert_eq!(rig.bounds("a"), Rect::new(40.0, 40.0, 220.0, 160.0));
    rig.drag_with(Modifiers::ALT, (220.0, 100.0), (240.0, 100.0));
    assert_eq!(rig.bounds("a"), Rect::new(20.0, 40.0, 240.0, 160.0));
}

#[test]
fn several_elements_are_scaled_together() {
    let mut rig = page("Canvas", &[square("a", 40, 40), square("b", 120, 40)].concat());
    rig.drag((10.0, 10.0), (250.0, 130.0));
    rig.drag((180.0, 70.0), (320.0, 70.0));
    assert_eq!(
        [rig.bounds("a"), rig.bounds("b")],
        [Rect::new(40.0, 40.0, 160.0, 100.0), Rect::new(200.0, 40.0, 320.0, 100.0)]
    );
}

#[test]
fn a_turned_element_is_resized_along_its_own_sides() {
    let mut rig = page("Canvas", &square("a", 100, 100));
    rig.tap(130.0, 130.0);
    rig.drag((168.0, 92.0), (168.0, 168.0));
    assert_eq!(rig.written("RotateTransform", "Angle"), "90");
    rig.drag((130.0, 160.0), (130.0, 200.0));
    assert_eq!((rig.written("a", "Width"), rig.bounds("a")), ("100".into(), Rect::new(100.0, 100.0, 160.0, 200.0)));
}

#[test]
fn skew_the_centre_point_and_the_corner_radius_have_handles() {
    let mut rig = page("Canvas", &square("a", 100, 100).replace("60", "100"));
    rig.tap(150.0, 150.0);
    rig.drag((112.0, 112.0), (132.0, 132.0));
    assert_eq!(rig.written("a", "RadiusX"), "20");
    rig.drag((150.0, 210.0), (210.0, 210.0));
    assert_eq!(rig.written("SkewTransform", "AngleX"), "45");
    let before = rig.bounds("a");
    rig.key(Key::A);
    rig.drag((150.0, 150.0), (200.0, 200.0));
    assert_eq!((rig.written("a", "RenderTransformOrigin"), rig.bounds("a")), ("0.5,1".into(), before));
}

#[test]
fn a_bound_margin_says_why_it_stays() {
    let mut rig = page("Grid", r#"<Button x:Name="ok" Width="80" Height="40" Margin="{Binding Gap}" />"#);
    let text = rig.text().to_owned();
    rig.drag((200.0, 150.0), (260.0, 200.0));
    assert!(rig.text() == text && rig.has("Margin of ok comes from {Binding Gap}"));
}

#[test]
fn the_artboard_tries_another_size_without_an_edit() {
    let mut rig = page("Grid", r#"<Border x:Name="fill" />"#);
    let text = rig.text().to_owned();
    rig.drag((415.0, 315.0), (515.0, 335.0));
    assert_eq!((rig.bounds("fill").size(), rig.text()), ((500.0, 320.0).into(), &*text));
}
