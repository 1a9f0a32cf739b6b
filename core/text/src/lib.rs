//! Fonts and paragraphs, measured as WPF measures them. This crate knows no XAML type.
//!
//! - Text always renders: fonts are embedded, and an installed one always goes before its stand-in.
//! - A well-known family that is missing gets a stand-in that takes the same room.
//! - parley finds break opportunities, bidi levels and glyphs. Lines are made here, because stand-ins replace advances.
//! - Nothing is rounded to pixels. Advances and line heights are rounded to WPF's own unit, a 300th of one.

mod analysis;
mod face;
mod fonts;
mod icons;
mod layout;
mod lines;
mod paragraph;
mod shaping;
mod stand_ins;
mod symbols;

pub use fonts::Fonts;
pub use layout::{Cluster, Course, Painted, TextLayout};
pub use paragraph::{Align, Decorations, Inline, LineHeight, LineMetrics, Paragraph, TextStyle, Trimming, Wrap};
