//! Drives the editor with the keyboard and the pointer, against a document that applies its edits.

use egui::{Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use xamlet_code_view::{
    CodeView, Command, Completion, CompletionKind, Event, Fix, Language, Mark, Options, Severity, Site, Slot, Source,
};
use xamlet_syntax::TextEdit;
use xamlet_widgets::Srgba;

struct Words;

impl Language for Words {
    fn complete(&self, site: &Site) -> Vec<Completion> {
        let (kind, words) = match site.slot {
            Slot::ElementName => (CompletionKind::Element, ["Border", "Button"]),
            Slot::AttributeName => (CompletionKind::Property, ["Height", "HorizontalAlignment"]),
            _ => (CompletionKind::Value, ["Left", "Right"]),
        };
        words.map(|word| Completion { text: word.into(), kind, detail: String::new() }).into()
    }

    fn describe(&self, _: &Site) -> Option<String> {
        None
    }

    fn color(&self, _: &str, value: &str) -> Option<Srgba> {
        if value.starts_with('#') { Srgba::from_hex(value) } else { None }
    }
}

struct State {
    view: CodeView,
    text: String,
    revision: u64,
    marks: Vec<Mark>,
    options: Options,
}

fn open(text: &str) -> Harness<'static, State> {
    let mut view = CodeView::new(egui::Id::unique("code"));
    view.focus();
    let state = State { view, text: text.into(), revision: 0, marks: Vec::new(), options: Options::default() };
    let builder = Harness::builder().with_size([700.0, 400.0]).with_context_setup(xamlet_widgets::install);
    let show = |ui: &mut egui::Ui, state: &mut State| {
        let State { view, text, revision, marks, options } = state;
        let source = Source { text, revision: *revision, marks, selected: &[], language: &Words };
        for event in view.show(ui, &source, options).events {
            if let Event::Edited { edits, .. } = event {
                edits.iter().for_each(|edit| drop(edit.apply(text)));
                *revision += 1;
            }
        }
    };
    builder.allow_missing_glyphs().with_max_steps(40).build_ui_state(show, state)
}

fn type_keys(harness: &mut Harness<'_, State>, keys: &str) {
    for key in keys.chars() {
        match key {
            '\n' => harness.key_press(Key::Enter),
            '\t' => harness.key_press(Key::Tab),
            _ => harness.event(egui::Event::Text(key.to_string())),
        }
    }
    harness.run();
}

fn run(harness: &mut Harness<'_, State>, command: Command) {
    harness.state_mut().view.run(command);
    harness.run();
}

#[test]
fn completion_writes_an_element_an_attribute_and_its_value() {
    let mut harness = open("<Grid></Grid>");
    harness.state_mut().view.select(6..6);
    type_keys(&mut harness, "\n<bu\t ha\nr\n\" />");
    assert_eq!(harness.state().text, "<Grid>\n    <Button HorizontalAlignment=\"Right\" />\n</Grid>");
}

#[test]
fn replace_all_takes_regular_expressions() {
    let mut harness = open("<A w=\"1\" />\r\n<A w=\"22\" />");
    run(&mut harness, Command::Replace);
    type_keys(&mut harness, r#"w="(\d+)""#);
    harness.get_by_label("Regular expression").click();
    harness.get_by_label("Replace with").click();
    type_keys(&mut harness, "h='$1'");
    harness.get_by_label("Replace All").click();
    harness.run();
    assert_eq!(harness.state().text, "<A h='1' />\r\n<A h='22' />");
}

#[test]
fn go_to_line_moves_the_caret_and_returns_the_keyboard() {
    let mut harness = open("a\nb\ncd\n");
    run(&mut harness, Command::GoToLine);
    type_keys(&mut harness, "3:2\n");
    type_keys(&mut harness, "!");
    assert_eq!(harness.state().text, "a\nb\nc!d\n");
}

#[test]
fn a_change_from_outside_leaves_the_caret_on_its_text() {
    let mut harness = open("<A w=\"1\">here</A>");
    harness.state_mut().view.select(13..13);
    let state = harness.state_mut();
    (state.text, state.revision) = (state.text.replace('1', "100"), 7);
    type_keys(&mut harness, "!");
    assert_eq!(harness.state().text, "<A w=\"100\">here!</A>");
}

#[test]
fn the_caret_steps_over_a_fold() {
    let mut harness = open("<A>\n  <B/>\n</A>\n");
    run(&mut harness, Command::ToggleFold);
    harness.key_press(Key::ArrowDown);
    harness.run();
    assert_eq!(harness.state().view.caret_position().line, 4);
}

#[test]
fn a_quick_fix_is_applied_from_the_keyboard() {
    let mut harness = open("<A Wdth=\"1\" />");
    let fixes = vec![Fix { title: "Change to Width".into(), edit: TextEdit::new(3..7, "Width") }];
    harness.state_mut().marks = vec![Mark { span: 3..7, severity: Severity::Error, message: "unknown".into(), fixes }];
    run(&mut harness, Command::QuickFix);
    harness.get_by_label("Change to Width");
    type_keys(&mut harness, "\n");
    assert_eq!(harness.state().text, "<A Width=\"1\" />");
}

#[test]
fn a_swatch_opens_the_picker() {
    let mut harness = open("<A Fill=\"#F00\" />");
    harness.get_by_label("Colour #F00").click();
    harness.run();
    harness.get_by_label("Hue strip").click();
    harness.run();
    assert_eq!(harness.state().text, "<A Fill=\"#FF00FFFF\" />");
}

#[test]
fn an_input_method_inserts_only_what_it_commits() {
    let mut harness = open("");
    harness.event(egui::Event::Ime(egui::ImeEvent::Preedit { text: "ni".into(), active_range_chars: None }));
    harness.event(egui::Event::Ime(egui::ImeEvent::Commit("你".into())));
    harness.run();
    assert_eq!(harness.state().text, "你");
}

#[test]
fn the_end_of_a_megabyte_line_can_be_reached_and_typed_at() {
    let path = "L1,2 ".repeat(200_000);
    let mut harness = open(&format!("<Path Data=\"{path}\""));
    harness.key_press_modifiers(Modifiers::COMMAND, Key::End);
    type_keys(&mut harness, "/>");
    assert!(harness.state().text.ends_with("L1,2 \"/>"));
}

#[test]
fn random_keys_and_commands_leave_the_caret_inside_the_text() {
    let keys =
        [Key::Backspace, Key::Delete, Key::ArrowUp, Key::ArrowDown, Key::ArrowLeft, Key::End, Key::Enter, Key::Tab];
    let commands = [
        Command::ToggleComment,
        Command::MoveLinesUp,
        Command::MoveLinesDown,
        Command::FoldAll,
        Command::ToggleFold,
        Command::FormatDocument,
        Command::DuplicateLines,
        Command::Cut,
        Command::Complete,
    ];
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut harness = open("<A é='ü'>\r\n\t<B>\n  <C/><!-- c\r -->\n</B>\r</A>");
        harness.state_mut().options.word_wrap = seed % 2 == 0;
        for _ in 0..150 {
            let modifiers = [Modifiers::NONE, Modifiers::SHIFT, Modifiers::COMMAND][random.usize(..3)];
            match random.u8(..5) {
                0 | 1 => harness.key_press_modifiers(modifiers, keys[random.usize(..keys.len())]),
                2 | 3 => harness.event(egui::Event::Text(
                    random.choice("<>/=\"{ é語A!-".chars().collect::<Vec<_>>()).unwrap().into(),
                )),
                _ => harness.state_mut().view.run(commands[random.usize(..commands.len())].clone()),
            }
            harness.step();
            let state = harness.state();
            assert!(state.view.caret_position().line <= state.text.matches(['\r', '\n']).count() + 1);
        }
    }
}
