//! What a stage keeps for each visual.

use std::ops::{Index, IndexMut};

use super::VisualId;

/// A visual for which nothing is kept yet has the default.
#[derive(Default)]
pub(crate) struct PerVisual<T> {
    /// Each with the generation of the visual that it is for.
    slots: Vec<(u32, T)>,
    blank: T,
}

impl<T: Default> PerVisual<T> {
    pub fn remove(&mut self, id: VisualId) {
        if let Some((generation, kept)) = self.slots.get_mut(id.index as usize)
            && *generation == id.generation
        {
            *kept = T::default();
        }
    }
}

impl<T> Index<VisualId> for PerVisual<T> {
    type Output = T;

    fn index(&self, id: VisualId) -> &T {
        match self.slots.get(id.index as usize) {
            Some((generation, kept)) if *generation == id.generation => kept,
            _ => &self.blank,
        }
    }
}

impl<T: Default> IndexMut<VisualId> for PerVisual<T> {
    fn index_mut(&mut self, id: VisualId) -> &mut T {
        let index = id.index as usize;
        if self.slots.len() <= index {
            self.slots.resize_with(index + 1, Default::default);
        }
        let slot = &mut self.slots[index];
        if slot.0 != id.generation {
            *slot = (id.generation, T::default());
        }
        &mut slot.1
    }
}
