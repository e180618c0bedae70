//! A PrairieLearn question with an external grader, and the results that it reads.

use std::path::{Path, PathBuf};

use askama::Template;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::Bundle;
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::grading::{Status, StudentResult};
use crate::report::file_name::hex;
use crate::report::output::Output;
use crate::report::plain::{PlainPreface, PlainSection};
use crate::report::student_view::StudentView;
use crate::report::wording::label;

const QUESTION: &str = "prairielearn";

#[derive(Template)]
#[template(path = "autograder/question.html")]
struct Question<'a> {
    assignment: &'a Assignment,
}

/// The keys go under `tests/`, which PrairieLearn never serves to students.
pub fn write_question(bundle: &Bundle, folder: &Path) -> Result<PathBuf, Diagnostic> {
    let run = include_str!("../../../templates/autograder/prairielearn.sh")
        .replace("@LIMITS@", &bundle.limit_options());
    let output = Output::open(folder, QUESTION)?;
    let path = |name| format!("{QUESTION}/{name}");
    output.write(&path("info.json"), |out| writeln!(out, "{:#}", info(bundle)))?;
    output.write(&path("question.html"), |out| {
        let page = Question { assignment: bundle.assignment }.render().map_err(std::io::Error::other)?;
        // The page is a Mustache template, in which a prompt's braces must stay text.
        writeln!(out, "{}", page.replace('{', "&#123;").replace('}', "&#125;"))
    })?;
    output.write(&path("tests/assignment.json"), |out| out.write_all(bundle.packed))?;
    output.write(&path("tests/nerode"), |out| out.write_all(bundle.binary))?;
    output.write(&path("tests/run.sh"), |out| out.write_all(run.as_bytes()))?;
    output.commit()?;
    #[cfg(unix)]
    for name in ["tests/nerode", "tests/run.sh"] {
        let (file, mode) = (folder.join(path(name)), std::os::unix::fs::PermissionsExt::from_mode(0o755));
        std::fs::set_permissions(&file, mode).map_err(|error| {
            Diagnostic::error(
                Code::OutputFailed,
                format!("cannot make `{}` executable: {error}", file.display()),
            )
        })?;
    }
    Ok(folder.join(QUESTION))
}

fn info(bundle: &Bundle) -> Value {
    // From the names alone, so that a corrected key leaves it the same question.
    let digits = hex(&Sha256::digest(format!("{}\n{}", bundle.name, bundle.assignment.title)));
    let uuid = format!(
        "{}-{}-4{}-8{}-{}",
        &digits[..8],
        &digits[8..12],
        &digits[12..15],
        &digits[15..18],
        &digits[18..30]
    );
    json!({
        "uuid": uuid,
        "title": bundle.assignment.title,
        "topic": "Regular languages",
        "type": "v3",
        "singleVariant": true,
        "gradingMethod": "External",
        "externalGradingOptions": {
            "enabled": true,
            "image": "ubuntu:24.04",
            "entrypoint": "/grade/tests/run.sh",
            "timeout": 120,
        },
    })
}

/// A submission in which nothing could be judged costs no attempt. Any other does, since free
/// verdicts on its readable answers would be free attempts.
pub fn results(assignment: &Assignment, student: &StudentResult, view: &StudentView) -> Value {
    let is_judged = |status| matches!(status, Status::Correct | Status::Wrong | Status::WrongForm);
    let preface = PlainPreface(view).to_string();
    if !view.sections.iter().any(|section| is_judged(section.status)) {
        let causes = view.sections.iter().map(|section| format!("{}: {}", section.id, PlainSection(section)));
        return json!({ "gradable": false, "message": preface, "format_errors": causes.collect::<Vec<_>>() });
    }
    let tests = student.answers.iter().zip(&view.sections).map(|(answer, section)| {
        json!({
            "name": section.id,
            "points": answer.score,
            "max_points": answer.problem.points,
            "message": label(section.status),
            "output": PlainSection(section).to_string(),
        })
    });
    let score = if assignment.points() > 0.0 { (student.score / assignment.points()).min(1.0) } else { 1.0 };
    json!({ "gradable": true, "score": score, "message": preface, "tests": tests.collect::<Vec<_>>() })
}
