//! The Triggers panel: what begins, stops, pauses and resumes storyboards.

use egui::{Frame, ScrollArea, Ui};
use xamlet_editing::{Condition, Document, Operation, Request, TriggerEntry, Verb, markup};
use xamlet_engine::{Dialect, Home, Kind, Member, Storyboard, TypeRef};
use xamlet_syntax::NodeId;
use xamlet_widgets::metrics::{GAP, INSET, PADDING, ROW};
use xamlet_widgets::{
    Chip, Dropdown, Icon, MenuItem, Palette, TextField, TreeRow, dropdown, empty_state, menu_heading, note,
};

use crate::naming::storyboard_label;
use crate::states::row_button;

/// These come first in the list, where the element has them.
const USUAL_EVENTS: [&str; 9] = [
    "Loaded",
    "Click",
    "MouseEnter",
    "MouseLeave",
    "MouseLeftButtonDown",
    "GotFocus",
    "LostFocus",
    "Checked",
    "Unchecked",
];

#[derive(Default)]
pub struct TriggersPanel {
    entries: Vec<TriggerEntry>,
    /// The revision that they were listed from.
    listed: Option<u64>,
    when: Option<Condition>,
    verb: Verb,
    storyboard: Option<NodeId>,
}

fn watched(ty: TypeRef) -> impl Iterator<Item = &'static Member> {
    ty.members().filter(|member| {
        member.wpf.is_some_and(|facts| facts.is_dependency())
            && !member.is_attached
            && matches!(member.kind, Kind::Bool | Kind::Enum(_) | Kind::Int | Kind::Text)
    })
}

fn applies(when: &Condition, ty: TypeRef) -> bool {
    match when {
        Condition::Event(name) => ty.event(name).is_some(),
        Condition::Property { name, .. } => ty.member(name).is_some(),
    }
}

impl TriggersPanel {
    pub fn show(&mut self, ui: &mut Ui, document: &Document) -> Vec<Request> {
        // Listing reads the whole file, so it waits for the end of a drag.
        if !document.in_gesture() && self.listed.replace(document.revision()) != self.listed {
            self.entries = document.triggers();
        }
        let storyboards: Vec<&Storyboard> =
            document.storyboards().iter().filter(|found| found.home == Home::Resources).collect();
        if storyboards.is_empty() && self.entries.is_empty() {
            empty_state(
                ui,
                Icon::Zap,
                "No triggers",
                "Make a storyboard in the Timeline, then choose here what begins it.",
            );
            return Vec::new();
        }
        let mut requests = Vec::new();
        Frame::NONE.inner_margin(egui::vec2(PADDING, INSET)).show(ui, |ui| match storyboards.is_empty() {
            true => _ = ui.weak("A new trigger needs a storyboard in the resources. Make one in the Timeline."),
            false => requests.extend(self.show_form(ui, document, &storyboards)),
        });
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, self.entries.len(), |ui, visible| {
            for entry in &self.entries[visible] {
                let label = format!("When {}: {}", entry.when, entry.does);
                let row = TreeRow::new(&label)
                    .icon(Icon::Zap)
                    .selected(document.selection() == [entry.action])
                    .trailing(ROW + INSET)
                    .show(ui);
                if row.response.clicked() {
                    requests.push(Request::Select(vec![entry.action]));
                }
                if row_button(ui, &row, 0, Icon::Trash2, &format!("Delete the trigger {}", entry.when)) {
                    requests.push(Request::Apply(Operation::DeleteTrigger { target: entry.action.into() }));
                }
            }
        });
        requests
    }

    fn show_form(&mut self, ui: &mut Ui, document: &Document, storyboards: &[&Storyboard]) -> Option<Request> {
        let source = document.selected_visual().unwrap_or(document.scope_root().id());
        let (ty, element) = (document.watched_type(source)?, document.tree().get(source)?);
        let has_triggers = document.platform().animation.has_triggers;
        let mut when = self
            .when
            .take()
            .filter(|when| has_triggers && applies(when, ty))
            .unwrap_or(Condition::Event("Loaded".into()));
        let known = |node: Option<NodeId>| storyboards.iter().position(|found| found.object.node() == node);
        let open = document.storyboard().and_then(|found| found.object.node());
        let mut index = known(self.storyboard).or(known(open)).unwrap_or(0);
        let names: Vec<String> = storyboards.iter().map(|found| storyboard_label(document, found)).collect();
        ui.spacing_mut().item_spacing.y = GAP;
        let row = |ui: &mut Ui| {
            ui.weak("When");
            let is_own = document.type_of(source) == Some(ty);
            ui.label(if is_own { markup::label(element) } else { format!("[{}]", ty.name) })
                .on_hover_text("The selected element. Select another to use its events");
            ui.add_enabled_ui(has_triggers, |ui| show_cause(ui, ty, &mut when));
            if let Condition::Property { value, leaving, .. } = &mut when {
                let changes = ["becomes", "stops being"];
                *leaving = dropdown(ui, "Change", changes[usize::from(*leaving)], &changes, 104.0)
                    .map_or(*leaving, |index| index == 1);
                *value =
                    TextField::new("Trigger value", value).hint("Value").width(80.0).show(ui).unwrap_or(value.clone());
            }
            let verbs = |ui: &mut Ui| dropdown(ui, "Action", self.verb.word(), &Verb::ALL.map(Verb::word), 88.0);
            self.verb = ui.add_enabled_ui(has_triggers, verbs).inner.map_or(self.verb, |index| Verb::ALL[index]);
            if let Some(chosen) = dropdown(ui, "Triggered storyboard", &names[index], &names, 148.0) {
                (index, self.storyboard) = (chosen, storyboards[chosen].object.node());
            }
            ui.add(Chip::new("Add Trigger").icon(Icon::Plus)).clicked()
        };
        let adds = ui.horizontal_wrapped(row).inner;
        if !has_triggers {
            let limit = format!(
                "In {} a trigger can only begin a storyboard on Loaded. Use a visual state for the rest.",
                document.dialect()
            );
            note(ui, Icon::Info, Palette::of(ui).text_faint, &limit);
        }
        self.when = Some(when.clone());
        let storyboard = storyboards[index].object.node()?.into();
        adds.then_some(Request::Apply(Operation::AddTrigger {
            storyboard,
            action: self.verb,
            source: source.into(),
            when,
        }))
    }
}

fn show_cause(ui: &mut Ui, ty: TypeRef, when: &mut Condition) {
    let (Condition::Event(current) | Condition::Property { name: current, .. }) = when.clone();
    Dropdown::new("Event or property", &current).width(160.0).show(ui, |ui| {
        let mut events: Vec<&str> = ty
            .events()
            .filter(|event| event.dialects.contains(Dialect::Wpf) && event.is_routed)
            .map(|event| event.name)
            .collect();
        events.sort_by_key(|name| (USUAL_EVENTS.iter().position(|usual| usual == name).unwrap_or(usize::MAX), *name));
        events.dedup();
        let (usual, others) = events.split_at(events.partition_point(|name| USUAL_EVENTS.contains(name)));
        let mut properties: Vec<&Member> = watched(ty).collect();
        properties.sort_by_key(|member| member.name);
        let (flags, rest): (Vec<&Member>, Vec<&Member>) =
            properties.into_iter().partition(|member| member.name.starts_with("Is"));
        let groups = [("Events", usual, "Properties", flags), ("More events", others, "More properties", rest)];
        for (events_heading, events, properties_heading, properties) in groups {
            menu_heading(ui, events_heading);
            for &name in events {
                if ui.add(MenuItem::new(name).checked(name == current)).clicked() {
                    *when = Condition::Event(name.into());
                }
            }
            menu_heading(ui, properties_heading);
            for member in properties {
                if ui.add(MenuItem::new(member.name).checked(member.name == current)).clicked() {
                    let value = if member.kind == Kind::Bool {
                        "True".into()
                    } else {
                        member.default.to_xaml().unwrap_or_default()
                    };
                    *when = Condition::Property { name: member.name.into(), value, leaving: false };
                }
            }
        }
    });
}
