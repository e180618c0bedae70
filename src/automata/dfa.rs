//! Complete deterministic automata, as one flat table.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::rows::Rows;
use super::{State, Symbol};
use crate::limits::{Budget, Exceeded};

/// A complete DFA. State 0 starts, and states are numbered breadth-first, so all are reachable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    pub(super) symbols: usize,
    pub(super) next: Vec<State>,
    pub(super) accepting: Vec<bool>,
}

impl Dfa {
    pub const START: State = State(0);

    /// The DFA whose states are the values that `step` reaches from `start`, and those values.
    pub fn explore<S: Clone + Eq + Hash>(
        symbols: usize,
        start: S,
        mut step: impl FnMut(&S, Symbol) -> S,
        is_accepting: impl FnMut(&S) -> bool,
        budget: &mut Budget,
    ) -> Result<(Self, Vec<S>), Exceeded> {
        let mut numbers = FxHashMap::with_capacity_and_hasher(32, Default::default());
        numbers.insert(start.clone(), Self::START);
        let mut values = vec![start];
        let mut next = Vec::with_capacity(32 * symbols);
        let mut visited = 0;
        while visited < values.len() {
            budget.add_state(values.len(), symbols)?;
            for symbol in Symbol::below(symbols) {
                let target = numbers.entry(step(&values[visited], symbol)).or_insert_with_key(|value: &S| {
                    values.push(value.clone());
                    State::new(values.len() - 1)
                });
                next.push(*target);
            }
            visited += 1;
        }
        let accepting = values.iter().map(is_accepting).collect();
        Ok((Self { symbols, next, accepting }, values))
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + Clone + use<> {
        State::below(self.len())
    }

    /// Where each symbol leads from `state`.
    #[inline]
    pub fn row(&self, state: State) -> &[State] {
        &self.next[state.index() * self.symbols..][..self.symbols]
    }

    /// Each symbol, and where it leads from `state`.
    #[inline]
    pub fn moves(&self, state: State) -> impl Iterator<Item = (Symbol, State)> + Clone {
        (0..).map(Symbol).zip(self.row(state).iter().copied())
    }

    #[inline]
    pub fn step(&self, state: State, symbol: Symbol) -> State {
        self.next[state.index() * self.symbols + symbol.index()]
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state]
    }

    /// The state that `word` leads to from `state`.
    pub fn run(&self, state: State, word: &[Symbol]) -> State {
        word.iter().fold(state, |state, &symbol| self.step(state, symbol))
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.is_accepting(self.run(Self::START, word))
    }

    pub fn is_empty(&self) -> bool {
        !self.accepting.contains(&true)
    }

    pub fn complement(&self) -> Self {
        Self { accepting: self.accepting.iter().map(|accepting| !accepting).collect(), ..self.clone() }
    }

    /// The words that lead from `state` to acceptance.
    pub fn started_at(&self, state: State) -> Self {
        Self::renumbered(self.symbols, self.len(), state, |q, a| self.step(q, a), |q| self.is_accepting(q))
    }

    /// Every word over the first `proper` of `symbols` symbols.
    pub fn universal(proper: usize, symbols: usize) -> Self {
        Self { symbols: proper, next: vec![Self::START; proper], accepting: vec![true] }.widened(symbols)
    }

    /// The same language over `symbols` symbols, the new ones leading to a dead state.
    pub fn widened(&self, symbols: usize) -> Self {
        let dead = State::new(self.len());
        let is_known = |state: State, symbol: Symbol| state != dead && symbol.index() < self.symbols;
        Self::renumbered(
            symbols,
            self.len() + 1,
            Self::START,
            |state, symbol| if is_known(state, symbol) { self.step(state, symbol) } else { dead },
            |state| state != dead && self.is_accepting(state),
        )
    }

    /// [`Dfa::explore`] where the values are already numbers below `states`.
    pub(super) fn renumbered(
        symbols: usize,
        states: usize,
        start: State,
        step: impl Fn(State, Symbol) -> State,
        is_accepting: impl Fn(State) -> bool,
    ) -> Self {
        const UNSEEN: State = State(u32::MAX);
        let mut numbers = vec![UNSEEN; states];
        let mut order = Vec::with_capacity(states);
        numbers[start] = Self::START;
        order.push(start);
        let mut next = Vec::with_capacity(states * symbols);
        let mut visited = 0;
        while let Some(&state) = order.get(visited) {
            for symbol in Symbol::below(symbols) {
                let target = step(state, symbol);
                if numbers[target] == UNSEEN {
                    numbers[target] = State::new(order.len());
                    order.push(target);
                }
                next.push(numbers[target]);
            }
            visited += 1;
        }
        Self { symbols, next, accepting: order.into_iter().map(is_accepting).collect() }
    }

    /// For each state, whether some word leads from it to acceptance.
    pub fn live_states(&self) -> Vec<bool> {
        let moves = self.states().flat_map(|from| self.row(from).iter().map(move |&to| (to.index(), from)));
        let sources = Rows::grouped(self.len(), moves);
        let mut live = self.accepting.clone();
        let mut pending: Vec<State> = self.states().filter(|&state| self.is_accepting(state)).collect();
        while let Some(state) = pending.pop() {
            for &source in sources.row(state.index()) {
                if !std::mem::replace(&mut live[source], true) {
                    pending.push(source);
                }
            }
        }
        live
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{random_dfa, seeded, words_up_to};

    #[test]
    fn new_symbols_are_in_no_word() {
        let words = words_up_to(3, 3);
        let is_proper = |word: &[Symbol]| !word.contains(&Symbol(2));
        assert!(words.iter().all(|word| Dfa::universal(2, 3).accepts(word) == is_proper(word)));
        for mut rng in seeded(30) {
            let dfa = random_dfa(&mut rng, 4, 2);
            let wide = dfa.widened(3);
            assert_eq!((wide.symbols(), wide.len()), (3, dfa.len() + 1));
            assert!(words.iter().all(|word| wide.accepts(word) == (is_proper(word) && dfa.accepts(word))));
            assert_eq!(dfa.widened(2), dfa);
        }
    }

    #[test]
    fn a_state_is_live_if_some_word_is_accepted_from_it() {
        let words = words_up_to(2, 4);
        for mut rng in seeded(50) {
            let dfa = random_dfa(&mut rng, 5, 2);
            let live = dfa.live_states();
            for state in dfa.states() {
                let is_live = live[state];
                let (onward, accepts) =
                    (dfa.started_at(state), |word| dfa.is_accepting(dfa.run(state, word)));
                assert!(words.iter().all(|word| onward.accepts(word) == accepts(word)));
                assert_eq!(is_live, words.iter().any(|word| accepts(word)));
                assert_eq!(is_live, !onward.is_empty());
            }
        }
    }

    #[test]
    fn values_are_numbered_as_they_are_met() {
        let step = |value: &usize, symbol: Symbol| (value + 2 - symbol.index()) % 3;
        let (dfa, values) = Dfa::explore(2, 0, step, |&value| value == 1, &mut Budget::default()).unwrap();
        assert_eq!(values, [0, 2, 1]);
        assert_eq!(
            (dfa.next, dfa.accepting),
            ([1, 2, 2, 0, 0, 1].map(State).to_vec(), vec![false, false, true])
        );
    }
}
