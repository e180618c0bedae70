//! Machines with the usual names, and the small changes to them that other constructions share.

use crate::automata::{Alphabet, MinimalDfa, State};
use crate::language::{Label, Machine, MachineState, Move};

/// States `q0`, `q1`, …, one for each of `accepting`, and the distinct `moves` in order.
pub fn numbered(
    accepting: impl IntoIterator<Item = bool>,
    starts: Vec<usize>,
    moves: impl IntoIterator<Item = (usize, Label, usize)>,
) -> Machine {
    let state =
        |(number, accepting)| MachineState { name: format!("q{number}"), accepting, ..Default::default() };
    let mut moves = Vec::from_iter(moves);
    moves.sort_unstable();
    moves.dedup();
    Machine {
        states: accepting.into_iter().enumerate().map(state).collect(),
        starts,
        moves: moves.into_iter().map(|(from, label, to)| Move { from, label, to, span: None }).collect(),
    }
}

/// The dead state comes last, and only if the machine is to be `complete` or has no other.
pub fn from_dfa(dfa: &MinimalDfa, alphabet: &Alphabet, complete: bool) -> Machine {
    let dead = dfa.dead_state();
    let mut order: Vec<_> = dfa.states().filter(|&state| Some(state) != dead).collect();
    order.extend(dead.filter(|_| complete || order.is_empty()));
    let number = |state: State| match dead {
        Some(dead) if state == dead => dfa.len() - 1,
        Some(dead) if state > dead => state.index() - 1,
        _ => state.index(),
    };
    let moves = order.iter().flat_map(|&from| {
        let row = alphabet.characters().iter().zip(dfa.row(from));
        row.filter(move |&(_, &to)| complete || Some(to) != dead)
            .map(move |(&symbol, &to)| (number(from), Label::Symbol(symbol), number(to)))
    });
    numbered(order.iter().map(|&state| dfa.is_accepting(state)), vec![0], moves)
}

/// A machine for the words read backwards. States keep their numbers.
pub fn reversed(machine: &Machine) -> Machine {
    let mut accepting = vec![false; machine.states.len()];
    machine.starts.iter().for_each(|&start| accepting[start] = true);
    let mut starts: Vec<usize> = (0..accepting.len()).filter(|&q| machine.states[q].accepting).collect();
    if starts.is_empty() {
        starts.push(accepting.len());
        accepting.push(false);
    }
    let backwards = |label: &Label| match label {
        Label::Word(word) => Label::Word(word.chars().rev().collect()),
        _ => label.clone(),
    };
    numbered(accepting, starts, machine.moves.iter().map(|m| (m.to, backwards(&m.label), m.from)))
}
