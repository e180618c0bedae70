//! How the working of all three methods shows regexes and states.

use crate::automata::Alphabet;
use crate::language::{Language, Machine, Regex};
use crate::notation;
use crate::render::blocks::{Block, Cell, Listing};
use crate::render::document::Part;
use crate::render::steps::states::{self, cell};
use crate::render::text::visible;
use crate::textbook::Simplified;

pub struct Writer<'a> {
    pub alphabet: &'a Alphabet,
    /// Distinct, as the machine's own need not be.
    pub names: Vec<String>,
}

impl<'a> Writer<'a> {
    pub fn new(machine: &Machine, alphabet: &'a Alphabet) -> Self {
        let names = distinct(machine.states.iter().map(|state| visible(&state.name)));
        Self { alphabet, names }
    }

    /// With `+` for union, as in the identities. A `|` that is a symbol is written after a backslash.
    pub fn regex(&self, regex: &Regex) -> String {
        let text = notation::write(&Language::Regex(regex.clone()), self.alphabet);
        text.trim_end().replace('|', " + ").replace("\\ + ", "\\|")
    }

    /// A row under [`WORKING`].
    pub fn working(&self, name: String, entry: &Simplified) -> Vec<Cell> {
        let (written, result) = (self.regex(&entry.written), self.regex(&entry.result));
        vec![
            cell(name),
            cell(written),
            Cell { text: result, stressed: true },
            cell(entry.identities.join("; ")),
        ]
    }

    /// `name = written = result`, and the identities between the two.
    pub fn conclusion(&self, name: &str, result: &Simplified) -> Vec<Part> {
        let mut text = format!("{name} = {}", self.regex(&result.written));
        if !result.identities.is_empty() {
            text += &format!("\n  = {}", self.regex(&result.result));
        }
        [listing("The language of the machine", &text)].into_iter().chain(by(&result.identities)).collect()
    }
}

/// The columns that follow the name of what is worked out.
pub const WORKING: [&str; 3] = ["By the formula", "Simplified", "Identities"];

/// A name that is taken gets primes.
pub fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut taken = std::collections::BTreeSet::new();
    let unused = |mut name: String| {
        while !taken.insert(name.clone()) {
            name.push('′');
        }
        name
    };
    names.map(unused).collect()
}

pub fn by(identities: &[&str]) -> Option<Part> {
    (!identities.is_empty())
        .then(|| Part::paragraph(&format!("Simplified by `{}`.", identities.join("`; `"))))
}

pub fn listing(caption: &str, text: &str) -> Part {
    Part::Block(Block::Listing(Listing::new(caption, text)))
}

pub fn grid(caption: &str, first: &str, others: &[&str], rows: Vec<Vec<Cell>>) -> Part {
    let head = [first].iter().chain(others).map(|&title| title.to_owned()).collect();
    states::table(caption, head, rows.into_iter())
}
