//! Tests with real files.

mod projects;
mod saving;
mod stores;
mod watching;
