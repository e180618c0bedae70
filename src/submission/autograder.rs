//! What a platform tells an autograder of the one submission: whose it is, and how late.

use std::path::Path;

use serde_json::Value;

use super::{Account, Student};
use crate::problem::{Lateness, Moment};

const GRADESCOPE: &str = "submission_metadata.json";

/// Null where there is no such file, or it is damaged.
fn json_beside(submission: &Path, name: &str) -> Value {
    let bytes = std::fs::read(submission.with_file_name(name)).unwrap_or_default();
    serde_json::from_slice(&bytes).unwrap_or_default()
}

/// Work is on time unless the metadata proves otherwise.
pub fn lateness_on_gradescope(submission: &Path) -> Lateness {
    lateness(&json_beside(submission, GRADESCOPE)).unwrap_or_default()
}

/// A student's own due date is an extension, and a group has the latest of its members'.
fn lateness(metadata: &Value) -> Option<Lateness> {
    let moment = |timestamp: &Value| Moment::parse(timestamp.as_str()?);
    let handed_in = moment(&metadata["created_at"])?;
    let holders = metadata["users"].as_array().into_iter().flatten().chain([metadata]);
    holders.filter_map(|holder| Some(handed_in.lateness(moment(&holder["assignment"]["due_date"])?))).min()
}

/// Names are left out: students can change theirs.
pub fn submitters_on_gradescope(submission: &Path) -> Vec<Student> {
    let metadata = json_beside(submission, GRADESCOPE);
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

#[cfg(test)]
mod tests {
    use crate::problem::Lateness::{Days, InTime};

    #[test]
    fn work_is_late_after_the_students_own_due_date() {
        for (created, extension, late) in [
            ("2028-02-29T23:59:40.120000-08:00", None, Some(InTime)),
            ("2028-03-01T00:00:01.000000-08:00", None, Some(Days(1))),
            ("2028-03-01T07:30:00Z", None, Some(InTime)),
            ("2028-03-02T08:30:00Z", None, Some(Days(2))),
            ("2028-03-02T10:00:00-08:00", Some("2028-03-03T23:59:00-08:00"), Some(InTime)),
            ("yesterday", None, None),
        ] {
            let metadata = serde_json::json!({
                "created_at": created,
                "assignment": {"due_date": "2028-02-29T23:59:00.000000-08:00"},
                "users": [{"assignment": {"due_date": extension}}],
            });
            assert_eq!(super::lateness(&metadata), late, "{created}");
        }
    }
}
