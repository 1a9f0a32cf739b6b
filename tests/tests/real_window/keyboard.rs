//! Keys pressed in a hurry go where the user is looking.

use crate::desktop::Desktop;
use crate::window::Window;

const SCREEN: &str = include_str!("../../real-wpf/window/Keys.xaml");

/// With the first button selected.
fn open<'d>(desktop: &'d Desktop, text: &str) -> Window<'d> {
    let window = Window::open(desktop, Some(&desktop.write("app/Keys.xaml", text)));
    window.click("TreeItem/[StackPanel]");
    window.key("Down");
    window.find("Keys: Objects");
    window
}

#[test]
#[ignore = "opens a window"]
fn escape_and_alt_letters_leave_the_text_as_it_is() {
    let desktop = Desktop::start();
    let window = open(&desktop, SCREEN);
    window.hurry("ctrl+f o n e Escape Right Escape alt+z alt+shift+f BackSpace");
    let saved = window.save("app/Keys.xaml");
    assert!(saved.contains("<Button Content=\"On\" Margin=\"4\"") && saved.contains("Two"), "{saved}");
}

#[test]
#[ignore = "opens a window"]
fn tab_goes_from_find_to_replace() {
    let desktop = Desktop::start();
    let window = open(&desktop, SCREEN);
    window.hurry("ctrl+h o n e Tab BackSpace u n o Return");
    assert_eq!(window.save("app/Keys.xaml"), SCREEN.replace("One", "uno"));
}

#[test]
#[ignore = "opens a window"]
fn renaming_a_resource_takes_the_keyboard() {
    let resources = "<StackPanel.Resources><Color x:Key=\"Ink\">Red</Color></StackPanel.Resources></StackPanel>";
    let (desktop, text) = (Desktop::start(), SCREEN.replace("</StackPanel>", resources));
    let window = open(&desktop, &text);
    window.click("Tab/Resources");
    window.right_click("Ink");
    window.click("Rename");
    window.hurry("BackSpace p e n Return BackSpace");
    assert_eq!(window.save("app/Keys.xaml"), text.replace("Ink", "pen"));
}

#[test]
#[ignore = "opens a window"]
fn a_refused_name_stays_in_its_field_to_be_corrected() {
    let desktop = Desktop::start();
    let window = open(&desktop, SCREEN);
    window.right_click("TreeItem/[StackPanel]");
    window.click("Rename");
    window.hurry("a space b Return BackSpace BackSpace Return");
    assert_eq!(window.save("app/Keys.xaml"), SCREEN.replacen("<StackPanel", "<StackPanel x:Name=\"a\"", 1));
}

#[test]
#[ignore = "opens a window"]
fn a_second_backspace_deletes_nothing_more() {
    let desktop = Desktop::start();
    let window = open(&desktop, SCREEN);
    window.hurry("BackSpace BackSpace BackSpace");
    let saved = window.save("app/Keys.xaml");
    assert!(!saved.contains("One") && saved.contains("Two"), "{saved}");
}
