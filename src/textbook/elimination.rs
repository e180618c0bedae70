//! From a machine to a regex by state elimination (Brzozowski and McCluskey, 1963).

use std::collections::{BTreeMap, BTreeSet};

use super::simplify::Simplified;
use super::terms::{concat, length, size, star, starred, union, word};
use crate::automata::Alphabet;
use crate::language::{Machine, Move, Regex};
use crate::limits::{Budget, Exceeded};

/// Every order is tried once this few states are left.
pub const TRIED_IN_FULL: usize = 4;

/// The label of each move, by where it starts and ends.
pub type Edges = BTreeMap<(usize, usize), Regex>;

/// A machine whose moves read regexes. After its own states come a new start and a new end.
#[derive(Clone)]
struct Generalised {
    edges: Edges,
    left: Vec<usize>,
}

/// The record of a run. States keep their numbers; the new start and the new end follow them.
pub struct Elimination {
    /// The moves before any state is removed.
    pub edges: Edges,
    pub removals: Vec<Removal>,
    pub result: Regex,
}

pub struct Removal {
    pub state: usize,
    /// The new label of each move that now stands for the paths through `state`.
    pub bypasses: Vec<((usize, usize), Simplified)>,
}

impl Elimination {
    pub fn order(&self) -> Vec<usize> {
        self.removals.iter().map(|removal| removal.state).collect()
    }
}

/// Removes the distinct states of `first`, and then the rest in the order, of those tried, with the shortest result.
pub fn eliminate(
    machine: &Machine,
    first: &[usize],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Elimination, Exceeded> {
    let (start, end) = (machine.states.len(), machine.states.len() + 1);
    let mut edges = labelled_edges(machine, alphabet, budget)?;
    edges.extend(machine.starts.iter().map(|&state| ((start, state), word(""))));
    let accepting = (0..start).filter(|&state| machine.states[state].accepting);
    edges.extend(accepting.map(|state| ((state, end), word(""))));
    let mut graph = Generalised { edges: edges.clone(), left: (0..start).collect() };
    let mut removals =
        first.iter().map(|&state| graph.remove(state, budget)).collect::<Result<Vec<_>, _>>()?;
    while graph.left.len() > TRIED_IN_FULL {
        let lightest = graph.lightest(end + 1, budget)?;
        removals.push(graph.remove(lightest, budget)?);
    }
    let (last, result) = graph.best(budget)?;
    removals.extend(last);
    Ok(Elimination { edges, removals, result })
}

/// For each two states with a move between them, the union of what those moves read.
pub fn labelled_edges(
    machine: &Machine,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Edges, Exceeded> {
    let mut words: BTreeMap<(usize, usize), BTreeSet<String>> = BTreeMap::new();
    for Move { from, label, to, .. } in &machine.moves {
        for text in label.words(alphabet) {
            budget.spend(1 + text.len())?;
            words.entry((*from, *to)).or_default().insert(text);
        }
    }
    Ok(words.into_iter().map(|(ends, words)| (ends, union(words.iter().map(|text| word(text))))).collect())
}

impl Generalised {
    fn remove(&mut self, state: usize, budget: &mut Budget) -> Result<Removal, Exceeded> {
        self.left.retain(|&other| other != state);
        let round = self.edges.remove(&(state, state)).map(star);
        let touching = self.edges.extract_if(.., |&(from, to), _| from == state || to == state);
        let (into, out): (Vec<_>, Vec<_>) = touching.partition(|((_, to), _)| *to == state);
        let mut bypasses = Vec::new();
        for &((from, _), ref before) in &into {
            for &((_, to), ref after) in &out {
                let through = concat([before].into_iter().chain(&round).chain([after]).cloned());
                let direct = self.edges.remove(&(from, to));
                let label = union(direct.iter().cloned().chain([through]));
                let pieces =
                    [before, after].into_iter().chain(&direct).chain(round.iter().filter_map(starred));
                let label = Simplified::built_from(label, &Vec::from_iter(pieces), budget)?;
                self.edges.insert((from, to), label.result.clone());
                bypasses.push(((from, to), label));
            }
        }
        Ok(Removal { state, bypasses })
    }

    /// The state whose removal adds the fewest symbols (Delgado and Morais, 2004).
    fn lightest(&self, states: usize, budget: &mut Budget) -> Result<usize, Exceeded> {
        budget.spend(states)?;
        // For each state: the number and the size of its incoming edges, its outgoing edges and its loop.
        let mut tallies = vec![[(0, 0); 3]; states];
        for (&(from, to), label) in &self.edges {
            let size = size(label);
            // This also pays for the pass over the edges in which the state is removed.
            budget.spend(2 + size)?;
            let sides: &[_] = if from == to { &[(from, 2)] } else { &[(to, 0), (from, 1)] };
            for &(state, side) in sides {
                let tally = &mut tallies[state][side];
                *tally = (tally.0 + 1, tally.1 + size as i64);
            }
        }
        let weight = |state: &usize| {
            let [(ins, before), (outs, after), (_, round)] = tallies[*state];
            before * (outs - 1) + after * (ins - 1) + round * (ins * outs - 1)
        };
        Ok(self.left.iter().copied().min_by_key(weight).unwrap_or_default())
    }

    /// The removals that leave the shortest regex, and that regex.
    fn best(&self, budget: &mut Budget) -> Result<(Vec<Removal>, Regex), Exceeded> {
        let mut runs = Vec::new();
        for &state in self.left.iter().rev() {
            let mut smaller = self.clone();
            let first = smaller.remove(state, budget)?;
            let (mut removals, result) = smaller.best(budget)?;
            removals.insert(0, first);
            runs.push((removals, result));
        }
        let only_edge = || (Vec::new(), union(self.edges.values().cloned()));
        Ok(runs.into_iter().min_by_key(|(_, result)| length(result)).unwrap_or_else(only_edge))
    }
}
