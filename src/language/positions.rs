//! From a small regex straight to its position automaton (Glushkov, 1961), in machine words.
//!
//! A state is a place in the regex that is about to be read, or the end.

use super::{Regex, RegexKind};
use crate::automata::{Alphabet, PackedNfa, StateBits, Symbol, members};
use crate::limits::{Limit, Limits};

const END: StateBits = 1;
/// A power of `ε` takes no positions, so the walk needs a bound of its own.
const MOST_PARTS: usize = 1000;

impl Regex {
    /// `None` if it has more than 63 positions, or an intersection, a difference or a complement.
    pub fn positions(&self, alphabet: &Alphabet, limits: &Limits) -> Option<PackedNfa> {
        let mut follow = Vec::with_capacity(StateBits::BITS as usize);
        follow.push(0);
        let parts_left = limits.get(Limit::Expansion).min(MOST_PARTS);
        let mut builder = Builder { alphabet, readers: vec![0; alphabet.len()], follow, parts_left };
        let whole = builder.ends(self)?;
        let starts = builder.joined(whole, Ends { first: END, ..Ends::NONE }).first;
        let is_chained = |&(position, &follow): &(usize, &StateBits)| follow == 2 << position;
        let chained = builder
            .follow
            .iter()
            .enumerate()
            .filter(is_chained)
            .fold(0, |all, (position, _)| all | 1 << position);
        Some(PackedNfa {
            chained,
            starts,
            accepting: END,
            readers: builder.readers,
            targets: builder.follow,
            stride: 0,
        })
    }
}

/// The positions at which a part's words begin and end, and whether one of them is empty.
#[derive(Clone, Copy)]
struct Ends {
    first: StateBits,
    last: StateBits,
    is_nullable: bool,
}

impl Ends {
    const NONE: Self = Self { first: 0, last: 0, is_nullable: false };
    const EPSILON: Self = Self { is_nullable: true, ..Self::NONE };

    fn or(self, other: Self) -> Self {
        Self {
            first: self.first | other.first,
            last: self.last | other.last,
            is_nullable: self.is_nullable || other.is_nullable,
        }
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    readers: Vec<StateBits>,
    /// For each position, those that can come next.
    follow: Vec<StateBits>,
    parts_left: usize,
}

impl Builder<'_> {
    fn ends(&mut self, regex: &Regex) -> Option<Ends> {
        self.parts_left = self.parts_left.checked_sub(1)?;
        let alphabet = self.alphabet;
        let symbol = |part: &Regex| match part.kind {
            RegexKind::Symbol(character) => alphabet.symbol(character),
            _ => None,
        };
        match &regex.kind {
            RegexKind::Empty => Some(Ends::NONE),
            RegexKind::Epsilon => Some(Ends::EPSILON),
            RegexKind::Symbol(_) => self.position(symbol(regex)),
            RegexKind::Any => self.position(alphabet.all_but(&[])),
            RegexKind::Class { members, negated: true } => self.position(alphabet.all_but(members)),
            RegexKind::Class { members, negated: false } => {
                self.position(members.iter().filter_map(|&member| alphabet.symbol(member)))
            }
            RegexKind::Union(parts) if parts.iter().all(|part| symbol(part).is_some()) => {
                self.position(parts.iter().filter_map(symbol))
            }
            RegexKind::Union(parts) => {
                parts.iter().try_fold(Ends::NONE, |others, part| Some(others.or(self.ends(part)?)))
            }
            RegexKind::Concat(parts) => parts.iter().try_fold(Ends::EPSILON, |before, part| {
                let part = self.ends(part)?;
                Some(self.joined(before, part))
            }),
            RegexKind::Repeat(body, repetition) => self.repeated(body, repetition.bounds()),
            RegexKind::Intersection(_) | RegexKind::Difference(_) | RegexKind::Complement(_) => None,
        }
    }

    fn position(&mut self, symbols: impl IntoIterator<Item = Symbol>) -> Option<Ends> {
        let position = END.checked_shl(self.follow.len() as u32)?;
        self.follow.push(0);
        symbols.into_iter().for_each(|symbol| self.readers[symbol] |= position);
        Some(Ends { first: position, last: position, is_nullable: false })
    }

    fn joined(&mut self, before: Ends, after: Ends) -> Ends {
        members(before.last).for_each(|position| self.follow[position] |= after.first);
        Ends {
            first: before.first | if before.is_nullable { after.first } else { 0 },
            last: after.last | if after.is_nullable { before.last } else { 0 },
            is_nullable: before.is_nullable && after.is_nullable,
        }
    }

    /// Without a bound, the last copy is the loop.
    fn repeated(&mut self, body: &Regex, (min, max): (u32, Option<u32>)) -> Option<Ends> {
        let mut rest = Ends::EPSILON;
        let copies = max.unwrap_or(min.max(1));
        for place in (0..copies).rev() {
            let copy = self.ends(body)?;
            if max.is_none() && place + 1 == copies {
                self.joined(copy, copy);
            }
            rest = self.joined(copy, rest);
            rest.is_nullable |= place >= min;
        }
        Some(rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::seeded;
    use crate::language::testing::random_regex;
    use crate::limits::Budget;

    #[test]
    fn it_has_the_language_of_the_nfa() {
        let (alphabet, budget) = (&Alphabet::written("ab").with_foreign(['c']), &mut Budget::default());
        let mut built = 0;
        for mut rng in seeded(1500) {
            let regex = random_regex(&mut rng, &['a', 'b', 'c', 'd'], 3);
            if let Some(positions) = regex.positions(alphabet, &Limits::default()) {
                let expected =
                    regex.to_nfa(alphabet, budget).unwrap().determinise(budget).unwrap().minimise();
                assert_eq!(positions.determinise(budget).unwrap().minimise(), expected, "{regex:?}");
                built += 1;
            }
        }
        assert!(built > 800, "{built}");
    }

    #[test]
    fn a_word_holds_63_positions_and_the_end() {
        let positions = |kind, min| {
            let body = Box::new(Regex::new(kind, Default::default()));
            let power = RegexKind::Repeat(body, super::super::Repetition::Power { min, max: Some(min) });
            Regex::new(power, Default::default()).positions(&Alphabet::written("a"), &Limits::default())
        };
        let dfa = positions(RegexKind::Any, 63).unwrap().determinise(&mut Budget::default()).unwrap();
        assert_eq!(dfa.first_words(2), [[Symbol::new(0); 63]]);
        assert!(positions(RegexKind::Any, 64).is_none());
        assert!(positions(RegexKind::Epsilon, u32::MAX).is_none());
    }
}
