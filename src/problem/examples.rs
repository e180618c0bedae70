//! The words that a problem lists under `accepts` and `rejects`.

use super::toml_tree::{Findings, Table, Value};
use crate::automata::{Alphabet, Symbol};
use crate::diagnostic::{Code, Diagnostic, shown};
use crate::limits::Exceeded;

/// Whether the key accepts a word.
type Membership<'a> = &'a dyn Fn(&[Symbol]) -> Result<bool, Exceeded>;

/// Finds those that the key contradicts.
pub fn check(problem: Table, accepts: Membership, alphabet: &Alphabet, findings: &mut Findings) {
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
