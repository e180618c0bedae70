//! Answers that list words or states, with a little prose around them.
//!
//! The prose is read against a closed set of senses. What lies outside it is skipped with a note where it can
//! only be an explanation, and is an error anywhere else.

mod claim;
mod classes;
mod groups;
mod headings;
mod lexer;
mod members;
mod pair_table;
mod prefixes;
mod spelling;
mod tokens;

pub use claim::{Claim, read_claim};
pub use classes::{Classes, Minimised, read_minimised};
pub use members::{Members, read_members, read_replies};
pub use prefixes::{Prefixes, read_prefixes};
pub use spelling::{write_list, write_word};

use crate::automata::Word;
use crate::diagnostic::Span;

/// A word of an answer, and where it stands.
#[derive(Clone, Debug)]
pub struct Listed {
    pub word: Word,
    pub span: Span,
}

/// The first mention of each word.
fn distinct(mut words: Vec<Listed>) -> Vec<Listed> {
    let mut seen = rustc_hash::FxHashSet::default();
    words.retain(|listed| seen.insert(listed.word.clone()));
    words
}
