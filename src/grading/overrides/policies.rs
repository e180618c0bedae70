//! The overrides that hold whatever was handed in: full marks for all, an excused problem, a total.

use super::apply::{close_review, settle};
use super::entries::Entry;
use crate::grading::{AnswerResult, Scope, StudentResult};
use crate::problem::Lateness;
use crate::problem::credit::{Share, rounded};

/// Everyone gets what a right answer would.
pub(super) fn give_full_marks(entry: &Entry, answer: &mut AnswerResult, lateness: Lateness) {
    answer.comment = answer.comment.take().or_else(|| entry.comment.clone());
    close_review(answer);
    let full = answer.problem.score(&Share::all_or_nothing(true), lateness);
    if answer.score < full {
        (answer.score, answer.overridden.score) = (full, Some(Scope::Everyone));
        (answer.overridden.earned, answer.rubric) = (Some(answer.problem.points), Vec::new());
    }
}

/// An excused problem counts at the student's rate on the others. That is the same as to leave it out and
/// scale the rest, and a total stays the sum of its scores.
pub(super) fn fill_in_excused(answers: &mut [AnswerResult]) {
    let counted = || answers.iter().filter(|answer| !answer.overridden.excused && !answer.problem.bonus);
    let points: f64 = counted().map(|answer| answer.problem.points).sum();
    let rate = if points > 0.0 { counted().map(|answer| answer.score).sum::<f64>() / points } else { 1.0 };
    for answer in answers.iter_mut().filter(|answer| answer.overridden.excused) {
        answer.score = rounded((rate * answer.problem.maximum() * 100.0).round() / 100.0);
        answer.overridden.score = None;
        close_review(answer);
    }
}

/// Nothing that is left to review could change a total that was set.
pub(super) fn apply_to_whole(entry: &Entry, result: &mut StudentResult) {
    result.comment.clone_from(&entry.comment);
    result.decided.lateness = entry.lateness.is_some();
    result.decided.total = entry.total.map(rounded);
    if entry.total.is_some() {
        result.answers.iter_mut().for_each(close_review);
        result.notices.iter_mut().for_each(|notice| settle(&mut notice.diagnostic));
    }
}
