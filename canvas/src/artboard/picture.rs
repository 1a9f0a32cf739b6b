//! The document's pixels, as a texture that follows only what changed.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Color32, ColorImage, Painter, Rect, TextureHandle, TextureOptions, pos2};
use xamlet_render::{Color, Group, PixelRect, Surface};

use crate::viewport::Viewport;

/// A picture that takes longer than this is stretched while zooming, and painted again when the zoom rests.
const SLOW: Duration = Duration::from_millis(12);
const REST: Duration = Duration::from_millis(50);

#[derive(Default)]
pub(super) struct Picture {
    surface: Surface,
    texture: Option<TextureHandle>,
    /// The view that the texture was painted for.
    painted: Viewport,
    is_slow: bool,
    /// The zoom of the last frame, and when that was first seen.
    zoom: Option<(f64, Instant)>,
}

impl Picture {
    pub fn is_painted_for(&self, view: &Viewport) -> bool {
        self.painted.zoom == view.zoom
    }

    pub fn paint(&mut self, painter: &Painter, list: &Arc<Group>, view: &Viewport) {
        let since = self.zoom.filter(|(zoom, _)| *zoom == view.zoom).map_or_else(Instant::now, |(_, since)| since);
        self.zoom = Some((view.zoom, since));
        if self.is_slow && view.zoom != self.painted.zoom && since.elapsed() < REST {
            painter.ctx().request_repaint_after(REST);
        } else {
            self.update(painter.ctx(), list, view);
        }
        let Some(texture) = &self.texture else { return };
        let on_screen =
            Rect::from_min_size(self.painted.area.min, texture.size_vec2() / self.painted.pixels_per_point as f32);
        let [min, max] = [on_screen.min, on_screen.max].map(|corner| view.to_screen(self.painted.to_root(corner)));
        painter.image(
            texture.id(),
            Rect::from_min_max(min, max),
            Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
            Color32::WHITE,
        );
    }

    fn update(&mut self, ctx: &egui::Context, list: &Arc<Group>, view: &Viewport) {
        let most = ctx.input(|input| input.max_texture_side);
        let size = [view.area.width(), view.area.height()]
            .map(|side| ((f64::from(side) * view.pixels_per_point).ceil() as usize).clamp(1, most));
        let began = Instant::now();
        let changed = self.surface.update(list, size, view.pixels_from_root(), Color::TRANSPARENT);
        if self.painted.zoom != view.zoom || self.texture.is_none() {
            self.is_slow = began.elapsed() > SLOW;
        }
        self.painted = *view;
        let bitmap = self.surface.bitmap();
        let image = |rect: PixelRect| {
            let mut pixels = vec![Color32::TRANSPARENT; rect.width() * rect.height()];
            let rows = bytemuck::cast_slice_mut::<_, u8>(&mut pixels).chunks_exact_mut(rect.width() * 4);
            rows.zip(bitmap.rows(rect)).for_each(|(to, from)| to.copy_from_slice(from));
            ColorImage::new([rect.width(), rect.height()], pixels)
        };
        match self.texture.as_mut().filter(|texture| texture.size() == [bitmap.width(), bitmap.height()]) {
            Some(texture) => changed
                .into_iter()
                .for_each(|rect| texture.set_partial([rect.x0, rect.y0], image(rect), TextureOptions::NEAREST)),
            None => self.texture = Some(ctx.load_texture("artboard", image(bitmap.area()), TextureOptions::NEAREST)),
        }
    }
}
