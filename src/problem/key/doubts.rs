//! Warnings about a key that is sound, but may not be what was meant.

use super::Key;
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Language;
use crate::limits::{Budget, Limits};
use crate::notation;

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
