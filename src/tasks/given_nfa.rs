//! The machine that a construction starts from.

use super::problem_type::Fields;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Label, Language};
use crate::limits::Budget;
use crate::notation::writable_names;
use crate::problem::Given;
use crate::textbook::spelt::Spelt;

pub fn unfit(fields: &Fields, fault: &str, remedy: &str) -> Diagnostic {
    let place = fields.table.get("given").map_or(fields.table.span, |value| value.span());
    Diagnostic::error(Code::BadValue, format!("`given` {fault}")).at(place).hint(remedy)
}

/// An answer is in terms of its states, so it must show them all, under names that can be typed.
pub fn read(given: &Given, fields: &Fields) -> Result<Spelt, Diagnostic> {
    let Language::Machine(machine) = given.written() else {
        let kind = given.written().kind();
        let remedy = "give the NFA's moves, or a file that holds it; `nerode convert --to nfa` makes one";
        return Err(unfit(fields, &format!("must be an automaton, but it is {kind}"), remedy));
    };
    if let Some(each) = machine.moves.iter().find(|each| matches!(each.label, Label::Word(_))) {
        let fault = format!("has a move from `{}` on the word `{}`", machine.name(each.from), each.label);
        return Err(unfit(fields, &fault, "add states, so that each move reads one symbol or `ε`"));
    }
    let is_typable = |name: &str| !name.contains([',', ' ', '{', '(', '[']);
    let mut names = machine
        .states
        .iter()
        .map(|state| &state.name)
        .zip(writable_names(machine, &fields.settings.alphabet));
    if let Some((name, _)) = names.find(|(own, written)| *own != written || !is_typable(own)) {
        let fault = format!("has a state called `{name}`, which an answer could not name inside a set");
        return Err(unfit(fields, &fault, "give each state a plain name of its own, such as `q0` or `A`"));
    }
    Ok(Spelt::new(machine, &fields.settings.alphabet, &mut Budget::new(fields.context.limits))?)
}
