//! Keeps apart students who would have one id.

use rustc_hash::FxHashMap;

/// Each id that is taken, with the last number that was put after it.
#[derive(Default)]
pub struct DistinctIds(FxHashMap<String, usize>);

impl DistinctIds {
    /// Whether `id` was still free.
    pub fn take(&mut self, id: &str) -> bool {
        !self.0.contains_key(id) && self.0.insert(id.to_owned(), 1).is_none()
    }

    /// `id`, with a number after it if it is taken.
    pub fn claim(&mut self, id: &str) -> String {
        let mut free = id.to_owned();
        while !self.take(&free) {
            let number = self.0.entry(id.to_owned()).or_default();
            *number += 1;
            free = format!("{id} ({number})");
        }
        free
    }
}
