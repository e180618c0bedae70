//! Rewrites a regex by the identities until none applies.

use rustc_hash::FxHashSet;

use super::identities::{EVERY_WORD, IDENTITIES, Identity};
use super::terms::{concat, depth, size, star, starred, union};
use crate::language::{Regex, RegexKind};
use crate::limits::{Budget, Exceeded, Limit};

/// A regex as a construction wrote it, and what the identities made of it.
#[derive(Clone, Debug)]
pub struct Simplified {
    pub written: Regex,
    /// In the order of their first use.
    pub identities: Vec<&'static str>,
    pub result: Regex,
}

impl Simplified {
    pub fn new(written: Regex, budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::built_from(written, &[], budget)
    }

    /// `simplified` are regexes that `written` is built from, and whose parts need no second look.
    pub fn built_from(written: Regex, simplified: &[&Regex], budget: &mut Budget) -> Result<Self, Exceeded> {
        let parts = simplified.iter().flat_map(|regex| regex.children());
        let settled = parts.clone().chain(parts.flat_map(Regex::children)).collect();
        // Pays for memory: both the written and the simplified regex are kept.
        budget.spend(8 * size(&written))?;
        let mut identities = Vec::new();
        let result = simplify(&written, &settled, &mut identities, budget)?;
        budget.limits().check(Limit::Expansion, size(&result))?;
        budget.limits().check(Limit::Nesting, depth(&result))?;
        Ok(Self { written, identities, result })
    }
}

/// `regex` is flat, as the module `terms` builds it. The names of the identities that fire are added to `used`, once each.
fn simplify(
    regex: &Regex,
    settled: &FxHashSet<&Regex>,
    used: &mut Vec<&'static str>,
    budget: &mut Budget,
) -> Result<Regex, Exceeded> {
    let mut regex = regex.clone();
    if regex.children().is_empty() || settled.contains(&regex) {
        return Ok(regex);
    }
    loop {
        let parts = regex.children().iter().map(|part| simplify(part, settled, used, budget));
        let parts = parts.collect::<Result<Vec<Regex>, _>>()?;
        regex = match regex.kind {
            RegexKind::Concat(_) => concat(parts),
            RegexKind::Union(_) => sorted(union(parts)),
            _ if starred(&regex).is_some() => star(concat(parts)),
            _ => return Ok(regex),
        };
        // Some identities compare every two parts.
        let widest = starred(&regex).unwrap_or(&regex).children().len();
        budget.spend((4 + widest) * regex.part_count())?;
        let rewritten = all().find_map(|identity| Some((identity.name, (identity.apply)(&regex)?)));
        let Some((name, simpler)) = rewritten else { return Ok(regex) };
        if !used.contains(&name) {
            used.push(name);
        }
        regex = simpler;
    }
}

fn all() -> impl Iterator<Item = &'static Identity> {
    IDENTITIES.iter().chain([&EVERY_WORD])
}

/// Alternatives in one order, short ones first, so that equal unions are seen to be equal.
fn sorted(mut regex: Regex) -> Regex {
    let symbol = |part: &Regex| if let RegexKind::Symbol(symbol) = part.kind { Some(symbol) } else { None };
    if let RegexKind::Union(parts) = &mut regex.kind {
        parts.sort_by_cached_key(|part| (size(part), Vec::from_iter(part.parts().filter_map(symbol))));
    }
    regex
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::RngExt;
    use rand::rngs::ChaCha8Rng;

    use super::*;
    use crate::automata::Alphabet;
    use crate::automata::testing::seeded;
    use crate::language::Language;
    use crate::textbook::terms::{term, word};

    /// From few pieces, so that parts repeat and the identities get their chance.
    fn random(rng: &mut ChaCha8Rng, depth: u32) -> Regex {
        match rng.random_range(if depth == 0 { 0..6 } else { 4..12 }) {
            0 => term(RegexKind::Empty),
            1 | 5 => word(["", "a", "b"][rng.random_range(0..3)]),
            2 => word("a"),
            3 | 4 => star(word("a")),
            6 | 7 => union([random(rng, depth - 1), random(rng, depth - 1)]),
            8 | 9 => concat([random(rng, depth - 1), random(rng, depth - 1)]),
            _ => star(random(rng, depth - 1)),
        }
    }

    #[test]
    fn every_identity_is_sound_and_so_is_their_closure() {
        let (alphabet, mut fired) = (Alphabet::written("ab"), BTreeSet::new());
        let minimal =
            |regex: &Regex| Language::Regex(regex.clone()).to_minimal(&alphabet, &mut Budget::default());
        // Shapes that chance seldom makes, with random parts.
        let shaped = |mut rng: ChaCha8Rng| {
            let [r, s, t] = [(); 3].map(|()| random(&mut rng, 1));
            let (all, either) =
                (|parts: &[&Regex]| concat(parts.iter().copied().cloned()), union([r.clone(), s.clone()]));
            let rs = star(r.clone());
            [
                all(&[&rs, &s, &star(all(&[&t, &rs, &s]))]),
                all(&[&star(all(&[&s, &rs, &t])), &s, &rs]),
                all(&[&star(all(&[&rs, &s])), &r, &r, &rs]),
                all(&[&rs, &r, &star(all(&[&s, &rs]))]),
                union([word(""), all(&[&either, &rs]), t.clone()]),
                union([word(""), all(&[&rs, &either]), t.clone()]),
                union([either.clone(), all(&[&either, &t])]),
                union([either.clone(), all(&[&t, &either])]),
                star(union([r.clone(), all(&[&s, &rs]), all(&[&rs, &t])])),
            ]
        };
        for regex in seeded(400).map(|mut rng| random(&mut rng, 4)).chain(seeded(40).flat_map(shaped)) {
            for (part, identity) in regex.parts().flat_map(|part| all().map(move |each| (part, each))) {
                if let Some(rewritten) = (identity.apply)(part) {
                    assert_eq!(minimal(&rewritten), minimal(part), "{} on {part:?}", identity.name);
                    fired.insert(identity.name);
                }
            }
            assert_eq!(
                minimal(&Simplified::new(regex.clone(), &mut Budget::default()).unwrap().result),
                minimal(&regex)
            );
        }
        assert_eq!(fired.len(), all().count(), "{fired:?}");
    }
}
