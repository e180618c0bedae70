//! What the constructions on machines show alike: transition tables, and how the machine was prepared.

use crate::automata::Alphabet;
use crate::diagnostic::counted;
use crate::language::{Language, Machine};
use crate::render::blocks::{Block, Cell, Table};
use crate::render::document::{Part, Section};
use crate::render::text::visible;
use crate::textbook::spelt::Spelt;

/// No reader follows a longer table.
pub const MOST_ROWS: usize = 300;

pub fn section(heading: &str, parts: Vec<Part>) -> Section {
    Section { heading: heading.to_owned(), aside: None, parts }
}

pub fn picture(caption: &str, machine: &Machine, alphabet: &Alphabet) -> Part {
    Part::language(caption, &Language::Machine(machine.clone()), alphabet)
}

pub fn cell(text: impl AsRef<str>) -> Cell {
    Cell { text: visible(text.as_ref()), stressed: false }
}

/// A state's name, after `→` if it starts and `*` if it accepts.
pub fn signed(machine: &Machine, state: usize) -> Cell {
    let start = if machine.starts.contains(&state) { "→ " } else { "" };
    let accepting = if machine.states[state].accepting { "* " } else { "" };
    cell(format!("{start}{accepting}{}", machine.name(state)))
}

/// The titles of a table with a column for each symbol.
pub fn by_symbol(first: &[&str], symbols: &[char]) -> Vec<String> {
    first.iter().map(ToString::to_string).chain(symbols.iter().map(char::to_string)).collect()
}

/// The caption says so if rows are left off.
pub fn table(caption: &str, head: Vec<String>, rows: impl ExactSizeIterator<Item = Vec<Cell>>) -> Part {
    let caption = match rows.len() {
        count if count > MOST_ROWS => format!("{caption} (the first {MOST_ROWS} of {count} rows)"),
        _ => caption.to_owned(),
    };
    let head = head.iter().map(|title| visible(title)).collect();
    Part::Block(Block::Table(Table { caption, head, rows: rows.take(MOST_ROWS).collect() }))
}

pub fn quoted<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

/// Says how the machine that is worked on differs from the one given, if it does.
pub fn preparation(nfa: &Spelt, alphabet: &Alphabet) -> Vec<Part> {
    let names = |states: &[usize]| quoted(states.iter().map(|&state| nfa.machine.name(state)));
    let mut parts = Vec::new();
    if !nfa.renamed.is_empty() {
        let text = format!("Each state needs a name of its own. New names: {}.", names(&nfa.renamed));
        parts.push(Part::paragraph(&text));
    }
    if !nfa.added.is_empty() {
        parts.push(Part::paragraph(&format!(
            "A move that reads a word becomes one move for each symbol. That adds {}: {}.",
            counted(nfa.added.len(), "state"),
            names(&nfa.added)
        )));
    }
    if !parts.is_empty() {
        parts.push(picture("The machine after that", &nfa.machine, alphabet));
    }
    parts
}
