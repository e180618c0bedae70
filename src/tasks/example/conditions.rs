//! What an example must meet. Each condition is decided exactly.

use crate::automata::{Alphabet, Dfa, MinimalDfa, NfaBuilder, Word};
use crate::diagnostic::{counted, shown};
use crate::limits::{Budget, Exceeded};

#[derive(Debug)]
pub enum Condition {
    Within(MinimalDfa),
    Includes(MinimalDfa),
    DiffersFrom(MinimalDfa),
    Finite(bool),
    /// A word, and whether it must be in the language.
    Has(Word, bool),
}

pub enum Breach {
    Accepts(Word),
    Rejects(Word),
    IsExcluded,
    /// With words ever longer.
    IsInfinite(Vec<Word>),
    /// With all its words, if they are few.
    IsFinite(Vec<Word>),
}

const MOST_LISTED: usize = 4;

impl Condition {
    pub fn breach(&self, answer: &MinimalDfa, budget: &mut Budget) -> Result<Option<Breach>, Exceeded> {
        let mut compare = |other: &Dfa| answer.compare(&other.widened(answer.symbols()), 1, budget);
        Ok(match self {
            Self::Within(outer) => compare(outer)?.only_first.pop().map(Breach::Accepts),
            Self::Includes(inner) => compare(inner)?.only_second.pop().map(Breach::Rejects),
            Self::DiffersFrom(other) => compare(other)?.is_empty().then_some(Breach::IsExcluded),
            Self::Finite(is_finite) if answer.is_finite() == *is_finite => None,
            Self::Finite(true) => Some(Breach::IsInfinite(answer.first_words(MOST_LISTED))),
            Self::Finite(false) => Some(Breach::IsFinite(answer.first_words(MOST_LISTED + 1))),
            Self::Has(word, belongs) if answer.accepts(word) == *belongs => None,
            Self::Has(word, true) => Some(Breach::Rejects(word.clone())),
            Self::Has(word, false) => Some(Breach::Accepts(word.clone())),
        })
    }
}

impl Breach {
    pub fn describe(&self, alphabet: &Alphabet) -> String {
        let spell = |word: &Word| format!("`{}`", shown(&alphabet.spell(word)));
        let list = |words: &[Word]| Vec::from_iter(words.iter().map(spell)).join(", ");
        match self {
            Self::Accepts(word) => {
                format!("the answer has the word {}, which it must leave out", spell(word))
            }
            Self::Rejects(word) => format!("the answer lacks the word {}, which it must have", spell(word)),
            Self::IsExcluded => {
                "the answer has exactly the words of a language that it must differ from".to_owned()
            }
            Self::IsInfinite(words) => {
                format!("the language must be finite, but it goes on for ever: {}, …", list(words))
            }
            Self::IsFinite(words) => {
                let size = match words.len() {
                    0 => "no word".to_owned(),
                    1..=MOST_LISTED => format!("only {}: {}", counted(words.len(), "word"), list(words)),
                    _ => "a longest word".to_owned(),
                };
                format!("the language must be infinite, but it has {size}")
            }
        }
    }
}

/// A language that meets all the conditions, if any does. Every such language lies between a least and a
/// greatest, and only a few are excluded, so it is enough to try those two with a few words more or less.
pub fn witness(
    conditions: &[Condition],
    symbols: usize,
    budget: &mut Budget,
) -> Result<Option<MinimalDfa>, Exceeded> {
    let mut greatest = Dfa::universal(symbols, symbols).minimise();
    let mut least = greatest.complement().minimise();
    for condition in conditions {
        match condition {
            Condition::Within(outer) => greatest = greatest.intersection(outer, budget)?.minimise(),
            Condition::Includes(inner) => least = least.union(inner, budget)?.minimise(),
            Condition::Has(word, true) => {
                least = least.union(&finite([word], symbols, budget)?, budget)?.minimise()
            }
            Condition::Has(word, false) => {
                greatest = greatest.difference(&finite([word], symbols, budget)?, budget)?.minimise()
            }
            _ => {}
        }
    }
    let excluded =
        conditions.iter().filter(|condition| matches!(condition, Condition::DiffersFrom(_))).count();
    let free = greatest.difference(&least, budget)?.first_words(excluded + 1);
    // Each number up to `excluded` picks other free words, by its bits.
    for choice in 0..=excluded {
        let picked = free.iter().zip(0..usize::BITS).filter(|(_, bit)| choice >> bit & 1 == 1);
        let picked = finite(picked.map(|(word, _)| word), symbols, budget)?;
        let mut candidates =
            [least.union(&picked, budget)?.minimise(), greatest.difference(&picked, budget)?.minimise()];
        candidates.sort_by_key(|candidate| (candidate.is_empty(), candidate.len()));
        for candidate in candidates {
            let breaches = conditions.iter().map(|condition| condition.breach(&candidate, budget));
            if breaches.collect::<Result<Vec<_>, _>>()?.iter().all(Option::is_none) {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}

fn finite<'a>(
    words: impl IntoIterator<Item = &'a Word>,
    symbols: usize,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let mut nfa = NfaBuilder::new(symbols);
    let [start, end] = [false, true].map(|accepting| nfa.add_state(accepting));
    nfa.add_start(start);
    words.into_iter().for_each(|word| nfa.add_path(start, word, end));
    nfa.build().determinise(budget)
}
