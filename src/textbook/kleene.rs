//! From a machine to a regex by the table of R(i,j,k) (Kleene, 1956; McNaughton and Yamada, 1960).

use super::elimination::{Edges, TRIED_IN_FULL, eliminate, labelled_edges};
use super::simplify::Simplified;
use super::terms::{alternatives, concat, length, star, union, word};
use crate::automata::Alphabet;
use crate::language::{Machine, Regex};
use crate::limits::{Budget, Exceeded};

/// The entries R(i,j,k) for one `k`, each after its `(i, j)`.
type Round = Vec<((usize, usize), Simplified)>;

/// The record of a run. `i`, `j` and `k` are places in `order`, from 0.
pub struct Kleene {
    pub order: Vec<usize>,
    /// R(i,j,0), where it is not `∅`.
    pub basis: Edges,
    /// For each `k`, the entries with a path through it. The others stay as they were.
    pub rounds: Vec<Round>,
    /// The entries from a start state to an accepting one.
    pub wanted: Vec<(usize, usize)>,
    /// Their union.
    pub result: Simplified,
}

/// The states of `first` get the first numbers. With none, a small machine is numbered in its own order unless
/// another gives a shorter result, and a larger one in the order that suits elimination.
pub fn tabulate(
    machine: &Machine,
    first: &[usize],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Kleene, Exceeded> {
    let edges = labelled_edges(machine, alphabet, budget)?;
    let states = machine.states.len();
    if !first.is_empty() {
        let rest = (0..states).filter(|state| !first.contains(state));
        return in_order(machine, &edges, first.iter().copied().chain(rest).collect(), budget);
    } else if states > TRIED_IN_FULL {
        return in_order(machine, &edges, eliminate(machine, &[], alphabet, budget)?.order(), budget);
    }
    let mut best = in_order(machine, &edges, (0..states).collect(), budget)?;
    for order in orders(states).into_iter().skip(1) {
        let run = in_order(machine, &edges, order, budget)?;
        if length(&run.result.result) < length(&best.result.result) {
            best = run;
        }
    }
    Ok(best)
}

/// The states by their names, if those count: `1, 2, 3`, or `q0, q1`, or `A, B, C`.
pub fn named_order(machine: &Machine) -> Option<Vec<usize>> {
    let rank = |state: usize| {
        let name = machine.name(state);
        let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
        let letter =
            || name.parse().ok().filter(char::is_ascii_alphabetic).map(|letter| ("letter", letter as u64));
        name[stem.len()..].parse().ok().map(|number| (stem, number)).or_else(letter).map(|rank| (rank, state))
    };
    let mut ranks: Vec<_> = (0..machine.states.len()).map(rank).collect::<Option<_>>()?;
    ranks.sort_unstable();
    let is_one_series = ranks.windows(2).all(|pair| pair[0].0.0 == pair[1].0.0);
    is_one_series.then(|| ranks.into_iter().map(|(_, state)| state).collect())
}

/// Every order of the states, their own first.
fn orders(states: usize) -> Vec<Vec<usize>> {
    (0..states).fold(vec![Vec::new()], |shorter, state| {
        let inserted = |order: Vec<usize>| {
            (0..=state).rev().map(move |at| [&order[..at], &[state], &order[at..]].concat())
        };
        shorter.into_iter().flat_map(inserted).collect()
    })
}

fn in_order(
    machine: &Machine,
    edges: &Edges,
    order: Vec<usize>,
    budget: &mut Budget,
) -> Result<Kleene, Exceeded> {
    let mut place = vec![0; order.len()];
    order.iter().enumerate().for_each(|(at, &state)| place[state] = at);
    let mut table: Edges =
        edges.iter().map(|(&(from, to), label)| ((place[from], place[to]), label.clone())).collect();
    for i in 0..order.len() {
        let round = table.entry((i, i)).or_insert_with(|| word(""));
        if !alternatives(round).contains(&word("")) {
            *round = union([word(""), round.clone()]);
        }
    }
    let basis = table.clone();
    let mut rounds = Vec::new();
    for k in 0..order.len() {
        let entries = through(k, &table, budget)?;
        table.extend(entries.iter().map(|(ends, entry)| (*ends, entry.result.clone())));
        rounds.push(entries);
    }
    let accepting = (0..order.len()).filter(|&j| machine.states[order[j]].accepting);
    let mut wanted = Vec::new();
    for &start in &machine.starts {
        budget.spend(16 * order.len())?;
        wanted.extend(accepting.clone().map(|j| (place[start], j)));
    }
    let result = Simplified::new(union(wanted.iter().filter_map(|ends| table.get(ends)).cloned()), budget)?;
    Ok(Kleene { order, basis, rounds, wanted, result })
}

/// R(i,j) + R(i,k) R(k,k)* R(k,j). R(k,k) has the empty word, so where `i` or `j` is `k` the star
/// takes in both the first term and the factor beside it.
fn through(k: usize, table: &Edges, budget: &mut Budget) -> Result<Round, Exceeded> {
    budget.spend(table.len())?;
    let round = star(table[&(k, k)].clone());
    let mut entries = Vec::new();
    for (&(i, _), before) in table.iter().filter(|((_, to), _)| *to == k) {
        for (&(_, j), after) in table.range((k, 0)..(k + 1, 0)) {
            let path: [Option<&Regex>; 3] =
                [(i != k).then_some(before), Some(&round), (j != k).then_some(after)];
            let direct = table.get(&(i, j)).filter(|_| i != k && j != k).cloned();
            let entry = union(direct.into_iter().chain([concat(path.into_iter().flatten().cloned())]));
            entries.push(((i, j), Simplified::built_from(entry, &[before, after], budget)?));
        }
    }
    Ok(entries)
}
