//! Pairs with alike work, and the evidence in words.

use super::links::Person;
use crate::grading::Results;
use crate::grading::similarity::{Evidence, Lead, Likeness};
use crate::render::text::visible;

const MOST_LISTED: usize = 200;

pub struct Leads {
    pub listed: Vec<Pair>,
    pub total: usize,
}

pub struct Pair {
    /// Each with the group that they stand for.
    pub students: [(Person, Option<String>); 2],
    pub findings: Vec<Finding>,
}

pub struct Finding {
    pub place: usize,
    pub problem: String,
    pub text: String,
    pub answers: [Person; 2],
}

impl Leads {
    pub fn new(leads: &[Lead], results: &Results, people: &[Person]) -> Self {
        let pair = |&Lead { students, ref evidence }: &Lead| {
            let finding = |evidence: &Evidence| Finding {
                place: evidence.problem,
                problem: visible(&results.students[students[0]].answers[evidence.problem].problem.id),
                text: describe(evidence),
                answers: students.map(|student| people[student].at(evidence.problem)),
            };
            let group = |student: usize| results.students[student].group.as_deref().map(visible);
            Pair {
                students: students.map(|student| (people[student].clone(), group(student))),
                findings: evidence.iter().map(finding).collect(),
            }
        };
        Self { listed: leads.iter().take(MOST_LISTED).map(pair).collect(), total: leads.len() }
    }
}

fn describe(evidence: &Evidence) -> String {
    let (what, thing) = match evidence.likeness {
        Likeness::WrongLanguage { same_text: true } => ("The same wrong text".to_owned(), "language"),
        Likeness::WrongLanguage { same_text: false } => ("Wrong alike, in other text".to_owned(), "language"),
        Likeness::Layout { states } => (format!("All {states} states drawn in the same places"), "layout"),
    };
    match evidence.holders - 2 {
        0 => format!("{what}; nobody else has that {thing}."),
        1 => format!("{what}; 1 other has that {thing}."),
        others => format!("{what}; {others} others have that {thing}."),
    }
}
