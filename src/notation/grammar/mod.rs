//! Typed grammars.
//!
//! `extent` finds its lines, and `wrapping` takes away the prose among them.
//! The rest is grouped into `tokens`; `rules` takes out the rules; `header` must explain all that is
//! left; `bodies` tells variables from terminals; `choice` settles what could be read in two ways.

mod bodies;
mod choice;
mod extent;
mod header;
mod rules;
#[cfg(test)]
pub mod tests;
mod tokens;
mod variables;
mod wrapping;
mod write;

pub use variables::{Variables, without_rules};
pub use write::{write, write_grammars_like};

use super::claim::{Claim, Kind};
use super::several;
use super::{Context, Reading};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{ContextFreeGrammar, Language, Production};
use crate::notation::Format;
use crate::text::Text;
use tokens::{Arrows, Remark};

/// The grammars in `runs`, which are slices of `text`. Lines that say nothing of them are left unclaimed.
pub fn claims(text: &Text, runs: &[&str], context: &Context) -> Vec<Claim> {
    let claim = |slice: &str| {
        let own = extent::extent(slice, context)?;
        let part = text.part(own);
        recognises(&part, context)
            .then(|| Claim::stated(Kind::Grammar, text.span_of(own.trim()), read(&part, context)))
    };
    runs.iter().flat_map(|run| several::claims(text, run, context, claim)).collect()
}

fn recognises(text: &Text, context: &Context) -> bool {
    let source = text.as_str();
    match Arrows::of(source, context) {
        None => false,
        Some(arrows) if arrows.are_sure(context) => true,
        // These signs also name and join regexes, so only a grammar that hangs together counts.
        Some(_) => {
            (context.is_symbol('*') || !source.contains('*'))
                && read(text, context).ok().and_then(|reading| reading.language.as_grammar()).is_some_and(
                    |grammar| {
                        grammar.productions.iter().flat_map(Production::variables).next().is_some()
                            && !grammar.reachable(grammar.start).contains(&false)
                            && without_rules(&grammar, 0).next().is_none()
                    },
                )
        }
    }
}

fn read(text: &Text, context: &Context) -> Result<Reading, Diagnostic> {
    read_rules(text, &[], context).or_else(|fault| match wrapping::strip(text, context)? {
        Some((bare, remarks)) => read_rules(&bare, &remarks, context),
        None => Err(fault),
    })
}

/// Refuses a grammar that is not linear, unless such are read.
pub fn language(grammar: ContextFreeGrammar, context: &Context) -> Result<Language, Diagnostic> {
    if context.context_free.is_some() { Ok(grammar.into()) } else { grammar.linear().map(Language::Grammar) }
}

/// Reads rules and headers. `skipped` is the prose that was taken from around them.
fn read_rules(text: &Text, skipped: &[Remark], context: &Context) -> Result<Reading, Diagnostic> {
    let (tokens, mut remarks) = tokens::tokenise(text, context)?;
    remarks.extend_from_slice(skipped);
    let mut notes = remarks.iter().map(Remark::note).collect::<Result<Vec<_>, _>>()?;
    let (rules, rest) = rules::extract(&tokens, context)?;
    notes.extend(rules.iter().find(|rule| rule.alternatives.iter().any(|tokens| tokens.is_empty())).map(
        |rule| {
            Diagnostic::warning(
                Code::Ambiguous,
                "an alternative with nothing in it is read as the empty word",
            )
            .at(rule.head.span)
            .hint("write `ε` there, or remove the bar")
        },
    ));
    let mut variables = Variables::default();
    for rule in &rules {
        variables.add(&rule.head.name());
    }
    let heads = variables.names().len();
    let header = header::read(&rest, &mut variables, context)?;
    if rules.is_empty() {
        return Err(Diagnostic::error(Code::BadGrammar, "the grammar has no rules")
            .at(text.span_of(text.as_str()))
            .hint(rules::EXAMPLE));
    }
    let alphabet = context.alphabet.or(header.terminals.as_ref());
    let (bodies, doubt) = bodies::read(&rules, &mut variables, &Context { alphabet, ..*context })?;
    notes.extend(doubt.filter(|_| context.context_free.is_some()));
    header.check_start_letter(&variables)?;
    let grammar = choice::of_splitting(&variables, header.start.unwrap_or(0), &bodies, context)?;
    let grammar = match header.start {
        Some(_) => grammar,
        None => {
            let grammar = choice::of_start(grammar, context, &mut notes)?;
            remarks.iter().try_for_each(|remark| choice::check_remark(remark, &variables, grammar.start))?;
            grammar
        }
    };
    remarks.iter().try_for_each(|remark| choice::check_final(remark, &variables, &grammar))?;
    notes.extend(without_rules(&grammar, heads));
    let reading = Reading::new(language(grammar, context)?, Format::Grammar);
    Ok(Reading { declared_alphabet: header.terminals, notes, ..reading })
}
