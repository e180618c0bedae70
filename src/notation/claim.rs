//! What a notation's grammar tells the judge: a part of the text that it can read, or that is meant for it.

use std::collections::BTreeSet;

use super::Reading;
use crate::automata::Alphabet;
use crate::context_free::Slices;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Language;
use crate::limits::Budget;
use crate::text::{Context, prose};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Regex,
    Machine,
    Grammar,
}

/// The forms that a problem asks for. Whatever has another form may be working.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub regex: bool,
    pub dfa: bool,
    pub nfa: bool,
    pub grammar: bool,
}

impl Wanted {
    pub const ANY: Self = Self { regex: true, dfa: true, nfa: true, grammar: true };
    pub const MACHINE: Self = Self { regex: false, grammar: false, ..Self::ANY };

    pub fn machine(self) -> bool {
        self.dfa || self.nfa
    }
}

/// How its own line offers something as an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// Within a sentence.
    Mentioned,
    /// After a colon or "is", or before its explanation.
    Presented,
    /// Alone on its lines, named, or after a word such as "regex".
    Stated,
}

#[derive(Debug)]
pub struct Claim {
    pub kind: Kind,
    pub span: Span,
    /// Other parts of the text that it reads, such as the definitions of its names.
    pub uses: Vec<Span>,
    pub standing: Standing,
    /// It ends a calculation, so what stands above it is working.
    pub is_result: bool,
    /// With its notes on what had to be assumed.
    pub reading: Result<Reading, Diagnostic>,
}

impl Claim {
    pub fn stated(kind: Kind, span: Span, reading: Result<Reading, Diagnostic>) -> Self {
        Self { kind, span, uses: Vec::new(), standing: Standing::Stated, is_result: false, reading }
    }

    /// For a drawing or a saved file.
    pub fn of(span: Span, reading: Reading) -> Self {
        let kind = match reading.language {
            Language::Regex(_) => Kind::Regex,
            Language::Grammar(_) | Language::ContextFree(_) => Kind::Grammar,
            Language::Machine(_) | Language::Pushdown(_) | Language::Description(_) => Kind::Machine,
        };
        Self::stated(kind, span, Ok(reading))
    }

    pub fn language(&self) -> Option<&Language> {
        self.reading.as_ref().ok().map(|reading| &reading.language)
    }

    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.uses.iter().copied().chain([self.span])
    }

    pub fn covers(&self, place: Span) -> bool {
        self.spans().any(|span| span.start <= place.start && place.start < span.end)
    }
}

/// The problem's alphabet, with all that these languages use.
pub fn alphabet_of<const N: usize>(languages: [&Language; N], context: &Context) -> Alphabet {
    let symbols = languages.into_iter().flat_map(Language::symbols).collect::<BTreeSet<_>>();
    match context.alphabet {
        Some(known) => known.with_foreign(symbols),
        None => Alphabet::new(symbols),
    }
}

/// Context-free languages are compared on their short words.
pub fn are_alike(
    one: &Language,
    other: &Language,
    context: &Context,
    budget: &mut Budget,
) -> Result<bool, Diagnostic> {
    const STEPS_OF_LISTING: usize = 200_000;
    let alphabet = alphabet_of([one, other], context);
    if one != other && (one.is_context_free() || other.is_context_free()) {
        let [one, other] = [one, other].map(|side| {
            Slices::of(
                &side.to_cfg(&alphabet, budget)?,
                0,
                &mut Budget::at_most(context.limits, STEPS_OF_LISTING),
            )
        });
        let (one, other) = (one?, other?);
        return Ok(one.first_words_not_in(&other, 1, budget)?.is_empty()
            && other.first_words_not_in(&one, 1, budget)?.is_empty());
    }
    Ok(one == other || one.to_minimal(&alphabet, budget)? == other.to_minimal(&alphabet, budget)?)
}

pub fn two_answers(code: Code, first: &str, second: &str) -> Diagnostic {
    let (first, second) = (prose::excerpt(first), prose::excerpt(second));
    Diagnostic::error(
        code,
        format!("the answer could be `{first}` or `{second}`, which are different languages"),
    )
}
