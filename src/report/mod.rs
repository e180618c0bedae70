//! From results to files.

pub mod autograder;
mod blocks;
mod class_page;
pub mod convert;
mod diagram;
mod document;
mod feedback;
mod file_name;
mod grades;
pub mod handout;
mod html;
mod json;
mod latex;
mod markdown;
mod note;
mod originals;
mod output;
mod plain;
mod regrade;
mod remark;
pub mod steps;
mod student_view;
mod upload;
mod variants;
mod word_diff;
mod wording;

use std::path::Path;

use askama::Template;
use rayon::prelude::*;

use crate::assignment::Assignment;
use crate::diagnostic::Diagnostic;
use crate::grading::{Detail, Results};
use crate::panics::contained;
use class_page::ClassPage;
pub use document::DocumentFormat;
use html::StudentPage;
use markdown::Markdown;
use output::Output;
pub use plain::traced;
pub use regrade::Earlier;
pub use remark::{Remark, on_keys as doubts_about_keys};
use student_view::{Machines, StudentViews};
pub use upload::UploadOptions;
pub use variants::on_variants;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// The class page and a page for each student
    Html,
    /// A Markdown report for each student
    Md,
    /// grades.csv
    Csv,
    /// results.json
    Json,
}

fn has_pages(formats: &[Format]) -> bool {
    formats.contains(&Format::Html) || formats.contains(&Format::Md)
}

/// What [`write`] needs of each answer.
pub fn detail(formats: &[Format], options: UploadOptions) -> Detail {
    if has_pages(formats) || options.gradebook.is_some() { Detail::Feedback } else { Detail::Verdict }
}

/// Writes the reports and the upload files into `folder`, in place of those of an earlier run.
pub fn write(
    assignment: &Assignment,
    results: &Results,
    folder: &Path,
    formats: &[Format],
    options: UploadOptions,
) -> Result<Vec<Remark>, Diagnostic> {
    let mut output = Output::open(folder, "reports")?;
    if formats.contains(&Format::Json) {
        output.write(json::FILE, |out| json::write(assignment, results, out))?;
    }
    if formats.contains(&Format::Csv) {
        output.write(grades::FILE, |out| grades::write(assignment, results, out))?;
    }
    let mut remarks = remark::on_overrides(results);
    remarks.extend(regrade::compare(results, folder, &mut output));
    remarks.extend(remark::on_enrolment(results));
    if detail(formats, options) == Detail::Feedback {
        let has_html = formats.contains(&Format::Html) || upload::has_html(results);
        let views = StudentViews::new(
            assignment,
            results,
            if has_html { Machines::Drawn } else { Machines::Tabulated },
        );
        remarks.extend(upload::write(assignment, results, &views, &output, options, has_pages(formats))?);
        let ids: Vec<&str> = results.students.iter().map(|result| result.student.id.as_str()).collect();
        let stems = file_name::stems(&ids);
        if has_pages(formats) {
            write_student_pages(results, &views, &stems, &output, formats)?;
        }
        remarks.extend(views.faults());
        if formats.contains(&Format::Html) {
            let copies = originals::copy(results, &output)?;
            let page = || ClassPage::new(assignment, results, &stems, &copies, &remarks);
            match contained("making the class page", page) {
                Ok(page) => output.write("index.html", |out| page.write_into(out))?,
                Err(error) => {
                    let text = format!("There is no class page: {error}. The other reports are whole.");
                    output.write("index.html", |out| writeln!(out, "<!DOCTYPE html>\n<p>{text}</p>"))?;
                    remarks.push(Remark::new(text));
                }
            }
        }
    }
    output.commit()?;
    Ok(remarks)
}

fn write_student_pages(
    results: &Results,
    views: &StudentViews,
    stems: &[String],
    output: &Output,
    formats: &[Format],
) -> Result<(), Diagnostic> {
    let written = results.students.par_iter().zip(stems).map(|(student, stem)| {
        let view = views.of(student);
        if formats.contains(&Format::Html) {
            output
                .write(&format!("students/{stem}.html"), |out| StudentPage { view: &view }.write_into(out))?;
        }
        if formats.contains(&Format::Md) {
            output.write(&format!("students/{stem}.md"), |out| write!(out, "{}", Markdown(&view)))?;
        }
        Ok(())
    });
    written.find_first(Result::is_err).unwrap_or(Ok(()))
}
