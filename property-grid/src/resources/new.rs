//! The dialog that names a new resource and says where it goes.

use egui::Ui;
use xamlet_editing::Operation;
use xamlet_editing::resources::check_key;
use xamlet_engine::Key;
use xamlet_syntax::NodeId;
use xamlet_widgets::{Dialog, Icon, Palette, dialog_buttons, dropdown, focus_and_select, form_row, note, text_input};

use super::homes::{Home, by_file};
use crate::action::{Action, Context, FileEdit};

pub(crate) struct NewResource {
    key: String,
    fragment: String,
    /// The objects, and their property, that will refer to it.
    users: Option<(Vec<NodeId>, String)>,
    homes: Vec<Home>,
    home: usize,
    is_new: bool,
}

fn is_taken(cx: &Context, user: Option<NodeId>, key: &str) -> bool {
    let at = user.and_then(|node| cx.scene.visual_of(node)).unwrap_or(cx.scene.root());
    cx.scene.find_resource(&Key::name(key), at).is_some()
}

impl NewResource {
    pub fn new(cx: &Context, stem: &str, fragment: String, users: Option<(Vec<NodeId>, String)>) -> Self {
        let nodes = users.as_ref().map_or(&[][..], |(nodes, _)| nodes);
        let key = (1..).map(|number| format!("{stem}{number}")).find(|key| !is_taken(cx, nodes.first().copied(), key));
        let homes = Home::all(cx, nodes.first().copied().filter(|_| nodes.len() == 1));
        Self { key: key.unwrap_or_default(), fragment, users, homes, home: 0, is_new: true }
    }

    /// Whether it stays open.
    pub fn show(&mut self, ui: &Ui, cx: &mut Context) -> bool {
        let user = self.users.as_ref().and_then(|(nodes, _)| nodes.first().copied());
        let answer = Dialog::new("New resource").width(420.0).show(ui, |ui| {
            let key =
                form_row(ui, "Key", 72.0, |ui| text_input(ui, "Resource key", &mut self.key, "", ui.available_width()));
            if !ui.is_sizing_pass() && std::mem::take(&mut self.is_new) {
                focus_and_select(&key);
            }
            form_row(ui, "Define in", 72.0, |ui| {
                let labels: Vec<String> = self.homes.iter().map(|home| home.label(cx)).collect();
                self.home =
                    dropdown(ui, "Define in", &labels[self.home], &labels, ui.available_width()).unwrap_or(self.home);
            });
            let taken = is_taken(cx, user, &self.key).then(|| format!("There is already a resource {}", self.key));
            let refusal = check_key(&self.key).err().map(|refusal| refusal.0).or(taken);
            if let Some(refusal) = &refusal {
                note(ui, Icon::CircleX, Palette::of(ui).error, refusal);
            }
            dialog_buttons(ui, refusal.is_none(), &[("Create", true), ("Cancel", false)])
        });
        if answer == Some(Some(true)) {
            let mut edits = self.homes[self.home].define(cx, &self.key, self.fragment.clone(), cx.path(), user);
            if let Some((nodes, property)) = self.users.clone() {
                let refer = Operation::UseResource { target: nodes.into(), property, key: self.key.clone() };
                edits.push(FileEdit { path: None, operation: Operation::labelled("New Resource", [refer]) });
            }
            cx.actions.push(Action::Together(by_file(edits)));
        }
        answer == Some(None)
    }
}
