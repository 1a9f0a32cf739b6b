//! Lists of operations in JSON, for `xamlet edit`.

use serde::Deserialize;
use serde_json::Value;

use crate::{Document, Operation};

#[derive(Debug, thiserror::Error)]
pub enum ScriptError {
    #[error("the operations are not a JSON list: {0}")]
    Malformed(#[from] serde_json::Error),
    #[error("operation {number} ({name}): {reason}")]
    Refused { number: usize, name: String, reason: String },
}

/// Applies the operations in turn, and stops at the first that is refused.
pub fn run_script(document: &mut Document, json: &str) -> Result<(), ScriptError> {
    for (index, step) in serde_json::from_str::<Vec<Value>>(json)?.iter().enumerate() {
        let name = step["op"].as_str().unwrap_or("no \"op\"");
        let refused = |reason: String| ScriptError::Refused { number: index + 1, name: name.into(), reason };
        match name {
            "undo" => document.undo(),
            "redo" => document.redo(),
            _ => {
                let operation = Operation::deserialize(step).map_err(|error| refused(error.to_string()))?;
                document.apply(&operation).map_err(|refusal| refused(refusal.0))?;
            }
        }
    }
    Ok(())
}
