//! Machines whose states stand for sets of another machine's states, as after the subset construction.

mod closures;
mod legend;
mod members;
mod working;
mod write;

use std::collections::{BTreeMap, BTreeSet};

pub use members::Members;
pub use write::write_rows;

use super::{Context, Format, Reading, Wanted, drawn, is_saved_drawing, jflap, judge};
use crate::diagnostic::{Code, Diagnostic};
use crate::document::Outline;
use crate::language::{Language, Machine, MachineState, Move};
use crate::text::{Sense, Text, lexicon, normalise};

type Set = BTreeSet<usize>;

pub struct SetMachine {
    pub machine: Machine,
    /// What each state stands for, where the answer tells.
    pub sets: Vec<Option<Set>>,
    /// Whether anything is plainly written as a set. `q0`, `q1` and `q2` alone may be new names.
    pub is_explicit: bool,
    /// The states whose set is in brackets, a legend or a label.
    pub stated: Set,
    pub notes: Vec<Diagnostic>,
}

/// Reads any notation for a machine, with a legend if it has one.
pub fn read_sets(source: &str, members: &Members, context: &Context) -> Result<SetMachine, Diagnostic> {
    let (is_jflap, is_drawn) = (jflap::recognises(source), is_drawn(source, context));
    let text = if is_drawn { Text::verbatim("") } else { normalise(source, context)? };
    let (mut entries, rest) = legend::take(&text, members, context);
    let (Reading { language, format, mut notes, .. }, column) =
        read_rest(source, &rest, !entries.is_empty(), context)?;
    let machine = only_machine(language)?;
    if is_drawn {
        entries = legend::in_drawing(source, is_jflap, &machine, members, context);
    } else if entries.is_empty() && !column.is_empty() {
        entries = legend::in_closures(column, members);
    } else if entries.is_empty() && format == Format::TransitionTable {
        entries = legend::in_column(&text, &machine, members, context);
    }
    let legend = legend::agreed(entries)?;
    let (mut sets, mut stated) = (Vec::new(), Set::new());
    for (number, state) in machine.states.iter().enumerate() {
        let labelled = || is_jflap.then(|| legend::jflap_label(source, state, members, context))?;
        let told = legend.get(&members::key(&state.name)).cloned().or_else(labelled);
        let told = told.or_else(|| legend::in_name(&state.name, members, context));
        let is_stated = told.is_some() || state.name.contains(['{', '[']);
        let set = told.or_else(|| members.set(&state.name));
        stated.extend((is_stated && set.as_ref().is_some_and(|set| !set.is_empty())).then_some(number));
        sets.push(set);
    }
    let is_explicit = !stated.is_empty() || sets.iter().flatten().any(|set| set.len() > 1);
    let mut read = SetMachine { machine, sets, is_explicit, stated, notes: Vec::new() };
    read.name_dead_states(members);
    if !is_drawn {
        read.join_cells(members);
        read.join_spellings();
        notes.extend(read.join_accepting(&text, members));
    }
    Ok(SetMachine { notes, ..read })
}

/// Reads any notation for a machine, and skips the ε-closures listed beside it.
pub fn read_beside_working(
    source: &str,
    context: &Context,
) -> Result<(Machine, Vec<Diagnostic>), Diagnostic> {
    let text = if is_drawn(source, context) { Text::verbatim("") } else { normalise(source, context)? };
    let (reading, _) = read_rest(source, &text, false, context)?;
    Ok((only_machine(reading.language)?, reading.notes))
}

fn is_drawn(source: &str, context: &Context) -> bool {
    is_saved_drawing(source) || jflap::recognises(source) || drawn(source, context).is_some()
}

/// `rest` is what is left of a typed `source`.
fn read_rest(
    source: &str,
    rest: &Text,
    is_cut: bool,
    context: &Context,
) -> Result<(Reading, Vec<closures::Cell>), Diagnostic> {
    let read_typed = |text: &Text| judge::choose(source, text, Vec::new(), Wanted::MACHINE, context);
    let (reading, skipped, column) = match working::remove(rest, context) {
        Some(working::Removed { rest, notes, column }) => (read_typed(&rest)?, notes, column),
        None if is_cut => (read_typed(rest)?, Vec::new(), Vec::new()),
        None => {
            (super::read_answer(&Outline::of_text(source), Wanted::MACHINE, context)?, Vec::new(), Vec::new())
        }
    };
    Ok((Reading { notes: [skipped, reading.notes].concat(), ..reading }, column))
}

fn only_machine(language: Language) -> Result<Machine, Diagnostic> {
    match language {
        Language::Machine(machine) => Ok(machine),
        other => {
            let message = format!("this reads as {}, but an automaton is asked for", other.kind());
            Err(Diagnostic::error(Code::NotAMachine, message)
                .hint("give a table with a row for each state, `→` before the start and `*` before each that accepts"))
        }
    }
}

impl SetMachine {
    /// A trap stands for the empty set, whatever it is called.
    fn name_dead_states(&mut self, members: &Members) {
        let mut is_trap: Vec<bool> = self.machine.states.iter().map(|state| !state.accepting).collect();
        self.machine.moves.iter().for_each(|each| is_trap[each.from] &= each.to == each.from);
        for (state, set) in self.sets.iter_mut().enumerate() {
            if set.is_none() && is_trap[state] && members.may_be_dead(self.machine.name(state)) {
                *set = Some(Set::new());
            }
        }
    }

    /// A cell `{p,q}` is one move to one set, though it reads as two where no row has that name.
    fn join_cells(&mut self, members: &Members) {
        let mut known: BTreeMap<Set, usize> = self
            .sets
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(state, set)| Some((set.clone()?, state)))
            .collect();
        let moves = std::mem::take(&mut self.machine.moves);
        let mut cells: BTreeMap<_, Vec<&Move>> = BTreeMap::new();
        moves
            .iter()
            .for_each(|each| cells.entry((each.from, each.span, &each.label)).or_default().push(each));
        for cell in cells.into_values() {
            let single =
                |each: &&Move| self.sets[each.to].as_ref().filter(|set| set.len() == 1)?.first().copied();
            let Some(set) = cell.iter().map(single).collect::<Option<Set>>().filter(|set| set.len() > 1)
            else {
                self.machine.moves.extend(cell.into_iter().cloned());
                continue;
            };
            let to = *known.entry(set).or_insert_with_key(|set| {
                let name = members.name(set);
                self.machine.states.push(MachineState { name, span: cell[0].span, ..Default::default() });
                self.sets.push(Some(set.clone()));
                self.sets.len() - 1
            });
            self.machine.moves.push(Move { to, ..cell[0].clone() });
            self.is_explicit = true;
        }
    }

    /// `q01` in a cell is the `q0q1` that heads a row.
    fn join_spellings(&mut self) {
        let sources: Set = self.machine.moves.iter().map(|each| each.from).collect();
        let mut rows: BTreeMap<&Set, usize> = BTreeMap::new();
        for state in sources.iter().copied().chain(0..self.sets.len()) {
            self.sets[state].iter().for_each(|set| _ = rows.entry(set).or_insert(state));
        }
        let row = |state: usize| match &self.sets[state] {
            Some(set) if !sources.contains(&state) => rows[set],
            _ => state,
        };
        for state in 0..self.sets.len() {
            self.machine.states[row(state)].accepting |= self.machine.states[state].accepting;
        }
        self.machine.moves.iter_mut().for_each(|each| each.to = row(each.to));
        let starts: Set = self.machine.starts.iter().map(|&start| row(start)).collect();
        self.machine.starts = starts.into_iter().collect();
    }

    /// `accept: {p,q}` is one state here, though it reads as two where `{p}` and `{q}` are states too.
    fn join_accepting(&mut self, text: &Text, members: &Members) -> Option<Diagnostic> {
        let accepting = self.sets.iter().zip(&self.machine.states).filter(|(_, state)| state.accepting);
        let single =
            |(set, _): (&Option<Set>, _)| set.as_ref().filter(|set| set.len() == 1)?.first().copied();
        let whole = accepting.map(single).collect::<Option<Set>>().filter(|set| set.len() > 1)?;
        let state = self.sets.iter().position(|set| set.as_ref() == Some(&whole))?;
        let declares = |line: &&str| {
            line.split_once([':', '=']).is_some_and(|(what, value)| {
                what.split_whitespace().any(|word| word == "F" || lexicon::means(word, Sense::Accepting))
                    && value.matches(['{', '[']).count() == 1
                    && members.set(value.trim_end_matches(['.', ';', ' '])).as_ref() == Some(&whole)
            })
        };
        let line = text.as_str().lines().find(declares)?;
        self.machine.states.iter_mut().enumerate().for_each(|(each, own)| own.accepting = each == state);
        let message = format!("`{}` is read as one accepting state", members.name(&whole));
        Some(Diagnostic::note(Code::OneSet, message).at(text.span_of(line)))
    }
}
