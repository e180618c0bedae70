//! The subset construction (Rabin and Scott, 1959).
//!
//! A subset is ε-closed and holds only *important* states: those that accept or have a move on a
//! symbol. Up to 64 of them fit one machine word; larger subsets are sorted vectors.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::rows::Rows;
use super::{Dfa, Nfa, PackedNfa, State, StateBits};
use crate::limits::{Budget, Exceeded};

impl Nfa {
    pub fn determinise(&self, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        match self.packed(budget)? {
            Some(packed) => packed.determinise(budget),
            None => self.determinise_in_vectors(budget),
        }
    }

    #[inline]
    fn is_important(&self, state: State) -> bool {
        self.is_accepting(state) || !self.moves(state).is_empty()
    }

    /// Its important states, if they are few enough.
    pub(super) fn packed(&self, budget: &mut Budget) -> Result<Option<PackedNfa>, Exceeded> {
        let important = State::below(self.len()).filter(|&state| self.is_important(state));
        let important: Vec<State> = important.take(StateBits::BITS as usize + 1).collect();
        if important.len() > StateBits::BITS as usize {
            return Ok(None);
        }
        let mut bits = vec![0u64; self.len()];
        for (place, &state) in important.iter().enumerate() {
            bits[state] = 1 << place;
        }
        let mut closure = Closure::new(self);
        let mut closed = |states: &[State]| -> Result<u64, Exceeded> {
            Ok(closure.of(states, budget)?.iter().fold(0, |set, &state| set | bits[State(state)]))
        };
        let starts = closed(self.starts())?;
        let mut accepting = 0;
        let mut readers = vec![0u64; self.symbols()];
        let mut targets = vec![0u64; self.symbols() * important.len()];
        for (place, &state) in important.iter().enumerate() {
            accepting |= u64::from(self.is_accepting(state)) << place;
            for &(symbol, to) in self.moves(state) {
                readers[symbol] |= 1 << place;
                targets[symbol.index() * important.len() + place] |= closed(&[to])?;
            }
        }
        Ok(Some(PackedNfa { starts, accepting, readers, targets, stride: important.len(), chained: 0 }))
    }

    fn determinise_in_vectors(&self, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        let mut subsets = Subsets::new(self, budget)?;
        let mut dfa = Dfa { symbols: self.symbols(), next: Vec::new(), accepting: Vec::new() };
        while dfa.len() < subsets.len() {
            let state = State::new(dfa.len());
            subsets.push_row(state, &mut dfa.next, budget)?;
            dfa.accepting.push(subsets.is_accepting(state));
        }
        Ok(dfa)
    }
}

/// Computes ε-closures in reused buffers.
struct Closure<'a> {
    nfa: &'a Nfa,
    /// The round in which each state was last seen, so that nothing needs clearing.
    seen: Vec<usize>,
    round: usize,
    pending: Vec<State>,
    /// Bare numbers, since a slice of those is hashed and compared many at a time.
    members: Vec<u32>,
}

impl<'a> Closure<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, seen: vec![0; nfa.len()], round: 0, pending: Vec::new(), members: Vec::new() }
    }

    /// The important states that ε-moves reach from `states`, in no order.
    fn of(&mut self, states: &[State], budget: &mut Budget) -> Result<&mut [u32], Exceeded> {
        self.round += 1;
        self.members.clear();
        self.pending.extend_from_slice(states);
        let mut steps = 0;
        while let Some(state) = self.pending.pop() {
            steps += 1;
            if std::mem::replace(&mut self.seen[state], self.round) != self.round {
                self.pending.extend_from_slice(self.nfa.epsilon_moves(state));
                if self.nfa.is_important(state) {
                    self.members.push(state.0);
                }
            }
        }
        budget.spend(steps)?;
        Ok(&mut self.members)
    }
}

/// The subsets met so far, numbered in that order, with the start as 0.
pub(super) struct Subsets<'a> {
    nfa: &'a Nfa,
    closure: Closure<'a>,
    members: Rows<u32>,
    numbers: HashTable<State>,
    /// A buffer: the targets on each symbol.
    targets: Vec<Vec<State>>,
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut subsets = Self {
            nfa,
            closure: Closure::new(nfa),
            members: Rows::new(),
            numbers: HashTable::new(),
            targets: vec![Vec::new(); nfa.symbols()],
        };
        subsets.number(nfa.starts(), budget)?;
        Ok(subsets)
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn is_accepting(&self, subset: State) -> bool {
        self.members.row(subset.index()).iter().any(|&state| self.nfa.is_accepting(State(state)))
    }

    /// Appends to `table` the subset that each symbol leads to.
    pub fn push_row(
        &mut self,
        subset: State,
        table: &mut Vec<State>,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        budget.add_state(self.len(), self.nfa.symbols())?;
        let mut targets = std::mem::take(&mut self.targets);
        for &state in self.members.row(subset.index()) {
            for &(symbol, to) in self.nfa.moves(State(state)) {
                targets[symbol].push(to);
            }
        }
        for states in &mut targets {
            table.push(self.number(states, budget)?);
            states.clear();
        }
        self.targets = targets;
        Ok(())
    }

    /// The number of the closure of `states`.
    fn number(&mut self, states: &[State], budget: &mut Budget) -> Result<State, Exceeded> {
        let subset = self.closure.of(states, budget)?;
        subset.sort_unstable();
        let (subset, members) = (&*subset, &mut self.members);
        let hash = FxBuildHasher.hash_one(subset);
        if let Some(&known) = self.numbers.find(hash, |&known| members.row(known.index()) == subset) {
            return Ok(known);
        }
        let number = State::new(members.len());
        members.push(subset);
        self.numbers.insert_unique(hash, number, |&known| FxBuildHasher.hash_one(members.row(known.index())));
        Ok(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::NfaBuilder;
    use crate::automata::testing::{at_least, budget_of, naive_accepts, random_nfa, seeded, words_up_to};
    use crate::limits::{Limit, Limits};

    #[test]
    fn both_representations_agree_with_a_naive_run() {
        for mut rng in seeded(200) {
            let nfa = random_nfa(&mut rng, 6, 2);
            let dfa = nfa.determinise(&mut Budget::default()).unwrap();
            assert_eq!(dfa, nfa.determinise_in_vectors(&mut Budget::default()).unwrap());
            for word in words_up_to(2, 5) {
                assert_eq!(dfa.accepts(&word), naive_accepts(&nfa, &word), "{nfa:?} on {word:?}");
            }
        }
    }

    #[test]
    fn no_state_is_lost_where_a_machine_word_ends() {
        for last in 61..=66 {
            let dfa = at_least(last);
            assert_eq!(dfa.to_nfa().determinise(&mut Budget::default()), Ok(dfa));
        }
    }

    #[test]
    fn a_closure_is_paid_for() {
        let mut chain = NfaBuilder::new(1);
        (0..100).for_each(|_| _ = chain.add_state(false));
        (0..99).for_each(|state| chain.add_epsilon(State(state), State(state + 1)));
        chain.add_start(State(0));
        let chain = chain.build();
        assert_eq!([99, 110].map(|steps| chain.determinise(&mut budget_of(steps)).is_ok()), [false, true]);
    }

    #[test]
    fn the_limit_on_states_stops_a_blow_up() {
        let mut limits = Limits::default();
        limits.set(Limit::States, 100);
        for length in [10, 70] {
            let nfa = crate::automata::testing::nth_from_end(length);
            assert_eq!(nfa.determinise(&mut Budget::new(&limits)).unwrap_err().limit, Limit::States);
        }
    }
}
