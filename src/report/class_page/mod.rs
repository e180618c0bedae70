//! The instructor's page: what needs a look, each problem's mistakes, alike work, and every score.

mod entries;
mod leads;
mod links;
mod problems;
mod scores;

use askama::Template;
use base64::Engine;
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::html::anchor;
use super::originals::Copies;
use super::remark::Remark;
use super::wording::{label, out_of, sign};
use crate::assignment::Assignment;
use crate::diagnostic::counted;
use crate::grading::{Overview, Results, StudentResult, mean, tally};
use crate::problem::Status;
use crate::problem::credit::rounded;
use crate::render::prose::{Inline, Prose};
use crate::render::text::visible;
use entries::Entries;
use leads::Leads;
use links::{Person, href};
use problems::ProblemSummary;
use scores::Row;

/// It holds nothing of the class, and the page's policy lets no other script run.
const SCRIPT: &str = include_str!("../../../templates/class.js");
/// The items of a list that are shown before the rest are folded away.
const UNFOLDED: usize = 12;

#[derive(Template)]
#[template(path = "class.html")]
pub struct ClassPage {
    title: String,
    size: String,
    mean: String,
    points: f64,
    doubts: Vec<Prose>,
    entries: Entries,
    remarks: Vec<ShownRemark>,
    problems: Vec<ProblemSummary>,
    leads: Leads,
    rows: Vec<Row>,
    tally: Vec<(Status, usize)>,
}

#[derive(Clone)]
struct Link {
    text: String,
    href: String,
}

struct ShownRemark {
    file: Option<Link>,
    text: Prose,
    students: Vec<String>,
}

impl ClassPage {
    /// `stems` names the students' pages.
    pub fn new(
        assignment: &Assignment,
        results: &Results,
        overview: &Overview,
        stems: &[String],
        copies: &Copies,
        doubts: &[String],
        remarks: &[Remark],
    ) -> Self {
        let students = &results.students;
        let person = |(row, (result, stem)): (usize, (&StudentResult, &String))| Person {
            row,
            name: visible(result.student.display_name()),
            href: href(&format!("students/{stem}.html")),
        };
        let people: Vec<Person> = students.iter().zip(stems).enumerate().map(person).collect();
        let remark = |remark: &Remark| ShownRemark {
            file: remark.file.as_ref().map(|path| Link { text: path.clone(), href: href(path) }),
            text: Prose::new(&remark.text),
            students: remark.students.iter().map(|student| visible(student)).collect(),
        };
        let summary = |place: usize| {
            ProblemSummary::new(&assignment.problems[place], place, results, &overview.groups[place], &people)
        };
        Self {
            doubts: doubts.iter().map(|doubt| Prose::new(doubt)).collect(),
            title: visible(&assignment.title),
            size: format!(
                "{}, {}",
                counted(students.len(), "student"),
                counted(assignment.problems.len(), "problem")
            ),
            mean: out_of(mean(results.with_work().map(|student| student.score())), assignment.points()),
            points: rounded(assignment.points()),
            entries: Entries::new(results, &people, copies),
            remarks: remarks.iter().map(remark).collect(),
            problems: (0..assignment.problems.len()).into_par_iter().map(summary).collect(),
            leads: Leads::new(&overview.leads, results, &people),
            rows: students.iter().zip(&people).map(|(result, person)| Row::new(result, person)).collect(),
            tally: tally(results.answers()),
        }
    }

    fn has_overrides(&self) -> bool {
        self.rows.iter().flat_map(|row| &row.cells).any(|cell| cell.overridden)
    }
}

fn script_digest() -> String {
    base64::engine::general_purpose::STANDARD.encode(Sha256::digest(SCRIPT))
}
