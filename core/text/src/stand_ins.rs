//! What is drawn, and how much room it takes, when a well-known family is missing.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::LineMetrics;
use crate::symbols::{self, Symbols};

pub(crate) const SANS: &str = "Xamlet Sans";
pub(crate) const WIDE_SANS: &str = "Xamlet Wide Sans";
pub(crate) const SERIF: &str = "Xamlet Serif";
pub(crate) const MONO: &str = "Xamlet Mono";
pub(crate) const ICONS: &str = "Xamlet Icons";

/// The line of Global User Interface, the composite font that WPF falls back on. Its letters are Segoe UI's.
pub(crate) const FALLBACK_LINE: LineMetrics = LineMetrics { ascent: 0.9, descent: 0.3 };

#[derive(Clone, Copy)]
enum Advances {
    /// Segoe UI's, times this.
    SegoeUi(f32),
    /// The drawn font's own, times this.
    Scaled(f32),
    /// In ems.
    Fixed(f32),
    /// The font has symbols in the place of letters, each with an advance of its own.
    OfSymbols(&'static [Symbols]),
}

pub(crate) struct StandIn {
    /// The first is offered in font lists.
    pub names: &'static [&'static str],
    /// Installed families with the same advances, which are preferred to the embedded one.
    pub twins: &'static [&'static str],
    pub embedded: &'static str,
    /// Brings the embedded font's letters to the height of the real ones.
    pub height_scale: f32,
    advances: Advances,
    /// Ascent, descent and line gap in 1/2048 em.
    line: [u16; 3],
}

const fn stand_in(
    names: &'static [&'static str],
    twins: &'static [&'static str],
    (embedded, height_scale): (&'static str, f32),
    advances: Advances,
    line: [u16; 3],
) -> StandIn {
    StandIn { names, twins, embedded, height_scale, advances, line }
}

use Advances::{Fixed, OfSymbols, Scaled, SegoeUi};

#[rustfmt::skip]
pub(crate) static STAND_INS: [StandIn; 20] = [
    stand_in(
        &["Segoe UI", "Segoe UI Variable", "Segoe UI Variable Text", "Segoe UI Variable Display", 
          "Segoe UI Emoji", "Segoe WP", "XamlAutoFontFamily"],
        &[], (SANS, 0.95), SegoeUi(1.0), [2210, 514, 0],
    ),
    stand_in(&["Segoe UI Symbol"], &[], (SANS, 0.95), SegoeUi(1.0), [2210, 514, 0]),
    stand_in(&["Marlett"], &[], (WIDE_SANS, 1.0), OfSymbols(symbols::MARLETT), [2048, 0, 0]),
    stand_in(&["Webdings"], &[], (WIDE_SANS, 1.0), OfSymbols(symbols::WEBDINGS), [1638, 410, 0]),
    stand_in(&["Wingdings"], &[], (WIDE_SANS, 1.0), OfSymbols(symbols::WINGDINGS), [1841, 432, 0]),
    stand_in(&["Wingdings 2"], &[], (WIDE_SANS, 1.0), OfSymbols(symbols::WINGDINGS_2), [1727, 432, 0]),
    stand_in(&["Wingdings 3"], &[], (WIDE_SANS, 1.0), OfSymbols(symbols::WINGDINGS_3), [1900, 432, 0]),
    stand_in(&["Segoe MDL2 Assets"], &[], (SANS, 0.95), SegoeUi(1.0), [2048, 0, 0]),
    stand_in(&["Segoe Fluent Icons"], &[], (SANS, 0.95), SegoeUi(1.0), [2048, 0, 0]),
    stand_in(
        &["Arial", "Helvetica", "Microsoft Sans Serif", "Global Sans Serif"],
        &["Liberation Sans", "Arimo", "Helvetica", "Nimbus Sans"], (SANS, 0.97), Scaled(0.935), [1854, 434, 67],
    ),
    stand_in(
        &["Times New Roman", "Times", "Global Serif"],
        &["Liberation Serif", "Tinos", "Times", "Nimbus Roman"], (SERIF, 0.89), Scaled(0.79), [1825, 443, 87],
    ),
    stand_in(
        &["Courier New", "Courier", "Global Monospace"],
        &["Liberation Mono", "Cousine"], (MONO, 0.85), Fixed(1229.0 / 2048.0), [1705, 615, 0],
    ),
    stand_in(&["Calibri"], &["Carlito"], (SANS, 0.87), SegoeUi(0.91), [1536, 512, 452]),
    stand_in(&["Consolas"], &[], (MONO, 0.89), Fixed(1126.0 / 2048.0), [1521, 527, 350]),
    stand_in(&["Lucida Console"], &[], (MONO, 0.92), Fixed(1234.0 / 2048.0), [1616, 432, 0]),
    stand_in(&["Verdana"], &[], (WIDE_SANS, 1.0), Scaled(1.0), [2059, 430, 0]),
    stand_in(&["Tahoma"], &[], (WIDE_SANS, 1.0), Scaled(0.87), [2049, 423, 0]),
    stand_in(&["Trebuchet MS"], &[], (SANS, 0.97), SegoeUi(1.01), [1923, 455, 0]),
    stand_in(&["Georgia", "Cambria", "Palatino Linotype"], &["Gelasio"], (SERIF, 0.94), Scaled(0.86), [1878, 449, 0]),
    stand_in(
        &["Lucida Sans Unicode", "Portable User Interface", "Lucida Sans", "Lucida Grande"],
        &[], (WIDE_SANS, 0.98), Scaled(0.96), [2246, 901, 0],
    ),
];

/// Light, regular, semibold and bold advances in 1/2048 em.
static SEGOE_UI_ADVANCES: LazyLock<FxHashMap<char, [u16; 4]>> = LazyLock::new(|| {
    let row = |line: &str| {
        let mut fields = line.split(' ');
        let character = char::from_u32(u32::from_str_radix(fields.next()?, 16).ok()?)?;
        let mut next = || fields.next()?.parse().ok();
        Some((character, [next()?, next()?, next()?, next()?]))
    };
    include_str!("segoe_ui_advances.txt").lines().filter_map(row).collect()
});

impl StandIn {
    pub fn default_family() -> &'static Self {
        &STAND_INS[0]
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        STAND_INS.iter().find(|stand_in| stand_in.names.iter().any(|known| known.eq_ignore_ascii_case(name)))
    }

    pub fn line_metrics(&self) -> LineMetrics {
        let [ascent, descent, gap] = self.line.map(|units| f64::from(units) / 2048.0);
        LineMetrics { ascent: ascent + gap / 2.0, descent: descent + gap / 2.0 }
    }

    pub fn symbols(&self) -> Option<&'static [Symbols]> {
        if let OfSymbols(symbols) = self.advances { Some(symbols) } else { None }
    }

    /// The real family's advance in ems, given that of the embedded glyph.
    pub fn advance(&self, character: char, weight: u16, drawn: f32) -> f32 {
        match self.advances {
            Fixed(advance) => advance,
            OfSymbols(_) => drawn,
            Scaled(factor) => drawn * factor,
            SegoeUi(factor) => {
                let column = [325, 500, 650].iter().filter(|&&limit| weight > limit).count();
                let listed = SEGOE_UI_ADVANCES.get(if character == '\u{A0}' { &' ' } else { &character });
                factor * listed.map_or(drawn * 0.94, |row| f32::from(row[column]) / 2048.0)
            }
        }
    }
}
