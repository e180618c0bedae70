//! From a machine to a regex, in three ways.

mod equations;
mod removals;
mod table;
#[cfg(test)]
mod tests;
mod writer;

use super::Worked;
use crate::automata::Alphabet;
use crate::language::{Machine, Regex};
use crate::limits::{Budget, Exceeded};
use crate::textbook::{self, arden::Direction};
use writer::Writer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Elimination,
    Arden(Direction),
    Kleene,
}

/// The states of `first` are taken first, in that order.
pub fn to_regex(
    machine: &Machine,
    way: Way,
    first: &[usize],
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Regex>, Exceeded> {
    let writer = show.then(|| Writer::new(machine, alphabet));
    let (sections, result) = match way {
        Way::Elimination => {
            let run = textbook::elimination::eliminate(machine, first, alphabet, budget)?;
            (writer.map(|writer| removals::sections(&run, !first.is_empty(), &writer)), run.result)
        }
        Way::Arden(direction) => {
            let run = textbook::arden::solve(machine, direction, first, alphabet, budget)?;
            (writer.map(|writer| equations::sections(&run, &writer)), run.result.result)
        }
        Way::Kleene => {
            let run = textbook::kleene::tabulate(machine, first, alphabet, budget)?;
            (writer.map(|writer| table::sections(&run, !first.is_empty(), &writer)), run.result.result)
        }
    };
    Ok(Worked { result, sections: sections.unwrap_or_default() })
}
