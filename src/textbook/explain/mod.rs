//! Finds the identities that lead from one expression to another.

mod form;
mod laws;
mod matching;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::terms::basic;
use crate::automata::Alphabet;
use crate::language::Regex;
use crate::limits::{Budget, Exceeded};
use form::{TRIVIAL, sorted, tidy};
use laws::neighbours;

/// How many identities one step may use, apart from the trivial ones.
pub const MOST_IN_A_STEP: usize = 3;

/// An expression in the two normal forms that steps are compared in.
#[derive(Clone, Debug)]
pub struct Term {
    /// The same for two that differ only in order, grouping and shorthand.
    pub sorted: Regex,
    /// The same for two that differ by trivial identities too.
    pub tidy: Regex,
    trivial_uses: [usize; TRIVIAL.len()],
}

impl Term {
    /// `None` if it has an extended operator, of which the identities say nothing.
    pub fn new(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Result<Option<Self>, Exceeded> {
        Ok(basic(regex, alphabet, budget)?.map(|basic| {
            let mut trivial_uses = [0; TRIVIAL.len()];
            Self { tidy: tidy(&basic, &mut trivial_uses), sorted: sorted(&basic), trivial_uses }
        }))
    }
}

/// One identity, and the expression that it leads to.
#[derive(Clone, Debug)]
pub struct Move {
    pub identity: &'static str,
    pub result: Regex,
}

/// The few identities that make one step. `None` if it takes more than [`MOST_IN_A_STEP`], or the budget
/// ends.
pub fn explain(from: &Term, to: &Term, budget: &mut Budget) -> Option<Vec<&'static str>> {
    if from.tidy == to.tidy {
        let used = (0..TRIVIAL.len()).filter(|&at| from.trivial_uses[at] != to.trivial_uses[at]);
        return Some(used.map(|at| TRIVIAL[at]).collect());
    }
    let moves = BidirectionalSearch { deepest_kept: 1, ..BidirectionalSearch::new(from, to) }
        .nearby(budget)
        .ok()??;
    Some(moves.iter().map(|a_move| a_move.identity).collect())
}

/// How many of a step's identities are not trivial.
pub fn weight(identities: &[&str]) -> usize {
    identities.iter().filter(|name| !TRIVIAL.contains(name)).count()
}

/// Whether at most one identity lies between the two.
pub fn is_immediate(from: &Term, to: &Term, budget: &mut Budget) -> bool {
    let mut leads = |from: &Term, to: &Term| {
        neighbours(&from.tidy, budget).is_ok_and(|all| all.iter().any(|(next, _)| *next == to.tidy))
    };
    from.tidy == to.tidy || leads(from, to) || leads(to, from)
}

/// A short chain of single identities, if the budget finds one.
pub fn derive(from: &Term, to: &Term, budget: &mut Budget) -> Option<Vec<Move>> {
    if from.tidy == to.tidy {
        return Some(Vec::new());
    }
    let mut search = BidirectionalSearch::new(from, to);
    let nearby = search.nearby(&mut budget.clone()).ok().flatten();
    nearby.or_else(|| search.smallest_first(budget).ok()?)
}

struct SearchNode {
    regex: Rc<Regex>,
    /// The node that it came from, and by which identity.
    origin: Option<(usize, &'static str)>,
    depth: usize,
    is_expanded: bool,
}

/// Grows a tree of rewrites from each end, until the two meet.
struct BidirectionalSearch {
    trees: [Vec<SearchNode>; 2],
    places: [FxHashMap<Rc<Regex>, usize>; 2],
    /// The shortest meeting so far: its length, and its node in each tree.
    best: Option<(usize, [usize; 2])>,
    /// A deeper node is of use only if it meets the other tree at once.
    deepest_kept: usize,
}

impl BidirectionalSearch {
    fn new(from: &Term, to: &Term) -> Self {
        let mut search = Self {
            trees: Default::default(),
            places: Default::default(),
            best: None,
            deepest_kept: usize::MAX,
        };
        search.add(0, from.tidy.clone(), None);
        search.add(1, to.tidy.clone(), None);
        search
    }

    fn add(&mut self, side: usize, regex: Regex, origin: Option<(usize, &'static str)>) {
        let depth = origin.map_or(0, |(parent, _)| self.trees[side][parent].depth + 1);
        let there = self.places[1 - side].get(&regex).copied();
        if there.is_none() && depth > self.deepest_kept || self.places[side].contains_key(&regex) {
            return;
        }
        let (regex, here) = (Rc::new(regex), self.trees[side].len());
        if let Some(there) = there {
            let length = depth + self.trees[1 - side][there].depth;
            if self.best.is_none_or(|(best, _)| length < best) {
                self.best = Some((length, if side == 0 { [here, there] } else { [there, here] }));
            }
        }
        self.places[side].insert(Rc::clone(&regex), here);
        self.trees[side].push(SearchNode { regex, origin, depth, is_expanded: false });
    }

    fn expand(&mut self, side: usize, at: usize, budget: &mut Budget) -> Result<(), Exceeded> {
        for (next, identity) in neighbours(&self.trees[side][at].regex, budget)? {
            self.add(side, next, Some((at, identity)));
        }
        self.trees[side][at].is_expanded = true;
        Ok(())
    }

    fn weight(&self, side: usize, at: usize) -> usize {
        let node = &self.trees[side][at];
        node.regex.part_count() + 2 * node.depth
    }

    /// Two levels from each end, which finds the chains of up to [`MOST_IN_A_STEP`].
    fn nearby(&mut self, budget: &mut Budget) -> Result<Option<Vec<Move>>, Exceeded> {
        self.expand(0, 0, budget)?;
        self.expand(1, 0, budget)?;
        let mut next: Vec<(usize, usize)> =
            (0..2).flat_map(|side| (1..self.trees[side].len()).map(move |at| (side, at))).collect();
        next.sort_by_cached_key(|&(side, at)| self.weight(side, at));
        let is_near = |search: &Self| search.best.is_some_and(|(length, _)| length <= MOST_IN_A_STEP);
        for (side, at) in next {
            if is_near(self) {
                break;
            }
            self.expand(side, at, budget)?;
        }
        Ok(self.moves().filter(|_| is_near(self)))
    }

    fn smallest_first(&mut self, budget: &mut Budget) -> Result<Option<Vec<Move>>, Exceeded> {
        let (mut queues, mut queued) = ([BinaryHeap::new(), BinaryHeap::new()], [0; 2]);
        while self.best.is_none() {
            let mut has_moved = false;
            for side in 0..2 {
                let fresh =
                    (queued[side]..self.trees[side].len()).filter(|&at| !self.trees[side][at].is_expanded);
                queues[side].extend(fresh.map(|at| Reverse((self.weight(side, at), at))));
                queued[side] = self.trees[side].len();
                if let Some(Reverse((_, at))) = queues[side].pop().filter(|_| self.best.is_none()) {
                    self.expand(side, at, budget)?;
                    has_moved = true;
                }
            }
            if !has_moved {
                break;
            }
        }
        Ok(self.moves())
    }

    fn moves(&self) -> Option<Vec<Move>> {
        let (_, meeting) = self.best?;
        let mut moves = Vec::new();
        for (side, tree) in self.trees.iter().enumerate() {
            let mut at = meeting[side];
            while let Some((parent, identity)) = tree[at].origin {
                moves.push(Move {
                    identity,
                    result: (*tree[if side == 0 { at } else { parent }].regex).clone(),
                });
                at = parent;
            }
            if side == 0 {
                moves.reverse();
            }
        }
        Some(moves)
    }
}
