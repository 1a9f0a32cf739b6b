//! A document, its history and selection, and every operation that changes it. This crate knows no egui.
//!
//! - The text is the document. An [`Operation`] yields text edits, and the tree and scene follow the text.
//! - An operation is all or nothing, and one undo step. Typing shares the same history.
//! - Panels read a [`Document`] and return [`Request`]s; the command line applies the same operations.
//! - [`Transaction::set`] is the one routine that writes a property, so recording works for every tool.

mod document;
mod history;
pub mod markup;
mod operation;
mod ops;
mod refusal;
mod request;
mod script;
mod target;
mod transaction;

pub use document::{Document, Stage};
pub use operation::Operation;
pub use refusal::{Outcome, Refusal};
pub use request::Request;
pub use script::{ScriptError, run_script};
pub use target::{Target, Targets};
pub use transaction::Transaction;
