//! Which part of a regex matches which letters of a word.
//!
//! The expression is cut into the parts that a reader takes in at a glance, such as `101` and `(0|1)*`.
//! Each becomes an NFA behind an edge that names it, so a path tells the parts in order.

use std::ops::Range;

use super::search::WordGraph;
use crate::automata::{Alphabet, State};
use crate::language::{Regex, RegexKind};
use crate::limits::{Budget, Exceeded};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    pub accepted: bool,
    /// They cover the word, or else as much of it as any match gets through; then the last part may
    /// only have begun to match.
    pub pieces: Vec<MatchedPart>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatchedPart {
    pub part: Regex,
    pub letters: Range<usize>,
}

impl Match {
    pub fn read(&self) -> usize {
        self.pieces.last().map_or(0, |piece| piece.letters.end)
    }
}

impl Regex {
    pub fn matching(
        &self,
        word: &[char],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Match, Exceeded> {
        let mut builder = GraphBuilder { graph: WordGraph::new(2), parts: Vec::new(), alphabet, budget };
        builder.lay(self, 0, 1)?;
        let GraphBuilder { graph, parts, .. } = builder;
        let found = graph.search(&[0], |node| node == 1, word, budget)?;
        let mut pieces: Vec<MatchedPart> = Vec::new();
        for (entered, read) in found.path {
            if let Some(part) = entered {
                budget.spend(parts[part].part_count())?;
                pieces.push(MatchedPart { part: parts[part].clone(), letters: read..read });
            } else if let Some(piece) = pieces.last_mut() {
                piece.letters.end = read;
            }
        }
        Ok(Match { accepted: found.accepted, pieces })
    }
}

struct GraphBuilder<'a> {
    /// An edge that enters a part holds its place in `parts`.
    graph: WordGraph<Option<usize>>,
    parts: Vec<Regex>,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
}

impl GraphBuilder<'_> {
    /// Adds no edge into `from` and none out of `to`.
    fn lay(&mut self, regex: &Regex, from: usize, to: usize) -> Result<(), Exceeded> {
        match &regex.kind {
            RegexKind::Union(parts) if !is_one_letter(regex) => {
                parts.iter().try_for_each(|part| self.lay(part, from, to))
            }
            RegexKind::Concat(factors) => {
                let is_symbol = |factor: &Regex| matches!(factor.kind, RegexKind::Symbol(_));
                let mut node = from;
                for run in factors.chunk_by(|a, b| is_symbol(a) && is_symbol(b)) {
                    let next = self.graph.add_node();
                    if let [first, .., last] = run {
                        let word = Regex::new(RegexKind::Concat(run.to_vec()), first.span.join(last.span));
                        self.lay_whole(&word, node, next)?;
                    } else {
                        self.lay(&run[0], node, next)?;
                    }
                    node = next;
                }
                self.graph.add_edge(node, [], to, None);
                Ok(())
            }
            RegexKind::Repeat(body, repetition)
                if !is_one_letter(body) && matches!(repetition.bounds(), (0 | 1, None | Some(1))) =>
            {
                let (min, max) = repetition.bounds();
                if min == 0 {
                    let skip = self.name(regex)?;
                    self.graph.add_edge(from, [], to, skip);
                }
                let (entry, exit) = (self.graph.add_node(), self.graph.add_node());
                self.graph.add_edge(from, [], entry, None);
                self.graph.add_edge(exit, [], to, None);
                if max.is_none() {
                    self.graph.add_edge(exit, [], entry, None);
                }
                self.lay(body, entry, exit)
            }
            _ => self.lay_whole(regex, from, to),
        }
    }

    fn name(&mut self, part: &Regex) -> Result<Option<usize>, Exceeded> {
        self.budget.spend(part.part_count())?;
        self.parts.push(part.clone());
        Ok(Some(self.parts.len() - 1))
    }

    fn lay_whole(&mut self, part: &Regex, from: usize, to: usize) -> Result<(), Exceeded> {
        let nfa = part.to_nfa(self.alphabet, self.budget)?;
        let nodes: Vec<usize> = (0..nfa.len()).map(|_| self.graph.add_node()).collect();
        let name = self.name(part)?;
        nfa.starts().iter().for_each(|&start| self.graph.add_edge(from, [], nodes[start], name));
        for (state, &node) in State::below(nfa.len()).zip(&nodes) {
            for &(symbol, next) in nfa.moves(state) {
                let letter = self.alphabet.character(symbol);
                self.graph.add_edge(node, [letter], nodes[next], None);
            }
            let silent = nfa.epsilon_moves(state).iter().map(|&next| nodes[next]);
            for next in silent.chain(nfa.is_accepting(state).then_some(to)) {
                self.graph.add_edge(node, [], next, None);
            }
        }
        Ok(())
    }
}

/// An atom, or a choice of atoms.
fn is_one_letter(regex: &Regex) -> bool {
    let is_atom = |part: &Regex| part.children().is_empty();
    is_atom(regex) || matches!(&regex.kind, RegexKind::Union(parts) if parts.iter().all(is_atom))
}
