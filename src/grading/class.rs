//! From a class's answers and the instructor's overrides to its results.

use std::sync::Arc;

use rayon::prelude::*;

use super::assessor::{Assessor, Progress};
use super::fingerprint::Fingerprint;
use super::overrides::Overrides;
use super::results::{AnswerId, AnswerResult, Applied, Decided, Overridden, Results, StudentResult};
use super::variants::{self, Sheets};
use crate::assignment::{Assignment, Problem};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::problem::{Lateness, Status};
use crate::submission::{Class, FoundAnswer, Submission};
use crate::tasks::Assessment;

/// Only the answers that `assessor` has not seen are read and marked. All else here is bookkeeping, so a
/// regrade is the same call, and cannot differ from a fresh run.
pub fn grade(
    assignment: &Assignment,
    class: &Class,
    overrides: Option<&Overrides>,
    assessor: &mut Assessor,
    progress: Progress,
) -> Results {
    let sheets = Sheets::draw(assignment, class, overrides.into_iter().flat_map(Overrides::variants));
    let mut answers = Vec::with_capacity(class.students.len() * assignment.problems.len());
    for (student, work) in class.students.iter().enumerate() {
        for (problem, found) in work.answers.iter().enumerate() {
            if let Some(FoundAnswer { content: Ok(answer), .. }) = found {
                answers
                    .extend(sheets.candidates(AnswerId { student, problem }).map(|each| (&**each, answer)));
            }
        }
    }
    for (id, answer) in overrides.into_iter().flat_map(Overrides::answers) {
        answers.extend(sheets.candidates(id).map(|each| (&**each, answer)));
    }
    assessor.prepare(answers, progress);

    let grade_student = |(student, work): (usize, &Submission)| {
        let lateness = overrides.and_then(|overrides| overrides.lateness(student)).unwrap_or(work.lateness);
        let answers = work.answers.iter().enumerate().map(|(problem, found)| {
            let id = AnswerId { student, problem };
            let found = overrides.and_then(|overrides| overrides.source(id)).or(found.as_ref());
            let is_right = |variant: &Problem| assess(variant, found, assessor).1.status.is_right();
            let mut result = answer_result(sheets.choose(id, is_right), found, work, lateness, assessor);
            result.other_variant = variants::other(&assignment.problems[problem], &result.assessment);
            result
        });
        StudentResult {
            student: work.student.clone(),
            lateness,
            group: work.group.clone(),
            answers: answers.collect(),
            notices: work.notices.clone(),
            comment: None,
            decided: Decided::default(),
        }
    };
    let mut students: Vec<_> = class.students.par_iter().enumerate().map(grade_student).collect();
    if assignment.varies() {
        variants::review_doubtful_draw(&mut students);
    }
    let (notices, enrolment) = (class.notices.clone(), class.enrolment.clone());
    let mut results = Results { students, notices, enrolment, overrides: None };
    if let Some(overrides) = overrides {
        overrides.apply(&mut results, assignment, assessor);
        // What fits nothing here may be for the rest of the class.
        results
            .overrides
            .iter_mut()
            .filter(|_| !class.set_aside.is_empty())
            .for_each(Applied::overlook_unused);
    }
    results.students.iter_mut().for_each(review_missing);
    results
}

/// An answer is surely missing only once nothing that could be it is left to review.
fn review_missing(student: &mut StudentResult) {
    // A proof is prose, and we skip prose beside an answer.
    let skips =
        |answer: &&AnswerResult| answer.assessment.notes.iter().any(|note| note.code == Code::SkippedText);
    if let Some(host) = student.answers.iter().find(skips).map(|answer| answer.problem.id.clone()) {
        let is_unseen = |answer: &&mut AnswerResult| {
            answer.problem.kind.is_manual()
                && answer.source.is_none()
                && answer.overridden == Overridden::default()
        };
        for answer in student.answers.iter_mut().filter(is_unseen) {
            let message = format!("text beside the answer to `{host}` was skipped, and may be this answer");
            answer.notes.push(Diagnostic::warning(Code::UnplacedText, message));
            answer.review = true;
        }
    }
    for notice in student.notices.iter().filter(|notice| notice.needs_review()) {
        for &problem in &notice.may_answer {
            let answer = &mut student.answers[problem];
            if !answer.review
                && answer.source.is_none()
                && answer.overridden
                    == (Overridden { variant: answer.overridden.variant, ..Overridden::default() })
            {
                let message =
                    format!("something in `{}` was not graded, and may be this answer", notice.path);
                answer.notes.push(Diagnostic::warning(notice.diagnostic.code, message));
                answer.review = true;
            }
        }
    }
}

fn assess(
    problem: &Problem,
    found: Option<&FoundAnswer>,
    assessor: &Assessor,
) -> (Fingerprint, Arc<Assessment>) {
    let assessment = match found.map(|found| &found.content) {
        Some(Ok(answer)) => return assessor.assess(problem, answer),
        Some(Err(_)) if problem.kind.is_manual() => Assessment::unmarked(),
        Some(Err(cause)) => Assessment::refused(Status::Unreadable, cause.clone()),
        None => Assessment::new(Status::Missing),
    };
    (Fingerprint::of_missing(), Arc::new(assessment))
}

fn answer_result(
    problem: &Arc<Problem>,
    found: Option<&FoundAnswer>,
    work: &Submission,
    lateness: Lateness,
    assessor: &Assessor,
) -> AnswerResult {
    let (of_text, assessment) = assess(problem, found, assessor);
    let mut notes = found.map(|found| found.notes.clone()).unwrap_or_default();
    let severity = if assessment.status == Status::Correct { Severity::Note } else { Severity::Warning };
    notes.extend(
        found.iter().flat_map(|found| &found.doubts).map(|doubt| doubt.clone().with_severity(severity)),
    );
    AnswerResult {
        problem: Arc::clone(problem),
        other_variant: None,
        source: found.map(|found| found.source.clone()),
        score: problem.score(&assessment.share, lateness),
        review: assessment.review || notes.iter().any(|note| note.severity >= Severity::Warning),
        notes,
        assessment,
        fingerprint: found.and_then(Fingerprint::beyond_text).unwrap_or(of_text),
        files: Arc::clone(&work.files),
        comment: None,
        rubric: Vec::new(),
        overridden: Overridden::default(),
    }
}
