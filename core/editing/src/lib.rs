//! Documents and operations.
