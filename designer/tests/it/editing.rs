//! Typing, completion, and one history for every view.

use egui::{Key, Modifiers};

use crate::rig::{Rig, xaml};

const SCREEN: &str = r#"<Grid NS>
  <Grid.Resources>
    <SolidColorBrush x:Key="Accent" Color="Red" />
    <Thickness x:Key="Around">4</Thickness>
  </Grid.Resources>
  <Button x:Name="ok" Width="80" />
</Grid>"#;

fn screen() -> Rig {
    Rig::open(&[("Main.xaml", SCREEN)])
}

#[test]
fn with_nothing_to_open_there_is_a_sample() {
    let rig = Rig::open(&[]);
    assert_eq!(rig.text(), xamlet_assets::SAMPLES[0].text);
}

#[test]
fn typing_and_the_inspector_share_a_selection_and_a_history() {
    let mut rig = screen();
    rig.caret_after("\"80\"");
    rig.write(" Opacity=\"0.5");
    let typed = xaml(SCREEN).replace("\"80\"", "\"80\" Opacity=\"0.5\"");
    assert_eq!(rig.text(), typed);
    rig.enter("Width", "2*60");
    assert_eq!(rig.text(), typed.replace("\"80\"", "\"120\""));
    rig.ctrl(Key::Z);
    assert_eq!(rig.text(), typed);
    while rig.document().undo_label().is_some() {
        rig.ctrl(Key::Z);
    }
    assert_eq!(rig.text(), xaml(SCREEN));
    rig.ctrl(Key::Y);
    assert_ne!(rig.text(), xaml(SCREEN));
}

#[test]
fn completion_knows_properties_values_resources_and_elements() {
    let mut rig = screen();
    rig.caret_after("\"80\"");
    for (typed, expected) in [(" HorizontalAl", "HorizontalAlignment=\"\""), ("Ri", "HorizontalAlignment=\"Right\"")] {
        rig.write(typed);
        rig.key(Key::Tab);
        assert!(rig.text().contains(expected), "{}", rig.text());
    }
    rig.caret_after("\"Right\"");
    rig.write(" Background=\"{StaticResource A");
    assert!(rig.has("Accent") && !rig.has("Around"));
    rig.key(Key::Tab);
    assert!(rig.text().contains("Background=\"{StaticResource Accent}\""), "{}", rig.text());
    rig.caret_after("</Grid.Resources>");
    rig.write("<CheckB");
    assert!(rig.has("CheckBox") && rig.document().syntax_error().is_some());
}

#[test]
fn a_problem_is_listed_and_its_fix_mends_it() {
    let mut rig = Rig::open(&[("Main.xaml", "<Grid NS><Buton Widht=\"3\">Hi</Buton><Border Widht=\"3\" /></Grid>")]);
    rig.show_panel("Problems");
    while rig.has("Fix") {
        rig.click("Fix");
    }
    assert_eq!(rig.text(), xaml("<Grid NS><Button Width=\"3\">Hi</Button><Border Width=\"3\" /></Grid>"));
}

#[test]
fn a_fragment_with_no_namespace_is_offered_one() {
    let mut rig = Rig::open(&[("Main.xaml", "<Grid><Button /></Grid>")]);
    rig.show_panel("Problems");
    rig.click("Fix");
    assert!(rig.text().starts_with("<Grid xmlns=\"http://schemas.microsoft.com/winfx/2006/xaml/presentation\">"));
}

#[test]
fn near_misses_open_as_text_with_their_cause() {
    for (text, cause) in
        [("", "empty"), ("<Grid NS Width=“3” />", "curly"), ("<Grid NS>\n<<<<<<< HEAD\n</Grid>", "merge-conflict")]
    {
        let mut rig = Rig::open(&[("Main.XAML", text)]);
        rig.show_panel("Problems");
        assert!(rig.has(cause), "{cause}");
        assert_eq!(rig.text(), xaml(text));
    }
}

#[test]
fn go_to_definition_crosses_files() {
    let app = "<Application NS><Application.Resources><SolidColorBrush x:Key=\"Ink\" Color=\"Red\" /></Application.Resources></Application>";
    let mut rig = Rig::open(&[("Main.xaml", "<Grid NS Background=\"{StaticResource Ink}\" />"), ("App.xaml", app)]);
    rig.caret_after("Resource In");
    rig.key(Key::F12);
    assert_eq!(rig.text(), xaml(app));
    assert_eq!(rig.document().primary().unwrap().name(), "SolidColorBrush");
}

#[test]
fn save_takes_what_is_still_in_a_field() {
    let mut rig = screen();
    rig.caret_after("\"80\"");
    rig.click("Width");
    rig.write("7");
    rig.press(Modifiers::COMMAND, Key::S);
    assert_eq!(rig.read("Main.xaml"), xaml(SCREEN).replace("\"80\"", "\"7\""));
}

#[test]
fn the_samples_have_no_problems() {
    for sample in xamlet_assets::SAMPLES {
        let document = xamlet_editing::Document::new(sample.text.into(), Default::default());
        let problems: Vec<_> = document.scene().diagnostics(document.tree()).into_iter().map(|it| it.message).collect();
        assert!(document.syntax_error().is_none() && problems.is_empty(), "{}: {problems:?}", sample.name);
    }
}

#[test]
fn every_control_of_every_panel_has_a_name() {
    use egui::Role::*;
    use egui_kittest::kittest::{NodeT, Queryable};

    let mut rig = Rig::open(&[]);
    rig.caret_after("\"signIn");
    for panel in ["Assets", "Project", "States", "Triggers", "Problems", "Events", "Resources", "Data", "Properties"] {
        rig.show_panel(panel);
        let roles = [Button, CheckBox, ComboBox, SpinButton, Slider, TextInput, MultilineTextInput, Tab, TreeItem];
        for role in roles {
            let mut controls = rig.ui.query_all_by_role(role);
            let nameless = controls.find(|control| control.accesskit_node().label().unwrap_or_default().is_empty());
            assert!(nameless.is_none(), "with {panel} in front: {nameless:?}");
        }
    }
}

#[test]
fn a_window_at_rest_asks_for_no_frames() {
    let mut rig = screen();
    rig.caret_after("\"80\"");
    rig.ui.run_steps(200);
    assert!(!rig.ui.ctx.has_requested_repaint(), "{:?}", rig.ui.ctx.repaint_causes());
}

#[test]
fn an_asset_dropped_in_the_middle_of_a_tag_lands_beside_it() {
    use egui_kittest::kittest::Queryable;

    let mut rig =
        Rig::open(&[("Main.xaml", "<StackPanel NS>\n  <Label Content=\"first\" />\n  <Label />\n</StackPanel>")]);
    rig.show_panel("Assets");
    let second_line = rig.ui.get_by_label("XAML text").rect().min + egui::vec2(130.0, 32.0);
    rig.drag_row("CheckBox", second_line);
    assert!(rig.text().contains("\"first\" />\n  <CheckBox Content=\"CheckBox\" />\n  <Label />"), "{}", rig.text());
}
