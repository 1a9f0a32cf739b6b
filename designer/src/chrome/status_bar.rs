//! The line at the foot of the window: a hint or a message, and facts about the file.

use egui::{Align, Layout, RichText, Ui};
use xamlet_syntax::Newline;
use xamlet_widgets::{Palette, paint_text, small_font};

use crate::action::Actions;
use crate::command::Command;
use crate::docks::Panel;
use crate::keyboard::Place;
use crate::panels::problems::problem_summary;
use crate::session::Session;
use crate::settings::ViewMode;

pub fn show_status_bar(
    session: &mut Session,
    view: ViewMode,
    outlined: Option<Place>,
    actions: &mut Actions,
    ui: &mut Ui,
) {
    let palette = Palette::of(ui);
    let small = |text: &str, color| RichText::new(text).font(small_font()).color(color);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 20.0;
        if let Some(file) = session.documents.active() {
            let dialect = ui.label(small(&file.dialect().to_string(), palette.text_faint));
            dialect.on_hover_text("The platform that this file is written for");
            let form = format!("{} · {}", file.encoding(), Newline::of(file.document.text()).label());
            ui.label(small(&form, palette.text_faint));
            if view != ViewMode::Design {
                let caret = file.code.caret_position();
                ui.label(small(&format!("Ln {}, Col {}", caret.line, caret.column), palette.text_faint));
            }
            let (summary, color) = problem_summary(&file.problems, palette);
            if ui.add(egui::Label::new(small(&summary, color)).sense(egui::Sense::click())).clicked() {
                actions.ask(Command::Show(Panel::Problems));
            }
            if let Some(place) = outlined {
                let keys = ui.label(small(&format!("Keys: {}", place.name()), palette.text_faint));
                keys.on_hover_text("The outlined place, which has the keyboard");
            }
        }
        let now = ui.input(|input| input.time);
        session.notice.take_if(|notice| notice.until.is_some_and(|until| until <= now));
        let rest = ui.available_rect_before_wrap();
        let Some(notice) = &mut session.notice else {
            let hint = hint(session, view);
            paint_text(ui.painter(), rest, &hint, small_font(), palette.text_faint);
            return;
        };
        let until = *notice.until.get_or_insert(now + if notice.is_warning { 10.0 } else { 4.0 });
        ui.request_repaint_after_secs((until - now) as f32);
        let color = if notice.is_warning { palette.warning } else { palette.text };
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(egui::Label::new(small(&notice.text, color)).truncate());
        });
    });
}

/// What the bar says when it has no message.
fn hint(session: &Session, view: ViewMode) -> String {
    if let Some(name) = session.reading.name() {
        return format!("Opening {name}…");
    }
    match session.documents.active() {
        Some(file) if view != ViewMode::Xaml => {
            file.views.timeline.shown_hint().unwrap_or(file.views.artboard.hint()).to_owned()
        }
        _ => String::new(),
    }
}
