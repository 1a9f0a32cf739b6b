//! The question that is asked about an edit that would add an error.

use egui::{Key, Modifiers};

use crate::rig::{Rig, xaml};

const INK: &str = r#"<SolidColorBrush x:Key="Ink" Color="Navy" />"#;
const PAGE: &str = r#"<Grid NS>
  <Grid.Resources>
    <SolidColorBrush x:Key="Ink" Color="Navy" />
  </Grid.Resources>
  <Border Background="{StaticResource Ink}" />
</Grid>"#;

fn give_a_brush_to_a_width() -> Rig {
    let mut rig = Rig::open(&[("Main.xaml", PAGE)]);
    rig.caret_after("<Border");
    rig.click("Width options");
    rig.click("Custom Expression…");
    rig.enter("Expression", "{StaticResource Ink}");
    assert!(rig.has("Set Property would add an error") && rig.has("Main.xaml, line 5"));
    assert_eq!(rig.text(), xaml(PAGE));
    rig
}

#[test]
fn cancel_enter_and_escape_leave_the_text() {
    let answers: [fn(&mut Rig); 3] = [|rig| rig.click("Cancel"), |rig| rig.key(Key::Enter), |rig| rig.key(Key::Escape)];
    for answer in answers {
        let mut rig = give_a_brush_to_a_width();
        answer(&mut rig);
        assert!(!rig.has("Go Ahead"));
        assert_eq!((rig.text(), rig.document().undo_label()), (&*xaml(PAGE), None));
    }
}

#[test]
fn going_ahead_makes_the_edit_as_one_undo_step() {
    let mut rig = give_a_brush_to_a_width();
    rig.click("Go Ahead");
    assert!(rig.text().contains(r#"Width="{StaticResource Ink}""#) && !rig.has("Go Ahead"));
    assert_eq!(rig.document().undo_label(), Some("Set Property"));
    rig.ctrl(Key::Z);
    assert_eq!((rig.text(), rig.document().undo_label()), (&*xaml(PAGE), None));
}

#[test]
fn a_move_that_would_break_another_file_asks_first() {
    let app = format!("<Application NS><Application.Resources>{INK}</Application.Resources></Application>");
    let other = r#"<Border NS Background="{StaticResource Ink}" />"#;
    let mut rig = Rig::open(&[("Main.xaml", "<Grid NS />"), ("App.xaml", &app), ("Other.xaml", other)]);
    rig.show_panel("Resources");
    rig.click("Ink");
    for (answer, has_moved) in [("Cancel", false), ("Go Ahead", true)] {
        for label in ["Resource Commands", "Move To", "This file"] {
            rig.click(label);
        }
        assert!(rig.has("Move Resource would add an error") && rig.has("Other.xaml, line 1"));
        rig.click(answer);
        rig.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
        assert_eq!(["Main.xaml", "App.xaml"].map(|name| rig.read(name).contains(INK)), [has_moved, !has_moved]);
    }
    rig.ctrl(Key::Z);
    rig.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    assert_eq!([rig.read("Main.xaml"), rig.read("App.xaml")], ["<Grid NS />", &app].map(xaml));
}
