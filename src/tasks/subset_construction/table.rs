//! Checks a subset construction row by row. Each row is held against the set that heads it, however the
//! student came by that set, so a slip costs only the row that it is in.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::diagnostic::Code;
use crate::language::Machine;
use crate::limits::{Budget, Exceeded};
use crate::tasks::construction::{Fault, Row};
use crate::textbook::epsilon::Convention;
use crate::textbook::spelt::{Spelt, StateSet};

pub struct Table<'a> {
    pub nfa: &'a Spelt,
    pub machine: &'a Machine,
    pub rows: &'a [Row<'a>],
    pub sets: &'a [Option<StateSet>],
}

#[derive(Default)]
pub struct Tally {
    pub rows: usize,
    pub wrong: usize,
    /// Those of single states, which can be copied from the NFA.
    pub copied: usize,
    pub faults: Vec<Fault>,
    /// The first fault in a row that nothing reaches.
    pub aside: Option<Fault>,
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
    pub fn best(&self, budget: &mut Budget) -> Result<Tally, Exceeded> {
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
        let reached = self.machine.reachable();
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
            if own.iter().any(|&state| reached[state]) {
                own.retain(|&state| reached[state]);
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
            tally.copied += usize::from(self.is_given(&set, convention, budget)?);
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

    fn is_given(
        &self,
        set: &StateSet,
        convention: Convention,
        budget: &mut Budget,
    ) -> Result<bool, Exceeded> {
        let Some(&state) = set.first().filter(|_| set.len() == 1) else { return Ok(false) };
        for &symbol in &self.nfa.symbols {
            if convention.step(self.nfa, set, symbol, budget)?
                != self.nfa.targets(state, Some(symbol)).collect()
            {
                return Ok(false);
            }
        }
        Ok(true)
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
