//! The line at the foot of the window: a hint or a message, and facts about the file.

use egui::{Align, Layout, RichText, Ui};
use xamlet_syntax::Newline;
use xamlet_widgets::{Palette, paint_text, small_font};

use super::Panel;
use crate::Designer;
use crate::command::Command;
use crate::settings::ViewMode;

/// A message that takes the hint's place for a while.
pub struct Notice {
    pub text: String,
    is_warning: bool,
    /// Set when it is first shown.
    until: Option<f64>,
}

impl Designer {
    pub(crate) fn inform(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_warning: false, until: None });
    }

    pub(crate) fn warn(&mut self, text: impl ToString) {
        self.notice = Some(Notice { text: text.to_string(), is_warning: true, until: None });
    }

    pub(crate) fn show_status_bar(&mut self, ui: &mut Ui) {
        let palette = Palette::of(ui);
        let small = |text: &str, color| RichText::new(text).font(small_font()).color(color);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 20.0;
            if let Some(file) = self.documents.active() {
                let dialect = ui.label(small(&file.dialect().to_string(), palette.text_faint));
                dialect.on_hover_text("The platform that this file is written for");
                let form = format!("{} · {}", file.encoding(), Newline::of(file.document.text()).label());
                ui.label(small(&form, palette.text_faint));
                if self.settings.view != ViewMode::Design {
                    let caret = file.code.caret_position();
                    ui.label(small(&format!("Ln {}, Col {}", caret.line, caret.column), palette.text_faint));
                }
                let (summary, color) = file.problems.summary(palette);
                if ui.add(egui::Label::new(small(&summary, color)).sense(egui::Sense::click())).clicked() {
                    self.ask(Command::Show(Panel::Problems));
                }
                if let Some(place) = self.keyboard.outlined() {
                    let keys = ui.label(small(&format!("Keys: {}", place.name()), palette.text_faint));
                    keys.on_hover_text("The outlined place, which has the keyboard");
                }
            }
            let now = ui.input(|input| input.time);
            self.notice.take_if(|notice| notice.until.is_some_and(|until| until <= now));
            let rest = ui.available_rect_before_wrap();
            let Some(notice) = &mut self.notice else {
                let hint = self.opening_name().map_or_else(|| self.hint(), |name| format!("Opening {name}…"));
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
}
