//! The ruler, the playhead, and the handles that stretch the selected keys.

use egui::{Align, Align2, CursorIcon, Layout, Painter, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2, vec2};
use xamlet_editing::{Document, Request};
use xamlet_widgets::metrics::GAP;
use xamlet_widgets::{Icon, IconButton, Palette, format_number, small_font};

use crate::Timeline;
use crate::drag::{Hold, press_on};
use crate::panel::RULER;

impl Timeline {
    /// Each tick in view, with its time if it has a label.
    fn ticks(&self) -> impl Iterator<Item = (f32, Option<f64>)> {
        let (scale, (step, parts)) = (self.scale, self.scale.step());
        let index = |x: f32| (scale.time(x) / step * f64::from(parts)).max(0.0) as u32;
        (index(scale.across.min - 60.0)..=index(scale.across.max)).map(move |tick| {
            let time = f64::from(tick) * step / f64::from(parts);
            (scale.x(time).round() + 0.5, (tick % parts == 0).then_some(time))
        })
    }

    /// Behind the keys: a line for each label, and a shade over the time after the end.
    pub(crate) fn paint_grid(&self, painter: &Painter, lanes: Rect, document: &Document) {
        let palette = Palette::of(painter.ctx());
        if !document.animations().is_empty() {
            painter.rect_filled(lanes.with_min_x(self.scale.x(document.animation_end())), 0.0, palette.chrome);
        }
        for (x, _) in self.ticks().filter(|(_, label)| label.is_some()) {
            painter.vline(x, lanes.top() + 6.0..=lanes.bottom(), Stroke::new(1.0, palette.outline.gamma_multiply(0.6)));
        }
    }

    pub(crate) fn show_ruler(&mut self, ui: &mut Ui, document: &Document, requests: &mut Vec<Request>) {
        let (palette, lanes) = (Palette::of(ui), ui.max_rect());
        let ruler = lanes.with_max_y(lanes.top() + RULER);
        let response = ui.interact(ruler, ui.scope_id().with("ruler"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Slider, true, "Ruler"));
        for (x, label) in self.ticks() {
            match label {
                Some(time) => {
                    let text = format!("{} s", format_number(time, 3));
                    ui.painter().text(
                        pos2(x + 7.0, ruler.top() + 3.0),
                        Align2::LEFT_TOP,
                        text,
                        small_font(),
                        palette.text_faint,
                    );
                }
                None => {
                    _ = ui.painter().vline(x, ruler.bottom() - 6.0..=ruler.bottom(), Stroke::new(1.0, palette.outline))
                }
            }
        }
        if response.hovered() {
            self.hint = Some("Drag to move the playhead · Alt skips snapping · the wheel scrolls, and with Ctrl zooms");
        }
        if let Some(pointer) = press_on(ui, &response) {
            requests.extend(self.begin(Hold::Playhead, pointer, ui));
        }
        self.show_stretch_handles(ui, ruler, requests);
        let (x, top) = (self.scale.x(document.playhead()).round() + 0.5, ruler.top() + 3.0);
        ui.painter().vline(x, top..=lanes.bottom(), Stroke::new(1.0, palette.playhead));
        let head =
            [(-5.0, 0.0), (5.0, 0.0), (5.0, 8.0), (0.0, 13.0), (-5.0, 8.0)].map(|(dx, dy)| pos2(x + dx, top + dy));
        ui.painter().add(Shape::convex_polygon(head.into(), palette.playhead, Stroke::NONE));
    }

    fn show_stretch_handles(&mut self, ui: &Ui, ruler: Rect, requests: &mut Vec<Request>) {
        let ends = self.selected.first().zip(self.selected.last()).map(|(first, last)| (first.time(), last.time()));
        let Some((first, last)) = ends.filter(|(first, last)| first < last) else { return };
        let (accent, y) = (Palette::of(ui).accent, ruler.bottom() - 5.0);
        ui.painter().hline(self.scale.x(first)..=self.scale.x(last), y, Stroke::new(2.0, accent));
        for (name, end, fixed) in [("Stretch from the start", first, last), ("Stretch from the end", last, first)] {
            let rect = Rect::from_center_size(pos2(self.scale.x(end), y), vec2(7.0, 10.0));
            let response =
                ui.interact(rect.expand2(vec2(3.0, 0.0)), ui.scope_id().with(name), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| WidgetInfo::labeled(Role::Slider, true, name));
            ui.painter().rect_filled(rect, 2.0, accent);
            if response.hovered() {
                self.hint = Some("Drag to stretch the selected keys together");
                ui.set_cursor_icon(CursorIcon::ResizeHorizontal);
            }
            if let Some(pointer) = press_on(ui, &response) {
                requests.extend(self.begin(Hold::Stretch { end, fixed }, pointer, ui));
            }
        }
    }

    pub(crate) fn show_zoom(&mut self, ui: &mut Ui, document: &Document) {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.add_space(GAP);
            let about = self.scale.across.clamp(self.scale.x(document.playhead()));
            if ui.add(IconButton::new(Icon::MoveHorizontal, "Fit the storyboard")).clicked() {
                self.scale.fit(document.animation_end());
            }
            for (icon, name, factor) in
                [(Icon::ZoomIn, "Show less time", 1.5), (Icon::ZoomOut, "Show more time", 1.0 / 1.5)]
            {
                if ui.add(IconButton::new(icon, name)).clicked() {
                    self.scale.zoom(factor, about);
                }
            }
        });
    }
}
