//! Rules of form that no answer can meet, or that no student should have to.

use crate::diagnostic::{Code, Diagnostic, counted};
use crate::language::Language;
use crate::limits::{Budget, Limits};
use crate::problem::toml_tree::{Findings, Table, Value};
use crate::problem::{Form, FormRules, Key, Settings};
use crate::textbook;

/// Finds the rules that no answer can meet, and those that bind no answer.
pub fn attainable(problem: Table, key: &Key, rules: &FormRules, limits: &Limits, findings: &mut Findings) {
    let place = |field| problem.get(field).map(Value::span);
    if rules.max_symbols.is_some() && !rules.allows(Form::Regex) {
        let error = Diagnostic::error(
            Code::ImpossibleRule,
            "`max_symbols` is a rule for a regex, but `form` allows none",
        );
        findings.push(error.at(place("max_symbols")).hint("add \"regex\" to `form`, or remove the rule"));
    }
    let allows_machines = rules.allows(Form::Dfa) || rules.allows(Form::Nfa);
    if !allows_machines {
        let set = [
            ("minimal", rules.minimal),
            ("complete", rules.complete),
            ("max_states", rules.max_states.is_some()),
        ];
        for (field, _) in set.into_iter().filter(|(_, is_set)| *is_set) {
            let message = format!("`{field}` is a rule for machines, but `form` allows none");
            let error = Diagnostic::error(Code::ImpossibleRule, message).at(place(field));
            findings.push(error.hint("add \"dfa\" to `form`, or remove the rule"));
        }
        return;
    }
    let Some(most) = rules.max_states else { return };
    let (kind, fewest) = if rules.allows(Form::Nfa) && !rules.minimal {
        ("every NFA for the key has at least", key.minimal.nfa_lower_bound(&mut Budget::new(limits)))
    } else if rules.complete {
        ("the minimal complete DFA has", key.minimal.len())
    } else {
        ("the minimal DFA has", key.minimal.partial_len())
    };
    if most < fewest {
        let message =
            format!("no machine can meet `max_states = {most}`: {kind} {}", counted(fewest, "state"));
        let error = Diagnostic::error(Code::ImpossibleRule, message).at(place("max_states"));
        findings.push(error.hint(format!("raise it to {fewest} or more")));
    }
}

/// Warns if every allowed form asks for more than homework should.
pub fn size(key: &Key, settings: &Settings, limits: &Limits) -> Option<Diagnostic> {
    const MOST_STATES: usize = 25;
    const MOST_SYMBOLS: usize = 100;
    let mut sizes = Vec::new();
    for &form in &settings.rules.forms {
        let (size, most, unit) = match textbook::model_answer(
            settings.rules.shape(form),
            &key.minimal,
            key.written.as_ref(),
            &settings.alphabet,
            limits,
        ) {
            Ok(Language::Regex(regex)) => (regex.size(), MOST_SYMBOLS, "symbols"),
            Ok(Language::Machine(machine)) => (machine.states.len(), MOST_STATES, "states"),
            Ok(Language::Grammar(grammar)) => (grammar.variables.len(), MOST_STATES, "variables"),
            _ => {
                sizes.push(format!("{} too large to build", form.with_article()));
                continue;
            }
        };
        if size <= most {
            return None;
        }
        sizes.push(format!("{} of {size} {unit}", form.with_article()));
    }
    let message = format!("the smallest answer found is {}", sizes.join(", or "));
    Some(
        Diagnostic::warning(Code::LargeAnswer, message)
            .at(key.span)
            .hint("allow another form, or ask for a simpler language"),
    )
}
