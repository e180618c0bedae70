//! Whether a machine is a DFA, and if so its table.

use super::{Label, Machine, Move};
use crate::automata::{Alphabet, Symbol};
use crate::diagnostic::{Code, Diagnostic};

/// The moves of a deterministic machine, under its own state numbers. A missing move leads to a dead state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MoveTable {
    pub start: usize,
    moves: rustc_hash::FxHashMap<(usize, Symbol), usize>,
}

impl MoveTable {
    pub fn step(&self, state: usize, symbol: Symbol) -> Option<usize> {
        self.moves.get(&(state, symbol)).copied()
    }
}

impl Machine {
    /// The table, or the first thing that keeps the machine from being a DFA.
    pub fn deterministic(&self, alphabet: &Alphabet) -> Result<MoveTable, Diagnostic> {
        let fault =
            |message: String| Diagnostic::error(Code::NotDeterministic, format!("not a DFA: {message}"));
        if let [first, second, ..] = self.starts[..] {
            let message = format!("both `{}` and `{}` are start states", self.name(first), self.name(second));
            return Err(fault(message).at(self.states[second].span).hint("a DFA has one start state"));
        }
        let mut table =
            MoveTable { start: self.starts.first().copied().unwrap_or(0), moves: Default::default() };
        for Move { from, label, to, span } in &self.moves {
            let name = self.name(*from);
            if matches!(label, Label::Epsilon | Label::Word(_)) {
                let message = format!("state `{name}` has a move on `{label}`");
                return Err(fault(message).at(*span).hint("each move of a DFA reads exactly one symbol"));
            }
            for symbol in label.words(alphabet).iter().flat_map(|word| alphabet.word(word)).flatten() {
                let other = *table.moves.entry((*from, symbol)).or_insert(*to);
                if other != *to {
                    let (symbol, first, second) =
                        (alphabet.spell(&[symbol]), self.name(other), self.name(*to));
                    let message =
                        format!("on `{symbol}`, state `{name}` moves to both `{first}` and `{second}`");
                    return Err(fault(message)
                        .at(*span)
                        .hint("give each state at most one move on each symbol"));
                }
            }
        }
        Ok(table)
    }
}
