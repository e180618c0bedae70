//! Warnings about a key that is sound, but may not be what was meant.

use super::{Key, Problem};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Language;
use crate::limits::{Budget, Limits};
use crate::{notation, textbook};

pub(super) fn about_language(key: &Key, alphabet: &Alphabet) -> Vec<Diagnostic> {
    let warning = |code, message: String| {
        Diagnostic::warning(code, message)
            .at(key.span)
            .hint("compare the key and the alphabet with the prompt")
    };
    if key.minimal.len() == 1 {
        return vec![match key.minimal.is_empty() {
            true => warning(Code::KeyIsEmpty, "the key is empty: it accepts no word".to_owned()),
            false => {
                warning(Code::KeyIsEverything, "the key is everything: it accepts every word".to_owned())
            }
        }];
    }
    let unused = alphabet.characters().iter().zip(key.minimal.used_symbols()).filter(|(_, used)| !used);
    let unused: Vec<String> = unused.map(|(symbol, _)| format!("`{symbol}`")).collect();
    let message = format!("the key never uses {}: no word that it accepts holds that", unused.join(" or "));
    Vec::from_iter((!unused.is_empty()).then(|| warning(Code::UnusedSymbol, message)))
}

/// `other` is the key with its `+` signs read the other way.
pub(super) fn about_plus(
    key: &Key,
    other: &Language,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Option<Diagnostic> {
    let is_same =
        other.to_minimal(alphabet, &mut Budget::new(limits)).is_ok_and(|other| other == key.minimal);
    (!is_same).then(|| {
        let (taken, other) = (&key.text, notation::write(other, alphabet));
        Diagnostic::warning(
            Code::PlusAmbiguous,
            format!("its meaning changes with the reading of `+`: read as `{taken}`, not `{other}`"),
        )
        .hint("write `|` for union and `^+` for one-or-more, or set `plus`")
    })
}

impl Problem {
    /// Whether every allowed form asks for more than homework should. It builds model answers, so only `check` asks.
    pub fn doubt_about_size(&self, limits: &Limits) -> Option<Diagnostic> {
        const MOST_STATES: usize = 25;
        const MOST_SYMBOLS: usize = 100;
        let mut sizes = Vec::new();
        for &form in &self.rules.forms {
            let (size, most, unit) = match textbook::model_answer(
                self.rules.shape(form),
                &self.key.minimal,
                self.key.written.as_ref(),
                &self.alphabet,
                limits,
            ) {
                Ok(Language::Regex(regex)) => {
                    (regex.parts().filter(|part| part.children().is_empty()).count(), MOST_SYMBOLS, "symbols")
                }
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
                .at(self.key.span)
                .hint("allow another form, or ask for a simpler language"),
        )
    }
}
