//! Keeps apart students who would have one id.

use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct DistinctIds(FxHashSet<String>);

impl DistinctIds {
    /// `id`, with a number after it if it is taken.
    pub fn claim(&mut self, id: &str) -> String {
        let (mut free, mut number) = (id.to_owned(), 1);
        while !self.0.insert(free.clone()) {
            number += 1;
            free = format!("{id} ({number})");
        }
        free
    }
}
