use egui::{Event, Key, Modifiers, Pos2, Rect};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use xamlet_editing::{Document, Request, markup};
use xamlet_engine::Environment;
use xamlet_property_grid::{Action, Inspector, ProjectFiles};

pub const OPEN: &str = "<Grid xmlns=\"http://schemas.microsoft.com/winfx/2006/xaml/presentation\" \
    xmlns:x=\"http://schemas.microsoft.com/winfx/2006/xaml\" xmlns:my=\"clr-namespace:My\">";

pub struct Rig(pub Harness<'static, Document>);

impl Rig {
    /// Puts `content` in a Grid, and selects every element of the type `selected`.
    pub fn new(content: &str, selected: &str) -> Self {
        let mut document = Document::new(format!("{OPEN}{content}</Grid>"), Environment::default());
        let chosen = document
            .tree()
            .elements()
            .filter(|element| element.local_name() == selected || markup::label(*element) == selected);
        document.handle(Request::Select(chosen.map(|element| element.id()).collect())).unwrap();
        let mut inspector = Inspector::default();
        let show = move |ui: &mut egui::Ui, document: &mut Document| {
            for action in inspector.show(ui, document, &ProjectFiles::default()) {
                match action {
                    Action::Request(request) => document.handle(request).unwrap(),
                    Action::Together(edits) => edits.iter().for_each(|edit| document.apply(&edit.operation).unwrap()),
                    _ => panic!("that needs a window"),
                }
            }
        };
        let builder = Harness::builder().with_size([480.0, 2000.0]).with_context_setup(xamlet_widgets::install);
        Self(builder.build_ui_state(show, document))
    }

    /// What is in the Grid, on one line.
    pub fn content(&self) -> String {
        let text = self.0.state().text();
        text[text.find('>').unwrap() + 1..text.len() - "</Grid>".len()].lines().map(str::trim).collect()
    }

    #[track_caller]
    pub fn click(&mut self, label: &str) -> &mut Self {
        self.0.get_all_by_label(label).last().unwrap().click();
        self.0.run_steps(4);
        self
    }

    pub fn write(&mut self, text: &str) -> &mut Self {
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.into()));
        self.0.run_steps(2);
        self
    }

    #[track_caller]
    pub fn enter(&mut self, field: &str, text: &str) -> &mut Self {
        self.click(field).write(text).0.key_press(Key::Enter);
        self.0.run_steps(4);
        self
    }

    #[track_caller]
    pub fn rect(&self, label: &str) -> Rect {
        self.0.get_by_label(label).rect()
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.0.hover_at(from);
        self.0.drag_at(from);
        self.0.hover_at(from.lerp(to, 0.5));
        self.0.hover_at(to);
        self.0.drop_at(to);
        self.0.run_steps(4);
    }

    pub fn marker(&self, property: &str) -> String {
        self.0.get_by_label(&format!("{property} options")).value().unwrap()
    }

    pub fn undo(&mut self) {
        self.0.state_mut().undo();
        self.0.run_steps(2);
    }
}
