//! Languages given by a condition on their words: `where count(00) = 1`.
//!
//! `evaluate` tries any condition on one word, with the numbers from `value`. `compile` builds the DFA of
//! one that needs only finite memory: `counters` works out how much of each number must be kept, and `tally`
//! keeps the counts, and `tracks` unties the parts of a pattern. For pumping, `measure` says how far a search must look, and `regularity` spots the
//! languages that are plainly regular.

mod compile;
mod counters;
mod evaluate;
mod measure;
mod outline;
mod regularity;
mod tally;
mod tracks;
mod value;

use std::cmp::Ordering;
use std::collections::BTreeMap;

pub use measure::Measure;
pub use value::{Bindings, Stop};

use super::Regex;
use crate::automata::Alphabet;
use crate::diagnostic::Span;

/// The reader keeps the depth of the tree within a small multiple of the nesting limit, so walks may recurse.
#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    pub condition: Condition,
    /// As written.
    pub text: String,
    /// Each symbol that it names, and where it first does.
    pub symbols: BTreeMap<char, Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    /// Exactly one of the two holds.
    Differ(Box<[Condition; 2]>),
    Compare(Box<Inequality>),
    StartsWith(Vec<char>),
    EndsWith(Vec<char>),
    Matches(Regex),
    /// The word has this place, and this symbol there.
    SymbolIs(WordPosition, char),
    /// The word has both places, and one symbol at both.
    SameSymbol(WordPosition, WordPosition),
    Is(Term, Sequence, Span),
    Palindrome(Span),
    Pattern(Box<WordPattern>),
    /// The condition, applied to the part of a pattern that has this name.
    Of(char, Box<Condition>),
    /// The word is the part that has this name, or else its reverse.
    Equals {
        name: char,
        is_reversed: bool,
    },
}

/// The words that the pieces spell, for some values of their names that meet the condition.
#[derive(Clone, Debug, PartialEq)]
pub struct WordPattern {
    /// No more than the nesting limit, since each is one level of the search.
    pub pieces: Vec<Segment>,
    pub condition: Condition,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Segment {
    Symbol(char),
    Word {
        name: char,
        is_reversed: bool,
    },
    /// It names only words that an earlier segment has bound.
    Power(Vec<Segment>, Term),
}

impl Segment {
    /// The names of its numbers, with repeats.
    pub fn variables(&self) -> Vec<char> {
        match self {
            Self::Power(body, exponent) => {
                body.iter().flat_map(Self::variables).chain(exponent.variables()).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether it spells one word, whatever the names stand for.
    fn is_fixed(&self) -> bool {
        match self {
            Self::Symbol(_) => true,
            Self::Word { .. } => false,
            Self::Power(body, exponent) => exponent.is_fixed() && body.iter().all(Self::is_fixed),
        }
    }

    fn rewrite(&mut self, change: &mut impl FnMut(&mut Term)) {
        if let Self::Power(body, exponent) = self {
            body.iter_mut().for_each(|inner| inner.rewrite(change));
            change(exponent);
        }
    }

    /// Its symbols and the names of its words, with repeats.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Power(body, _) => body.iter().flat_map(Self::leaves).collect(),
            leaf => vec![leaf],
        }
    }
}

/// Numbers whose gaps grow without bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequence {
    /// Squares for 2, cubes for 3.
    Perfect(u32),
    PowersOf(i64),
    Primes,
    Composites,
    Factorials,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// There is no value unless it is whole.
    Exact,
    Down,
    Up,
}

/// Two numbers compared, by any [`Relation`].
#[derive(Clone, Debug, PartialEq)]
pub struct Inequality {
    pub left: Term,
    pub relation: Relation,
    pub right: Term,
    pub span: Span,
}

/// A place in a word, by how many symbols lie between it and one end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordPosition {
    FromStart(u32),
    FromEnd(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

/// An integer that depends on the word.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Number(i64),
    Length,
    /// The occurrences, overlapping ones too, of a word that is not empty.
    Count(Vec<char>),
    /// The word as a numeral, in this base or else in the alphabet's. The empty word is 0.
    Value(Option<u32>),
    Sum(Vec<Term>),
    Negative(Box<Term>),
    Product(Box<[Term; 2]>),
    /// By a positive modulus, and never negative.
    Remainder(Box<Term>, i64),
    Variable(char),
    /// The term, applied to the part of the word that has this name.
    Of(char, Box<Term>),
    Power(Box<[Term; 2]>),
    Quotient(Box<[Term; 2]>, Rounding),
    Factorial(Box<Term>),
    /// The least prime that is no smaller.
    NextPrime(Box<Term>),
}

impl Term {
    fn children(&self) -> &[Term] {
        match self {
            Self::Number(_) | Self::Length | Self::Count(_) | Self::Value(_) | Self::Variable(_) => &[],
            Self::Sum(parts) => parts,
            Self::Product(pair) | Self::Power(pair) | Self::Quotient(pair, _) => &pair[..],
            Self::Negative(part)
            | Self::Remainder(part, _)
            | Self::Of(_, part)
            | Self::Factorial(part)
            | Self::NextPrime(part) => std::slice::from_ref(part),
        }
    }

    /// Itself and every term within it.
    pub fn parts(&self) -> Vec<&Term> {
        let (mut parts, mut at) = (vec![self], 0);
        while let Some(&part) = parts.get(at) {
            parts.extend(part.children());
            at += 1;
        }
        parts
    }

    fn children_mut(&mut self) -> &mut [Term] {
        match self {
            Self::Number(_) | Self::Length | Self::Count(_) | Self::Value(_) | Self::Variable(_) => &mut [],
            Self::Sum(parts) => parts,
            Self::Product(pair) | Self::Power(pair) | Self::Quotient(pair, _) => &mut pair[..],
            Self::Negative(part)
            | Self::Remainder(part, _)
            | Self::Of(_, part)
            | Self::Factorial(part)
            | Self::NextPrime(part) => std::slice::from_mut(part),
        }
    }

    /// Puts `value` in place of each of these names.
    pub fn substitute(&mut self, names: &[char], value: &Term) {
        match self {
            Self::Variable(name) if names.contains(name) => *self = value.clone(),
            _ => self.children_mut().iter_mut().for_each(|part| part.substitute(names, value)),
        }
    }

    /// Whether it is the same number whatever the word is.
    fn is_fixed(&self) -> bool {
        self.parts().iter().all(|part| matches!(part, Self::Number(_)) || !part.children().is_empty())
    }

    /// The names of its numbers, with repeats.
    pub fn variables(&self) -> Vec<char> {
        let name = |part: &Term| if let Self::Variable(name) = part { Some(*name) } else { None };
        self.parts().into_iter().filter_map(name).collect()
    }
}

impl Condition {
    /// Itself and every condition within it.
    pub fn parts(&self) -> Vec<&Condition> {
        let (mut parts, mut at) = (vec![self], 0);
        while let Some(&part) = parts.get(at) {
            match part {
                Self::All(inner) | Self::Any(inner) => parts.extend(inner),
                Self::Differ(pair) => parts.extend(pair.iter()),
                Self::Not(inner) | Self::Of(_, inner) => parts.push(inner),
                Self::Pattern(pattern) => parts.push(&pattern.condition),
                _ => {}
            }
            at += 1;
        }
        parts
    }

    /// Changes each term that it tests, but not those of a pattern within it, which has its own names.
    fn rewrite(&mut self, change: &mut impl FnMut(&mut Term)) {
        match self {
            Self::All(inner) | Self::Any(inner) => inner.iter_mut().for_each(|part| part.rewrite(change)),
            Self::Differ(pair) => pair.iter_mut().for_each(|part| part.rewrite(change)),
            Self::Not(inner) | Self::Of(_, inner) => inner.rewrite(change),
            Self::Compare(sides) => [&mut sides.left, &mut sides.right].into_iter().for_each(change),
            Self::Is(term, ..) => change(term),
            _ => {}
        }
    }

    /// The terms that it tests itself.
    fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Compare(sides) => vec![&sides.left, &sides.right],
            Self::Is(term, ..) => vec![term],
            _ => Vec::new(),
        }
    }
}

impl Relation {
    fn admits(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }
}

/// What a symbol is worth in a numeral. The reader allows `value` only where every symbol is a digit.
fn digit(symbol: char) -> u32 {
    symbol.to_digit(36).unwrap_or(0)
}

fn base(written: Option<u32>, alphabet: &Alphabet) -> u32 {
    written.unwrap_or(alphabet.proper().len().max(2) as u32)
}

/// For each prefix of `pattern`, by length, the length of its longest proper suffix that is also a prefix.
fn borders(pattern: &[char]) -> Vec<usize> {
    let mut borders = vec![0; pattern.len() + 1];
    for (at, &symbol) in pattern.iter().enumerate().skip(1) {
        borders[at + 1] = advance(pattern, &borders, borders[at], symbol);
    }
    borders
}

/// How much of `pattern` is matched after one more symbol (Knuth, Morris and Pratt, 1977).
fn advance(pattern: &[char], borders: &[usize], mut matched: usize, symbol: char) -> usize {
    while matched > 0 && pattern.get(matched) != Some(&symbol) {
        matched = borders[matched];
    }
    matched + usize::from(pattern.get(matched) == Some(&symbol))
}
