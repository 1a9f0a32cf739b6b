//! Painted pixels.

use std::io::Write;

use kurbo::Rect;

use crate::Color;

/// Whole pixels; the far edges are exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelRect {
    pub x0: usize,
    pub y0: usize,
    pub x1: usize,
    pub y1: usize,
}

impl PixelRect {
    pub fn width(&self) -> usize {
        self.x1 - self.x0
    }

    pub fn height(&self) -> usize {
        self.y1 - self.y0
    }

    /// The pixels of `self` that `rect` touches.
    pub(crate) fn touched_by(&self, rect: Rect) -> Option<Self> {
        let rect = rect.expand().intersect(self.to_rect());
        let pixels = Self { x0: rect.x0 as usize, y0: rect.y0 as usize, x1: rect.x1 as usize, y1: rect.y1 as usize };
        (pixels.x0 < pixels.x1 && pixels.y0 < pixels.y1).then_some(pixels)
    }

    pub(crate) fn to_rect(self) -> Rect {
        Rect::new(self.x0 as f64, self.y0 as f64, self.x1 as f64, self.y1 as f64)
    }
}

/// Premultiplied RGBA, row by row.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Bitmap {
    width: usize,
    height: usize,
    pub(crate) data: Vec<u8>,
}

impl Bitmap {
    /// The longest side that can be painted.
    pub const MAX_SIDE: usize = 16_384;

    pub(crate) fn new(width: usize, height: usize) -> Self {
        let (width, height) = (width.clamp(1, Self::MAX_SIDE), height.clamp(1, Self::MAX_SIDE));
        Self { width, height, data: vec![0; width * height * 4] }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn area(&self) -> PixelRect {
        PixelRect { x0: 0, y0: 0, x1: self.width, y1: self.height }
    }

    pub fn premultiplied(&self) -> &[u8] {
        &self.data
    }

    /// The premultiplied rows of a part of the bitmap.
    pub fn rows(&self, rect: PixelRect) -> impl Iterator<Item = &[u8]> {
        (rect.y0..rect.y1).map(move |y| &self.data[(y * self.width + rect.x0) * 4..(y * self.width + rect.x1) * 4])
    }

    pub fn pixel(&self, x: usize, y: usize) -> Option<Color> {
        let pixel = (x < self.width && y < self.height).then(|| self.data.as_chunks::<4>().0[y * self.width + x])?;
        let [r, g, b, a] = straighten(pixel);
        Some(Color { r, g, b, a })
    }

    /// RGBA with straight alpha.
    pub fn to_rgba(&self) -> Vec<u8> {
        let mut rgba = self.data.clone();
        rgba.as_chunks_mut::<4>().0.iter_mut().for_each(|pixel| *pixel = straighten(*pixel));
        rgba
    }

    pub fn to_png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fast);
        encoder.set_filter(png::Filter::Sub);
        let mut writer = encoder.write_header()?;
        // Row by row, which saves a second copy of the picture.
        let (mut stream, mut straight) = (writer.stream_writer_with_size(1 << 16)?, vec![[0; 4]; self.width]);
        for row in self.rows(self.area()) {
            straight.iter_mut().zip(row.as_chunks::<4>().0).for_each(|(to, from)| *to = straighten(*from));
            stream.write_all(straight.as_flattened())?;
        }
        stream.finish()?;
        writer.finish()?;
        Ok(file)
    }

    pub(crate) fn paste(&mut self, rect: PixelRect, pixels: &[u8]) {
        for (y, row) in (rect.y0..rect.y1).zip(pixels.chunks_exact(rect.width() * 4)) {
            self.data[(y * self.width + rect.x0) * 4..][..row.len()].copy_from_slice(row);
        }
    }

    /// Moves the pixels by less than the bitmap's size. What is uncovered holds rubbish.
    pub(crate) fn scroll(&mut self, dx: isize, dy: isize) {
        let shift = (dy * self.width as isize + dx) * 4;
        let (distance, length) = (shift.unsigned_abs(), self.data.len());
        if shift > 0 {
            self.data.copy_within(..length - distance, distance);
        } else {
            self.data.copy_within(distance.., 0);
        }
    }
}

fn straighten([r, g, b, a]: [u8; 4]) -> [u8; 4] {
    if a == 0 || a == 255 {
        return [r, g, b, a];
    }
    let divide = |channel: u8| ((u32::from(channel) * 255 + u32::from(a) / 2) / u32::from(a)).min(255) as u8;
    [divide(r), divide(g), divide(b), a]
}
