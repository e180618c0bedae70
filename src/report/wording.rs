//! How scores and verdicts are put in every report.

use crate::document::Region;
use crate::problem::Status;
use crate::problem::credit::rounded;

/// `6.5 / 10`.
pub fn out_of(score: f64, points: f64) -> String {
    format!("{} / {}", rounded(score), rounded(points))
}

/// `page 2`, or `pages 2, 3`.
pub fn pages(regions: &[Region]) -> String {
    let numbers = Vec::from_iter(regions.iter().map(|region| region.page.to_string()));
    format!("page{} {}", if numbers.len() == 1 { "" } else { "s" }, numbers.join(", "))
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
