//! A machine as a transition table, with `→` before a start and `*` before an accepting state.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

use crate::automata::{Alphabet, Symbol};
use crate::language::{Label, Machine};
use crate::notation::machine::{writable_label, writable_names};

/// There is a column for each symbol of `alphabet`. Only those of `known` may be written bare.
pub fn table(machine: &Machine, alphabet: &Alphabet, known: &Alphabet) -> String {
    let is_dfa = machine.deterministic(alphabet).is_ok();
    let mut names = writable_names(machine, alphabet);
    if !is_dfa && names.iter().any(|name| !name.starts_with(char::is_alphanumeric)) {
        // A set in a cell cannot be both one state and a choice of states.
        names = (0..names.len()).map(|number| format!("q{number}")).collect();
    }
    let mut labels: Vec<Label> = alphabet.characters().iter().map(|&symbol| Label::Symbol(symbol)).collect();
    if labels.is_empty() || machine.moves.iter().any(|a_move| a_move.label == Label::Epsilon) {
        labels.push(Label::Epsilon);
    }
    let mut targets = vec![vec![BTreeSet::new(); labels.len()]; names.len()];
    for a_move in &machine.moves {
        let symbol = a_move.label.symbols().first().and_then(|&symbol| alphabet.symbol(symbol));
        targets[a_move.from][symbol.map_or(labels.len() - 1, Symbol::index)].insert(a_move.to);
    }
    let cell = |targets: &BTreeSet<usize>| {
        let listed = targets.iter().map(|&state| names[state].as_str()).collect::<Vec<_>>().join(", ");
        match targets.len() {
            0 => "-".to_owned(),
            _ if is_dfa => listed,
            _ => format!("{{{listed}}}"),
        }
    };
    let head = labels.iter().map(|label| match label {
        // Bare, it would head a column of accepting states.
        Label::Symbol('F') if !known.contains('F') => "'F'".to_owned(),
        _ => writable_label(label, known),
    });
    let mut rows = vec![["state".to_owned()].into_iter().chain(head).collect::<Vec<_>>()];
    let starts: BTreeSet<usize> = machine.starts.iter().copied().collect();
    for (state, targets) in targets.iter().enumerate() {
        let start = if starts.contains(&state) { '→' } else { ' ' };
        let accepting = if machine.states[state].accepting { '*' } else { ' ' };
        let name = format!("{start}{accepting} {}", names[state]);
        rows.push([name].into_iter().chain(targets.iter().map(cell)).collect());
    }
    let accepts = machine.states.iter().any(|state| state.accepting);
    ruled(&rows) + if accepts { "" } else { "\n\naccept: none" }
}

/// As Markdown, with the columns in line. The first row is the heading.
pub fn ruled(rows: &[Vec<String>]) -> String {
    let widest =
        |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.width())).fold(3, usize::max);
    let widths: Vec<usize> = (0..rows[0].len()).map(widest).collect();
    let line = |row: &Vec<String>| {
        let padded =
            |(cell, width): (&String, &usize)| format!("| {cell}{} ", " ".repeat(width - cell.width()));
        row.iter().zip(&widths).map(padded).collect::<String>() + "|"
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    lines.insert(1, line(&widths.iter().map(|&width| "-".repeat(width)).collect()));
    lines.join("\n")
}
