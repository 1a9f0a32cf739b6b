//! Where the keys go, and sending the keyboard elsewhere.

use egui::{Context, Event};
use xamlet_canvas::Artboard;
use xamlet_editing::Stage;
use xamlet_timeline::Command as Keys;

use super::Designer;
use crate::availability::is_enabled;
use crate::command::{Edit, Focus};
use crate::docks::Panel;
use crate::keyboard::Place;
use crate::settings::ViewMode;

impl Designer {
    /// Decides where this frame's keys go, before anything is drawn.
    pub(super) fn route_keys(&mut self, ctx: &Context) {
        let file = self.session.documents.active();
        let keeps_tab =
            || file.is_some_and(|file| file.code.keeps_tab(ctx) || file.views.artboard.preview_has_keyboard(ctx));
        self.keyboard.begin_frame(ctx, keeps_tab);
        if self.has_dialog() {
            return;
        }
        let focus = self.focus();
        let commands = self.keyboard.take_shortcuts(ctx, focus, |command| is_enabled(&self.session, command));
        if matches!(focus, Focus::Design | Focus::Timeline) {
            self.read_clipboard_keys(ctx, focus);
        }
        commands.into_iter().for_each(|command| self.actions.ask(command));
    }

    pub(super) fn settle_keyboard(&mut self, ctx: &Context) {
        // What takes the keys of a place while none of its fields or buttons does.
        let main_control = |place| {
            let file = self.session.documents.active()?;
            match place {
                Place::Artboard => file.views.artboard.id(),
                Place::Text => Some(file.code.id()),
                Place::Panel(Panel::Objects) => file.views.objects.id(),
                Place::Panel(_) => None,
            }
        };
        self.keyboard.end_frame(ctx, self.has_dialog(), main_control);
    }

    fn focus(&self) -> Focus {
        let (ctx, file) = (&self.ctx, self.session.documents.active());
        if ctx.text_edit_focused() || file.is_some_and(|file| file.views.artboard.preview_has_keyboard(ctx)) {
            Focus::Field
        } else if file.is_some_and(|file| file.code.has_focus(ctx)) {
            Focus::Text
        } else if file.is_some_and(|file| file.views.artboard.has_focus(ctx) || file.views.objects.has_focus(ctx)) {
            Focus::Design
        } else if self.edits_key_frames() {
            Focus::Timeline
        } else {
            Focus::Panel
        }
    }

    /// Whether the Edit menu means the timeline's key frames.
    pub(super) fn edits_key_frames(&self) -> bool {
        self.keyboard.place() == Place::Panel(Panel::Timeline)
            && self.session.document().is_some_and(|document| document.stage() != Stage::Base)
    }

    /// Whether the Edit menu means the text.
    pub(super) fn edits_text(&self) -> bool {
        self.keyboard.place() == Place::Text || self.settings.view == ViewMode::Xaml
    }

    fn read_clipboard_keys(&mut self, ctx: &Context, focus: Focus) {
        let is_clipboard = |event: &mut Event| matches!(event, Event::Cut | Event::Copy | Event::Paste(_));
        for event in ctx.input_mut(|input| input.events.extract_if(.., is_clipboard).collect::<Vec<_>>()) {
            match event {
                Event::Paste(text)
                    if self.session.documents.active().is_some_and(|file| file.views.timeline.has_copied(&text)) =>
                {
                    self.run_on_timeline(Keys::Paste)
                }
                Event::Paste(_) if focus == Focus::Timeline => {}
                Event::Paste(svg) if xamlet_artwork::is_svg(&svg) => {
                    self.dialogs.import(&self.session, "Artwork".into(), svg.into_bytes())
                }
                Event::Paste(xaml) => {
                    let request = self.session.document().map(|document| Artboard::paste(ctx, document, &xaml));
                    self.session.request(request);
                }
                Event::Cut => self.edit_design(Edit::Cut),
                _ => self.edit_design(Edit::Copy),
            }
        }
    }

    pub(super) fn reveal_text(&mut self) {
        self.keyboard.send_to(&self.ctx, Place::Text);
        if self.settings.view == ViewMode::Design {
            self.settings.view = ViewMode::Split;
        }
    }

    pub(super) fn reveal_artboard(&mut self) {
        self.keyboard.send_to(&self.ctx, Place::Artboard);
        if self.settings.view == ViewMode::Xaml {
            self.settings.view = ViewMode::Split;
        }
    }

    pub(super) fn go_to_panel(&mut self, panel: Panel) {
        self.docks.reveal(panel);
        self.keyboard.send_to(&self.ctx, Place::Panel(panel));
        if panel == Panel::Properties {
            self.panels.inspectors.properties.focus_search();
        }
    }
}
