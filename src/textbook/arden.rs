//! From a machine to a regex by its equations, solved by Arden's rule (1961).
//!
//! The unknown of a state is the language accepted from it, or with incoming equations that of the words that
//! lead to it, for which everything here is mirrored. These are the least solution of the equations,
//! since every accepted word has a finite run. `A*B` is the least solution of `X = AX + B` even where `A`
//! has the empty word and it is not the only one, so cycles of ε-moves need no other treatment.

use std::collections::BTreeMap;

use super::elimination::{eliminate, labelled_edges};
use super::simplify::Simplified;
use super::terms::{concat, is_nullable, star, union, word};
use crate::automata::Alphabet;
use crate::language::{Machine, Regex};
use crate::limits::{Budget, Exceeded};

/// The unknown that a coefficient multiplies, if any. The constant sorts last, where it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Unknown(usize),
    Constant,
}

/// The right side of an equation, by its coefficients. With no terms it is `∅`.
pub type Sum<T = Regex> = BTreeMap<Term, T>;

/// Which moves of a state its equation lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Outgoing,
    Incoming,
}

/// The record of a run.
pub struct Arden {
    pub direction: Direction,
    /// One for each state.
    pub equations: Vec<Sum>,
    pub solutions: Vec<Solution>,
    /// The states whose unknowns make up the language, in order.
    pub wanted: Vec<usize>,
    /// The union of those.
    pub result: Simplified,
}

/// One unknown, solved for and put into the equations that are still needed.
pub struct Solution {
    pub state: usize,
    pub equation: Sum,
    /// `None` if the unknown does not occur on the right side of its own equation.
    pub rule: Option<Rule>,
    pub substitutions: Vec<(usize, Sum<Simplified>)>,
}

/// A use of Arden's rule on `X = AX + B`.
pub struct Rule {
    /// Whether `A` lacks the empty word, so that there is no other solution.
    pub is_unique: bool,
    pub solved: Sum<Simplified>,
}

/// Solving for an unknown is eliminating its state, so the order that suits elimination is used.
pub fn solve(
    machine: &Machine,
    direction: Direction,
    first: &[usize],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Arden, Exceeded> {
    let is_outgoing = direction == Direction::Outgoing;
    let states = 0..machine.states.len();
    let starts = Vec::from_iter(states.clone().filter(|state| machine.starts.contains(state)));
    let accepting = Vec::from_iter(states.clone().filter(|&state| machine.states[state].accepting));
    let (wanted, ends) = if is_outgoing { (starts, accepting) } else { (accepting, starts) };
    let constant = |state| Sum::from_iter(ends.contains(&state).then(|| (Term::Constant, word(""))));
    let mut equations: Vec<Sum> = states.map(constant).collect();
    for ((from, to), label) in labelled_edges(machine, alphabet, budget)? {
        let (own, other) = if is_outgoing { (from, to) } else { (to, from) };
        equations[own].insert(Term::Unknown(other), label);
    }
    let times = |coefficient: &Regex, sum: &Sum| {
        let product = |own: &Regex| {
            concat(if is_outgoing { [coefficient, own] } else { [own, coefficient] }.map(Regex::clone))
        };
        Sum::from_iter(sum.iter().map(|(&term, own)| (term, product(own))))
    };
    let mut needed: BTreeMap<usize, Sum> = equations.iter().cloned().enumerate().collect();
    let mut solutions = Vec::new();
    for state in eliminate(machine, first, alphabet, budget)?.order() {
        budget.spend(needed.len())?;
        let equation = needed.remove(&state).unwrap_or_default();
        let mut value = equation.clone();
        let mut rule = None;
        if let Some(round) = value.remove(&Term::Unknown(state)) {
            let is_unique = !is_nullable(&round);
            let solved = simplified(times(&star(round), &value), budget)?;
            value = results(&solved);
            rule = Some(Rule { is_unique, solved });
        }
        let mut substitutions = Vec::new();
        for (&other, sum) in &mut needed {
            let Some(coefficient) = sum.remove(&Term::Unknown(state)) else { continue };
            for (term, product) in times(&coefficient, &value) {
                let collected = union(sum.remove(&term).into_iter().chain([product]));
                sum.insert(term, collected);
            }
            let substituted = simplified(std::mem::take(sum), budget)?;
            *sum = results(&substituted);
            substitutions.push((other, substituted));
        }
        if wanted.contains(&state) {
            needed.insert(state, value);
        }
        solutions.push(Solution { state, equation, rule, substitutions });
    }
    let result = Simplified::new(union(needed.into_values().flat_map(Sum::into_values)), budget)?;
    Ok(Arden { direction, equations, solutions, wanted, result })
}

fn simplified(sum: Sum, budget: &mut Budget) -> Result<Sum<Simplified>, Exceeded> {
    sum.into_iter().map(|(term, coefficient)| Ok((term, Simplified::new(coefficient, budget)?))).collect()
}

fn results(sum: &Sum<Simplified>) -> Sum {
    sum.iter().map(|(&term, coefficient)| (term, coefficient.result.clone())).collect()
}
