//! Textbook languages that come in any size, each as a regex, a DFA and an NFA.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

pub struct Language {
    pub alphabet: Vec<char>,
    states: usize,
    kind: Kind,
}

enum Kind {
    Contains(String),
    EndsIn(String),
    /// The number of this symbol is a multiple of the number of states.
    Counts(char),
}

/// State 0 starts.
pub struct Machine {
    pub accepting: Vec<bool>,
    pub moves: Vec<(usize, String, usize)>,
}

impl Language {
    /// Its minimal DFA has `states` states.
    pub fn new(number: usize, states: usize, alphabet: Vec<char>) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(number as u64);
        let mut symbol = || alphabet[rng.random_range(0..alphabet.len())];
        let kind = match number % 3 {
            0 => Kind::Contains((1..states).map(|_| symbol()).collect()),
            1 => Kind::EndsIn((1..states).map(|_| symbol()).collect()),
            _ => Kind::Counts(symbol()),
        };
        Self { alphabet, states, kind }
    }

    pub fn regex(&self) -> String {
        self.factors().concat()
    }

    /// The parts of the regex, to be written one after another.
    pub fn factors(&self) -> Vec<String> {
        let any_but = |left_out: Option<char>| {
            let symbols = self.alphabet.iter().filter(|&&symbol| Some(symbol) != left_out);
            match &symbols.map(char::to_string).collect::<Vec<_>>()[..] {
                [only] => format!("{only}*"),
                symbols => format!("({})*", symbols.join("|")),
            }
        };
        match &self.kind {
            Kind::Contains(word) => vec![any_but(None), word.clone(), any_but(None)],
            Kind::EndsIn(word) => vec![any_but(None), word.clone()],
            &Kind::Counts(symbol) => {
                let others = any_but(Some(symbol));
                let round = format!("{symbol}{others}").repeat(self.states);
                vec![others, format!("({round})*")]
            }
        }
    }

    pub fn dfa(&self) -> Machine {
        self.machine(|state, symbol| match &self.kind {
            Kind::Contains(_) if state + 1 == self.states => vec![state],
            Kind::Contains(word) | Kind::EndsIn(word) => {
                let word: Vec<char> = word.chars().collect();
                let read = [&word[..state], &[symbol]].concat();
                Vec::from_iter((0..=word.len()).rfind(|&length| read.ends_with(&word[..length])))
            }
            &Kind::Counts(counted) => vec![(state + usize::from(symbol == counted)) % self.states],
        })
    }

    /// It guesses where the word begins.
    pub fn nfa(&self) -> Machine {
        let (Kind::Contains(word) | Kind::EndsIn(word)) = &self.kind else { return self.dfa() };
        self.machine(|state, symbol| {
            let stays = state == 0 || state + 1 == self.states && matches!(self.kind, Kind::Contains(_));
            let goes_on = word.chars().nth(state) == Some(symbol);
            stays.then_some(state).into_iter().chain(goes_on.then_some(state + 1)).collect()
        })
    }

    fn machine(&self, targets: impl Fn(usize, char) -> Vec<usize>) -> Machine {
        let accepted = if matches!(self.kind, Kind::Counts(_)) { 0 } else { self.states - 1 };
        let mut moves = Vec::new();
        for from in 0..self.states {
            for &symbol in &self.alphabet {
                moves.extend(targets(from, symbol).into_iter().map(|to| (from, symbol.to_string(), to)));
            }
        }
        Machine { accepting: (0..self.states).map(|state| state == accepted).collect(), moves }
    }
}
