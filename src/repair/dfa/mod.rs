//! Repairs that end in a DFA.
//!
//! A DFA is right exactly when each state that it reaches can be given an *image* in the key's minimal DFA
//! that agrees with it on acceptance and on every move. So a repair is an [`alignment`], a choice of images,
//! and its edits are the disagreements. An [`exact`] search finds the cheapest; where that runs out of steps,
//! a [`local`] one finds a good one. Every alignment is a repair, so there always is one.

mod alignment;
mod exact;
mod local;
mod row;
mod single_moves;
#[cfg(test)]
mod tests;

use self::alignment::Pairing;
use self::single_moves::SingleMoves;
use super::{Job, Repair, machine_edit};
use crate::language::Machine;
use crate::limits::{Budget, Limit};

/// `None` only for a machine that needs no edit.
pub fn repair(job: &Job, answer: &Machine) -> Option<Repair> {
    let single = SingleMoves::of(answer, job.alphabet);
    let pairing = Pairing::new(job, &single.machine);
    let steps = job.limits.get(Limit::Repair);
    let share = |steps| Budget::of_steps(job.limits, steps);

    let mut best = local::greedy(&pairing, share(steps / 8));
    let floor = exact::search(&pairing, &mut best, share(steps / 8 * 5));
    if best.cost > floor {
        local::anneal(&pairing, &mut best, floor, share(steps / 4));
    }

    // The search counts a `Σ` move once for each symbol, so it proves nothing about edits to the whole.
    let is_proved = best.cost <= floor && !single.has_classes();
    let (machine, edits) = single.regrouped(pairing.edits(&best.images));
    (!edits.is_empty()).then(|| machine_edit::repair(job, &machine, &edits, is_proved || edits.len() == 1))
}
