//! Property names, interned so that comparing two is comparing two numbers.

use std::fmt;
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::FxHashMap;

use super::well_known;

/// A property. One name is one property on every type; an attached one is named `Owner.Member`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Prop(pub(super) u32);

#[derive(Default)]
struct Names {
    by_index: Vec<&'static str>,
    by_name: FxHashMap<&'static str, Prop>,
}

impl Names {
    fn add(&mut self, name: &'static str) -> Prop {
        let prop = Prop(self.by_index.len() as u32);
        self.by_index.push(name);
        self.by_name.insert(name, prop);
        prop
    }
}

static NAMES: LazyLock<RwLock<Names>> = LazyLock::new(|| {
    let mut names = Names::default();
    for name in well_known::NAMES {
        names.add(name);
    }
    RwLock::new(names)
});

impl Prop {
    pub fn new(name: &str) -> Self {
        if let Some(&prop) = NAMES.read().unwrap_or_else(PoisonError::into_inner).by_name.get(name) {
            return prop;
        }
        let mut names = NAMES.write().unwrap_or_else(PoisonError::into_inner);
        names.by_name.get(name).copied().unwrap_or_else(|| names.add(String::leak(name.to_owned())))
    }

    pub fn name(self) -> &'static str {
        match well_known::NAMES.get(self.0 as usize) {
            Some(name) => name,
            None => NAMES.read().unwrap_or_else(PoisonError::into_inner).by_index[self.0 as usize],
        }
    }

    /// Whether an element that does not set it takes its parent's value.
    pub fn inherits(self) -> bool {
        super::schema().inherited.get(self.0 as usize).copied().unwrap_or(false)
    }
}

impl fmt::Debug for Prop {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl fmt::Display for Prop {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
