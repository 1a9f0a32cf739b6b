//! Whole pictures, and a viewport that repaints only what changed.

use std::num::NonZero;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use kurbo::{Affine, Point, Rect};

use crate::painter::Painter;
use crate::{Bitmap, Color, Group, PixelRect, damage};

/// Anti-aliasing, snapping and reduced blurs reach a little beyond an item's bounds.
const DAMAGE_MARGIN: f64 = 2.0;
/// Less than both of these is not worth a thread.
const PIXELS_PER_BAND: usize = 60_000;
const FEW_BANDS: usize = 6;

static CORES: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get).min(8));

/// Paints a whole list. Each side is kept between 1 and [`Bitmap::MAX_SIDE`].
pub fn render(root: &Group, size: [usize; 2], pixels_from_scene: Affine, background: Color) -> Bitmap {
    let mut bitmap = Bitmap::new(size[0], size[1]);
    let area = bitmap.area();
    paint_in_bands(&mut Vec::new(), root, pixels_from_scene, background, area, &mut bitmap.data);
    bitmap
}

/// The SIMD instructions that painting uses on this processor, which are chosen when the program runs.
pub fn instruction_set() -> String {
    let level = format!("{:?}", vello_cpu::RenderSettings::default().level);
    level.split(['(', ' ']).next().unwrap_or_default().to_owned()
}

/// Pixels that follow a changing list.
#[derive(Default)]
pub struct Surface {
    bitmap: Bitmap,
    shown: Option<Shown>,
    painters: Vec<Painter>,
}

struct Shown {
    root: Arc<Group>,
    size: [usize; 2],
    pixels_from_scene: Affine,
    background: Color,
}

impl Surface {
    pub fn bitmap(&self) -> &Bitmap {
        &self.bitmap
    }

    /// Brings the pixels up to date, and returns the areas that changed.
    pub fn update(
        &mut self,
        root: &Arc<Group>,
        size: [usize; 2],
        pixels_from_scene: Affine,
        background: Color,
    ) -> Vec<PixelRect> {
        let before = self.shown.replace(Shown { root: root.clone(), size, pixels_from_scene, background });
        let before = before.filter(|before| before.size == size && before.background == background);
        if before.is_none() {
            self.bitmap = Bitmap::new(size[0], size[1]);
        }
        let area = self.bitmap.area();
        let reusable = before.and_then(|before| {
            Some((whole_pixel_shift(before.pixels_from_scene, pixels_from_scene, area)?, before.root))
        });
        let Some((shift, old_root)) = reusable else {
            paint_in_bands(&mut self.painters, root, pixels_from_scene, background, area, &mut self.bitmap.data);
            return vec![area];
        };

        let mut changed = Vec::new();
        damage::compare(&old_root, root, &mut changed);
        let on_screen = |rect| pixels_from_scene.transform_rect_bbox(rect).inflate(DAMAGE_MARGIN, DAMAGE_MARGIN);
        let mut stale = Vec::new();
        for rect in changed.into_iter().map(on_screen).chain(self.scroll(shift)) {
            if let Some(pixels) = area.touched_by(rect) {
                damage::add(&mut stale, pixels.to_rect());
            }
        }
        let stale: Vec<PixelRect> = stale.into_iter().filter_map(|rect| area.touched_by(rect)).collect();
        let pixels_in = |rect: &PixelRect| rect.width() * rect.height();
        if stale.iter().map(pixels_in).sum::<usize>() > pixels_in(&area) * 3 / 4 {
            paint_in_bands(&mut self.painters, root, pixels_from_scene, background, area, &mut self.bitmap.data);
            return vec![area];
        }
        let mut patches: Vec<_> = stale.iter().map(|rect| vec![0; pixels_in(rect) * 4]).collect();
        let bands = stale.iter().zip(&mut patches).flat_map(|(rect, patch)| bands_of(*rect, patch));
        paint_all(&mut self.painters, root, pixels_from_scene, background, bands.collect());
        stale.iter().zip(patches).for_each(|(rect, patch)| self.bitmap.paste(*rect, &patch));
        if shift == [0, 0] { stale } else { vec![area] }
    }

    /// Moves the pixels, and returns the strips that this uncovers.
    fn scroll(&mut self, [dx, dy]: [isize; 2]) -> [Rect; 2] {
        if [dx, dy] != [0, 0] {
            self.bitmap.scroll(dx, dy);
        }
        let all = self.bitmap.area().to_rect();
        let (dx, dy) = (dx as f64, dy as f64);
        [
            if dx >= 0.0 { Rect { x1: dx, ..all } } else { Rect { x0: all.x1 + dx, ..all } },
            if dy >= 0.0 { Rect { y1: dy, ..all } } else { Rect { y0: all.y1 + dy, ..all } },
        ]
    }
}

fn whole_pixel_shift(old: Affine, new: Affine, area: PixelRect) -> Option<[isize; 2]> {
    let shift = new.translation() - old.translation();
    let whole = shift.round();
    let reusable = old.as_coeffs()[..4] == new.as_coeffs()[..4]
        && (shift - whole).hypot() < 1e-6
        && whole.x.abs() < area.width() as f64
        && whole.y.abs() < area.height() as f64;
    reusable.then_some([whole.x as isize, whole.y as isize])
}

/// Rows of pixels to paint.
struct Band<'p> {
    corner: Point,
    width: usize,
    pixels: &'p mut [u8],
}

/// A large area is cut into two bands for each core: enough to even out the work, and few items lie in two.
fn bands_of(area: PixelRect, pixels: &mut [u8]) -> impl Iterator<Item = Band<'_>> {
    let count = (area.width() * area.height() / PIXELS_PER_BAND).clamp(1, if *CORES > 1 { 2 * *CORES } else { 1 });
    let rows = area.height().div_ceil(count);
    pixels.chunks_mut(rows * area.width() * 4).enumerate().map(move |(index, pixels)| Band {
        corner: Point::new(area.x0 as f64, (area.y0 + index * rows) as f64),
        width: area.width(),
        pixels,
    })
}

fn paint_in_bands(
    painters: &mut Vec<Painter>,
    root: &Group,
    pixels_from_scene: Affine,
    background: Color,
    area: PixelRect,
    pixels: &mut [u8],
) {
    paint_all(painters, root, pixels_from_scene, background, bands_of(area, pixels).collect());
}

fn paint_all(
    painters: &mut Vec<Painter>,
    root: &Group,
    pixels_from_scene: Affine,
    background: Color,
    bands: Vec<Band>,
) {
    let is_small =
        bands.len() < FEW_BANDS && bands.iter().map(|band| band.pixels.len() / 4).sum::<usize>() < PIXELS_PER_BAND;
    let threads = if is_small { 1 } else { bands.len().min(*CORES) };
    if painters.len() < threads {
        painters.resize_with(threads, Painter::default);
    }
    let bands = Mutex::new(bands);
    let next = || bands.lock().unwrap_or_else(PoisonError::into_inner).pop();
    let work = |painter: &mut Painter| {
        while let Some(Band { corner, width, pixels }) = next() {
            painter.paint(root, pixels_from_scene.then_translate(-corner.to_vec2()), background, width, pixels);
        }
    };
    let Some((own, others)) = painters[..threads].split_first_mut() else { return };
    std::thread::scope(|scope| {
        others.iter_mut().for_each(|painter| _ = scope.spawn(|| work(painter)));
        work(own);
    });
}
