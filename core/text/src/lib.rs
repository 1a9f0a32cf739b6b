//! Fonts and paragraphs.
