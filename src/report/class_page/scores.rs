//! The table of every student's scores.

use super::links::Person;
use crate::grading::StudentResult;
use crate::problem::Status;
use crate::problem::credit::rounded;
use crate::render::text::visible;
use crate::report::wording::label;

pub struct Row {
    pub student: Person,
    /// The id where a name is shown, and the group.
    pub details: String,
    pub late: bool,
    pub cells: Vec<Cell>,
    pub total: f64,
}

pub struct Cell {
    pub status: Status,
    pub score: f64,
    pub review: bool,
    pub overridden: bool,
}

impl Row {
    pub fn new(result: &StudentResult, person: &Person) -> Self {
        let cells = result.answers.iter().map(|answer| Cell {
            status: answer.assessment.status,
            score: rounded(answer.score),
            review: answer.review,
            overridden: answer.overridden.score.is_some() || answer.overridden.transcribed,
        });
        let id = Some(&result.student.id).filter(|&id| id != result.student.display_name());
        let details: Vec<String> =
            id.into_iter().chain(&result.group).map(|detail| visible(detail)).collect();
        Self {
            student: person.clone(),
            details: details.join(" · "),
            late: result.late,
            cells: cells.collect(),
            total: rounded(result.score()),
        }
    }
}

impl Cell {
    pub fn title(&self) -> String {
        let review = if self.review { ", to review" } else { "" };
        let overridden = if self.overridden { ", overridden" } else { "" };
        format!("{}{review}{overridden}", label(self.status))
    }
}
