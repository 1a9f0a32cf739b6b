//! The strokes of an InkCanvas, and the area that a pen's tip covers along each.

mod format;
mod packets;

use std::f64::consts::TAU;

use kurbo::{BezPath, Point, Size, Vec2};
use xamlet_render::{Color, FillRule, Group, Item, Layer, Shape};

use crate::Value;

const HIGHLIGHTER_OPACITY: f64 = 0.5;
const CORNERS_OF_ROUND_TIP: usize = 16;

#[derive(Clone, Copy)]
struct Nib {
    color: Color,
    size: Size,
    is_square: bool,
    is_highlighter: bool,
    ignores_pressure: bool,
}

struct Stroke {
    nib: Nib,
    /// Each with its pressure, from 0 to 1.
    points: Vec<(Point, f64)>,
}

impl Nib {
    /// Around the origin, clockwise.
    fn corners(&self) -> Vec<Vec2> {
        let unit = if self.is_square {
            [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(Vec2::from).to_vec()
        } else {
            let angle = |index| TAU * index as f64 / CORNERS_OF_ROUND_TIP as f64;
            (0..CORNERS_OF_ROUND_TIP).map(angle).map(Vec2::from_angle).collect()
        };
        unit.into_iter().map(|it| Vec2::new(it.x * self.size.width, it.y * self.size.height) / 2.0).collect()
    }
}

impl Stroke {
    /// The tip at each point, and a band from each to the next. All run clockwise, so that overlaps stay filled.
    fn outline(&self) -> BezPath {
        let corners = self.nib.corners();
        let at = |&(point, pressure): &(Point, f64), corner: Vec2| {
            point + corner * if self.nib.ignores_pressure { 1.0 } else { 1.5 * pressure + 0.25 }
        };
        let mut path = BezPath::new();
        let mut add = |polygon: &[Point]| {
            path.move_to(polygon[0]);
            polygon[1..].iter().for_each(|&point| path.line_to(point));
            path.close_path();
        };
        for point in &self.points {
            add(&Vec::from_iter(corners.iter().map(|&corner| at(point, corner))));
        }
        for pair in self.points.windows(2) {
            let (from, to) = (&pair[0], &pair[1]);
            let aside = |corner: &Vec2| (to.0 - from.0).cross(*corner);
            let Some(&side) = corners.iter().max_by(|a, b| aside(a).total_cmp(&aside(b))) else { continue };
            add(&[at(from, -side), at(to, -side), at(to, side), at(from, side)]);
        }
        path
    }

    fn item(&self) -> Item {
        Item::Fill { shape: Shape::path(self.outline(), FillRule::NonZero), paint: self.nib.color.into() }
    }
}

/// What the text of a StrokeCollection draws: highlighters below, and pens above. Damaged ink draws nothing.
pub(crate) fn ink_items(strokes: &Value) -> Vec<Item> {
    let text = strokes.items().first().map(Value::display_text).unwrap_or_default();
    let (marks, pens): (Vec<_>, Vec<_>) =
        format::read(&text).unwrap_or_default().into_iter().partition(|stroke| stroke.nib.is_highlighter);
    // Highlighters of one colour do not darken where they cross.
    let mut colors: Vec<(Color, Vec<Item>)> = Vec::new();
    for mark in marks {
        match colors.iter_mut().find(|(color, _)| *color == mark.nib.color) {
            Some((_, items)) => items.push(mark.item()),
            None => colors.push((mark.nib.color, vec![mark.item()])),
        }
    }
    let veiled = |items| Item::Group(Group::new(Layer { opacity: HIGHLIGHTER_OPACITY, ..Layer::default() }, items));
    colors.into_iter().map(|(_, items)| veiled(items)).chain(pens.iter().map(Stroke::item)).collect()
}
