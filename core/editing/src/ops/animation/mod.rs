//! Storyboards, key frames, states and triggers.

mod address;
mod control_states;
mod frames;
mod key_edits;
mod key_places;
mod recording;
mod splitting;
mod states;
mod storyboards;
mod triggers;

pub(crate) use address::Address;
pub(crate) use frames::KeyValue;
pub use key_edits::{CopiedKey, KeyTarget, KeyTime};
pub use key_places::KeyAt;
pub use triggers::{Condition, TriggerEntry, Verb};
