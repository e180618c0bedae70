//! Writes a marking's reports and upload files, in place of those of an earlier run.

use std::path::Path;

use askama::Template;
use rayon::prelude::*;

use super::{Marking, earlier};
use crate::diagnostic::Diagnostic;
use crate::document;
use crate::grading::diagnosis::Diagnoser;
use crate::grading::{Detail, Overview, suspicion};
use crate::output::{Output, file_name};
use crate::panics::contained;
use crate::report::autograder::{self, Autograder};
use crate::report::remark::{self, Remark};
use crate::report::upload::{self, Uploads};
use crate::report::{
    ClassPage, MachineStyle, Markdown, Occasion, StudentPage, StudentViews, grades, json, originals,
};
use crate::submission::Gradebook;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    Html,
    Md,
    Csv,
    Json,
}

#[derive(Clone, Copy)]
pub struct ReportOptions<'a> {
    pub reports: &'a [Report],
    /// Whether a student with an open review gets a grade and feedback in the upload files all the same.
    pub include_reviews: bool,
}

impl ReportOptions<'_> {
    pub const ALL: Self =
        Self { reports: &[Report::Html, Report::Md, Report::Csv, Report::Json], include_reviews: false };

    /// What the reports need of each answer. A gradebook's comments quote the feedback.
    pub fn detail(self, has_gradebook: bool) -> Detail {
        if self.has_pages() || has_gradebook { Detail::Feedback } else { Detail::Verdict }
    }

    pub fn has(self, report: Report) -> bool {
        self.reports.contains(&report)
    }

    fn has_pages(self) -> bool {
        self.has(Report::Html) || self.has(Report::Md)
    }
}

/// What the instructor is told beside the scores.
pub struct RunNotes {
    /// That a key may be wrong.
    pub doubts: Vec<String>,
    pub remarks: Vec<Remark>,
}

impl Marking {
    pub fn write(&self, folder: &Path, options: ReportOptions) -> Result<RunNotes, Diagnostic> {
        let results = self.results();
        let mut output = Output::open(folder, "reports")?;
        let (written, doubts) = rayon::join(
            || self.write_tables(&output, options),
            || remark::on_keys(&suspicion::about_keys(results)),
        );
        written?;
        let mut remarks = remark::on_variants(results);
        remarks.extend(remark::on_overrides(results));
        remarks.extend(earlier::compare(results, folder, &mut output));
        remarks.extend(remark::on_enrolment(results));
        let has_status = self.intake.gradebook.as_ref().is_some_and(Gradebook::has_status);
        remarks.extend(remark::on_lateness(self.assignment(), results, has_status));
        let mut notes = RunNotes { doubts, remarks };
        if options.detail(self.intake.gradebook.is_some()) == Detail::Feedback {
            self.write_feedback(&output, options, &mut notes)?;
        }
        output.commit()?;
        Ok(notes)
    }

    /// What a platform reads for the one student of [`Intake::on_platform`](super::Intake::on_platform).
    pub fn platform_results(&self, platform: Autograder) -> Option<serde_json::Value> {
        let student = self.results().students.first()?;
        Some(autograder::results(
            platform,
            self.assignment(),
            student,
            &self.views(MachineStyle::Tabulated, Occasion::OnSubmitting),
        ))
    }

    fn views(&self, machines: MachineStyle, occasion: Occasion) -> StudentViews<'_> {
        let diagnoser = Diagnoser::new(self.assignment(), &self.intake.limits);
        StudentViews::new(self.assignment(), self.results(), diagnoser, machines, occasion)
    }

    fn write_tables(&self, output: &Output, options: ReportOptions) -> Result<(), Diagnostic> {
        if options.has(Report::Json) {
            output.write(json::FILE, |out| json::write(self.assignment(), self.results(), out))?;
        }
        if options.has(Report::Csv) {
            output.write(grades::FILE, |out| grades::write(self.assignment(), self.results(), out))?;
        }
        Ok(())
    }

    /// Every file that shows a student's feedback, and then the class page, which lists them.
    fn write_feedback(
        &self,
        output: &Output,
        options: ReportOptions,
        notes: &mut RunNotes,
    ) -> Result<(), Diagnostic> {
        let (assignment, results) = (self.assignment(), self.results());
        let has_html = options.has(Report::Html) || upload::has_html(results);
        let machines = if has_html { MachineStyle::Drawn } else { MachineStyle::Tabulated };
        let views = &self.views(machines, Occasion::AfterGrading);
        let uploads =
            Uploads { assignment, results, views, output, include_reviews: options.include_reviews };
        if let Some(gradebook) = &self.intake.gradebook {
            notes.remarks.extend(uploads.write_gradebook(gradebook)?);
        }
        let stems = file_name::stems(&Vec::from_iter(
            results.students.iter().map(|result| result.student.id.as_str()),
        ));
        if options.has_pages() {
            notes.remarks.extend(uploads.write_feedback()?);
            self.write_student_pages(views, &stems, output, options)?;
        }
        notes.remarks.extend(views.faults());
        if options.has(Report::Html) {
            self.write_class_page(&stems, output, notes)?;
        }
        Ok(())
    }

    fn write_student_pages(
        &self,
        views: &StudentViews,
        stems: &[String],
        output: &Output,
        options: ReportOptions,
    ) -> Result<(), Diagnostic> {
        let written = self.results().students.par_iter().zip(stems).map(|(student, stem)| {
            let view = views.of(student);
            if options.has(Report::Html) {
                output.write(&format!("students/{stem}.html"), |out| {
                    StudentPage { view: &view }.write_into(out)
                })?;
            }
            if options.has(Report::Md) {
                output.write(&format!("students/{stem}.md"), |out| write!(out, "{}", Markdown(&view)))?;
            }
            Ok(())
        });
        written.find_first(Result::is_err).unwrap_or(Ok(()))
    }

    fn write_class_page(
        &self,
        stems: &[String],
        output: &Output,
        notes: &mut RunNotes,
    ) -> Result<(), Diagnostic> {
        let (assignment, results) = (self.assignment(), self.results());
        let draw = |file: &[u8], pages: &[usize]| document::page_images(file, pages, &self.intake.limits);
        let copies = originals::copy(results, output, &draw)?;
        let page = contained("making the class page", || {
            let overview = Overview::of(assignment, results);
            ClassPage::new(assignment, results, &overview, stems, &copies, &notes.doubts, &notes.remarks)
        });
        match page {
            Ok(page) => output.write("index.html", |out| page.write_into(out)),
            Err(error) => {
                let text = format!("There is no class page: {error}. The other reports are whole.");
                output.write("index.html", |out| writeln!(out, "<!DOCTYPE html>\n<p>{text}</p>"))?;
                notes.remarks.push(Remark::new(text));
                Ok(())
            }
        }
    }
}
