//! What makes a well-formed assignment unsound.

use super::toml_tree::{Findings, Table, Value};
use super::{Form, FormRules, Key};
use crate::automata::{Alphabet, Symbol};
use crate::diagnostic::{Code, Diagnostic, counted, shown};
use crate::limits::{Budget, Exceeded, Limits};

/// An id is the stem of a file name and the text of a heading.
pub fn id(value: Value) -> Result<String, Diagnostic> {
    let id =
        value.whole_number().map(|number| number.to_string()).or_else(|_| value.text().map(str::to_owned))?;
    let is_unfit = |c: char| c.is_control() || matches!(c, '/' | '\\');
    if !id.contains(char::is_alphanumeric) || id.contains(is_unfit) || id.trim() != id {
        return Err(value.expected("fit for a file name").hint("use letters and digits, such as \"q2b\""));
    }
    Ok(id)
}

/// Case does not tell ids apart, since it does not tell students' files apart.
pub fn distinct_ids(problems: &[Table], findings: &mut Findings) {
    let mut seen = std::collections::HashSet::new();
    for value in problems.iter().filter_map(|problem| problem.get("id")) {
        if let Ok(id) = id(value)
            && !seen.insert(id.to_lowercase())
        {
            let error = Diagnostic::error(
                Code::DuplicateId,
                format!("duplicate id: an earlier problem is also `{id}`"),
            );
            findings.push(error.at(value.span()).hint("give each problem its own id"));
        }
    }
}

/// Whether the key accepts a word.
type Membership<'a> = &'a dyn Fn(&[Symbol]) -> Result<bool, Exceeded>;

pub fn examples(problem: Table, accepts: Membership, alphabet: &Alphabet, findings: &mut Findings) {
    for (field, belongs) in [("accepts", true), ("rejects", false)] {
        for value in problem.get(field).map(Value::items).unwrap_or_default() {
            findings.keep(example(value, belongs, accepts, alphabet));
        }
    }
}

fn example(value: Value, belongs: bool, accepts: Membership, alphabet: &Alphabet) -> Result<(), Diagnostic> {
    let text = value.text()?;
    let word = match alphabet.word(text) {
        Ok(word) => word,
        Err(_) if matches!(text, "ε" | "ϵ" | "λ") => Vec::new(),
        Err(foreign) => {
            let message =
                format!("the example `{text}` holds `{foreign}`, which is not in the alphabet {alphabet}");
            return Err(Diagnostic::error(Code::ForeignSymbol, message)
                .at(value.span())
                .hint("the empty word is \"\""));
        }
    };
    if accepts(&word).map_err(|exceeded| Diagnostic::from(exceeded).at(value.span()))? == belongs {
        return Ok(());
    }
    let verdict = if belongs { "rejects" } else { "accepts" };
    let message = format!("the key {verdict} `{}`, which is listed under `{}`", shown(text), value.name);
    Err(Diagnostic::error(Code::ExampleContradictsKey, message)
        .at(value.span())
        .hint("correct the key or the example"))
}

/// Finds the rules that no answer can meet, and those that bind no answer.
pub fn attainable(problem: Table, key: &Key, rules: &FormRules, limits: &Limits, findings: &mut Findings) {
    let place = |field| problem.get(field).map(Value::span);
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

/// What the handout shows of `given`.
pub fn written_out(given: &Key) -> Result<crate::language::Language, Diagnostic> {
    given.written.clone().ok_or_else(|| {
        Diagnostic::error(Code::BadValue, "`given` must be written out, since the handout shows it")
            .at(given.span)
            .hint("give it as text or a file, and put the operation under `key`")
    })
}
