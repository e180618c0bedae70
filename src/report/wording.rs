//! How scores and verdicts are put in every report.

use crate::problem::Status;
use crate::problem::credit::rounded;

/// `6.5 / 10`.
pub fn out_of(score: f64, points: f64) -> String {
    format!("{} / {}", rounded(score), rounded(points))
}

pub fn label(status: Status) -> &'static str {
    match status {
        Status::Correct => "Correct",
        Status::Wrong => "Wrong",
        Status::WrongForm => "Wrong form",
        Status::Unreadable => "Unreadable",
        Status::Undecided => "Undecided",
        Status::Missing => "Missing",
    }
}

/// Tells verdicts apart where there is no colour.
pub fn sign(status: Status) -> char {
    match status {
        Status::Correct => '✓',
        Status::Wrong => '✗',
        Status::WrongForm => '△',
        Status::Unreadable => '?',
        Status::Undecided => '…',
        Status::Missing => '○',
    }
}
