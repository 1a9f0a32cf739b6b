//! The title bar that the system puts on a Window. It is scenery: nothing in it can be selected or exported.

use egui::{Color32, FontId, Stroke, StrokeKind};
use kurbo::{Point, Rect};
use xamlet_engine::choices::{ResizeMode, WindowStyle};
use xamlet_engine::{Prop, Properties, Scene, Theme};
use xamlet_widgets::{Icon, paint_icon, paint_text};

use crate::overlay::Overlay;

const HEIGHT: f64 = 31.0;
const BUTTON_WIDTH: f64 = 46.0;
/// Beyond this zoom the captions would need huge glyphs, and are left out.
const LARGEST_ZOOM: f32 = 8.0;

/// In the root's space, above the client area.
fn title_bar(scene: &Scene) -> Option<Rect> {
    scene.window_frame()?.has_title_bar.then(|| Rect::new(0.0, -HEIGHT, scene.size().width, 0.0))
}

/// The document with its frame.
pub(crate) fn outer_bounds(scene: &Scene) -> Rect {
    title_bar(scene).into_iter().fold(scene.size().to_rect(), |client, bar| client.union(bar))
}

pub(super) fn paint(overlay: &Overlay, scene: &Scene) {
    let Some(bar) = title_bar(scene) else { return };
    let (root, view, zoom) = (&scene[scene.root()], overlay.view, overlay.view.zoom as f32);
    let (paper, ink) = match scene.theme() {
        Theme::Dark => (Color32::from_gray(43), Color32::WHITE),
        _ => (Color32::from_gray(238), Color32::from_gray(24)),
    };
    let outline = Stroke::new(1.0, Color32::from_black_alpha(50));
    overlay.painter.rect(view.rect_to_screen(bar), 0.0, paper, outline, StrokeKind::Outside);
    if !(0.25..=LARGEST_ZOOM).contains(&zoom) {
        return;
    }
    let is_bare = root.has(Prop::new("ResizeMode"), ResizeMode::NoResize)
        || root.has(Prop::new("WindowStyle"), WindowStyle::ToolWindow);
    let buttons = [(Icon::X, 15.0), (Icon::Square, 11.0), (Icon::Minus, 14.0)];
    let painter = overlay.painter.with_clip_rect(view.rect_to_screen(bar));
    let mut right = bar.x1;
    for (icon, size) in buttons.into_iter().take(if is_bare { 1 } else { 3 }) {
        let center = view.to_screen(Point::new(right - BUTTON_WIDTH / 2.0, bar.center().y));
        paint_icon(&painter, center, icon, (size * zoom).round(), ink);
        right -= BUTTON_WIDTH;
    }
    let room = view.rect_to_screen(Rect { x0: 10.0, x1: right.max(10.0), ..bar });
    let title = root.get(Prop::new("Title")).display_text();
    paint_text(&painter, room, &title, FontId::proportional((12.0 * zoom).round()), ink);
}
