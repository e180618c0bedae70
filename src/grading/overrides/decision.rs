//! From what a marker decides to the entries that say so.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml_edit::Value;

use super::edit::Edit;
use super::entries::{Overrides, Target};
use crate::grading::groups::Mistake;
use crate::grading::queue::Subject;
use crate::grading::{AnswerId, AnswerResult, Fingerprint, Results, Scope};
use crate::output::digest;
use crate::submission::Notice;

const MARKS: [&str; 3] = ["score", "earned", "rubric"];
/// All that is said of one text, and does not hold for another.
const JUDGEMENTS: [&str; 6] = ["score", "earned", "rubric", "transcription", "reviewed", "comment"];

#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub enum Decision {
    /// Our reading stands; or a file needs no grading.
    Accept,
    Transcribe {
        text: String,
    },
    Score {
        points: f64,
    },
    /// The ids of the items that apply.
    Rubric {
        items: Vec<String>,
    },
    /// Adds an item to the rubric, and applies it.
    AddItem {
        text: String,
        points: f64,
    },
    EditItem {
        id: String,
        text: String,
        points: f64,
    },
    Comment {
        text: String,
    },
    /// The student's file at this place among theirs, or this `text` from it, answers the problem.
    Assign {
        file: usize,
        problem: usize,
        text: Option<String>,
    },
    Lateness {
        waived: bool,
    },
    /// The answer's language is right for another reading of the question, for all who gave it.
    AlsoAccept {
        accepted: bool,
    },
    TakeBack,
}

impl Decision {
    /// Whether it can be said of all who made one mistake.
    pub fn suits_a_group(&self) -> bool {
        !self.is_personal() && !matches!(self, Self::Accept)
    }

    /// Whether it is about the work on the screen, whatever else is open beside that.
    pub fn is_personal(&self) -> bool {
        self.gives_text() || matches!(self, Self::Lateness { .. } | Self::AlsoAccept { .. })
    }

    /// Whether it puts another text in an answer's place.
    pub fn gives_text(&self) -> bool {
        matches!(self, Self::Transcribe { .. } | Self::Assign { .. })
    }
}

/// The edits for some decisions, one for each entry.
pub struct Edits<'a> {
    results: &'a Results,
    known: &'a Overrides,
    fields: BTreeMap<Target, Vec<(&'static str, Option<Value>)>>,
}

impl<'a> Edits<'a> {
    pub fn new(results: &'a Results, known: &'a Overrides) -> Self {
        Self { results, known, fields: BTreeMap::new() }
    }

    pub fn finish(self) -> impl Iterator<Item = Edit> {
        self.fields.into_iter().map(|(target, fields)| Edit { target, fields })
    }

    fn set(&mut self, target: &Target, name: &'static str, value: impl Into<Value>) {
        self.fields.entry(target.clone()).or_default().push((name, Some(value.into())));
    }

    fn unset(&mut self, target: &Target, names: &[&'static str]) {
        self.fields.entry(target.clone()).or_default().extend(names.iter().map(|&name| (name, None)));
    }

    /// Says `decision` of the group that `id` is in. False if it is in none that has a name.
    pub fn for_group(&mut self, decision: &Decision, id: AnswerId) -> bool {
        let answer = &self.results.students[id.student].answers[id.problem];
        let Some(mistake) = Mistake::all_of(&answer.assessment).next() else { return false };
        // Its own mark would outrank the group's, and the marker is looking at it.
        let is_mark =
            matches!(decision, Decision::Score { .. } | Decision::Rubric { .. } | Decision::AddItem { .. });
        if is_mark && answer.overridden.score == Some(Scope::Student) {
            self.unset(&Target::Answer(id), &MARKS);
        }
        let group = Target::Group { problem: id.problem, variant: answer.problem.variant_label(), mistake };
        self.mark(decision, &group, answer);
        true
    }

    /// Says `decision` of `subject`, and of the same work of each of its team.
    pub fn for_subject(&mut self, decision: &Decision, subject: Subject) {
        let results = self.results;
        let Some(student) = subject.student() else {
            return subject
                .notice(results)
                .into_iter()
                .for_each(|notice| self.for_file(decision, notice, None));
        };
        let team = &results.students[student].group;
        let members = (0..results.students.len())
            .filter(|&other| other == student || team.is_some() && results.students[other].group == *team);
        for student in members {
            match (decision, subject.problem(), subject.notice(results)) {
                (Decision::Lateness { waived: true }, ..) => {
                    self.unset(&Target::Student(student), &["days_late"]);
                    self.set(&Target::Student(student), "late", false);
                }
                (Decision::Lateness { waived: false }, ..) => {
                    self.unset(&Target::Student(student), &["late", "days_late"]);
                    // Without a total, a comment can only be about the lateness.
                    if results.students[student].decided.total.is_none() {
                        self.unset(&Target::Student(student), &["comment"]);
                    }
                }
                (Decision::Assign { file, problem, text }, ..) => {
                    self.assign(*file, AnswerId { student, problem: *problem }, text)
                }
                (_, Some(problem), _) => self.for_answer(decision, AnswerId { student, problem }),
                (.., notice) => {
                    notice.into_iter().for_each(|notice| self.for_file(decision, notice, Some(student)))
                }
            }
        }
    }

    fn for_file(&mut self, decision: &Decision, notice: &Notice, student: Option<usize>) {
        let fingerprint = Some(Fingerprint::of_file(notice.original.as_ref()));
        let target = Target::File { path: notice.path.clone(), student, fingerprint };
        match decision {
            Decision::Accept => self.set(&target, "reviewed", true),
            Decision::TakeBack => self.unset(&target, &["reviewed"]),
            _ => {}
        }
    }

    fn assign(&mut self, file: usize, id: AnswerId, text: &Option<String>) {
        let result = &self.results.students[id.student];
        let Some(upload) = result.answers.get(id.problem).and_then(|answer| answer.files.uploads().get(file))
        else {
            return;
        };
        if let Some(text) = text {
            self.for_answer(&Decision::Transcribe { text: text.clone() }, id);
        } else {
            self.unset(
                &Target::Answer(id),
                &[&MARKS[..], &["transcription", "reviewed", "fingerprint", "files_fingerprint"]].concat(),
            );
            self.set(&Target::Answer(id), "source", &upload.path);
        }
        let notices =
            result.notices.iter().filter(|notice| notice.path == upload.path && notice.needs_review());
        notices.for_each(|notice| self.for_file(&Decision::Accept, notice, Some(id.student)));
    }

    fn for_answer(&mut self, decision: &Decision, id: AnswerId) {
        let (answer, target) = (&self.results.students[id.student].answers[id.problem], &Target::Answer(id));
        match (decision, &answer.assessment.language) {
            (Decision::EditItem { .. }, _) => return self.mark(decision, target, answer),
            (Decision::AlsoAccept { accepted }, Some(language)) => {
                let mistake = Mistake::Language(Fingerprint::of_language(language));
                let group =
                    &Target::Group { problem: id.problem, variant: answer.problem.variant_label(), mistake };
                self.unset(group, &[&MARKS[..], &["also_accept"]].concat());
                return accepted.then(|| self.set(group, "also_accept", true)).unwrap_or_default();
            }
            _ => {}
        }
        if !self.fields.contains_key(target) {
            self.unset(target, if answer.overridden.outdated.is_some() { &JUDGEMENTS } else { &[] });
            self.set(target, "fingerprint", answer.fingerprint.to_string());
            self.set(target, "files_fingerprint", Fingerprint::of_files(&answer.files).to_string());
        }
        match decision {
            Decision::Accept => self.set(target, "reviewed", true),
            Decision::Transcribe { text } => {
                self.unset(target, &MARKS);
                self.set(target, "transcription", text.trim());
            }
            Decision::TakeBack => self.unset(target, &[&JUDGEMENTS[..], &["source"]].concat()),
            _ => self.mark(decision, target, answer),
        }
    }

    /// For the decisions that an answer and a group have in common.
    fn mark(&mut self, decision: &Decision, target: &Target, answer: &AnswerResult) {
        let is_group = matches!(target, Target::Group { .. });
        match decision {
            Decision::Comment { text } if text.trim().is_empty() => self.unset(target, &["comment"]),
            Decision::Comment { text } => self.set(target, "comment", text.trim()),
            Decision::Score { points } => {
                self.replace_mark(target, if is_group { "score" } else { "earned" }, number(*points))
            }
            Decision::Rubric { items } if items.is_empty() => self.unset(target, &MARKS),
            Decision::Rubric { items } => self.replace_mark(target, "rubric", Value::from_iter(items)),
            Decision::EditItem { id, text, points } => self.item(answer, id, text, *points),
            Decision::AddItem { text, points } => {
                // From what it says, so that the items of two markers share an id only if they say the same.
                let (rubric, mut id) =
                    (self.known.rubric(&answer.problem), format!("{} {points}", text.trim()));
                loop {
                    id = digest(id)[..6].to_owned();
                    if rubric.item(&id).is_none_or(|old| old.text == text.trim() && old.points == *points) {
                        break;
                    }
                }
                self.item(answer, &id, text, *points);
                let ids = answer.rubric.iter().map(|item| &item.id).chain([&id]);
                self.replace_mark(target, "rubric", Value::from_iter(ids));
            }
            Decision::TakeBack => self.unset(target, &JUDGEMENTS),
            _ => {}
        }
    }

    fn item(&mut self, answer: &AnswerResult, id: &str, text: &str, points: f64) {
        let item = Target::Item { problem: answer.problem.variant_id.problem, id: id.to_owned() };
        self.set(&item, "text", text.trim());
        self.set(&item, "points", number(points));
    }

    fn replace_mark(&mut self, target: &Target, name: &'static str, value: Value) {
        self.unset(target, &Vec::from_iter(MARKS.into_iter().filter(|&other| other != name)));
        self.set(target, name, value);
    }
}

/// `7`, and not `7.0`.
fn number(points: f64) -> Value {
    if points.fract() == 0.0 { (points as i64).into() } else { points.into() }
}
