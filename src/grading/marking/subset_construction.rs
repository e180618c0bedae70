//! Marks a subset construction row by row. Each row is held against the set that heads it, however the
//! student came by that set, so a slip costs only the row that it is in.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::construction::{Fault, Row, counterexample, doubt, findings, rows};
use super::{Finding, Marking};
use crate::assignment::task::subset_construction::SubsetConstruction;
use crate::assignment::{Problem, Reveal};
use crate::diagnostic::{Code, Diagnostic};
use crate::grading::credit::Parts;
use crate::language::Machine;
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation::sets::{Members, SetMachine, read_sets, write_rows};
use crate::textbook::epsilon::Convention;
use crate::textbook::spelt::{Spelt, StateSet};

pub fn mark(
    task: &SubsetConstruction,
    problem: &Problem,
    text: &str,
    limits: &Limits,
) -> Result<Marking, Diagnostic> {
    let nfa = &task.nfa;
    let members = Members::of(&nfa.machine);
    let answer = read_sets(text, &members, &problem.context(limits))?;
    let (machine, budget) = (&answer.machine, &mut Budget::new(limits));
    let rows = rows(machine, &problem.alphabet);
    let table = |sets| Table { nfa, machine, rows: &rows, sets };
    let reached = reached(machine);
    let nameless = reached.iter().copied().find(|&state| answer.sets[state].is_none());
    let mut tally = table(&answer.sets).best(budget)?;
    let mut differs = None;
    if !tally.faults.is_empty() {
        differs = counterexample(machine, nfa, problem, limits)?;
    }
    // A bare `q1` is a set if that makes the table right. Else it may be a new name: if nothing is written as
    // a set, or if other sets are spelt out and the language is right all the same.
    let is_doubtful = |state: usize| {
        let is_bare = || {
            !answer.stated.is_empty()
                && !answer.stated.contains(&state)
                && members.state(machine.name(state)).is_some()
        };
        !tally.faults.is_empty() && (!answer.is_explicit || differs.is_none() && is_bare())
    };
    let review = nameless.is_some() || reached.iter().any(|&state| is_doubtful(state));
    let mut found = Vec::new();
    if review {
        let told = answer
            .sets
            .iter()
            .enumerate()
            .map(|(state, set)| set.clone().filter(|_| !is_doubtful(state)))
            .collect();
        tally = table(&inferred(nfa, machine, &rows, told, budget)?).best(budget)?;
        found.push(doubt(not_sets(machine, nameless)));
    }
    let parts = Parts { right: tally.rows - tally.wrong, total: tally.rows, unit: "row" };
    found.extend(findings(tally.faults).into_iter().chain(differs));
    if let Some(fault) = tally.aside {
        let message = format!("{}; that row cannot be reached, so it costs nothing", fault.place);
        found.push(Finding {
            reveal: Reveal::Hint,
            note: Diagnostic::note(Code::UnreachableRow, message).at(fault.span),
        });
    }
    let understood = understood(&answer, nfa, review, problem);
    Ok(Marking { parts, understood, notes: answer.notes, findings: found, review })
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

fn understood(answer: &SetMachine, nfa: &Spelt, keeps_names: bool, problem: &Problem) -> String {
    let mut machine = answer.machine.clone();
    for (state, set) in machine.states.iter_mut().zip(&answer.sets).filter(|_| !keeps_names) {
        set.iter().for_each(|set| state.name = nfa.name(set));
    }
    write_rows(&machine, &problem.alphabet)
}

fn reached(machine: &Machine) -> BTreeSet<usize> {
    let mut targets = vec![Vec::new(); machine.states.len()];
    machine.moves.iter().for_each(|each| targets[each.from].push(each.to));
    let (mut reached, mut pending) = (BTreeSet::new(), machine.starts.clone());
    while let Some(state) = pending.pop() {
        reached.insert(state);
        pending.append(&mut targets[state]);
    }
    reached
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

struct Table<'a> {
    nfa: &'a Spelt,
    machine: &'a Machine,
    rows: &'a [Row<'a>],
    sets: &'a [Option<StateSet>],
}

#[derive(Default)]
struct Tally {
    rows: usize,
    wrong: usize,
    faults: Vec<Fault>,
    /// The first fault in a row that nothing reaches.
    aside: Option<Fault>,
}

/// What one state's row comes to.
#[derive(Default)]
struct Checked {
    faults: Vec<Fault>,
    /// The sets that it leads to, each with whether it should.
    next: Vec<(StateSet, bool)>,
}

impl Table<'_> {
    /// Under the convention that the answer keeps best.
    fn best(&self, budget: &mut Budget) -> Result<Tally, Exceeded> {
        let mut best = self.tally(Convention::After, budget)?;
        for convention in [Convention::Before, Convention::Both] {
            if best.wrong > 0 && self.nfa.has_epsilon_moves() {
                let other = self.tally(convention, budget)?;
                best = if other.wrong < best.wrong { other } else { best };
            }
        }
        Ok(best)
    }

    /// The rows that count are those that the answer reaches, and those of the right table that it has or owes.
    fn tally(&self, convention: Convention, budget: &mut Budget) -> Result<Tally, Exceeded> {
        let nfa = self.nfa;
        let start =
            if convention == Convention::After { nfa.closure(&nfa.starts(), budget)? } else { nfa.starts() };
        let mut states: BTreeMap<&StateSet, Vec<usize>> = BTreeMap::new();
        for (state, set) in self.sets.iter().enumerate() {
            set.iter().for_each(|set| states.entry(set).or_default().push(state));
        }
        let reached = reached(self.machine);
        let is_written =
            |set: &StateSet| states.get(set).is_some_and(|own| own.iter().any(|&q| !self.rows[q].is_blank()));
        let mut tally = Tally::default();
        let mut start_fault = self.check_start(&start);
        let own_starts = self.machine.starts.iter().filter_map(|&state| self.sets[state].clone());
        let mut pending: VecDeque<StateSet> = own_starts.collect();
        // Right rows that a slip cut off still earn their marks.
        let mut cut_off =
            self.right_sets(start, convention, budget)?.into_iter().filter(|set| is_written(set));
        let mut seen = BTreeSet::new();
        while let Some(set) = pending.pop_front().or_else(|| cut_off.next()) {
            if !seen.insert(set.clone()) {
                continue;
            }
            let mut own = states.get(&set).cloned().unwrap_or_default();
            // Of several states for one set, those that nothing reaches are only spellings.
            if own.iter().any(|state| reached.contains(state)) {
                own.retain(|state| reached.contains(state));
            }
            let mut row = Checked { faults: start_fault.take().into_iter().collect(), next: Vec::new() };
            let owed = if is_written(&set) { Vec::new() } else { self.successors(&set, convention, budget)? };
            if own.is_empty() || !owed.is_empty() {
                row.faults.push(self.missing(&set, own.first().copied()));
                row.next.extend(owed.into_iter().map(|next| (next, true)));
            } else {
                own.iter().try_for_each(|&state| self.check(state, &set, convention, &mut row, budget))?;
            }
            let counts = |(next, should): &(StateSet, bool)| *should || is_written(next);
            pending.extend(row.next.into_iter().filter(counts).map(|(next, _)| next));
            // The empty set may be left out, so its row earns nothing.
            tally.rows += usize::from(!set.is_empty() || !row.faults.is_empty());
            tally.wrong += usize::from(!row.faults.is_empty());
            tally.faults.extend(row.faults);
        }
        if let Some(fault) = start_fault {
            (tally.rows, tally.wrong, tally.faults) = (1, 1, vec![fault]);
        }
        let mut unreached = Checked::default();
        for (set, own) in states.iter().filter(|(set, _)| !seen.contains(**set) && is_written(set)) {
            self.check(own[0], set, convention, &mut unreached, budget)?;
        }
        tally.aside = unreached.faults.into_iter().next();
        Ok(tally)
    }

    /// Those that are not empty.
    fn successors(
        &self,
        set: &StateSet,
        convention: Convention,
        budget: &mut Budget,
    ) -> Result<Vec<StateSet>, Exceeded> {
        let all = self.nfa.symbols.iter().map(|&symbol| convention.step(self.nfa, set, symbol, budget));
        all.filter(|next| !next.as_ref().is_ok_and(StateSet::is_empty)).collect()
    }

    fn right_sets(
        &self,
        start: StateSet,
        convention: Convention,
        budget: &mut Budget,
    ) -> Result<Vec<StateSet>, Exceeded> {
        let (mut sets, mut seen, mut done) = (vec![start.clone()], BTreeSet::from([start]), 0);
        while let Some(set) = sets.get(done) {
            let next = self.successors(set, convention, budget)?;
            sets.extend(next.into_iter().filter(|next| seen.insert(next.clone())));
            done += 1;
        }
        Ok(sets)
    }

    fn check_start(&self, start: &StateSet) -> Option<Fault> {
        let (state, place) = match self.machine.starts[..] {
            [only] if self.sets[only].as_ref() == Some(start) => return None,
            [only] => (Some(only), format!("the DFA should not start in `{}`", self.machine.name(only))),
            _ => (self.machine.starts.get(1).copied(), "a DFA has just one start state".to_owned()),
        };
        let remedy = Some(format!("the start is `{}`", self.nfa.name(start)));
        Some(Fault {
            code: Code::WrongStart,
            place,
            remedy,
            span: state.and_then(|state| self.machine.states[state].span),
        })
    }

    /// A set that the answer never names is not given away by a hint.
    fn missing(&self, set: &StateSet, state: Option<usize>) -> Fault {
        let (place, remedy) = match state {
            Some(state) => {
                (format!("`{}` is reached, but its moves are missing", self.machine.name(state)), None)
            }
            None => {
                ("a further row is missing".to_owned(), Some(format!("`{}` needs a row", self.nfa.name(set))))
            }
        };
        Fault {
            code: Code::MissingRow,
            place,
            remedy,
            span: state.and_then(|state| self.machine.states[state].span),
        }
    }

    fn check(
        &self,
        state: usize,
        set: &StateSet,
        convention: Convention,
        checked: &mut Checked,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let (nfa, row, own) = (self.nfa, &self.rows[state], &self.machine.states[state]);
        let name = &own.name;
        // A set that should have been closed, and is not, may be worked on as it is or as its closure.
        let closure = nfa.closure(set, budget)?;
        checked.faults.extend(row.stray.map(|stray| Fault::stray(name, stray)));
        for &symbol in &nfa.symbols {
            let expected = convention.step(nfa, set, symbol, budget)?;
            let lenient = convention.step(nfa, &closure, symbol, budget)?;
            let (targets, span) = row.cells.get(&symbol).cloned().unwrap_or((StateSet::new(), own.span));
            let written: Vec<&StateSet> = targets.iter().filter_map(|&to| self.sets[to].as_ref()).collect();
            let is_right = match (targets.len(), &written[..]) {
                (0, _) => expected.is_empty(),
                (1, [only]) => **only == expected || **only == lenient,
                _ => false,
            };
            checked.next.extend(written.iter().map(|&next| (next.clone(), is_right)));
            if !is_right {
                let place = match targets.len() {
                    0 => format!("in row `{name}`, the move on `{symbol}` is missing"),
                    1 => format!("in row `{name}`, the move on `{symbol}` leads to the wrong set"),
                    count => format!("`{name}` has {count} moves on `{symbol}`, but a DFA has one"),
                };
                let remedy = format!("on `{symbol}`, `{}` moves to `{}`", nfa.name(set), nfa.name(&expected));
                checked.faults.push(Fault { code: Code::WrongMove, place, remedy: Some(remedy), span });
            }
        }
        let should = nfa.accepts(&closure);
        if own.accepting != should && (convention != Convention::After || own.accepting != nfa.accepts(set)) {
            let holder = if closure == *set { "it" } else { "its ε-closure" };
            let why = format!(
                ", since {holder} holds {} accepting state of the NFA",
                if should { "an" } else { "no" }
            );
            checked.faults.push(Fault::acceptance(name, should, &why, own.span));
        }
        Ok(())
    }
}
