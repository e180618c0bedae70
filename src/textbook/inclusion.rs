//! Whether one regex includes another: the side condition of the identities that absorb.

use super::terms::{factors, is_nullable, starred};
use crate::automata::Alphabet;
use crate::language::{Regex, RegexKind};
use crate::limits::Limits;

/// Past this many pairs the search gives up, so that a test takes bounded work.
const MOST_PAIRS: usize = 128;
/// Likewise for shapes, which can take time exponential in their depth.
const MOST_COMPARED: usize = 1 << 16;

/// Never true wrongly. Small regexes are decided by their automata, and larger ones by their shapes.
pub fn is_within(inner: &Regex, outer: &Regex) -> bool {
    let decided = || {
        // Only the symbols of `inner` matter, but what its `Σ` would range over is not known here.
        let is_open =
            |part: &Regex| matches!(part.kind, RegexKind::Any | RegexKind::Class { negated: true, .. });
        let alphabet = (!inner.parts().any(is_open)).then(|| Alphabet::new(inner.symbols()))?;
        let positions = |regex: &Regex| regex.positions(&alphabet, &Limits::default());
        positions(inner)?.is_within(&positions(outer)?, MOST_PAIRS)
    };
    match (&inner.kind, &outer.kind) {
        (RegexKind::Symbol(a), RegexKind::Symbol(b)) => a == b,
        _ => decided().unwrap_or_else(|| fits(inner, outer)),
    }
}

/// Inclusion, where the two shapes show it.
pub fn fits(inner: &Regex, outer: &Regex) -> bool {
    shapes_fit(inner, outer, &mut 0)
}

fn shapes_fit(inner: &Regex, outer: &Regex, compared: &mut usize) -> bool {
    *compared += 1;
    let is_spent = *compared > MOST_COMPARED;
    let mut fits = |inner: &Regex, outer: &Regex| shapes_fit(inner, outer, compared);
    match (&inner.kind, &outer.kind) {
        _ if is_spent => false,
        _ if inner == outer => true,
        (RegexKind::Epsilon, _) => is_nullable(outer),
        (RegexKind::Union(parts), _) => parts.iter().all(|part| fits(part, outer)),
        (_, RegexKind::Union(parts)) => parts.iter().any(|part| fits(inner, part)),
        (_, RegexKind::Concat(parts)) => {
            // Each factor is matched with the next that includes it, and those passed over must be nullable.
            let mut rest = factors(inner).iter().peekable();
            let is_matched =
                parts.iter().all(|part| rest.next_if(|next| fits(next, part)).is_some() || is_nullable(part));
            is_matched && rest.peek().is_none()
        }
        _ => starred(outer).is_some_and(|body| {
            let is_compound = matches!(inner.kind, RegexKind::Concat(_) | RegexKind::Repeat(..));
            fits(inner, body) || is_compound && inner.children().iter().all(|part| fits(part, outer))
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::textbook::terms::{star, word};

    #[test]
    fn deep_stars_end() {
        let [a, b] = ["a", "b"].map(|symbol| (0..60).fold(word(symbol), |inner, _| star(inner)));
        assert!(!fits(&a, &b) && fits(&word("aa"), &a));
    }
}
