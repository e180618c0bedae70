//! Remembers the results of a pure function, for work that recurs across a class.

use std::cell::RefCell;
use std::hash::Hash;

use rustc_hash::FxHashMap;

const MOST_KEPT: usize = 4_096;

/// Each thread keeps its own, so that none waits for another.
pub struct Memo<K, V>(RefCell<FxHashMap<K, V>>);

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    pub fn new() -> Self {
        Self(RefCell::default())
    }

    pub fn recall(&self, key: K, work: impl FnOnce() -> V) -> V {
        let mut known = self.0.borrow_mut();
        if known.len() == MOST_KEPT {
            known.clear();
        }
        known.entry(key).or_insert_with(work).clone()
    }
}
