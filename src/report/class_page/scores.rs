//! The table of every student's scores.

use super::links::Person;
use crate::grading::StudentResult;
use crate::problem::credit::rounded;
use crate::problem::{Lateness, Status};
use crate::render::text::visible;
use crate::report::stored;
use crate::report::wording::Badge;

pub struct Row {
    pub student: Person,
    /// The id where a name is shown, and the group.
    pub details: String,
    pub late: Option<String>,
    /// Those who handed in nothing stay out of the means.
    pub has_work: bool,
    pub cells: Vec<Cell>,
    pub total: f64,
    pub is_total_set: bool,
}

pub struct Cell {
    pub status: Status,
    pub score: f64,
    pub review: bool,
    pub overridden: bool,
    pub excused: bool,
}

impl Row {
    pub fn new(result: &StudentResult, person: &Person, has_work: bool) -> Self {
        let cells = result.answers.iter().map(|answer| Cell {
            status: answer.assessment.status,
            score: rounded(answer.score),
            review: answer.review,
            overridden: answer.overridden.score.is_some() || answer.overridden.transcribed,
            excused: answer.overridden.excused,
        });
        Self {
            student: person.clone(),
            details: details(person, &result.student.id, &result.group),
            late: late(result.lateness),
            has_work,
            cells: cells.collect(),
            total: rounded(result.score()),
            is_total_set: result.decided.total.is_some(),
        }
    }

    pub fn kept(student: &stored::Student, person: &Person, has_work: bool) -> Self {
        let cells = student.problems.iter().map(|answer| Cell {
            status: answer.status(),
            score: answer.score,
            review: answer.review,
            overridden: answer.overridden.score.is_some() || answer.overridden.transcribed,
            excused: answer.overridden.excused,
        });
        Self {
            student: person.clone(),
            details: details(person, &student.id, &student.group),
            late: late(student.days_late.map_or(Lateness::marked(student.late), Lateness::by_days)),
            has_work,
            cells: cells.collect(),
            total: student.score,
            is_total_set: student.decided.total.is_some(),
        }
    }
}

fn details(person: &Person, id: &str, group: &Option<String>) -> String {
    let id = Some(visible(id)).filter(|id| *id != person.name);
    Vec::from_iter(id.into_iter().chain(group.as_deref().map(visible))).join(" · ")
}

fn late(lateness: Lateness) -> Option<String> {
    lateness
        .is_late()
        .then(|| lateness.known_days().map_or_else(|| "Late".to_owned(), |_| lateness.describe()))
}

impl Cell {
    pub fn badge(&self) -> Badge {
        if self.excused { Badge::EXCUSED } else { Badge::of(self.status) }
    }

    pub fn title(&self) -> String {
        let review = if self.review { ", to review" } else { "" };
        let overridden = if self.overridden { ", overridden" } else { "" };
        format!("{}{review}{overridden}", self.badge().label)
    }
}

/// The verdicts that occur among `cells`, with their counts.
pub fn tally<'a>(cells: impl Iterator<Item = &'a Cell>) -> Vec<(Badge, usize)> {
    let counts = crate::grading::tally(cells.filter(|cell| !cell.excused).map(|cell| cell.status));
    counts.into_iter().map(|(status, count)| (Badge::of(status), count)).collect()
}
