//! Embedded data.
