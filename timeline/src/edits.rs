//! Operations on keys. Each finds its keys when it runs, since a preview replaces their elements.

use std::collections::BTreeMap;

use xamlet_editing::keys::Easing;
use xamlet_editing::{CustomOperation, KeyTarget, KeyTime, Operation, Transaction};

use crate::rows::{KeyRef, Keys, find};

/// Where each key goes.
pub(crate) type Moves = BTreeMap<KeyRef, KeyRef>;

fn targets(edit: &mut Transaction, keys: &Keys) -> Vec<KeyTarget> {
    find(edit.refresh(), keys).map(|(.., key)| key.id.into()).collect()
}

/// A key frame that another lands on gives way to it. `value` is a new one for the moved keys.
pub(crate) fn retime(moves: Moves, value: Option<String>) -> Operation {
    Operation::Custom(CustomOperation::new("Change Key Frames", move |edit| {
        let moving: Keys = moves.keys().copied().collect();
        if let Some(value) = &value {
            set_value(moving.clone(), value.clone()).run(edit)?;
        }
        let covered: Keys = moves.values().copied().filter(|landing| !moving.contains(landing)).collect();
        let frames = find(edit.refresh(), &covered).filter(|(.., key)| key.frame.origin.is_some());
        Operation::DeleteKeys { keys: frames.map(|(.., key)| key.id.into()).collect() }.run(edit)?;
        let keys =
            find(edit.refresh(), &moving).map(|(old, _, key)| KeyTime { key: key.id.into(), time: moves[&old].time() });
        Operation::MoveKeys { keys: keys.collect() }.run(edit)
    }))
}

pub(crate) fn set_value(keys: Keys, value: String) -> Operation {
    Operation::Custom(CustomOperation::new("Change Key Frames", move |edit| {
        targets(edit, &keys).into_iter().try_for_each(|key| Operation::SetKey { key, value: value.clone() }.run(edit))
    }))
}

pub(crate) fn ease(keys: Keys, easing: Easing) -> Operation {
    Operation::Custom(CustomOperation::new("Change Easing", move |edit| {
        Operation::Ease { keys: targets(edit, &keys), easing: easing.clone() }.run(edit)
    }))
}

pub(crate) fn delete(keys: Keys) -> Operation {
    Operation::Custom(CustomOperation::new("Delete Key Frames", move |edit| {
        Operation::DeleteKeys { keys: targets(edit, &keys) }.run(edit)
    }))
}
