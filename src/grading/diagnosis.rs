//! What feedback can tell of one answer, beyond its verdict.
//!
//! It is worked out on demand: a trace can take megabytes, so a class's do not fit in memory together.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::shape::{self, Shape};
use super::word_table::WordTable;
use crate::assignment::{Assignment, Problem, VariantId};
use crate::automata::Alphabet;
use crate::language::Language;
use crate::language::trace::Trace;
use crate::limits::{Budget, Limits};
use crate::problem::Form;
use crate::tasks::Assessment;

/// What the search for a mistake's shape may spend; past it, the feedback goes without.
const STEPS_FOR_SHAPE: usize = 1 << 21;

pub struct Diagnoser<'a> {
    limits: &'a Limits,
    /// Some take a search, so each is made once.
    solutions: FxHashMap<VariantId, OnceLock<Option<String>>>,
}

/// The shortest word on which an answer errs.
pub struct Counterexample<'a> {
    pub word: &'a str,
    /// By the answer.
    pub is_accepted: bool,
    /// The problem's, then the answer's foreign symbols.
    pub alphabet: Alphabet,
    /// What the answer does with the word.
    pub trace: Option<Trace<'a>>,
    /// The two languages around the word's length.
    pub table: Option<WordTable>,
}

impl<'a> Diagnoser<'a> {
    pub fn new(assignment: &Assignment, limits: &'a Limits) -> Self {
        let problems =
            assignment.problems.iter().flat_map(|problem| problem.variants.iter().chain([problem]));
        Self { limits, solutions: problems.map(|problem| (problem.variant_id, OnceLock::new())).collect() }
    }

    pub fn solution(&self, problem: &Problem) -> Option<&str> {
        let kept = self.solutions.get(&problem.variant_id)?;
        kept.get_or_init(|| problem.task.solution(&problem.settings, self.limits)).as_deref()
    }

    pub fn counterexample<'b>(
        &self,
        problem: &Problem,
        assessment: &'b Assessment,
    ) -> Option<Counterexample<'b>> {
        let (word, is_accepted) = assessment.counterexample()?;
        let (written, language) =
            (assessment.reading().map(|reading| &reading.language), &assessment.language);
        let alphabet = match (written, language) {
            (None, Some(language)) => language.alphabet.clone(),
            _ => problem.settings.alphabet.with_foreign(written.into_iter().flat_map(Language::symbols)),
        };
        let trace = written.and_then(|written| Trace::new(written, word, &alphabet, self.limits));
        let table = problem.task.key().zip(language.as_ref()).map(|(key, answer)| {
            WordTable::new(
                &key.minimal.widened(alphabet.len()),
                &answer.minimal,
                word.chars().count(),
                self.limits,
            )
        });
        Some(Counterexample { word, is_accepted, alphabet, trace, table })
    }

    /// For an answer with another language than the key's.
    pub fn shape(&self, problem: &Problem, assessment: &Assessment) -> Option<Shape> {
        let (answer, rules) = (assessment.language.as_ref()?, &problem.settings.rules);
        // Where an NFA is asked for, two words may well share a state.
        let wants_nfa = rules.allows(Form::Nfa) && !rules.allows(Form::Dfa);
        let table = match &assessment.reading()?.language {
            Language::Machine(machine) if !wants_nfa => machine.deterministic(&answer.alphabet).ok(),
            _ => None,
        };
        let (key, budget) =
            (problem.task.key()?.over(&answer.alphabet), &mut Budget::at_most(self.limits, STEPS_FOR_SHAPE));
        shape::of(&key, &answer.minimal, table.as_ref(), &answer.alphabet, budget).ok()
    }
}
