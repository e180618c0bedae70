//! Reads a table whose states are sets, and marks it by its right rows.

use std::collections::{BTreeSet, VecDeque};

use super::SubsetConstruction;
use super::table::Table;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Machine;
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation::sets::{Members, SetMachine, read_sets, write_rows};
use crate::problem::credit::Parts;
use crate::problem::{Answer, Reveal, Settings};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::construction::{Row, counterexample, doubt, findings, rows};
use crate::tasks::marker::{Marker, Refusal};
use crate::textbook::epsilon::Convention;
use crate::textbook::spelt::{Spelt, StateSet};

pub struct SetTable {
    written: SetMachine,
    /// Says that some state is not named by a set, so that its set was inferred from the moves.
    doubt: Option<Diagnostic>,
}

impl Marker for SubsetConstruction {
    type Reading = SetTable;

    /// Whether a name stands for a set can show only in the moves, so this checks them against the given NFA.
    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        let (nfa, members) = (&self.nfa, Members::of(&self.nfa.machine));
        let mut written = read_sets(answer.text(), &members, &settings.context(limits))?;
        let (machine, budget) = (&written.machine, &mut Budget::new(limits));
        let (rows, is_reached) = (rows(machine, &settings.alphabet), machine.reachable());
        let mut reached = (0..rows.len()).filter(|&state| is_reached[state]);
        let has_faults =
            !Table { nfa, machine, rows: &rows, sets: &written.sets }.best(budget)?.faults.is_empty();
        let has_right_language =
            !has_faults || counterexample(machine, nfa, &settings.alphabet, limits)?.is_none();
        // A bare `q1` is a set if that makes the table right. Else it may be a new name: if nothing is written as
        // a set, or if other sets are spelt out and the language is right all the same.
        let is_bare = |state: usize| {
            !written.stated.is_empty()
                && !written.stated.contains(&state)
                && members.state(machine.name(state)).is_some()
        };
        let is_doubtful =
            |state: usize| has_faults && (!written.is_explicit || has_right_language && is_bare(state));
        let nameless = reached.clone().find(|&state| written.sets[state].is_none());
        if nameless.is_none() && !reached.any(is_doubtful) {
            return Ok(SetTable { written, doubt: None });
        }
        let told =
            written.sets.iter().enumerate().map(|(state, set)| set.clone().filter(|_| !is_doubtful(state)));
        written.sets = inferred(nfa, machine, &rows, told.collect(), budget)?;
        Ok(SetTable { doubt: Some(not_sets(machine, nameless)), written })
    }

    fn mark(
        &self,
        answer: &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let (nfa, SetMachine { machine, sets, .. }) = (&self.nfa, &answer.written);
        let rows = &rows(machine, &settings.alphabet);
        let tally = Table { nfa, machine, rows, sets }.best(&mut Budget::new(limits))?;
        let (mut found, mut differs) = (Vec::from_iter(answer.doubt.clone().map(doubt)), None);
        if !tally.faults.is_empty() || answer.doubt.is_some() {
            differs = counterexample(machine, nfa, &settings.alphabet, limits)?;
        }
        // One wrong cell may hide rows that the answer then never names.
        let is_slip = tally
            .faults
            .iter()
            .filter(|fault| fault.code != Code::MissingRow || fault.span.is_some())
            .count()
            == 1
            && tally.faults.iter().any(|fault| fault.code == Code::WrongMove);
        let parts = Parts::new(tally.rows - tally.wrong, tally.rows, "row").beyond(if is_slip {
            0
        } else {
            tally.copied
        });
        found.extend(findings(tally.faults).into_iter().chain(differs));
        if let Some(fault) = tally.aside {
            let message = format!("{}; that row cannot be reached, so it costs nothing", fault.place);
            found.push(Finding {
                reveal: Reveal::Hint,
                note: Diagnostic::note(Code::UnreachableRow, message).at(fault.span),
            });
        }
        Ok(Assessment::by_parts(parts, found, answer.doubt.is_some(), settings))
    }

    fn restate(&self, answer: SetTable, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        let SetMachine { mut machine, sets, notes, .. } = answer.written;
        for (state, set) in machine.states.iter_mut().zip(&sets).filter(|_| answer.doubt.is_none()) {
            set.iter().for_each(|set| state.name = self.nfa.name(set));
        }
        (Understood::Text(write_rows(&machine, &settings.alphabet)), notes)
    }
}

fn not_sets(machine: &Machine, nameless: Option<usize>) -> Diagnostic {
    let fault = match nameless {
        Some(state) => format!("`{}` does not name one set of the NFA's states", machine.name(state)),
        None => "not every state seems to be named by a set of the NFA's states".to_owned(),
    };
    Diagnostic::warning(Code::NotNamedBySets, format!("{fault}, so the mark is provisional"))
        .at(nameless.and_then(|state| machine.states[state].span))
        .hint("name each state by its set, in braces and with commas, or add a line `A = {…}` for each name")
}

/// Gives each state that lacks a set the one that the first move into it should lead to.
fn inferred(
    nfa: &Spelt,
    machine: &Machine,
    rows: &[Row],
    mut sets: Vec<Option<StateSet>>,
    budget: &mut Budget,
) -> Result<Vec<Option<StateSet>>, Exceeded> {
    let start = nfa.closure(&nfa.starts(), budget)?;
    let mut pending: VecDeque<_> = machine.starts.iter().map(|&state| (state, start.clone())).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, expected)) = pending.pop_front() {
        let set = sets[state].get_or_insert(expected);
        if seen.insert(state) {
            for (&symbol, (targets, _)) in &rows[state].cells {
                let next = Convention::Both.step(nfa, set, symbol, budget)?;
                budget.spend(targets.len().saturating_mul(next.len() + 1))?;
                pending.extend(targets.iter().map(|&to| (to, next.clone())));
            }
        }
    }
    Ok(sets)
}
