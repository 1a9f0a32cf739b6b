//! Tests of the whole window, with real files and no display.

mod editing;
mod files;
mod resources;
mod rig;
