//! Pushdown automata, with the names that their author gave the states and the stack's symbols.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::{Label, Machine, Move};
use crate::automata::Alphabet;
use crate::context_free::{AcceptBy, Pda, PdaMove};
use crate::diagnostic::shown;

/// What a move does. A stack is written top first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StackLabel {
    pub read: String,
    pub pop: Vec<String>,
    pub push: Vec<String>,
}

impl fmt::Display for StackLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {} → {}", shown(&self.read), spell_stack(&self.pop), spell_stack(&self.push))
    }
}

/// With spaces where they are needed to tell the symbols apart.
pub fn spell_stack(symbols: &[String]) -> String {
    let is_long = |symbol: &String| symbol.chars().count() > 1;
    let runs_on =
        |pair: &[String]| pair[0].ends_with(char::is_alphabetic) && pair[1].starts_with(char::is_numeric);
    let needs_spaces = symbols.iter().any(is_long) || symbols.windows(2).any(runs_on);
    shown(&symbols.join(if needs_spaces { " " } else { "" })).to_owned()
}

pub fn accept_by_name(accept_by: AcceptBy) -> &'static str {
    match accept_by {
        AcceptBy::FinalState => "final state",
        AcceptBy::EmptyStack => "empty stack",
        AcceptBy::Both => "final state and empty stack",
    }
}

/// What courses differ in, and a drawing does not show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conventions {
    /// What is on the stack at first.
    pub stack: Vec<String>,
    pub accept_by: AcceptBy,
}

impl fmt::Display for Conventions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = if self.stack.is_empty() {
            "is empty".into()
        } else {
            format!("holds `{}`", spell_stack(&self.stack))
        };
        write!(
            f,
            "The stack {first} at first, and the machine accepts by {}.",
            accept_by_name(self.accept_by)
        )
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pushdown {
    /// Each label is a [`Label::Stack`].
    machine: Machine,
    pub conventions: Conventions,
}

impl Pushdown {
    /// A move that only reads leaves the stack as it is. `Σ` ranges over `alphabet`.
    pub fn new(machine: &Machine, conventions: Conventions, alphabet: &Alphabet) -> Self {
        let mut moves = Vec::new();
        for each in &machine.moves {
            let reading =
                |read| Move { label: Label::stack(StackLabel { read, ..Default::default() }), ..*each };
            match each.label {
                Label::Stack(_) => moves.push(each.clone()),
                _ => moves.extend(each.label.words(alphabet).into_iter().map(reading)),
            }
        }
        Self { machine: Machine { moves, ..machine.clone() }, conventions }
    }

    /// As it runs if each stack is written with its top last.
    pub fn with_top_last(&self) -> Self {
        self.with_each_stack(<[String]>::reverse)
    }

    /// With `A`, `B`, … for the symbols of its stack.
    pub fn with_lettered_stack(&self) -> Self {
        let letters = ('A'..=char::MAX).filter(|letter| letter.is_uppercase());
        let letters = BTreeMap::from_iter(self.stack_symbols().into_iter().zip(letters));
        self.with_each_stack(|symbols| {
            for symbol in symbols {
                *symbol = letters.get(symbol).map_or_else(|| symbol.clone(), char::to_string);
            }
        })
    }

    /// With `change` made to the first stack, and to all that a move pops or pushes.
    fn with_each_stack(&self, change: impl Fn(&mut [String])) -> Self {
        let mut changed = self.clone();
        change(&mut changed.conventions.stack);
        for each in &mut changed.machine.moves {
            if let Label::Stack(label) = &mut each.label {
                change(&mut label.pop);
                change(&mut label.push);
            }
        }
        changed
    }

    /// Its states and arrows, to be drawn.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn moves(&self) -> impl Iterator<Item = (&Move, &StackLabel)> {
        self.machine.moves.iter().filter_map(|each| Some((each, each.label.as_stack()?)))
    }

    /// In the order in which [`Self::to_pda`] numbers them.
    pub fn stack_symbols(&self) -> Vec<&String> {
        let used = self.moves().flat_map(|(_, label)| label.pop.iter().chain(&label.push));
        BTreeSet::from_iter(used.chain(&self.conventions.stack)).into_iter().collect()
    }

    /// States keep their numbers. So do the moves, if `alphabet` has all that they read.
    pub fn to_pda(&self, alphabet: &Alphabet) -> Pda {
        let names = self.stack_symbols();
        let numbered =
            |symbols: &[String]| symbols.iter().map(|own| names.partition_point(|&it| it < own)).collect();
        let moves = self.moves().filter_map(|(&Move { from, to, .. }, label)| {
            let read = alphabet.word(&label.read).ok()?;
            Some(PdaMove { from, read, pop: numbered(&label.pop), push: numbered(&label.push), to })
        });
        Pda {
            symbols: alphabet.len(),
            stack_symbols: names.len(),
            accepting: self.machine.states.iter().map(|state| state.accepting).collect(),
            starts: self.machine.starts.clone(),
            stack: numbered(&self.conventions.stack),
            accept_by: self.conventions.accept_by,
            moves: moves.collect(),
        }
    }

    /// With its own names, and the starts, accepting states and moves of `pda`, which is an edit of [`Self::to_pda`].
    pub fn edited(&self, pda: &Pda, alphabet: &Alphabet) -> Self {
        let names = self.stack_symbols();
        let named = |symbols: &[usize]| symbols.iter().map(|&symbol| names[symbol].clone()).collect();
        let moves = pda.moves.iter().map(|PdaMove { from, read, pop, push, to }| {
            let label =
                Label::stack(StackLabel { read: alphabet.spell(read), pop: named(pop), push: named(push) });
            Move { from: *from, label, to: *to, span: None }
        });
        let mut states = self.machine.states.clone();
        states.iter_mut().zip(&pda.accepting).for_each(|(state, &accepting)| state.accepting = accepting);
        let machine = Machine { states, starts: pda.starts.clone(), moves: moves.collect() };
        Self { machine, conventions: self.conventions.clone() }
    }
}
