//! Repairs of NFAs. The graph's source leads to the start states, and accepting states lead to its sink.
//!
//! New labels keep to the student's notation: `ε`, a symbol, a class that the answer already has, or a word
//! no longer than its longest.

#[cfg(test)]
mod tests;

use super::canonical::canonical_order;
use super::machine_edit::{self, MachineEdit};
use super::rewire::{self, Candidate, Change, Edge, EdgeStatus, Prices, Puzzle, Solution, Vertex};
use super::{Job, Repair};
use crate::language::{Label, Language, Machine};
use crate::limits::Limit;
use crate::problem::form;

pub fn repair(job: &Job, answer: &Machine, most_edits: usize) -> Option<Repair> {
    let puzzle = puzzle(answer, job.settings.rules.max_states);
    let longest_label = answer.moves.iter().map(|step| rewire::length(&step.label)).fold(1, usize::max);
    let prices = MachinePrices { job, machine: answer, puzzle: &puzzle, longest_label };
    let outcome = rewire::solve(job, &puzzle, &prices, most_edits, job.limits.get(Limit::Repair));
    let edits = prices.edits(&outcome.solution?)?;
    Some(machine_edit::repair(job, answer, &edits, edits.len() <= outcome.lower_bound))
}

/// The moves keep their places among the edges.
fn puzzle(machine: &Machine, max_states: Option<usize>) -> Puzzle {
    let silent = |from, to| Edge { from, label: Label::Epsilon, to };
    let moves = machine.moves.iter().map(|step| Edge {
        from: Vertex::State(step.from),
        label: step.label.clone(),
        to: Vertex::State(step.to),
    });
    let entries = machine.starts.iter().map(|&start| silent(Vertex::Source, Vertex::State(start)));
    let accepting = (0..machine.states.len()).filter(|&state| machine.states[state].accepting);
    let exits = accepting.map(|state| silent(Vertex::State(state), Vertex::Sink));
    Puzzle {
        order: canonical_order(machine),
        edges: moves.chain(entries).chain(exits).map(|edge| (edge, EdgeStatus::Editable)).collect(),
        most_new_states: max_states.map_or(usize::MAX, |most| most.saturating_sub(machine.states.len())),
        new_states_may_accept: true,
    }
}

struct MachinePrices<'a> {
    job: &'a Job<'a>,
    machine: &'a Machine,
    puzzle: &'a Puzzle,
    longest_label: usize,
}

impl Prices for MachinePrices<'_> {
    fn add(&self, new: Candidate) -> Option<usize> {
        match (new.from, new.label, new.to) {
            (Vertex::State(_), _, Vertex::State(_)) => Some(1),
            (Vertex::State(state), Label::Epsilon, Vertex::Sink) if state < self.machine.states.len() => {
                Some(1)
            }
            _ => None,
        }
    }

    fn alter(&self, old: usize, new: Candidate, _most: usize) -> Option<usize> {
        let old = &self.puzzle.edges[old].0;
        let is_one_edit = old.from == new.from
            && old.to != Vertex::Sink
            && new.to != Vertex::Sink
            && (old.label == *new.label || (old.to == new.to && old.from != Vertex::Source));
        is_one_edit.then_some(1)
    }

    fn may_read(&self, length: usize, _most: usize) -> bool {
        length <= self.longest_label
    }

    fn allows(&self, solution: &Solution) -> bool {
        let Some(edits) = self.edits(solution) else { return false };
        let rules = &self.job.settings.rules;
        let breaks_form = || {
            let after = Language::Machine(machine_edit::apply(self.machine, &edits));
            !form::broken_rules(&after, None, self.job.settings).is_empty()
        };
        // Writing the repair leaves out the states that no word reaches, which may yet mend the form.
        !((rules.complete || rules.max_states.is_some()) && breaks_form())
            || self.job.proves(&machine_edit::repair(self.job, self.machine, &edits, false).answer)
    }
}

impl MachinePrices<'_> {
    /// `None` if no start state is left.
    fn edits(&self, solution: &Solution) -> Option<Vec<MachineEdit>> {
        let states = solution.new_states.iter().map(|&accepting| Some(MachineEdit::AddState { accepting }));
        states.chain(solution.changes.iter().map(|change| self.edit(change, solution))).collect()
    }

    fn edit(&self, change: &Change, solution: &Solution) -> Option<MachineEdit> {
        use Vertex::{Sink, Source, State};
        let old = change.old.map(|index| (index, &self.puzzle.edges[index].0));
        Some(match (old, change.new.clone()) {
            (Some((_, &Edge { from: Source, to: State(from), .. })), _) => {
                let to = change.new.as_ref().map(|new| new.to).or_else(|| self.a_start(solution));
                let Some(State(to)) = to else { return None };
                MachineEdit::MoveStart { from, to }
            }
            (Some((_, &Edge { from: State(state), to: Sink, .. })), _)
            | (_, Some(Edge { from: State(state), to: Sink, .. })) => MachineEdit::Flip { state },
            (Some((index, _)), None) => MachineEdit::DeleteMove { index },
            (Some((index, old)), Some(new)) if old.to == new.to => {
                MachineEdit::Relabel { index, label: new.label }
            }
            (Some((index, _)), Some(Edge { to: State(to), .. })) => MachineEdit::Redirect { index, to },
            (None, Some(Edge { from: State(from), label, to: State(to) })) => {
                MachineEdit::AddMove { from, label, to }
            }
            _ => return None,
        })
    }

    /// A state that starts once `solution` is carried out.
    fn a_start(&self, solution: &Solution) -> Option<Vertex> {
        let stays =
            |&(index, _): &(usize, _)| solution.changes.iter().all(|change| change.old != Some(index));
        let old = self.puzzle.edges.iter().enumerate().filter(stays).map(|(_, (edge, _))| edge);
        let new = solution.changes.iter().filter_map(|change| change.new.as_ref());
        old.chain(new).find(|edge| edge.from == Vertex::Source).map(|edge| edge.to)
    }
}
