//! The XAML text editor.
//!
//! Invariants:
//! - The document owns the text and the undo history. The view is shown the text each frame and reports edits.
//! - Only what is on screen is laid out and highlighted.
//! - Everything works on half-typed text: `text::scan` reads tags without needing a well-formed file.
//! - No XAML type is known here. Completion and help come through [`Language`].

mod language;
mod text;
mod view;

pub use language::{Completion, CompletionKind, Language, Site, Slot};
pub use text::highlight::prepare_highlighting;
pub use view::{CodeView, Command, EditKind, Event, Fix, Mark, Options, Output, Severity, Source};
