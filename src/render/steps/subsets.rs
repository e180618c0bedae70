//! The subset construction, as a table.

use super::Worked;
use super::epsilon::closures;
use super::states::{by_symbol, cell, picture, preparation, section, signed, table};
use crate::automata::Alphabet;
use crate::diagnostic::counted;
use crate::language::Machine;
use crate::limits::{Budget, Exceeded};
use crate::render::blocks::Cell;
use crate::render::document::Part;
use crate::textbook::spelt::{Spelt, StateSet};

/// The result is complete, and its states are named by sets.
pub fn subsets(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Machine>, Exceeded> {
    let nfa = Spelt::new(machine, alphabet, budget)?;
    let run = crate::textbook::subsets::subsets(&nfa, budget)?;
    let result = run.machine(&nfa);
    if !show {
        return Ok(Worked { result, sections: Vec::new() });
    }
    let mut parts = preparation(&nfa, alphabet);
    let (start, closed) = if nfa.has_epsilon_moves() {
        let each = nfa.states().map(|state| nfa.closure(&StateSet::from([state]), budget));
        parts.extend(closures(&nfa, &each.collect::<Result<Vec<_>, _>>()?));
        (format!("E({}) = {}", nfa.name(&nfa.starts()), result.name(0)), "the closure of ")
    } else {
        (result.name(0).to_owned(), "")
    };
    parts.push(Part::paragraph(&format!(
        "Each state of the DFA is a set of the NFA's states. The start (→) is `{start}`. On a symbol, a set \
         moves to {closed}the set of all the states that its members move to. A set that turns up for the \
         first time (in bold) gets a row of its own. A set accepts (*) if one of its members does."
    )));
    let mut newest = 0;
    let row = |(state, row): (usize, &Vec<usize>)| {
        let target = |&to: &usize| {
            let stressed = to > newest;
            newest = newest.max(to);
            Cell { stressed, ..cell(result.name(to)) }
        };
        [signed(&result, state)].into_iter().chain(row.iter().map(target)).collect()
    };
    parts.push(table("The subsets", by_symbol(&["Set"], &nfa.symbols), run.next.iter().enumerate().map(row)));
    let dead = if run.sets.iter().any(StateSet::is_empty) { " The empty set is a dead state." } else { "" };
    let size = counted(run.sets.len(), "state");
    parts.push(Part::paragraph(&format!("Every set has its row, so the DFA has {size}.{dead}")));
    parts.push(picture("The DFA", &result, alphabet));
    Ok(Worked { result, sections: vec![section("The subset construction", parts)] })
}
