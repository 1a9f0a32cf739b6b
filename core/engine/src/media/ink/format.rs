//! Reads strokes from the Ink Serialized Format: tagged tables of pens and the like, and strokes that refer to them.

use base64::Engine as _;
use kurbo::{Affine, Point, Size};
use xamlet_render::Color;

use super::packets::Bytes;
use super::{Nib, Stroke};

/// The format measures in hundredths of a millimetre.
const PIXELS_PER_UNIT: f64 = 96.0 / 2540.0;
const DEFAULT_NIB: Nib = Nib {
    color: Color::rgb(0, 0, 0),
    size: Size::new(53.0 * PIXELS_PER_UNIT, 53.0 * PIXELS_PER_UNIT),
    is_square: false,
    is_highlighter: false,
    ignores_pressure: false,
};
/// The side of a tip that a pen leaves out.
const MISSING_SIDE: f64 = 25.0;
const DEFAULT_PRESSURES: (i64, i64) = (0, 1023);
const IGNORES_PRESSURE: u64 = 4;
const HIGHLIGHTER_OPERATION: u8 = 9;

mod tag {
    pub const INK_SPACE: u64 = 0;
    pub const NIBS: u64 = 2;
    pub const NIB: u64 = 3;
    pub const DESCRIPTORS: u64 = 4;
    pub const DESCRIPTOR: u64 = 5;
    pub const NIB_INDEX: u64 = 9;
    pub const STROKE: u64 = 10;
    pub const DESCRIPTOR_INDEX: u64 = 13;
    pub const TRANSFORMS: u64 = 15;
    pub const MATRIX: u64 = 16;
    pub const SCALE: u64 = 17;
    pub const SCALES: u64 = 18;
    pub const ROTATION: u64 = 19;
    pub const TRANSLATION: u64 = 20;
    pub const SCALES_AND_TRANSLATION: u64 = 21;
    pub const TRANSFORM_INDEX: u64 = 23;
    pub const METRICS: u64 = 24;
    pub const METRIC: u64 = 25;
    pub const METRIC_INDEX: u64 = 26;
    pub const FRACTION: u64 = 27;
    pub const FIRST_PROPERTY: u64 = 50;
    pub const PRESSURE: u64 = 56;
    pub const COLOR: u64 = 68;
    pub const WIDTH: u64 = 69;
    pub const HEIGHT: u64 = 70;
    pub const TIP: u64 = 71;
    pub const FLAGS: u64 = 72;
    pub const TRANSPARENCY: u64 = 80;
    pub const RASTER_OPERATION: u64 = 87;
    pub const FIRST_CUSTOM: u64 = 100;
}

/// A list, and the entry that the next stroke takes.
struct Table<T> {
    entries: Vec<T>,
    index: u64,
}

impl<T: Copy> Table<T> {
    const EMPTY: Self = Self { entries: Vec::new(), index: 0 };

    fn current(&self) -> Option<T> {
        self.entries.get(usize::try_from(self.index).ok()?).copied()
    }

    fn read_blocks(&mut self, mut blocks: Bytes, entry: fn(Bytes) -> Option<T>) -> Option<()> {
        while !blocks.0.is_empty() {
            self.entries.push(entry(blocks.block()?)?);
        }
        Some(())
    }
}

pub(super) fn read(text: &str) -> Option<Vec<Stroke>> {
    let text: String = text.split_whitespace().collect();
    let bytes = base64::engine::general_purpose::STANDARD.decode(text.trim_start_matches("base64:")).ok()?;
    let mut ink = Bytes(bytes.strip_prefix(&[0])?).block()?;
    let (mut nibs, mut descriptors, mut transforms, mut metrics) =
        (Table::EMPTY, Table::EMPTY, Table::EMPTY, Table::EMPTY);
    let mut strokes = Vec::new();
    while !ink.0.is_empty() {
        match ink.number()? {
            tag::INK_SPACE => _ = [ink.number()?, ink.number()?, ink.number()?, ink.number()?],
            tag::NIBS => nibs.read_blocks(ink.block()?, nib)?,
            tag::NIB => nibs.entries.push(nib(ink.block()?)?),
            tag::NIB_INDEX => nibs.index = ink.number()?,
            tag::DESCRIPTORS => descriptors.read_blocks(ink.block()?, pressure_place)?,
            tag::DESCRIPTOR => descriptors.entries.push(pressure_place(ink.block()?)?),
            tag::DESCRIPTOR_INDEX => descriptors.index = ink.number()?,
            tag::METRICS => metrics.read_blocks(ink.block()?, pressure_range)?,
            tag::METRIC => metrics.entries.push(pressure_range(ink.block()?)?),
            tag::METRIC_INDEX => metrics.index = ink.number()?,
            tag::TRANSFORMS => {
                let mut table = ink.block()?;
                while let Some(kind) = table.number() {
                    transforms.entries.push(transform(kind, &mut table)?);
                }
            }
            kind @ tag::MATRIX..=tag::SCALES_AND_TRANSLATION => transforms.entries.push(transform(kind, &mut ink)?),
            tag::TRANSFORM_INDEX => transforms.index = ink.number()?,
            tag::STROKE => {
                let to_pixels = transforms.current().unwrap_or(Affine::IDENTITY).then_scale(PIXELS_PER_UNIT);
                let range = metrics.current().unwrap_or(DEFAULT_PRESSURES);
                let points = points(ink.block()?, to_pixels, descriptors.current().flatten(), range)?;
                strokes.push(Stroke { nib: nibs.current().unwrap_or(DEFAULT_NIB), points });
            }
            tag::FIRST_CUSTOM.. => skip_compressed(&mut ink)?,
            _ => _ = ink.block()?,
        }
    }
    Some(strokes)
}

/// Its size leaves out the byte that names the compression.
fn skip_compressed(bytes: &mut Bytes) -> Option<()> {
    bytes.block()?;
    bytes.take(1).map(drop)
}

fn nib(mut bytes: Bytes) -> Option<Nib> {
    let (mut nib, mut width, mut height, mut rgb, mut alpha) = (DEFAULT_NIB, None, None, [0; 8], u8::MAX);
    while let Some(property) = bytes.number() {
        match property {
            tag::COLOR => rgb = bytes.number()?.to_le_bytes(),
            tag::WIDTH => width = Some(bytes.number()? as f64),
            tag::HEIGHT => height = Some(bytes.number()? as f64),
            tag::TIP => nib.is_square = bytes.number()? != 0,
            tag::FLAGS => nib.ignores_pressure = bytes.number()? & IGNORES_PRESSURE != 0,
            tag::TRANSPARENCY => alpha = u8::MAX - bytes.number()? as u8,
            tag::RASTER_OPERATION => nib.is_highlighter = bytes.take(4)?[0] == HIGHLIGHTER_OPERATION,
            tag::FRACTION | tag::FIRST_CUSTOM.. => skip_compressed(&mut bytes)?,
            _ => _ = bytes.number()?,
        }
    }
    let height = if nib.is_square { height } else { height.or(width) };
    let size = Size::new(width.unwrap_or(MISSING_SIDE), height.unwrap_or(MISSING_SIDE)) * PIXELS_PER_UNIT;
    let color = Color::rgba(rgb[0], rgb[1], rgb[2], if nib.is_highlighter { u8::MAX } else { alpha });
    Some(Nib { color, size, ..nib })
}

/// How many quantities come between a stroke's coordinates and its pressures, if it has any.
fn pressure_place(mut descriptor: Bytes) -> Option<Option<usize>> {
    let mut quantities = std::iter::from_fn(|| descriptor.number()).take_while(|&it| it >= tag::FIRST_PROPERTY);
    Some(quantities.position(|quantity| quantity == tag::PRESSURE))
}

fn pressure_range(mut metrics: Bytes) -> Option<(i64, i64)> {
    while let Some(quantity) = metrics.number() {
        let mut limits = metrics.block()?;
        if quantity == tag::PRESSURE {
            return Some((limits.signed()?, limits.signed()?));
        }
    }
    Some(DEFAULT_PRESSURES)
}

fn transform(kind: u64, bytes: &mut Bytes) -> Option<Affine> {
    if kind == tag::ROTATION {
        return Some(Affine::rotate((bytes.number()? as f64 / 100.0).to_radians()));
    }
    let mut next = || bytes.float().filter(|number| number.is_finite());
    Some(match kind {
        tag::SCALE => Affine::scale(next()?),
        tag::SCALES => Affine::scale_non_uniform(next()?, next()?),
        tag::TRANSLATION => Affine::translate((next()?, next()?)),
        tag::SCALES_AND_TRANSLATION => Affine::new([next()?, 0.0, 0.0, next()?, next()?, next()?]),
        _ => Affine::new([next()?, next()?, next()?, next()?, next()?, next()?]),
    })
}

fn points(
    mut stroke: Bytes,
    to_pixels: Affine,
    pressure_place: Option<usize>,
    (least, most): (i64, i64),
) -> Option<Vec<(Point, f64)>> {
    let count = stroke.number()?;
    let (xs, ys, mut pressures) = (stroke.packets(count)?, stroke.packets(count)?, Vec::new());
    for _ in 0..pressure_place.map_or(0, |before| before + 1) {
        pressures = stroke.packets(count)?;
    }
    let share = |&pressure: &i64| (pressure as f64 - least as f64) / (most as f64 - least as f64).max(1.0);
    let pressures = pressures.iter().map(|it| share(it).clamp(0.0, 1.0)).chain(std::iter::repeat(0.5));
    let places = xs.into_iter().zip(ys).map(|(x, y)| to_pixels * Point::new(x as f64, y as f64));
    Some(places.zip(pressures).collect())
}
