//! Text in one font and direction becomes clusters of glyphs, in ems.

use std::sync::Arc;

use parley::{BaseDirection, FontFamily, FontFamilyName, FontWeight, GenericFamily, Layout, StyleProperty};

use crate::face::Ink;
use crate::fonts::{Library, slant};
use crate::symbols::{self, Symbol};
use crate::{icons, stand_ins};

const LONGEST_CACHED_PHRASE: usize = 64;
const CACHED_PHRASES: usize = 20_000;
/// Large enough that the shaper's rounding is lost.
const SHAPING_SIZE: f32 = 1024.0;
/// A stand-in glyph is widened by no more than this, and centred in what is left.
const MAX_STRETCH: f32 = 1.06;
/// Asked for by name, since the system's fallback for Han depends on a language that files rarely state.
const FALLBACKS: [&str; 8] = [
    "Microsoft YaHei UI",
    "Malgun Gothic",
    "PingFang SC",
    "Apple SD Gothic Neo",
    "Noto Sans CJK SC",
    "WenQuanYi Micro Hei",
    "Droid Sans Fallback",
    "Segoe UI Symbol",
];

#[derive(Clone, Debug)]
pub(crate) struct ShapedGlyph {
    pub ink: Arc<Ink>,
    pub offset: [f32; 2],
    pub scale: [f32; 2],
}

/// The glyphs of characters that no line break may part.
#[derive(Clone, Debug)]
pub(crate) struct Shaped {
    pub glyphs: Arc<[ShapedGlyph]>,
    pub advance: f32,
}

impl Shaped {
    fn of(ink: Arc<Ink>, advance: f32) -> Self {
        Self { glyphs: [ShapedGlyph { ink, offset: [0.0; 2], scale: [1.0; 2] }].into(), advance }
    }
}

impl Library {
    /// Calls `emit` with each cluster and its byte offset, in logical order.
    pub fn shape(&mut self, font: usize, text: &str, right_to_left: bool, mut emit: impl FnMut(usize, Shaped)) {
        let mut pending = 0;
        let mut characters = text.char_indices().peekable();
        while let Some((at, character)) = characters.next() {
            let stands_alone = !right_to_left && characters.peek().is_none_or(|&(_, next)| !is_combining(next));
            if let Some(shaped) = stands_alone.then(|| self.character(font, character)).flatten() {
                self.phrase(font, &text[pending..at], right_to_left, |offset, shaped| emit(pending + offset, shaped));
                emit(at, shaped);
                pending = at + character.len_utf8();
            }
        }
        self.phrase(font, &text[pending..], right_to_left, |offset, shaped| emit(pending + offset, shaped));
    }

    /// A character that a stand-in draws without shaping, since its advance comes from a table.
    fn character(&mut self, font: usize, character: char) -> Option<Shaped> {
        let stand_in = self.fonts[font].stand_in?;
        if let Some(known) = self.fonts[font].characters.get(&character) {
            return known.clone();
        }
        let shaped = if let Some(symbols) = stand_in.symbols()
            && matches!(character, '!'..='ÿ' | '\u{F021}'..='\u{F0FF}')
        {
            self.symbol(symbols::find(symbols, character))
        } else if symbols::plainer(character) != character {
            let face = self.face_of(stand_ins::WIDE_SANS, 400, false)?;
            self.faces[face].glyph_for(symbols::plainer(character)).map(|glyph| Shaped::of(glyph.ink, glyph.advance))
        } else if icons::is_icon(character) {
            let face = self.face_of(stand_ins::ICONS, 400, false)?;
            let ink = self.faces[face].glyph_for(icons::substitute(character))?.ink;
            Some(Shaped::of(ink, 1.0))
        } else if needs_no_shaping(character) {
            let (face, weight) = (self.fonts[font].face?, self.fonts[font].weight);
            self.faces[face].glyph_for(character).map(|glyph| {
                let advance = stand_in.advance(character, weight, glyph.advance);
                let squeeze = (advance / glyph.advance).min(MAX_STRETCH * stand_in.height_scale);
                let offset = [(advance - glyph.advance * squeeze) / 2.0, 0.0];
                let scale = [squeeze, stand_in.height_scale];
                Shaped { glyphs: [ShapedGlyph { ink: glyph.ink, offset, scale }].into(), advance }
            })
        } else {
            None
        };
        self.fonts[font].characters.insert(character, shaped.clone());
        shaped
    }

    /// The equivalent's glyph, stretched over the ink of the symbol.
    fn symbol(&mut self, symbol: Symbol) -> Option<Shaped> {
        let face = self.face_of(stand_ins::WIDE_SANS, 400, false)?;
        let ink = self.faces[face].glyph_for(symbol.equivalent)?.ink;
        let Ink::Outline { bounds, .. } = *ink else { return None };
        let (x, y) = (symbol.ink.width() / bounds.width(), symbol.ink.height() / bounds.height());
        let offset = [symbol.ink.x0 - bounds.x0 * x, symbol.ink.y0 - bounds.y0 * y].map(|ems| ems as f32);
        let glyph = ShapedGlyph { ink, offset, scale: [x as f32, y as f32] };
        Some(Shaped { glyphs: [glyph].into(), advance: symbol.advance })
    }

    fn phrase(&mut self, font: usize, text: &str, right_to_left: bool, mut emit: impl FnMut(usize, Shaped)) {
        if text.is_empty() {
            return;
        }
        let cacheable = !right_to_left && text.len() <= LONGEST_CACHED_PHRASE;
        let cached = if cacheable { self.fonts[font].phrases.get(text).cloned() } else { None };
        let clusters = cached.unwrap_or_else(|| {
            let clusters: Arc<[_]> = self.shape_with_parley(font, text, right_to_left).into();
            let phrases = &mut self.fonts[font].phrases;
            if phrases.len() >= CACHED_PHRASES {
                phrases.clear();
            }
            if cacheable {
                phrases.insert(text.into(), clusters.clone());
            }
            clusters
        });
        clusters.iter().for_each(|(offset, shaped)| emit(*offset, shaped.clone()));
    }

    fn shape_with_parley(&mut self, font: usize, text: &str, right_to_left: bool) -> Vec<(usize, Shaped)> {
        let wants_emoji = text.chars().any(|character| matches!(character, '\u{1F000}'..='\u{1FAFF}' | '\u{FE0F}'));
        let mut layout = self.parley_layout(font, text, right_to_left, false);
        let lacks_glyphs = layout
            .lines()
            .flat_map(|line| line.runs())
            .any(|run| run.clusters().any(|cluster| cluster.glyphs().any(|glyph| glyph.id == 0)));
        if lacks_glyphs || wants_emoji {
            self.scan_system();
            layout = self.parley_layout(font, text, right_to_left, wants_emoji);
        }

        let mut clusters: Vec<(usize, Shaped)> = Vec::new();
        for run in layout.lines().flat_map(|line| line.runs()) {
            let face = self.face(run.font(), run.synthesis());
            for cluster in run.clusters() {
                let mut advance = 0.0;
                let glyphs: Arc<[_]> = cluster
                    .glyphs()
                    .map(|glyph| {
                        let offset = [advance + glyph.x / SHAPING_SIZE, glyph.y / SHAPING_SIZE];
                        let ink = self.faces[face].glyph(glyph.id).ink;
                        advance += glyph.advance / SHAPING_SIZE;
                        if glyph.advance != 0.0 && !matches!(*ink, Ink::Blank) {
                            advance += self.faces[face].extra_advance();
                        }
                        ShapedGlyph { ink, offset, scale: [1.0; 2] }
                    })
                    .collect();
                // The later characters of a ligature have no glyphs of their own.
                if !glyphs.is_empty() {
                    clusters.push((cluster.text_range().start, Shaped { glyphs, advance }));
                }
            }
        }
        clusters.sort_by_key(|(offset, _)| *offset);
        clusters
    }

    fn parley_layout(&mut self, font: usize, text: &str, right_to_left: bool, emoji: bool) -> Layout<()> {
        let font = &self.fonts[font];
        let mut families: Vec<_> = font.families.iter().map(|name| FontFamilyName::named(name)).collect();
        families.extend(emoji.then_some(FontFamilyName::Generic(GenericFamily::Emoji)));
        families.extend([stand_ins::WIDE_SANS].into_iter().chain(FALLBACKS).map(FontFamilyName::named));
        let mut builder = self.layouts.ranged_builder(&mut self.context, text, 1.0, false);
        builder.push_default(StyleProperty::FontFamily(FontFamily::List(families.into())));
        builder.push_default(StyleProperty::FontSize(SHAPING_SIZE));
        builder.push_default(StyleProperty::FontWeight(FontWeight::new(font.weight.into())));
        builder.push_default(StyleProperty::FontStyle(slant(font.italic)));
        builder.set_base_direction(if right_to_left { BaseDirection::Rtl } else { BaseDirection::Ltr });
        let mut layout = builder.build(text);
        layout.break_all_lines(None);
        layout
    }
}

/// Latin, Greek, Cyrillic, punctuation and symbols.
fn needs_no_shaping(character: char) -> bool {
    let in_range =
        matches!(character, ' '..='~' | '\u{A0}'..='\u{52F}' | '\u{1E00}'..='\u{1FFF}' | '\u{2010}'..='\u{2BFF}');
    in_range
        && !is_combining(character)
        && !matches!(character, '\u{AD}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}')
}

fn is_combining(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}' | '\u{483}'..='\u{489}' | '\u{200D}' | '\u{20D0}'..='\u{20FF}' | '\u{FE00}'..='\u{FE0F}')
}
