use serde::{Deserialize, Serialize};

/// What the artboard shows and snaps to. Lengths are in the document's units, except for the reach.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub show_grid: bool,
    pub snap_to_grid: bool,
    pub grid_size: f64,
    /// Switches all the kinds of snapline below.
    pub snaplines: bool,
    pub snap_to_edges: bool,
    pub snap_to_centers: bool,
    pub snap_to_baselines: bool,
    pub snap_to_container: bool,
    pub snap_to_spacing: bool,
    pub snap_to_equal_gaps: bool,
    /// The usual space between neighbours.
    pub margin: f64,
    /// The usual space inside a container.
    pub padding: f64,
    /// How near a snapline pulls, in screen points.
    pub reach: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            show_grid: false,
            snap_to_grid: false,
            grid_size: 8.0,
            snaplines: true,
            snap_to_edges: true,
            snap_to_centers: true,
            snap_to_baselines: true,
            snap_to_container: true,
            snap_to_spacing: true,
            snap_to_equal_gaps: true,
            margin: 8.0,
            padding: 16.0,
            reach: 6.0,
        }
    }
}
