use egui::{Color32, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2};

use crate::metrics::{GAP, ICON, INDENT, INSET, ROW};
use crate::{Icon, Palette, paint_icon, paint_text, small_font, ui_font};

/// One row of a tree or a list, as wide as the panel. Set `item_spacing.y` to 0 around a run of them.
pub struct TreeRow<'a> {
    label: &'a str,
    detail: &'a str,
    depth: usize,
    expander: Expander,
    icon: Option<Icon>,
    icon_color: Option<Color32>,
    selected: bool,
    weak: bool,
    trailing: f32,
    focusable: bool,
}

#[derive(Clone, Copy)]
enum Expander {
    /// A list row, with no room kept for an arrow.
    Flat,
    Leaf,
    Branch {
        open: bool,
    },
}

pub struct TreeRowResponse {
    /// The whole row. It senses clicks and drags.
    pub response: Response,
    /// The arrow was clicked.
    pub toggled: bool,
    /// Where the label is, for renaming in place.
    pub label_rect: Rect,
    /// The space that [`TreeRow::trailing`] kept free.
    pub trailing_rect: Rect,
}

impl<'a> TreeRow<'a> {
    pub fn new(label: &'a str) -> Self {
        let expander = Expander::Flat;
        Self {
            label,
            detail: "",
            depth: 0,
            expander,
            icon: None,
            icon_color: None,
            selected: false,
            weak: false,
            trailing: 0.0,
            focusable: true,
        }
    }

    /// Places the row in a tree. `expanded` is `None` for a leaf.
    pub fn nested(self, depth: usize, expanded: Option<bool>) -> Self {
        Self { depth, expander: expanded.map_or(Expander::Leaf, |open| Expander::Branch { open }), ..self }
    }

    /// Dim text after the label.
    pub fn detail(self, detail: &'a str) -> Self {
        Self { detail, ..self }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn icon_color(self, color: Color32) -> Self {
        Self { icon_color: Some(color), ..self }
    }

    pub fn selected(self, selected: bool) -> Self {
        Self { selected, ..self }
    }

    pub fn weak(self, weak: bool) -> Self {
        Self { weak, ..self }
    }

    /// Keeps `width` free at the right, for buttons placed with `ui.place`.
    pub fn trailing(self, width: f32) -> Self {
        Self { trailing: width, ..self }
    }

    /// False where Tab should not stop at each row: in a list that is only read, or a tree that takes keys as a whole.
    pub fn focusable(self, focusable: bool) -> Self {
        Self { focusable, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> TreeRowResponse {
        let palette = Palette::of(ui);
        let sense = if self.focusable { Sense::click_and_drag() } else { Sense::CLICK | Sense::DRAG };
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), sense);
        response.widget_info(|| WidgetInfo::selected(Role::TreeItem, ui.is_enabled(), self.selected, self.label));
        let painter = ui.painter();
        if self.selected {
            painter.rect_filled(rect, 0.0, palette.selection);
        } else if response.contains_pointer() {
            painter.rect_filled(rect, 0.0, palette.row_hover);
        }
        if response.has_focus() {
            painter.rect_stroke(rect, 0.0, Stroke::new(1.0, palette.accent), StrokeKind::Inside);
        }
        // Deep rows stop indenting, so that some of the label always shows.
        let mut left =
            rect.left() + GAP + (self.depth as f32 * INDENT).min((rect.width() - self.trailing - 96.0).max(0.0));
        let mut toggled = false;
        if let Expander::Branch { open } = self.expander {
            let area = Rect::from_min_size(pos2(left, rect.top()), Vec2::new(16.0, ROW));
            let arrow = ui.interact(area, response.id.with("arrow"), Sense::CLICK);
            let name = format!("{} {}", if open { "Collapse" } else { "Expand" }, self.label);
            arrow.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
            let color = if arrow.hovered() { palette.text } else { palette.text_faint };
            paint_icon(painter, area.center(), if open { Icon::ChevronDown } else { Icon::ChevronRight }, 12.0, color);
            toggled = arrow.clicked();
        }
        left += if matches!(self.expander, Expander::Flat) { INSET } else { 18.0 };
        if let Some(icon) = self.icon {
            let color = self.icon_color.unwrap_or(if self.weak { palette.text_faint } else { palette.text_weak });
            paint_icon(painter, pos2(left + ICON / 2.0, rect.center().y), icon, ICON, color);
            left += ICON + 6.0;
        }
        let trailing_rect = rect.with_min_x(rect.right() - self.trailing);
        let label_rect = rect.with_min_x(left).with_max_x((trailing_rect.left() - GAP).max(left));
        let color = if self.weak { palette.text_faint } else { palette.text };
        let used = paint_text(painter, label_rect, self.label, ui_font(), color);
        let rest = label_rect.with_min_x(used.right() + INSET);
        if rest.width() > ROW {
            paint_text(painter, rest, self.detail, small_font(), palette.text_faint);
        }
        TreeRowResponse { response, toggled, label_rect, trailing_rect }
    }
}
