//! Assesses answers in parallel, and remembers each, so that no answer is worked on twice.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::fingerprint::Fingerprint;
use crate::assignment::{Problem, VariantId};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::notation;
use crate::panics::contained_for_answer;
use crate::problem::{Answer, Status, credit};
use crate::tasks::{Assessment, Understood};

/// Told, from any thread, that one more of so many distinct answers is done.
pub type Progress<'a> = &'a (dyn Fn(usize) + Sync);

/// How much of each answer the results keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// All but how it was understood, which is most of its memory and which only feedback shows.
    Verdict,
    Feedback,
}

/// An assessment, and the fingerprint of the text that it is of.
pub type Assessed = (Fingerprint, Arc<Assessment>);

#[derive(Clone, Debug)]
pub struct Assessor {
    pub limits: Limits,
    detail: Detail,
    known: FxHashMap<VariantId, FxHashMap<Answer, Assessed>>,
}

impl Assessor {
    pub fn new(limits: &Limits, detail: Detail) -> Self {
        Self { limits: limits.clone(), detail, known: FxHashMap::default() }
    }

    /// Assesses those of `answers` that it does not know yet.
    pub fn prepare(&mut self, mut answers: Vec<(&Problem, &Answer)>, progress: Progress) {
        let mut seen = FxHashSet::with_capacity_and_hasher(answers.len(), FxBuildHasher);
        answers.retain(|&(problem, answer)| {
            self.recall(problem, answer).is_none() && seen.insert((problem.variant_id, answer))
        });
        // A few answers take most of the time, so no thread may sit on a long run of them.
        let assessed = answers.par_iter().with_max_len(2).map(|&(problem, answer)| {
            let assessed = self.assess_anew(problem, answer);
            progress(answers.len());
            (problem.variant_id, answer.clone(), assessed)
        });
        for (variant, answer, assessed) in assessed.collect::<Vec<_>>() {
            self.known.entry(variant).or_default().insert(answer, assessed);
        }
    }

    /// It takes no work if the answer was prepared.
    pub fn assess(&self, problem: &Problem, answer: &Answer) -> Assessed {
        self.recall(problem, answer).cloned().unwrap_or_else(|| self.assess_anew(problem, answer))
    }

    fn recall(&self, problem: &Problem, answer: &Answer) -> Option<&Assessed> {
        self.known.get(&problem.variant_id)?.get(answer)
    }

    fn assess_anew(&self, problem: &Problem, answer: &Answer) -> Assessed {
        let mut assessment = if problem.variants.is_empty() {
            undecided_on_panic(answer, || problem.task.assess(answer, &problem.settings, &self.limits))
        } else {
            undecided(answer, unknown_variant())
        };
        if assessment.status == Status::Unreadable {
            assessment.sketch =
                notation::sketch(answer.text(), &problem.settings.context(&self.limits)).map(Box::new);
        }
        add_doubts(&mut assessment, answer);
        assessment.understood.take_if(|_| self.detail == Detail::Verdict);
        drop_bulk(&mut assessment);
        (Fingerprint::of_text(answer.text()), Arc::new(assessment))
    }
}

/// A right answer stands though its file may have lost something, but not where a person may see another.
fn add_doubts(assessment: &mut Assessment, answer: &Answer) {
    let doubts = answer.outline().doubts();
    assessment.notes.extend_from_slice(doubts);
    assessment.review |= !doubts.is_empty() && assessment.status != Status::Correct
        || assessment.notes.iter().any(|note| note.code == Code::UnclearPage);
}

fn undecided(answer: &Answer, cause: Diagnostic) -> Assessment {
    Assessment { answer: answer.clone(), ..Assessment::refused(Status::Undecided, cause) }
}

fn undecided_on_panic(answer: &Answer, assess: impl FnOnce() -> Assessment) -> Assessment {
    contained_for_answer("grading this answer", assess).unwrap_or_else(|error| undecided(answer, error))
}

fn unknown_variant() -> Diagnostic {
    let message = "this problem varies, and it is not certain which student's sheet this answers";
    Diagnostic::error(Code::UnknownVariant, message)
        .instructor_hint("a student who is not on the `--roster` must be added, with the id on their sheet")
        .instructor_hint("an override can name the `variant` that the student had")
        .hint("a team's answer is graded only if it is right for one member's sheet")
}

/// Results last for the whole run, so a few dozen huge answers would fill the memory between them.
fn drop_bulk(assessment: &mut Assessment) {
    const MOST_PARTS: usize = 250_000;
    const MOST_MOVES: usize = 1_000_000;
    assessment.understood.take_if(|understood| {
        matches!(understood, Understood::Language(reading) if credit::size(&reading.language) > MOST_PARTS)
    });
    assessment.language.take_if(|language| language.minimal.len() * language.minimal.symbols() > MOST_MOVES);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_leaves_its_answer_undecided_and_for_review() {
        let assessment = undecided_on_panic(&Answer::from_text("a*"), || panic!("the key is b*"));
        assert_eq!((assessment.status, assessment.answer.text()), (Status::Undecided, "a*"));
        assert!(assessment.review);
        assert_eq!(assessment.notes[0].code, "internal-error");
        assert!(!assessment.notes[0].message.contains("b*"));
    }
}
