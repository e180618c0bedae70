//! All that a text says about a machine, gathered before any of it is checked.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{Name, Set};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Label;
use crate::notation::pushdown::Said;

/// A part of the 5-tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    States,
    Alphabet,
    Transitions,
    Start,
    Accepting,
}

/// The moves from one state on each of some labels to each of some states.
#[derive(Clone, Debug)]
pub struct Arrow {
    pub from: Name,
    pub labels: Vec<Label>,
    pub to: Set,
    pub span: Span,
}

#[derive(Default)]
pub struct Draft {
    /// Each declaration is kept, since they must agree.
    pub states: Vec<Set>,
    pub starts: Vec<Set>,
    pub accepting: Vec<Set>,
    pub alphabet: Option<Vec<char>>,
    /// `E = {…}` is an alphabet in some courses and the accepting states in others.
    pub alphabet_or_accepting: Vec<Set>,
    /// `S = …` is the states or the start.
    pub states_or_start: Vec<Set>,
    /// What stands in a tuple for the start: the state itself, or a letter defined later.
    pub tuple_start: Option<Name>,
    /// The letters by which a tuple calls its parts.
    pub letters: FxHashMap<String, Part>,
    /// States that head a row of a table.
    pub rows: Vec<Name>,
    /// States that are marked apart from any move: "q1 is accepting".
    pub described: Vec<Name>,
    pub arrows: Vec<Arrow>,
    /// The text says that there are no moves, or has a table that could have held them.
    pub may_lack_moves: bool,
    /// A table has a column that says which states accept.
    pub has_accepting_column: bool,
    /// A table has been read to its end.
    pub has_table: bool,
    /// The work that the tables have cost.
    pub steps: usize,
    /// Something was read that no grammar or regex has.
    pub unmistakable: bool,
    /// How many moves are three bare words.
    pub triples: usize,
    /// Of a pushdown automaton.
    pub said: Said,
    /// What stands in a tuple for the first stack: the symbol itself, or only a letter for it.
    pub tuple_stack: Option<Vec<String>>,
    /// A tuple ends in that, where the accepting states would stand.
    pub tuple_ends_in_stack: bool,
    /// The states of the moves with a stack.
    pub stack_states: FxHashSet<String>,
    pub notes: Vec<Diagnostic>,
}

impl Draft {
    pub fn skip(&mut self, what: &str, span: Span) {
        self.notes.push(Diagnostic::note(Code::SkippedText, format!("skipped {what}")).at(span));
    }

    /// Grows with whatever is read.
    pub fn size(&self) -> usize {
        let sets =
            [&self.states, &self.starts, &self.accepting, &self.alphabet_or_accepting, &self.states_or_start];
        let others = [
            self.letters.len(),
            self.rows.len(),
            self.described.len(),
            self.arrows.len(),
            self.alphabet.iter().len(),
            self.said.stack.iter().len() + self.said.accept_by.iter().len(),
        ];
        sets.map(Vec::len).into_iter().chain(others).sum()
    }

    pub fn is_machine(&self) -> bool {
        let has_more = !(self.arrows.is_empty() && self.starts.is_empty() && self.states.is_empty());
        self.unmistakable
            || self.triples > 1
            || has_more && !self.accepting.is_empty()
            || self.triples > 0 && !self.starts.is_empty()
    }
}

pub fn contradiction(message: String, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Contradiction, message).at(span).hint("make the two agree, or leave one out")
}

/// Refuses a richer kind of machine by its name.
pub fn not_finite(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Code::NotFiniteAutomaton, format!("this looks like {what}, not a finite automaton"))
        .at(span)
        .hint("a move reads a symbol and changes the state, and nothing else: `δ(q0, a) = q1`")
}
