//! A class that stays open while a person marks it.
//!
//! The files on disk are the only record. A decision is an edit to the last file of overrides, which is then read
//! as `nerode grade` reads it; and whatever else edits those files, or the assignment, is followed.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::earlier::Earlier;
use super::{Intake, Job, Marking, RunNotes};
use crate::diagnostic::{Code, Diagnostic, Failure};
use crate::grading::overrides::{Decision, Edited, Editor, Edits, Overrides};
use crate::grading::queue::{Queue, Subject};
use crate::grading::{AnswerId, Detail, Progress, Results, groups};
use crate::limits::Limits;
use crate::output::{self, digest};
use crate::report::remark::Remark;
use crate::submission::{PackedSpec, SpecFile};

pub struct Desk {
    job: Job,
    marking: Marking,
    queue: Queue,
    /// The files as they were last seen, whether or not they could be used.
    spec: PackedSpec,
    overrides: Vec<SpecFile>,
    is_spec_new: bool,
    /// Why the class is not graded by those files. Until that is mended, nothing can be decided.
    fault: Option<Failure>,
    /// What the last edit from outside did to the scores; at first, any doubt about the overrides.
    moved: Vec<Remark>,
    /// It grows with every change.
    revision: usize,
    /// What would undo each decision, by the revision that it made.
    history: BTreeMap<usize, Vec<Edited>>,
}

/// Whom a decision is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reach {
    #[default]
    One,
    /// All answers with the same language, or that break the same rule.
    Mistake,
    /// All that are open in the same problem for the same cause.
    Cause,
}

impl Desk {
    /// `intake` is that of `job`, by the assignment in `spec`.
    pub fn open(mut job: Job, spec: &SpecFile, intake: Intake, progress: Progress) -> Result<Self, Failure> {
        if job.overrides.is_empty() {
            job.overrides.push(job.usual_overrides());
        }
        let (spec, overrides) = (spec.pack(None, &intake.limits), read_overrides(&job, &intake.limits)?);
        let (parsed, unchecked) = intake.read_overrides(&overrides, &job.folder())?;
        let (marking, queue) = grade(intake, parsed, progress);
        let moved =
            Vec::from_iter(unchecked.map(|warning| Remark::new(format!("Note that {}.", warning.message))));
        Ok(Self {
            job,
            marking,
            queue,
            spec,
            overrides,
            is_spec_new: false,
            fault: None,
            moved,
            revision: 0,
            history: BTreeMap::new(),
        })
    }

    pub fn job(&self) -> &Job {
        &self.job
    }

    pub fn marking(&self) -> &Marking {
        &self.marking
    }

    pub fn results(&self) -> &Results {
        self.marking.results()
    }

    pub fn queue(&self) -> &Queue {
        &self.queue
    }

    pub fn fault(&self) -> Option<&Failure> {
        self.fault.as_ref()
    }

    pub fn moved(&self) -> &[Remark] {
        &self.moved
    }

    pub fn revision(&self) -> usize {
        self.revision
    }

    /// Grades again if the assignment or the overrides were edited.
    pub fn refresh(&mut self) {
        let limits = self.marking.limits().clone();
        let seen = SpecFile::open(&self.job.spec, &limits)
            .and_then(|spec| Ok((spec, read_overrides(&self.job, &limits)?)));
        let before = self.fault.as_ref().map(|fault| fault.text.clone());
        match seen {
            Ok((spec, overrides)) => {
                let is_spec_edited = !self.spec.is_current(&spec, &limits);
                if !is_spec_edited && overrides == self.overrides {
                    return;
                }
                if is_spec_edited {
                    (self.spec, self.is_spec_new) = (spec.pack(None, &limits), true);
                }
                self.overrides = overrides;
                self.fault = self.follow(&spec, &limits).err();
            }
            Err(error) => (self.fault, self.overrides) = (Some(error.into()), Vec::new()),
        }
        self.revision +=
            usize::from(before.is_none() || before.as_ref() != self.fault.as_ref().map(|fault| &fault.text));
    }

    fn follow(&mut self, spec: &SpecFile, limits: &Limits) -> Result<(), Failure> {
        let before = Earlier::of(self.results());
        if self.is_spec_new {
            let assignment = spec
                .parse(limits)
                .map_err(|faults| Failure::new(Code::UnsoundAssignment, spec.render(&faults)))?;
            assignment.require_keys()?;
            let intake = self.job.intake(assignment, limits)?;
            let (overrides, _) = intake.read_overrides(&self.overrides, &self.job.folder())?;
            (self.marking, self.queue) = grade(intake, overrides, &|_| ());
            // Students and problems may have other places now.
            self.history.clear();
            self.is_spec_new = false;
        } else {
            self.regrade(self.marking.intake.read_overrides(&self.overrides, &self.job.folder())?.0);
        }
        self.moved = Vec::from_iter(Remark::listing(
            "Scores that moved with the last edit",
            before.movements(self.results()),
        ));
        Ok(())
    }

    fn regrade(&mut self, overrides: Overrides) {
        self.marking.regrade(overrides);
        self.queue.update(self.marking.results(), &self.marking.assignment().seed);
    }

    /// Changes with all that a decision on `subject` could rest on. `None` if there is no such thing.
    pub fn version(&self, subject: Subject) -> Option<String> {
        let results = self.results();
        let state = match subject.answer(results) {
            Some(each) => {
                let shared = self.marking.overrides().shared_with(each);
                let marks = (each.score, each.review, &each.comment, &each.rubric, each.overridden, shared);
                format!(
                    "{} {} {marks:?} {}",
                    each.problem.id,
                    each.fingerprint,
                    each.assessment.answer.text()
                )
            }
            None => {
                subject.notice(results).map(|notice| format!("{} {}", notice.path, notice.needs_review()))?
            }
        };
        Some(digest(state + subject.student().map_or("", |place| &results.students[place].student.id)))
    }

    pub fn reached(&self, subject: Subject, reach: Reach) -> Vec<Subject> {
        let others = match (reach, subject) {
            (Reach::Mistake, Subject::Answer(AnswerId { student, problem })) => {
                let group = groups::mistakes(self.results(), problem)
                    .into_iter()
                    .find(|group| group.students.contains(&student));
                group
                    .into_iter()
                    .flat_map(|group| group.students)
                    .map(|student| Subject::Answer(AnswerId { student, problem }))
                    .collect()
            }
            (Reach::Cause, _) => self.queue.run_of(subject, self.results()),
            _ => Vec::new(),
        };
        [subject].into_iter().chain(others.into_iter().filter(|&other| other != subject)).collect()
    }

    /// Saves the decisions, if `subject` is still at the `version` that the marker saw. Gives a number to undo them by.
    pub fn decide(
        &mut self,
        subject: Subject,
        version: &str,
        reach: Reach,
        decisions: &[Decision],
    ) -> Result<usize, Failure> {
        if self.version(subject).as_deref() != Some(version) {
            let error = Diagnostic::error(
                Code::ChangedMeanwhile,
                "this was changed elsewhere while it was on the screen",
            );
            return Err(error.hint("look at it again, and repeat the decision if it still holds").into());
        }
        // A score or a comment that comes with a new text is for that text, and not for the group of the old one.
        let reach = if decisions.iter().any(Decision::gives_text) { Reach::One } else { reach };
        let mut edits = Edits::new(self.results(), self.marking.overrides());
        for decision in decisions {
            let is_shared = match (reach, subject) {
                (Reach::Mistake, Subject::Answer(id)) => {
                    decision.suits_a_group() && edits.for_group(decision, id)
                }
                _ => false,
            };
            if !is_shared {
                let subjects = self.reached(subject, if decision.is_personal() { Reach::One } else { reach });
                subjects.into_iter().for_each(|subject| edits.for_subject(decision, subject));
            }
        }
        let edits = Vec::from_iter(edits.finish());
        let edited = self.save(|editor, Intake { assignment, class, .. }| {
            let edited = Vec::from_iter(edits.into_iter().map(|edit| editor.edit(edit, assignment, class)));
            if matches!(decisions, [Decision::TakeBack]) && !edited.iter().any(Edited::is_change) {
                let error = Diagnostic::error(Code::ChangedMeanwhile, "there is nothing to take back here");
                return Err(error
                    .hint("the decision is for a whole group, or stands in an earlier file of overrides"));
            }
            Ok(edited)
        })?;
        self.history.insert(self.revision, edited);
        Ok(self.revision)
    }

    pub fn undo(&mut self, number: usize) -> Result<(), Failure> {
        let edits = self.history.get(&number).cloned().ok_or_else(|| {
            Diagnostic::error(Code::ChangedMeanwhile, "that decision can no longer be undone")
        })?;
        self.save(|editor, _| edits.iter().try_for_each(|edited| editor.undo(edited)))
    }

    /// Nothing is written that would not be read, and nothing is shown that was not written.
    fn save<T>(
        &mut self,
        edit: impl FnOnce(&mut Editor, &Intake) -> Result<T, Diagnostic>,
    ) -> Result<T, Failure> {
        self.fault.clone().map_or(Ok(()), Err)?;
        let mut files = self.overrides.clone();
        let (last, known) = (files.len() - 1, self.marking.overrides());
        let mut editor = Editor::open(&files[last].source, known)?;
        let edited = edit(&mut editor, &self.marking.intake)?;
        files[last].source = editor.finish();
        let (overrides, _) = self.marking.intake.read_overrides(&files, &self.job.folder())?;
        if read_overrides(&self.job, self.marking.limits())? != self.overrides {
            return Err(Diagnostic::error(
                Code::ChangedMeanwhile,
                "the file of overrides was edited just now",
            )
            .hint("try again")
            .into());
        }
        output::replace(&files[last].path, &files[last].source)?;
        self.overrides = files;
        self.regrade(overrides);
        self.revision += 1;
        Ok(edited)
    }

    /// Writes what `nerode grade` would.
    pub fn finish(&self) -> Result<RunNotes, Failure> {
        self.fault.clone().map_or(Ok(()), Err)?;
        if let Some(last) = self.overrides.last().filter(|last| !last.path.exists()) {
            output::replace(&last.path, "")?;
        }
        Ok(self.marking.write(&self.job.folder(), self.job.options())?)
    }
}

/// The last need not be there yet.
fn read_overrides(job: &Job, limits: &Limits) -> Result<Vec<SpecFile>, Diagnostic> {
    let read = |path: &std::path::PathBuf| match Some(path) == job.overrides.last() && !path.exists() {
        true => Ok(SpecFile { path: path.clone(), source: String::new() }),
        false => SpecFile::open(path, limits),
    };
    job.overrides.iter().map(read).collect()
}

/// The queue starts from the class with no overrides, so that it also holds what earlier sittings settled.
fn grade(intake: Intake, overrides: Overrides, progress: Progress) -> (Marking, Queue) {
    let (mut marking, mut queue) = (Marking::new(intake, None, Detail::Feedback, progress), Queue::default());
    queue.update(marking.results(), &marking.assignment().seed);
    marking.regrade(overrides);
    queue.update(marking.results(), &marking.assignment().seed);
    (marking, queue)
}
