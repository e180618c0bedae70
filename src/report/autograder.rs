//! One student's results, as a platform's autograder reads them.

use serde_json::{Value, json};

use super::plain::{PlainPreface, PlainSection};
use super::student_view::{StudentView, StudentViews};
use crate::assignment::Assignment;
use crate::grading::StudentResult;
use crate::problem::Status;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Autograder {
    Gradescope,
    Prairielearn,
}

/// The platform's `results.json`. It is made from the student's view, so it holds no more than `reveal` allows.
pub fn results(
    platform: Autograder,
    assignment: &Assignment,
    student: &StudentResult,
    views: &StudentViews,
) -> Value {
    match platform {
        Autograder::Gradescope => gradescope(student, &views.of(student)),
        Autograder::Prairielearn => prairielearn(assignment, student, &views.of(student)),
    }
}

/// Every format is stated, since the top-level output would otherwise be taken as HTML.
fn gradescope(student: &StudentResult, view: &StudentView) -> Value {
    let tests = student.answers.iter().zip(&view.sections).enumerate().map(|(place, (answer, section))| {
        json!({
            "name": format!("{}: {}", section.id, section.badge.label),
            "name_format": "text",
            "number": (place + 1).to_string(),
            "score": answer.score,
            "max_score": answer.problem.maximum(),
            "status": if section.status == Status::Correct { "passed" } else { "failed" },
            "output": PlainSection(section).to_string(),
            "output_format": "text",
            "visibility": "visible",
            "tags": Vec::from_iter(answer.review.then_some("review")),
        })
    });
    json!({
        "score": student.score(),
        "output": PlainPreface(view).to_string(),
        "output_format": "text",
        "stdout_visibility": "hidden",
        "tests": tests.collect::<Vec<_>>(),
    })
}

/// A submission in which nothing could be judged costs no attempt. Any other does, since free
/// verdicts on its readable answers would be free attempts.
fn prairielearn(assignment: &Assignment, student: &StudentResult, view: &StudentView) -> Value {
    let preface = PlainPreface(view).to_string();
    // PrairieLearn keeps these results as the submission's feedback, which staff can download.
    let reviews = student.answers.iter().filter(|answer| answer.review);
    let review = Vec::from_iter(reviews.map(|answer| &answer.problem.id));
    if !view.sections.iter().any(|section| section.status.is_judged()) {
        let causes = view.sections.iter().map(|section| format!("{}: {}", section.id, PlainSection(section)));
        return json!({ "gradable": false, "message": preface, "review": review, "format_errors": causes.collect::<Vec<_>>() });
    }
    let tests = student.answers.iter().zip(&view.sections).map(|(answer, section)| {
        json!({
            "name": section.id,
            "points": answer.score,
            "max_points": answer.problem.points,
            "message": section.badge.label,
            "output": PlainSection(section).to_string(),
        })
    });
    let score =
        if assignment.points() > 0.0 { (student.score() / assignment.points()).min(1.0) } else { 1.0 };
    json!({ "gradable": true, "score": score, "message": preface, "review": review, "tests": tests.collect::<Vec<_>>() })
}
