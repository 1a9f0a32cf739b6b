//! Raster pictures: the size comes from the header, and the pixels are decoded when first painted.

use std::fmt;
use std::io::Cursor;
use std::sync::{Arc, OnceLock};

use image::{ImageFormat, ImageReader};
use kurbo::{Size, Vec2};
use vello_cpu::Pixmap;

const MAX_SIDE: u32 = 16_384;
const MAX_PIXELS: u64 = 64 << 20;
const SCREEN_DPI: f64 = 96.0;
const INCHES_PER_METRE: f64 = 39.3701;
const REDUCTIONS: usize = 12;

#[derive(Debug, thiserror::Error)]
pub enum PictureError {
    #[error("not a readable PNG, JPEG, GIF, BMP or ICO picture ({0})")]
    Unreadable(String),
    #[error("a picture of {0}×{1} pixels is empty or too large")]
    Size(u32, u32),
}

/// Cheap to clone. Pictures are equal only when one is a clone of the other.
#[derive(Clone)]
pub struct Picture(Arc<Source>);

struct Source {
    bytes: Arc<[u8]>,
    format: ImageFormat,
    width: u32,
    height: u32,
    dpi: Vec2,
    /// The full picture, then copies of half the size each, since bilinear sampling aliases below one half.
    levels: [OnceLock<Option<Arc<Pixmap>>>; REDUCTIONS],
}

impl Picture {
    pub fn from_bytes(bytes: impl Into<Arc<[u8]>>) -> Result<Self, PictureError> {
        let mut bytes = bytes.into();
        let unreadable = |error: image::ImageError| PictureError::Unreadable(error.to_string());
        let format = image::guess_format(&bytes).map_err(unreadable)?;
        if format == ImageFormat::Ico {
            keep_first_frame(Arc::make_mut(&mut bytes));
        }
        let reader = ImageReader::with_format(Cursor::new(&*bytes), format);
        let (width, height) = reader.into_dimensions().map_err(unreadable)?;
        if width.max(height) > MAX_SIDE || !(1..=MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
            return Err(PictureError::Size(width, height));
        }
        let dpi = stated_dpi(&bytes, format).filter(|dpi| dpi.x >= 1.0 && dpi.y >= 1.0);
        // Pixels per metre cannot state 96 exactly.
        let exact = |dpi: f64| if (dpi - SCREEN_DPI).abs() < 0.05 { SCREEN_DPI } else { dpi };
        let dpi = dpi.map_or(Vec2::splat(SCREEN_DPI), |dpi| Vec2::new(exact(dpi.x), exact(dpi.y)));
        Ok(Self(Arc::new(Source { bytes, format, width, height, dpi, levels: Default::default() })))
    }

    pub fn pixel_size(&self) -> Size {
        Size::new(self.0.width.into(), self.0.height.into())
    }

    /// The size in units of 1/96 inch.
    pub fn size(&self) -> Size {
        let pixels = self.pixel_size();
        Size::new(pixels.width * SCREEN_DPI / self.0.dpi.x, pixels.height * SCREEN_DPI / self.0.dpi.y)
    }

    /// The file as it was given, except that an icon lists only the frame that is shown.
    pub fn bytes(&self) -> &[u8] {
        &self.0.bytes
    }

    pub fn mime_type(&self) -> &'static str {
        self.0.format.to_mime_type()
    }

    /// Decodes the pixels now, for example on another thread, and says whether that worked.
    pub fn decode(&self) -> bool {
        self.level(0).is_some()
    }

    /// The pixels to sample when one pixel of the picture covers `scale` pixels of the target.
    pub(crate) fn pixels_for(&self, scale: f64) -> Option<Arc<Pixmap>> {
        self.level(((-scale.log2()).floor() as usize).min(REDUCTIONS - 1))
    }

    fn level(&self, level: usize) -> Option<Arc<Pixmap>> {
        let make = || match level.checked_sub(1) {
            Some(larger) => self.level(larger).map(|pixels| Arc::new(halve(&pixels))),
            None => self.decode_all().map(Arc::new),
        };
        self.0.levels[level].get_or_init(make).clone()
    }

    fn decode_all(&self) -> Option<Pixmap> {
        let decoded = image::load_from_memory_with_format(&self.0.bytes, self.0.format).ok()?.into_rgba8();
        let mut pixmap = Pixmap::new(decoded.width().try_into().ok()?, decoded.height().try_into().ok()?);
        for (to, from) in pixmap.data_as_u8_slice_mut().chunks_exact_mut(4).zip(decoded.pixels()) {
            let [r, g, b, a] = from.0;
            let multiply = |channel: u8| ((u32::from(channel) * u32::from(a) + 127) / 255) as u8;
            to.copy_from_slice(&[multiply(r), multiply(g), multiply(b), a]);
        }
        pixmap.recompute_may_have_transparency();
        Some(pixmap)
    }
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({}×{})", self.0.width, self.0.height)
    }
}

/// WPF shows an icon's first frame, where the decoder would choose its best.
fn keep_first_frame(icon: &mut [u8]) {
    if let Some(count) = icon.get_mut(4..6)
        && count != [0, 0]
    {
        count.copy_from_slice(&1_u16.to_le_bytes());
    }
}

fn halve(large: &Pixmap) -> Pixmap {
    let (width, height) = (usize::from(large.width()), usize::from(large.height()));
    let mut small = Pixmap::new(large.width().div_ceil(2), large.height().div_ceil(2));
    let source = large.data_as_u8_slice();
    for (index, pixel) in small.data_as_u8_slice_mut().chunks_exact_mut(4).enumerate() {
        let (x0, y0) = (index % width.div_ceil(2) * 2, index / width.div_ceil(2) * 2);
        let (x1, y1) = ((x0 + 1).min(width - 1), (y0 + 1).min(height - 1));
        let corners = [y0 * width + x0, y0 * width + x1, y1 * width + x0, y1 * width + x1];
        for (channel, value) in pixel.iter_mut().enumerate() {
            *value = ((corners.iter().map(|at| u32::from(source[at * 4 + channel])).sum::<u32>() + 2) / 4) as u8;
        }
    }
    small
}

fn stated_dpi(bytes: &[u8], format: ImageFormat) -> Option<Vec2> {
    match format {
        ImageFormat::Png => {
            let density = png::Decoder::new(Cursor::new(bytes)).read_info().ok()?.info().pixel_dims?;
            let per_metre = Vec2::new(density.xppu.into(), density.yppu.into());
            (density.unit == png::Unit::Meter).then_some(per_metre / INCHES_PER_METRE)
        }
        ImageFormat::Jpeg => match bytes.get(6..18)? {
            &[b'J', b'F', b'I', b'F', 0, _, _, unit @ (1 | 2), x0, x1, y0, y1] => {
                let density = Vec2::new(u16::from_be_bytes([x0, x1]).into(), u16::from_be_bytes([y0, y1]).into());
                Some(if unit == 1 { density } else { density * 2.54 })
            }
            _ => None,
        },
        ImageFormat::Bmp => {
            let field = |at: usize| Some(f64::from(i32::from_le_bytes(bytes.get(at..at + 4)?.try_into().ok()?)));
            let has_density = field(14)? >= 40.0;
            has_density.then_some(Vec2::new(field(38)?, field(42)?) / INCHES_PER_METRE)
        }
        _ => None,
    }
}
