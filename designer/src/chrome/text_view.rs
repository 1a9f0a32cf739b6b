//! Joins the text editor to the document: typing, and one selection for both.

use egui::Ui;
use xamlet_code_view::{Command as Text, EditKind, Event, Options, Source};
use xamlet_editing::Request;
use xamlet_syntax::Span;

use crate::Designer;
use crate::command::{Command, Edit};
use crate::documents::OpenFile;
use crate::keyboard::Place;
use crate::language::Xaml;
use crate::settings::ViewMode;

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
        let primary = self.document.primary().filter(|_| self.document.syntax_error().is_none());
        let is_new =
            std::mem::replace(&mut self.caret_selection, primary.map(|element| element.id())) != self.caret_selection;
        if let Some(element) = primary.filter(|_| is_new && !self.code.has_focus(ctx)) {
            self.code.select(element.name_span().start..element.name_span().start);
        }
    }
}

impl Designer {
    pub(super) fn show_text(&mut self, ui: &mut Ui) {
        let Some(file) = self.documents.active_mut() else { return };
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
        let mut options = Options { font_size: self.settings.font_size, word_wrap: self.settings.word_wrap };
        let output = file.code.show(ui, &source, &mut options);
        (self.settings.font_size, self.settings.word_wrap) = (options.font_size, options.word_wrap);
        self.drop_into_text(&output.response);
        output.response.context_menu(|ui| {
            let help = [Text::QuickFix, Text::GoToDefinition].map(Command::Text);
            let clipboard = [Edit::Cut, Edit::Copy, Edit::Paste].map(Command::Edit);
            let tidying = [Text::ToggleComment, Text::FormatSelection, Text::FormatDocument].map(Command::Text);
            self.show_commands(ui, &[&help, &clipboard, &tidying]);
        });
        self.follow_text_events(output.events, ui.input(|input| input.time));
    }

    fn follow_text_events(&mut self, events: Vec<Event>, now: f64) {
        let mut has_typed = false;
        for event in events {
            let Some(file) = self.documents.active_mut() else { return };
            match event {
                Event::Edited { edits, kind } => {
                    let continues = kind == EditKind::Typing && now - file.last_typed < TYPING_PAUSE;
                    file.last_typed = if kind == EditKind::Typing { now } else { f64::NEG_INFINITY };
                    has_typed = true;
                    self.request([Request::Type { edits, continues }]);
                }
                Event::CaretMoved(offset) => {
                    if !has_typed {
                        file.last_typed = f64::NEG_INFINITY;
                    }
                    file.select_at(offset);
                }
                Event::GoToDefinition(site) => self.go_to_definition(&site),
                Event::Refused(reason) => self.warn(reason),
            }
        }
    }

    pub(crate) fn reveal_text(&mut self) {
        self.keyboard.send_to(&self.ctx, Place::Text);
        if self.settings.view == ViewMode::Design {
            self.settings.view = ViewMode::Split;
        }
    }

    /// Selects a part of the active file's text, and the element that it is in.
    pub(crate) fn show_span(&mut self, span: Span) {
        self.reveal_text();
        let Some(file) = self.documents.active_mut() else { return };
        file.code.sync(&self.ctx, file.document.text(), file.document.revision());
        file.select_at(span.start);
        file.code.select(span);
        file.code.focus();
    }
}
