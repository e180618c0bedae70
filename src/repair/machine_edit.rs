//! Edits to a machine: carried out, written down and put into words.

use rustc_hash::FxHashSet;

use super::{Edit, Job, Repair};
use crate::language::{Label, Language, Machine, MachineState, Move};
use crate::long_symbols::spelt;
use crate::notation;
use crate::problem::form;

/// Moves and states are known by their places in the student's machine. Added states are numbered
/// after those, in the order of their `AddState` edits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum MachineEdit {
    AddMove {
        from: usize,
        label: Label,
        to: usize,
    },
    DeleteMove {
        index: usize,
    },
    Redirect {
        index: usize,
        to: usize,
    },
    Relabel {
        index: usize,
        label: Label,
    },
    Flip {
        state: usize,
    },
    /// Where `to` is a start state already, `from` merely stops being one.
    MoveStart {
        from: usize,
        to: usize,
    },
    AddState {
        accepting: bool,
    },
}

/// The repair that `edits`, of which there is at least one, make of `machine`.
///
/// States that no word reaches any more are left out where the rules of form would count them as faults.
pub fn repair(job: &Job, machine: &Machine, edits: &[MachineEdit], is_smallest: bool) -> Repair {
    let mut after = apply(machine, edits);
    let mut edits = describe(machine, &after, edits);

    // Names that cannot be written are replaced once, so that both texts agree on them.
    let alphabet = &job.settings.alphabet;
    let mut before = machine.clone();
    let reached = after.reachable();
    let unused: Vec<String> = (0..reached.len())
        .filter(|&state| !reached[state])
        .map(|state| format!("`{}`", after.name(state)))
        .collect();
    for (state, name) in notation::writable_names(&after, alphabet).into_iter().enumerate() {
        if let Some(old) = before.states.get_mut(state) {
            old.name.clone_from(&name);
        }
        after.states[state].name = name;
    }

    let breaks_form =
        || !form::broken_rules(&Language::Machine(after.clone()), None, job.settings).is_empty();
    if !unused.is_empty() && (job.settings.rules.minimal || breaks_form()) {
        after = restricted(after, &reached);
        if let Some(last) = edits.last_mut() {
            last.change += &format!(", and leave out {}, which no word then reaches", unused.join(", "));
        }
    }
    let tabulate = |machine| spelt(&notation::export::table(machine, job.alphabet, alphabet)).into_owned();
    if let Some(answer) = job.is_table.then(|| tabulate(&after)).filter(|table| job.proves(table)) {
        return Repair { edits, before: tabulate(&before), answer, is_smallest, checked_length: None };
    }
    let write = |machine| notation::write(&Language::Machine(machine), alphabet);
    Repair { edits, before: write(before), answer: write(after), is_smallest, checked_length: None }
}

/// The edited machine. Moves keep their order, and a new one follows the last from its state.
pub fn apply(machine: &Machine, edits: &[MachineEdit]) -> Machine {
    let mut states = machine.states.clone();
    let mut starts = machine.starts.clone();
    let mut names = fresh_names(machine);
    for edit in edits {
        if let MachineEdit::AddState { accepting } = *edit {
            let name = names.next().unwrap_or_default();
            states.push(MachineState { name, accepting, ..Default::default() });
        }
    }
    let mut last_lines = vec![usize::MAX; states.len()];
    let mut lines = Vec::with_capacity(machine.moves.len());
    for (line, step) in machine.moves.iter().enumerate() {
        last_lines[step.from] = line;
        lines.push((line, step.clone()));
    }
    let mut deleted = FxHashSet::default();
    for edit in edits {
        match edit.clone() {
            MachineEdit::AddMove { from, label, to } => {
                lines.push((last_lines[from], Move { from, label, to, span: None }));
            }
            MachineEdit::DeleteMove { index } => drop(deleted.insert(index)),
            MachineEdit::Redirect { index, to } => lines[index].1.to = to,
            MachineEdit::Relabel { index, label } => lines[index].1.label = label,
            MachineEdit::Flip { state } => states[state].accepting ^= true,
            MachineEdit::MoveStart { from, to } => {
                starts.iter_mut().filter(|start| **start == from).for_each(|start| *start = to);
            }
            MachineEdit::AddState { .. } => {}
        }
    }
    let mut seen = FxHashSet::default();
    starts.retain(|&start| seen.insert(start));
    let mut kept: Vec<_> = lines.into_iter().enumerate().filter(|(at, _)| !deleted.contains(at)).collect();
    kept.sort_by_key(|&(at, (line, _))| (line, at));
    Machine { states, starts, moves: kept.into_iter().map(|(_, (_, step))| step).collect() }
}

/// Unused names that go on as the student's do: `s3` after `s2`, `D` after `C`, and otherwise `new1`.
fn fresh_names(machine: &Machine) -> impl Iterator<Item = String> {
    let names = || machine.states.iter().map(|state| state.name.as_str());
    let numbered = names().filter_map(|name| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((u64::from(name[stem.len()..].parse::<u32>().ok()?), stem))
    });
    let (highest, stem) = numbered.max().unwrap_or((0, "new"));
    let letters: Option<Vec<char>> =
        names().map(|name| name.parse().ok().filter(char::is_ascii_alphabetic)).collect();
    let later_letters = letters
        .and_then(|letters| letters.into_iter().max())
        .into_iter()
        .flat_map(|last| (last..='z').take_while(char::is_ascii_alphabetic).map(String::from));
    let taken: FxHashSet<String> = names().map(str::to_lowercase).collect();
    later_letters
        .chain((highest + 1..).map(move |number| format!("{stem}{number}")))
        .filter(move |name| !taken.contains(&name.to_lowercase()))
}

/// `machine` with only the `kept` states, from which no move leads to another.
fn restricted(machine: Machine, kept: &[bool]) -> Machine {
    let mut numbers = Vec::with_capacity(kept.len());
    let mut states = Vec::new();
    for (state, &is_kept) in machine.states.into_iter().zip(kept) {
        numbers.push(states.len());
        states.extend(is_kept.then_some(state));
    }
    let moves = machine.moves.into_iter().filter(|step| kept[step.from]);
    Machine {
        states,
        starts: machine.starts.iter().map(|&start| numbers[start]).collect(),
        moves: moves.map(|step| Move { from: numbers[step.from], to: numbers[step.to], ..step }).collect(),
    }
}

/// A place is worded alike for every edit, since a hint shows it without revealing the change.
fn describe(machine: &Machine, after: &Machine, edits: &[MachineEdit]) -> Vec<Edit> {
    let name = |state: usize| format!("`{}`", after.name(state));
    let whole = || (None, None, None);
    let at_state = |state: usize| match machine.states.get(state) {
        Some(old) => (Some(format!("state {}", name(state))), Some((state, None)), old.span),
        None => whole(),
    };
    let mut cells = FxHashSet::default();
    let forks: FxHashSet<_> = machine
        .moves
        .iter()
        .map(|step| (step.from, &step.label))
        .filter(|&cell| !cells.insert(cell))
        .collect();
    let the_move = |index: usize| {
        let Move { from, label, to, .. } = &machine.moves[index];
        let target =
            if forks.contains(&(*from, label)) { format!(" to {}", name(*to)) } else { String::new() };
        format!("the move from {} on `{label}`{target}", name(*from))
    };
    let at_move = |index: usize| {
        let Move { from, label, span, .. } = &machine.moves[index];
        (Some(the_move(index)), Some((*from, Some(label.clone()))), *span)
    };
    let mut added = machine.states.len()..;
    let describe = |edit: &MachineEdit| {
        let ((place, site, span), change) = match edit {
            MachineEdit::AddMove { from, label, to } => {
                (at_state(*from), format!("add a move from {} on `{label}` to {}", name(*from), name(*to)))
            }
            MachineEdit::DeleteMove { index } => (at_move(*index), format!("delete {}", the_move(*index))),
            MachineEdit::Redirect { index, to } => {
                let instead = &machine.moves[*index];
                let is_fork = forks.contains(&(instead.from, &instead.label));
                let word = if is_fork { "instead to" } else { "to" };
                (at_move(*index), format!("send {} {word} {}", the_move(*index), name(*to)))
            }
            MachineEdit::Relabel { index, label } => {
                (at_move(*index), format!("make {} read `{label}` instead", the_move(*index)))
            }
            MachineEdit::Flip { state } => {
                let kind = if after.states[*state].accepting { "accepting" } else { "non-accepting" };
                (at_state(*state), format!("make {} {kind}", name(*state)))
            }
            MachineEdit::MoveStart { from, to } if machine.starts.len() > after.starts.len() => {
                (at_state(*from), format!("start at {} and not at {}", name(*to), name(*from)))
            }
            MachineEdit::MoveStart { from, to } => {
                (at_state(*from), format!("move the start from {} to {}", name(*from), name(*to)))
            }
            MachineEdit::AddState { accepting } => {
                let kind = if *accepting { "an accepting state" } else { "a state" };
                (whole(), format!("add {kind} {}", name(added.next().unwrap_or_default())))
            }
        };
        Edit { place, site, span, change }
    };
    edits.iter().map(describe).collect()
}
