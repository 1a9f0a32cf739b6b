//! The frame of the window: bars, docks, and the area that holds the open file.

mod dock;
mod editor_area;
mod menus;
mod status_bar;
mod tab_strip;
mod text_view;

pub use dock::{Docks, Layout, Panel};
pub use status_bar::Notice;
