//! Drives the inspector with the pointer and the keyboard: text in, text out.

mod brushes;
mod editors;
mod rig;
mod schema;
