//! The window's own panels, and the wiring of those that other crates provide.
//!
//! Each is handed the session, to which it passes its edits, and asks for anything else with an action.

pub mod data;
pub mod design;
pub mod drops;
pub mod inspector;
pub mod problems;
pub mod project;
pub mod text;
pub mod welcome;

/// The state of the panels that serve every file.
#[derive(Default)]
pub struct Panels {
    pub project: project::ProjectTree,
    pub thumbnails: welcome::Thumbnails,
    pub inspectors: inspector::Inspectors,
    pub data: data::DataPanel,
    pub toolbox: design::Toolbox,
}
