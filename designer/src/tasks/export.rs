//! Export: what is wanted, and the work of writing it.

use std::path::PathBuf;

use egui::Context;
use xamlet_artwork::{Format, Look, Still, export_motion, export_still};
use xamlet_editing::{Document, Stage};
use xamlet_engine::{Cue, Scene};
use xamlet_project::write_atomically;
use xamlet_render::Color;
use xamlet_syntax::NodeId;

use crate::documents::OpenFile;
use crate::job::Job;

pub struct Export {
    pub stem: String,
    pub format: Format,
    pub look: Look,
    pub only_selection: bool,
    pub storyboard: Option<NodeId>,
    pub rate: f64,
}

pub struct Exporting {
    pub path: PathBuf,
    pub job: Job<()>,
}

impl Export {
    pub fn of(file: &OpenFile) -> Self {
        let open = if let Stage::Storyboard(node) = file.document.stage() { Some(node) } else { None };
        Self {
            stem: file.title.rsplit_once('.').map_or(&*file.title, |(stem, _)| stem).to_owned(),
            format: if open.is_some() { Format::Gif } else { Format::Png },
            look: Look { scale: 1.0, background: Color::TRANSPARENT },
            only_selection: false,
            storyboard: open.or_else(|| file.document.storyboards().first()?.object.node()),
            rate: 25.0,
        }
    }

    pub fn extensions(&self) -> &'static [&'static str] {
        match self.format {
            Format::Png => &["png"],
            Format::Svg => &["svg"],
            Format::Xaml => &["xaml"],
            Format::Gif => &["gif"],
            Format::Apng => &["apng", "png"],
        }
    }

    pub fn file_name(&self) -> String {
        // The document itself is the last thing to offer to overwrite.
        format!("{}{}.{}", self.stem, if self.format == Format::Xaml { "Art" } else { "" }, self.format.extension())
    }

    pub fn still(&self, document: &Document) -> Option<Still> {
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

    pub fn start(self, ctx: &Context, document: &Document, path: PathBuf) -> Option<Exporting> {
        let still = self.still(document)?;
        let (tree, environment, size) =
            (document.tree().clone(), document.scene().environment().clone(), document.tried_size());
        let target = path.clone();
        let job = Job::start(ctx, move |report| {
            let Export { format, look, rate, storyboard, .. } = self;
            let exported = match storyboard {
                Some(node) if format.moves() => {
                    let mut scene = Scene::load_at_size(&tree, environment, size);
                    scene.set_cues(vec![Cue::Storyboard { node, time: 0.0 }]);
                    export_motion(&mut scene, format, look, rate, report).map(|bytes| (bytes, Vec::new()))
                }
                _ => export_still(&still, format, look, &target.file_stem().unwrap_or_default().to_string_lossy()),
            };
            let (bytes, beside) = exported.map_err(|error| error.to_string())?;
            let files = beside
                .into_iter()
                .map(|(name, bytes)| (target.with_file_name(name), bytes))
                .chain([(target.clone(), bytes)]);
            for (path, bytes) in files {
                if !report(1.0) {
                    break;
                }
                write_atomically(&path, &bytes).map_err(|error| error.to_string())?;
            }
            Ok(())
        });
        Some(Exporting { path, job })
    }
}
