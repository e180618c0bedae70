//! From the rules of a grammar to the edges of a graph, and back.

use crate::language::{Grammar, Item, Label, Linearity};
use crate::repair::rewire::{Candidate, Edge, EdgeStatus, Puzzle, Vertex};

/// The rules keep their places among the edges. A left-linear rule leads from its variable to its head.
pub fn puzzle(grammar: &Grammar, side: Linearity, order: &[usize]) -> Puzzle {
    let edge = |head: Option<usize>, label, variable: Option<usize>| {
        let node = |variable: Option<usize>, end| variable.map_or(end, Vertex::State);
        match side {
            Linearity::Right => {
                Edge { from: node(head, Vertex::Source), label, to: node(variable, Vertex::Sink) }
            }
            Linearity::Left => {
                Edge { from: node(variable, Vertex::Source), label, to: node(head, Vertex::Sink) }
            }
        }
    };
    let rules = grammar.rules.iter().map(|rule| {
        let status = if side != grammar.linearity && rule.takes_a_side() {
            EdgeStatus::Misfit
        } else {
            EdgeStatus::Editable
        };
        (edge(Some(rule.head), Label::reading(&rule.terminals), rule.variable), status)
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
pub fn ends(edge: Candidate, side: Linearity) -> Option<(usize, Option<usize>)> {
    let variable = |node| if let Vertex::State(variable) = node { Some(variable) } else { None };
    let (head, tail) = if side == Linearity::Right { (edge.from, edge.to) } else { (edge.to, edge.from) };
    Some((variable(head)?, variable(tail)))
}

pub fn body(
    terminals: impl IntoIterator<Item = char>,
    variable: Option<usize>,
    side: Linearity,
) -> Vec<Item> {
    let variable = variable.map(Item::Variable);
    let (first, last) = if side == Linearity::Left { (variable, None) } else { (None, variable) };
    first.into_iter().chain(terminals.into_iter().map(Item::Terminal)).chain(last).collect()
}
