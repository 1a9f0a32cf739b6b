//! Sizes in points. Everything sits on a grid of four.

/// The step of the grid, and the gap between neighbouring controls.
pub const GAP: f32 = 4.0;
/// The height of a row in a list, and of a control.
pub const ROW: f32 = 24.0;
/// The height of a toolbar or a tab strip.
pub const BAR: f32 = 32.0;
/// The space between a panel's edge and its content.
pub const PADDING: f32 = 12.0;
/// The space between a control's edge and its text.
pub const INSET: f32 = 8.0;
/// One level of a tree.
pub const INDENT: f32 = 12.0;
/// The corner radius of a control.
pub const RADIUS: f32 = 4.0;
/// The size of an icon beside text.
pub const ICON: f32 = 14.0;
