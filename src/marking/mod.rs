//! The pipeline: an assignment, its class, its overrides and its results. Every front end goes through it.
//!
//! An [`Intake`] reads the class from disk, once. A [`Marking`] grades it, regrades it, and writes the reports.

mod earlier;
mod intake;
mod memory;
#[cfg(test)]
mod tests;
mod write;

use std::sync::Arc;

pub use intake::{ClassLists, Intake};
pub use write::{Report, ReportOptions};

use crate::assignment::{Assignment, Problem};
use crate::grading::overrides::{Entry, Overrides};
use crate::grading::{self, AnswerId, Assessor, Detail, Progress, Results};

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

    fn grade(&mut self, progress: Progress) {
        let Intake { assignment, class, .. } = &self.intake;
        self.results =
            grading::grade(assignment, class, self.overrides.as_ref(), &mut self.assessor, progress);
    }
}

/// Neither reads a file but to check an override, and each assesses only the answers that its change touches.
#[cfg_attr(not(test), expect(dead_code, reason = "no command keeps a class open after grading it"))]
impl Marking {
    /// Grades one answer under another override, or with `None` under no override of its own.
    pub fn regrade_answer(&mut self, answer: AnswerId, entry: Option<Entry>) {
        self.overrides.get_or_insert_default().set(answer, entry);
        self.grade(&|_| ());
    }

    /// Grades a problem as the assignment has it after an edit, such as to its key.
    pub fn regrade_problem(&mut self, revised: &Arc<Problem>) -> Result<(), NeedsIntake> {
        // Answers were found, sheets drawn and overrides checked by these.
        let frame = |problem: &Problem| {
            let variants = problem.variants.iter().map(Arc::as_ref).chain([problem]);
            let variants = Vec::from_iter(variants.map(|each| (each.prompt.clone(), each.values.clone())));
            (problem.id.clone(), problem.kind.name, problem.points, problem.statement.files.clone(), variants)
        };
        let place = revised.variant_id.problem;
        let problem = self.intake.assignment.problems.get_mut(place);
        *problem.filter(|problem| frame(problem) == frame(revised)).ok_or(NeedsIntake)? = Arc::clone(revised);
        self.assessor.forget(place);
        self.grade(&|_| ());
        Ok(())
    }
}

/// An edit goes beyond how a problem is marked, so the class must be read again.
#[derive(Debug, PartialEq, Eq)]
pub struct NeedsIntake;
