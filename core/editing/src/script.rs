//! Lists of operations in JSON, for `xamlet edit`.

use serde::Deserialize;
use serde_json::Value;

use crate::{Changed, Document, Operation, Request, breakages};

#[derive(Debug, thiserror::Error)]
pub enum ScriptError {
    #[error("the operations are not a JSON list: {0}")]
    Malformed(#[from] serde_json::Error),
    #[error("operation {number} ({name}): {reason}")]
    Refused { number: usize, name: String, reason: String },
}

/// Applies the operations in turn, and stops at the first that is refused. They are judged together, so one may mend
/// what an earlier one broke. If they add an error, the text is left as it was.
pub fn run_script(document: &mut Document, json: &str) -> Result<(), ScriptError> {
    let steps = serde_json::from_str::<Vec<Value>>(json)?;
    let before = document.text().to_owned();
    steps.iter().enumerate().try_for_each(|(index, step)| run_step(document, index, step))?;
    let judge = |document: &Document| breakages(&[Changed { document, before: &before }]);
    let Some(breakage) = (document.text() != before).then(|| judge(document).into_iter().next()).flatten() else {
        return Ok(());
    };
    while document.text() != before && document.undo_label().is_some() {
        document.undo();
    }
    let mut trial = Document::new(before.clone(), document.scene().environment().clone());
    let mut breaks = |(index, step): &(usize, &Value)| {
        run_step(&mut trial, *index, step).is_ok()
            && judge(&trial).iter().any(|found| found.message == breakage.message)
    };
    let (index, step) = steps.iter().enumerate().find(&mut breaks).unwrap_or((0, &steps[0]));
    Err(refused(index, step, format!("That would add an error. {breakage}")))
}

fn refused(index: usize, step: &Value, reason: String) -> ScriptError {
    ScriptError::Refused { number: index + 1, name: step["op"].as_str().unwrap_or("no \"op\"").into(), reason }
}

fn run_step(document: &mut Document, index: usize, step: &Value) -> Result<(), ScriptError> {
    match step["op"].as_str() {
        Some("undo") => document.undo(),
        Some("redo") => document.redo(),
        _ => {
            let operation = Operation::deserialize(step).map_err(|error| refused(index, step, error.to_string()))?;
            let outcome = document.handle(Request::Preview(operation)).and_then(|()| document.commit_unguarded());
            outcome.map_err(|refusal| refused(index, step, refusal.0))?;
        }
    }
    Ok(())
}
