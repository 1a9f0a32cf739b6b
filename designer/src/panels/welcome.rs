//! What the editor shows when no file is active.

use egui::{
    ColorImage, Rect, RichText, Role, ScrollArea, Sense, Stroke, StrokeKind, TextureHandle, Ui, UiBuilder, WidgetInfo,
    pos2, vec2,
};
use kurbo::Affine;
use xamlet_assets::{SAMPLES, Sample};
use xamlet_engine::{Environment, Scene};
use xamlet_syntax::Tree;
use xamlet_widgets::{Chip, Icon, Palette, TreeRow, paint_text, small_font, strong_font};

use crate::action::{Action, Actions};
use crate::command::{Command, Entry};
use crate::paths;
use crate::session::Session;

const THUMBNAIL: [usize; 2] = [432, 270];
const SPACE: f32 = 12.0;

/// Pictures of the samples, made one each frame so that the view appears at once.
#[derive(Default)]
pub struct Thumbnails(Vec<TextureHandle>);

fn thumbnail(ctx: &egui::Context, sample: &Sample) -> TextureHandle {
    let mut image = ColorImage::filled([1, 1], egui::Color32::WHITE);
    if let Ok(tree) = Tree::parse(sample.text) {
        let scene = Scene::load(&tree, Environment::default());
        let size = kurbo::Size::new(THUMBNAIL[0] as f64, THUMBNAIL[1] as f64);
        let scale = (size.width / scene.size().width).max(size.height / scene.size().height);
        let fit = Affine::translate(((size - scene.size() * scale) / 2.0).to_vec2()) * Affine::scale(scale);
        let bitmap = xamlet_render::render(scene.display_list(), THUMBNAIL, fit, xamlet_render::Color::WHITE);
        image = ColorImage::from_rgba_premultiplied(THUMBNAIL, bitmap.premultiplied());
    }
    ctx.load_texture(sample.name, image, egui::TextureOptions::LINEAR)
}

pub fn show_welcome(thumbnails: &mut Thumbnails, session: &mut Session, actions: &mut Actions, ui: &mut Ui) {
    if let Some(sample) = SAMPLES.get(thumbnails.0.len()) {
        thumbnails.0.push(thumbnail(ui, sample));
        ui.request_repaint();
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let whole = ui.available_rect_before_wrap();
        let margin = ((whole.width() - 880.0) / 2.0).max(24.0);
        let column = whole.shrink2(vec2(margin, (whole.height() * 0.06).clamp(16.0, 48.0)));
        ui.scope_builder(UiBuilder::new().max_rect(column), |ui| show_column(thumbnails, session, actions, ui));
    });
}

fn show_column(thumbnails: &Thumbnails, session: &mut Session, actions: &mut Actions, ui: &mut Ui) {
    let palette = Palette::of(ui);
    ui.label(RichText::new("Welcome to Xamlet").font(strong_font(24.0)));
    ui.colored_label(palette.text_weak, "Design WPF, Silverlight and WinUI screens, with nothing to build first.");
    ui.add_space(SPACE);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 8.0;
        for command in [Command::Open, Command::OpenFolder, Command::NewFile, Command::NewProject] {
            let Some(entry) = Entry::of(&command) else { continue };
            let chip = Chip::new(entry.name).icon(entry.icon.unwrap_or(Icon::Folder));
            if ui
                .add(if command == Command::Open { chip.primary() } else { chip })
                .on_hover_text(entry.shortcut(ui))
                .clicked()
            {
                actions.ask(command);
            }
        }
    });
    let heading = |ui: &mut Ui, text: &str| {
        ui.add_space(SPACE * 1.5);
        ui.label(RichText::new(text).font(strong_font(13.0)));
        ui.add_space(4.0);
    };
    heading(ui, "Samples");
    let width = ((ui.available_width() - 3.0 * SPACE) / 4.0).floor().max(120.0);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(SPACE, SPACE);
        for (index, sample) in SAMPLES.iter().enumerate() {
            if card(ui, sample, thumbnails.0.get(index), width) {
                session.open_sample(index);
            }
        }
    });
    heading(ui, "Recent");
    if session.last().recent.is_empty() {
        ui.weak("Files and projects that you open are listed here. You can also drop one on this window.");
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    for path in session.last().recent.clone() {
        let icon = if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("xaml")) {
            Icon::CodeXml
        } else {
            Icon::Box
        };
        let folder = path.parent().unwrap_or(&path).display().to_string();
        if TreeRow::new(&paths::file_name(&path)).icon(icon).detail(&folder).show(ui).response.clicked() {
            actions.ask(Action::Open(path));
        }
    }
    ui.add_space(SPACE);
}

/// Whether it was clicked.
fn card(ui: &mut Ui, sample: &Sample, picture: Option<&TextureHandle>, width: f32) -> bool {
    let palette = Palette::of(ui);
    let height = (width * THUMBNAIL[1] as f32 / THUMBNAIL[0] as f32).round();
    let (rect, response) = ui.allocate_exact_size(vec2(width, height + 48.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, sample.name));
    ui.painter().rect_filled(rect, 6.0, palette.control);
    if let Some(picture) = picture {
        let corners = egui::CornerRadius { nw: 6, ne: 6, sw: 0, se: 0 };
        egui::Image::new(picture).corner_radius(corners).paint_at(ui, rect.with_max_y(rect.top() + height));
    }
    let line =
        |top: f32| Rect::from_min_size(pos2(rect.left() + 10.0, rect.top() + height + top), vec2(width - 20.0, 18.0));
    paint_text(ui.painter(), line(6.0), sample.name, strong_font(12.5), palette.text);
    paint_text(ui.painter(), line(24.0), sample.description, small_font(), palette.text_weak);
    let is_lit = response.hovered() || response.has_focus();
    let outline = if is_lit { Stroke::new(2.0, palette.accent) } else { Stroke::new(1.0, palette.outline) };
    ui.painter().rect_stroke(rect, 6.0, outline, StrokeKind::Inside);
    response.on_hover_text(sample.description).clicked()
}
