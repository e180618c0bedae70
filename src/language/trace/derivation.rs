//! The derivation of a word in a linear grammar.

use super::search::WordGraph;
use crate::language::{Grammar, Linearity};
use crate::limits::{Budget, Exceeded};

/// A right-linear grammar produces a word from its start, and a left-linear one from its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub accepted: bool,
    /// Each rule by its place, and the letters produced after it: a shortest derivation of the word,
    /// or else of as much of it as whole rules produce.
    pub steps: Vec<(usize, usize)>,
    /// The variables that some derivation holds after producing as many letters, sorted.
    pub last_variables: Vec<usize>,
}

impl Derivation {
    pub fn produced(&self) -> usize {
        self.steps.last().map_or(0, |&(_, produced)| produced)
    }
}

impl Grammar {
    pub fn derive(&self, word: &[char], budget: &mut Budget) -> Result<Derivation, Exceeded> {
        let in_order = |mut letters: Vec<char>| {
            if self.linearity == Linearity::Left {
                letters.reverse();
            }
            letters
        };
        let end = self.variables.len();
        let mut graph = WordGraph::new(end + 1);
        for (place, rule) in self.rules.iter().enumerate() {
            let reads = in_order(rule.terminals.chars().collect());
            graph.add_edge(rule.head, reads, rule.variable.unwrap_or(end), place);
        }
        let mut found = graph.search(&[self.start], |node| node == end, &in_order(word.to_vec()), budget)?;
        let mut last_variables = found.reached.pop().unwrap_or_default();
        last_variables.retain(|&node| node != end);
        Ok(Derivation { accepted: found.accepted, steps: found.path, last_variables })
    }
}
