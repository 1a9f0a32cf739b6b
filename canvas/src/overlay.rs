//! Drawing over the artboard, with geometry in the root's space and widths in screen points.

use egui::{Align2, Color32, Painter, Pos2, Shape, Stroke, StrokeKind, vec2};
use kurbo::{BezPath, Line, PathEl, Point, Rect};
use xamlet_widgets::{Palette, small_font};

use crate::viewport::{Viewport, to_pos};

pub(crate) struct Overlay<'a> {
    pub painter: &'a Painter,
    pub view: Viewport,
    pub palette: &'static Palette,
}

impl Overlay<'_> {
    pub fn line(&self, line: Line, width: f32, color: Color32) {
        self.painter
            .line_segment([self.view.to_screen(line.p0), self.view.to_screen(line.p1)], Stroke::new(width, color));
    }

    /// For a level or an upright line, which is cut to the view first, since its dashes are made one by one.
    pub fn dashed(&self, line: Line, color: Color32) {
        let ends = [line.p0, line.p1].map(|end| self.view.area.expand(8.0).clamp(self.view.to_screen(end)));
        self.painter.extend(Shape::dashed_line(&ends, Stroke::new(1.0, color), 4.0, 3.0));
    }

    pub fn polygon(&self, corners: [Point; 4], width: f32, color: Color32) {
        self.painter.add(Shape::closed_line(
            corners.map(|corner| self.view.to_screen(corner)).into(),
            Stroke::new(width, color),
        ));
    }

    /// A tinted box with an outline.
    pub fn region(&self, rect: Rect, color: Color32) {
        let rect = self.view.rect_to_screen(rect);
        self.painter.rect(rect, 0.0, color.gamma_multiply(0.12), Stroke::new(1.0, color), StrokeKind::Middle);
    }

    pub fn path(&self, path: &BezPath, width: f32, color: Color32) {
        let mut figures: Vec<Vec<Pos2>> = Vec::new();
        kurbo::flatten(self.view.screen_from_root() * path, 0.25, |element| match (element, figures.last_mut()) {
            (PathEl::MoveTo(to), _) => figures.push(vec![to_pos(to)]),
            (PathEl::LineTo(to), Some(figure)) => figure.push(to_pos(to)),
            (PathEl::ClosePath, Some(figure)) => figure.push(figure[0]),
            _ => {}
        });
        self.painter.extend(figures.into_iter().map(|figure| Shape::line(figure, Stroke::new(width, color))));
    }

    pub fn square_handle(&self, at: Point, is_selected: bool) {
        let rect = egui::Rect::from_center_size(self.view.to_screen(at).round(), vec2(8.0, 8.0));
        let fill = if is_selected { self.palette.accent } else { Color32::WHITE };
        self.painter.rect(rect, 1.0, fill, Stroke::new(1.0, self.palette.accent), StrokeKind::Inside);
    }

    pub fn round_handle(&self, at: Point, radius: f32, fill: Color32) {
        self.painter.circle(self.view.to_screen(at), radius, fill, Stroke::new(1.0, self.palette.accent));
    }

    /// White text on a coloured pill, kept inside the view.
    pub fn label(&self, center: Pos2, text: &str, color: Color32) {
        let galley = self.painter.layout_no_wrap(text.into(), small_font(), Color32::WHITE);
        let rect = Align2::CENTER_CENTER.anchor_size(center, galley.size() + vec2(10.0, 4.0));
        let area = self.view.area.shrink(2.0);
        let rect =
            rect.translate((area.min - rect.min).max(egui::Vec2::ZERO) + (area.max - rect.max).min(egui::Vec2::ZERO));
        self.painter.rect_filled(rect, 3.0, color);
        self.painter.galley(rect.min + vec2(5.0, 2.0), galley, Color32::WHITE);
    }

    /// A label under a box.
    pub fn caption(&self, rect: Rect, text: &str) {
        self.label(self.view.rect_to_screen(rect).center_bottom() + vec2(0.0, 18.0), text, self.palette.accent);
    }

    /// A line with its length, where there is room to say it.
    pub fn distance(&self, line: Line, color: Color32) {
        self.line(line, 1.0, color);
        let (length, middle) = (line.length(), self.view.to_screen(line.midpoint()));
        let aside = if length * self.view.zoom > 36.0 { 0.0 } else { 14.0 };
        let is_level = (line.p1.x - line.p0.x).abs() > (line.p1.y - line.p0.y).abs();
        if length >= 0.5 {
            self.label(
                middle + if is_level { vec2(0.0, -aside) } else { vec2(aside * 1.3, 0.0) },
                &short(length),
                color,
            );
        }
    }
}

/// A number for a label.
pub(crate) fn short(number: f64) -> String {
    ((number * 10.0).round() / 10.0 + 0.0).to_string()
}

pub(crate) fn size_text(size: kurbo::Size) -> String {
    format!("{} × {}", short(size.width), short(size.height))
}
