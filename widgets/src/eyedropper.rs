//! Picks a colour from anywhere in the window, using a screenshot taken when the button is pressed.

use std::sync::Arc;

use egui::{Area, ColorImage, CursorIcon, Id, Key, Modifiers, Order, Pos2, Rect, Sense, Ui, vec2};

use crate::{Icon, IconButton, Palette, Srgba, code_font, paint_swatch, paint_text};

pub(crate) fn eyedropper(ui: &mut Ui, id: Id) -> Option<Srgba> {
    let screenshot = ui.data(|data| data.get_temp::<Arc<ColorImage>>(id));
    if ui.add(IconButton::new(Icon::Pipette, "Pick a colour from the window").selected(screenshot.is_some())).clicked()
    {
        let ctx = ui.ctx().clone();
        ui.request_screenshot(move |image| {
            ctx.data_mut(|data| data.insert_temp(id, image));
            ctx.request_repaint();
        });
    }
    let screenshot = screenshot?;
    let window = ui.content_rect();
    let overlay = Area::new(id).order(Order::Tooltip).fixed_pos(window.min).fade_in(false).show(ui, |ui| {
        let response = ui.allocate_rect(window, Sense::click_and_drag()).on_hover_cursor(CursorIcon::Crosshair);
        let pointer = ui.pointer_latest_pos()?;
        let color = sample(&screenshot, pointer * ui.pixels_per_point())?;
        let label = Rect::from_min_size(pointer + vec2(16.0, 16.0), vec2(112.0, 28.0));
        let label = label.translate((window.max - label.max).min(egui::Vec2::ZERO));
        let palette = Palette::of(ui);
        ui.painter().rect_filled(label, 4.0, palette.popup);
        paint_swatch(ui.painter(), Rect::from_min_size(label.min + vec2(4.0, 4.0), vec2(20.0, 20.0)), color);
        paint_text(ui.painter(), label.with_min_x(label.left() + 32.0), &color.to_hex(), code_font(12.0), palette.text);
        response.clicked().then_some(color)
    });
    if overlay.inner.is_some() || ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape)) {
        ui.data_mut(|data| data.remove::<Arc<ColorImage>>(id));
    }
    overlay.inner
}

fn sample(image: &ColorImage, pixel: Pos2) -> Option<Srgba> {
    let (x, y) = (pixel.x as usize, pixel.y as usize);
    if x >= image.width() {
        return None;
    }
    let color = image.pixels.get(y * image.width() + x)?;
    Some(Srgba::new(color.r(), color.g(), color.b(), 255))
}
