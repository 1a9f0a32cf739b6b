//! Lets a script drive the real window: after each frame, its controls and their places are written to a file.
//!
//! They are the controls that a screen reader is told about. Nothing is read back, so a script acts only as a user can.

use std::path::PathBuf;

use egui::{Context, Event, FullOutput, RawInput};
use serde::Serialize;

/// Names the file.
const VARIABLE: &str = "XAMLET_CONTROLS";
const VERSION: u32 = 1;

#[derive(Serialize)]
struct Report<'a> {
    version: u32,
    /// Keys and mouse buttons released so far, which tells a script that its input has been seen.
    releases: u64,
    pointer: Option<[f32; 2]>,
    is_pointer_down: bool,
    /// No further frame is needed until something happens.
    is_idle: bool,
    controls: Vec<Control<'a>>,
}

#[derive(Serialize)]
struct Control<'a> {
    name: &'a str,
    role: String,
    is_enabled: bool,
    /// Left, top, right and bottom, in pixels.
    rect: [f64; 4],
}

struct Reporter {
    path: PathBuf,
    releases: u64,
}

pub fn install(ctx: &Context) {
    if let Some(path) = std::env::var_os(VARIABLE) {
        ctx.enable_accesskit();
        ctx.add_plugin(Reporter { path: path.into(), releases: 0 });
    }
}

impl egui::Plugin for Reporter {
    fn debug_name(&self) -> &'static str {
        VARIABLE
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        let is_release = |event: &&Event| {
            matches!(event, Event::Key { pressed: false, .. } | Event::PointerButton { pressed: false, .. })
        };
        self.releases += input.events.iter().filter(is_release).count() as u64;
    }

    fn output_hook(&mut self, ctx: &Context, output: &mut FullOutput) {
        let scale = output.pixels_per_point;
        let nodes = output.platform_output.accesskit_update.iter().flat_map(|update| &update.nodes);
        let controls = nodes.filter_map(|(_, node)| {
            let bounds = node.bounds()?;
            Some(Control {
                name: node.label().or(node.value())?,
                role: format!("{:?}", node.role()),
                is_enabled: !node.is_disabled(),
                rect: [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|edge| edge * f64::from(scale)),
            })
        });
        let report = Report {
            version: VERSION,
            releases: self.releases,
            pointer: ctx.pointer_latest_pos().map(|at| [at.x * scale, at.y * scale]),
            is_pointer_down: ctx.input(|input| input.pointer.any_down()),
            is_idle: output.viewport_output.values().all(|viewport| !viewport.repaint_delay.is_zero()),
            controls: controls.collect(),
        };
        // A reader must never find half a report, but none has to outlive a power cut.
        let partial = self.path.with_added_extension("partial");
        let written = serde_json::to_vec(&report).map_err(Into::into).and_then(|json| std::fs::write(&partial, json));
        if let Err(error) = written.and_then(|()| std::fs::rename(partial, &self.path)) {
            eprintln!("xamlet: {VARIABLE}: {}: {error}", self.path.display());
        }
    }
}
