//! An order of a machine's states that depends on neither their names nor the order of lines.
//!
//! Colour refinement: a state's colour is hashed with those of its neighbours until no class splits. Then
//! one state of a class is given a colour of its own, and so on. States that refinement cannot tell apart
//! are nearly always interchangeable, and those that a DFA reaches are always told apart, so the choice is
//! not searched. Past a bound on the work, the remaining ties fall to the order as written.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::language::Machine;
use crate::limits::{Limit, Limits};

/// Every state once: the starts, then breadth-first by label, then those that no word reaches.
pub fn canonical_order(machine: &Machine) -> Vec<usize> {
    // A move that is written twice is one move.
    let mut moves: Vec<_> = machine.moves.iter().map(|step| (step.from, &step.label, step.to)).collect();
    moves.sort_unstable();
    moves.dedup();
    let hashed: Vec<_> =
        moves.iter().map(|&(from, label, to)| (from, FxBuildHasher.hash_one(label), to)).collect();
    let colours = distinct_colours(machine, &hashed);
    moves.sort_by_key(|&(from, label, to)| (from, label, colours[to]));

    let by_colour = |mut states: Vec<usize>| {
        states.sort_by_key(|&state| colours[state]);
        states
    };
    let mut is_listed = vec![false; colours.len()];
    let mut is_new = |state: &usize| !std::mem::replace(&mut is_listed[*state], true);
    let mut order: Vec<usize> = by_colour(machine.starts.clone()).into_iter().filter(&mut is_new).collect();
    let mut visited = 0;
    while let Some(&state) = order.get(visited) {
        let onwards = &moves[moves.partition_point(|step| step.0 < state)..];
        order
            .extend(onwards.iter().take_while(|step| step.0 == state).map(|step| step.2).filter(&mut is_new));
        visited += 1;
    }
    order.extend(by_colour((0..colours.len()).collect()).into_iter().filter(is_new));
    order
}

fn distinct_colours(machine: &Machine, moves: &[(usize, u64, usize)]) -> Vec<u64> {
    let mut colours: Vec<u64> = machine.states.iter().map(|state| mix(0, state.accepting.into())).collect();
    machine.starts.iter().for_each(|&start| colours[start] = mix(colours[start], 2));
    // Fixed, so that the order is the same under any limits.
    let rounds = Limits::default().get(Limit::Repair) / (8 * colours.len() + moves.len() + 1);
    let mut classes = 0;
    for _ in 0..rounds {
        let mut next: Vec<u64> = colours.iter().map(|&colour| mix(colour, 3)).collect();
        for &(from, label, to) in moves {
            next[from] = next[from].wrapping_add(mix(mix(label, 4), colours[to]));
            next[to] = next[to].wrapping_add(mix(mix(label, 5), colours[from]));
        }
        colours = next;
        let mut sorted: Vec<(u64, usize)> = colours.iter().copied().zip(0..).collect();
        sorted.sort_unstable();
        let mut ties = sorted.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        let Some(&[(colour, state), _]) = ties.next() else { break };
        let now = colours.len() - 1 - ties.count();
        if now == std::mem::replace(&mut classes, now) {
            colours[state] = mix(colour, 6);
        }
    }
    colours
}

/// SplitMix64's finaliser, so that sums of colours do not collide.
pub fn mix(first: u64, second: u64) -> u64 {
    let mut bits = (first.rotate_left(23) ^ second).wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
