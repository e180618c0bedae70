//! The answer as it was understood.

use std::collections::BTreeSet;

use crate::assignment::Problem;
use crate::automata::Alphabet;
use crate::language::{Label, Language, Machine};
use crate::notation::{self, Reading};
use crate::render::blocks::{Block, Cell, Diagram, Listing, Table};
use crate::render::diagram::{Highlight, draw};
use crate::render::text::clipped;
use crate::tasks::Assessment;

/// Past either, a machine is a list of moves, which is cut short.
const MOST_ROWS: usize = 100;
const MOST_COLUMNS: usize = 20;

/// A drawing costs more than all the rest of the feedback, and only a web page shows it.
#[derive(Clone, Copy, PartialEq)]
pub enum MachineStyle {
    Drawn,
    Tabulated,
}

/// `source` is the text that `reading` is of.
pub fn block(
    reading: &Reading,
    source: &str,
    alphabet: &Alphabet,
    lit: &Highlight,
    machines: MachineStyle,
) -> Block {
    let caption = format!("As understood ({})", reading.format);
    if !matches!(reading.language, Language::Regex(_)) {
        return shown(&caption, &reading.language, alphabet, lit, machines);
    }
    let (text, plus) = in_signs_of(source, notation::write(&reading.language, alphabet), alphabet);
    let caption = plus.map_or(caption.clone(), |meaning| format!("{caption}, with + for {meaning}"));
    Block::Listing(Listing::new(&caption, &text))
}

/// A regex as we write it, but with the signs that `source` has for ours; and what `+` then means.
fn in_signs_of(source: &str, mut text: String, alphabet: &Alphabet) -> (String, Option<&'static str>) {
    const SIGNS: [(&str, &str); 7] =
        [("|", "∪"), ("|", " + "), ("^+", "+"), ("^{", "{"), ("ε", "λ"), ("ε", "Λ"), ("ε", "ϵ")];
    let mut plus = None;
    for (ours, theirs) in SIGNS {
        let is_sign =
            !ours.chars().chain(theirs.chars()).any(|it| alphabet.contains(it)) && !text.contains('\\');
        let is_theirs =
            source.contains(theirs.trim()) && !source.contains(&ours[..ours.ceil_char_boundary(1)]);
        if is_sign && is_theirs && text.contains(ours) && !(theirs == "+" && plus.is_some()) {
            text = text.replace(ours, theirs);
            plus = plus.or([(" + ", "union"), ("+", "one or more")]
                .iter()
                .find(|sign| sign.0 == theirs)
                .map(|sign| sign.1));
        }
    }
    (text, plus)
}

pub fn language(caption: &str, language: &Language, alphabet: &Alphabet, machines: MachineStyle) -> Block {
    shown(caption, language, alphabet, &Highlight::default(), machines)
}

pub fn given(problem: &Problem, machines: MachineStyle) -> impl Iterator<Item = Block> {
    problem.given_parts().map(move |part| match part.language {
        Language::Regex(_) => Block::Listing(Listing::new(&part.caption, &part.text)),
        _ => language(&part.caption, &part.language, &problem.settings.alphabet, machines),
    })
}

/// What could be made out of an answer that could not be read.
pub fn sketch(assessment: &Assessment, alphabet: &Alphabet, machines: MachineStyle) -> Option<Block> {
    let machine = Language::Machine(*assessment.sketch.clone()?);
    Some(language("As drawn", &machine, alphabet, machines))
}

fn shown(
    caption: &str,
    language: &Language,
    alphabet: &Alphabet,
    lit: &Highlight,
    machines: MachineStyle,
) -> Block {
    let listing = || Block::Listing(Listing::new(caption, &notation::write(language, alphabet)));
    let Language::Machine(machine) = language else { return listing() };
    let stand_in = table(machine, caption, lit).map_or_else(listing, Block::Moves);
    let svg =
        (machines == MachineStyle::Drawn).then(|| draw(machine, lit, &format!("An automaton: {caption}")));
    let Some(svg) = svg.flatten() else { return stand_in };
    let run = if lit.states.is_empty() { "" } else { ", with the run in bold" };
    Block::Diagram(Diagram { caption: format!("{caption}{run}"), svg, stand_in: Box::new(stand_in) })
}

fn table(machine: &Machine, caption: &str, lit: &Highlight) -> Option<Table> {
    let labels: BTreeSet<&Label> = machine.moves.iter().map(|a_move| &a_move.label).collect();
    let labels = Vec::from_iter(labels);
    if machine.states.len() > MOST_ROWS || labels.len() > MOST_COLUMNS {
        return None;
    }
    let mut cells = vec![vec![(BTreeSet::new(), false); labels.len()]; machine.states.len()];
    let lit_moves: BTreeSet<usize> = lit.moves.iter().copied().collect();
    for (place, a_move) in machine.moves.iter().enumerate() {
        let (targets, is_lit) = &mut cells[a_move.from][labels.binary_search(&&a_move.label).ok()?];
        targets.insert(a_move.to);
        *is_lit |= lit_moves.contains(&place);
    }
    let rows = cells.into_iter().enumerate().map(|(state, cells)| {
        let start = if machine.starts.contains(&state) { "→ " } else { "" };
        let accepting = if machine.states[state].accepting { "* " } else { "" };
        let text = format!("{start}{accepting}{}", clipped(machine.name(state)));
        let moves = cells.into_iter().map(|(targets, stressed)| {
            let names: Vec<String> = targets.into_iter().map(|to| clipped(machine.name(to))).collect();
            Cell { text: if names.is_empty() { "–".into() } else { names.join(", ") }, stressed }
        });
        [Cell { text, stressed: lit.states.contains(&state) }].into_iter().chain(moves).collect()
    });
    let head = labels.iter().map(|label| clipped(&label.to_string()).replace(' ', "␣"));
    Some(Table {
        caption: format!("{caption}; → marks a start state, * an accepting one"),
        head: ["State".to_owned()].into_iter().chain(head).collect(),
        rows: rows.collect(),
    })
}
