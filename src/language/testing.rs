//! Seeded random regexes, for property tests.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use super::{Regex, RegexKind, Repetition};
use crate::diagnostic::Span;

pub fn random_regex(rng: &mut ChaCha8Rng, symbols: &[char], depth: usize) -> Regex {
    let symbol = |rng: &mut ChaCha8Rng| symbols[rng.random_range(0..symbols.len())];
    let child = |rng: &mut ChaCha8Rng| random_regex(rng, symbols, depth - 1);
    let kind = match rng.random_range(0..if depth == 0 { 8 } else { 22 }) {
        0 => RegexKind::Empty,
        1 => RegexKind::Epsilon,
        2 => RegexKind::Any,
        3 => RegexKind::Class {
            members: (0..rng.random_range(0..4)).map(|_| symbol(rng)).collect(),
            negated: rng.random_bool(0.3),
        },
        4..8 => RegexKind::Symbol(symbol(rng)),
        8..12 => RegexKind::Concat(vec![child(rng), child(rng), child(rng)]),
        12..15 => RegexKind::Union(vec![child(rng), child(rng)]),
        15 => RegexKind::Intersection(vec![child(rng), child(rng)]),
        16 => RegexKind::Difference(Box::new([child(rng), child(rng)])),
        17 => RegexKind::Complement(Box::new(child(rng))),
        _ => {
            let min = rng.random_range(0..3);
            let power =
                Repetition::Power { min, max: rng.random_bool(0.7).then(|| rng.random_range(min..4)) };
            let signs = [Repetition::Star, Repetition::OneOrMore, Repetition::Optional, power];
            RegexKind::Repeat(Box::new(child(rng)), signs[rng.random_range(0..4)])
        }
    };
    Regex::new(kind, Span::default())
}
