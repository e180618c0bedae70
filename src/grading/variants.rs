//! Which variant an answer is graded against, and which other one it fits.

use std::sync::Arc;

use super::verdict::decide;
use super::{AnswerLanguage, AnswerResult, Assessment, Status, StudentResult};
use crate::assignment::{Assignment, Problem, Reveal};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::notation;
use crate::submission::{Answer, Draws, Submission};

/// So many students with answers to other variants may be copying; more suggest a wrong draw.
const MOST_STRAYS: usize = 2;

/// Sets each student their problems.
pub(super) struct Setter<'a> {
    assignment: &'a Assignment,
    /// For work whose sheet is not known. They keep their `variants`, and show no prompt or key.
    undrawn: Vec<Arc<Problem>>,
}

impl<'a> Setter<'a> {
    pub fn new(assignment: &'a Assignment) -> Self {
        let undrawn = |problem: &Arc<Problem>| match problem.variants.is_empty() {
            true => Arc::clone(problem),
            false => Arc::new(Problem {
                prompt: None,
                given: None,
                values: Vec::new(),
                reveal: Reveal::Verdict,
                ..Problem::clone(problem)
            }),
        };
        Self { assignment, undrawn: assignment.problems.iter().map(undrawn).collect() }
    }

    /// A team may answer any member's variant, so only a right answer shows which it chose.
    pub fn problems(&self, work: &Submission, draws: &Draws, limits: &Limits) -> Vec<Arc<Problem>> {
        let ids = draws.get(&work.student.id).map_or(std::slice::from_ref(&work.student.id), Vec::as_slice);
        if let [id] = ids {
            return self.assignment.problems_for(id);
        }
        let sheets: Vec<_> = ids.iter().map(|id| self.assignment.problems_for(id)).collect();
        let choose = |(place, undrawn): (usize, &Arc<Problem>)| {
            let mut variants = sheets.iter().map(|sheet| &sheet[place]);
            let agreed = variants
                .clone()
                .next()
                .filter(|first| variants.clone().all(|other| Arc::ptr_eq(first, other)));
            let answered = || {
                let language = language(work.answers[place].as_ref()?, undrawn, limits)?;
                variants.find(|variant| fits(&language, variant))
            };
            Arc::clone(agreed.or_else(answered).unwrap_or(undrawn))
        };
        self.undrawn.iter().enumerate().map(choose).collect()
    }
}

fn language(answer: &Answer, problem: &Problem, limits: &Limits) -> Option<AnswerLanguage> {
    let reading = notation::read(answer.text.as_ref().ok()?, &problem.context(limits)).ok()?;
    decide(problem, &reading.language, limits).ok()?.language
}

fn fits(language: &AnswerLanguage, variant: &Problem) -> bool {
    variant.task.is_none() && language.minimal == variant.key.minimal
}

pub(super) fn undrawn(text: &str) -> Assessment {
    let message = "this problem varies, and it is not certain which student's sheet this answers";
    let error = Diagnostic::error(Code::UnknownVariant, message)
        .instructor_hint("a student who is not on the `--roster` must be added, with the id on their sheet")
        .hint("a team's answer is graded only if it is right for one member's sheet");
    Assessment::failed(Status::Undecided, text, error)
}

/// The variant of `problem` that a wrong answer would be right for.
pub(super) fn other(problem: &Problem, assessment: &Assessment) -> Option<Arc<Problem>> {
    let language = assessment.language.as_ref().filter(|_| assessment.status == Status::Wrong)?;
    problem.variants.iter().find(|variant| fits(language, variant)).cloned()
}

/// Whether answers fit other variants so often that the sheets may have come from other ids or another
/// seed. A wrong draw hits a student's own variant at most half of the time.
pub fn is_draw_doubtful(students: &[StudentResult]) -> bool {
    let is_stray = |answer: &AnswerResult| answer.other_variant.is_some();
    let answers = || students.iter().flat_map(|student| &student.answers);
    let is_own = |answer: &&AnswerResult| {
        !answer.problem.values.is_empty()
            && matches!(answer.assessment.status, Status::Correct | Status::WrongForm)
    };
    students.iter().filter(|student| student.answers.iter().any(is_stray)).count() > MOST_STRAYS
        && 2 * answers().filter(|answer| is_stray(answer)).count() >= answers().filter(is_own).count()
}

/// Keeps marks that rest on a doubtful draw out of the upload files.
pub(super) fn review_doubtful_draw(students: &mut [StudentResult]) {
    if is_draw_doubtful(students) {
        for answer in students.iter_mut().flat_map(|student| &mut student.answers) {
            answer.review |= !answer.problem.values.is_empty() && answer.assessment.status == Status::Wrong;
        }
    }
}
