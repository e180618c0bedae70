//! Marks the removal of ε-moves against the textbook convention that the answer comes nearest to. Only what
//! the construction changes earns marks, so a copy of the given machine earns none.

use super::EpsilonRemoval;
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Machine;
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation::sets::{Members, read_beside_working, write_rows};
use crate::problem::credit::Parts;
use crate::problem::{Answer, Settings};
use crate::tasks::assessment::{Assessment, Understood};
use crate::tasks::construction::{Fault, Row, counterexample, doubt, findings, rows};
use crate::tasks::marker::{Marker, Refusal};
use crate::textbook::epsilon::{Convention, Removal, remove_epsilon};
use crate::textbook::spelt::{Spelt, StateSet};

impl Marker for EpsilonRemoval {
    type Reading = (Machine, Vec<Diagnostic>);

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        Ok(read_beside_working(answer.text(), &settings.context(limits))?)
    }

    fn mark(
        &self,
        (machine, _): &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let nfa = &self.nfa;
        let answer = Matched::new(machine, nfa, &settings.alphabet);
        let models = models(nfa, &mut Budget::new(limits))?;
        let tallies = models.iter().map(|model| (answer.tally(model), model.met_by_everything(nfa)));
        let ((mut right, mut faults), blind) = tallies
            .min_by_key(|((right, faults), _)| (faults.len(), std::cmp::Reverse(*right)))
            .unwrap_or_default();
        let (mut found, mut differs) = (Vec::new(), None);
        if !faults.is_empty() {
            differs = counterexample(machine, nfa, &settings.alphabet, limits)?;
        }
        if let Some(state) = answer.strangers.first().map(|&state| &machine.states[state]) {
            let message =
                format!("`{}` is not a state of the given machine, so the mark is provisional", state.name);
            let note = Diagnostic::warning(Code::OtherStates, message).at(state.span);
            found.push(doubt(note.hint("keep the given states, each once and under its own name")));
        } else if !faults.is_empty() && differs.is_none() && answer.rows.iter().all(|row| row.stray.is_none())
        {
            let message = "the language is right, but no textbook construction gives exactly this machine";
            found.push(doubt(Diagnostic::note(Code::NoConvention, message)));
            right += std::mem::take(&mut faults).len();
        }
        let review = !found.is_empty();
        let right = right.max(usize::from(faults.is_empty()));
        let total = right + faults.len();
        let parts = Parts::new(right, total, "change").beyond((blind * total as f64).round() as usize);
        found.extend(findings(faults).into_iter().chain(differs));
        Ok(Assessment::by_parts(parts, found, review, settings))
    }

    fn restate(&self, (machine, notes): Self::Reading, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        (Understood::Text(write_rows(&machine, &settings.alphabet)), notes)
    }
}

/// A right answer.
#[derive(Clone)]
struct Model {
    convention: Convention,
    targets: Vec<Vec<StateSet>>,
    starts: StateSet,
    accepting: Vec<bool>,
}

impl Model {
    /// The share of its parts that a table has right which has every move, and every state accepting.
    fn met_by_everything(&self, nfa: &Spelt) -> f64 {
        let (mut right, mut faults) = (0, 0);
        for state in nfa.states() {
            for (&symbol, set) in nfa.symbols.iter().zip(&self.targets[state]) {
                let is_full = set.len() == nfa.states().len();
                right += usize::from(is_full && nfa.targets(state, Some(symbol)).count() < set.len());
                faults += usize::from(!is_full);
            }
            right += usize::from(self.accepting[state] && !nfa.machine.states[state].accepting);
            faults += usize::from(!self.accepting[state]);
        }
        right as f64 / (right + faults).max(1) as f64
    }
}

/// Each convention, and the variants of it that books teach.
fn models(nfa: &Spelt, budget: &mut Budget) -> Result<Vec<Model>, Exceeded> {
    let mut model = |convention| -> Result<Model, Exceeded> {
        let Removal { targets, result, .. } = remove_epsilon(nfa, convention, budget)?;
        let accepting = result.states.iter().map(|state| state.accepting).collect();
        Ok(Model { convention, targets, starts: result.starts.into_iter().collect(), accepting })
    };
    let [both, before, after] = Convention::ALL.map(&mut model);
    let (both, before, after) = (both?, before?, after?);
    // After a closed move, only a start can need to become accepting.
    let mut sparing = Model { accepting: after.accepting.clone(), ..both.clone() };
    // With no new starts, the start alone must follow ε-moves first.
    let mut one_start = Model { starts: both.starts.clone(), ..after.clone() };
    for &start in &both.starts {
        sparing.accepting[start] = both.accepting[start];
        one_start.accepting[start] = both.accepting[start];
        one_start.targets[start] = both.targets[start].clone();
    }
    let closed_start = Model { starts: after.starts.clone(), ..both.clone() };
    Ok(vec![both, sparing, before, after, one_start, closed_start])
}

/// An answer, with its states matched to the given ones.
struct Matched<'a> {
    nfa: &'a Spelt,
    machine: &'a Machine,
    rows: Vec<Row<'a>>,
    /// For each given state, the answer's.
    own: Vec<Option<usize>>,
    /// For each of the answer's states, the given one.
    given: Vec<Option<usize>>,
    /// The states that are not given ones, other than a dead state.
    strangers: StateSet,
}

impl<'a> Matched<'a> {
    fn new(machine: &'a Machine, nfa: &'a Spelt, alphabet: &Alphabet) -> Self {
        let (members, rows) = (Members::of(&nfa.machine), rows(machine, alphabet));
        let (mut own, mut given, mut strangers) =
            (vec![None; nfa.states().len()], Vec::new(), StateSet::new());
        for (state, row) in rows.iter().enumerate() {
            let name = machine.name(state);
            let known = members.state(name).filter(|&known| own[known].is_none());
            let is_dead = !machine.states[state].accepting
                && row.stray.is_none()
                && row.cells.values().flat_map(|(targets, _)| targets).all(|&to| to == state)
                && (!row.is_blank() || members.set(name).is_some_and(|set| set.is_empty()));
            match known {
                Some(known) => own[known] = Some(state),
                None => strangers.extend((!is_dead).then_some(state)),
            }
            given.push(known);
        }
        Self { nfa, machine, rows, own, given, strangers }
    }

    fn is(&self, written: &StateSet, expected: &StateSet) -> bool {
        written.is_disjoint(&self.strangers)
            && written.iter().filter_map(|&state| self.given[state]).collect::<StateSet>() == *expected
    }

    /// How many of the model's changes the answer makes, and where it differs from the model.
    fn tally(&self, model: &Model) -> (usize, Vec<Fault>) {
        let (nfa, mut right, mut faults) = (self.nfa, 0, Vec::new());
        let how = format!("with ε-moves followed {}", model.convention.phrase());
        if self.is(&self.machine.starts.iter().copied().collect(), &model.starts) {
            right += usize::from(model.starts != nfa.starts());
        } else {
            let remedy = Some(format!("{how}, the start states are `{}`", nfa.name(&model.starts)));
            let span = self.machine.starts.first().and_then(|&start| self.machine.states[start].span);
            faults.push(Fault {
                code: Code::WrongStart,
                place: "check which states start".into(),
                remedy,
                span,
            });
        }
        let needed = reachable(model);
        for state in nfa.states() {
            let name = nfa.machine.name(state);
            // A state that can no longer be reached may be left out.
            let Some(own) = self.own[state] else {
                let place = format!("the state `{name}` is missing");
                faults.extend(needed.contains(&state).then_some(Fault {
                    code: Code::MissingRow,
                    place,
                    remedy: None,
                    span: None,
                }));
                continue;
            };
            let (row, written) = (&self.rows[own], &self.machine.states[own]);
            faults.extend(row.stray.map(|stray| Fault::stray(name, stray)));
            for (&symbol, expected) in nfa.symbols.iter().zip(&model.targets[state]) {
                let (targets, span) =
                    row.cells.get(&symbol).cloned().unwrap_or((StateSet::new(), written.span));
                if self.is(&targets, expected) {
                    right += usize::from(!nfa.targets(state, Some(symbol)).eq(expected.iter().copied()));
                } else {
                    let place = format!("check the moves from `{name}` on `{symbol}`");
                    let remedy =
                        Some(format!("{how}, `{name}` moves on `{symbol}` to `{}`", nfa.name(expected)));
                    faults.push(Fault { code: Code::WrongMove, place, remedy, span });
                }
            }
            if written.accepting == model.accepting[state] {
                right += usize::from(written.accepting != nfa.machine.states[state].accepting);
            } else {
                faults.push(Fault::acceptance(
                    name,
                    model.accepting[state],
                    &format!(", {how}"),
                    written.span,
                ));
            }
        }
        (right, faults)
    }
}

fn reachable(model: &Model) -> StateSet {
    let (mut reached, mut pending) = (model.starts.clone(), Vec::from_iter(model.starts.iter().copied()));
    while let Some(state) = pending.pop() {
        pending.extend(model.targets[state].iter().flatten().filter(|&&to| reached.insert(to)));
    }
    reached
}
