//! Machines to and from linear grammars, with a line for each rule.

use std::collections::BTreeSet;

use super::Worked;
use super::states::{by_symbol, cell, picture, section, signed, table};
use crate::automata::Alphabet;
use crate::language::{Grammar, Label, Linearity, Machine, Rule};
use crate::render::document::Part;
use crate::textbook::grammars::{self, StatesAsVariables, VariablesAsStates};

pub fn from_machine(
    machine: &Machine,
    linearity: Linearity,
    alphabet: &Alphabet,
    show: bool,
) -> Worked<Grammar> {
    let StatesAsVariables { mut grammar, states } = grammars::to_grammar(machine, linearity, alphabet);
    keep_capitals(&mut grammar, &states, machine, alphabet);
    if !show {
        return Worked { result: grammar, sections: Vec::new() };
    }
    let right = linearity == Linearity::Right;
    let (heading, idea, ends, beginnings) = if right {
        (
            "From the machine to a right-linear grammar",
            "Each state becomes a variable, which derives the words that lead from that state to acceptance. \
             A move from P to Q on x gives the rule P → xQ, and an accepting state Q gives Q → ε.",
            "accepts",
            "is a start",
        )
    } else {
        (
            "From the machine to a left-linear grammar",
            "Each state becomes a variable, which derives the words that lead from the start to that state. \
             A move from P to Q on x gives the rule Q → Px, and a start state P gives P → ε.",
            "is a start",
            "accepts",
        )
    };
    let start = &grammar.variables[grammar.start];
    let first = match (states[grammar.start], right) {
        (Some(_), true) => format!("The start variable is `{start}`, that of the start state."),
        (Some(_), false) => format!("The start variable is `{start}`, that of the accepting state."),
        (None, true) => format!("A new start variable `{start}` leads to that of each start state."),
        (None, false) => format!("A new start variable `{start}` leads to that of each accepting state."),
    };
    let variable = |(name, state): (&String, &Option<usize>)| {
        vec![state.map_or_else(|| cell("none"), |state| signed(machine, state)), cell(name)]
    };
    let name = |variable: usize| states[variable].map(|state| machine.name(state));
    let origin = |rule: &Rule| match (name(rule.head), rule.variable.and_then(name)) {
        (Some(head), Some(tail)) if right => arrow(head, &Label::reading(&rule.terminals), tail),
        (Some(head), Some(tail)) => arrow(tail, &Label::reading(&rule.terminals), head),
        (Some(head), None) => format!("{head} {ends}"),
        (None, tail) => tail.map_or("no state accepts".to_owned(), |tail| format!("{tail} {beginnings}")),
    };
    let rules = grammar.rules.iter().map(|rule| vec![cell(origin(rule)), cell(grammar.spell(rule))]);
    let variables = grammar.variables.iter().zip(&states).map(variable);
    let parts = vec![
        Part::paragraph(&format!("{idea} {first}")),
        table("The variables", by_symbol(&["State", "Variable"], &[]), variables),
        table("The rules", by_symbol(&["In the machine", "Rule"], &[]), rules),
    ];
    Worked { result: grammar, sections: vec![section(heading, parts)] }
}

/// States that are named like variables keep their names, unless one that does not start is `S`.
fn keep_capitals(grammar: &mut Grammar, states: &[Option<usize>], machine: &Machine, alphabet: &Alphabet) {
    let names: Vec<&str> =
        states.iter().map(|state| state.map_or("S", |state| machine.name(state))).collect();
    let is_capital =
        |name: &&str| name.parse().is_ok_and(|c: char| c.is_ascii_uppercase() && !alphabet.contains(c));
    let are_distinct = names.iter().collect::<BTreeSet<_>>().len() == names.len();
    if names.iter().all(is_capital) && are_distinct && !names[1..].contains(&"S") {
        grammar.variables = names.into_iter().map(str::to_owned).collect();
    }
}

/// The states are named after the variables.
pub fn to_machine(grammar: &Grammar, alphabet: &Alphabet, show: bool) -> Worked<Machine> {
    let VariablesAsStates { mut machine, rules } = grammars::to_machine(grammar);
    let right = grammar.linearity == Linearity::Right;
    let letter = if right { "F" } else { "I" };
    let mut spare =
        [letter.to_owned()].into_iter().chain((1_usize..).map(|number| format!("{letter}{number}")));
    let added = spare.find(|name| !grammar.variables.contains(name)).unwrap_or_default();
    for (state, name) in machine.states.iter_mut().zip(grammar.variables.iter().chain([&added])) {
        state.name = name.trim_matches(['<', '>', '⟨', '⟩']).to_owned();
    }
    if !show {
        return Worked { result: machine, sections: Vec::new() };
    }
    let start = machine.name(grammar.start);
    let mut text = if right {
        format!(
            "Each variable becomes a state, and `{start}` starts. A rule P → wQ gives a move from P to Q on w, \
             and P → ε makes P accept."
        )
    } else {
        format!(
            "A left-linear derivation makes a word from its end, so the machine runs it backwards. Each \
             variable becomes a state, and `{start}` accepts. A rule Q → Pw gives a move from P to Q on w, and \
             P → ε makes P a start."
        )
    };
    if machine.states.len() > grammar.variables.len() {
        let direction = if right { "to a new accepting" } else { "from a new start" };
        text += &format!(" A rule with symbols and no variable gives a move {direction} state, `{added}`.");
    }
    let row = |(number, rule): (usize, &Rule)| {
        let outcome = match rules.binary_search(&number).map(|place| &machine.moves[place]) {
            Ok(a_move) => arrow(machine.name(a_move.from), &a_move.label, machine.name(a_move.to)),
            Err(_) => format!("{} {}", machine.name(rule.head), if right { "accepts" } else { "is a start" }),
        };
        vec![cell(grammar.spell(rule)), cell(outcome)]
    };
    let parts = vec![
        Part::paragraph(&text),
        table(
            "The rules",
            by_symbol(&["Rule", "In the machine"], &[]),
            grammar.rules.iter().enumerate().map(row),
        ),
        picture("The machine", &machine, alphabet),
    ];
    Worked { result: machine, sections: vec![section("From the grammar to a machine", parts)] }
}

fn arrow(from: &str, label: &Label, to: &str) -> String {
    format!("{from} –{label}→ {to}")
}
