//! Each tool that makes or paints something.

use egui::{Key, Modifiers, PointerButton, vec2};
use kurbo::Rect;

use super::{page, square};

#[test]
fn shapes_are_drawn_out_with_whole_numbers() {
    let mut rig = page("Canvas", "");
    rig.key(Key::M);
    rig.drag((40.0, 50.0), (140.0, 110.0));
    assert_eq!(
        rig.element("Rectangle").source(),
        r##"<Rectangle Fill="#D9DCE3" Width="100" Height="60" Canvas.Left="40" Canvas.Top="50" />"##
    );
    rig.click("Ellipse tool");
    rig.drag_with(Modifiers::SHIFT, (240.0, 180.0), (300.0, 200.0));
    assert_eq!(rig.bounds("Ellipse"), Rect::new(240.0, 180.0, 300.0, 240.0));
    rig.key(Key::Backslash);
    rig.drag((60.0, 200.0), (110.0, 260.0));
    assert_eq!(
        [rig.written("Line", "X2"), rig.written("Line", "Y2"), rig.written("Line", "Canvas.Top")],
        ["50", "60", "200"]
    );
}

#[test]
fn a_control_is_drawn_into_the_cell_under_the_pointer() {
    let mut rig =
        page("Grid", "<Grid.ColumnDefinitions><ColumnDefinition /><ColumnDefinition /></Grid.ColumnDefinitions>");
    rig.click("Button tool");
    rig.drag((240.0, 60.0), (320.0, 90.0));
    let expected = r#"<Button Content="Button" Grid.Column="1" Width="80" Height="30" Margin="40,60,0,0" HorizontalAlignment="Left" VerticalAlignment="Top" />"#;
    assert_eq!(rig.element("Button").source(), expected);
}

#[test]
fn a_flyout_offers_the_other_panels() {
    let mut rig = page("Canvas", "");
    rig.right_click(rig.place_of("Grid tool"));
    rig.click("StackPanel");
    rig.drag((40.0, 40.0), (240.0, 240.0));
    rig.double_click(rig.place_of("Button tool"));
    assert_eq!(rig.element("Button").parent().unwrap().name(), "StackPanel");
}

#[test]
fn text_is_typed_in_place() {
    let mut rig = page("Canvas", "");
    rig.key(Key::T);
    rig.tap(50.0, 50.0);
    rig.write("Fish & chips");
    rig.key(Key::Enter);
    assert_eq!(rig.written("TextBlock", "Text"), "Fish & chips");
    rig.double_click(rig.at(70.0, 58.0));
    rig.write("Dropped");
    rig.key(Key::Escape);
    rig.key(Key::F2);
    rig.write("Peas");
    rig.key(Key::Enter);
    assert_eq!(rig.written("TextBlock", "Text"), "Peas");
}

#[test]
fn the_pen_draws_corners_and_curves_and_edits_points() {
    let mut rig = page("Canvas", "");
    let commands = |rig: &crate::rig::Rig| rig.written("Path", "Data").matches(char::is_alphabetic).collect::<String>();
    rig.key(Key::P);
    rig.tap(50.0, 50.0);
    rig.tap(170.0, 50.0);
    rig.drag((170.0, 170.0), (130.0, 200.0));
    rig.tap(50.0, 50.0);
    assert_eq!(commands(&rig), "MLCCZ");
    rig.tap(110.0, 50.0);
    assert_eq!(commands(&rig), "MLLCCZ");
    rig.tap(110.0, 50.0);
    assert_eq!(commands(&rig), "MLCCZ");
    rig.drag_with(Modifiers::ALT, (170.0, 170.0), (170.0, 170.0));
    assert_eq!(commands(&rig), "MLLZ");
    rig.key(Key::A);
    rig.drag((170.0, 170.0), (250.0, 230.0));
    assert_eq!(
        rig.bounds("Path").inflate(1.0, 1.0).union(Rect::new(50.0, 50.0, 250.0, 230.0)),
        rig.bounds("Path").inflate(1.0, 1.0)
    );
    assert!(rig.bounds("Path").width() < 203.0);
}

#[test]
fn the_pencil_leaves_a_few_smooth_curves() {
    let mut rig = page("Canvas", "");
    rig.key(Key::Y);
    let wave: Vec<_> = (0..30)
        .map(|step| rig.at(40.0 + 10.0 * f64::from(step), 150.0 + 50.0 * (f64::from(step) / 5.0).sin()))
        .collect();
    rig.stroke(&wave);
    let data = rig.written("Path", "Data");
    assert!((1..=6).contains(&data.matches('C').count()) && !data.contains('L'), "{data}");
    assert!((rig.bounds("Path").height() - 100.0).abs() < 6.0);
}

#[test]
fn the_eyedropper_takes_a_look_and_the_bucket_gives_it() {
    let blue = square("b", 150, 40).replace("Red", "Blue");
    let mut rig = page("Canvas", &[square("a", 40, 40), blue, square("c", 260, 40)].concat());
    rig.tap(70.0, 70.0);
    rig.key(Key::I);
    rig.tap(180.0, 70.0);
    assert_eq!([rig.written("a", "Fill"), rig.written("c", "Fill")], ["Blue", "Red"]);
    rig.key(Key::F);
    rig.tap(290.0, 70.0);
    assert_eq!(rig.written("c", "Fill"), "Blue");
}

#[test]
fn a_gradient_is_laid_shaped_and_transformed() {
    let mut rig = page("Canvas", &square("a", 100, 50).replace("60", "200"));
    rig.tap(200.0, 150.0);
    rig.key(Key::G);
    rig.drag((100.0, 150.0), (300.0, 150.0));
    assert_eq!(["StartPoint", "EndPoint"].map(|name| rig.written("LinearGradientBrush", name)), ["0,0.5", "1,0.5"]);
    rig.drag((300.0, 150.0), (200.0, 250.0));
    assert_eq!(rig.written("LinearGradientBrush", "EndPoint"), "0.5,1");
    rig.key(Key::B);
    rig.drag((180.0, 120.0), (230.0, 120.0));
    assert_eq!(rig.written("TranslateTransform", "X"), "0.25");
    assert_eq!(rig.bounds("a"), Rect::new(100.0, 50.0, 300.0, 250.0));
}

#[test]
fn zooming_and_panning_leave_the_text_alone() {
    let mut rig = page("Canvas", &square("a", 40, 40));
    let (text, anchor) = (rig.text().to_owned(), rig.at(70.0, 70.0));
    let zoom = |rig: &crate::rig::Rig| (rig.at(100.0, 0.0).x - rig.at(0.0, 0.0).x) / 100.0;
    rig.key(Key::Z);
    rig.tap(70.0, 70.0);
    assert!(zoom(&rig) == 1.5 && rig.at(70.0, 70.0).distance(anchor) < 2.0);
    rig.ui.event(egui::Event::Zoom(1000.0));
    rig.settle();
    assert_eq!(zoom(&rig), 64.0);
    rig.ctrl(Key::Num1);
    rig.key(Key::H);
    let before = rig.at(0.0, 0.0);
    rig.stroke(&[anchor, anchor + vec2(30.0, 20.0)]);
    assert_eq!(rig.at(0.0, 0.0) - before, vec2(30.0, 20.0));
    rig.key(Key::V);
    rig.button(anchor + vec2(30.0, 20.0), PointerButton::Middle, true);
    rig.point(anchor);
    rig.button(anchor, PointerButton::Middle, false);
    assert_eq!((rig.at(0.0, 0.0), rig.text()), (before, &*text));
}

#[test]
fn an_asset_is_searched_for_and_dragged_in() {
    let mut rig = page("Canvas", "");
    rig.show_panel("Assets");
    rig.click("Search assets");
    rig.write("checkb");
    rig.stroke(&[rig.place_of("CheckBox"), rig.at(120.0, 80.0)]);
    assert_eq!(
        rig.element("CheckBox").source(),
        r#"<CheckBox Content="CheckBox" Canvas.Left="120" Canvas.Top="80" />"#
    );
}

#[test]
fn a_resource_is_dropped_on_an_element() {
    let brush = r#"<Canvas.Resources><SolidColorBrush x:Key="Leaf" Color="Green" /></Canvas.Resources>"#;
    let mut rig = page("Canvas", &format!("{brush}{}", square("a", 40, 40)));
    rig.show_panel("Resources");
    rig.stroke(&[rig.place_of("Leaf"), rig.at(70.0, 70.0)]);
    assert_eq!(rig.written("a", "Fill"), "{StaticResource Leaf}");
}

#[test]
fn what_is_drawn_nearly_in_the_middle_is_centred() {
    let mut rig = page("Grid", "");
    rig.key(Key::L);
    rig.drag((120.0, 90.0), (283.0, 208.0));
    let expected = r##"<Ellipse Fill="#D9DCE3" Width="160" Height="120" HorizontalAlignment="Center" VerticalAlignment="Center" />"##;
    assert_eq!(rig.element("Ellipse").source(), expected);
}

#[derive(Debug)]
struct Dropped(std::path::PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &std::path::Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn a_picture_from_the_desktop_joins_the_project() {
    let mut rig = page("Canvas", "");
    let picture = rig.folder.path().join("logo.png");
    let mut blank = xamlet_render::Surface::default();
    blank.update(
        &xamlet_render::Group::plain(Vec::new()),
        [30, 20],
        kurbo::Affine::IDENTITY,
        xamlet_render::Color::TRANSPARENT,
    );
    std::fs::write(&picture, blank.bitmap().to_png().unwrap()).unwrap();
    rig.point(rig.at(50.0, 60.0));
    rig.ui.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(picture)));
    rig.settle();
    assert_eq!(
        (rig.written("Image", "Source"), rig.bounds("Image")),
        ("logo.png".into(), Rect::new(50.0, 60.0, 80.0, 80.0))
    );
    assert!(rig.path("logo.png").exists());
}

#[test]
fn an_asset_is_dropped_into_the_text() {
    let mut rig = page("Canvas", "");
    rig.show_panel("Assets");
    let text = egui_kittest::kittest::Queryable::get_by_label(&rig.ui, "XAML text").rect();
    rig.stroke(&[rig.place_of("CheckBox"), text.left_top() + vec2(300.0, 32.0)]);
    assert_eq!(rig.element("CheckBox").position().line, 2);
}

#[test]
fn space_pans_with_any_tool() {
    let mut rig = page("Canvas", &square("a", 40, 40));
    let (text, before) = (rig.text().to_owned(), rig.at(70.0, 70.0));
    rig.ui.key_down(Key::Space);
    rig.stroke(&[before, before + vec2(30.0, 20.0)]);
    assert_eq!((rig.at(70.0, 70.0) - before, rig.text()), (vec2(30.0, 20.0), &*text));
}

#[test]
fn tools_work_on_the_parts_of_an_open_template() {
    let template =
        r#"<ControlTemplate><Grid><Rectangle x:Name="face" Fill="Red" Margin="100,60" /></Grid></ControlTemplate>"#;
    let mut rig =
        page("Grid", &format!(r#"<Button Margin="20"><Button.Template>{template}</Button.Template></Button>"#));
    rig.tap(200.0, 150.0);
    rig.command("Edit Template: Edit Current");
    rig.drag((200.0, 150.0), (230.0, 180.0));
    assert_eq!(rig.written("face", "Margin"), "130,90,70,30");
    rig.key(Key::L);
    rig.drag((50.0, 50.0), (110.0, 90.0));
    assert_eq!(
        (rig.element("Ellipse").parent(), rig.bounds("Ellipse")),
        (rig.element("face").parent(), Rect::new(50.0, 50.0, 110.0, 90.0))
    );
}
