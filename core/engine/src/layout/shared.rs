//! Sizes that several elements share: SharedSizeGroup, and the columns of lists.

use rustc_hash::FxHashMap;

use super::Layouter;
use crate::VisualId;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct SharedKey {
    pub scope: VisualId,
    pub name: Box<str>,
}

/// Any fixed length goes before what content needs.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Need {
    Content(f64),
    Fixed(f64),
}

#[derive(Default)]
pub(crate) struct SharedSizes {
    /// What each member needs for itself.
    needs: FxHashMap<VisualId, Vec<(SharedKey, Need)>>,
    /// The greatest need of each group after the last pass.
    sizes: FxHashMap<SharedKey, Need>,
}

impl SharedSizes {
    pub(super) fn size(&self, key: &SharedKey) -> f64 {
        self.sizes.get(key).map_or(0.0, |&(Need::Content(size) | Need::Fixed(size))| size)
    }

    pub(super) fn fixed_size(&self, key: &SharedKey) -> Option<f64> {
        if let Need::Fixed(size) = self.sizes.get(key)? { Some(*size) } else { None }
    }

    pub(super) fn leave(&mut self, member: VisualId) {
        if !self.needs.is_empty() {
            self.needs.remove(&member);
        }
    }

    pub(super) fn join(&mut self, key: SharedKey, member: VisualId, need: Need) {
        self.needs.entry(member).or_default().push((key, need));
    }
}

impl Layouter<'_> {
    /// Finds each group's size, and has its members measured again if that changed.
    pub(super) fn share_sizes(&mut self) {
        let mut shared = std::mem::take(&mut self.layouts.shared_sizes);
        shared.needs.retain(|&member, _| self.get(member).is_some());
        let mut sizes: FxHashMap<SharedKey, Need> = FxHashMap::default();
        for (key, need) in
            shared.needs.iter().filter(|(member, _)| self.is_shown(**member)).flat_map(|(_, needs)| needs)
        {
            let size = sizes.entry(key.clone()).or_insert(*need);
            if need > size {
                *size = *need;
            }
        }
        for (&member, needs) in &shared.needs {
            if needs.iter().any(|(key, _)| sizes.get(key) != shared.sizes.get(key)) {
                self.invalidate(member);
            }
        }
        self.layouts.shared_sizes = SharedSizes { sizes, ..shared };
    }

    /// Takes the widths that a row's cells need, and returns those that all the rows of `list` need.
    pub fn share_columns(&mut self, row: VisualId, list: VisualId, needs: &[f64]) -> Vec<f64> {
        let shared = &mut self.layouts.shared_sizes;
        shared.leave(row);
        let widths = needs.iter().enumerate().map(|(index, &need)| {
            let key = SharedKey { scope: list, name: format!("column {index}").into() };
            let width = need.max(shared.size(&key));
            shared.join(key, row, Need::Content(need));
            width
        });
        widths.collect()
    }
}
