//! Machines as lists of moves, and edits to them.

use std::fmt;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use serde_json::Value;

use crate::regex::Regex;
use crate::{Answer, SYMBOLS, pick};

#[derive(Clone)]
pub struct Machine {
    pub start: usize,
    pub accepting: Vec<bool>,
    pub moves: Vec<(usize, char, usize)>,
    stays_deterministic: bool,
}

impl Machine {
    /// The minimal DFA that `nerode info --json` prints.
    pub fn of_info(json: &[u8]) -> Self {
        let info: Value = serde_json::from_slice(json).expect("JSON");
        let next: Vec<Vec<usize>> = serde_json::from_value(info["minimal"]["next"].clone()).expect("a table");
        let accepting: Vec<usize> =
            serde_json::from_value(info["minimal"]["accepting"].clone()).expect("states");
        let moves =
            (0..next.len()).flat_map(|from| [0, 1].map(|symbol| (from, SYMBOLS[symbol], next[from][symbol])));
        let accepting = (0..next.len()).map(|state| accepting.contains(&state)).collect();
        Self { start: 0, accepting, moves: moves.collect(), stays_deterministic: true }
    }

    /// The same language, starting in a copy of the start state.
    pub fn with_twin(&self) -> Self {
        let mut larger = Self { start: self.accepting.len(), ..self.clone() };
        larger.accepting.push(self.accepting[self.start]);
        let copied = self.moves.iter().filter(|(from, ..)| *from == self.start);
        larger.moves.extend(copied.map(|&(_, symbol, to)| (self.accepting.len(), symbol, to)));
        larger
    }

    /// An NFA as one draws it from a regex, with ε-moves only round loops that need them.
    pub fn of_regex(regex: &Regex) -> Self {
        let mut nfa =
            Self { start: 0, accepting: vec![false, true], moves: Vec::new(), stays_deterministic: false };
        nfa.lay(regex, 0, 1);
        while nfa.contract_an_epsilon_move() {}
        nfa
    }

    fn add_state(&mut self) -> usize {
        self.accepting.push(false);
        self.accepting.len() - 1
    }

    fn lay(&mut self, regex: &Regex, from: usize, to: usize) {
        match regex {
            Regex::Leaf(symbol) => self.moves.push((from, *symbol, to)),
            Regex::Union(parts) => parts.iter().for_each(|part| self.lay(part, from, to)),
            Regex::Concat(parts) => {
                let last = parts.iter().fold(from, |state, part| {
                    let next = self.add_state();
                    self.lay(part, state, next);
                    next
                });
                self.moves.push((last, 'ε', to));
            }
            Regex::Repeat(body, '?') => {
                self.lay(body, from, to);
                self.moves.push((from, 'ε', to));
            }
            Regex::Repeat(body, sign) => {
                let entry = self.add_state();
                let exit = if *sign == '*' { entry } else { self.add_state() };
                self.lay(body, entry, exit);
                self.moves.extend([(from, 'ε', entry), (exit, 'ε', to)]);
                self.moves.extend((exit != entry).then_some((exit, 'ε', entry)));
            }
        }
    }

    /// Merges the ends of an ε-move that is the only way out of one or the only way into the other.
    fn contract_an_epsilon_move(&mut self) -> bool {
        let can_merge = |&(from, symbol, to): &(usize, char, usize)| {
            let only_out = !self.accepting[from] && self.moves.iter().filter(|m| m.0 == from).count() == 1;
            let only_in = to != self.start && self.moves.iter().filter(|m| m.2 == to).count() == 1;
            symbol == 'ε' && from != to && (only_out || only_in)
        };
        let Some(at) = self.moves.iter().position(can_merge) else { return false };
        let (from, _, to) = self.moves.remove(at);
        let (kept, gone) = (from.min(to), from.max(to));
        let was_accepting = self.accepting.remove(gone);
        self.accepting[kept] |= was_accepting;
        let rename = |state: usize| if state == gone { kept } else { state - usize::from(state > gone) };
        self.moves.iter_mut().for_each(|m| *m = (rename(m.0), m.1, rename(m.2)));
        true
    }
}

impl Answer for Machine {
    fn try_edit(&mut self, rng: &mut ChaCha8Rng) -> bool {
        let mut edited = self.clone();
        let [state, other] = [(); 2].map(|()| rng.random_range(0..self.accepting.len()));
        let at = rng.random_range(0..self.moves.len());
        let label =
            pick(if self.stays_deterministic { &SYMBOLS[..] } else { &['a', 'b', 'a', 'b', 'ε'] }, rng);
        match rng.random_range(0..6) {
            0 => edited.moves.push((state, label, other)),
            1 if self.moves.len() > 1 => drop(edited.moves.remove(at)),
            2 => edited.moves[at].2 = state,
            3 => edited.moves[at].1 = label,
            4 => edited.accepting[state] ^= true,
            _ => edited.start = state,
        }
        let clashes = |(at, a): (usize, &(usize, char, usize))| {
            edited.moves[..at]
                .iter()
                .any(|b| (a.0, a.1) == (b.0, b.1) && (self.stays_deterministic || a.2 == b.2))
        };
        let applies = edited.to_string() != self.to_string() && !edited.moves.iter().enumerate().any(clashes);
        if applies {
            *self = edited;
        }
        applies
    }
}

impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let set = |only_accepting: bool| {
            let states = (0..self.accepting.len()).filter(|&state| self.accepting[state] || !only_accepting);
            states.map(|state| format!("q{state}")).collect::<Vec<_>>().join(", ")
        };
        writeln!(f, "states: {{{}}}\nstart: q{}\naccept: {{{}}}", set(false), self.start, set(true))?;
        self.moves.iter().try_for_each(|(from, symbol, to)| writeln!(f, "q{from} {symbol} q{to}"))
    }
}
