//! Languages as people write them, with their names and spans kept. Each compiles to automata.

mod compare;
pub mod description;
mod deterministic;
mod factors;
mod fooling;
mod grammar;
mod machine;
mod positions;
pub mod pumping;
mod regex;
mod regex_nfa;
mod skeleton;
#[cfg(test)]
pub mod testing;
pub mod trace;

use std::collections::BTreeSet;

pub use compare::{Comparison, compare, compare_with_key};
pub use description::Description;
pub use deterministic::MoveTable;
pub use grammar::{Grammar, Item, Linearity, Production, Rule};
pub use machine::{Label, Machine, MachineState, Move, Point};
pub use regex::{Regex, RegexKind, Repetition};
pub use skeleton::Skeleton;

use crate::automata::{Alphabet, MinimalDfa, Nfa, PackedNfa};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::{Budget, Exceeded, Limits};

#[derive(Clone, Debug, PartialEq)]
pub enum Language {
    Regex(Regex),
    Machine(Machine),
    Grammar(Grammar),
    Description(Description),
}

impl Language {
    /// What it is, with the article.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Regex(_) => "a regular expression",
            Self::Description(_) => "a description",
            Self::Machine(_) => "an automaton",
            Self::Grammar(grammar) if grammar.linearity == Linearity::Left => "a left-linear grammar",
            Self::Grammar(_) => "a right-linear grammar",
        }
    }

    /// The narrowest value of an assignment's `form` that it fits; a description fits none, and has its own name.
    pub fn form(&self, alphabet: &Alphabet) -> &'static str {
        match self {
            Self::Regex(_) => "regex",
            Self::Machine(machine) if machine.deterministic(alphabet).is_ok() => "dfa",
            Self::Machine(_) => "nfa",
            Self::Grammar(grammar) if grammar.linearity == Linearity::Left => "left-linear",
            Self::Grammar(_) => "right-linear",
            Self::Description(_) => "description",
        }
    }

    /// The characters that it names, by code point.
    pub fn symbols(&self) -> BTreeSet<char> {
        match self {
            Self::Regex(regex) => regex.symbols(),
            Self::Machine(machine) => machine.symbols(),
            Self::Grammar(grammar) => grammar.symbols(),
            Self::Description(description) => description.symbols.keys().copied().collect(),
        }
    }

    /// A character that `alphabet` lacks matches nothing; see [`Alphabet::with_foreign`].
    pub fn to_nfa(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, Exceeded> {
        match self {
            Self::Regex(regex) => regex.to_nfa(alphabet, budget),
            Self::Machine(machine) => Ok(machine.to_nfa(alphabet)),
            Self::Grammar(grammar) => Ok(grammar.to_nfa(alphabet)),
            Self::Description(description) => description.to_nfa(alphabet, budget),
        }
    }

    /// Those of its characters outside `alphabet` that occur in a word of the language, not only on
    /// a useless move or rule.
    pub fn foreign_symbols(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<char>, Exceeded> {
        let alphabet = alphabet.with_foreign(self.symbols());
        if alphabet.foreign().is_empty() {
            return Ok(Vec::new());
        }
        let used = self.to_minimal(&alphabet, budget)?.used_symbols();
        let characters = alphabet.characters().iter().zip(used).skip(alphabet.proper().len());
        Ok(characters.filter(|(_, used)| *used).map(|(&character, _)| character).collect())
    }

    /// Where `symbol` is first written.
    pub fn span_of(&self, symbol: char) -> Option<Span> {
        match self {
            Self::Regex(regex) => {
                let mut leaves = regex.parts().filter(|part| part.children().is_empty());
                leaves.find(|leaf| leaf.symbols().contains(&symbol)).map(|leaf| leaf.span)
            }
            Self::Machine(machine) => {
                machine.moves.iter().find(|a_move| a_move.label.symbols().contains(&symbol))?.span
            }
            Self::Grammar(grammar) => grammar.rules.iter().find(|rule| rule.terminals.contains(symbol))?.span,
            Self::Description(description) => description.symbols.get(&symbol).copied(),
        }
    }

    /// Says that it uses `foreign`, which `alphabet` lacks; `None` if there are none.
    pub fn foreign_note(&self, foreign: &[char], alphabet: &Alphabet) -> Option<Diagnostic> {
        let place = self.span_of(*foreign.first()?);
        let listed: Vec<String> = foreign.iter().map(|symbol| format!("`{symbol}`")).collect();
        let verb = if foreign.len() == 1 { "is" } else { "are" };
        let message = format!("{} {verb} not in the alphabet {alphabet}", listed.join(", "));
        Some(Diagnostic::note(Code::ForeignSymbol, message).at(place))
    }

    pub fn to_minimal(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<MinimalDfa, Exceeded> {
        let dfa = match self.positions(alphabet, budget.limits()) {
            Some(positions) => positions.determinise(budget),
            None => self.to_nfa(alphabet, budget)?.determinise(budget),
        };
        Ok(dfa?.minimise())
    }

    fn positions(&self, alphabet: &Alphabet, limits: &Limits) -> Option<PackedNfa> {
        if let Self::Regex(regex) = self { regex.positions(alphabet, limits) } else { None }
    }
}
