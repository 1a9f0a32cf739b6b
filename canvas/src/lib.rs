//! The artboard.
