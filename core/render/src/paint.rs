//! What fills a shape. All coordinates are absolute: the producer resolves anything relative to a box.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Vec2};

use crate::{Color, Group, Picture};

#[derive(Clone, Debug, PartialEq)]
pub enum Paint {
    Solid(Color),
    Gradient(Arc<Gradient>),
    Tile(Arc<Tile>),
}

impl From<Color> for Paint {
    fn from(color: Color) -> Self {
        Self::Solid(color)
    }
}

impl From<Gradient> for Paint {
    fn from(gradient: Gradient) -> Self {
        Self::Gradient(Arc::new(gradient))
    }
}

impl From<Tile> for Paint {
    fn from(tile: Tile) -> Self {
        Self::Tile(Arc::new(tile))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    pub offset: f64,
    pub color: Color,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spread {
    #[default]
    Pad,
    Reflect,
    Repeat,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GradientShape {
    Linear { start: Point, end: Point },
    Radial { center: Point, focus: Point, radii: Vec2 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Gradient {
    pub shape: GradientShape,
    /// In any order, and with offsets that may lie outside 0..=1.
    pub stops: Vec<Stop>,
    pub spread: Spread,
    /// Interpolates in linear light rather than in sRGB.
    pub linear_light: bool,
    /// From the gradient's coordinates to those of the item it paints.
    pub transform: Affine,
    pub opacity: f64,
}

impl Gradient {
    /// The same colours as sorted stops that run from exactly 0 to exactly 1. Empty when there are none.
    pub fn normalized_stops(&self) -> Vec<Stop> {
        let mut sorted: Vec<Stop> = self.stops.iter().copied().filter(|stop| stop.offset.is_finite()).collect();
        sorted.sort_by(|a, b| a.offset.total_cmp(&b.offset));
        let Some(last) = sorted.len().checked_sub(1) else { return sorted };
        let at = |offset: f64, next: usize| {
            let (before, after) = (sorted[next.saturating_sub(1)], sorted[next.min(last)]);
            let span = after.offset - before.offset;
            let t = if span > 0.0 { (offset - before.offset) / span } else { 0.0 };
            Stop { offset, color: before.color.lerp(after.color, t) }
        };
        let mut stops = vec![at(0.0, sorted.partition_point(|stop| stop.offset < 0.0))];
        stops.extend(sorted.iter().filter(|stop| (0.0..=1.0).contains(&stop.offset)));
        stops.push(at(1.0, sorted.partition_point(|stop| stop.offset <= 1.0)));
        stops.dedup();
        stops
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TileMode {
    /// One tile, and nothing around it.
    #[default]
    None,
    Tile,
    FlipX,
    FlipY,
    FlipXY,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TileContent {
    /// Covers the rectangle from the origin to [`Picture::size`].
    Picture(Picture),
    Group(Arc<Group>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tile {
    pub content: TileContent,
    /// Takes the content's viewbox to the viewport.
    pub viewport_from_content: Affine,
    /// The first tile. Content outside it is cut off.
    pub viewport: Rect,
    pub mode: TileMode,
    /// From the viewport's coordinates to those of the item it paints.
    pub transform: Affine,
    pub opacity: f64,
}
