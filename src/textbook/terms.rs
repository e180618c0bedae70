//! Regexes as algebra: built without spans, with unions and concatenations kept flat.

use crate::automata::Alphabet;
use crate::diagnostic::Span;
use crate::language::{Regex, RegexKind, Repetition};
use crate::limits::{Budget, Exceeded, Limit};

pub fn term(kind: RegexKind) -> Regex {
    Regex::new(kind, Span::default())
}

pub fn union(parts: impl IntoIterator<Item = Regex>) -> Regex {
    let mut flat = Vec::new();
    for part in parts {
        match part.kind {
            RegexKind::Union(inner) => flat.extend(inner),
            _ => flat.push(part),
        }
    }
    joined(flat, RegexKind::Empty, RegexKind::Union)
}

pub fn concat(parts: impl IntoIterator<Item = Regex>) -> Regex {
    let mut flat = Vec::new();
    for part in parts {
        match part.kind {
            RegexKind::Concat(inner) => flat.extend(inner),
            _ => flat.push(part),
        }
    }
    joined(flat, RegexKind::Epsilon, RegexKind::Concat)
}

fn joined(mut parts: Vec<Regex>, unit: RegexKind, join: fn(Vec<Regex>) -> RegexKind) -> Regex {
    if parts.len() > 1 { term(join(parts)) } else { parts.pop().unwrap_or(term(unit)) }
}

pub fn star(body: Regex) -> Regex {
    term(RegexKind::Repeat(Box::new(body), Repetition::Star))
}

pub fn word(text: &str) -> Regex {
    concat(text.chars().map(|symbol| term(RegexKind::Symbol(symbol))))
}

/// What stands under its star, if it has one.
pub fn starred(regex: &Regex) -> Option<&Regex> {
    match &regex.kind {
        RegexKind::Repeat(body, Repetition::Star) => Some(body),
        _ => None,
    }
}

pub fn alternatives(regex: &Regex) -> &[Regex] {
    if let RegexKind::Union(parts) = &regex.kind { parts } else { std::slice::from_ref(regex) }
}

/// The parts of a concatenation, or else the regex itself. `ε` has none.
pub fn factors(regex: &Regex) -> &[Regex] {
    match &regex.kind {
        RegexKind::Concat(parts) => parts,
        RegexKind::Epsilon => &[],
        _ => std::slice::from_ref(regex),
    }
}

/// Whether it has the empty word. False where only an extended operator could tell.
pub fn is_nullable(regex: &Regex) -> bool {
    match &regex.kind {
        RegexKind::Epsilon => true,
        RegexKind::Concat(parts) => parts.iter().all(is_nullable),
        RegexKind::Union(parts) => parts.iter().any(is_nullable),
        RegexKind::Repeat(body, repetition) => repetition.bounds().0 == 0 || is_nullable(body),
        _ => false,
    }
}

/// The number of its symbols, `ε`s and `∅`s.
pub fn size(regex: &Regex) -> usize {
    regex.children().iter().map(size).sum::<usize>().max(1)
}

/// Orders regexes by how much there is to read.
pub fn length(regex: &Regex) -> (usize, usize) {
    (size(regex), regex.part_count())
}

pub fn depth(regex: &Regex) -> usize {
    regex.children().iter().map(depth).max().map_or(0, |deepest| deepest + 1)
}

/// With shorthand written out in union, concatenation and star; `None` if it has an extended operator.
pub fn basic(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Result<Option<Regex>, Exceeded> {
    let parts = regex.children().iter().map(|part| basic(part, alphabet, budget));
    let Some(parts) = parts.collect::<Result<Option<Vec<Regex>>, _>>()? else { return Ok(None) };
    let one_of = |symbols: &mut dyn Iterator<Item = &char>| {
        union(symbols.map(|&symbol| term(RegexKind::Symbol(symbol))))
    };
    let written = match &regex.kind {
        RegexKind::Intersection(_) | RegexKind::Difference(_) | RegexKind::Complement(_) => return Ok(None),
        RegexKind::Any => one_of(&mut alphabet.proper().iter()),
        RegexKind::Class { members, negated: false } => one_of(&mut members.iter()),
        RegexKind::Class { members, .. } => {
            one_of(&mut alphabet.proper().iter().filter(|c| !members.contains(c)))
        }
        RegexKind::Concat(_) => concat(parts),
        RegexKind::Union(_) => union(parts),
        RegexKind::Repeat(_, repetition) => {
            let (body, (min, max)) = (concat(parts), repetition.bounds());
            let copies = max.unwrap_or(min) as usize;
            budget.limits().check(Limit::Expansion, size(&body).saturating_mul(copies))?;
            let optional = union([term(RegexKind::Epsilon), body.clone()]);
            let required = std::iter::repeat_n(body.clone(), min as usize);
            concat(
                required
                    .chain(std::iter::repeat_n(optional, copies - min as usize))
                    .chain(max.is_none().then(|| star(body))),
            )
        }
        leaf => term(leaf.clone()),
    };
    budget.spend(10 * size(&written))?;
    Ok(Some(written))
}
