//! The identities as equations, to be used in either direction and at any subterm.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::form::{TRIVIAL, rebuilt, sorted, tidy, tidy_at_top};
use super::matching::{VARIABLES, rewrites};
use crate::automata::Alphabet;
use crate::language::{Language, Regex, RegexKind};
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation::{self, Context, Plus};
use crate::textbook::identities::IDENTITIES;
use crate::textbook::inclusion::fits;
use crate::textbook::terms::{alternatives, basic, concat, depth, is_nullable, star, starred, union};

/// Identities that the simplifier does not use. If two fit a step, the earlier one is named.
pub const FURTHER: &[&str] = &[
    "ε + r*r = r*",
    "ε + r* = r*",
    "r + r* = r*",
    "(r* + s*)* = (r + s)*",
    "r*(r + s)* = (r + s)*r* = (r + s)*",
    "Arden's rule, s + rr*s = r*s",
    "Arden's rule, s + sr*r = sr*",
    "ε + r(sr)*s = (rs)*",
    "ε + (r + s)*s = (r*s)*",
    "ε + r(r + s)* = (rs*)*",
    "(ε + r)(rr)* = (rr)*(ε + r) = r*",
];

/// Distribution over any number of alternatives and brackets at once.
const MULTIPLYING_OUT: &str = "multiplying out";

const ABSORBING_ALTERNATIVE: &str = "r + s = s, where s includes r";
const ABSORBING_FACTOR: &str = "rs* = s*r = s*, where r has ε and s* includes r";

/// Comparing deeper shapes may cost far more than is paid for it.
const DEEPEST_ABSORBING: usize = 8;

pub struct Law {
    pub name: &'static str,
    pub from: Regex,
    pub to: Regex,
}

/// The sides of the equation that a name ends in; `None` if it ends in a condition.
pub fn sides(name: &str) -> Option<Vec<Regex>> {
    let (alphabet, limits) = (Alphabet::new(VARIABLES), Limits::default());
    let context = Context::new(Some(&alphabet), Plus::Union, &limits);
    let equation = name.rsplit(", ").next()?;
    let is_plain = equation.chars().all(|sign| VARIABLES.contains(&sign) || "ε∅+*()= ".contains(sign));
    let side = |text: &str| match notation::read(text.trim(), &context).ok()?.language {
        Language::Regex(regex) => Some(sorted(&basic(&regex, &alphabet, &mut Budget::default()).ok()??)),
        _ => None,
    };
    is_plain.then(|| equation.split('=').map(side).collect())?
}

pub static LAWS: LazyLock<Vec<Law>> = LazyLock::new(|| {
    let names = IDENTITIES.iter().map(|identity| identity.name).chain(FURTHER.iter().copied());
    let mut laws = Vec::new();
    for name in names.filter(|name| !TRIVIAL.contains(name)) {
        let sides = sides(name).unwrap_or_default();
        for (from, to) in sides.iter().flat_map(|from| sides.iter().map(move |to| (from, to))) {
            if from != to && to.symbols().is_subset(&from.symbols()) {
                laws.push(Law { name, from: from.clone(), to: to.clone() });
            }
        }
    }
    laws
});

pub type Rewrite = (Regex, &'static str);

/// Every expression that is one identity away from a tidy one, tidied.
pub fn neighbours(regex: &Regex, budget: &mut Budget) -> Result<Vec<Rewrite>, Exceeded> {
    let (parts, size) = (regex.children(), regex.part_count());
    let mut found = Vec::new();
    if parts.is_empty() {
        return Ok(found);
    }
    // The innermost first: a law that fits there is the more exact name.
    for (at, part) in parts.iter().enumerate() {
        for (inner, name) in neighbours(part, budget)? {
            budget.spend(size)?;
            let all = parts[..at].iter().cloned().chain([inner]).chain(parts[at + 1..].iter().cloned());
            found.push((tidy_at_top(rebuilt(regex, all), &mut Default::default()), name));
        }
    }
    // Many laws lead to one expression, and each result is copied into every part around this one.
    let mut seen = FxHashSet::default();
    for (next, name) in at_top(regex, size, budget)? {
        let next = tidy(&next, &mut Default::default());
        if next != *regex && seen.insert(next.clone()) {
            found.push((next, name));
        }
    }
    Ok(found)
}

fn at_top(regex: &Regex, size: usize, budget: &mut Budget) -> Result<Vec<Rewrite>, Exceeded> {
    let mut found = Vec::new();
    for law in LAWS.iter() {
        for next in rewrites(&law.from, &law.to, regex, budget)? {
            budget.spend(size)?;
            found.push((next, law.name));
        }
    }

    if depth(regex) <= DEEPEST_ABSORBING {
        budget.spend(size * size)?;
        absorb(regex, &mut found);
    }
    if let RegexKind::Concat(parts) = &regex.kind {
        multiply_out(parts, size, &mut found, budget)?;
    }
    Ok(found)
}

/// Only structural inclusion counts. If automata decided it, as they do for the simplifier, then
/// `x = x + y = y` would prove any identity.
fn absorb(regex: &Regex, found: &mut Vec<Rewrite>) {
    let body = starred(regex).unwrap_or(regex);
    let parts = body.children();
    for (at, part) in parts.iter().enumerate() {
        let others = || parts[..at].iter().chain(&parts[at + 1..]);
        let rest = || rebuilt(body, others().cloned());
        let beside = || parts[..at].last().into_iter().chain(parts.get(at + 1));
        match (&regex.kind, &body.kind) {
            (RegexKind::Union(_), _) if others().any(|other| fits(part, other)) => {
                found.push((rest(), ABSORBING_ALTERNATIVE));
            }
            (RegexKind::Repeat(..), RegexKind::Union(_)) if fits(part, &star(rest())) => {
                found.push((star(rest()), ABSORBING_ALTERNATIVE));
            }
            (RegexKind::Concat(_), _)
                if is_nullable(part) && beside().any(|next| starred(next).is_some() && fits(part, next)) =>
            {
                found.push((rest(), ABSORBING_FACTOR));
            }
            _ => {}
        }
    }
}

fn multiply_out(
    parts: &[Regex],
    size: usize,
    found: &mut Vec<Rewrite>,
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    for start in 0..parts.len() {
        let mut products = alternatives(&parts[start]).to_vec();
        for (end, part) in parts.iter().enumerate().skip(start + 1) {
            budget.spend(size.saturating_mul(products.len() * alternatives(part).len()))?;
            let extended = |left: Regex| {
                alternatives(part).iter().map(move |right| concat([left.clone(), right.clone()]))
            };
            products = products.into_iter().flat_map(extended).collect();
            if products.len() > 1 {
                let all = parts[..start].iter().cloned().chain([union(products.clone())]);
                found.push((concat(all.chain(parts[end + 1..].iter().cloned())), MULTIPLYING_OUT));
            }
        }
    }
    Ok(())
}
