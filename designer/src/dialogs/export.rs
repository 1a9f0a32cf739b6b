//! Export: the choice of what and how, and then its progress.

use std::path::PathBuf;

use egui::{Context, Ui};
use xamlet_artwork::{Format, Look, Still, export_motion, export_still};
use xamlet_editing::{Document, Stage};
use xamlet_engine::{Cue, Scene};
use xamlet_project::write_atomically;
use xamlet_render::Color;
use xamlet_syntax::NodeId;
use xamlet_widgets::{
    Change, Dialog, Icon, NumberField, Palette, Segment, dialog_buttons, dropdown, form_row, note, segmented,
};

use super::Purpose;
use crate::job::Job;
use crate::{Designer, paths};

const LABELS: f32 = 96.0;

pub struct Export {
    stem: String,
    format: Format,
    look: Look,
    only_selection: bool,
    storyboard: Option<NodeId>,
    rate: f64,
}

pub struct Exporting {
    path: PathBuf,
    job: Job<()>,
}

impl Export {
    pub(super) fn extensions(&self) -> &'static [&'static str] {
        match self.format {
            Format::Png => &["png"],
            Format::Svg => &["svg"],
            Format::Xaml => &["xaml"],
            Format::Gif => &["gif"],
            Format::Apng => &["apng", "png"],
        }
    }

    pub(super) fn file_name(&self) -> String {
        // The document itself is the last thing to offer to overwrite.
        format!("{}{}.{}", self.stem, if self.format == Format::Xaml { "Art" } else { "" }, self.format.extension())
    }

    fn still(&self, document: &Document) -> Option<Still> {
        let scene = document.scene();
        let selected = xamlet_editing::markup::outermost(document.tree(), document.selection());
        let mut selected: Vec<_> = selected
            .into_iter()
            .filter_map(|node| Some((document.tree().get(node)?.span().start, scene.visual_of(node)?)))
            .collect();
        selected.sort();
        match self.only_selection && !self.format.moves() {
            true => Still::of_visuals(scene, &selected.into_iter().map(|(_, id)| id).collect::<Vec<_>>()),
            false => Some(Still::of(scene)),
        }
    }

    fn show(&mut self, ui: &mut Ui, document: &Document) -> Option<bool> {
        let palette = Palette::of(ui);
        form_row(ui, "Format", LABELS, |ui| {
            let formats = Format::ALL
                .into_iter()
                .zip(["PNG", "SVG", "XAML", "GIF", "APNG"])
                .map(|(format, name)| Segment::text(format, name));
            self.format = segmented(ui, Some(self.format), &formats.collect::<Vec<_>>(), Some(ui.available_width()))
                .unwrap_or(self.format);
        });
        let number = |ui: &mut Ui, name, value: &mut f64, range, suffix| {
            let change = form_row(ui, name, LABELS, |ui| {
                NumberField::new(name, *value).range(range).suffix(suffix).width(96.0).show(ui)
            });
            *value = change.and_then(Change::value).unwrap_or(*value);
        };
        let storyboards = document.storyboards();
        if self.format.moves() {
            let names: Vec<_> =
                storyboards.iter().map(|each| each.name.as_deref().unwrap_or("Unnamed storyboard")).collect();
            let current = storyboards
                .iter()
                .position(|each| each.object.node() == self.storyboard)
                .map_or("None", |index| names[index]);
            let chosen = form_row(ui, "Storyboard", LABELS, |ui| {
                dropdown(ui, "Storyboard to export", current, &names, ui.available_width())
            });
            self.storyboard = chosen.map_or(self.storyboard, |index| storyboards[index].object.node());
            number(ui, "Frame rate", &mut self.rate, 1.0..=100.0, "fps");
        } else {
            form_row(ui, "Of", LABELS, |ui| {
                let parts = [Segment::text(false, "The document"), Segment::text(true, "The selection")];
                self.only_selection = segmented(ui, Some(self.only_selection), &parts, Some(ui.available_width()))
                    .unwrap_or(self.only_selection);
            });
        }
        number(ui, "Scale", &mut self.look.scale, 0.01..=64.0, "×");
        if self.format != Format::Gif {
            form_row(ui, "Background", LABELS, |ui| {
                let colors = [
                    Segment::text(Color::TRANSPARENT, "Transparent"),
                    Segment::text(Color::WHITE, "White"),
                    Segment::text(Color::BLACK, "Black"),
                ];
                self.look.background = segmented(ui, Some(self.look.background), &colors, Some(ui.available_width()))
                    .unwrap_or(self.look.background);
            });
        }
        let size = match self.still(document) {
            _ if self.format.moves() && self.storyboard.is_none() => {
                Err("This file has no storyboard. Make one in the Timeline panel.".into())
            }
            Some(still) => still.pixel_size(self.look).map_err(|error| format!("Too large: {error}.")),
            None => Err("Select something that draws.".into()),
        };
        match &size {
            Ok([width, height]) => note(ui, Icon::Info, palette.text_faint, &format!("{width} × {height} pixels")),
            Err(reason) => note(ui, Icon::CircleX, palette.error, reason),
        }
        dialog_buttons(ui, size.is_ok(), &[("Export…", true), ("Cancel", false)])
    }
}

impl Designer {
    pub(crate) fn ask_export(&mut self) {
        let Some(file) = self.documents.active() else { return };
        let open = if let Stage::Storyboard(node) = file.document.stage() { Some(node) } else { None };
        self.dialogs.push(super::Dialog::Export(Export {
            stem: file.title.rsplit_once('.').map_or(&*file.title, |(stem, _)| stem).to_owned(),
            format: if open.is_some() { Format::Gif } else { Format::Png },
            look: Look { scale: 1.0, background: Color::TRANSPARENT },
            only_selection: false,
            storyboard: open.or_else(|| file.document.storyboards().first()?.object.node()),
            rate: 25.0,
        }));
    }

    pub(super) fn show_export(&mut self, ctx: &Context, mut export: Export) -> Option<Export> {
        let document = self.document()?;
        match Dialog::new("Export").width(420.0).show(ctx, |ui| export.show(ui, document))? {
            None => return Some(export),
            Some(true) => self.pick_file(Purpose::Export(export)),
            Some(false) => {}
        }
        None
    }

    pub(super) fn start_export(&mut self, export: Export, path: PathBuf) {
        let Some((document, still)) = self.document().and_then(|document| Some((document, export.still(document)?)))
        else {
            return;
        };
        let (tree, environment, size) =
            (document.tree().clone(), document.scene().environment().clone(), document.tried_size());
        let target = path.clone();
        let job = Job::start(&self.ctx, move |report| {
            let Export { format, look, rate, .. } = export;
            let exported = match export.storyboard.filter(|_| format.moves()) {
                Some(node) => {
                    let mut scene = Scene::load_at_size(&tree, environment, size);
                    scene.set_cues(vec![Cue::Storyboard { node, time: 0.0 }]);
                    export_motion(&mut scene, format, look, rate, report).map(|bytes| (bytes, Vec::new()))
                }
                None => export_still(&still, format, look, &target.file_stem().unwrap_or_default().to_string_lossy()),
            };
            let (bytes, beside) = exported.map_err(|error| error.to_string())?;
            let files = beside
                .into_iter()
                .map(|(name, bytes)| (target.with_file_name(name), bytes))
                .chain([(target.clone(), bytes)]);
            files
                .filter(|_| report(1.0))
                .try_for_each(|(path, bytes)| write_atomically(&path, &bytes).map_err(|error| error.to_string()))
        });
        self.dialogs.push(super::Dialog::Exporting(Exporting { path, job }));
    }

    pub(super) fn show_exporting(&mut self, ctx: &Context, work: Exporting) -> Option<Exporting> {
        let name = paths::file_name(&work.path);
        match work.job.poll() {
            Some(Ok(())) => self.inform(format!("Exported {name}")),
            Some(Err(error)) => self.report(format!("{name} was not exported"), error),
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
}
