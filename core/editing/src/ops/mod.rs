//! The operations, as methods of [`crate::Transaction`].

mod names;
mod properties;
