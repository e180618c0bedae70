//! Which lines of a text belong to its grammar. The others are left to the judge.

use rustc_hash::FxHashSet;

use super::tokens::Arrows;
use super::wrapping::{last_name, names_in, speaks_of_start};
use crate::text::{Context, Sense, offset_in, prose};

/// The lines from the first to the last that is a rule or a header, or speaks of a variable. `None` without a rule.
pub fn extent<'a>(source: &'a str, context: &Context) -> Option<&'a str> {
    let arrows = Arrows::of(source, context)?;
    if !source.lines().any(|line| line.contains('→') && arrows.sign(line, context) == "→") {
        return Some(source);
    }
    let sides = |line: &'a str| line.split_once(arrows.sign(line, context));
    let head = |line: &'a str| Some(last_name(sides(line)?.0)).filter(|name| !name.is_empty());
    let is_rule = |line: &'a str| {
        head(line).is_some_and(|name| {
            name.starts_with(|first: char| first.is_uppercase() || first == '<')
                || !prose::is_prose(line, context)
        })
    };
    let capitals = source.lines().filter_map(sides).flat_map(|(_, body)| body.matches(char::is_uppercase));
    let heads: FxHashSet<&str> = source.lines().filter_map(head).chain(capitals).collect();
    let is_own = |line: &&'a str| {
        let is_formula = !prose::is_prose(line, context)
            && !line.contains('*')
            && line.contains(|part: char| part.is_alphabetic() || "|})]".contains(part));
        let names_variable = names_in(line).any(|name| heads.contains(name));
        is_rule(line)
            || is_formula
            || names_variable && !line.contains('*')
            || line.contains([':', '='])
                && !line.ends_with(':')
                && (speaks_of_start(line) || prose::says(line, Sense::Terminals))
    };
    let (first, last) = (source.lines().find(is_own), source.lines().rfind(is_own));
    match first.zip(last) {
        Some((first, last)) if source.lines().any(is_rule) => {
            Some(&source[offset_in(source, first)..offset_in(source, last) + last.len()])
        }
        _ => Some(source).filter(|_| !prose::is_prose(source, context)),
    }
}
