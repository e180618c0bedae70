//! A machine's moves taken one symbol at a time, and put together again once they are edited.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::automata::Alphabet;
use crate::language::{Label, Machine, Move};
use crate::repair::machine_edit::MachineEdit;

pub struct SingleMoves {
    /// No move is repeated, and none has a class of symbols as its label.
    pub machine: Machine,
    /// Each class, such as `Σ`, with the moves that it became.
    classes: Vec<(Label, Range<usize>)>,
}

impl SingleMoves {
    pub fn of(written: &Machine, alphabet: &Alphabet) -> Self {
        let mut seen = FxHashSet::default();
        let mut lines = Vec::new();
        // Classes come first, so that the order of lines does not decide which of two repeats is kept.
        let mut order: Vec<(usize, &Move)> = written.moves.iter().enumerate().collect();
        order.sort_by_key(|(_, step)| std::cmp::Reverse(&step.label));
        for (line, step) in order {
            let words = step.label.words(alphabet);
            let mut labels: Vec<Label> = words.iter().map(|word| Label::reading(word)).collect();
            labels.retain(|label| seen.insert((step.from, label.clone(), step.to)));
            let is_class = matches!(step.label, Label::AllBut(_)) && labels.len() == words.len().max(1);
            lines.push((line, step, labels, is_class));
        }
        lines.sort_by_key(|&(line, ..)| line);

        let (mut moves, mut classes) = (Vec::new(), Vec::new());
        for (_, step, labels, is_class) in lines {
            classes.extend(is_class.then(|| (step.label.clone(), moves.len()..moves.len() + labels.len())));
            moves.extend(labels.into_iter().map(|label| Move { label, ..*step }));
        }
        Self {
            machine: Machine { states: written.states.clone(), starts: written.starts.clone(), moves },
            classes,
        }
    }

    pub fn has_classes(&self) -> bool {
        !self.classes.is_empty()
    }

    /// The same machine and edits, with each class whose moves all get the same edit as one move again.
    pub fn regrouped(self, mut edits: Vec<MachineEdit>) -> (Machine, Vec<MachineEdit>) {
        let Self { mut machine, classes } = self;
        let mut fates = vec![None; machine.moves.len()];
        for mut fate in edits.iter().cloned() {
            if let Some(index) = edited_move(&mut fate).map(std::mem::take) {
                fates[index] = Some(fate);
            }
        }
        let mut is_merged = vec![false; machine.moves.len()];
        for (label, parts) in classes {
            if fates[parts.clone()].iter().all(|fate| *fate == fates[parts.start]) {
                machine.moves[parts.start].label = label;
                is_merged[parts][1..].fill(true);
            }
        }
        let mut numbers = Vec::with_capacity(is_merged.len());
        for (step, is_merged) in std::mem::take(&mut machine.moves).into_iter().zip(is_merged) {
            numbers.push((!is_merged).then_some(machine.moves.len()));
            machine.moves.extend((!is_merged).then_some(step));
        }
        edits.retain_mut(|edit| {
            edited_move(edit).is_none_or(|index| numbers[*index].map(|number| *index = number).is_some())
        });
        (machine, edits)
    }
}

fn edited_move(edit: &mut MachineEdit) -> Option<&mut usize> {
    match edit {
        MachineEdit::DeleteMove { index }
        | MachineEdit::Redirect { index, .. }
        | MachineEdit::Relabel { index, .. } => Some(index),
        _ => None,
    }
}
