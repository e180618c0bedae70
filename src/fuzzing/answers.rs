//! The targets whose input is one answer.

use std::sync::LazyLock;

use super::{EXAM, LIMITS, check_all, check_span, sound, split};
use crate::assignment::{Assignment, Problem};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Span};
use crate::language::{self, Language};
use crate::limits::Limit;
use crate::notation::fuzzing::{Parser, check_shortcut, parser_of};
use crate::notation::{self, Context, Plus};
use crate::problem::credit::Basis;
use crate::problem::{Answer, Reveal};
use crate::tasks::Assessment;

/// The last is made of characters that are also signs.
const ALPHABETS: [Option<&str>; 4] = [Some("ab"), Some("01"), None, Some("ae+(,")];

/// Reads a language, if `parser` is the one for it, and says whether it was.
/// The first byte picks the alphabet and the meaning of `+`.
pub fn language(parser: Parser, data: &[u8]) -> bool {
    let (choice, bytes) = split(data, 3 * ALPHABETS.len());
    let source = &*String::from_utf8_lossy(bytes);
    let alphabet = ALPHABETS[choice % ALPHABETS.len()].map(|symbols| Alphabet::new(symbols.chars()));
    let plus = [Plus::Auto, Plus::Union, Plus::Repeat][choice / ALPHABETS.len()];
    let context = Context::new(alphabet.as_ref(), plus, &LIMITS);
    if parser == Parser::Descriptions && parser_of(source, &context) != Some(parser) {
        // Set-builder form, which only a key may have.
        match notation::parse_description(source, &context) {
            Ok((description, notes)) => {
                description.symbols.values().for_each(|&span| check_span(span, source));
                check_all(&notes, source);
            }
            Err(error) => check_all([&error], source),
        }
        return true;
    }
    if parser_of(source, &context).is_some_and(|found| found != parser) {
        return false;
    }
    check_shortcut(source, &context);
    match notation::read_together(&[source], &context) {
        Ok((readings, alphabet)) => {
            check_all(&readings[0].notes, source);
            for language in [&readings[0].language].into_iter().chain(&readings[0].other_plus) {
                spans(language).into_iter().for_each(|span| check_span(span, source));
                check_written(language, &alphabet, &context);
            }
        }
        Err((_, error)) => check_all([&error], source),
    }
    true
}

fn spans(language: &Language) -> Vec<Span> {
    match language {
        Language::Regex(regex) => regex.parts().map(|part| part.span).collect(),
        Language::Machine(machine) => {
            let states = machine.states.iter().map(|state| state.span);
            states.chain(machine.moves.iter().map(|step| step.span)).flatten().collect()
        }
        Language::Grammar(grammar) => grammar.rules.iter().filter_map(|rule| rule.span).collect(),
        Language::ContextFree(grammar) => grammar.productions.iter().filter_map(|rule| rule.span).collect(),
        Language::Pushdown(pushdown) => pushdown.moves().filter_map(|(each, _)| each.span).collect(),
        Language::Description(description) => description.symbols.values().copied().collect(),
    }
}

/// What was read, once written, must read as the same language.
fn check_written(language: &Language, alphabet: &Alphabet, context: &Context) {
    // Where the alphabet spells both `→` and `::=`, the writer has no arrow left.
    if language.as_grammar().is_some() && "→:=".chars().all(|sign| alphabet.contains(sign)) {
        return;
    }
    let written = notation::write(language, alphabet);
    // Under the small limits, even the line that names a start variable is too much prose.
    let mut limits = LIMITS.clone();
    limits.set(Limit::Steps, 1_000_000);
    match notation::read(&written, &Context { alphabet: Some(alphabet), limits: &limits, ..*context }) {
        Ok(again) => {
            let found = language::compare(language, &again.language, alphabet, &LIMITS).unwrap_or_default();
            assert!(found.is_equivalent(), "{written:?} over {alphabet} reads differently: {found:?}");
        }
        Err(error) => {
            assert!(error.code == Code::PastLimit, "{written:?} over {alphabet} is refused: {error}")
        }
    }
}

/// Marks an answer to a problem of the exam, other than one that asks for a language. The first byte picks it.
pub fn other_type(data: &[u8]) {
    let problems = Vec::from_iter(EXAM.problems.iter().filter(|problem| problem.kind.name != "language"));
    let (choice, bytes) = split(data, problems.len());
    mark(problems[choice], &String::from_utf8_lossy(bytes));
}

/// Marks a context-free grammar or a pushdown automaton. The first byte picks the problem.
pub fn context_free(data: &[u8]) {
    static HOMEWORK: LazyLock<Assignment> =
        LazyLock::new(|| sound(include_str!("../../assignments/hw4.toml")));
    let (choice, bytes) = split(data, HOMEWORK.problems.len());
    let (source, problem) = (&*String::from_utf8_lossy(bytes), &HOMEWORK.problems[choice]);
    if let Some(reading) = mark(problem, source).reading() {
        spans(&reading.language).into_iter().for_each(|span| check_span(span, source));
        check_written(&reading.language, &problem.settings.alphabet, &problem.settings.context(&LIMITS));
    }
}

fn mark(problem: &Problem, source: &str) -> Assessment {
    let assessment = problem.task.assess(&Answer::from_text(source), &problem.settings, &LIMITS);
    check_all(assessment.notes.iter().chain(assessment.findings(Reveal::Solution)), source);
    assert!(
        assessment.status.is_judged() || !assessment.notes.is_empty() || !assessment.findings.is_empty(),
        "an answer is refused without a cause"
    );
    if let Basis::Parts(parts) = assessment.share.basis {
        assert!(parts.total > 0, "an answer is marked out of nothing");
    }
    assessment
}
