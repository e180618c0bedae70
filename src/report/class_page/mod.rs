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
use super::stored::Stored;
use super::wording::{Badge, out_of};
use crate::assignment::Assignment;
use crate::diagnostic::counted;
use crate::grading::{Overview, Results, mean};
use crate::problem::credit::rounded;
use crate::render::blocks::Block;
use crate::render::prose::{Inline, Prose};
use crate::render::text::visible;
use entries::Entries;
use leads::Leads;
use links::{Person, href};
use problems::ProblemSummary;
use scores::{Row, tally};

/// It holds nothing of the class, and the page's policy lets no other script run.
const SCRIPT: &str = include_str!("../../../templates/class.js");
pub const PAGE: &str = "index.html";
/// The last page that was made of the whole class, where this one is not.
pub const EARLIER_PAGE: &str = "whole-class.html";
/// The items of a list that are shown before the rest are folded away.
const UNFOLDED: usize = 12;

#[derive(Template)]
#[template(path = "class.html")]
pub struct ClassPage {
    title: String,
    size: String,
    mean: String,
    /// How many students the mean leaves out, as they have an open review.
    unsettled: usize,
    points: f64,
    doubts: Vec<Prose>,
    entries: Entries,
    remarks: Vec<ShownRemark>,
    problems: Vec<ProblemSummary>,
    leads: Leads,
    rows: Vec<Row>,
    tally: Vec<(Badge, usize)>,
    /// How many students' rows are from earlier runs.
    kept: usize,
    has_earlier_page: bool,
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

/// What the class page shows besides this run's results.
pub struct Beside<'a> {
    pub kept: &'a Stored,
    pub has_earlier_page: bool,
    /// They name the pages of this run's students, and then of those kept.
    pub stems: &'a [String],
    pub copies: &'a Copies<'a>,
    pub doubts: &'a [String],
    pub remarks: &'a [Remark],
}

impl ClassPage {
    pub fn new(assignment: &Assignment, results: &Results, overview: &Overview, beside: Beside) -> Self {
        let Beside { kept, has_earlier_page, stems, copies, doubts, remarks } = beside;
        let names = results.students.iter().map(|result| result.student.display_name());
        let names =
            names.chain(kept.students().map(|student| student.name.as_ref().unwrap_or(&student.id).as_str()));
        let person = |(row, (name, stem))| Person {
            row,
            name: visible(name),
            href: href(&format!("students/{stem}.html")),
        };
        let people: Vec<Person> = names.zip(stems).enumerate().map(person).collect();
        let new = results
            .students
            .iter()
            .zip(&people)
            .map(|(result, person)| Row::new(result, person, results.has_work(result)));
        let old = kept.students().zip(&people[results.students.len()..]).map(|(student, person)| {
            Row::kept(student, person, student.score > 0.0 || !kept.roster.absent.contains(&student.id))
        });
        let rows: Vec<Row> = new.chain(old).collect();
        let settled = || rows.iter().filter(|row| row.has_work && row.cells.iter().all(|cell| !cell.review));
        let remark = |remark: &Remark| ShownRemark {
            file: remark.file.as_ref().map(|path| Link { text: path.clone(), href: href(path) }),
            text: Prose::new(&remark.text),
            students: remark.students.iter().map(|student| visible(student)).collect(),
        };
        let summary = |place: usize| {
            ProblemSummary::new(
                &assignment.problems[place],
                place,
                results,
                &overview.groups[place],
                &people,
                &rows,
            )
        };
        Self {
            doubts: doubts.iter().map(|doubt| Prose::new(doubt)).collect(),
            title: visible(&assignment.title),
            size: format!(
                "{}, {}",
                counted(rows.len(), "student"),
                counted(assignment.problems.len(), "problem")
            ),
            mean: settled().next().map_or_else(
                || "–".to_owned(),
                |_| out_of(mean(settled().map(|row| row.total)), assignment.points()),
            ),
            unsettled: rows.iter().filter(|row| row.has_work).count() - settled().count(),
            points: rounded(assignment.points()),
            entries: Entries::new(results, &people, copies),
            remarks: remarks.iter().map(remark).collect(),
            problems: (0..assignment.problems.len()).into_par_iter().map(summary).collect(),
            leads: Leads::new(&overview.leads, results, &people),
            tally: tally(rows.iter().flat_map(|row| &row.cells)),
            rows,
            kept: kept.students.len(),
            has_earlier_page,
        }
    }

    /// `None` unless another problem went better.
    fn hardest(&self) -> Option<(usize, &ProblemSummary)> {
        let known = || self.problems.iter().enumerate().filter(|(_, problem)| problem.percent().is_some());
        let hardest = known().min_by_key(|(_, problem)| problem.percent())?;
        known().any(|(_, other)| other.percent() > hardest.1.percent()).then_some(hardest)
    }

    fn has_overrides(&self) -> bool {
        self.rows.iter().any(|row| row.is_total_set || row.cells.iter().any(|cell| cell.overridden))
    }
}

fn script_digest() -> String {
    base64::engine::general_purpose::STANDARD.encode(Sha256::digest(SCRIPT))
}
