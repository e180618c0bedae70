//! What an earlier run left in the output folder, and whose scores have moved since.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::grading::{Fingerprint, Results, StudentResult};
use crate::output::Output;
use crate::problem::Status;
use crate::problem::credit::rounded;
use crate::report::grades::{self, inert};
use crate::report::json;
use crate::report::remark::{Remark, who};
use crate::report::stored::{Answer, Stored, Student};
use crate::report::upload::{LastScore, LastScores};

/// Left in the manifest by a run with overrides, since not every report shows them.
const OVERRIDES_MARK: &str = "graded with overrides";

pub struct Earlier {
    students: BTreeMap<String, Student>,
    /// An id as the file writes it.
    spelt: fn(&str) -> String,
}

/// `None` where `folder` has no `results.json`, or a damaged one.
pub(super) fn stored(folder: &Path) -> Option<Stored> {
    serde_json::from_slice(&read(folder, json::FILE)?).ok()
}

impl Earlier {
    pub fn from_results(folder: &Path) -> Option<Self> {
        Some(Self::new(
            stored(folder)?.students.into_iter().map(|student| student.read).collect(),
            str::to_owned,
        ))
    }

    pub fn of(results: &Results) -> Self {
        let student = |result: &StudentResult| Student {
            id: result.student.id.clone(),
            score: result.score(),
            problems: result
                .answers
                .iter()
                .map(|answer| Answer::scored(&answer.problem.id, answer.score))
                .collect(),
            ..Student::default()
        };
        Self::new(results.students.iter().map(student).collect(), str::to_owned)
    }

    pub fn from_either(folder: &Path) -> Option<Self> {
        Self::from_results(folder).or_else(|| Self::from_grades(folder))
    }

    fn from_grades(folder: &Path) -> Option<Self> {
        let bytes = read(folder, grades::FILE)?;
        let mut sheet = csv::Reader::from_reader(bytes.as_slice());
        let headings = sheet.headers().ok()?.clone();
        let headings: Vec<&str> = headings.iter().collect();
        let ["student", "name", ids @ .., "total", "review"] = &headings[..] else { return None };
        let student = |row: csv::Result<csv::StringRecord>| {
            let row = row.ok()?;
            let score = |column: usize| row.get(column)?.parse().ok();
            let answer = |(id, column): (&&str, usize)| Some(Answer::scored(id, score(column)?));
            let problems = ids.iter().zip(2..).map(answer).collect::<Option<_>>()?;
            Some(Student {
                id: row.get(0)?.to_owned(),
                score: score(ids.len() + 2)?,
                problems,
                ..Student::default()
            })
        };
        Some(Self::new(sheet.records().map(student).collect::<Option<_>>()?, inert))
    }

    fn new(students: Vec<Student>, spelt: fn(&str) -> String) -> Self {
        Self { students: students.into_iter().map(|student| (student.id.clone(), student)).collect(), spelt }
    }

    fn answer(&self, student: &str, problem: &str) -> Option<&Answer> {
        let problem = (self.spelt)(problem);
        self.students.get(&(self.spelt)(student))?.problems.iter().find(|answer| answer.id == problem)
    }

    pub fn scores(self) -> LastScores {
        let last = |student: Student| LastScore {
            score: student.score,
            was_overridden: student
                .problems
                .iter()
                .any(|answer| answer.overridden.score.is_some() || answer.overridden.transcribed),
        };
        let has_work =
            |student: &Student| student.problems.iter().any(|answer| answer.status() != Status::Missing);
        self.students
            .into_iter()
            .filter(|(_, student)| has_work(student))
            .map(|(id, student)| (id, last(student)))
            .collect()
    }

    /// The answer that an override with no fingerprint was written for. An outdated one stays outdated.
    pub fn fingerprint(&self, student: &str, problem: &str) -> Option<Fingerprint> {
        let answer = self.answer(student, problem)?;
        Fingerprint::parse(answer.overridden.outdated.as_ref().or(answer.fingerprint.as_ref())?)
    }

    /// `Ann: 5 → 7 (q1 2 → 4)`, or `None` if nothing moved.
    fn movement(&self, result: &StudentResult) -> Option<String> {
        let id = &result.student.id;
        let (before, now) = (rounded(self.students.get(&(self.spelt)(id))?.score), rounded(result.score()));
        let moves = result.answers.iter().filter_map(|answer| {
            let (before, now) = (rounded(self.answer(id, &answer.problem.id)?.score), rounded(answer.score));
            (before != now).then(|| format!("{} {before} → {now}", answer.problem.id))
        });
        let moves = moves.collect::<Vec<_>>().join(", ");
        let total = || format!("{} {before} → {now}", who(&result.student));
        if moves.is_empty() { (before != now).then(total) } else { Some(format!("{} ({moves})", total())) }
    }

    pub fn movements(&self, results: &Results) -> Vec<String> {
        results.students.iter().filter_map(|result| self.movement(result)).collect()
    }

    fn compare(mut self, results: &Results, kept: &Stored) -> Vec<Remark> {
        kept.students().for_each(|student| drop(self.students.remove(&student.id)));
        let moved = self.movements(results);
        let students = results.students.iter().map(|result| &result.student);
        let new = students.filter(|student| self.students.remove(&(self.spelt)(&student.id)).is_none());
        let remarks = [
            Remark::listing("Scores that moved since the last run", moved),
            Remark::listing("New since the last run", new.map(who).collect()),
            Remark::listing(
                "In the last run, but not in this one (`--only` would keep their reports)",
                self.students.into_keys().collect(),
            ),
        ];
        remarks.into_iter().flatten().collect()
    }
}

/// Only a plain file is opened: a pipe would never end.
fn read(folder: &Path, name: &str) -> Option<Vec<u8>> {
    let path = folder.join(name);
    path.is_file().then(|| fs::read(path).ok())?
}

/// How this run differs from the last. Call it once `results.json` and `grades.csv` are staged.
pub(super) fn compare(results: &Results, kept: &Stored, folder: &Path, output: &mut Output) -> Vec<Remark> {
    let mut remarks = Vec::new();
    let had_overrides = output.had_mark(OVERRIDES_MARK);
    if results.overrides.is_some() || had_overrides && !kept.students.is_empty() {
        output.mark(OVERRIDES_MARK);
    }
    if results.overrides.is_none() && had_overrides {
        let text = "Warning: the last run had overrides, and this one has none; to keep them, grade again \
                    with `--overrides`";
        remarks.push(Remark::new(text.to_owned()));
    }
    let files = [json::FILE, grades::FILE];
    if files.iter().any(|file| output.is_as_before(file)) {
        return remarks;
    }
    match Earlier::from_either(folder) {
        Some(earlier) => remarks.extend(earlier.compare(results, kept)),
        None if files.iter().any(|file| folder.join(file).exists()) => {
            remarks
                .push(Remark::new("The last run's scores cannot be read, so none are compared".to_owned()));
        }
        None => {}
    }
    remarks
}
