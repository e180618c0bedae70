//! Regular expressions as trees.

use std::collections::BTreeSet;

use crate::diagnostic::Span;

/// An expression and where it was written, its brackets included.
///
/// Readers keep the depth of the tree within a small multiple of the nesting limit, so walks may recurse.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Regex {
    pub kind: RegexKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RegexKind {
    /// `∅`
    Empty,
    Epsilon,
    Symbol(char),
    /// `Σ`
    Any,
    /// `[abc]`, or negated, `[^abc]`.
    Class {
        members: Box<[char]>,
        negated: bool,
    },
    /// Two or more factors.
    Concat(Vec<Regex>),
    /// Two or more alternatives.
    Union(Vec<Regex>),
    Repeat(Box<Regex>, Repetition),
    /// Two or more operands.
    Intersection(Vec<Regex>),
    Difference(Box<[Regex; 2]>),
    Complement(Box<Regex>),
}

/// A repetition sign, as written: `{0,}` is a power, not a star.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repetition {
    Star,
    OneOrMore,
    Optional,
    /// `min <= max`; no `max` means no bound.
    Power {
        min: u32,
        max: Option<u32>,
    },
}

impl Repetition {
    pub fn bounds(self) -> (u32, Option<u32>) {
        match self {
            Self::Star => (0, None),
            Self::OneOrMore => (1, None),
            Self::Optional => (0, Some(1)),
            Self::Power { min, max } => (min, max),
        }
    }
}

impl Regex {
    /// How many symbols it is written with, `ε`, `∅` and each class included.
    pub fn size(&self) -> usize {
        self.parts().filter(|part| part.children().is_empty()).count()
    }

    #[inline]
    pub fn new(kind: RegexKind, span: Span) -> Self {
        Self { kind, span }
    }

    #[inline]
    pub fn children(&self) -> &[Regex] {
        match &self.kind {
            RegexKind::Concat(parts) | RegexKind::Union(parts) | RegexKind::Intersection(parts) => parts,
            RegexKind::Difference(pair) => &pair[..],
            RegexKind::Repeat(body, _) | RegexKind::Complement(body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// This expression and all inside it, outermost and leftmost first.
    pub fn parts(&self) -> impl Iterator<Item = &Regex> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            pending.extend(part.children().iter().rev());
            Some(part)
        })
    }

    /// The number of its [`parts`](Regex::parts).
    pub fn part_count(&self) -> usize {
        1 + self.children().iter().map(Self::part_count).sum::<usize>()
    }

    /// The first result for one of its [`parts`](Regex::parts), with no list of them kept.
    pub fn find_in_parts<T>(&self, look: &mut impl FnMut(&Regex) -> Option<T>) -> Option<T> {
        let mut found = look(self);
        for child in self.children() {
            if found.is_some() {
                break;
            }
            found = if child.children().is_empty() { look(child) } else { child.find_in_parts(look) };
        }
        found
    }

    pub fn symbols(&self) -> BTreeSet<char> {
        let mut symbols = BTreeSet::new();
        // A small cache, since most symbols repeat and inserting into the set is slow.
        let mut recent = [None; 32];
        self.find_in_parts(&mut |part| {
            match part.kind {
                RegexKind::Symbol(symbol) if recent[symbol as usize % 32].replace(symbol) != Some(symbol) => {
                    symbols.insert(symbol);
                }
                RegexKind::Class { ref members, .. } => symbols.extend(members),
                _ => {}
            }
            None::<()>
        });
        symbols
    }
}
