//! Artwork in and out. This crate knows no egui and writes no file: it turns bytes into XAML, and scenes into bytes.
//!
//! - Importing reads only the bytes that it is given. Links to other files and URLs are listed as lost, never followed.
//! - Whatever cannot be carried over is said.

mod export;
mod import;
mod tag;

pub use export::{ExportError, Format, Look, Still, export_motion, export_still};
pub use import::{ImportError, ImportOptions, Imported, import, is_artwork, is_svg};

/// The name and the bytes of a file that goes beside another.
pub type Companion = (String, Vec<u8>);
