//! From a machine to a regex, in three ways.

mod equations;
mod removals;
mod table;
#[cfg(test)]
mod tests;

use super::Worked;
use super::states::{self, cell, section};
use crate::automata::Alphabet;
use crate::language::{Language, Machine, Regex};
use crate::limits::{Budget, Exceeded};
use crate::notation;
use crate::report::blocks::{Block, Cell, Listing};
use crate::report::document::Part;
use crate::report::wording::visible;
use crate::textbook::{self, Simplified};

pub fn elimination(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Regex>, Exceeded> {
    let run = textbook::elimination::eliminate(machine, alphabet, budget)?;
    let sections = if show { removals::sections(&run, &Writer::new(machine, alphabet)) } else { Vec::new() };
    Ok(Worked { result: run.result, sections })
}

pub fn arden(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Regex>, Exceeded> {
    let run = textbook::arden::solve(machine, alphabet, budget)?;
    let sections = if show { equations::sections(&run, &Writer::new(machine, alphabet)) } else { Vec::new() };
    Ok(Worked { result: run.result.result, sections })
}

pub fn kleene(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Regex>, Exceeded> {
    let run = textbook::kleene::tabulate(machine, alphabet, budget)?;
    let sections = if show { table::sections(&run, &Writer::new(machine, alphabet)) } else { Vec::new() };
    Ok(Worked { result: run.result.result, sections })
}

/// Writes regexes and states as the working shows them.
struct Writer<'a> {
    machine: &'a Machine,
    alphabet: &'a Alphabet,
    /// Distinct, as the machine's own need not be.
    names: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(machine: &'a Machine, alphabet: &'a Alphabet) -> Self {
        let names = distinct(machine.states.iter().map(|state| visible(&state.name)));
        Self { machine, alphabet, names }
    }

    /// With `+` for union, as in the identities. A `|` that is a symbol is written after a backslash.
    fn regex(&self, regex: &Regex) -> String {
        let text = notation::write(&Language::Regex(regex.clone()), self.alphabet);
        text.trim_end().replace('|', " + ").replace("\\ + ", "\\|")
    }

    /// A row under [`WORKING`].
    fn working(&self, name: String, entry: &Simplified) -> Vec<Cell> {
        let (written, result) = (self.regex(&entry.written), self.regex(&entry.result));
        vec![
            cell(name),
            cell(written),
            Cell { text: result, stressed: true },
            cell(entry.identities.join("; ")),
        ]
    }

    /// `name = written = result`, and the identities between the two.
    fn conclusion(&self, name: &str, result: &Simplified) -> Vec<Part> {
        let mut text = format!("{name} = {}", self.regex(&result.written));
        if !result.identities.is_empty() {
            text += &format!("\n  = {}", self.regex(&result.result));
        }
        [listing("The language of the machine", &text)].into_iter().chain(by(&result.identities)).collect()
    }
}

/// The columns that follow the name of what is worked out.
const WORKING: [&str; 3] = ["By the formula", "Simplified", "Identities"];

/// A name that is taken gets primes.
fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut taken = std::collections::BTreeSet::new();
    let unused = |mut name: String| {
        while !taken.insert(name.clone()) {
            name.push('′');
        }
        name
    };
    names.map(unused).collect()
}

fn by(identities: &[&str]) -> Option<Part> {
    (!identities.is_empty())
        .then(|| Part::paragraph(&format!("Simplified by `{}`.", identities.join("`; `"))))
}

fn listing(caption: &str, text: &str) -> Part {
    Part::Block(Block::Listing(Listing::new(caption, text)))
}

fn grid(caption: &str, first: &str, others: &[&str], rows: Vec<Vec<Cell>>) -> Part {
    let head = [first].iter().chain(others).map(|&title| title.to_owned()).collect();
    states::table(caption, head, rows.into_iter())
}
