//! What the search is given, and what it gives back.

use crate::language::Label;

/// A longer list of edits no longer mends the student's answer, but replaces it.
pub const MOST_EDITS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vertex {
    Source,
    Sink,
    State(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Edge<N = Vertex, L = Label> {
    pub from: N,
    pub label: L,
    pub to: N,
}

/// How many symbols a label reads.
#[inline]
pub fn length(label: &Label) -> usize {
    match label {
        Label::Epsilon => 0,
        Label::Word(word) => word.chars().count(),
        Label::Symbol(_) | Label::AllBut(_) | Label::Stack(_) => 1,
    }
}

/// An edge that may be added.
pub type Candidate<'a> = Edge<Vertex, &'a Label>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum EdgeStatus {
    Editable,
    Fixed,
    /// It breaks the form, so it has to be removed or altered.
    Misfit,
}

/// A wrong answer as a graph.
pub struct Puzzle {
    /// Every state once, in an order that does not depend on names or on the order of lines.
    pub order: Vec<usize>,
    pub edges: Vec<(Edge, EdgeStatus)>,
    pub most_new_states: usize,
    /// Whether a state may be added together with an ε-edge to the sink, as one edit.
    pub new_states_may_accept: bool,
}

/// What edits cost in one form of answer. Removing an edge and adding a state cost one each.
pub trait Prices {
    /// At least one; `None` where there can be no such edge, or only by altering another.
    fn add(&self, new: Candidate) -> Option<usize>;

    /// The price of turning the puzzle's edge `old` into `new`. It may be `None` if above `most`.
    fn alter(&self, old: usize, new: Candidate, most: usize) -> Option<usize>;

    /// Whether a label of this length can be had for at most `most` edits.
    fn may_read(&self, length: usize, most: usize) -> bool;

    /// Whether a solution with the key's language also keeps the rules of form.
    fn allows(&self, _solution: &Solution) -> bool {
        true
    }
}

/// An edge of the puzzle removed, a new one added, or the one turned into the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Change<E = Edge> {
    pub old: Option<usize>,
    pub new: Option<E>,
}

#[derive(Debug)]
pub struct Solution {
    pub changes: Vec<Change>,
    /// Whether each accepts. They are numbered after the puzzle's states.
    pub new_states: Vec<bool>,
    pub edits: usize,
}

pub struct Outcome {
    pub solution: Option<Solution>,
    /// It is proved that no solution has fewer edits.
    pub lower_bound: usize,
}
