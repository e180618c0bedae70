//! A run as the user asked for it: where its files are, and what it writes.

use std::path::{Path, PathBuf};

use super::{ClassLists, Intake, Report, ReportOptions};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::report::upload::UploadOptions;
use crate::submission::NamedColumn;

#[derive(Clone, Default)]
pub struct Job {
    pub spec: PathBuf,
    pub submissions: PathBuf,
    pub out: Option<PathBuf>,
    pub reports: Vec<Report>,
    pub roster: Option<PathBuf>,
    pub gradebook: Option<PathBuf>,
    pub columns: Vec<NamedColumn>,
    pub overrides: Vec<PathBuf>,
    pub only: Vec<String>,
    pub include_reviews: bool,
    pub changed: bool,
}

impl Job {
    pub fn folder(&self) -> PathBuf {
        self.out
            .clone()
            .unwrap_or_else(|| Path::new("reports").join(self.spec.file_stem().unwrap_or_default()))
    }

    /// Where a marker's decisions go, unless another file is named.
    pub fn usual_overrides(&self) -> PathBuf {
        self.spec.with_extension("overrides.toml")
    }

    pub fn options(&self) -> ReportOptions<'_> {
        let uploads = UploadOptions {
            include_reviews: self.include_reviews,
            changed: self.changed,
            only: !self.only.is_empty(),
        };
        ReportOptions { reports: &self.reports, uploads }
    }

    pub fn intake(&self, assignment: Assignment, limits: &Limits) -> Result<Intake, Diagnostic> {
        let lists = ClassLists {
            roster: self.roster.as_deref(),
            gradebook: self.gradebook.as_deref(),
            columns: &self.columns,
        };
        let mut intake = Intake::read(assignment, &self.submissions, &lists, limits)?;
        if intake.class.students.len() == intake.class.enrolment.absent.len() {
            let error = Diagnostic::error(
                Code::NoStudents,
                format!("there is no student's work in {}", self.submissions.display()),
            );
            return Err(error.hint("give the folder that holds a folder or a file for each student"));
        }
        intake.resume(self)?;
        Ok(intake)
    }
}
