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
use crate::textbook;
use writer::Writer;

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
