//! NFAs of at most 64 states and no ε-moves, whose sets of states are machine words.

use rustc_hash::FxHashSet;

use super::numbering::Numbering;
use super::{Dfa, MinimalDfa, Symbol};
use crate::limits::{Budget, Exceeded};

/// A set of states, one bit each.
pub type StateBits = u64;

pub fn members(mut set: StateBits) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

#[derive(Clone, Debug)]
pub struct PackedNfa {
    pub starts: StateBits,
    pub accepting: StateBits,
    /// For each symbol, the states that can read it.
    pub readers: Vec<StateBits>,
    /// State `q` moves on `a` to `targets[a * stride + q]`.
    pub targets: Vec<StateBits>,
    /// Zero where a state has the same targets for every symbol that it reads.
    pub stride: usize,
    /// States whose only target is the next state. One shift moves them all.
    pub chained: StateBits,
}

impl PackedNfa {
    #[inline]
    fn step(&self, subset: StateBits, symbol: Symbol) -> StateBits {
        let targets = &self.targets[symbol.index() * self.stride..];
        let moving = subset & self.readers[symbol];
        members(moving & !self.chained)
            .fold((moving & self.chained) << 1, |next, state| next | targets[state])
    }

    #[inline]
    fn is_accepting(&self, subset: StateBits) -> bool {
        subset & self.accepting != 0
    }

    pub fn determinise(&self, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        let (step, is_accepting) = (|set, symbol| self.step(set, symbol), |set| self.is_accepting(set));
        Ok(Dfa::explore_packed(self.readers.len(), self.starts, step, is_accepting, budget)?.0)
    }

    /// Whether `outer` accepts every word that this one does; `None` past `most_pairs` pairs of subsets.
    pub fn is_within(&self, outer: &Self, most_pairs: usize) -> Option<bool> {
        let (mut pending, mut seen) = (vec![(self.starts, outer.starts)], FxHashSet::default());
        while let Some((own, others)) = pending.pop() {
            if self.is_accepting(own) && !outer.is_accepting(others) {
                return Some(false);
            }
            let steps = Symbol::below(self.readers.len())
                .map(|symbol| (self.step(own, symbol), outer.step(others, symbol)));
            pending.extend(steps.filter(|&pair| pair.0 != 0 && seen.insert(pair)));
            (seen.len() <= most_pairs).then_some(())?;
        }
        Some(true)
    }

    /// Searches the product without building it, and stops at the first disagreement.
    pub fn has_language(&self, key: &MinimalDfa, budget: &mut Budget) -> Result<bool, Exceeded> {
        let mut queue = Vec::with_capacity(key.len() + 32);
        queue.push((self.starts, Dfa::START));
        // The search meets the key's states in their order. Only a state's further subsets need hashing.
        let mut first_subsets = Vec::with_capacity(key.len());
        first_subsets.push(self.starts);
        let (mut further_subsets, mut their_states) = (Numbering::new(), Vec::with_capacity(32));
        let mut visited = 0;
        while let Some(&(subset, state)) = queue.get(visited) {
            if self.is_accepting(subset) != key.is_accepting(state) {
                return Ok(false);
            }
            budget.add_state(queue.len(), key.symbols())?;
            for (symbol, next) in key.moves(state) {
                let target = self.step(subset, symbol);
                match first_subsets.get(next.index()) {
                    None => first_subsets.push(target),
                    Some(&first) if first == target => continue,
                    Some(_) => match their_states.get(further_subsets.number(target) as usize) {
                        None => their_states.push(next),
                        Some(&known) if known == next => continue,
                        // States of a minimal DFA differ, so no subset can match two.
                        Some(_) => return Ok(false),
                    },
                }
                queue.push((target, next));
            }
            visited += 1;
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{random_nfa, seeded};

    #[test]
    fn inclusion_is_an_empty_difference() {
        let budget = &mut Budget::default();
        for mut rng in seeded(300) {
            let [inner, outer] =
                [3, 5].map(|states| random_nfa(&mut rng, states, 2).packed(budget).unwrap().unwrap());
            let [first, second] = [&inner, &outer].map(|nfa| nfa.determinise(budget).unwrap());
            let expected = first.difference(&second, budget).unwrap().is_empty();
            assert_eq!(inner.is_within(&outer, 1000), Some(expected), "{inner:?} in {outer:?}");
        }
        let large = crate::automata::testing::nth_from_end(4).packed(budget).unwrap().unwrap();
        assert_eq!([15, 16].map(|most| large.is_within(&large, most)), [None, Some(true)]);
    }

    #[test]
    fn the_search_agrees_with_equality_of_minimal_dfas() {
        let budget = &mut Budget::default();
        let nfas: Vec<_> = seeded(120).map(|mut rng| random_nfa(&mut rng, 5, 2)).collect();
        let keys: Vec<_> = nfas.iter().map(|nfa| nfa.determinise(budget).unwrap().minimise()).collect();
        for (nfa, own) in nfas.iter().zip(&keys) {
            let packed = nfa.packed(budget).unwrap().unwrap();
            for key in &keys {
                assert_eq!(packed.has_language(key, budget), Ok(key == own), "{nfa:?} and {key:?}");
            }
        }
    }
}
