//! ε-closures, and the removal of ε-moves.

use super::Worked;
use super::states::{by_symbol, cell, picture, preparation, quoted, section, signed, table};
use crate::automata::Alphabet;
use crate::language::Machine;
use crate::limits::{Budget, Exceeded};
use crate::render::document::Part;
use crate::textbook::epsilon::{self, Convention, Removal};
use crate::textbook::spelt::{Spelt, StateSet};

/// The result follows ε-moves on both sides of a symbol. The steps give the other conventions' tables too.
pub fn remove_epsilon(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Machine>, Exceeded> {
    let nfa = Spelt::new(machine, alphabet, budget)?;
    let run = epsilon::remove_epsilon(&nfa, Convention::Both, budget)?;
    if !show {
        return Ok(Worked { result: run.result, sections: Vec::new() });
    }
    let mut first = preparation(&nfa, alphabet);
    if !nfa.has_epsilon_moves() {
        first.push(Part::paragraph("The machine has no ε-moves, so there are none to remove."));
        return Ok(Worked { result: run.result, sections: vec![section("Removing the ε-moves", first)] });
    }
    first.extend(closures(&nfa, &run.closures));
    let all = &Vec::from_iter(nfa.states());
    let mut removal = vec![Part::paragraph(rule(Convention::Both)), moves("The new moves", &nfa, &run, all)];
    let gained = nfa.states().filter(|&q| run.result.states[q].accepting && !nfa.machine.states[q].accepting);
    let gained = quoted(gained.map(|state| nfa.machine.name(state)));
    if !gained.is_empty() {
        removal.push(Part::paragraph(&format!("Accepting now, and not before: {gained}.")));
    }
    removal.push(picture("The NFA without ε-moves", &run.result, alphabet));
    let mut others =
        vec![Part::paragraph("Some books follow ε-moves on one side only. The language is the same.")];
    for convention in [Convention::Before, Convention::After] {
        let other = epsilon::remove_epsilon(&nfa, convention, budget)?;
        let caption = format!("With ε-moves followed {}", convention.phrase());
        others.extend([Part::paragraph(rule(convention)), moves(&caption, &nfa, &other, all)]);
    }
    let sections = vec![
        section("ε-closures", first),
        section("Removing the ε-moves", removal),
        section("Other conventions", others),
    ];
    Ok(Worked { result: run.result, sections })
}

pub(super) fn closures(nfa: &Spelt, closures: &[StateSet]) -> [Part; 2] {
    let row = |(state, closure)| vec![signed(&nfa.machine, state), cell(nfa.name(closure))];
    [
        Part::paragraph(
            "The ε-closure E(q) holds q and every state that ε-moves alone reach from q. \
             The closure of a set is the union of its members' closures.",
        ),
        table("The ε-closures", by_symbol(&["q", "E(q)"], &[]), closures.iter().enumerate().map(row)),
    ]
}

fn rule(convention: Convention) -> &'static str {
    match convention {
        Convention::Both => {
            "On a symbol x, state q now moves to E(δ(E(q), x)): follow ε-moves, read x, and follow ε-moves \
             again. A state accepts if its closure holds an accepting state. The start does not change."
        }
        Convention::Before => {
            "Closure first: q moves to δ(E(q), x), and accepts if its closure holds an accepting state."
        }
        Convention::After => {
            "Closure last: q moves to E(δ(q, x)), and every state in the closure of the start is a start."
        }
    }
}

pub(super) fn moves(caption: &str, nfa: &Spelt, run: &Removal, states: &[usize]) -> Part {
    let row = |&state: &usize| {
        let targets = run.targets[state].iter().map(|set| cell(nfa.name(set)));
        [signed(&run.result, state)].into_iter().chain(targets).collect()
    };
    table(caption, by_symbol(&["State"], &nfa.symbols), states.iter().map(row))
}
