//! Makes an NFA smaller: without the states that no accepted word passes, or that repeat another.

use std::collections::{BTreeMap, BTreeSet};

use super::machines::reversed;
use crate::language::{Machine, Move};
use crate::limits::{Budget, Exceeded};

/// Whether each state is on a path from a start to acceptance. One start always counts, since a machine needs it.
pub fn useful_states(machine: &Machine) -> Vec<bool> {
    let (forwards, backwards) = (machine.reachable(), reversed(machine).reachable());
    let mut useful: Vec<bool> = forwards.into_iter().zip(backwards).map(|(from, to)| from && to).collect();
    if !useful.contains(&true) {
        useful[machine.starts[0]] = true;
    }
    useful
}

/// The states that are `kept`, in their order, and the moves among them.
pub fn restricted(machine: &Machine, kept: &[bool]) -> Machine {
    let mut fresh = 0..;
    let numbers: Vec<Option<usize>> =
        kept.iter().map(|&kept| if kept { fresh.next() } else { None }).collect();
    let renumbered =
        |old: &Move| Some(Move { from: numbers[old.from]?, to: numbers[old.to]?, ..old.clone() });
    Machine {
        states: machine
            .states
            .iter()
            .zip(kept)
            .filter(|(_, kept)| **kept)
            .map(|(state, _)| state.clone())
            .collect(),
        starts: machine.starts.iter().filter_map(|&start| numbers[start]).collect(),
        moves: machine.moves.iter().filter_map(renumbered).collect(),
    }
}

/// Merges states with the same moves and acceptance until there are none. Each pair is a state and the one
/// that took its place.
pub fn without_twins(machine: &Machine, budget: &mut Budget) -> Result<(Machine, Vec<[usize; 2]>), Exceeded> {
    let (mut machine, mut merged) = (machine.clone(), Vec::new());
    let mut kept = vec![true; machine.states.len()];
    loop {
        budget.spend(kept.len() + 4 * machine.moves.len())?;
        let mut rows = vec![BTreeSet::new(); kept.len()];
        for a_move in &machine.moves {
            rows[a_move.from].insert((&a_move.label, a_move.to));
        }
        let (mut firsts, mut heirs, before) = (BTreeMap::new(), Vec::from_iter(0..kept.len()), merged.len());
        for (state, row) in rows.into_iter().enumerate().filter(|&(state, _)| kept[state]) {
            heirs[state] = *firsts.entry((machine.states[state].accepting, row)).or_insert(state);
            merged.extend((heirs[state] != state).then_some([state, heirs[state]]));
        }
        if merged.len() == before {
            return Ok((restricted(&machine, &kept), merged));
        }
        merged[before..].iter().for_each(|&[state, _]| kept[state] = false);
        let moves = machine.moves.into_iter().filter(|a_move| kept[a_move.from]);
        let moves: BTreeSet<_> = moves.map(|a_move| (a_move.from, a_move.label, heirs[a_move.to])).collect();
        machine.moves =
            moves.into_iter().map(|(from, label, to)| Move { from, label, to, span: None }).collect();
        machine.starts =
            Vec::from_iter(BTreeSet::from_iter(machine.starts.iter().map(|&start| heirs[start])));
    }
}
