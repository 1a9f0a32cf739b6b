//! The middle of the window: the artboard and the text of the active file.

use egui::{CursorIcon, Frame, Margin, Rect, Sense, Ui, UiBuilder};
use xamlet_widgets::{Chip, Icon, Palette, note};

use crate::documents::Disk;
use crate::keyboard::Place;
use crate::settings::{Split, ViewMode};
use crate::{Action, Designer, fault};

impl Designer {
    pub(crate) fn show_editor(&mut self, ui: &mut Ui) {
        let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.y, 0.0);
        self.show_tab_strip(ui);
        self.show_banner(ui);
        ui.spacing_mut().item_spacing.y = spacing;
        let Some(file) = self.documents.active() else { return self.show_welcome(ui) };
        let (id, whole) = (file.id, ui.available_rect_before_wrap());
        let (design, text) = match if file.was_ever_well_formed { self.settings.view } else { ViewMode::Xaml } {
            ViewMode::Design => (Some(whole), None),
            ViewMode::Xaml => (None, Some(whole)),
            ViewMode::Split => {
                let (design, text) = divide(whole, self.settings.split);
                (Some(design), Some(text))
            }
        };
        let mut halves = [(Place::Artboard, "The artboard", design), (Place::Text, "The text editor", text)];
        if self.settings.split.text_first {
            halves.reverse();
        }
        for (place, name, rect) in halves {
            let Some(rect) = rect else { continue };
            let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).id_salt((name, id)));
            ui.shrink_clip_rect(rect);
            self.show_place(&mut ui, place, |designer, ui| {
                fault::guarded(ui, name, |ui| match place {
                    Place::Text => designer.show_text(ui),
                    _ => designer.show_design(ui),
                })
            });
        }
        if let Some((design, text)) = design.zip(text) {
            drag_divider(ui, whole, design.expand(1.0).intersect(text.expand(1.0)), &mut self.settings.split);
        }
    }

    /// What the user must know before going on with this file.
    fn show_banner(&mut self, ui: &mut Ui) {
        let Some(file) = self.documents.active() else { return };
        let palette = Palette::of(ui);
        let (color, text, button) = if let Disk::Conflicting(_) = file.disk {
            let text = "This file was changed on disk, in lines that you have changed too.";
            (palette.warning, text.to_owned(), Some(("Compare…", Action::Compare(file.id))))
        } else if let Disk::Missing = file.disk {
            (palette.warning, "This file is no longer on disk. Saving writes it again.".to_owned(), None)
        } else if let Some(error) = file.document.syntax_error().filter(|_| self.settings.view == ViewMode::Design) {
            let text = format!("Line {}: {}", error.position.line, error.message);
            (palette.error, text, Some(("Show in XAML", Action::ShowText(error.span.clone()))))
        } else {
            return;
        };
        let frame = Frame::NONE.fill(palette.panel.lerp_to_gamma(color, 0.14)).inner_margin(Margin::symmetric(12, 4));
        frame.show(ui, |ui| {
            egui::Sides::new().shrink_left().height(24.0).show(
                ui,
                |ui| ui.add(egui::Label::new(text).truncate()),
                |ui| match button {
                    Some((name, action)) if ui.add(Chip::new(name)).clicked() => self.ask(action),
                    _ => {}
                },
            );
        });
    }

    /// Lies over the artboard rather than above it, so that nothing jumps while a tag is half typed.
    pub(crate) fn show_why_edits_wait(&self, ui: &mut Ui, artboard: Rect) {
        let Some(file) = self.documents.active() else { return };
        let text = match (file.document.syntax_error(), file.document.fault()) {
            (Some(error), _) => {
                format!("Line {}: {}. Design edits wait until this is mended.", error.position.line, error.message)
            }
            (None, Some(fault)) => {
                format!("Xamlet failed to draw this file. Its text can still be edited and saved. The fault: {fault}")
            }
            (None, None) => return,
        };
        let palette = Palette::of(ui);
        let mut ui = ui.new_child(UiBuilder::new().max_rect(artboard.shrink(8.0)));
        Frame::popup(ui.style()).inner_margin(8).show(&mut ui, |ui| note(ui, Icon::CircleX, palette.error, &text));
    }
}

/// The design and the text, with a line's width between them.
fn divide(whole: Rect, split: Split) -> (Rect, Rect) {
    let axis = usize::from(!split.side_by_side);
    let share = if split.text_first { 1.0 - split.design_share } else { split.design_share };
    let (mut first, mut second) = (whole, whole);
    first.max[axis] = egui::lerp(whole.min[axis]..=whole.max[axis], share).round();
    second.min[axis] = first.max[axis] + 1.0;
    if split.text_first { (second, first) } else { (first, second) }
}

fn drag_divider(ui: &mut Ui, whole: Rect, line: Rect, split: &mut Split) {
    let (palette, axis) = (Palette::of(ui), usize::from(!split.side_by_side));
    let cursor = if split.side_by_side { CursorIcon::ResizeHorizontal } else { CursorIcon::ResizeVertical };
    let grip =
        ui.interact(line.expand(2.0), ui.scope_id().with("divider"), Sense::DRAG).on_hover_and_drag_cursor(cursor);
    ui.painter().rect_filled(line, 0.0, if grip.hovered() || grip.dragged() { palette.accent } else { palette.border });
    if let Some(pointer) = grip.interact_pointer_pos().filter(|_| grip.dragged()) {
        let share = egui::remap_clamp(pointer[axis], whole.min[axis]..=whole.max[axis], 0.0..=1.0).clamp(0.1, 0.9);
        split.design_share = if split.text_first { 1.0 - share } else { share };
    }
}
