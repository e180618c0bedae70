//! Nondeterministic automata, with ε-moves and any number of start states.

use super::rows::Rows;
use super::{Dfa, State, Symbol};

#[derive(Clone, Debug)]
pub struct Nfa {
    symbols: usize,
    starts: Vec<State>,
    accepting: Vec<bool>,
    moves: Rows<(Symbol, State)>,
    epsilon_moves: Rows<State>,
}

impl Nfa {
    #[inline]
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    #[inline]
    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn starts(&self) -> &[State] {
        &self.starts
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state]
    }

    #[inline]
    pub fn moves(&self, state: State) -> &[(Symbol, State)] {
        self.moves.row(state.index())
    }

    #[inline]
    pub fn epsilon_moves(&self, state: State) -> &[State] {
        self.epsilon_moves.row(state.index())
    }
}

#[derive(Clone, Debug)]
pub struct NfaBuilder {
    symbols: usize,
    starts: Vec<State>,
    accepting: Vec<bool>,
    moves: Vec<(State, Symbol, State)>,
    epsilon_moves: Vec<(State, State)>,
}

impl NfaBuilder {
    pub fn new(symbols: usize) -> Self {
        Self {
            symbols,
            starts: Vec::new(),
            accepting: Vec::new(),
            moves: Vec::new(),
            epsilon_moves: Vec::new(),
        }
    }

    /// States are numbered in the order added.
    #[inline]
    pub fn add_state(&mut self, accepting: bool) -> State {
        self.accepting.push(accepting);
        State::new(self.accepting.len() - 1)
    }

    pub fn add_start(&mut self, state: State) {
        self.starts.push(state);
    }

    #[inline]
    pub fn add_move(&mut self, from: State, symbol: Symbol, to: State) {
        self.moves.push((from, symbol, to));
    }

    #[inline]
    pub fn add_epsilon(&mut self, from: State, to: State) {
        self.epsilon_moves.push((from, to));
    }

    /// A path that spells `word`, through fresh states.
    pub fn add_path(&mut self, from: State, word: &[Symbol], to: State) {
        let Some((&last, leading)) = word.split_last() else {
            return self.add_epsilon(from, to);
        };
        let mut state = from;
        for &symbol in leading {
            let next = self.add_state(false);
            self.add_move(state, symbol, next);
            state = next;
        }
        self.add_move(state, last, to);
    }

    /// Paths that spell the words of `dfa`, through a copy of its live states.
    pub fn add_dfa(&mut self, from: State, dfa: &Dfa, to: State) {
        let live = dfa.live_states();
        let first = self.accepting.len();
        let copy = |state: State| State::new(first + state.index());
        self.accepting.resize(self.accepting.len() + dfa.len(), false);
        self.add_epsilon(from, copy(Dfa::START));
        for state in dfa.states() {
            for (symbol, next) in dfa.moves(state).filter(|&(_, next)| live[next]) {
                self.add_move(copy(state), symbol, copy(next));
            }
            if dfa.is_accepting(state) {
                self.add_epsilon(copy(state), to);
            }
        }
    }

    pub fn build(self) -> Nfa {
        let states = self.accepting.len();
        let moves = self.moves.iter().map(|&(from, symbol, to)| (from.index(), (symbol, to)));
        let epsilon_moves = self.epsilon_moves.iter().map(|&(from, to)| (from.index(), to));
        Nfa {
            symbols: self.symbols,
            moves: Rows::grouped(states, moves),
            epsilon_moves: Rows::grouped(states, epsilon_moves),
            starts: self.starts,
            accepting: self.accepting,
        }
    }
}

impl Dfa {
    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = NfaBuilder::new(self.symbols());
        let (start, end) = (nfa.add_state(false), nfa.add_state(true));
        nfa.add_start(start);
        nfa.add_dfa(start, self, end);
        nfa.build()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{naive_accepts, random_dfa, seeded, words_up_to};

    #[test]
    fn a_dfa_keeps_its_language_as_an_nfa() {
        let words = words_up_to(3, 3);
        for mut rng in seeded(30) {
            let dfa = random_dfa(&mut rng, 5, 3);
            let nfa = dfa.to_nfa();
            assert_eq!((nfa.symbols(), nfa.len()), (3, dfa.len() + 2));
            assert!(words.iter().all(|word| naive_accepts(&nfa, word) == dfa.accepts(word)), "{dfa:?}");
        }
    }

    #[test]
    fn a_path_spells_its_word_and_no_other() {
        let mut nfa = NfaBuilder::new(2);
        let (start, end) = (nfa.add_state(false), nfa.add_state(true));
        nfa.add_start(start);
        let [a, b] = [0, 1].map(Symbol);
        let words = [vec![], vec![b], vec![a, b, b]];
        words.iter().for_each(|word| nfa.add_path(start, word, end));
        let nfa = nfa.build();
        assert_eq!(
            Vec::from_iter(words_up_to(2, 4).into_iter().filter(|word| naive_accepts(&nfa, word))),
            words
        );
    }
}
