//! How late the one submission is that Gradescope gives an autograder.

use std::path::Path;

use serde_json::Value;

use super::file::json_beside;
use crate::problem::{Lateness, Moment};

/// By the `submission_metadata.json` beside `submission`. Work is on time unless that proves otherwise.
pub fn lateness_on_gradescope(submission: &Path) -> Lateness {
    lateness(&json_beside(submission, "submission_metadata.json")).unwrap_or_default()
}

/// A student's own due date is an extension, and a group has the latest of its members'.
fn lateness(metadata: &Value) -> Option<Lateness> {
    let moment = |timestamp: &Value| Moment::parse(timestamp.as_str()?);
    let handed_in = moment(&metadata["created_at"])?;
    let holders = metadata["users"].as_array().into_iter().flatten().chain([metadata]);
    holders.filter_map(|holder| Some(handed_in.lateness(moment(&holder["assignment"]["due_date"])?))).min()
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
