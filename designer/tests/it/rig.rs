//! The whole window, with real files and no display.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{Event, Key, Modifiers, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;
use xamlet_designer::Designer;
use xamlet_project::store::Folders;

const NAMESPACES: &str = "xmlns=\"http://schemas.microsoft.com/winfx/2006/xaml/presentation\" \
    xmlns:x=\"http://schemas.microsoft.com/winfx/2006/xaml\"";

/// `NS` stands for the two usual namespace declarations.
pub fn xaml(text: &str) -> String {
    text.replace(" NS", &format!(" {NAMESPACES}"))
}

pub struct Rig {
    pub ui: Harness<'static, Option<Designer>>,
    pub folder: TempDir,
}

impl Rig {
    /// Writes the files into a project folder, and opens the first.
    pub fn open(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join("app").join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, xaml(text)).unwrap();
        }
        fs::create_dir_all(folder.path().join("config")).unwrap();
        fs::write(folder.path().join("config/settings.json"), r#"{"version": 1, "system_file_dialogs": false}"#)
            .unwrap();
        let first = files.first().map(|(name, _)| folder.path().join("app").join(name));
        Self::start(folder, first)
    }

    pub fn start(folder: TempDir, path: Option<PathBuf>) -> Self {
        let folders = Folders::under(folder.path());
        let show = move |ui: &mut egui::Ui, designer: &mut Option<Designer>| {
            let designer = designer.get_or_insert_with(|| Designer::new(ui, folders.clone(), path.as_deref()));
            designer.keep_up();
            designer.show(ui);
        };
        let builder = Harness::builder()
            .with_size([1600.0, 1400.0])
            .with_step_dt(0.02)
            .with_context_setup(xamlet_widgets::install);
        let mut rig = Self { ui: builder.build_ui_state(show, None), folder };
        rig.settle();
        rig
    }

    /// Drops the window with no chance to ask anything, and starts another.
    pub fn restart(self) -> Self {
        drop(self.ui);
        Self::start(self.folder, None)
    }

    pub fn settle(&mut self) {
        self.ui.run_steps(4);
    }

    /// Runs frames until something that another thread does has arrived.
    #[track_caller]
    pub fn until(&mut self, is_done: impl Fn(&Self) -> bool) {
        for _ in 0..1500 {
            self.ui.step();
            if is_done(self) {
                return self.settle();
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        panic!("it never happened; the text is\n{}", self.text());
    }

    pub fn document(&self) -> &xamlet_editing::Document {
        self.ui.state().as_ref().and_then(Designer::document).expect("a file is open")
    }

    pub fn text(&self) -> &str {
        self.document().text()
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join("app").join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn has(&self, label: &str) -> bool {
        self.ui.query_all_by_label_contains(label).next().is_some()
    }

    pub fn is_enabled(&self, label: &str) -> bool {
        use egui_kittest::kittest::NodeT;
        self.ui.query_all_by_label(label).any(|node| !node.accesskit_node().is_disabled())
    }

    #[track_caller]
    pub fn click(&mut self, label: &str) {
        self.ui.get_all_by_label(label).last().unwrap().click();
        self.settle();
    }

    pub fn show_panel(&mut self, name: &str) {
        self.ui.get_by_role_and_label(Role::Tab, name).click();
        self.settle();
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.ui.key_press_modifiers(modifiers, key);
        self.settle();
    }

    pub fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    pub fn ctrl(&mut self, key: Key) {
        self.press(Modifiers::COMMAND, key);
    }

    pub fn write(&mut self, text: &str) {
        text.chars().for_each(|character| self.ui.event(Event::Text(character.into())));
        self.settle();
    }

    /// Types over a field's text, and presses Enter.
    #[track_caller]
    pub fn enter(&mut self, field: &str, text: &str) {
        self.click(field);
        self.ctrl(Key::A);
        self.write(text);
        self.key(Key::Enter);
    }

    /// Drags a row of a panel to a place in the window.
    pub fn drag_row(&mut self, label: &str, to: egui::Pos2) {
        let from = self.ui.get_by_role_and_label(Role::TreeItem, label).rect().center();
        self.ui.hover_at(from);
        self.ui.drag_at(from);
        for at in [from.lerp(to, 0.5), to] {
            self.settle();
            self.ui.hover_at(at);
        }
        self.settle();
        self.ui.drop_at(to);
        self.settle();
    }

    pub fn command(&mut self, name: &str) {
        self.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::P);
        self.write(name);
        self.key(Key::Enter);
    }

    /// Puts the caret after the first `text`, as a user would with Find.
    pub fn caret_after(&mut self, text: &str) {
        self.click("XAML text");
        self.ctrl(Key::Home);
        self.ctrl(Key::F);
        self.write(text);
        self.key(Key::Escape);
        self.key(Key::ArrowRight);
    }
}
