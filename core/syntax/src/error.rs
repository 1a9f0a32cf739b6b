//! Why a text is not well-formed, and where.

use crate::{LineIndex, Position, Span};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{position}: {message}")]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
    pub position: Position,
}

impl SyntaxError {
    /// An error that covers the character at `offset`.
    pub(crate) fn at(text: &str, offset: usize, message: impl Into<String>) -> Self {
        let start = text.floor_char_boundary(offset);
        Self::over(text, start..text.ceil_char_boundary((start + 1).min(text.len())), message)
    }

    pub(crate) fn over(text: &str, span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), position: LineIndex::new(text).position(text, span.start), span }
    }
}
