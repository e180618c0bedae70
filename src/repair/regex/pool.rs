//! The best candidates of a beam, kept varied.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

pub struct Pool<T> {
    /// Each with its score, of which a lower is better, and the number of its arrival.
    candidates: Vec<((u32, u32), T)>,
    arrivals: u32,
    room: usize,
    cutoff: u32,
    /// How many have come with each behaviour, by its hash.
    twins: FxHashMap<u64, u32>,
}

impl<T> Pool<T> {
    pub fn new(room: usize) -> Self {
        Self { candidates: Vec::new(), arrivals: 0, room, cutoff: u32::MAX, twins: FxHashMap::default() }
    }

    #[inline]
    pub fn admits(&self, score: u32) -> bool {
        score < self.cutoff
    }

    /// A candidate that behaves like earlier ones gets a worse score.
    pub fn push(&mut self, score: u32, behaviour: impl Hash, candidate: T) {
        let twins = self.twins.entry(FxBuildHasher.hash_one(behaviour)).or_insert(0);
        let score = score.saturating_add((score / 8 + 8).saturating_mul(*twins));
        *twins += 1;
        if self.admits(score) {
            self.candidates.push(((score, self.arrivals), candidate));
            self.arrivals += 1;
            if self.candidates.len() > 2 * self.room {
                self.cutoff = self.candidates.select_nth_unstable_by_key(self.room, |(rank, _)| *rank).1.0.0;
                self.candidates.truncate(self.room);
            }
        }
    }

    pub fn best_first(mut self) -> impl Iterator<Item = T> {
        self.candidates.sort_unstable_by_key(|(rank, _)| *rank);
        self.candidates.into_iter().take(self.room).map(|(_, candidate)| candidate)
    }
}
