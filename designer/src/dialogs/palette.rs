//! Finding a command or a file by typing a part of its name.

use egui::{Align2, Color32, Context, Frame, Id, Key, Modal, Modifiers, ScrollArea, vec2};
use xamlet_project::FileKind;
use xamlet_widgets::{Icon, Palette, TreeRow, search_field, small_font};

use crate::action::{Action, Actions};
use crate::availability::is_enabled;
use crate::command::table;
use crate::paths;
use crate::session::Session;
use crate::tasks::resources::Use;

const SHOWN: usize = 200;

pub struct Search {
    hint: &'static str,
    choices: Vec<Choice>,
    query: String,
    /// An index into the matches.
    current: usize,
}

struct Choice {
    name: String,
    detail: String,
    shortcut: String,
    icon: Icon,
    action: Action,
}

impl Search {
    fn among(hint: &'static str, choices: Vec<Choice>) -> Self {
        Self { hint, choices, query: String::new(), current: 0 }
    }

    pub fn commands(session: &Session) -> Self {
        let choices = table().iter().filter(|entry| is_enabled(session, &entry.command)).map(|entry| Choice {
            name: entry.full_name(),
            detail: entry.menu.name().into(),
            shortcut: entry.shortcut(&session.ctx),
            icon: entry.icon.unwrap_or(Icon::Dot),
            action: entry.command.clone().into(),
        });
        Self::among("Type a command", choices.collect())
    }

    pub fn files(session: &Session) -> Self {
        let root = session.workspace.as_ref().map_or("".as_ref(), |workspace| workspace.root.as_path());
        let listed = session.workspace.iter().flat_map(|workspace| workspace.files(FileKind::Xaml));
        let mut seen = std::collections::HashSet::new();
        let files =
            session.documents.iter().filter_map(|file| file.path()).chain(listed).filter(|path| seen.insert(*path));
        let choices = files.map(|path| Choice {
            name: paths::file_name(path),
            detail: path.strip_prefix(root).unwrap_or(path).parent().unwrap_or(root).display().to_string(),
            shortcut: String::new(),
            icon: Icon::FileCode,
            action: Action::Open(path.to_owned()),
        });
        Self::among("Type a file's name", choices.collect())
    }

    pub fn uses(uses: Vec<Use>) -> Self {
        let choices = uses.into_iter().map(|Use { place, element, show }| Choice {
            name: place,
            detail: element,
            shortcut: String::new(),
            icon: Icon::CodeXml,
            action: show,
        });
        Self::among("Search the uses", choices.collect())
    }

    fn matches(&self) -> Vec<usize> {
        let query = self.query.trim().to_lowercase();
        let ranked = self.choices.iter().enumerate().filter_map(|(index, choice)| {
            let by_place = || rank(&query, &format!("{} {}", choice.detail, choice.name)).map(|rank| rank + 4);
            let length = if query.is_empty() { 0 } else { choice.name.len() };
            Some((rank(&query, &choice.name).or_else(by_place)?, length, index))
        });
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_unstable();
        ranked.into_iter().take(SHOWN).map(|(_, _, index)| index).collect()
    }
}

/// Lower is better: the start of the name, a part of it, all the words, and then the letters in order.
fn rank(query: &str, name: &str) -> Option<usize> {
    let name = name.to_lowercase();
    let mut letters = name.chars();
    let tests = [
        name.starts_with(query),
        name.contains(query),
        query.split(' ').all(|word| name.contains(word)),
        query.chars().all(|wanted| wanted == ' ' || letters.any(|letter| letter == wanted)),
    ];
    tests.iter().position(|passed| *passed)
}

pub(super) fn show_search(actions: &mut Actions, ctx: &Context, mut search: Search) -> Option<Search> {
    let pressed = |key| ctx.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    let (up, down, enter) = (pressed(Key::ArrowUp), pressed(Key::ArrowDown), pressed(Key::Enter));
    let id = Id::unique("search");
    let modal = Modal::new(id).area(Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, 48.0)));
    let frame = Frame::window(&ctx.global_style()).inner_margin(8);
    let shown = modal.frame(frame).backdrop_color(Color32::from_black_alpha(60)).show(ctx, |ui| {
        ui.set_width(520.0_f32.min(ctx.content_rect().width() - 48.0));
        let field = search_field(ui, &mut search.query, search.hint);
        if !field.has_focus() {
            field.request_focus();
        }
        let matches = search.matches();
        let count = matches.len().max(1);
        let moved = search.current + usize::from(down) + usize::from(up) * (count - 1);
        search.current = if field.changed() { 0 } else { moved % count };
        let mut chosen = if enter { matches.get(search.current).copied() } else { None };
        if matches.is_empty() {
            TreeRow::new("Nothing matches").weak(true).show(ui);
        }
        ScrollArea::vertical().max_height(384.0).min_scrolled_height(384.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (place, &index) in matches.iter().enumerate() {
                let (choice, is_current) = (&search.choices[index], place == search.current);
                let row = TreeRow::new(&choice.name).detail(&choice.detail).icon(choice.icon).selected(is_current);
                let row = row.trailing(if choice.shortcut.is_empty() { 0.0 } else { 120.0 }).show(ui);
                let end = row.trailing_rect.right_center() - vec2(8.0, 0.0);
                ui.painter().text(end, Align2::RIGHT_CENTER, &choice.shortcut, small_font(), Palette::of(ui).text_weak);
                if is_current && (up || down || field.changed()) {
                    row.response.scroll_to_me(None);
                }
                if row.response.clicked() {
                    chosen = Some(index);
                }
            }
        });
        chosen
    });
    if let Some(index) = shown.inner {
        actions.ask(search.choices.swap_remove(index).action);
        return None;
    }
    (!shown.should_close()).then_some(search)
}
