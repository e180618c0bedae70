//! From text to a [`Language`] and back.

pub mod choice;
mod claim;
mod counters;
mod description;
mod drawing;
pub mod export;
mod figure;
pub mod fooling;
mod format;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod generalised;
mod grammar;
mod jflap;
mod judge;
mod label;
pub mod lists;
mod machine;
mod picture;
pub mod powers;
pub mod pumping;
mod pushdown;
mod reading;
mod regex;
mod saves;
pub mod sets;
mod several;
mod tabulated;
mod tikz;
mod together;

pub use claim::Wanted;
pub use description::parse as parse_description;
pub use format::Format;
pub use grammar::write_grammars_like;
pub use jflap::sketch;
pub use judge::readings;
pub use machine::writable_names;
pub use pushdown::stack_word;
pub use reading::Reading;
pub use regex::chain::{Chains, Link, Member, read_chains};
pub use saves::sheet::recognises as is_saved_drawing;
pub use together::read_together;

use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::document::Outline;
use crate::language::{Conventions, Language};
use crate::limits::Limit;
use crate::long_symbols::spelt;
pub use crate::text::{Context, Plus};

/// Reads an answer or a key, telling its format from its content.
pub fn read(source: &str, context: &Context) -> Result<Reading, Diagnostic> {
    context.limits.check_whole(Limit::AnswerSize, source.len())?;
    if let Some(reading) = regex::bare::read(source, context) {
        return Ok(reading);
    }
    let in_full = || read_in_full(&Outline::of_text(source), Wanted::ANY, context);
    match description::is_set_builder(source).then(|| description::read(source, context)) {
        Some(Err(fault)) if fault.code != Code::UnboundedDescription => in_full().map_err(|_| fault),
        Some(settled) => settled,
        None => match in_full() {
            Ok(reading) if reading.language.diagram().is_some() || reading.notes.is_empty() => Ok(reading),
            Err(fault) if fault.code == Code::NotFiniteAutomaton => Err(fault),
            // What was skipped, or refused, may be moves that bear regexes.
            other => generalised::read(source, context).map_or(other, Ok),
        },
    }
}

/// Whether a text that was refused would be read if context-free languages were.
pub fn needs_context_free(source: &str, context: &Context) -> bool {
    let wider = Context { context_free: Some(&Conventions::default()), ..*context };
    context.context_free.is_none() && read(source, &wider).is_ok()
}

/// Reads a slice of a document. Where it holds working too, the result has a form that is `wanted`.
pub fn read_answer(answer: &Outline, wanted: Wanted, context: &Context) -> Result<Reading, Diagnostic> {
    context.limits.check_whole(Limit::AnswerSize, answer.text().len())?;
    regex::bare::read(answer.text(), context).map_or_else(|| read_in_full(answer, wanted, context), Ok)
}

fn read_in_full(outline: &Outline, wanted: Wanted, context: &Context) -> Result<Reading, Diagnostic> {
    let reading = match outline.text() {
        source if description::recognises(source, context) => description::read(source, context),
        source if saves::sheet::recognises(source) => saves::sheet::read(source, context),
        source if jflap::recognises(source) => jflap::read(source, context),
        _ => judge::read(outline, wanted, context),
    };
    reading.map(Reading::with_repeated_notes_folded)
}

/// The drawings and saved files in `source`; `None` if it has none.
fn drawn(source: &str, context: &Context) -> Option<Result<Vec<claim::Claim>, Diagnostic>> {
    saves::claims(source, context).or_else(|| tikz::claims(source, context))
}

/// Plain text that [`read`] takes back as the same language, over `alphabet` and with any [`Plus`].
pub fn write(language: &Language, alphabet: &Alphabet) -> String {
    let text = match language {
        Language::Regex(expression) => regex::write(expression, alphabet),
        Language::Machine(automaton) => machine::write(automaton, alphabet),
        Language::Grammar(rules) => grammar::write(&rules.in_general(), alphabet),
        Language::ContextFree(rules) => grammar::write(rules, alphabet),
        Language::Pushdown(automaton) => pushdown::write(automaton, alphabet),
        Language::Description(description) => description.text.clone(),
    };
    spelt(&text).into_owned()
}
