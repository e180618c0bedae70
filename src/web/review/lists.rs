//! What is about the whole class: the progress, the lists at the side, and the screen at the end.

use askama::Template;

use super::view::{List, View, mistakes};
use crate::diagnostic::counted;
use crate::grading::groups::Group;
use crate::grading::queue::{Item, Subject};
use crate::grading::{AnswerId, suspicion};
use crate::marking::{Desk, RunNotes};
use crate::problem::credit::rounded;
use crate::render::prose::{Inline, Prose};
use crate::render::text::visible;
use crate::report::remark::{self, Remark};
use crate::report::wording::{Badge, symptoms};
use crate::submission::search_words;

const MOST_STUDENTS: usize = 30;

#[derive(Template)]
#[template(path = "review/side.html")]
pub struct Side {
    title: String,
    done: usize,
    total: usize,
    fault: Option<String>,
    alerts: Vec<Alert>,
    rows: Vec<Row>,
    /// Said below the rows.
    rest: String,
}

struct Alert {
    text: Prose,
    names: Vec<String>,
    at: Option<String>,
}

struct Row {
    /// Stands above it, if the row before has another.
    heading: String,
    label: Prose,
    count: String,
    badge: Option<Badge>,
    at: String,
    is_current: bool,
    is_done: bool,
}

impl Alert {
    fn new(remark: &Remark, view: &View) -> Self {
        let text = remark
            .file
            .as_ref()
            .map_or_else(|| remark.text.clone(), |file| format!("`{file}`: {}", remark.text));
        let names = match view.hide_names && !remark.students.is_empty() {
            true => vec![counted(remark.students.len(), "student")],
            false => remark.students.iter().map(|name| visible(name)).collect(),
        };
        Self { text: Prose::new(&text), names, at: None }
    }
}

impl Side {
    pub fn new(desk: &Desk, view: &View) -> Self {
        let (results, items) = (desk.results(), desk.queue().items());
        let mut suspicions = suspicion::about_keys(results);
        // A marker who has scored that mistake, or commented on it, has looked at the key.
        suspicions.retain(|each| each.answer.overridden.score.is_none() && each.answer.comment.is_none());
        let doubts = remark::on_keys(&suspicions).into_iter().zip(&suspicions).map(|(text, suspicion)| {
            let id =
                AnswerId { student: suspicion.student, problem: suspicion.answer.problem.variant_id.problem };
            Alert { text: Prose::new(&text), names: Vec::new(), at: Some(Subject::Answer(id).into()) }
        });
        let (rows, unlisted) = match view.list {
            List::Open => (open_rows(desk, view), 0),
            List::Mistakes => (mistake_rows(desk, view), 0),
            List::Students => student_rows(desk, view),
        };
        Self {
            title: visible(&desk.marking().assignment().title),
            done: items.iter().filter(|item| !item.subject.is_open(results)).count(),
            total: items.len(),
            fault: desk.fault().map(|fault| fault.text.clone()),
            alerts: desk.moved().iter().map(|remark| Alert::new(remark, view)).chain(doubts).collect(),
            rest: match unlisted {
                0 if rows.is_empty() => "There are none.".to_owned(),
                0 => String::new(),
                count => format!("Type a name to find the other {count}."),
            },
            rows,
        }
    }
}

fn problem_id(desk: &Desk, problem: Option<usize>) -> String {
    problem
        .map_or_else(|| "Files".to_owned(), |place| visible(&desk.marking().assignment().problems[place].id))
}

/// One for each problem and cause.
fn open_rows(desk: &Desk, view: &View) -> Vec<Row> {
    let row = |run: &[Item]| {
        let open = Vec::from_iter(run.iter().filter(|item| item.subject.is_open(desk.results())));
        Row {
            heading: problem_id(desk, run[0].subject.problem()),
            label: Prose::new(
                &run[0].cause.map_or_else(|| "to mark".to_owned(), |code| code.name().replace('-', " ")),
            ),
            count: if open.is_empty() { "✓".to_owned() } else { open.len().to_string() },
            badge: None,
            at: open.first().map_or(run[0].subject, |item| item.subject).into(),
            is_current: run.iter().any(|item| Some(item.subject) == view.at),
            is_done: open.is_empty(),
        }
    };
    desk.queue().items().chunk_by(|one, other| one.run() == other.run()).map(row).collect()
}

fn mistake_rows(desk: &Desk, view: &View) -> Vec<Row> {
    let row = |(typical, group): (Subject, Group)| Row {
        heading: problem_id(desk, typical.problem()),
        label: Prose::new(&symptoms(group.typical.1).join(", ")),
        count: group.students.len().to_string(),
        badge: None,
        at: typical.into(),
        is_current: view.is_at(&group),
        is_done: group.typical.1.overridden.score.is_some(),
    };
    mistakes(desk).map(row).collect()
}

/// One for each answer of each student who is sought; and how many students were left out.
fn student_rows(desk: &Desk, view: &View) -> (Vec<Row>, usize) {
    let (students, sought) = (&desk.results().students, search_words(&view.query));
    let is_sought = |&place: &usize| {
        let known = search_words(&view.name(desk, place)).join(" ");
        sought.iter().all(|word| known.contains(word))
    };
    let found = Vec::from_iter((0..students.len()).filter(is_sought));
    let rows = found.iter().take(MOST_STUDENTS).flat_map(|&student| {
        students[student].answers.iter().enumerate().map(move |(problem, answer)| {
            let subject = Subject::Answer(AnswerId { student, problem });
            Row {
                heading: view.name(desk, student),
                label: Prose::new(&problem_id(desk, Some(problem))),
                count: rounded(answer.score).to_string(),
                badge: Some(Badge::of(answer.assessment.status)),
                at: subject.into(),
                is_current: view.at == Some(subject),
                is_done: false,
            }
        })
    });
    (rows.collect(), found.len().saturating_sub(MOST_STUDENTS))
}

/// Shown when a list is at its end, and after the reports are written.
#[derive(Template)]
#[template(path = "review/ending.html")]
pub struct Ending {
    /// Each problem that has open items, with their count.
    open: Vec<(String, usize)>,
    held_back: usize,
    /// The folder, and what there is to say of the files in it.
    written: Option<(String, Vec<Alert>)>,
    overrides: String,
}

impl Ending {
    pub fn new(desk: &Desk, notes: Option<RunNotes>, view: &View) -> Self {
        let results = desk.results();
        let open = Vec::from_iter(
            desk.queue().items().iter().map(|item| item.subject).filter(|subject| subject.is_open(results)),
        );
        let open = open.chunk_by(|one, other| one.problem() == other.problem());
        let folder = desk.job().folder();
        let folder = std::path::absolute(&folder).unwrap_or(folder).display().to_string();
        Self {
            open: open.map(|some| (problem_id(desk, some[0].problem()), some.len())).collect(),
            held_back: results
                .students
                .iter()
                .filter(|result| result.has_open_review() && !desk.job().include_reviews)
                .count(),
            written: notes
                .map(|notes| (folder, notes.remarks.iter().map(|remark| Alert::new(remark, view)).collect())),
            overrides: desk.job().overrides.last().map(|path| path.display().to_string()).unwrap_or_default(),
        }
    }
}
