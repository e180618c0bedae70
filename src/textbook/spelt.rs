//! A machine in the form that the textbook constructions take, and the sets of its states.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::automata::Alphabet;
use crate::language::{Label, Machine, MachineState, Move};
use crate::limits::{Budget, Exceeded, Limit};

pub type StateSet = BTreeSet<usize>;

/// A machine whose states have distinct names, and whose moves read one symbol or none.
#[derive(Clone, Debug)]
pub struct Spelt {
    /// The original's states keep their numbers.
    pub machine: Machine,
    pub symbols: Vec<char>,
    /// The states that were put between the symbols of a word.
    pub added: Vec<usize>,
    /// The states that had no name, or that of an earlier one.
    pub renamed: Vec<usize>,
    /// The sorted moves of each state. `None` stands for ε.
    moves: Vec<Vec<(Option<char>, usize)>>,
}

impl Spelt {
    pub fn new(original: &Machine, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut states = original.states.clone();
        let mut moves = vec![Vec::new(); states.len()];
        for Move { from, label, to, .. } in &original.moves {
            for word in label.words(alphabet).iter().filter(|word| alphabet.word(word).is_ok()) {
                budget.spend(10 * (word.len() + 1))?;
                let mut symbols: Vec<char> = word.chars().collect();
                let (mut state, last) = (*from, symbols.pop());
                for symbol in symbols {
                    moves[state].push((Some(symbol), states.len()));
                    state = states.len();
                    states.push(MachineState::default());
                    moves.push(Vec::new());
                }
                moves[state].push((last, *to));
            }
        }
        budget.limits().check(Limit::States, states.len())?;
        let mut taken = FxHashSet::default();
        let is_nameless = |&state: &usize| {
            let name = &states[state].name;
            name.is_empty() || !taken.insert(name.clone())
        };
        let nameless: Vec<usize> = (0..states.len()).filter(is_nameless).collect();
        let fresh = (1usize..).map(|number| format!("p{number}")).filter(|name| !taken.contains(name));
        nameless.iter().zip(fresh).for_each(|(&state, name)| states[state].name = name);
        let (renamed, added) = nameless.iter().partition(|&&state| state < original.states.len());
        let mut machine = Machine { states, starts: original.starts.clone(), moves: Vec::new() };
        for (from, row) in moves.iter_mut().enumerate() {
            row.sort_unstable();
            row.dedup();
            machine.moves.extend(row.iter().map(|&(symbol, to)| arrow(from, symbol, to)));
        }
        Ok(Self { machine, symbols: alphabet.characters().to_vec(), added, renamed, moves })
    }

    pub fn states(&self) -> std::ops::Range<usize> {
        0..self.moves.len()
    }

    pub fn starts(&self) -> StateSet {
        self.machine.starts.iter().copied().collect()
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.machine.moves.iter().any(|each| each.label == Label::Epsilon)
    }

    pub fn accepts(&self, set: &StateSet) -> bool {
        set.iter().any(|&state| self.machine.states[state].accepting)
    }

    /// Where one move on `symbol`, or on ε, leads from `state`.
    pub fn targets(&self, state: usize, symbol: Option<char>) -> impl Iterator<Item = usize> {
        let row = &self.moves[state];
        let first = row.partition_point(|&(other, _)| other < symbol);
        row[first..].iter().take_while(move |&&(other, _)| other == symbol).map(|&(_, to)| to)
    }

    /// Where one move on `symbol` leads from `set`.
    pub fn step(&self, set: &StateSet, symbol: char, budget: &mut Budget) -> Result<StateSet, Exceeded> {
        let targets: Vec<usize> = set.iter().flat_map(|&state| self.targets(state, Some(symbol))).collect();
        budget.spend(1 + set.len() + 4 * targets.len())?;
        Ok(targets.into_iter().collect())
    }

    /// `set`, and all that ε-moves reach from it.
    pub fn closure(&self, set: &StateSet, budget: &mut Budget) -> Result<StateSet, Exceeded> {
        let mut closure = set.clone();
        let mut pending = Vec::from_iter(set.iter().copied());
        while let Some(state) = pending.pop() {
            budget.spend(4 + self.targets(state, None).count())?;
            pending.extend(self.targets(state, None).filter(|&to| closure.insert(to)));
        }
        Ok(closure)
    }

    /// `{q0,q1}`, or `∅`.
    pub fn name(&self, set: &StateSet) -> String {
        set_name(set.iter().map(|&state| self.machine.name(state)))
    }
}

pub fn set_name<'a>(members: impl IntoIterator<Item = &'a str>) -> String {
    let members = Vec::from_iter(members);
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}

pub fn arrow(from: usize, symbol: Option<char>, to: usize) -> Move {
    Move { from, label: symbol.map_or(Label::Epsilon, Label::Symbol), to, span: None }
}
