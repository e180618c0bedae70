//! A PrairieLearn question with an external grader.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use askama::Template;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::Bundle;
use crate::assignment::{Assignment, Problem};
use crate::diagnostic::{Code, Diagnostic};
use crate::output::Output;
use crate::output::file_name::hex;

const QUESTION: &str = "prairielearn";
/// Where problems vary, PrairieLearn's seed chooses among the sheets of the ids below this.
const SHEETS: usize = 256;

#[derive(Template)]
#[template(path = "autograder/question.html")]
struct Question<'a> {
    assignment: &'a Assignment,
    /// HTML, or the Mustache tag that stands for it.
    problems: &'a str,
}

#[derive(Template)]
#[template(path = "autograder/problems.html")]
struct Problems<'a> {
    problems: &'a [Arc<Problem>],
}

/// The keys go under `tests/`, which PrairieLearn never serves to students.
pub fn write_question(bundle: &Bundle, folder: &Path) -> Result<PathBuf, Diagnostic> {
    let run = include_str!("../../../templates/autograder/prairielearn.sh")
        .replace("@LIMITS@", &bundle.limit_options());
    let output = Output::open(folder, QUESTION)?;
    let path = |name| format!("{QUESTION}/{name}");
    output.write(&path("info.json"), |out| writeln!(out, "{:#}", info(bundle)))?;
    let assignment = bundle.assignment;
    output.write(&path("question.html"), |out| {
        let problems = if assignment.varies() {
            "{{{params.problems}}}".to_owned()
        } else {
            sheet(&assignment.problems)?
        };
        Question { assignment, problems: &problems }.write_into(out)?;
        writeln!(out)
    })?;
    if assignment.varies() {
        let server = include_bytes!("../../../templates/autograder/server.py");
        output.write(&path("server.py"), |out| out.write_all(server))?;
        output.write(&path("sheets.json"), |out| {
            let sheets =
                (0..SHEETS).map(|id| sheet(&assignment.problems_for(&id.to_string()).unwrap_or_default()));
            writeln!(out, "{:#}", json!(sheets.collect::<io::Result<Vec<_>>>()?))
        })?;
    }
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

/// The page is a Mustache template, in which a prompt's braces must stay text.
fn sheet(problems: &[Arc<Problem>]) -> io::Result<String> {
    let html = Problems { problems }.render().map_err(io::Error::other)?;
    Ok(html.replace('{', "&#123;").replace('}', "&#125;"))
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
            "image": "ubuntu:24.04",
            "entrypoint": "/grade/tests/run.sh",
            "timeout": 120,
        },
    })
}
