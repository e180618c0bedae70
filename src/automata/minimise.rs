//! Minimisation in O(n log n) for each symbol (Hopcroft, 1971).
//!
//! Every split makes its smaller side a new block, and every new block serves once as a splitter.
//! So a state is in a splitter at most log n times.

use std::ops::Deref;
use std::sync::Arc;

use super::index::Block;
use super::numbering::Numbering;
use super::partition::Partition;
use super::rows::Rows;
use super::{Dfa, State, Symbol};

/// The minimal complete DFA of a language, in canonical numbering: over one alphabet, two are
/// equal exactly when their languages are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MinimalDfa(Arc<Dfa>);

impl Deref for MinimalDfa {
    type Target = Dfa;

    #[inline]
    fn deref(&self) -> &Dfa {
        &self.0
    }
}

impl MinimalDfa {
    /// The one state from which nothing is accepted, if there is one.
    pub fn dead_state(&self) -> Option<State> {
        self.states()
            .find(|&state| !self.is_accepting(state) && self.row(state).iter().all(|&next| next == state))
    }

    /// For each symbol, whether some word of the language holds it.
    pub fn used_symbols(&self) -> Vec<bool> {
        let dead = self.dead_state();
        let is_used = |symbol| self.states().any(|state| Some(self.step(state, symbol)) != dead);
        Symbol::below(self.symbols).map(is_used).collect()
    }

    /// The size of the smallest DFA that may leave out moves to a dead state.
    pub fn partial_len(&self) -> usize {
        (self.len() - usize::from(self.dead_state().is_some())).max(1)
    }
}

impl Dfa {
    pub fn minimise(self) -> MinimalDfa {
        /// Below this, all of Hopcroft's tables are in the processor's cache.
        const LARGE: usize = 2048;
        let start = if self.len() < LARGE {
            self.by_acceptance()
        } else {
            let blocks = Numbering::blocks(&self.signatures());
            // Blocks are numbered as they are met, so here each state has its own.
            if blocks.last() == Some(&Block::new(self.len() - 1)) {
                return MinimalDfa(Arc::new(self));
            }
            Partition::by(&blocks)
        };
        self.minimise_from(start)
    }

    fn by_acceptance(&self) -> Partition {
        let mut partition = Partition::new(self.len());
        self.states().filter(|&state| self.is_accepting(state)).for_each(|state| partition.mark(state));
        partition.split();
        partition
    }

    /// `classes` must keep equivalent states together, and accepting states apart from the others.
    fn minimise_from(self, mut classes: Partition) -> MinimalDfa {
        if classes.len() < self.len() {
            self.refine(&mut classes);
        }
        if classes.len() == self.len() {
            return MinimalDfa(Arc::new(self));
        }
        // The blocks become the states.
        let merged = |state| State(classes.block_of(state).0);
        let member = |State(block)| classes.members(Block(block))[0];
        MinimalDfa(Arc::new(Dfa::renumbered(
            self.symbols,
            classes.len(),
            merged(Dfa::START),
            |block, symbol| merged(self.step(member(block), symbol)),
            |block| self.is_accepting(member(block)),
        )))
    }

    fn refine(&self, partition: &mut Partition) {
        let cell = |state: State, symbol: usize| state.index() * self.symbols + symbol;
        let moves = self.states().flat_map(|from| {
            self.row(from).iter().enumerate().map(move |(symbol, &to)| (cell(to, symbol), from))
        });
        let sources = Rows::grouped(self.next.len(), moves);

        // Newest first: on most automata that splits with fewer states than oldest first.
        let (mut pending, mut splitter) = (Vec::with_capacity(self.len()), Vec::with_capacity(self.len()));
        pending.extend((1..partition.len()).map(Block::new));
        while let Some(block) = pending.pop().filter(|_| partition.len() < self.len()) {
            splitter.clear();
            splitter.extend_from_slice(partition.members(block));
            let known = partition.len();
            for symbol in 0..self.symbols {
                for &state in &splitter {
                    sources.row(cell(state, symbol)).iter().for_each(|&source| partition.mark(source));
                }
                partition.split();
            }
            pending.extend((known..partition.len()).map(Block::new));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{Numbering, Partition};
    use crate::automata::testing::{nth_from_end, random_dfa, seeded, words_up_to};
    use crate::automata::{Dfa, State, Symbol};
    use crate::limits::Budget;

    #[test]
    fn one_state_is_left_for_each_distinct_future() {
        for mut rng in seeded(300) {
            let dfa = random_dfa(&mut rng, 8, 2);
            let words = words_up_to(2, dfa.len());
            let future =
                |dfa: &Dfa, state| words.iter().map(|w| dfa.is_accepting(dfa.run(state, w))).collect();
            let futures: BTreeSet<Vec<bool>> = dfa.states().map(|state| future(&dfa, state)).collect();
            let minimal = dfa.clone().minimise();
            assert_eq!(minimal.len(), futures.len(), "{dfa:?}");
            assert_eq!(future(&minimal, Dfa::START), future(&dfa, Dfa::START));
        }
    }

    #[test]
    fn equal_languages_get_equal_tables() {
        for mut rng in seeded(200) {
            let (dfa, other) = (random_dfa(&mut rng, 20, 3), random_dfa(&mut rng, 5, 3));
            let inflated = dfa.product(&other, |first, _| first, &mut Budget::default()).unwrap();
            assert_eq!(inflated.minimise(), dfa.minimise());
        }
    }

    #[test]
    fn a_start_from_signatures_ends_alike() {
        for mut rng in seeded(300) {
            let (dfa, other) = (random_dfa(&mut rng, 20, 2), random_dfa(&mut rng, 4, 2));
            let dfa = dfa.product(&other, |first, _| first, &mut Budget::default()).unwrap();
            assert_eq!(
                dfa.clone().minimise_from(Partition::by(&Numbering::blocks(&dfa.signatures()))),
                dfa.minimise()
            );
        }
    }

    #[test]
    fn signatures_alone_tell_shallow_states_apart() {
        let dfa = nth_from_end(8).determinise(&mut Budget::default()).unwrap();
        assert_eq!(Partition::by(&Numbering::blocks(&dfa.signatures())).len(), 256);
    }

    #[test]
    fn remembering_ten_symbols_takes_1024_states() {
        let minimal = nth_from_end(10).determinise(&mut Budget::default()).unwrap().minimise();
        assert_eq!((minimal.len(), minimal.dead_state()), (1024, None));
    }

    #[test]
    fn the_dead_state_and_the_used_symbols_are_those_of_an_enumeration() {
        // Three moves to a state, one from it, and three on to acceptance.
        let words = words_up_to(2, 7);
        for mut rng in seeded(100) {
            let minimal = random_dfa(&mut rng, 4, 2).minimise();
            let is_dead =
                |&state: &State| !words.iter().any(|word| minimal.is_accepting(minimal.run(state, word)));
            assert_eq!(minimal.dead_state(), minimal.states().find(is_dead));
            assert_eq!(
                minimal.partial_len(),
                minimal.states().filter(|state| !is_dead(state)).count().max(1)
            );
            let is_used = |symbol| words.iter().any(|word| word.contains(&symbol) && minimal.accepts(word));
            assert_eq!(minimal.used_symbols(), [0, 1].map(Symbol).map(is_used));
        }
    }
}
