//! Whether the one submission that Gradescope gives an autograder is late.

use std::path::Path;

use serde_json::Value;
use toml::value::{Datetime, Offset};

use super::file::json_beside;

/// By the `submission_metadata.json` beside `submission`. Work is on time unless that proves otherwise.
pub fn is_late_on_gradescope(submission: &Path) -> bool {
    is_late(&json_beside(submission, "submission_metadata.json")) == Some(true)
}

/// A student's own due date is an extension, and a group has the latest of its members'.
fn is_late(metadata: &Value) -> Option<bool> {
    let due = |holder: &Value| minute(&holder["assignment"]["due_date"]);
    let users = metadata["users"].as_array().into_iter().flatten();
    Some(minute(&metadata["created_at"])? > users.chain([metadata]).filter_map(due).max()?)
}

/// Minutes from a fixed day, in UTC. Seconds are dropped, so work due at 23:59 has all of that minute.
fn minute(timestamp: &Value) -> Option<i64> {
    let Datetime { date, time, offset } = timestamp.as_str()?.parse().ok()?;
    let (date, time) = (date?, time?);
    // Years begin in March, so that a leap day comes last.
    let (year, month) = (i64::from(date.year) - i64::from(date.month < 3), (i64::from(date.month) + 9) % 12);
    let days = year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + i64::from(date.day);
    let ahead = match offset? {
        Offset::Z => 0,
        Offset::Custom { minutes } => i64::from(minutes),
    };
    Some((days * 24 + i64::from(time.hour)) * 60 + i64::from(time.minute) - ahead)
}

#[cfg(test)]
mod tests {
    #[test]
    fn work_is_late_after_the_students_own_due_date() {
        for (created, extension, late) in [
            ("2028-02-29T23:59:40.120000-08:00", None, Some(false)),
            ("2028-03-01T00:00:01.000000-08:00", None, Some(true)),
            ("2028-03-01T07:30:00Z", None, Some(false)),
            ("2028-03-01T08:30:00Z", None, Some(true)),
            ("2028-03-02T10:00:00-08:00", Some("2028-03-03T23:59:00-08:00"), Some(false)),
            ("yesterday", None, None),
        ] {
            let metadata = serde_json::json!({
                "created_at": created,
                "assignment": {"due_date": "2028-02-29T23:59:00.000000-08:00"},
                "users": [{"assignment": {"due_date": extension}}],
            });
            assert_eq!(super::is_late(&metadata), late, "{created}");
        }
    }
}
