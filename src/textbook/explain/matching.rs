//! Matches one side of an identity, up to the grouping of factors and the order of alternatives.

use std::rc::Rc;

use super::form::rebuilt;
use crate::language::{Regex, RegexKind};
use crate::limits::{Budget, Exceeded};
use crate::textbook::terms::{alternatives, concat, factors, starred, union};

pub const VARIABLES: [char; 3] = ['r', 's', 't'];

/// Up to this many alternatives, a variable may take any subset. Past it, only one, all but one, or all.
const SPLIT_FREELY: usize = 4;

type Bindings = [Option<Rc<Regex>>; VARIABLES.len()];
type Matches<T> = Result<Vec<T>, Exceeded>;

fn variable(pattern: &Regex) -> Option<usize> {
    VARIABLES.iter().position(|&name| pattern.kind == RegexKind::Symbol(name))
}

pub fn filled(pattern: &Regex, bindings: &Bindings) -> Regex {
    let value = variable(pattern).and_then(|at| bindings[at].as_deref().cloned());
    value.unwrap_or_else(|| rebuilt(pattern, pattern.children().iter().map(|part| filled(part, bindings))))
}

/// What `regex` becomes when `to` replaces `from` in the whole of it, a run of its factors or some alternatives.
pub fn rewrites(from: &Regex, to: &Regex, regex: &Regex, budget: &mut Budget) -> Matches<Regex> {
    let (mut results, unbound) = (Vec::new(), Bindings::default());
    match (&from.kind, &regex.kind) {
        (RegexKind::Concat(patterns), RegexKind::Concat(parts)) => {
            for start in 0..parts.len() {
                for (bindings, rest) in prefix(patterns, &parts[start..], &unbound, budget)? {
                    budget.spend(parts.len())?;
                    let before = parts[..start].iter().cloned();
                    results.push(concat(before.chain([filled(to, &bindings)]).chain(rest.iter().cloned())));
                }
            }
        }
        (RegexKind::Union(patterns), RegexKind::Union(parts)) => {
            let parts: Vec<&Regex> = parts.iter().collect();
            for (bindings, rest) in subset(patterns, &parts, &unbound, budget)? {
                results.push(union(rest.into_iter().cloned().chain([filled(to, &bindings)])));
            }
        }
        (RegexKind::Repeat(..), _) => {
            results.extend(whole(from, regex, &unbound, budget)?.iter().map(|bindings| filled(to, bindings)));
        }
        _ => {}
    }
    Ok(results)
}

fn bound(bindings: &Bindings, at: usize, value: Regex, budget: &mut Budget) -> Result<Bindings, Exceeded> {
    let mut bindings = bindings.clone();
    bindings[at] = Some(Rc::new(value));
    budget.spend(bindings.iter().flatten().map(|value| value.part_count()).sum())?;
    Ok(bindings)
}

fn whole(pattern: &Regex, regex: &Regex, bindings: &Bindings, budget: &mut Budget) -> Matches<Bindings> {
    budget.spend(1)?;
    let kept_if = |fits: bool| Vec::from_iter(fits.then(|| bindings.clone()));
    if let Some(at) = variable(pattern) {
        return Ok(match &bindings[at] {
            Some(value) => kept_if(**value == *regex),
            None => vec![bound(bindings, at, regex.clone(), budget)?],
        });
    }
    Ok(match (&pattern.kind, starred(regex)) {
        (RegexKind::Concat(patterns), _) => {
            let found = prefix(patterns, factors(regex), bindings, budget)?.into_iter();
            found.filter_map(|(bindings, rest)| rest.is_empty().then_some(bindings)).collect()
        }
        (RegexKind::Union(patterns), _) if matches!(regex.kind, RegexKind::Union(_)) => {
            let parts: Vec<&Regex> = alternatives(regex).iter().collect();
            let found = subset(patterns, &parts, bindings, budget)?.into_iter();
            found.filter_map(|(bindings, rest)| rest.is_empty().then_some(bindings)).collect()
        }
        (RegexKind::Repeat(inner, _), Some(body)) => whole(inner, body, bindings, budget)?,
        _ => kept_if(pattern.children().is_empty() && pattern == regex),
    })
}

/// Each match of the first factors, with those left. A variable may take none, and is then `ε`.
fn prefix<'a>(
    patterns: &[Regex],
    parts: &'a [Regex],
    bindings: &Bindings,
    budget: &mut Budget,
) -> Matches<(Bindings, &'a [Regex])> {
    let [pattern, later @ ..] = patterns else { return Ok(vec![(bindings.clone(), parts)]) };
    budget.spend(1)?;
    let mut found = Vec::new();
    match (variable(pattern).map(|at| (at, &bindings[at])), parts) {
        (Some((_, Some(value))), _) => {
            if let Some(rest) = parts.strip_prefix(factors(value)) {
                found = prefix(later, rest, bindings, budget)?;
            }
        }
        (Some((at, None)), _) => {
            for length in 0..=parts.len() {
                let next = bound(bindings, at, concat(parts[..length].iter().cloned()), budget)?;
                found.extend(prefix(later, &parts[length..], &next, budget)?);
            }
        }
        (None, [part, rest @ ..]) => {
            for next in whole(pattern, part, bindings, budget)? {
                found.extend(prefix(later, rest, &next, budget)?);
            }
        }
        (None, []) => {}
    }
    Ok(found)
}

/// Each match of some alternatives, with those left.
fn subset<'a>(
    patterns: &[Regex],
    parts: &[&'a Regex],
    bindings: &Bindings,
    budget: &mut Budget,
) -> Matches<(Bindings, Vec<&'a Regex>)> {
    // From the end: variables are sorted first, and the other patterns narrow the choice more.
    let [later @ .., pattern] = patterns else { return Ok(vec![(bindings.clone(), parts.to_vec())]) };
    let count = parts.len();
    budget.spend(1 + count * count / 4)?;
    let pick = |is_picked: &dyn Fn(usize) -> bool| -> Vec<&'a Regex> {
        (0..count).filter(|&at| is_picked(at)).map(|at| parts[at]).collect()
    };
    let mut found = Vec::new();
    match variable(pattern).map(|at| (at, &bindings[at])) {
        Some((_, Some(value))) => {
            let rest = pick(&|at| !alternatives(value).contains(parts[at]));
            if rest.len() + alternatives(value).len() == count {
                found = subset(later, &rest, bindings, budget)?;
            }
        }
        Some((name, None)) => {
            let is_free = count <= SPLIT_FREELY;
            for choice in 0..if is_free { (1 << count) - 1 } else { 2 * count + 1 } {
                let is_taken = |at: usize| match is_free {
                    true => (choice + 1) >> at & 1 == 1,
                    false => at == choice || choice >= count && at != choice - count,
                };
                let next = bound(bindings, name, union(pick(&is_taken).into_iter().cloned()), budget)?;
                found.extend(subset(later, &pick(&|at| !is_taken(at)), &next, budget)?);
            }
        }
        None => {
            for (taken, part) in parts.iter().enumerate() {
                for next in whole(pattern, part, bindings, budget)? {
                    found.extend(subset(later, &pick(&|at| at != taken), &next, budget)?);
                }
            }
        }
    }
    Ok(found)
}
