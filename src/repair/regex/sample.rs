//! Words packed side by side, one bit for each place between letters, so that all are matched at once.

use std::ops::{BitAnd, BitOr, BitXor, Sub};

use super::tokens::Leaves;
use crate::automata::{Alphabet, Dfa, Word};
use crate::language::RegexKind;

/// A larger sample is slower, and its longer words steer the search no better.
const LANES: usize = 2;
/// No word straddles two lanes.
pub const LONGEST_WORD: usize = 63;

/// A set of places in the words of a [`PackedSample`]. A set of words is the set of their ends.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Marks([u64; LANES]);

impl Marks {
    pub const NONE: Self = Self([0; LANES]);

    #[inline(always)]
    fn zip(mut self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        for lane in 0..LANES {
            self.0[lane] = combine(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, lane| all | lane) == 0
    }

    #[inline(always)]
    pub fn includes(self, other: Self) -> bool {
        (other - self).is_empty()
    }

    #[inline(always)]
    pub fn count(self) -> u32 {
        self.0.iter().map(|lane| lane.count_ones()).sum()
    }

    /// Over one letter; `letters` are the places before those that may be crossed.
    #[inline(always)]
    pub fn step<const BACK: bool>(self, letters: Self) -> Self {
        self.zip(letters, |marks, letters| if BACK { (marks >> 1) & letters } else { (marks & letters) << 1 })
    }

    /// Forward over any number of `letters`: a carry runs through them.
    #[inline(always)]
    pub fn slide(self, letters: Self) -> Self {
        self.zip(letters, |marks, letters| ((marks & letters).wrapping_add(letters) ^ letters) | marks)
    }

    /// As `slide`, or else backward, where no carry runs and the strides double instead.
    #[inline(always)]
    pub fn slide_over<const BACK: bool>(mut self, mut letters: Self) -> Self {
        if !BACK {
            return self.slide(letters);
        }
        for stride in [1, 2, 4, 8, 16, 32] {
            self = self.zip(letters, |marks, letters| marks | (marks >> stride) & letters);
            letters = letters.zip(letters, |letters, _| letters & (letters >> stride));
            if stride == 8 && letters.is_empty() {
                break;
            }
        }
        self
    }
}

macro_rules! set_operation {
    ($name:ident, $method:ident, $combine:expr) => {
        impl $name for Marks {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, $combine)
            }
        }
    };
}
set_operation!(BitAnd, bitand, |a, b| a & b);
set_operation!(BitOr, bitor, |a, b| a | b);
set_operation!(BitXor, bitxor, |a, b| a ^ b);
set_operation!(Sub, sub, |a, b| a & !b);

#[derive(Default)]
pub struct PackedSample {
    pub starts: Marks,
    pub ends: Marks,
    /// The places before a letter.
    pub letters: Marks,
    /// The words of the key.
    pub wanted: Marks,
    /// For each leaf, the places before a letter that it matches.
    pub matched_by: Vec<Marks>,
    /// Each word, and its end.
    pub words: Vec<(Word, Marks)>,
}

impl PackedSample {
    /// Takes each of `words` for which there is still room.
    pub fn pack<'a>(
        words: impl Iterator<Item = &'a Word>,
        key: &Dfa,
        alphabet: &Alphabet,
        leaves: &Leaves,
    ) -> Self {
        let mut sample = Self { matched_by: vec![Marks::NONE; leaves.kinds.len()], ..Self::default() };
        let mut used = [0; LANES];
        for word in words {
            let Some(lane) = used.iter().position(|used| used + word.len() <= LONGEST_WORD) else { continue };
            sample.starts.0[lane] |= 1 << used[lane];
            for (place, &symbol) in (used[lane]..).zip(word) {
                sample.letters.0[lane] |= 1 << place;
                let letter = alphabet.character(symbol);
                let is_proper = alphabet.is_proper(symbol);
                for (leaf, marks) in leaves.kinds.iter().zip(&mut sample.matched_by) {
                    let matches = match leaf {
                        RegexKind::Symbol(own) => *own == letter,
                        RegexKind::Any => is_proper,
                        RegexKind::Class { members, negated: false } => members.contains(&letter),
                        RegexKind::Class { members, negated: true } => {
                            is_proper && !members.contains(&letter)
                        }
                        _ => false,
                    };
                    marks.0[lane] |= u64::from(matches) << place;
                }
            }
            let mut end = Marks::NONE;
            end.0[lane] = 1 << (used[lane] + word.len());
            used[lane] += word.len() + 1;
            sample.ends = sample.ends | end;
            if key.accepts(word) {
                sample.wanted = sample.wanted | end;
            }
            sample.words.push((word.clone(), end));
        }
        sample
    }

    /// The words that have one of `marks`.
    #[inline(always)]
    pub fn words_with(&self, marks: Marks) -> Marks {
        marks.slide(self.letters) & self.ends
    }
}
