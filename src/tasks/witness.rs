//! The one word that shows two languages to differ.

use crate::automata::{Alphabet, Dfa, Word};
use crate::diagnostic::shown;
use crate::language::{Language, Machine, compare};
use crate::limits::{Budget, Exceeded, Limits};

/// The first of the shortest words that only one of the two accepts.
pub fn first_difference(one: &Dfa, other: &Dfa, limits: &Limits) -> Result<Option<Word>, Exceeded> {
    let found = one.compare(other, 1, &mut Budget::new(limits))?;
    Ok(found.only_first.into_iter().chain(found.only_second).min_by_key(|word| (word.len(), word.clone())))
}

/// "accepts `ab`, which the given … rejects", or the other way round, for a shortest such word.
pub fn misjudged(
    answer: &Machine,
    given: &Machine,
    noun: &str,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Option<String>, Exceeded> {
    let [answer, given] = [answer, given].map(|machine| Language::Machine(machine.clone()));
    let comparison = compare(&answer, &given, alphabet, limits)?;
    let accepted = comparison.only_first.first().map(|word| (word, "accepts", "rejects"));
    let rejected = comparison.only_second.first().map(|word| (word, "rejects", "accepts"));
    let shortest = accepted.into_iter().chain(rejected).min_by_key(|(word, ..)| word.chars().count());
    Ok(shortest
        .map(|(word, does, should)| format!("{does} `{}`, which the given {noun} {should}", shown(word))))
}
