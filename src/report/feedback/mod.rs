//! The pieces of a student's feedback. They show whatever they are given: `student_view` applies `reveal`.

pub mod hint;
pub mod score;
pub mod solution;
pub mod trace;
pub mod understood;

use super::blocks::{Block, Prose};
use super::word_diff::readable;
use crate::automata::Alphabet;
use crate::limits::{Budget, Limit, Limits};

/// What a report spends on one trace or one hint; past it, the report goes without.
const STEPS: usize = 1 << 21;

fn budget() -> Budget {
    let mut limits = Limits::default();
    limits.set(Limit::Steps, STEPS);
    Budget::new(&limits)
}

fn paragraph(text: &str) -> Block {
    Block::Paragraph(Prose::new(text))
}

/// A word, as code in a sentence.
fn quoted(word: &str, alphabet: &Alphabet) -> String {
    format!("`{}`", readable(word, alphabet))
}

/// "a, b and c".
fn listed(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// A name or a part of an expression, cut to the size of a cell.
fn clipped(text: &str) -> String {
    const LONGEST: usize = 80;
    let start = super::wording::visible(&text[..text.floor_char_boundary(LONGEST)]).replace('\n', " ");
    if text.len() > LONGEST { start + "…" } else { start }
}
