use egui::{Color32, Id, Mesh, Painter, Popup, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, UiBuilder};
use egui::{WidgetInfo, pos2, vec2};

use crate::eyedropper::eyedropper;
use crate::metrics::{GAP, ROW};
use crate::{Change, Chip, Hsb, Icon, IconButton, NumberField, Srgba, TextField, paint_swatch};

const HEIGHT: f32 = 5.0 * ROW + 4.0 * GAP;
const FIELDS_WIDTH: f32 = 96.0;
const STRIP_WIDTH: f32 = 14.0;
const RECENT_COUNT: usize = 12;

/// A colour field, a hue strip, channel fields, an eyedropper, and named and recent colours. It fills the row.
pub struct ColorPicker<'a> {
    color: Srgba,
    named: &'a [(&'a str, Srgba)],
}

impl<'a> ColorPicker<'a> {
    pub fn new(color: Srgba) -> Self {
        Self { color, named: &[] }
    }

    /// Colours that can be typed by name or picked from a palette.
    pub fn named(self, named: &'a [(&'a str, Srgba)]) -> Self {
        Self { named, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Option<Change<Srgba>> {
        let id = ui.make_persistent_id("colour picker");
        // Grey has no hue and black no saturation, so the last position is kept while it still gives this colour.
        let kept = ui.data(|data| data.get_temp::<Hsb>(id)).filter(|hsb| hsb.with_alpha(self.color.a) == self.color);
        let mut hsb = kept.unwrap_or_else(|| self.color.to_hsb());

        let (_, area) = ui.allocate_space(vec2(ui.available_width(), HEIGHT));
        let fields = area.with_min_x(area.right() - FIELDS_WIDTH);
        let strip = area.with_min_x(fields.left() - 6.0 - STRIP_WIDTH).with_max_x(fields.left() - 6.0);
        let square = area.with_max_x(strip.left() - 6.0);
        let dragged = shade_square(ui, id, square, hsb).or(hue_strip(ui, id, strip, hsb));
        let mut change = dragged.map(|change| {
            change.map(|moved| {
                hsb = moved;
                moved.with_alpha(self.color.a)
            })
        });
        let mut column =
            ui.new_child(UiBuilder::new().max_rect(fields).layout(egui::Layout::top_down(egui::Align::Min)));
        column.spacing_mut().item_spacing.y = GAP;
        change = change.or(self.channel_fields(&mut column, &mut hsb));
        change = change.or(ui.horizontal(|ui| self.shortcuts(ui, id)).inner.map(Change::Commit));
        ui.data_mut(|data| data.insert_temp(id, hsb));
        if let Some(Change::Commit(color)) = change {
            remember(ui, color);
        }
        change
    }

    fn channel_fields(&self, ui: &mut Ui, hsb: &mut Hsb) -> Option<Change<Srgba>> {
        let color = self.color;
        let field = |name, prefix, value: f32, most: f64| {
            NumberField::new(name, f64::from(value)).prefix(prefix).range(0.0..=most).decimals(0)
        };
        let mut change = None;
        if shows_hsb(ui) {
            let channels = [("Hue", "H", 360.0, "°"), ("Saturation", "S", 100.0, "%"), ("Brightness", "B", 100.0, "%")];
            for (index, (name, prefix, most, unit)) in channels.into_iter().enumerate() {
                let mut parts = [hsb.hue, hsb.saturation, hsb.brightness];
                let edit = field(name, prefix, parts[index] * most, most.into()).suffix(unit).show(ui);
                change = change.or(edit.map(|edit| {
                    edit.map(|value| {
                        parts[index] = value as f32 / most;
                        *hsb = Hsb { hue: parts[0], saturation: parts[1], brightness: parts[2] };
                        hsb.with_alpha(color.a)
                    })
                }));
            }
        } else {
            for (index, (name, prefix)) in [("Red", "R"), ("Green", "G"), ("Blue", "B")].into_iter().enumerate() {
                let mut parts = [color.r, color.g, color.b];
                let edit = field(name, prefix, parts[index].into(), 255.0).show(ui);
                change = change.or(edit.map(|edit| {
                    edit.map(|value| {
                        parts[index] = value.round() as u8;
                        Srgba::new(parts[0], parts[1], parts[2], color.a)
                    })
                }));
            }
        }
        let alpha = field("Alpha", "A", f32::from(color.a) / 2.55, 100.0).suffix("%").show(ui);
        change = change.or(alpha.map(|edit| edit.map(|value| Srgba { a: (value * 2.55).round() as u8, ..color })));
        let (_, typed) = TextField::new("Hex", &color.to_hex()).show_parsed(ui, |text| {
            let named = self.named.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
            let parsed = named.map(|(_, color)| *color).or_else(|| Srgba::from_hex(text));
            parsed.ok_or_else(|| format!("“{text}” is not a colour. Try #RRGGBB, #AARRGGBB or a name."))
        });
        change.or(typed.map(Change::Commit))
    }

    fn shortcuts(&self, ui: &mut Ui, id: Id) -> Option<Srgba> {
        const MODE_WIDTH: f32 = 40.0;
        let mut picked = eyedropper(ui, id.with("eyedropper"));
        if !self.named.is_empty() {
            let button = ui.add(IconButton::new(Icon::SwatchBook, "Named colours"));
            Popup::menu(&button).show(|ui| {
                ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
                let mut sorted = self.named.to_vec();
                sorted.sort_by_key(|(_, color)| palette_order(*color));
                for row in sorted.chunks(14) {
                    ui.horizontal_top(|ui| {
                        for (name, color) in row {
                            picked = picked.or(swatch_button(ui, *color, name).clicked().then_some(*color));
                        }
                    });
                }
            });
        }
        for color in recent(ui) {
            if ui.available_width() >= MODE_WIDTH + 16.0 + GAP {
                picked = picked.or(swatch_button(ui, color, &color.to_hex()).clicked().then_some(color));
            }
        }
        ui.add_space((ui.available_width() - MODE_WIDTH).max(0.0));
        let hsb = shows_hsb(ui);
        let mode = ui.add(Chip::new(if hsb { "HSB" } else { "RGB" }).flat().width(MODE_WIDTH));
        if mode.on_hover_text("Switch between RGB and HSB").clicked() {
            ui.data_mut(|data| data.insert_temp(Id::unique("shows hsb"), !hsb));
        }
        picked
    }
}

fn shows_hsb(ui: &Ui) -> bool {
    ui.data(|data| data.get_temp(Id::unique("shows hsb"))).unwrap_or(false)
}

fn recent(ui: &Ui) -> Vec<Srgba> {
    ui.data(|data| data.get_temp(Id::unique("recent colours"))).unwrap_or_default()
}

fn remember(ui: &Ui, color: Srgba) {
    let others = recent(ui).into_iter().filter(|other| *other != color);
    let colors: Vec<Srgba> = std::iter::once(color).chain(others).take(RECENT_COUNT).collect();
    ui.data_mut(|data| data.insert_temp(Id::unique("recent colours"), colors));
}

/// Greys first, then bands of hue, each from dark to light.
fn palette_order(color: Srgba) -> (u32, u32) {
    let hsb = color.to_hsb();
    let band = if hsb.saturation < 0.02 { 0 } else { 1 + (hsb.hue * 12.0 + 0.5) as u32 % 12 };
    (band, u32::from(color.r) * 3 + u32::from(color.g) * 6 + u32::from(color.b))
}

fn swatch_button(ui: &mut Ui, color: Srgba, name: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(16.0, 16.0), Sense::click());
    paint_swatch(ui.painter(), rect, color);
    response.widget_info(|| WidgetInfo::labeled(Role::ColorWell, true, name));
    response.on_hover_text(name)
}

fn shade_square(ui: &Ui, id: Id, rect: Rect, hsb: Hsb) -> Option<Change<Hsb>> {
    let response = ui.interact(rect, id.with("square"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::ColorWell, true, "Saturation and brightness"));
    let at = |x: f32, y: f32| Hsb { saturation: x, brightness: 1.0 - y, ..hsb };
    paint_mesh(ui.painter(), rect, [12, 12], |x, y| at(x, y).with_alpha(255).into());
    let marker = rect.lerp_inside(vec2(hsb.saturation, 1.0 - hsb.brightness));
    ui.painter().circle_stroke(marker, 5.5, Stroke::new(1.0, Color32::from_black_alpha(160)));
    ui.painter().circle_stroke(marker, 4.0, Stroke::new(1.5, Color32::WHITE));
    Change::from_pointer(&response, |pointer| {
        let share = (rect.clamp(pointer) - rect.min) / rect.size();
        at(share.x, share.y)
    })
}

fn hue_strip(ui: &Ui, id: Id, rect: Rect, hsb: Hsb) -> Option<Change<Hsb>> {
    let response = ui.interact(rect, id.with("strip"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::ColorWell, true, "Hue strip"));
    paint_mesh(ui.painter(), rect, [1, 6], |_, hue| {
        Hsb { hue, saturation: 1.0, brightness: 1.0 }.with_alpha(255).into()
    });
    let y = egui::lerp(rect.y_range(), hsb.hue);
    let marker = Rect::from_center_size(pos2(rect.center().x, y), vec2(rect.width() + 4.0, 5.0));
    ui.painter().rect_stroke(marker, 2.0, Stroke::new(1.0, Color32::from_black_alpha(160)), StrokeKind::Outside);
    ui.painter().rect_stroke(marker, 2.0, Stroke::new(1.5, Color32::WHITE), StrokeKind::Inside);
    Change::from_pointer(&response, |pointer| Hsb { hue: (rect.clamp(pointer).y - rect.top()) / rect.height(), ..hsb })
}

fn paint_mesh(painter: &Painter, rect: Rect, [columns, rows]: [u32; 2], color_at: impl Fn(f32, f32) -> Color32) {
    let mut mesh = Mesh::default();
    for row in 0..=rows {
        for column in 0..=columns {
            let share = vec2(column as f32 / columns as f32, row as f32 / rows as f32);
            mesh.colored_vertex(rect.lerp_inside(share), color_at(share.x, share.y));
            if row < rows && column < columns {
                let (here, below) = (row * (columns + 1) + column, (row + 1) * (columns + 1) + column);
                mesh.add_triangle(here, here + 1, below);
                mesh.add_triangle(here + 1, below + 1, below);
            }
        }
    }
    painter.add(mesh);
}
