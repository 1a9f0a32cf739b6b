//! The editor without its window: text, positions and what each key does to them.

pub mod buffer;
pub mod columns;
pub mod format;
pub mod highlight;
pub mod line_commands;
pub mod rows;
pub mod scan;
pub mod search;
pub mod selection;
pub mod typing;
