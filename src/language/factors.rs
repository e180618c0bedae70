//! Whether a regex matches a short word, with no automaton: each part gives the factors of the word that it matches.
//!
//! An intersection or a complement has no NFA until its operands are determinised, which may be out of reach.

use std::array::from_fn;

use super::{Regex, RegexKind};
use crate::automata::{Alphabet, Symbol};
use crate::limits::{Budget, Exceeded};

pub const LONGEST: usize = 15;
const PLACES: usize = LONGEST + 1;

/// Bit `end` of row `start` stands for `word[start..end]`.
#[derive(Clone, Copy)]
struct Factors([u16; PLACES]);

impl Factors {
    const NONE: Self = Self([0; PLACES]);

    fn empty_word() -> Self {
        Self(from_fn(|start| 1 << start))
    }

    fn letters(word: &[Symbol], fits: impl Fn(Symbol) -> bool) -> Self {
        Self(from_fn(
            |start| if word.get(start).is_some_and(|&letter| fits(letter)) { 2 << start } else { 0 },
        ))
    }

    fn zip(self, other: Self, combine: fn(u16, u16) -> u16) -> Self {
        Self(from_fn(|start| combine(self.0[start], other.0[start])))
    }

    fn then(self, next: Self) -> Self {
        let onward = |ends: u16| (0..PLACES).filter(move |end| ends >> end & 1 == 1).map(|end| next.0[end]);
        Self(self.0.map(|ends| onward(ends).fold(0, |all, further| all | further)))
    }

    /// Once there are more copies than letters, further ones can only be empty, and change nothing.
    fn repeated(self, (min, max): (u32, Option<u32>), letters: usize) -> Self {
        let enough = letters as u32 + 1;
        let optional = self.zip(Self::empty_word(), |a, b| a | b);
        let required = (0..min.min(enough)).map(|_| self);
        let spare = (0..max.map_or(enough, |max| enough.min(max - min))).map(|_| optional);
        required.chain(spare).fold(Self::empty_word(), Self::then)
    }
}

impl Regex {
    /// `word` has at most [`LONGEST`] symbols.
    pub fn matches(
        &self,
        word: &[Symbol],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<bool, Exceeded> {
        Ok(self.factors(word, alphabet, budget)?.0[0] >> word.len() & 1 == 1)
    }

    fn factors(
        &self,
        word: &[Symbol],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Factors, Exceeded> {
        budget.spend(PLACES * if self.children().len() == 1 { 2 * word.len() + 2 } else { 1 })?;
        let character = |letter| alphabet.character(letter);
        let is_proper = |letter| alphabet.is_proper(letter);
        let mut parts = self.children().iter().map(|part| part.factors(word, alphabet, budget));
        let first = parts.next().transpose()?.unwrap_or(Factors::NONE);
        let mut joined = |combine| parts.try_fold(first, |all, part| Ok(all.zip(part?, combine)));
        Ok(match &self.kind {
            RegexKind::Empty => Factors::NONE,
            RegexKind::Epsilon => Factors::empty_word(),
            RegexKind::Symbol(symbol) => Factors::letters(word, |letter| character(letter) == *symbol),
            RegexKind::Any => Factors::letters(word, is_proper),
            RegexKind::Class { members, negated } => {
                budget.spend(members.len() * word.len())?;
                let is_listed = |letter| members.contains(&character(letter));
                Factors::letters(word, |letter| {
                    is_listed(letter) != *negated && (!negated || is_proper(letter))
                })
            }
            RegexKind::Union(_) => joined(|a, b| a | b)?,
            RegexKind::Intersection(_) => joined(|a, b| a & b)?,
            RegexKind::Difference(_) => joined(|a, b| a & !b)?,
            RegexKind::Concat(_) => parts.try_fold(first, |all, part| Ok(all.then(part?)))?,
            RegexKind::Repeat(_, repetition) => first.repeated(repetition.bounds(), word.len()),
            RegexKind::Complement(_) => {
                Factors::letters(word, is_proper).repeated((0, None), word.len()).zip(first, |a, b| a & !b)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{naive_accepts, seeded, words_up_to};
    use crate::language::testing::random_regex;

    #[test]
    fn a_regex_matches_what_its_automaton_accepts() {
        let alphabet = &Alphabet::written("ab").with_foreign(['c']);
        let words = [words_up_to(3, 3), vec![vec![Symbol::new(0); LONGEST]]].concat();
        for mut rng in seeded(100) {
            let regex = random_regex(&mut rng, &['a', 'b', 'c'], 3);
            let budget = &mut Budget::default();
            let nfa = regex.to_nfa(alphabet, budget).unwrap();
            for word in &words {
                assert_eq!(
                    regex.matches(word, alphabet, budget),
                    Ok(naive_accepts(&nfa, word)),
                    "{regex:?} {word:?}"
                );
            }
        }
    }
}
