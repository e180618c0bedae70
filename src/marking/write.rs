//! Writes a marking's reports and upload files, in place of those of an earlier run.

use std::collections::BTreeSet;
use std::path::Path;

use askama::Template;
use rayon::prelude::*;

use super::Marking;
use super::earlier::{self, Earlier};
use super::memory::{JOB, Memory};
use crate::diagnostic::Diagnostic;
use crate::document;
use crate::grading::diagnosis::Diagnoser;
use crate::grading::{Detail, Overview, suspicion};
use crate::output::{Output, file_name, has_run};
use crate::panics::contained;
use crate::report::autograder::{self, Autograder};
use crate::report::class_page::{Beside, ClassPage, EARLIER_PAGE, PAGE};
use crate::report::remark::{self, Remark};
use crate::report::upload::{self, LastScores, Ledger, UploadOptions, Uploads};
use crate::report::{MachineStyle, Markdown, Occasion, StudentPage, StudentViews, grades, json, originals};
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
    pub uploads: UploadOptions,
}

impl ReportOptions<'_> {
    pub const ALL: Self = Self {
        reports: &[Report::Html, Report::Md, Report::Csv, Report::Json],
        uploads: UploadOptions { include_reviews: false, changed: false, only: false },
    };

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
        let (results, kept) = (self.results(), &self.intake.kept);
        let mut output = Output::open(folder, JOB)?;
        let memory = Memory::recall(folder);
        let (written, doubts) = rayon::join(
            || self.write_tables(&output, options),
            || remark::on_keys(&suspicion::about_keys(results)),
        );
        written?;
        let mut remarks = remark::on_handouts(self.assignment(), &self.intake.class);
        remarks.extend(remark::on_variants(results));
        remarks.extend(remark::on_overrides(results));
        remarks.extend(earlier::compare(results, kept, folder, &mut output));
        remarks.extend(remark::on_kept(kept, options.uploads.only));
        remarks.extend(remark::on_enrolment(results));
        let has_status = self.intake.gradebook.as_ref().is_some_and(Gradebook::has_status);
        remarks.extend(remark::on_lateness(self.assignment(), results, has_status));
        let mut notes = RunNotes { doubts, remarks };
        let ids = results.students.iter().map(|result| result.student.id.as_str());
        let stems =
            file_name::stems(&Vec::from_iter(ids.chain(kept.students().map(|student| student.id.as_str()))));
        let has_earlier_page = self.keep_earlier_files(folder, &stems, &mut output)?;
        let earlier = (has_run(folder, JOB) && self.intake.gradebook.is_some())
            .then(|| Earlier::from_either(folder).map(Earlier::scores).unwrap_or_default());
        let (mut ledger, mut apart) = memory.map(|memory| (memory.ledger, memory.apart)).unwrap_or_default();
        apart.retain(|id, _| self.intake.class.set_aside.contains(id));
        let graded = self.intake.class.students.iter().filter(|_| options.uploads.only);
        apart.extend(graded.map(|work| (work.student.id.clone(), work.attempt.clone())));
        if options.detail(self.intake.gradebook.is_some()) == Detail::Feedback {
            notes.remarks.extend(self.write_feedback(
                &stems,
                &output,
                options,
                earlier.as_ref(),
                &mut ledger,
            )?);
        }
        if options.has(Report::Html) {
            self.write_class_page(&stems, has_earlier_page, &output, &mut notes)?;
        }
        output.remember(&Memory { origin: self.intake.origin.clone(), ledger, apart });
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
        let kept = &self.intake.kept;
        // Nothing else holds the results that are kept.
        if options.has(Report::Json) || !kept.students.is_empty() {
            output.write(json::FILE, |out| json::write(self.assignment(), self.results(), kept, out))?;
        }
        if options.has(Report::Csv) {
            output.write(grades::FILE, |out| grades::write(self.assignment(), self.results(), kept, out))?;
        }
        Ok(())
    }

    /// Keeps the files of those whom this run does not grade. Tells whether a page on the whole class is among them.
    fn keep_earlier_files(
        &self,
        folder: &Path,
        stems: &[String],
        output: &mut Output,
    ) -> Result<bool, Diagnostic> {
        let stems = BTreeSet::from_iter(stems[self.results().students.len()..].iter().map(String::as_str));
        if stems.is_empty() {
            return Ok(false);
        }
        output.keep(|path| match path.strip_prefix("students/").and_then(|name| name.rsplit_once('.')) {
            Some((stem, _)) => stems.contains(stem),
            None => path.starts_with("originals/") || path == EARLIER_PAGE,
        });
        let had = |name| output.earlier().any(|path| path == name);
        match std::fs::read(folder.join(PAGE)).ok().filter(|_| had(PAGE) && !had(EARLIER_PAGE)) {
            Some(page) => output.write(EARLIER_PAGE, |out| out.write_all(&page)).map(|()| true),
            None => Ok(had(EARLIER_PAGE)),
        }
    }

    /// Every file that shows a student's feedback. `earlier` has the last run's scores, if there was one.
    fn write_feedback(
        &self,
        stems: &[String],
        output: &Output,
        options: ReportOptions,
        earlier: Option<&LastScores>,
        ledger: &mut Ledger,
    ) -> Result<Vec<Remark>, Diagnostic> {
        let (assignment, results) = (self.assignment(), self.results());
        let has_html = options.has(Report::Html) || upload::has_html(results);
        let machines = if has_html { MachineStyle::Drawn } else { MachineStyle::Tabulated };
        let views = &self.views(machines, Occasion::AfterGrading);
        let uploads = Uploads::new(assignment, results, views, output, options.uploads);
        let mut remarks = Vec::new();
        if let Some(gradebook) = &self.intake.gradebook {
            remarks.extend(uploads.write_gradebook(gradebook, earlier, ledger)?);
        }
        if options.has_pages() {
            remarks.extend(uploads.write_feedback(ledger)?);
            self.write_student_pages(views, stems, output, options)?;
        }
        remarks.extend(views.faults());
        Ok(remarks)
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
        has_earlier_page: bool,
        output: &Output,
        notes: &mut RunNotes,
    ) -> Result<(), Diagnostic> {
        let (assignment, results) = (self.assignment(), self.results());
        let draw = |file: &[u8], pages: &[usize]| document::page_images(file, pages, &self.intake.limits);
        let copies = originals::copy(results, output, &draw)?;
        let page = contained("making the class page", || {
            let overview = Overview::of(assignment, results);
            let (kept, doubts, remarks) = (&self.intake.kept, &notes.doubts, &notes.remarks);
            ClassPage::new(
                assignment,
                results,
                &overview,
                Beside { kept, has_earlier_page, stems, copies: &copies, doubts, remarks },
            )
        });
        match page {
            Ok(page) => output.write(PAGE, |out| page.write_into(out)),
            Err(error) => {
                let text = format!("There is no class page: {error}. The other reports are whole.");
                output.write(PAGE, |out| writeln!(out, "<!DOCTYPE html>\n<p>{text}</p>"))?;
                notes.remarks.push(Remark::new(text));
                Ok(())
            }
        }
    }
}
