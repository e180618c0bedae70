//! The run of a machine on a word.

use super::search::WordGraph;
use crate::automata::Alphabet;
use crate::language::Machine;
use crate::limits::{Budget, Exceeded};

/// States and moves are known by their places in the machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub accepted: bool,
    /// Where `path` starts.
    pub start: usize,
    /// Each move, and the letters read after it: an accepting path, or else one that reads most.
    pub path: Vec<(usize, usize)>,
    /// The states that each prefix leads to, ε-moves included, up to the longest that leads anywhere.
    /// A prefix that ends inside a move of several letters may lead to none.
    pub reached: Vec<Vec<usize>>,
    /// The moves that any path takes, sorted.
    pub taken: Vec<usize>,
}

impl Run {
    /// How many letters are read before every path is stuck.
    pub fn read(&self) -> usize {
        self.reached.len() - 1
    }
}

impl Machine {
    pub fn run(&self, word: &[char], alphabet: &Alphabet, budget: &mut Budget) -> Result<Run, Exceeded> {
        let mut graph = WordGraph::new(self.states.len());
        for (place, a_move) in self.moves.iter().enumerate() {
            for reads in a_move.label.words(alphabet) {
                budget.spend(1)?;
                graph.add_edge(a_move.from, reads.chars(), a_move.to, place);
            }
        }
        let mut found = graph.search(&self.starts, |state| self.states[state].accepting, word, budget)?;
        found.taken.sort_unstable();
        found.taken.dedup();
        Ok(Run {
            accepted: found.accepted,
            start: found.start,
            path: found.path,
            reached: found.reached,
            taken: found.taken,
        })
    }
}
