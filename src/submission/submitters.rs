//! Whose sheet the one submission answers that a platform gives an autograder.

use std::path::Path;

use serde_json::Value;

use super::file::json_beside;
use super::{Account, Student};

/// By the `submission_metadata.json` beside `submission`. Names are left out: students can change theirs.
pub fn submitters_on_gradescope(submission: &Path) -> Vec<Student> {
    let metadata = json_beside(submission, "submission_metadata.json");
    let text = |value: &Value| {
        let text = value.as_str().map(|text| text.trim().to_owned());
        text.or_else(|| value.as_u64().map(|number| number.to_string())).filter(|text| !text.is_empty())
    };
    let student = |user: &Value| Student {
        email: text(&user["email"]),
        account: Some(Account::Gradescope { sid: text(&user["sid"]) }),
        ..Student::default()
    };
    metadata["users"].as_array().into_iter().flatten().map(student).collect()
}

/// The id of the sheet that the question showed, from the `data/data.json` beside `submission`.
pub fn sheet_on_prairielearn(submission: &Path) -> Option<String> {
    json_beside(submission, "data/data.json")["params"]["sheet"].as_str().map(str::to_owned)
}
