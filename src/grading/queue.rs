//! What a person has to look at, in the order in which they do.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{AnswerId, AnswerResult, Results, groups};
use crate::diagnostic::{Code, Severity};
use crate::output::digest;
use crate::submission::Notice;

/// An answer, or a file that was not graded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub enum Subject {
    Answer(AnswerId),
    /// A place among the notices of a student, or else of the class.
    File {
        student: Option<usize>,
        notice: usize,
    },
}

/// `a-3-1` or `f-3-0`, to stand in an address.
impl From<Subject> for String {
    fn from(subject: Subject) -> Self {
        match subject {
            Subject::Answer(AnswerId { student, problem }) => format!("a-{student}-{problem}"),
            Subject::File { student, notice } => {
                format!("f-{}-{notice}", student.map(|place| place.to_string()).unwrap_or_default())
            }
        }
    }
}

impl TryFrom<String> for Subject {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let [kind, student, place] = Vec::from_iter(text.split('-'))[..] else {
            return Err("no such answer");
        };
        match (kind, student.parse().ok(), place.parse()) {
            ("a", Some(student), Ok(problem)) => Ok(Self::Answer(AnswerId { student, problem })),
            ("f", student, Ok(notice)) => Ok(Self::File { student, notice }),
            _ => Err("no such answer"),
        }
    }
}

impl Subject {
    pub fn student(self) -> Option<usize> {
        match self {
            Self::Answer(id) => Some(id.student),
            Self::File { student, .. } => student,
        }
    }

    pub fn problem(self) -> Option<usize> {
        if let Self::Answer(id) = self { Some(id.problem) } else { None }
    }

    pub fn answer(self, results: &Results) -> Option<&AnswerResult> {
        results.students.get(self.student()?)?.answers.get(self.problem()?)
    }

    pub fn notice(self, results: &Results) -> Option<&Notice> {
        let Self::File { student, notice } = self else { return None };
        student
            .map_or(Some(&results.notices), |place| Some(&results.students.get(place)?.notices))?
            .get(notice)
    }

    pub fn is_open(self, results: &Results) -> bool {
        self.answer(results).is_some_and(|answer| answer.review)
            || self.notice(results).is_some_and(Notice::needs_review)
    }
}

/// It keeps what has been settled, so that nothing moves under the marker, and they can go back.
#[derive(Default)]
pub struct Queue(Vec<Item>);

#[derive(Clone, Debug)]
pub struct Item {
    pub subject: Subject,
    /// `None` for an answer that only a person could ever mark.
    pub cause: Option<Code>,
    /// The same for those that one decision can settle: a team's, or answers with one mistake.
    pub batch: String,
}

impl Item {
    /// Items with one cause stand together, and those of files first, since a file may be a missing answer.
    pub fn run(&self) -> (Option<usize>, Option<&'static str>) {
        (self.subject.problem(), self.cause.map(Code::name))
    }
}

impl Queue {
    /// Takes in whatever is open and new. Within a run, the largest batch comes first, and then the order is
    /// shuffled by `seed`, so that no student is always marked last.
    pub fn update(&mut self, results: &Results, seed: &str) {
        let mut known = Vec::from_iter(self.0.iter().map(|item| item.subject));
        known.sort_unstable();
        let mut mistakes = BTreeMap::new();
        for subject in open(results).filter(|subject| known.binary_search(subject).is_err()) {
            let author = subject.problem().and_then(|problem| {
                let firsts = mistakes.entry(problem).or_insert_with(|| first_authors(results, problem));
                firsts.get(&subject.student()?).copied()
            });
            let author = author.or(subject.student()).map(|place| &results.students[place]);
            let author = author.map_or("", |result| result.group.as_ref().unwrap_or(&result.student.id));
            let (problem, path) = (subject.problem(), subject.notice(results).map(|notice| &notice.path));
            self.0.push(Item {
                subject,
                cause: cause(subject, results),
                batch: digest(format!("{seed}\n{problem:?}\n{path:?}\n{author}")),
            });
        }
        if self.0.len() > known.len() {
            let mut sizes: BTreeMap<String, usize> = BTreeMap::new();
            self.0.iter().for_each(|item| *sizes.entry(item.batch.clone()).or_default() += 1);
            self.0.sort_by_cached_key(|item| (item.run(), Reverse(sizes[&item.batch]), item.batch.clone()));
        }
    }

    pub fn items(&self) -> &[Item] {
        &self.0
    }

    pub fn item(&self, subject: Subject) -> Option<&Item> {
        self.0.iter().find(|item| item.subject == subject)
    }

    /// The first open item after `subject`, going round. With `past_batch`, it is of another batch if there is one.
    pub fn next(&self, subject: Option<Subject>, past_batch: bool, results: &Results) -> Option<Subject> {
        let place = self.0.iter().position(|item| Some(item.subject) == subject);
        let (before, after) = self.0.split_at(place.map_or(0, |place| place + 1));
        let open = || after.iter().chain(before).filter(|item| item.subject.is_open(results));
        let is_other =
            |item: &&Item| !past_batch || place.is_none_or(|place| item.batch != self.0[place].batch);
        open().find(is_other).or_else(|| open().next()).map(|item| item.subject)
    }

    /// The open items of the same problem and cause as `subject`.
    pub fn run_of(&self, subject: Subject, results: &Results) -> Vec<Subject> {
        let Some(run) = self.item(subject).map(Item::run) else { return Vec::new() };
        self.0
            .iter()
            .filter(|item| item.run() == run && item.subject.is_open(results))
            .map(|item| item.subject)
            .collect()
    }
}

fn open(results: &Results) -> impl Iterator<Item = Subject> {
    let files =
        |student, notices: &[Notice]| (0..notices.len()).map(move |notice| Subject::File { student, notice });
    let own = results.students.iter().enumerate().flat_map(move |(student, result)| {
        let answers =
            (0..result.answers.len()).map(move |problem| Subject::Answer(AnswerId { student, problem }));
        answers.chain(files(Some(student), &result.notices))
    });
    files(None, &results.notices).chain(own).filter(|subject| subject.is_open(results))
}

/// For each student who made a mistake in the problem, the first who made the same.
fn first_authors(results: &Results, problem: usize) -> BTreeMap<usize, usize> {
    let groups = groups::mistakes(results, problem);
    groups
        .iter()
        .flat_map(|group| group.students.iter().map(|&student| (student, group.students[0])))
        .collect()
}

fn cause(subject: Subject, results: &Results) -> Option<Code> {
    let Some(answer) = subject.answer(results) else { return Some(subject.notice(results)?.diagnostic.code) };
    // In an answer that was judged, an error is the student's and a warning is our doubt.
    let is_ours = |severity| {
        severity == Severity::Warning || severity == Severity::Error && !answer.assessment.status.is_judged()
    };
    let doubt = answer.all_notes().find(|note| is_ours(note.severity)).or_else(|| answer.all_notes().next());
    doubt.filter(|_| !answer.problem.kind.is_manual() || answer.source.is_none()).map(|note| note.code)
}
