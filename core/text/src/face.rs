//! One font at one weight and slant, with its glyphs in ems.

use std::sync::Arc;

use fontique::Synthesis;
use kurbo::{Affine, BezPath, Diagonal2, Join, Rect, Shape};
use parley::FontData;
use rustc_hash::FxHashMap;
use skrifa::instance::{Location, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::LineMetrics;

/// WPF thickens a simulated bold by 1% of the em on each side, and slants a simulated italic by 20 degrees.
const SIMULATED_BOLD: f64 = 0.01;
const SIMULATED_SLANT: f64 = 0.364;

#[derive(Clone, Debug)]
pub(crate) enum Ink {
    Blank,
    Outline { path: Arc<BezPath>, bounds: Rect },
    Color { font: FontData, id: u32 },
}

#[derive(Clone, Debug)]
pub(crate) struct FaceGlyph {
    pub ink: Arc<Ink>,
    pub advance: f32,
}

/// In ems. The places are those of a line's middle, below the baseline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DecorationMetrics {
    pub underline: f64,
    pub strikethrough: f64,
    pub thickness: f64,
}

impl Default for DecorationMetrics {
    fn default() -> Self {
        Self { underline: 0.116, strikethrough: -0.26, thickness: 0.058 }
    }
}

pub(crate) struct Face {
    font: FontData,
    synthesis: Synthesis,
    location: Location,
    glyphs: FxHashMap<u32, FaceGlyph>,
}

impl Face {
    pub fn new(font: FontData, synthesis: Synthesis) -> Self {
        let settings = synthesis.variation_settings().iter();
        let settings = settings.map(|(tag, value)| (skrifa::Tag::from_be_bytes(tag.to_be_bytes()), *value));
        let location = read(&font).map(|font| font.axes().location(settings)).unwrap_or_default();
        Self { font, synthesis, location, glyphs: FxHashMap::default() }
    }

    pub fn is(&self, font: &FontData, synthesis: Synthesis) -> bool {
        self.font.data.id() == font.data.id() && self.font.index == font.index && self.synthesis == synthesis
    }

    pub fn line_metrics(&self) -> Option<LineMetrics> {
        let font = read(&self.font)?;
        let metrics = font.metrics(Size::new(1.0), &self.location);
        let (ascent, descent, gap) = (metrics.ascent.into(), -f64::from(metrics.descent), f64::from(metrics.leading));
        let natural = LineMetrics { ascent, descent };
        (natural.height() > 0.0).then_some(LineMetrics { ascent: ascent + gap / 2.0, descent: descent + gap / 2.0 })
    }

    pub fn decoration_metrics(&self) -> Option<DecorationMetrics> {
        let metrics = read(&self.font)?.metrics(Size::new(1.0), &self.location);
        let (underline, strikeout) = (metrics.underline.filter(|line| line.thickness > 0.0)?, metrics.strikeout?);
        Some(DecorationMetrics {
            underline: (-underline.offset).into(),
            strikethrough: (-strikeout.offset).into(),
            thickness: underline.thickness.into(),
        })
    }

    /// What a simulated bold adds to the advance of each glyph that has ink, in ems.
    pub fn extra_advance(&self) -> f32 {
        if self.synthesis.embolden() { 2.0 * SIMULATED_BOLD as f32 } else { 0.0 }
    }

    pub fn glyph_for(&mut self, character: char) -> Option<FaceGlyph> {
        let id = read(&self.font)?.charmap().map(character)?;
        Some(self.glyph(id.to_u32()))
    }

    pub fn glyph(&mut self, id: u32) -> FaceGlyph {
        if let Some(glyph) = self.glyphs.get(&id) {
            return glyph.clone();
        }
        let glyph = self.load(id).unwrap_or_else(|| FaceGlyph { ink: Arc::new(Ink::Blank), advance: 0.0 });
        self.glyphs.entry(id).or_insert(glyph).clone()
    }

    fn load(&self, id: u32) -> Option<FaceGlyph> {
        let font = read(&self.font)?;
        let glyph_id = GlyphId::new(id);
        let em = font.head().ok()?.units_per_em().max(1);
        let advance = font.glyph_metrics(Size::unscaled(), &self.location).advance_width(glyph_id)? / f32::from(em);
        if font.color_glyphs().get(glyph_id).is_some() || font.cbdt().is_ok() || font.sbix().is_ok() {
            return Some(FaceGlyph { ink: Arc::new(Ink::Color { font: self.font.clone(), id }), advance });
        }
        let mut pen = PathPen(BezPath::new());
        font.outline_glyphs()
            .get(glyph_id)?
            .draw(DrawSettings::unhinted(Size::unscaled(), &self.location), &mut pen)
            .ok()?;
        let mut path = pen.0;
        if self.synthesis.embolden() {
            let amount = SIMULATED_BOLD * f64::from(em);
            path = kurbo::expand_path(path, Diagonal2::new(amount, amount), Join::Miter, 4.0, 1.0);
        }
        let slant = if self.synthesis.skew().is_some() { SIMULATED_SLANT } else { 0.0 };
        path.apply_affine(Affine::new([1.0, 0.0, slant, -1.0, 0.0, 0.0]).then_scale(1.0 / f64::from(em)));
        let ink =
            if path.is_empty() { Ink::Blank } else { Ink::Outline { bounds: path.bounding_box(), path: path.into() } };
        Some(FaceGlyph { ink: Arc::new(ink), advance })
    }
}

fn read(font: &FontData) -> Option<FontRef<'_>> {
    FontRef::from_index(font.data.data(), font.index).ok()
}

struct PathPen(BezPath);

impl OutlinePen for PathPen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to((cx, cy), (x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.0.curve_to((cx0, cy0), (cx1, cy1), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
