//! Blurs and shadows, made on offscreen pixels.

use std::sync::Arc;

use kurbo::{Affine, Point, Vec2};
use vello_cpu::Pixmap;
use vello_cpu::peniko::Extend;

use super::{Area, Painter, axis_scales, pixmap_rect};
use crate::blur::blur;
use crate::{BlurKernel, Color, Effect, Group};

/// Wider blurs are made at a lower resolution, which bounds their cost.
const MAX_RADIUS: f64 = 24.0;

impl Painter {
    pub(super) fn effect(&mut self, group: &Group, effect: Effect, transform: Affine) {
        match effect {
            Effect::Blur { radius, kernel } => self.blurred(group, transform, radius, kernel, None),
            Effect::Shadow { offset, radius, color } => {
                // Like its blur, a shadow's distance follows the axis that is stretched less.
                let [x, y] = axis_scales(transform);
                let offset = Vec2::new(offset.x / x, offset.y / y) * x.min(y);
                if offset.is_finite() {
                    self.blurred(group, transform.pre_translate(offset), radius, BlurKernel::Gaussian, Some(color));
                }
                self.composite(group, transform);
            }
        }
    }

    /// Draws the group blurred; with a `tint`, only its silhouette in that colour.
    fn blurred(&mut self, group: &Group, transform: Affine, radius: f64, kernel: BlurKernel, tint: Option<Color>) {
        let Some(content) = group.content_bounds() else { return };
        let [x, y] = axis_scales(transform);
        let device_radius = if radius > 0.0 { (radius * x.min(y)).min(1e6) } else { 0.0 };
        let reduction = (device_radius / MAX_RADIUS).ceil().max(1.0);
        let radius = device_radius / reduction;

        // The reduced pixels hang from the group's origin, so that they do not depend on the area being painted.
        let anchor = (transform * Point::ZERO).floor().to_vec2();
        let device_from_reduced = Affine::scale(reduction).then_translate(anchor);
        let reduced_from_device = device_from_reduced.inverse();
        let reach = radius.ceil() + 2.0;
        let needed = reduced_from_device.transform_rect_bbox(self.view).inflate(reach, reach);
        let inked = (reduced_from_device * transform).transform_rect_bbox(content).inflate(reach, reach);
        let area = needed.intersect(inked).expand();
        if !(1.0..32_000.0).contains(&area.width()) || !(1.0..32_000.0).contains(&area.height()) {
            return;
        }
        let device_from_buffer = device_from_reduced.pre_translate(area.origin().to_vec2());
        let mut pixels = Self::offscreen(area.width() as u16, area.height() as u16, |painter| {
            painter.composite(group, device_from_buffer.inverse() * transform);
        });
        match tint {
            Some(color) => blur_silhouette(&mut pixels, radius, color),
            None => blur(pixels.data_as_u8_slice_mut(), area.width() as usize, 4, radius, kernel),
        }
        let rect = pixmap_rect(&pixels);
        self.set_pixels(Arc::new(pixels), [Extend::Pad; 2], reduction > 1.0);
        self.pour(Area::Rect(rect), device_from_buffer, device_from_buffer);
    }
}

fn blur_silhouette(pixels: &mut Pixmap, radius: f64, color: Color) {
    let mut alphas: Vec<u8> = pixels.data().iter().map(|pixel| pixel.a).collect();
    blur(&mut alphas, pixels.width().into(), 1, radius, BlurKernel::Gaussian);
    let shades: [[u8; 4]; 256] = std::array::from_fn(|alpha| {
        let shade = |channel: u8| ((alpha * usize::from(color.a) * usize::from(channel) + 32_512) / 65_025) as u8;
        [color.r, color.g, color.b, 255].map(shade)
    });
    for (pixel, alpha) in pixels.data_as_u8_slice_mut().as_chunks_mut::<4>().0.iter_mut().zip(alphas) {
        *pixel = shades[usize::from(alpha)];
    }
}
