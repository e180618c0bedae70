//! The small steps between the constructions: they keep what is passed on short and plainly named.

use super::Worked;
use super::epsilon::{closures, moves};
use super::states::{by_symbol, cell, picture, preparation, quoted, section, signed, table};
use crate::automata::Alphabet;
use crate::language::{Language, Machine, Regex};
use crate::limits::{Budget, Exceeded};
use crate::render::document::{Part, Section};
use crate::textbook::epsilon::{Convention, remove_epsilon};
use crate::textbook::spelt::Spelt;
use crate::textbook::{Simplified, restricted, useful_states, without_twins};

fn worked<T>(result: T, show: bool, section: impl FnOnce(&T) -> Section) -> Worked<T> {
    Worked { sections: show.then(|| section(&result)).into_iter().collect(), result }
}

/// Each move of the result reads one symbol or none.
pub fn spell_out(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Machine>, Exceeded> {
    let spelt = Spelt::new(machine, alphabet, budget)?;
    let parts = if show { preparation(&spelt, alphabet) } else { Vec::new() };
    Ok(worked(spelt.machine, !parts.is_empty(), |_| section("Preparing the machine", parts)))
}

/// With closures taken before each symbol only, the states that just ε-moves enter fall away.
pub fn bypass_epsilon(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Machine>, Exceeded> {
    let nfa = Spelt::new(machine, alphabet, budget)?;
    let run = remove_epsilon(&nfa, Convention::Before, budget)?;
    let mut is_entered = vec![false; run.result.states.len()];
    let entered = run.result.moves.iter().map(|a_move| &a_move.to).chain(&run.result.starts);
    entered.for_each(|&state| is_entered[state] = true);
    Ok(worked(restricted(&run.result, &is_entered), show, |result| {
        let mut parts = preparation(&nfa, alphabet);
        parts.extend(closures(&nfa, &run.closures));
        parts.push(Part::paragraph(
            "On a symbol x, state q now moves to δ(E(q), x): follow ε-moves, then read x. A state accepts if \
             its closure holds an accepting state. A state that only ε-moves entered is no longer reached, \
             and is dropped.",
        ));
        let kept = Vec::from_iter(nfa.states().filter(|&state| is_entered[state]));
        parts.push(moves("The new moves", &nfa, &run, &kept));
        parts.push(picture("The NFA without ε-moves", result, alphabet));
        section("Removing the ε-moves", parts)
    }))
}

/// Drops the states that no accepted word passes.
pub fn trim(machine: &Machine, alphabet: &Alphabet, show: bool) -> Worked<Machine> {
    let kept = useful_states(machine);
    worked(restricted(machine, &kept), show && kept.contains(&false), |result| {
        let dropped = quoted((0..kept.len()).filter(|&state| !kept[state]).map(|state| machine.name(state)));
        let text = format!("A state that no accepted word passes is dropped: {dropped}.");
        section("Useless states", vec![Part::paragraph(&text), picture("What is left", result, alphabet)])
    })
}

/// Thompson's construction leaves many states that have the same moves.
pub fn merge_twins(
    machine: &Machine,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Machine>, Exceeded> {
    let (result, merged) = without_twins(machine, budget)?;
    Ok(worked(result, show && !merged.is_empty(), |result| {
        let text = "Two states with the same moves accept the same words, if both accept or neither does. \
            The earlier one takes the place of the later.";
        let rows = merged.iter().map(|pair| pair.map(|state| cell(machine.name(state))).into());
        let pairs = table("The states merged, in order", by_symbol(&["State", "Gives way to"], &[]), rows);
        let parts = vec![Part::paragraph(text), pairs, picture("What is left", result, alphabet)];
        section("States with the same moves", parts)
    }))
}

/// Names the states `q0`, `q1`, and so on.
pub fn renumber(machine: &Machine, show: bool) -> Worked<Machine> {
    let mut result = machine.clone();
    result.states.iter_mut().enumerate().for_each(|(number, state)| state.name = format!("q{number}"));
    let is_changed = result != *machine;
    worked(result, show && is_changed, |result| {
        let rows =
            (0..result.states.len()).map(|state| vec![signed(result, state), cell(machine.name(state))]);
        section(
            "New names",
            vec![table("The states are numbered afresh", by_symbol(&["State", "Was"], &[]), rows)],
        )
    })
}

/// `regex` has only union, concatenation and star.
pub fn simplify(
    regex: &Regex,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Regex>, Exceeded> {
    let Simplified { identities, result, .. } = Simplified::new(regex.clone(), budget)?;
    Ok(worked(result, show, |_| {
        let text = match quoted(identities) {
            names if names.is_empty() => "No identity makes it shorter.".to_owned(),
            names => format!("It is made shorter by {names}."),
        };
        let written =
            Part::language("In union, concatenation and star", &Language::Regex(regex.clone()), alphabet);
        section("Simplifying", vec![written, Part::paragraph(&text)])
    }))
}
