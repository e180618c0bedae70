//! Finite automata with the names, labels and positions that their author gave them.

use std::collections::BTreeSet;
use std::fmt;

use super::StackLabel;
use crate::automata::{Alphabet, Nfa, NfaBuilder, State};
use crate::diagnostic::{Span, shown};

/// States are known by their place in `states`; names are for display and need not be distinct.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Machine {
    pub states: Vec<MachineState>,
    /// Distinct, and at least one.
    pub starts: Vec<usize>,
    pub moves: Vec<Move>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct MachineState {
    pub name: String,
    pub accepting: bool,
    pub position: Option<Point>,
    /// Where it is first mentioned.
    pub span: Option<Span>,
}

/// A place in a drawing, in any unit, with `y` growing downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

/// One move. An arrow labelled `a,b` is two.
#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    pub from: usize,
    pub label: Label,
    pub to: usize,
    pub span: Option<Span>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Label {
    Epsilon,
    Symbol(char),
    /// Two or more symbols, read in sequence.
    Word(String),
    /// Any one symbol of the alphabet but these; with none, `Σ`.
    AllBut(Vec<char>),
    /// Only in a [`Pushdown`](super::Pushdown), and in a machine that is being read as one.
    Stack(Box<StackLabel>),
}

impl Label {
    pub fn stack(label: StackLabel) -> Self {
        Self::Stack(Box::new(label))
    }

    pub fn as_stack(&self) -> Option<&StackLabel> {
        if let Self::Stack(label) = self { Some(label) } else { None }
    }

    /// The label that reads exactly `word`.
    pub fn reading(word: &str) -> Self {
        let mut characters = word.chars();
        match (characters.next(), characters.next()) {
            (None, _) => Self::Epsilon,
            (Some(symbol), None) => Self::Symbol(symbol),
            _ => Self::Word(word.to_owned()),
        }
    }

    /// The characters that it names.
    pub fn symbols(&self) -> Vec<char> {
        match self {
            Self::Epsilon => Vec::new(),
            Self::Symbol(symbol) => vec![*symbol],
            Self::Word(word) => word.chars().collect(),
            Self::AllBut(excluded) => excluded.clone(),
            Self::Stack(label) => label.read.chars().collect(),
        }
    }

    /// Every word that the label reads.
    pub fn words(&self, alphabet: &Alphabet) -> Vec<String> {
        match self {
            Self::Epsilon => vec![String::new()],
            Self::Symbol(symbol) => vec![symbol.to_string()],
            Self::Word(word) => vec![word.clone()],
            Self::Stack(label) => vec![label.read.clone()],
            Self::AllBut(excluded) => {
                alphabet.all_but(excluded).map(|symbol| alphabet.spell(&[symbol])).collect()
            }
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Epsilon => f.write_str(shown("")),
            Self::Symbol(symbol) => write!(f, "{symbol}"),
            Self::Word(word) => f.write_str(word),
            Self::Stack(label) => label.fmt(f),
            Self::AllBut(excluded) if excluded.is_empty() => f.write_str("Σ"),
            Self::AllBut(excluded) => write!(f, "[^{}]", String::from_iter(excluded)),
        }
    }
}

impl Machine {
    pub fn name(&self, state: usize) -> &str {
        &self.states[state].name
    }

    pub fn symbols(&self) -> BTreeSet<char> {
        self.moves.iter().flat_map(|a_move| a_move.label.symbols()).collect()
    }

    /// For each state, whether some path from a start leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut targets = vec![Vec::new(); self.states.len()];
        self.moves.iter().for_each(|each| targets[each.from].push(each.to));
        let (mut reached, mut pending) = (vec![false; targets.len()], self.starts.clone());
        while let Some(state) = pending.pop() {
            reached[state] = true;
            pending.append(&mut targets[state]);
        }
        reached
    }

    /// The machine's states keep their numbers in the NFA.
    pub fn to_nfa(&self, alphabet: &Alphabet) -> Nfa {
        let mut nfa = NfaBuilder::new(alphabet.len());
        for state in &self.states {
            nfa.add_state(state.accepting);
        }
        self.starts.iter().for_each(|&start| nfa.add_start(State::new(start)));
        for Move { from, label, to, .. } in &self.moves {
            for word in label.words(alphabet).iter().filter_map(|word| alphabet.word(word).ok()) {
                nfa.add_path(State::new(*from), &word, State::new(*to));
            }
        }
        nfa.build()
    }
}
