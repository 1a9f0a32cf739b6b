//! The whole window at 1920×1080 with no GPU: input goes in, and triangles and textures come out.

use std::path::Path;
use std::time::{Duration, Instant};

use egui::{Context, Event, FullOutput, Key, Modifiers, PointerButton, Pos2, RawInput, Rect, pos2};
use xamlet_designer::Designer;
use xamlet_editing::Document;
use xamlet_project::store::Folders;

use crate::table::time;

pub struct Window {
    ctx: Context,
    designer: Designer,
    began: Instant,
    /// When the last frame asked for the next.
    pub repaint_delay: Duration,
    _settings: tempfile::TempDir,
}

impl Window {
    pub fn open(path: &Path) -> Self {
        let (ctx, settings) = (Context::default(), tempfile::tempdir().expect("a temporary folder"));
        xamlet_widgets::install(&ctx);
        let designer = Designer::new(&ctx, Folders::under(settings.path()), Some(path));
        let mut window =
            Self { ctx, designer, began: Instant::now(), repaint_delay: Duration::ZERO, _settings: settings };
        window.frame([]);
        window
    }

    pub fn document(&self) -> &Document {
        self.designer.document().expect("the file is open")
    }

    fn run(&mut self, events: Vec<Event>) -> FullOutput {
        let screen_rect = Some(Rect::from_min_max(Pos2::ZERO, pos2(1920.0, 1080.0)));
        let input = RawInput {
            screen_rect,
            events,
            time: Some(self.began.elapsed().as_secs_f64()),
            max_texture_side: Some(8192),
            ..RawInput::default()
        };
        let mut output = self.ctx.run_ui(input, |ui| {
            self.designer.keep_up();
            self.designer.show(ui);
        });
        std::hint::black_box(self.ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point));
        self.repaint_delay =
            output.viewport_output.values().map(|viewport| viewport.repaint_delay).min().unwrap_or_default();
        output.textures_delta.clear();
        output
    }

    /// Returns the time that it took.
    pub fn frame(&mut self, events: impl IntoIterator<Item = Event>) -> f64 {
        time(|| self.run(events.into_iter().collect())).0
    }

    /// Makes the frames that the window asks for within `patience`.
    pub fn settle(&mut self, patience: Duration) {
        let end = Instant::now() + Duration::from_secs(5);
        self.frame([]);
        while self.repaint_delay < patience && Instant::now() < end {
            std::thread::sleep(self.repaint_delay.max(Duration::from_millis(4)));
            self.frame([]);
        }
    }

    pub fn place_of(&mut self, control: &str) -> Pos2 {
        self.ctx.enable_accesskit();
        let update = self.run(Vec::new()).platform_output.accesskit_update;
        self.ctx.disable_accesskit();
        let nodes = update.iter().flat_map(|update| &update.nodes).filter(|(_, node)| node.label() == Some(control));
        let bounds = nodes
            .filter_map(|(_, node)| node.bounds())
            .max_by(|a, b| a.x0.total_cmp(&b.x0))
            .unwrap_or_else(|| panic!("the window has no {control}"));
        pos2((bounds.x0 + bounds.x1) as f32 / 2.0, (bounds.y0 + bounds.y1) as f32 / 2.0)
    }

    pub fn place_of_subject(&self) -> Pos2 {
        let scene = self.document().scene();
        let center = self.designer.screen_from_root().unwrap_or_default()
            * scene.bounds_in_root(scene.named("subject").expect("a subject")).center();
        pos2(center.x as f32, center.y as f32)
    }

    pub fn is_sharp(&self) -> bool {
        self.designer.is_artboard_sharp()
    }

    pub fn zoom(&self) -> f32 {
        self.designer.screen_from_root().unwrap_or_default().as_coeffs()[0] as f32
    }

    pub fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.frame([Event::PointerMoved(pos)]);
        self.frame([Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE }]);
        self.frame([]);
    }

    pub fn click(&mut self, control: &str) {
        let place = self.place_of(control);
        [true, false].into_iter().for_each(|pressed| self.button(place, PointerButton::Primary, pressed));
    }

    pub fn key(&mut self, modifiers: Modifiers, key: Key) {
        for pressed in [true, false] {
            self.frame([Event::Key { key, physical_key: None, pressed, repeat: false, modifiers }]);
        }
        self.frame([]);
    }
}
