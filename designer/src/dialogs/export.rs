//! Export: the choice of what and how, and then its progress.

use egui::{Context, Ui};
use xamlet_artwork::Format;
use xamlet_editing::Document;
use xamlet_render::Color;
use xamlet_widgets::{
    Change, Dialog, Icon, NumberField, Palette, Segment, dialog_buttons, dropdown, form_row, note, segmented,
};

use super::purpose::Purpose;
use crate::paths;
use crate::session::Session;
use crate::tasks::export::{Export, Exporting};

const LABELS: f32 = 96.0;

fn show_form(export: &mut Export, ui: &mut Ui, document: &Document) -> Option<bool> {
    let palette = Palette::of(ui);
    form_row(ui, "Format", LABELS, |ui| {
        let formats = Format::ALL
            .into_iter()
            .zip(["PNG", "SVG", "XAML", "GIF", "APNG"])
            .map(|(format, name)| Segment::text(format, name));
        export.format = segmented(ui, Some(export.format), &formats.collect::<Vec<_>>(), Some(ui.available_width()))
            .unwrap_or(export.format);
    });
    let number = |ui: &mut Ui, name, value: &mut f64, range, suffix| {
        let change = form_row(ui, name, LABELS, |ui| {
            NumberField::new(name, *value).range(range).suffix(suffix).width(96.0).show(ui)
        });
        *value = change.and_then(Change::value).unwrap_or(*value);
    };
    let storyboards = document.storyboards();
    if export.format.moves() {
        let names: Vec<_> =
            storyboards.iter().map(|each| each.name.as_deref().unwrap_or("Unnamed storyboard")).collect();
        let current = storyboards
            .iter()
            .position(|each| each.object.node() == export.storyboard)
            .map_or("None", |index| names[index]);
        let chosen = form_row(ui, "Storyboard", LABELS, |ui| {
            dropdown(ui, "Storyboard to export", current, &names, ui.available_width())
        });
        export.storyboard = chosen.map_or(export.storyboard, |index| storyboards[index].object.node());
        number(ui, "Frame rate", &mut export.rate, 1.0..=100.0, "fps");
    } else {
        form_row(ui, "Of", LABELS, |ui| {
            let parts = [Segment::text(false, "The document"), Segment::text(true, "The selection")];
            export.only_selection = segmented(ui, Some(export.only_selection), &parts, Some(ui.available_width()))
                .unwrap_or(export.only_selection);
        });
    }
    number(ui, "Scale", &mut export.look.scale, 0.01..=64.0, "×");
    if export.format != Format::Gif {
        form_row(ui, "Background", LABELS, |ui| {
            let colors = [
                Segment::text(Color::TRANSPARENT, "Transparent"),
                Segment::text(Color::WHITE, "White"),
                Segment::text(Color::BLACK, "Black"),
            ];
            export.look.background = segmented(ui, Some(export.look.background), &colors, Some(ui.available_width()))
                .unwrap_or(export.look.background);
        });
    }
    let size = match export.still(document) {
        _ if export.format.moves() && export.storyboard.is_none() => {
            Err("This file has no storyboard. Make one in the Timeline panel.".into())
        }
        Some(still) => still.pixel_size(export.look).map_err(|error| format!("Too large: {error}.")),
        None => Err("Select something that draws.".into()),
    };
    match &size {
        Ok([width, height]) => note(ui, Icon::Info, palette.text_faint, &format!("{width} × {height} pixels")),
        Err(reason) => note(ui, Icon::CircleX, palette.error, reason),
    }
    dialog_buttons(ui, size.is_ok(), &[("Export…", true), ("Cancel", false)])
}

pub(super) fn show_export(
    session: &Session,
    pick: &mut Option<Purpose>,
    ctx: &Context,
    mut export: Export,
) -> Option<Export> {
    let document = session.document()?;
    match Dialog::new("Export").width(420.0).show(ctx, |ui| show_form(&mut export, ui, document))? {
        None => return Some(export),
        Some(true) => *pick = Some(Purpose::Export(export)),
        Some(false) => {}
    }
    None
}

pub(super) fn show_exporting(session: &mut Session, ctx: &Context, work: Exporting) -> Option<Exporting> {
    let name = paths::file_name(&work.path);
    match work.job.poll() {
        Some(Ok(())) => session.inform(format!("Exported {name}")),
        Some(Err(error)) => session.report(format!("{name} was not exported"), error),
        None => {
            let is_cancelled = Dialog::new(&format!("Exporting {name}")).show(ctx, |ui| {
                ui.add(egui::ProgressBar::new(work.job.share()).desired_height(6.0).fill(Palette::of(ui).accent));
                dialog_buttons(ui, true, &[("Cancel", ())])
            })?;
            return is_cancelled.is_none().then_some(work);
        }
    }
    None
}
