//! The pipeline: an assignment, its class, its overrides and its results. Every front end goes through it.
//!
//! An [`Intake`] reads the class from disk, once. A [`Marking`] grades it, regrades it, and writes the reports.
//! A [`Desk`] keeps one open while a person marks it.

mod desk;
mod earlier;
mod intake;
mod job;
mod memory;
mod write;

use std::collections::BTreeSet;

pub use desk::{Desk, Reach};
pub use intake::{ClassLists, Intake};
pub use job::Job;
pub use write::{Report, ReportOptions, RunNotes};

use crate::assignment::Assignment;
use crate::grading::overrides::Overrides;
use crate::grading::{self, AnswerId, AnswerResult, Assessor, Detail, Progress, Results};
use crate::limits::Limits;
use crate::notation;
use crate::problem::Answer;

#[derive(Clone, Debug)]
pub struct Marking {
    intake: Intake,
    overrides: Option<Overrides>,
    assessor: Assessor,
    results: Results,
}

impl Marking {
    /// Grades the class. `overrides` were read for this `intake`.
    pub fn new(intake: Intake, overrides: Option<Overrides>, detail: Detail, progress: Progress) -> Self {
        let assessor = Assessor::new(&intake.limits, detail);
        let mut marking = Self { intake, overrides, assessor, results: Results::default() };
        marking.grade(progress);
        marking
    }

    pub fn assignment(&self) -> &Assignment {
        &self.intake.assignment
    }

    pub fn results(&self) -> &Results {
        &self.results
    }

    pub fn limits(&self) -> &Limits {
        &self.intake.limits
    }

    pub fn overrides(&self) -> &Overrides {
        self.overrides.as_ref().unwrap_or(Overrides::NONE)
    }

    fn grade(&mut self, progress: Progress) {
        let Intake { assignment, class, .. } = &self.intake;
        self.results =
            grading::grade(assignment, class, self.overrides.as_ref(), &mut self.assessor, progress);
    }

    /// It assesses only the answers that are new.
    fn regrade(&mut self, overrides: Overrides) {
        self.overrides = Some(overrides);
        self.grade(&|_| ());
    }

    /// What an answer would get if `text` were its transcription.
    pub fn with_text(&self, AnswerId { student, problem }: AnswerId, text: &str) -> AnswerResult {
        let result = &self.results.students[student];
        let answer = &result.answers[problem];
        let (_, assessment) = self.assessor.assess(&answer.problem, &Answer::from_text(text));
        let score = answer.problem.score(&assessment.share, result.lateness);
        AnswerResult {
            assessment,
            score,
            source: None,
            notes: Vec::new(),
            overridden: Default::default(),
            ..answer.clone()
        }
    }

    /// What else an answer's text may mean, each as a text that means only that. The last in the text comes first.
    pub fn other_readings(&self, AnswerId { student, problem }: AnswerId) -> Vec<String> {
        let AnswerResult { problem, assessment, .. } = &self.results.students[student].answers[problem];
        let write = |language| notation::write(language, &problem.settings.alphabet);
        let context = &problem.settings.context(self.limits());
        let readings =
            problem.kind.takes("form").then(|| notation::readings(assessment.answer.outline(), context).ok());
        let readings = readings.flatten().unwrap_or_default();
        let mut seen = BTreeSet::from_iter(assessment.reading().map(|reading| write(&reading.language)));
        readings.iter().rev().map(write).filter(|text| seen.insert(text.clone())).collect()
    }
}
