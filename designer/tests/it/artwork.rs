use egui::{Event, Key, Modifiers};

use crate::rig::Rig;

const PAGE: &str = r#"<Canvas NS Width="100" Height="60">
    <Canvas.Resources>
        <Storyboard x:Key="Slide">
            <DoubleAnimation Storyboard.TargetName="box" Storyboard.TargetProperty="Width" To="90" Duration="0:0:0.2" />
        </Storyboard>
    </Canvas.Resources>
    <Rectangle x:Name="box" Width="20" Height="10" Fill="Red" />
</Canvas>"#;
const SVG: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="10" fill="blue"/><script/></svg>"#;

#[test]
fn an_svg_is_imported_from_the_menu_as_one_undo_step() {
    let mut rig = Rig::open(&[("Page.xaml", PAGE), ("Logo.svg", SVG)]);
    rig.ctrl(Key::I);
    rig.write("Logo.svg");
    rig.key(Key::Enter);
    rig.until(|rig| rig.has("Not carried over: scripts"));
    rig.click("Insert");
    assert!(rig.text().contains(r##"Fill="#0000FF""##), "{}", rig.text());
    rig.ctrl(Key::Z);
    assert_eq!(rig.text(), rig.read("Page.xaml"));
}

#[test]
fn a_pasted_svg_can_become_a_drawing_resource() {
    let mut rig = Rig::open(&[("Page.xaml", PAGE)]);
    rig.ui.event(Event::Paste(SVG.into()));
    rig.until(|rig| rig.has("Not carried over"));
    rig.click("A DrawingImage resource, not a Canvas");
    rig.until(|rig| rig.is_enabled("Insert"));
    rig.click("Insert");
    assert!(rig.text().contains(r#"<DrawingImage x:Key="Artwork">"#), "{}", rig.text());
}

#[test]
fn a_picture_and_a_storyboard_are_exported() {
    let mut rig = Rig::open(&[("Page.xaml", PAGE)]);
    for (format, file, start) in [("PNG", "Page.png", &b"\x89PNG"[..]), ("GIF", "Page.gif", b"GIF89a\xc8\0\x78\0")] {
        rig.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
        rig.click(format);
        rig.click("Scale");
        rig.ctrl(Key::A);
        rig.write("2");
        rig.key(Key::Tab);
        assert!(rig.has("200 × 120 pixels"));
        rig.click("Export…");
        rig.key(Key::Enter);
        rig.until(|rig| rig.has(&format!("Exported {file}")));
        assert!(std::fs::read(rig.path(file)).unwrap().starts_with(start));
    }
}
