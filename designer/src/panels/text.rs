//! Joins the text editor to the document: typing, and one selection for both.

use egui::Ui;
use xamlet_code_view::{Command as Text, EditKind, Event, Options, Source};
use xamlet_editing::Request;
use xamlet_syntax::Span;

use super::drops::drop_into_text;
use crate::action::Actions;
use crate::command::{Command, Edit};
use crate::documents::OpenFile;
use crate::language::Xaml;
use crate::menus::show_commands;
use crate::session::Session;
use crate::settings::Settings;
use crate::tasks::navigation::go_to_definition;

/// A pause of this many seconds ends an undo step of typing.
const TYPING_PAUSE: f64 = 1.0;

impl OpenFile {
    fn select_at(&mut self, offset: usize) {
        if self.document.syntax_error().is_some() {
            return;
        }
        let inner = self.document.tree().element_at(offset);
        let object = inner.and_then(|inner| inner.self_and_ancestors().find(|element| element.as_property().is_none()));
        if let Some(node) = object.map(|object| object.id()).filter(|node| self.document.selection() != [*node]) {
            let _ = self.handle(Request::Select(vec![node]));
        }
        self.caret_selection = self.document.selection().first().copied();
    }

    /// Brings the caret to an element that was selected elsewhere.
    fn follow_selection(&mut self, ctx: &egui::Context) {
        self.code.sync(ctx, self.document.text(), self.document.revision());
        let primary = if self.document.syntax_error().is_none() { self.document.primary() } else { None };
        let is_new =
            std::mem::replace(&mut self.caret_selection, primary.map(|element| element.id())) != self.caret_selection;
        if is_new
            && !self.code.has_focus(ctx)
            && let Some(element) = primary
        {
            self.code.select(element.name_span().start..element.name_span().start);
        }
    }
}

pub fn show_text(session: &mut Session, settings: &mut Settings, actions: &mut Actions, ui: &mut Ui) {
    let Some(file) = session.documents.active_mut() else { return };
    file.follow_selection(ui);
    let document = &file.document;
    let elements = document.selection().iter().filter_map(|&node| document.tree().get(node));
    let tinted = elements.filter(|element| document.syntax_error().is_none() && element.parent().is_some());
    let selected: Vec<Span> = tinted.map(|element| element.span()).collect();
    let source = Source {
        text: document.text(),
        revision: document.revision(),
        marks: file.problems.marks(document),
        selected: &selected,
        language: &Xaml { document },
    };
    let mut options = Options { font_size: settings.font_size, word_wrap: settings.word_wrap };
    let output = file.code.show(ui, &source, &mut options);
    (settings.font_size, settings.word_wrap) = (options.font_size, options.word_wrap);
    drop_into_text(session, &output.response);
    output.response.context_menu(|ui| {
        let help = [Text::QuickFix, Text::GoToDefinition].map(Command::Text);
        let clipboard = [Edit::Cut, Edit::Copy, Edit::Paste].map(Command::Edit);
        let tidying = [Text::ToggleComment, Text::FormatSelection, Text::FormatDocument].map(Command::Text);
        show_commands(session, actions, ui, &[&help, &clipboard, &tidying]);
    });
    follow_events(session, actions, output.events, ui.input(|input| input.time));
}

fn follow_events(session: &mut Session, actions: &mut Actions, events: Vec<Event>, now: f64) {
    let mut has_typed = false;
    for event in events {
        let Some(file) = session.documents.active_mut() else { return };
        match event {
            Event::Edited { edits, kind } => {
                let continues = kind == EditKind::Typing && now - file.last_typed < TYPING_PAUSE;
                file.last_typed = if kind == EditKind::Typing { now } else { f64::NEG_INFINITY };
                has_typed = true;
                session.request([Request::Type { edits, continues }]);
            }
            Event::CaretMoved(offset) => {
                if !has_typed {
                    file.last_typed = f64::NEG_INFINITY;
                }
                file.select_at(offset);
            }
            Event::GoToDefinition(site) => go_to_definition(session, actions, &site),
            Event::Refused(reason) => session.warn(reason),
        }
    }
}

/// Selects a part of the active file's text, and the element that it is in.
pub fn select_span(session: &mut Session, span: Span) {
    let Some(file) = session.documents.active_mut() else { return };
    file.code.sync(&session.ctx, file.document.text(), file.document.revision());
    file.select_at(span.start);
    file.code.select(span);
    file.code.focus();
}
