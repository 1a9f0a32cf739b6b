//! Commands and clipboard keys that act on the design.

use egui::{Context, Event, Ui};
use xamlet_canvas::{Artboard, Command as Canvas};
use xamlet_timeline::Command as Keys;
use xamlet_widgets::{MenuItem, menu_separator, submenu};

use crate::Designer;
use crate::command::{Command, Edit, Entry, Focus, Menu, table};

impl Edit {
    fn on_timeline(self) -> Option<Keys> {
        Some(match self {
            Self::Cut => Keys::Cut,
            Self::Copy => Keys::Copy,
            Self::Paste => Keys::Paste,
            Self::Delete => Keys::Delete,
            Self::SelectAll => Keys::SelectAll,
            Self::Duplicate => return None,
        })
    }

    fn on_artboard(self) -> Canvas {
        match self {
            Self::Cut => Canvas::Cut,
            Self::Copy => Canvas::Copy,
            Self::Paste => Canvas::Paste,
            Self::Duplicate => Canvas::Duplicate,
            Self::Delete => Canvas::Delete,
            Self::SelectAll => Canvas::SelectAll,
        }
    }
}

impl Designer {
    pub(crate) fn is_canvas_checked(&self, command: Canvas) -> Option<bool> {
        Some(match command {
            Canvas::ShowGrid => self.settings.artboard.show_grid,
            Canvas::SnapToGrid => self.settings.artboard.snap_to_grid,
            Canvas::Snaplines => self.settings.artboard.snaplines,
            Canvas::Tool(tool) => self.panels.toolbox.tools.current() == tool,
            _ => return None,
        })
    }

    pub(crate) fn is_canvas_enabled(&self, command: Canvas) -> bool {
        // Any element can be renamed, and the key for that is the one that edits text.
        let renames =
            |file: &crate::documents::OpenFile| command == Canvas::EditText && file.views.objects.has_focus(&self.ctx);
        self.documents.active().is_some_and(|file| renames(file) || command.is_enabled(&file.document))
    }

    pub(crate) fn run_on_canvas(&mut self, command: Canvas) {
        let is_in_tree = self.documents.active().is_some_and(|file| file.views.objects.has_focus(&self.ctx));
        if matches!(command, Canvas::EditText | Canvas::Tool(_)) && !is_in_tree {
            self.reveal_artboard();
        }
        self.with_views(|designer, document, views, toolbox| {
            if command == Canvas::EditText && is_in_tree {
                views.objects.rename_selection(document);
                return Vec::new();
            }
            views.artboard.run(command, &designer.ctx, document, &mut toolbox.tools)
        });
    }

    pub(crate) fn run_on_timeline(&mut self, command: Keys) {
        if matches!(command, Keys::New | Keys::Rename | Keys::Curves) {
            self.last.docks.reveal(crate::chrome::Panel::Timeline);
        }
        self.with_views(|designer, document, views, _| views.timeline.run(command, &designer.ctx, document));
    }

    /// Cut, Copy, Duplicate, Delete and Select All. Paste arrives as an event.
    pub(crate) fn edit_design(&mut self, edit: Edit) {
        match edit.on_timeline().filter(|_| self.edits_key_frames()) {
            Some(command) if self.is_enabled(&Command::Timeline(command)) => self.run_on_timeline(command),
            Some(_) => {}
            None => self.run_on_canvas(edit.on_artboard()),
        }
    }

    pub(crate) fn read_clipboard_keys(&mut self, ctx: &Context, focus: Focus) {
        let is_clipboard = |event: &mut Event| matches!(event, Event::Cut | Event::Copy | Event::Paste(_));
        for event in ctx.input_mut(|input| input.events.extract_if(.., is_clipboard).collect::<Vec<_>>()) {
            match event {
                Event::Paste(text)
                    if self.documents.active().is_some_and(|file| file.views.timeline.has_copied(&text)) =>
                {
                    self.run_on_timeline(Keys::Paste)
                }
                Event::Paste(_) if focus == Focus::Timeline => {}
                Event::Paste(svg) if xamlet_artwork::is_svg(&svg) => {
                    self.ask_import("Artwork".into(), svg.into_bytes())
                }
                Event::Paste(xaml) => {
                    let ctx = self.ctx.clone();
                    self.with_views(|_, document, _, _| vec![Artboard::paste(&ctx, document, &xaml)])
                }
                Event::Cut => self.edit_design(Edit::Cut),
                _ => self.edit_design(Edit::Copy),
            }
        }
    }

    /// The context menu of the selection: the clipboard, and those rows of the Object menu that apply.
    pub(super) fn show_object_menu(&self, ui: &mut Ui) -> Option<Command> {
        let (document, mut chosen) = (self.document()?, None);
        let mut row = |ui: &mut Ui, entry: &Entry, is_enabled: bool| {
            let shortcut = entry.shortcut(ui);
            if ui.add_enabled(is_enabled, MenuItem::new(entry.name).shortcut(&shortcut).icon(entry.icon)).clicked() {
                chosen = Some(entry.command.clone());
            }
        };
        ui.spacing_mut().item_spacing.y = 0.0;
        for edit in [Edit::Cut, Edit::Copy, Edit::Paste, Edit::Duplicate, Edit::Delete] {
            row(ui, Entry::of(&Command::Edit(edit))?, edit.on_artboard().is_enabled(document));
        }
        let entries: Vec<&Entry> = table().iter().filter(|entry| entry.menu == Menu::Object).collect();
        let mut needs_line = true;
        for run in entries.chunk_by(|a, b| a.submenu.is_some() && a.submenu == b.submenu) {
            needs_line |= run[0].starts_group;
            if !run.iter().any(|entry| self.is_enabled(&entry.command)) {
                continue;
            }
            if std::mem::take(&mut needs_line) {
                menu_separator(ui);
            }
            let mut rows = |ui: &mut Ui| run.iter().for_each(|entry| row(ui, entry, self.is_enabled(&entry.command)));
            match run[0].submenu {
                Some(name) => submenu(ui, name, rows),
                None => rows(ui),
            }
        }
        chosen
    }
}
