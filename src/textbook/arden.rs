//! From a machine to a regex by its equations, solved by Arden's rule (1961).
//!
//! The unknown of a state is the language accepted from it. These are the least solution of the equations,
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

/// The record of a run.
pub struct Arden {
    /// One for each state.
    pub equations: Vec<Sum>,
    pub solutions: Vec<Solution>,
    /// The union of the start states' languages.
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
pub fn solve(machine: &Machine, alphabet: &Alphabet, budget: &mut Budget) -> Result<Arden, Exceeded> {
    let constant = |accepting: bool| Sum::from_iter(accepting.then(|| (Term::Constant, word(""))));
    let mut equations: Vec<Sum> = machine.states.iter().map(|state| constant(state.accepting)).collect();
    for ((from, to), label) in labelled_edges(machine, alphabet, budget)? {
        equations[from].insert(Term::Unknown(to), label);
    }
    let mut needed: BTreeMap<usize, Sum> = equations.iter().cloned().enumerate().collect();
    let mut solutions = Vec::new();
    for state in eliminate(machine, alphabet, budget)?.order() {
        budget.spend(needed.len())?;
        let equation = needed.remove(&state).unwrap_or_default();
        let mut value = equation.clone();
        let mut rule = None;
        if let Some(round) = value.remove(&Term::Unknown(state)) {
            let is_unique = !is_nullable(&round);
            let solved = simplified(times(&star(round), &value).collect(), budget)?;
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
        if machine.starts.contains(&state) {
            needed.insert(state, value);
        }
        solutions.push(Solution { state, equation, rule, substitutions });
    }
    let result = Simplified::new(union(needed.into_values().flat_map(Sum::into_values)), budget)?;
    Ok(Arden { equations, solutions, result })
}

fn times(coefficient: &Regex, sum: &Sum) -> impl Iterator<Item = (Term, Regex)> {
    sum.iter().map(|(&term, own)| (term, concat([coefficient.clone(), own.clone()])))
}

fn simplified(sum: Sum, budget: &mut Budget) -> Result<Sum<Simplified>, Exceeded> {
    sum.into_iter().map(|(term, coefficient)| Ok((term, Simplified::new(coefficient, budget)?))).collect()
}

fn results(sum: &Sum<Simplified>) -> Sum {
    sum.iter().map(|(&term, coefficient)| (term, coefficient.result.clone())).collect()
}
