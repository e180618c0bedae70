//! Seeded random automata and naive oracles, for property tests.

use std::collections::BTreeSet;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::{Dfa, Nfa, NfaBuilder, State, Symbol, Word};
use crate::limits::{Budget, Limits};

pub fn seeded(cases: u64) -> impl Iterator<Item = ChaCha8Rng> {
    (0..cases).map(ChaCha8Rng::seed_from_u64)
}

pub fn budget_of(steps: usize) -> Budget {
    Budget::of_steps(&Limits::default(), steps)
}

/// Every word of at most `longest` symbols, shortest first, then in alphabet order.
pub fn words_up_to(symbols: usize, longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut place = 0;
    while words.get(place).is_some_and(|word| word.len() < longest) {
        let prefix = words[place].clone();
        words.extend(Symbol::below(symbols).map(|symbol| [&prefix[..], &[symbol]].concat()));
        place += 1;
    }
    words
}

pub fn random_dfa(rng: &mut ChaCha8Rng, most_states: usize, symbols: usize) -> Dfa {
    let states = rng.random_range(1..=most_states);
    let next: Vec<State> = (0..states * symbols).map(|_| State::new(rng.random_range(0..states))).collect();
    let accepting: Vec<bool> = (0..states).map(|_| rng.random_bool(0.4)).collect();
    let step = |state: State, symbol: Symbol| next[state.index() * symbols + symbol.index()];
    Dfa::renumbered(symbols, states, Dfa::START, step, |state| accepting[state])
}

pub fn random_nfa(rng: &mut ChaCha8Rng, most_states: usize, symbols: usize) -> Nfa {
    let states = rng.random_range(1..=most_states);
    let mut nfa = NfaBuilder::new(symbols);
    for state in State::below(states) {
        nfa.add_state(rng.random_bool(0.4));
        if state == State(0) || rng.random_bool(0.1) {
            nfa.add_start(state);
        }
    }
    for _ in 0..rng.random_range(0..=3 * states) {
        let [from, to] = [(); 2].map(|()| State::new(rng.random_range(0..states)));
        if rng.random_bool(0.2) {
            nfa.add_epsilon(from, to);
        } else {
            nfa.add_move(from, Symbol::new(rng.random_range(0..symbols)), to);
        }
    }
    nfa.build()
}

/// Over two symbols: the `n`-th from the end is symbol 0. Its DFA has 2ⁿ states.
pub fn nth_from_end(n: usize) -> Nfa {
    let mut nfa = NfaBuilder::new(2);
    for state in 0..=n {
        nfa.add_state(state == n);
    }
    nfa.add_start(State(0));
    nfa.add_move(State(0), Symbol(0), State(1));
    for symbol in Symbol::below(2) {
        nfa.add_move(State(0), symbol, State(0));
        (1..n).for_each(|state| nfa.add_move(State::new(state), symbol, State::new(state + 1)));
    }
    nfa.build()
}

/// Over one symbol: the words of at least `n` symbols.
pub fn at_least(n: usize) -> Dfa {
    let step = |state: State, _| State::new(n.min(state.index() + 1));
    Dfa::renumbered(1, n + 1, Dfa::START, step, |state| state.index() == n)
}

/// A search over pairs of a state and a place in the word.
pub fn naive_accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    let mut pending: Vec<(State, usize)> = nfa.starts().iter().map(|&state| (state, 0)).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, read)) = pending.pop() {
        if seen.insert((state, read)) {
            pending.extend(nfa.epsilon_moves(state).iter().map(|&to| (to, read)));
            let moves = nfa.moves(state).iter().filter(|(symbol, _)| word.get(read) == Some(symbol));
            pending.extend(moves.map(|&(_, to)| (to, read + 1)));
        }
    }
    seen.iter().any(|&(state, read)| read == word.len() && nfa.is_accepting(state))
}
