//! Single lines of text, and the labelled frames that stand for what Xamlet cannot draw.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Shape as _, Size, Vec2};
use xamlet_render::{Color, Group, Item, Paint, Pen, Tile, TileContent, TileMode};
use xamlet_text::{Fonts, Paragraph, TextStyle, Trimming};

pub const FRAME_LINE: Color = Color::rgba(128, 136, 150, 170);
const FRAME_FILL: Color = Color::rgba(128, 136, 150, 28);
pub const FRAME_TEXT: Color = Color::rgb(112, 120, 134);

/// One line of text, placed in `rect` by `align`, where 0 is the start and 1 the end.
pub fn line_in(rect: Rect, text: &str, style: TextStyle, paint: Option<Paint>, align: Vec2, trims: bool) -> Item {
    let paragraph = Paragraph {
        trimming: if trims { Trimming::CharacterEllipsis } else { Trimming::None },
        ..Paragraph::plain(text, style)
    };
    let layout = Fonts::shared().layout(&paragraph, Size::new(rect.width(), f64::INFINITY));
    let slack = rect.size() - layout.size();
    let items = layout.items(layout.size().width, |piece| if piece.is_background { None } else { paint.clone() });
    Item::Group(Group::transformed(
        Affine::translate(rect.origin().to_vec2() + Vec2::new(slack.width * align.x, slack.height * align.y)),
        items,
    ))
}

pub fn dashed(path: BezPath, color: Color) -> Item {
    Item::Stroke {
        path: Arc::new(path),
        pen: Pen { dashes: Some([3.0, 2.0].into()), ..Pen::new(1.0) },
        paint: color.into(),
    }
}

pub fn frame(label: &str, rect: Rect) -> Vec<Item> {
    let mut items = vec![Item::fill_rect(rect, FRAME_FILL), dashed(rect.inset(-0.5).to_path(0.1), FRAME_LINE)];
    if rect.width() >= 36.0 && rect.height() >= 12.0 {
        items.push(line_in(
            rect.inset((-2.0, 0.0)),
            label,
            TextStyle::new("Segoe UI", 10.5),
            Some(FRAME_TEXT.into()),
            Vec2::new(0.5, 0.5),
            true,
        ));
    }
    items
}

/// A labelled frame as a brush.
pub(super) fn frame_paint(label: &str, bounds: Rect) -> Paint {
    let content = TileContent::Group(Group::plain(frame(label, bounds)));
    Tile {
        content,
        viewport_from_content: Affine::IDENTITY,
        viewport: bounds,
        mode: TileMode::None,
        transform: Affine::IDENTITY,
        opacity: 1.0,
    }
    .into()
}
