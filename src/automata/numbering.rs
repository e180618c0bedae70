//! Numbers `u64` values in the order in which they are met: a hash table with open addressing.
//!
//! A slot holds only a number, so the table of a million subsets is small enough to search quickly.

use super::index::Block;
use super::{Dfa, State, Symbol};
use crate::limits::{Budget, Exceeded};

const VACANT: u32 = u32::MAX;
/// How many values are fetched at once.
const BATCH: usize = 32;
/// Up to this many values, the table stays in the processor's cache.
const CACHED: usize = 1 << 14;

pub(super) struct Numbering {
    /// Their number is a power of two, and at most half are in use.
    slots: Vec<u32>,
    values: Vec<u64>,
}

impl Numbering {
    pub fn new() -> Self {
        Self { slots: vec![VACANT; 64], values: Vec::with_capacity(32) }
    }

    /// A value that is new gets the next number.
    #[inline]
    pub fn number(&mut self, value: u64) -> u32 {
        if 2 * self.values.len() > self.slots.len() {
            self.grow();
        }
        let slot = self.probe(value, |number| self.values[number as usize] == value);
        if self.slots[slot] == VACANT {
            self.slots[slot] = self.values.len() as u32;
            self.values.push(value);
        }
        self.slots[slot]
    }

    #[inline]
    fn home(&self, value: u64) -> usize {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        let mixed = value.wrapping_mul(GOLDEN);
        ((mixed ^ mixed >> 32).wrapping_mul(GOLDEN) >> (u64::BITS - self.slots.len().ilog2())) as usize
    }

    /// The first slot from the value's own that is vacant or holds a number that `fits`.
    #[inline]
    fn probe(&self, value: u64, fits: impl Fn(u32) -> bool) -> usize {
        let mut slot = self.home(value);
        while self.slots[slot] != VACANT && !fits(self.slots[slot]) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; 4 * self.slots.len()];
        for number in 0..self.values.len() {
            let slot = self.probe(self.values[number], |_| false);
            self.slots[slot] = number as u32;
        }
    }

    /// Appends the number of each value to `numbers`, as the `index` that it is.
    fn number_each<T>(&mut self, batch: &[u64], index: impl Fn(u32) -> T, numbers: &mut Vec<T>) {
        if self.values.len() > CACHED {
            // Reading ahead, with no branch in between, lets the waits for memory overlap.
            let last = self.values.len() - 1;
            let ahead =
                batch.iter().map(|&value| self.values[last.min(self.slots[self.home(value)] as usize)]);
            std::hint::black_box(ahead.fold(0, |all, value| all ^ value));
        }
        for &value in batch {
            numbers.push(index(self.number(value)));
        }
    }

    /// Equal values share a block.
    pub fn blocks(values: &[u64]) -> Vec<Block> {
        let slots = vec![VACANT; (2 * values.len()).next_power_of_two().max(2)];
        let mut numbering = Self { slots, values: Vec::with_capacity(values.len()) };
        let mut numbers = Vec::with_capacity(values.len());
        values.chunks(BATCH).for_each(|batch| numbering.number_each(batch, Block, &mut numbers));
        numbers
    }
}

impl Dfa {
    /// [`Dfa::explore`] where the values are machine words, several times as fast.
    pub(super) fn explore_packed(
        symbols: usize,
        start: u64,
        step: impl Fn(u64, Symbol) -> u64,
        is_accepting: impl Fn(u64) -> bool,
        budget: &mut Budget,
    ) -> Result<(Self, Vec<u64>), Exceeded> {
        let mut numbering = Numbering::new();
        numbering.number(start);
        let (mut next, mut targets) = (Vec::with_capacity(32 * symbols), Vec::with_capacity(BATCH + symbols));
        let mut visited = 0;
        while visited < numbering.values.len() {
            while let Some(&value) = numbering.values.get(visited).filter(|_| targets.len() < BATCH) {
                budget.add_state(numbering.values.len(), symbols)?;
                targets.extend(Symbol::below(symbols).map(|symbol| step(value, symbol)));
                visited += 1;
            }
            numbering.number_each(&targets, State, &mut next);
            targets.clear();
        }
        let accepting = numbering.values.iter().map(|&value| is_accepting(value)).collect();
        Ok((Self { symbols, next, accepting }, numbering.values))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_explores_as_a_hash_map_does() {
        for modulus in [1, 2, 33, 1000, 40_000] {
            let step = |value: u64, symbol: Symbol| (value * 3 + u64::from(symbol.0)) % modulus;
            let (budget, is_even) = (&mut Budget::default(), |value: u64| value.is_multiple_of(2));
            let expected = Dfa::explore(3, 0, |&value, symbol| step(value, symbol), |&v| is_even(v), budget);
            assert!(Dfa::explore_packed(3, 0, step, is_even, budget) == expected, "{modulus}");
        }
    }
}
