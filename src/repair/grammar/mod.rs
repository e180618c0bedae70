//! Repairs of linear grammars. Each alternative is an edge of a graph whose states are the variables.

mod bodies;
mod describe;
mod edges;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use self::edges::{body, ends, puzzle};
use super::canonical::canonical_order;
use super::rewire::{self, Candidate, MOST_EDITS, Prices, length};
use super::{Job, Repair};
use crate::language::{Grammar, Label, Linearity, Machine, MachineState, Move, Production};
use crate::limits::Limit;
use crate::problem::Form;

pub fn repair(job: &Job, answer: &Grammar) -> Option<Repair> {
    let mut sides = vec![(Linearity::Right, Form::RightLinear), (Linearity::Left, Form::LeftLinear)];
    sides.retain(|&(_, form)| job.settings.rules.allows(form));
    sides.sort_by_key(|&(side, _)| side != answer.linearity);
    let order = variable_order(answer);
    let productions: Vec<Production> = answer.rules.iter().map(|rule| answer.production(rule)).collect();
    let lengths = answer.rules.iter().map(|rule| rule.terminals.chars().count()).collect();
    let sided = answer.rules.iter().filter(|rule| rule.takes_a_side()).count();

    let steps = job.limits.get(Limit::Repair);
    let (mut best, mut most, mut lower_bound) = (None, MOST_EDITS, usize::MAX);
    for (turn, &(side, _)) in sides.iter().enumerate() {
        // Changing the linearity takes an edit in every rule that fits only one, so it seldom pays.
        if side != answer.linearity && sided > most {
            continue;
        }
        let steps = if turn == 0 { steps - steps / 16 } else { steps / 16 };
        let prices = GrammarPrices { side, productions: &productions, lengths: &lengths };
        let outcome = rewire::solve(job, &puzzle(answer, side, &order), &prices, most, steps);
        lower_bound = lower_bound.min(outcome.lower_bound);
        if let Some(solution) = outcome.solution {
            most = solution.edits - 1;
            best = Some((side, solution));
        }
    }
    let (side, solution) = best?;
    describe::repair(job, answer, side, &solution, solution.edits <= lower_bound)
}

/// The variables, ordered by the part that they play and not by their names.
fn variable_order(grammar: &Grammar) -> Vec<usize> {
    let end = grammar.variables.len();
    let moves = grammar.rules.iter().map(|rule| Move {
        from: rule.head,
        label: Label::reading(&rule.terminals),
        to: rule.variable.unwrap_or(end),
        span: None,
    });
    let states = (0..=end).map(|state| MachineState { accepting: state == end, ..Default::default() });
    let machine = Machine { states: states.collect(), starts: vec![grammar.start], moves: moves.collect() };
    canonical_order(&machine).into_iter().filter(|&state| state != end).collect()
}

struct GrammarPrices<'a> {
    side: Linearity,
    productions: &'a [Production],
    /// The numbers of terminals in the student's rules.
    lengths: &'a BTreeSet<usize>,
}

impl Prices for GrammarPrices<'_> {
    /// One edit brings a terminal and a variable, and each further terminal takes another.
    fn add(&self, new: Candidate) -> Option<usize> {
        ends(new, self.side).map(|_| length(new.label).max(1))
    }

    fn alter(&self, old: usize, new: Candidate, most: usize) -> Option<usize> {
        let old = self.productions.get(old)?;
        let (_, variable) = ends(new, self.side).filter(|&(head, _)| head == old.head)?;
        let items = length(new.label) + usize::from(variable.is_some());
        (items.abs_diff(old.body.len()) <= most)
            .then(|| bodies::distance(&old.body, &body(new.label.symbols(), variable, self.side)))
    }

    fn may_read(&self, length: usize, most: usize) -> bool {
        length <= most || self.lengths.range(length - most..=length + most).next().is_some()
    }
}
