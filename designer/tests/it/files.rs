//! Saving, closing, recovery, and what other programs do to the files.

use std::fs;

use egui::{Key, Modifiers};
use xamlet_engine::{Prop, Value};

use crate::rig::{Rig, xaml};

const SCREEN: &str = "<Grid NS>\r\n  <Button x:Name=\"ok\" Width=\"80\" Background=\"{StaticResource Ink}\" />\r\n  <Label Width=\"5\" />\r\n</Grid>\r\n";
const APP: &str = "<Application NS><Application.Resources><SolidColorBrush x:Key=\"Ink\" Color=\"Red\" /></Application.Resources></Application>";

fn project() -> Rig {
    let mut rig = Rig::open(&[("Main.xaml", SCREEN), ("App.xaml", APP)]);
    rig.caret_after("\"80");
    rig
}

fn edited() -> Rig {
    let mut rig = project();
    rig.write("0");
    rig
}

fn ink(rig: &Rig) -> Option<String> {
    let scene = rig.document().scene();
    scene.value(scene.named("ok")?, Prop::new("Background")).to_xaml()
}

#[test]
fn a_clean_file_follows_writes_renames_and_checkouts_and_keeps_its_selection() {
    let mut rig = project();
    let (path, selection) = (rig.path("Main.xaml"), rig.document().selection().to_vec());
    let version = |width: &str| xaml(SCREEN).replace("\"5\"", width);
    fs::write(&path, version("\"6\"")).unwrap();
    rig.until(|rig| rig.text() == version("\"6\""));
    xamlet_project::write_atomically(&path, version("\"7\"").as_bytes()).unwrap();
    rig.until(|rig| rig.text() == version("\"7\""));
    fs::remove_file(&path).unwrap();
    rig.until(|rig| rig.has("no longer on disk"));
    fs::write(&path, version("\"8\"")).unwrap();
    rig.until(|rig| rig.text() == version("\"8\""));
    assert!(!rig.has("unsaved"));
    assert_eq!(rig.document().selection(), selection);
    rig.ctrl(Key::Z);
    assert_eq!(rig.text(), version("\"7\""));
}

#[test]
fn a_screen_follows_its_dictionary_on_disk_and_in_another_tab() {
    let mut rig = project();
    fs::write(rig.path("App.xaml"), xaml(APP).replace("Red", "Blue")).unwrap();
    rig.until(|rig| ink(rig).as_deref() == Some("#FF0000FF"));
    rig.ctrl(Key::P);
    rig.write("app");
    rig.key(Key::Enter);
    rig.caret_after("Color=\"");
    rig.write("Dark");
    rig.ctrl(Key::PageDown);
    assert_eq!(ink(&rig).as_deref(), Some("#FF00008B"));
    assert!(!rig.read("App.xaml").contains("Dark"));
}

#[test]
fn a_screen_follows_the_controls_and_pictures_that_it_shows() {
    let card = |width| format!("<UserControl x:Class=\"A.Card\" NS Width=\"{width}\" />");
    let screen = "<StackPanel NS xmlns:a=\"clr-namespace:A\"><a:Card x:Name=\"card\" /><Image x:Name=\"art\" Source=\"a.png\" Stretch=\"None\" /></StackPanel>";
    let mut rig = Rig::open(&[("Main.xaml", screen), ("Card.xaml", &card(10)), ("A.csproj", "<Project />")]);
    let size = |rig: &Rig, name, side| {
        rig.document().scene().named(name).map(|id| rig.document().scene().value(id, Prop::new(side)))
    };
    fs::write(rig.path("Card.xaml"), xaml(&card(20))).unwrap();
    rig.until(|rig| size(rig, "card", "ActualWidth") == Some(Value::Number(20.0)));
    for side in [3, 9] {
        let picture = xamlet_render::render(
            &xamlet_render::Group::plain(Vec::new()),
            [side; 2],
            kurbo::Affine::IDENTITY,
            xamlet_render::Color::BLACK,
        );
        fs::write(rig.path("a.png"), picture.to_png().unwrap()).unwrap();
        rig.until(|rig| {
            size(rig, "art", "ActualHeight").and_then(|height| height.as_number()).map(f64::round) == Some(side as f64)
        });
    }
}

#[test]
fn changes_to_different_lines_are_merged() {
    let mut rig = edited();
    fs::write(rig.path("Main.xaml"), xaml(SCREEN).replace("\"5\"", "\"6\"")).unwrap();
    let both = xaml(SCREEN).replace("\"5\"", "\"6\"").replace("\"80\"", "\"800\"");
    rig.until(|rig| rig.text() == both);
    rig.ctrl(Key::S);
    assert_eq!(rig.read("Main.xaml"), both);
}

#[test]
fn changes_to_one_line_are_the_users_to_settle() {
    for (choice, width) in [("Keep Mine", "\"800\""), ("Take the File on Disk", "\"1\"")] {
        let mut rig = edited();
        let theirs = xaml(SCREEN).replace("\"80\"", "\"1\"");
        fs::write(rig.path("Main.xaml"), &theirs).unwrap();
        rig.until(|rig| rig.has(choice));
        rig.click("Decide Later");
        rig.ctrl(Key::S);
        assert_eq!(rig.read("Main.xaml"), theirs);
        rig.click(choice);
        rig.ctrl(Key::S);
        assert_eq!(rig.read("Main.xaml"), xaml(SCREEN).replace("\"80\"", width));
    }
}

#[test]
fn a_failed_save_keeps_the_edits_and_save_as_rescues_them() {
    let mut rig = edited();
    fs::remove_dir_all(rig.path("")).unwrap();
    rig.ctrl(Key::S);
    assert!(rig.has("Main.xaml was not saved") && rig.has("folder does not exist"));
    rig.click("OK");
    rig.command("save as");
    let rescued = rig.folder.path().join("Rescued.xaml");
    rig.enter("File name", rescued.to_str().unwrap());
    assert_eq!(fs::read_to_string(rescued).unwrap(), xaml(SCREEN).replace("\"80\"", "\"800\""));
}

#[test]
fn closing_asks_about_unsaved_work() {
    let mut rig = edited();
    rig.ctrl(Key::W);
    rig.click("Cancel");
    assert!(rig.has("Main.xaml, unsaved"));
    rig.ctrl(Key::W);
    rig.click("Save");
    assert!(rig.has("Welcome to Xamlet") && rig.read("Main.xaml").contains("\"800\""));
}

#[test]
fn unsaved_edits_come_back_and_merge_with_what_happened_since() {
    let mut rig = edited();
    rig.until(|rig| {
        let runs = fs::read_dir(rig.folder.path().join("state/recovery")).unwrap().flatten();
        runs.map(|run| run.path().join("1.json"))
            .any(|draft| fs::read_to_string(draft).is_ok_and(|draft| draft.contains("800")))
    });
    let (path, folder) = (rig.path("Main.xaml"), rig.folder);
    drop(rig.ui);
    fs::write(path, xaml(SCREEN).replace("\"5\"", "\"6\"")).unwrap();
    let mut rig = Rig::start(folder, None);
    rig.click("Recover");
    assert_eq!(rig.text(), xaml(SCREEN).replace("\"5\"", "\"6\"").replace("\"80\"", "\"800\""));
}

#[test]
fn the_workspace_and_settings_come_back_and_damaged_ones_are_set_aside() {
    let mut rig = project();
    rig.command("theme light");
    rig.command("layout animation");
    rig.ctrl(Key::Q);
    let rig = rig.restart();
    assert_eq!((rig.text(), rig.ui.ctx.theme()), (xaml(SCREEN).as_str(), egui::Theme::Light));
    assert!(!rig.has("set aside"));
    fs::write(rig.folder.path().join("config/settings.json"), "{").unwrap();
    let rig = rig.restart();
    assert!(rig.has("set aside") && rig.text() == xaml(SCREEN));
    assert_eq!(fs::read_dir(rig.path("")).unwrap().count(), 2);
}

#[test]
fn a_new_project_takes_a_new_item_and_a_handler() {
    let mut rig = Rig::open(&[]);
    rig.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::N);
    rig.write("Shop");
    let parent = rig.path("");
    rig.enter("Location", parent.to_str().unwrap());
    assert!(rig.text().contains("x:Class=\"Shop.MainWindow\""));
    rig.command("new item");
    rig.write("Cart");
    rig.key(Key::Enter);
    rig.caret_after("<Grid");
    rig.show_panel("Events");
    rig.enter("KeyDown", "OnKey");
    assert!(rig.text().contains("KeyDown=\"OnKey\""));
    assert!(
        rig.read("Shop/Cart.xaml.cs")
            .contains("private void OnKey(object sender, System.Windows.Input.KeyEventArgs e)")
    );
}

#[test]
fn a_file_that_nothing_uses_reloads_nothing() {
    let mut rig = project();
    let surroundings = rig.document().scene().environment().files.clone();
    fs::write(rig.path("log.json"), "{}").unwrap();
    fs::write(rig.path("Main.xaml"), xaml(SCREEN).replace("\"5\"", "\"6\"")).unwrap();
    rig.until(|rig| rig.text().contains("\"6\""));
    assert!(std::sync::Arc::ptr_eq(&surroundings, &rig.document().scene().environment().files));
}

#[test]
fn a_file_that_no_frame_waits_for_opens_once_it_has_been_read() {
    let mut rig = Rig::open(&[("First.xaml", "<Grid NS />"), ("Second.xaml", "<Canvas NS />")]);
    rig.ui.state_mut().as_mut().unwrap().set_patience(std::time::Duration::ZERO);
    rig.ctrl(Key::O);
    rig.write("Second.xaml");
    rig.key(Key::Enter);
    rig.until(|rig| rig.text().starts_with("<Canvas"));
    assert_eq!(rig.document().scene().environment().path, Some(rig.path("Second.xaml")));
}
