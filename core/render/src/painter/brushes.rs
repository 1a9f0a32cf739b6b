//! Gradients, pictures and tiles.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect};
use vello_cpu::color::{AlphaColor, ColorSpaceTag, LinearSrgb};
use vello_cpu::peniko::{self, ColorStop, Extend, ImageQuality, ImageSampler, InterpolationAlphaSpace};
use vello_cpu::{ImageSource, Pixmap};

use super::{Area, Painter, axis_scales, is_invertible, pixmap_rect, rect_to_rect};
use crate::{Color, Gradient, GradientShape, Picture, Spread, Stop, Tile, TileContent, TileMode};

const MAX_TILE_SIDE: f64 = 2048.0;
/// In pixels of a tile. Further out, `f32` wraps a repeat so coarsely that the rasteriser reads outside the tile.
const FARTHEST_REPEAT: f64 = 4e6;
const CACHED_TILES: usize = 16;
/// Gradients are handed over at this size, well clear of the rasteriser's thresholds for degenerate ones.
const GRADIENT_SIZE: f64 = 256.0;

/// Whether the rasteriser, which works in `f32`, can find each pixel's place in a paint. Far beyond this it overflows.
fn can_sample(device_from_paint: Affine) -> bool {
    is_invertible(device_from_paint) && device_from_paint.inverse().as_coeffs().iter().all(|part| part.abs() < 1e12)
}

/// Stops that, blended in sRGB, follow a blend of `stops` in linear light.
///
/// The rasteriser can do this itself, but never finishes when a stop is transparent.
fn in_linear_light(stops: &[Stop]) -> Vec<Stop> {
    const STEPS: u32 = 32;
    let between = |pair: &[Stop]| {
        let (from, to) = (pair[0], pair[1]);
        let [start, end] = [from, to].map(|stop| stop.color.to_vello().convert::<LinearSrgb>().components);
        (1..=STEPS).map(move |step| {
            // The steps are closer at the ends, where a dark channel climbs fastest.
            let t = (1.0 - (f64::from(step) / f64::from(STEPS) * std::f64::consts::PI).cos()) / 2.0;
            let mixed = std::array::from_fn(|channel| start[channel] + (end[channel] - start[channel]) * t as f32);
            let [r, g, b, a] = AlphaColor::<LinearSrgb>::new(mixed).to_rgba8().to_u8_array();
            Stop { offset: from.offset + (to.offset - from.offset) * t, color: Color::rgba(r, g, b, a) }
        })
    };
    stops.first().copied().into_iter().chain(stops.windows(2).flat_map(between)).collect()
}

impl Painter {
    pub(super) fn gradient(&mut self, area: Area<'_>, transform: Affine, gradient: &Gradient) {
        let mut stops = gradient.normalized_stops();
        if gradient.linear_light {
            stops = in_linear_light(&stops);
        }
        let Some(last) = stops.last().map(|stop| stop.color.with_opacity(gradient.opacity).into()) else { return };
        let (mut paint, placement) = match gradient.shape {
            GradientShape::Linear { start, end } => {
                let axis = (end - start) / GRADIENT_SIZE;
                let placement = Affine::new([axis.x, axis.y, -axis.y, axis.x, start.x, start.y]);
                (peniko::Gradient::new_linear(Point::ZERO, (GRADIENT_SIZE, 0.0)), placement)
            }
            GradientShape::Radial { center, focus, radii } => {
                let radii = radii / GRADIENT_SIZE;
                let placement = Affine::new([radii.x, 0.0, 0.0, radii.y, center.x, center.y]);
                let focus = placement.inverse() * focus;
                if !focus.is_finite() {
                    return self.fill(area, transform, &last);
                }
                if focus.to_vec2().hypot() >= GRADIENT_SIZE {
                    // The gradient then covers only a cone.
                    self.fill(area, transform, &last);
                    // Two rings pass through each point there. WPF takes the smaller, as the gradient run backwards does.
                    stops.reverse();
                    stops.iter_mut().for_each(|stop| stop.offset = 1.0 - stop.offset);
                    (peniko::Gradient::new_two_point_radial(Point::ZERO, GRADIENT_SIZE as f32, focus, 0.0), placement)
                } else {
                    (peniko::Gradient::new_two_point_radial(focus, 0.0, Point::ZERO, GRADIENT_SIZE as f32), placement)
                }
            }
        };
        let device_from_paint = transform * gradient.transform * placement;
        if !can_sample(device_from_paint) {
            return self.fill(area, transform, &last);
        }
        paint.stops.extend(
            stops.iter().map(|stop| {
                ColorStop::from((stop.offset as f32, stop.color.with_opacity(gradient.opacity).to_vello()))
            }),
        );
        paint.extend = match gradient.spread {
            Spread::Pad => Extend::Pad,
            Spread::Reflect => Extend::Reflect,
            Spread::Repeat => Extend::Repeat,
        };
        paint.interpolation_cs = ColorSpaceTag::Srgb;
        paint.interpolation_alpha_space = InterpolationAlphaSpace::Unpremultiplied;
        self.context.set_paint(paint);
        self.pour(area, transform, device_from_paint);
    }

    pub(super) fn picture(&mut self, picture: &Picture, rect: Rect, transform: Affine, smooth: bool) {
        let [x, y] = axis_scales(transform * rect_to_rect(picture.pixel_size().to_rect(), rect));
        let Some(pixels) = picture.pixels_for(if smooth { x.max(y) } else { 1.0 }) else { return };
        let device_from_paint = transform * rect_to_rect(pixmap_rect(&pixels), rect);
        if can_sample(device_from_paint) {
            self.set_pixels(pixels, [Extend::Pad; 2], smooth);
            self.pour(Area::Rect(rect.abs()), transform, device_from_paint);
        }
    }

    pub(super) fn set_pixels(&mut self, pixels: Arc<Pixmap>, [x_extend, y_extend]: [Extend; 2], smooth: bool) {
        let quality = if smooth { ImageQuality::Medium } else { ImageQuality::Low };
        let sampler = ImageSampler { x_extend, y_extend, quality, alpha: 1.0 };
        self.context.set_paint(vello_cpu::Image { image: ImageSource::Pixmap(pixels), sampler });
    }

    pub(super) fn tile(&mut self, area: Area<'_>, transform: Affine, tile: &Arc<Tile>) {
        let device_from_viewport = transform * tile.transform;
        let has_area = tile.viewport.is_finite() && tile.viewport.width() > 0.0 && tile.viewport.height() > 0.0;
        if !has_area || !is_invertible(device_from_viewport) || tile.opacity.is_nan() {
            return;
        }
        let translucent = tile.opacity < 1.0;
        if translucent {
            self.context.push_opacity_layer(tile.opacity as f32);
        }
        let extend = match tile.mode {
            TileMode::None => None,
            TileMode::Tile => Some([Extend::Repeat, Extend::Repeat]),
            TileMode::FlipX => Some([Extend::Reflect, Extend::Repeat]),
            TileMode::FlipY => Some([Extend::Repeat, Extend::Reflect]),
            TileMode::FlipXY => Some([Extend::Reflect, Extend::Reflect]),
        };
        if let Some(extend) = extend {
            let pixels = self.tile_pixels(tile, device_from_viewport);
            let device_from_paint = device_from_viewport * rect_to_rect(pixmap_rect(&pixels), tile.viewport);
            let reach = device_from_paint.inverse().transform_rect_bbox(self.view);
            let is_near = [reach.x0, reach.y0, reach.x1, reach.y1].iter().all(|edge| edge.abs() < FARTHEST_REPEAT);
            if can_sample(device_from_paint) && is_near {
                self.set_pixels(pixels, extend, true);
                self.pour(area, transform, device_from_paint);
            }
        } else {
            self.clipped(area, transform, |painter| {
                painter.clipped(Area::Rect(tile.viewport), device_from_viewport, |painter| {
                    painter.tile_content(tile, device_from_viewport);
                });
            });
        }
        if translucent {
            self.context.pop_layer();
        }
    }

    fn tile_content(&mut self, tile: &Tile, device_from_viewport: Affine) {
        let transform = device_from_viewport * tile.viewport_from_content;
        match &tile.content {
            TileContent::Picture(picture) => self.picture(picture, picture.size().to_rect(), transform, true),
            TileContent::Group(group) if group.bounds().is_some() => self.group(group, transform),
            TileContent::Group(_) => {}
        }
    }

    /// One tile at the resolution of the target.
    fn tile_pixels(&mut self, tile: &Arc<Tile>, device_from_viewport: Affine) -> Arc<Pixmap> {
        let [x, y] = axis_scales(device_from_viewport);
        let side = |length: f64| (length.round().min(MAX_TILE_SIDE) as u16).max(1);
        let (width, height) = (side(tile.viewport.width() * x), side(tile.viewport.height() * y));
        let cached =
            self.tiles.iter().find(|(key, pixels)| key == tile && (pixels.width(), pixels.height()) == (width, height));
        if let Some((_, pixels)) = cached {
            return pixels.clone();
        }
        let pixels = Arc::new(Self::offscreen(width, height, |painter| {
            painter.tile_content(tile, rect_to_rect(tile.viewport, painter.view));
        }));
        self.tiles.truncate(CACHED_TILES - 1);
        self.tiles.insert(0, (tile.clone(), pixels.clone()));
        pixels
    }
}
