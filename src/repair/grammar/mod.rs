//! Repairs of linear grammars. Each alternative is an edge of a graph whose states are the variables.

mod bodies;
mod describe;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::canonical::canonical_order;
use super::rewire::{self, Candidate, Edge, EdgeStatus, MOST_EDITS, Node, Prices, Puzzle};
use super::{Repair, Task};
use crate::assignment::Form;
use crate::language::{Grammar, Item, Label, Linearity, Machine, MachineState, Move, Production};
use crate::limits::Limit;

pub fn repair(task: &Task, answer: &Grammar) -> Option<Repair> {
    let mut sides = vec![(Linearity::Right, Form::RightLinear), (Linearity::Left, Form::LeftLinear)];
    sides.retain(|&(_, form)| task.problem.rules.allows(form));
    sides.sort_by_key(|&(side, _)| side != answer.linearity);
    let order = variable_order(answer);
    let productions: Vec<Production> = answer.rules.iter().map(|rule| answer.production(rule)).collect();
    let lengths = answer.rules.iter().map(|rule| rule.terminals.chars().count()).collect();
    let sided = answer.rules.iter().filter(|rule| rule.takes_a_side()).count();

    let steps = task.limits.get(Limit::Repair);
    let (mut best, mut most, mut lower_bound) = (None, MOST_EDITS, usize::MAX);
    for (turn, &(side, _)) in sides.iter().enumerate() {
        // To change sides takes an edit in every rule that has one, and so seldom pays.
        if side != answer.linearity && sided > most {
            continue;
        }
        let steps = if turn == 0 { steps - steps / 16 } else { steps / 16 };
        let prices = GrammarPrices { side, productions: &productions, lengths: &lengths };
        let outcome = rewire::solve(task, &puzzle(answer, side, &order), &prices, most, steps);
        lower_bound = lower_bound.min(outcome.lower_bound);
        if let Some(solution) = outcome.solution {
            most = solution.edits - 1;
            best = Some((side, solution));
        }
    }
    let (side, solution) = best?;
    describe::repair(task, answer, side, &solution, solution.edits <= lower_bound)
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

/// The rules keep their places among the edges. A left-linear rule leads from its variable to its head.
fn puzzle(grammar: &Grammar, side: Linearity, order: &[usize]) -> Puzzle {
    let edge = |head: Option<usize>, label, variable: Option<usize>| {
        let node = |variable: Option<usize>, end| variable.map_or(end, Node::State);
        match side {
            Linearity::Right => {
                Edge { from: node(head, Node::Source), label, to: node(variable, Node::Sink) }
            }
            Linearity::Left => Edge { from: node(variable, Node::Source), label, to: node(head, Node::Sink) },
        }
    };
    let rules = grammar.rules.iter().map(|rule| {
        let role = if side != grammar.linearity && rule.takes_a_side() {
            EdgeStatus::Misfit
        } else {
            EdgeStatus::Editable
        };
        (edge(Some(rule.head), Label::reading(&rule.terminals), rule.variable), role)
    });
    let start = (edge(None, Label::Epsilon, Some(grammar.start)), EdgeStatus::Fixed);
    Puzzle {
        order: order.to_vec(),
        edges: rules.chain([start]).collect(),
        most_new_states: usize::MAX,
        new_states_may_accept: false,
    }
}

/// The head and the variable of the rule that `edge` stands for.
fn ends(edge: Candidate, side: Linearity) -> Option<(usize, Option<usize>)> {
    let variable = |node| if let Node::State(variable) = node { Some(variable) } else { None };
    let (head, tail) = if side == Linearity::Right { (edge.from, edge.to) } else { (edge.to, edge.from) };
    Some((variable(head)?, variable(tail)))
}

fn length(label: &Label) -> usize {
    match label {
        Label::Epsilon => 0,
        Label::Word(word) => word.chars().count(),
        Label::Symbol(_) | Label::AllBut(_) => 1,
    }
}

fn body(terminals: impl IntoIterator<Item = char>, variable: Option<usize>, side: Linearity) -> Vec<Item> {
    let variable = variable.map(Item::Variable);
    let (first, last) = if side == Linearity::Left { (variable, None) } else { (None, variable) };
    first.into_iter().chain(terminals.into_iter().map(Item::Terminal)).chain(last).collect()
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
