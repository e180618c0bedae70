//! How scores and verdicts are put in every report.

use crate::document::Region;
use crate::grading::{AnswerResult, Scope};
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

/// How an answer stands, in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Badge {
    /// In the style sheet.
    pub class: &'static str,
    /// Tells badges apart where there is no colour.
    pub sign: char,
    pub label: &'static str,
}

impl Badge {
    pub const EXCUSED: Self = Self { class: "marked", sign: '–', label: "Excused" };

    pub fn of(status: Status) -> Self {
        let (sign, label) = match status {
            Status::Correct => ('✓', "Correct"),
            Status::Wrong => ('✗', "Wrong"),
            Status::WrongForm => ('△', "Wrong form"),
            Status::Unreadable => ('?', "Unreadable"),
            Status::Undecided => ('…', "Undecided"),
            Status::Missing => ('○', "Missing"),
        };
        Self { class: status.name(), sign, label }
    }

    /// With its sentence, where the instructor's decision and not the verdict is what the student needs to know.
    pub fn of_decision(answer: &AnswerResult) -> Option<(Self, &'static str)> {
        let status = answer.assessment.status;
        let (sign, label, sentence) = match answer.overridden.score {
            _ if answer.overridden.excused => {
                return Some((Self::EXCUSED, "Your instructor excused you from this problem."));
            }
            Some(Scope::Everyone) => {
                ('✓', "Given to all", "Your instructor gave everyone the points for this problem.")
            }
            Some(_) if !status.is_judged() => ('✎', "Marked", "Your instructor marked this answer."),
            _ => return None,
        };
        Some((Self { class: "marked", sign, label }, sentence))
    }
}
