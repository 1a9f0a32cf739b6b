//! The background and border of a Border, a panel or a block.

use kurbo::{BezPath, Rect, Shape as _, Vec2};
use xamlet_render::{FillRule, Item, Shape};

use super::Painter;
use crate::layout::Chrome;
use crate::media::with_corners;
use crate::{CornerRadius, Properties, Thickness, Value, VisualId, p};

/// A radius runs along the middle of the border, so each edge's is `side` times half the thickness away from it.
fn edge(rect: Rect, radius: CornerRadius, border: Thickness, side: f64) -> BezPath {
    let sides = [
        (border.left, border.top),
        (border.right, border.top),
        (border.right, border.bottom),
        (border.left, border.bottom),
    ];
    let grown =
        |radius: f64, thickness: f64| if radius == 0.0 { 0.0 } else { (radius + side * thickness / 2.0).max(0.0) };
    let mut radii: [Vec2; 4] = std::array::from_fn(|index| {
        Vec2::new(grown(radius.corners()[index], sides[index].0), grown(radius.corners()[index], sides[index].1))
    });
    // Corners that would overlap share their edge in proportion.
    for (first, second) in [(0, 1), (3, 2)] {
        let scale = (rect.width() / (radii[first].x + radii[second].x)).min(1.0);
        (radii[first].x, radii[second].x) = (radii[first].x * scale, radii[second].x * scale);
    }
    for (first, second) in [(0, 3), (1, 2)] {
        let scale = (rect.height() / (radii[first].y + radii[second].y)).min(1.0);
        (radii[first].y, radii[second].y) = (radii[first].y * scale, radii[second].y * scale);
    }
    with_corners(rect, radii)
}

impl Painter<'_> {
    pub(super) fn paint_border(&self, id: VisualId, items: &mut Vec<Item>) {
        let visual = &self[id];
        if visual.setting(p::Background).is_none() && visual.setting(p::BorderBrush).is_none() {
            return;
        }
        let (outer, border) = (visual.size().to_rect(), Chrome::of(self, id).border);
        let inner = border.deflate(outer);
        let mut radius = if let Value::CornerRadius(radius) = visual.get(p::CornerRadius) {
            *radius
        } else {
            CornerRadius::default()
        };
        if self.platform().drawing.corners_make_pills {
            let [a, b, c, d] = radius.corners().map(|corner| corner.min(outer.size().min_side() / 2.0));
            radius = CornerRadius::new(a, b, c, d);
        }
        let is_square = radius == CornerRadius::default();
        if inner.area() > 0.0 {
            let shape = if is_square {
                Shape::Rect(inner)
            } else {
                Shape::path(edge(inner, radius, border, -1.0), FillRule::NonZero)
            };
            items.extend(self.fill(visual, p::Background, shape));
        }
        if border != Thickness::default() && outer.area() > 0.0 {
            let outline =
                |rect: Rect, side| if is_square { rect.to_path(0.1) } else { edge(rect, radius, border, side) };
            let mut ring = outline(outer, 1.0);
            if inner.area() > 0.0 {
                ring.extend(outline(inner, -1.0));
            }
            items.extend(self.fill(visual, p::BorderBrush, Shape::path(ring, FillRule::EvenOdd)));
        }
    }
}
