//! The Events panel.

use egui::{Frame, Id, Margin, ScrollArea, Ui};
use xamlet_editing::{Document, Operation, markup};
use xamlet_engine::Event;
use xamlet_syntax::Element;
use xamlet_widgets::metrics::{GAP, PADDING, ROW};
use xamlet_widgets::{Icon, IconButton, Palette, TextField, empty_state, note, paint_text, search_field, ui_font};

use crate::action::{Action, Context, ProjectFiles};
use crate::inspector::show_identity;
use crate::subject::Subject;

/// `check_name` says whether a text can name a method in the code-behind.
pub fn show_events(ui: &mut Ui, document: &Document, check_name: fn(&str) -> Result<(), String>) -> Vec<Action> {
    let files = ProjectFiles::default();
    let mut cx = Context::new(document, &files);
    let Some(subject) = Subject::of(document, document.selection()).filter(|subject| subject.nodes.len() == 1) else {
        empty_state(ui, Icon::Zap, "Select one object", "Its events are listed here, to be given handlers.");
        return Vec::new();
    };
    let (item, id) = (subject.first(), Id::unique("event search"));
    let mut search: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let margin = Margin { left: PADDING as i8, right: 20, top: 8, bottom: 4 };
    Frame::NONE.inner_margin(margin).show(ui, |ui| {
        ui.push_id(item.element.id(), |ui| show_identity(ui, &mut cx, &subject));
        search_field(ui, &mut search, "Search events");
    });
    ui.data_mut(|data| data.insert_temp(id, search.clone()));
    let is_wanted = |event: &&Event| {
        event.dialects.contains(cx.dialect()) && event.name.to_lowercase().contains(&search.to_lowercase())
    };
    let mut events: Vec<&'static Event> = item.ty.events().filter(is_wanted).collect();
    // The type's own events lead, and the many that every element has follow in order.
    let is_general = |event: &Event| {
        ["FrameworkElement", "Control"]
            .iter()
            .any(|base| cx.scene.type_named(item.element, base).event(event.name).is_some())
    };
    events.sort_by_key(|event| (is_general(event), event.name));
    events.dedup_by_key(|event| event.name);
    if events.is_empty() {
        empty_state(ui, Icon::Zap, "No events", "Clear the search, or select an element such as a Button.");
    }
    let has_class = document.tree().root().directive("Class").is_some();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        Frame::NONE.inner_margin(Margin { top: 0, right: 8, ..margin }).show(ui, |ui| {
            let advice = if has_class {
                "Type a name, or double-click a field."
            } else {
                "Handlers need code-behind, and this file has no x:Class."
            };
            note(ui, Icon::Info, Palette::of(ui).text_faint, advice);
            for event in events {
                let is_usable =
                    (has_class || item.element.attribute(event.name).is_some()) && document.takes_design_edits();
                ui.push_id((item.element.id(), event.name), |ui| {
                    ui.add_enabled_ui(is_usable, |ui| {
                        ui.horizontal(|ui| show_event(ui, &mut cx, item.element, event, check_name))
                    });
                });
            }
        });
    });
    cx.actions
}

fn show_event(
    ui: &mut Ui,
    cx: &mut Context,
    element: Element,
    event: &'static Event,
    check_name: fn(&str) -> Result<(), String>,
) {
    let (palette, handler) = (Palette::of(ui), markup::attribute(element, event.name).unwrap_or_default());
    let (label, hover) =
        ui.allocate_exact_size(egui::vec2((ui.available_width() * 0.46).round(), ROW), egui::Sense::hover());
    paint_text(
        ui.painter(),
        label,
        event.name,
        ui_font(),
        if handler.is_empty() { palette.text_weak } else { palette.text },
    );
    hover.on_hover_text(format!("{}, with {}", event.name, event.arguments));
    let parse = |text: &str| {
        Some(text.trim())
            .filter(|name| !name.is_empty())
            .map(|name| check_name(name).map(|()| name.to_owned()))
            .transpose()
    };
    let (response, mut typed) =
        TextField::new(event.name, &handler).width(ui.available_width() - ROW - GAP).show_parsed(ui, parse);
    if response.double_clicked() && handler.is_empty() {
        let owner = markup::name_of(element).unwrap_or_else(|| element.local_name().to_owned());
        let is_taken = |name: &String| {
            element.tree().elements().any(|other| markup::attribute(other, event.name).as_ref() == Some(name))
        };
        let mut names = (0..).map(|number| {
            format!("{owner}_{}{}", event.name, if number == 0 { String::new() } else { format!("_{number}") })
        });
        typed = Some(names.find(|name| !is_taken(name)));
        response.surrender_focus();
    }
    match typed {
        Some(Some(name)) => {
            cx.apply(Operation::set(element.id(), event.name, &name));
            cx.actions.push(Action::Handler { event, name, opens: false });
        }
        Some(None) => cx.apply(Operation::reset(element.id(), event.name)),
        None => {}
    }
    if check_name(&handler).is_ok()
        && ui.add(IconButton::new(Icon::ExternalLink, &format!("Go to Handler {handler}"))).clicked()
    {
        cx.actions.push(Action::Handler { event, name: handler, opens: true });
    }
}
