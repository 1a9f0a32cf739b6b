//! The gradient bar, and the other settings of a gradient.

use egui::{Mesh, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};
use xamlet_editing::{BrushChange, markup};
use xamlet_engine::choices::BrushMappingMode;
use xamlet_engine::{Prop, Properties, Value};
use xamlet_widgets::metrics::{GAP, ROW};
use xamlet_widgets::{Change, Icon, IconButton, NumberField, Palette, Segment, Srgba, paint_checkerboard, segmented};

use super::model::Gradient;
use super::{BrushEditor, choice_row, color_picker};
use crate::action::Context;
use crate::inspector::row;

const HANDLE: f32 = 12.0;
/// A stop that is dragged this far from the bar is removed.
const TEAR_OFF: f32 = 28.0;

/// A press on the bar. Each preview replaces the last, so all of this is as it was at the press.
pub(super) struct Drag {
    pub brush: Value,
    index: usize,
    /// The colour of a stop that the press added.
    added: Option<Srgba>,
    /// From the pointer to the stop, so that taking hold of it does not move it.
    grip: f64,
    start: f64,
    may_remove: bool,
}

impl BrushEditor {
    pub(super) fn show_gradient(
        &mut self,
        ui: &mut Ui,
        cx: &Context,
        gradient: &Gradient,
    ) -> Option<Change<BrushChange>> {
        let mut change = self.show_bar(ui, gradient);
        let index = self.stop.min(gradient.stops.len().saturating_sub(1));
        let stop = gradient.stops.get(index);
        ui.horizontal(|ui| {
            let shapes = [Segment::text(false, "Linear"), Segment::text(true, "Radial")];
            let is_radial = gradient.object.ty.is("RadialGradientBrush");
            if segmented(ui, Some(is_radial), &shapes, None) == Some(!is_radial) {
                change = Some(Change::Commit(BrushChange::Radial(!is_radial)));
            }
            let offset =
                NumberField::new("Stop offset", stop.map(|stop| stop.offset * 100.0)).suffix("%").range(0.0..=100.0);
            let moved = offset.decimals(1).width(ui.available_width() - 2.0 * (ROW + GAP)).show(ui);
            change = change
                .take()
                .or(moved.map(|moved| moved.map(|percent| BrushChange::StopOffset(index, percent / 100.0))));
            if ui.add(IconButton::new(Icon::ArrowLeftRight, "Reverse Stops").filled()).clicked() {
                change = Some(Change::Commit(BrushChange::Reverse));
            }
            if ui.add_enabled(gradient.stops.len() > 2, IconButton::new(Icon::Trash2, "Remove Stop").filled()).clicked()
            {
                change = Some(Change::Commit(BrushChange::RemoveStop(index)));
            }
        });
        if let Some(stop) = stop {
            let picked = color_picker(ui, stop.color);
            change = change.or(picked.map(|picked| picked.map(|color| BrushChange::StopColor(index, color.to_hex()))));
        }
        change = change.or(show_angle(ui, gradient));
        for (label, name) in [("Spread", "SpreadMethod"), ("Mapping", "MappingMode")] {
            change = change.or(choice_row(ui, cx, &gradient.object, label, name).map(Change::Commit));
        }
        change
    }

    fn show_bar(&mut self, ui: &mut Ui, gradient: &Gradient) -> Option<Change<BrushChange>> {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 36.0), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Slider, true, "Gradient bar"));
        let bar = rect.shrink2(vec2(HANDLE / 2.0, 0.0)).with_max_y(rect.top() + 20.0);
        let x_of = |offset: f64| egui::lerp(bar.x_range(), offset.clamp(0.0, 1.0) as f32);
        let offset_at = |x: f32| f64::from((x - bar.left()) / bar.width());
        paint_bar(ui, bar, gradient, self.stop.min(gradient.stops.len().saturating_sub(1)));
        let pointer = Change::from_pointer(&response, |at| at);
        response.on_hover_text("Click to add a stop. Drag one to move it, or away to remove it.");
        let Some(at) = pointer?.value() else { return Some(Change::Cancel) };

        let drag = self.drag.get_or_insert_with(|| {
            let at = ui.input(|input| input.pointer.press_origin()).unwrap_or(at);
            let distance = |index: &usize| (x_of(gradient.stops[*index].offset) - at.x).abs();
            let near = (0..gradient.stops.len()).filter(|index| distance(index) <= HANDLE * 0.6);
            let held =
                near.min_by(|a, b| distance(a).total_cmp(&distance(b)).then((*b == self.stop).cmp(&(*a == self.stop))));
            let start = held.map_or(offset_at(at.x), |index| gradient.stops[index].offset);
            Drag {
                brush: Value::Object(gradient.object.clone()),
                index: held.unwrap_or(gradient.stops.len()),
                added: held.is_none().then(|| gradient.color_at(start)),
                grip: start - offset_at(at.x),
                start,
                may_remove: held.is_none() || gradient.stops.len() > 2,
            }
        });
        self.stop = drag.index;
        let offset = (offset_at(at.x) + drag.grip).clamp(0.0, 1.0);
        let is_torn_off = drag.may_remove && rect.y_range().expand(TEAR_OFF).clamp(at.y) != at.y;
        let change = match (drag.added, is_torn_off) {
            (Some(_), true) => return Some(Change::Cancel),
            (Some(color), false) => BrushChange::AddStop { offset, color: color.to_hex() },
            (None, true) => BrushChange::RemoveStop(drag.index),
            // A click only chooses the stop.
            (None, false) if (offset - drag.start).abs() < 1e-4 => return Some(Change::Cancel),
            (None, false) => BrushChange::StopOffset(drag.index, offset),
        };
        pointer.map(|pointer| pointer.map(|_| change))
    }
}

fn paint_bar(ui: &Ui, bar: Rect, gradient: &Gradient, chosen: usize) {
    const STEPS: u32 = 96;
    let (palette, painter) = (Palette::of(ui), ui.painter());
    paint_checkerboard(painter, bar);
    let mut mesh = Mesh::default();
    for step in 0..=STEPS {
        let along = step as f32 / STEPS as f32;
        for y in [bar.top(), bar.bottom()] {
            mesh.colored_vertex(pos2(egui::lerp(bar.x_range(), along), y), gradient.color_at(along.into()).into());
        }
    }
    (0..2 * STEPS).for_each(|corner| mesh.add_triangle(corner, corner + 1, corner + 2));
    painter.add(mesh);
    painter.rect_stroke(bar, 0.0, Stroke::new(1.0, palette.outline), StrokeKind::Outside);
    let others = (0..gradient.stops.len()).filter(|index| *index != chosen);
    for (index, stop) in others.chain([chosen]).filter_map(|index| Some((index, gradient.stops.get(index)?))) {
        let tip = pos2(egui::lerp(bar.x_range(), stop.offset.clamp(0.0, 1.0) as f32), bar.bottom() - 3.0);
        let half = HANDLE / 2.0;
        let corners = [vec2(0.0, 0.0), vec2(half, 6.0), vec2(half, 17.0), vec2(-half, 17.0), vec2(-half, 6.0)];
        let outline =
            if index == chosen { Stroke::new(2.0, palette.accent) } else { Stroke::new(1.0, palette.text_weak) };
        let fill = egui::Color32::from(Srgba { a: 255, ..stop.color });
        painter.add(Shape::convex_polygon(corners.map(|corner| tip + corner).into(), fill, outline));
    }
}

/// The direction of a linear gradient whose points are relative to its box. 0° runs from left to right.
fn show_angle(ui: &mut Ui, gradient: &Gradient) -> Option<Change<BrushChange>> {
    let object = &gradient.object;
    if !object.ty.is("LinearGradientBrush") || object.has(Prop::new("MappingMode"), BrushMappingMode::Absolute) {
        return None;
    }
    let angle = (object.point(Prop::new("EndPoint")) - object.point(Prop::new("StartPoint"))).atan2().to_degrees();
    let field = |ui: &mut Ui| {
        NumberField::new("Gradient angle", angle).suffix("°").decimals(0).width(ui.available_width() + 16.0).show(ui)
    };
    Some(row(ui, "Angle", 0, field).inner?.map(|angle| {
        let direction = kurbo::Vec2::from_angle(angle.to_radians());
        let (center, reach) =
            (kurbo::Point::new(0.5, 0.5), direction * (0.5 / direction.x.abs().max(direction.y.abs())));
        BrushChange::Line { start: markup::point(center - reach), end: markup::point(center + reach) }
    }))
}
