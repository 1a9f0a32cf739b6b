//! Going to a handler or into a control changes no file.

use egui::Key;

use crate::rig::Rig;

const SCREEN: &str = include_str!("../../../../tests/real-wpf/window/partial/V.xaml");
const CODE: &str = include_str!("../../../../tests/real-wpf/window/partial/V.xaml.cs");
const EVENTS: &str = include_str!("../../../../tests/real-wpf/window/partial/V.Events.cs");

/// With F12 pressed on the handler. The code editor is a program that does not exist.
pub(super) fn at_handler(events: &str) -> Rig {
    let files = [("V.xaml", SCREEN), ("V.xaml.cs", CODE), ("V.Events.cs", events), ("A.csproj", "<Project />")];
    let mut rig = Rig::open(&files);
    rig.command("Settings");
    rig.enter("Code editor", "/no/such/editor {file}");
    rig.caret_after("ok_Cl");
    rig.key(Key::F12);
    rig
}

#[test]
fn a_handler_in_another_part_of_the_class_is_not_written_again() {
    let mut rig = at_handler(EVENTS);
    assert!(rig.has("V.Events.cs. Name one in Settings") && !rig.has("Add Method"));
    rig.show_panel("Events");
    rig.click("Go to Handler ok_Click");
    rig.enter("Loaded", "ok_Click");
    assert!(rig.has("ok_Click is at line 4 of V.Events.cs"));
    assert_eq!([rig.read("V.xaml.cs"), rig.read("V.Events.cs")], [CODE, EVENTS]);
}

#[test]
fn a_missing_handler_is_added_only_when_that_is_asked_for() {
    let mut rig = at_handler("");
    rig.click("Cancel");
    assert_eq!(rig.read("V.xaml.cs"), CODE);
    rig.key(Key::F12);
    rig.click("Add Method");
    assert_eq!(rig.read("V.xaml.cs").matches("void ok_Click(").count(), 1);
}

#[test]
fn a_double_click_opens_a_user_control_and_f2_does_not_replace_it() {
    let screen = r#"<Grid NS xmlns:a="clr-namespace:A" Width="200" Height="100"><a:Card /></Grid>"#;
    let card = r#"<UserControl x:Class="A.Card" NS><Border Background="Red" /></UserControl>"#;
    let mut rig = Rig::open(&[("Main.xaml", screen), ("Card.xaml", card), ("A.csproj", "<Project />")]);
    rig.tap(100.0, 50.0);
    rig.key(Key::F2);
    rig.write("words");
    rig.key(Key::Enter);
    assert_eq!(rig.text(), rig.read("Main.xaml"));
    rig.double_click(rig.at(100.0, 50.0));
    rig.until(|rig| rig.text() == rig.read("Card.xaml"));
}
