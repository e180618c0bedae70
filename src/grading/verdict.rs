//! The verdict on one answer.

use std::borrow::Cow;
use std::sync::Arc;

use super::credit::{self, Share, WrongAnswer};
use super::{AnswerLanguage, Assessment, Status, form};
use crate::assignment::{Credit, Problem, Reveal};
use crate::automata::{Alphabet, MinimalDfa};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Comparison, Language, compare_with_key};
use crate::limits::{Exceeded, Limits};
use crate::notation;
use crate::repair::{self, Task};

pub fn assess(problem: &Problem, text: &str, limits: &Limits) -> Assessment {
    if let Some(task) = &problem.task {
        return super::marking::assess(task, problem, text, limits);
    }
    let mut reading = match notation::read(text, &problem.context(limits)) {
        Ok(reading) => reading,
        Err(error) => return Assessment::failed(Status::Unreadable, text, error),
    };
    let mut assessment = Assessment::new(Status::Wrong, text);
    assessment.notes = std::mem::take(&mut reading.notes);

    let mut decision = decide(problem, &reading.language, limits);
    if !decision.as_ref().is_ok_and(Decision::is_right)
        && let Some(other) = reading.other_plus.take()
    {
        match decide(problem, &other, limits) {
            Ok(second) if !second.is_right() => {}
            // An undecided second reading might be the right one, so the answer is undecided too.
            second => {
                if second.is_ok() {
                    assessment.notes.push(other_plus_note(&other, problem));
                }
                (reading.language, decision) = (other, second);
            }
        }
    }

    if decision.as_ref().is_ok_and(Decision::is_right) {
        assessment.notes.retain(|note| note.code != Code::DoubtfulPlus);
    }

    match decision {
        Ok(decision) => record(&mut assessment, decision, &reading.language, problem, limits),
        Err(exceeded) => {
            assessment.status = Status::Undecided;
            assessment.notes.push(exceeded.into());
        }
    }
    assessment.reading = Some(Box::new(reading));
    assessment
}

fn other_plus_note(language: &Language, problem: &Problem) -> Diagnostic {
    let understood = notation::write(language, &problem.alphabet);
    Diagnostic::note(
        Code::PlusReadOtherwise,
        format!("`+` can be read two ways here; the answer is right as `{understood}`"),
    )
    .hint("write `|` for union and `^+` for one-or-more")
}

fn record(
    assessment: &mut Assessment,
    decision: Decision,
    written: &Language,
    problem: &Problem,
    limits: &Limits,
) {
    let broken = form::broken_rules(written, decision.language.as_ref(), problem);
    assessment.status = match (decision.is_right(), broken.is_empty()) {
        (true, true) => Status::Correct,
        (true, false) => Status::WrongForm,
        (false, _) => Status::Wrong,
    };
    assessment.share = match assessment.status {
        Status::Wrong => {
            if problem.credit == Credit::Partial || problem.reveal >= Reveal::Hint {
                let alphabet = &problem.alphabet.with_foreign(decision.foreign.iter().copied());
                let task = Task {
                    problem,
                    text: &assessment.text,
                    alphabet,
                    key: &key_over(problem, alphabet),
                    limits,
                };
                assessment.repair = repair::find(&task, written).map(Box::new);
            }
            let (language, repair) = (decision.language.as_ref(), assessment.repair.as_deref());
            credit::for_wrong(
                problem,
                &WrongAnswer { written, language, repair, breaks_form: !broken.is_empty() },
                limits,
            )
        }
        Status::WrongForm => Share::for_wrong_form(problem, written),
        _ => Share::all_or_nothing(true),
    };
    assessment.notes.extend(written.foreign_note(&decision.foreign, &problem.alphabet));
    assessment.notes.extend(broken);
    assessment.wrongly_accepted = decision.comparison.only_first;
    assessment.wrongly_rejected = decision.comparison.only_second;
    assessment.language = decision.language.map(Arc::new);
}

pub struct Decision {
    /// Of the answer, as the first, with the key.
    comparison: Comparison,
    pub language: Option<AnswerLanguage>,
    foreign: Vec<char>,
}

impl Decision {
    pub fn is_right(&self) -> bool {
        self.comparison.is_equivalent()
    }
}

fn key_over<'a>(problem: &'a Problem, alphabet: &Alphabet) -> Cow<'a, MinimalDfa> {
    match alphabet.foreign() {
        [] => Cow::Borrowed(&problem.key.minimal),
        _ => Cow::Owned(problem.key.minimal.widened(alphabet.len()).minimise()),
    }
}

pub fn decide(problem: &Problem, answer: &Language, limits: &Limits) -> Result<Decision, Exceeded> {
    let alphabet = problem.alphabet.with_foreign(answer.symbols());
    let (comparison, minimal) = compare_with_key(answer, &key_over(problem, &alphabet), &alphabet, limits)?;
    Ok(Decision {
        comparison,
        foreign: alphabet.foreign().to_vec(),
        language: minimal.map(|minimal| AnswerLanguage { alphabet, minimal }),
    })
}

#[cfg(test)]
mod tests;
