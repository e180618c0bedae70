//! Pairs with alike work, and the evidence in words.

use super::links::Person;
use crate::grading::Results;
use crate::grading::similarity::{Evidence, Lead, Likeness};
use crate::notation;
use crate::render::text::{lit_pieces, visible};

const MOST_LISTED: usize = 200;
/// Of each text, in bytes.
const LONGEST: usize = 2000;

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
    /// With the evidence lit. A tool's file is shown as it was understood.
    pub texts: [Vec<(String, bool)>; 2],
}

impl Leads {
    pub fn new(leads: &[Lead], results: &Results, people: &[Person]) -> Self {
        let pair = |&Lead { students, ref evidence }: &Lead| {
            let finding = |all: &[Evidence]| {
                let place = all[0].problem;
                let answers = students.map(|student| &results.students[student].answers[place]);
                let lit = |side: usize| {
                    let (problem, reading) = (&answers[side].problem, answers[side].assessment.reading());
                    if let Some(reading) = reading.filter(|reading| !reading.format.is_seen_by_author()) {
                        let text = notation::write(&reading.language, &problem.settings.alphabet);
                        return lit_pieces(&text[..text.floor_char_boundary(LONGEST)], Vec::new());
                    }
                    let text = answers[side].assessment.answer.text();
                    let places = all
                        .iter()
                        .flat_map(|each| &each.places[side])
                        .filter(|span| span.end as usize <= LONGEST);
                    lit_pieces(&text[..text.floor_char_boundary(LONGEST)], places.copied().collect())
                };
                Finding {
                    place,
                    problem: visible(&answers[0].problem.id),
                    text: Vec::from_iter(all.iter().map(describe)).join(" "),
                    answers: students.map(|student| people[student].at(place)),
                    texts: [0, 1].map(lit),
                }
            };
            let group = |student: usize| results.students[student].group.as_deref().map(visible);
            Pair {
                students: students.map(|student| (people[student].clone(), group(student))),
                findings: evidence.chunk_by(|one, other| one.problem == other.problem).map(finding).collect(),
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
        Likeness::Names => ("The same names for states".to_owned(), "set of names"),
        Likeness::Remark { words } => (format!("The same remark of {words} words"), "remark"),
        Likeness::Order { .. } => ("The moves in the same irregular order".to_owned(), "order"),
        Likeness::Variant => {
            ("One has the other's text, which answers the other's variant".to_owned(), "text")
        }
    };
    match evidence.holders - 2 {
        0 => format!("{what}; nobody else has that {thing}."),
        1 => format!("{what}; 1 other has that {thing}."),
        others => format!("{what}; {others} others have that {thing}."),
    }
}
