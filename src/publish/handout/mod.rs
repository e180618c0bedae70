//! The handout: a problem sheet, an answer template and the assignment without its keys; and the solutions.

mod copy;
mod paper;
mod sheet;
mod solutions;

use std::collections::BTreeSet;
use std::path::Path;

use rayon::prelude::*;

use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::output::{Output, file_name};
use crate::render::document::{Document, DocumentFormat};
use crate::submission::{Roster, SHEET};
use paper::{COPY, Paper, TEMPLATE};
use solutions::Models;

/// Neither folder holds the other, so that the first can be published whole.
pub const FOR_STUDENTS: &str = "for-students";
pub const NOT_FOR_STUDENTS: &str = "not-for-students";

pub struct Handout<'a> {
    pub assignment: &'a Assignment,
    /// Those who each get their own problems; `None` where all get the same.
    pub roster: Option<&'a Roster>,
    pub formats: BTreeSet<DocumentFormat>,
    pub with_solutions: bool,
}

impl Handout<'_> {
    /// Writes into `folder`, in place of an earlier handout, and warns of what its reader would miss.
    pub fn write(&self, folder: &Path, limits: &Limits) -> Result<Vec<Diagnostic>, Diagnostic> {
        let output = Output::open(folder, "handouts")?;
        let papers = self.papers();
        let problems = papers.iter().flat_map(|(_, paper)| &paper.problems);
        let models = self.with_solutions.then(|| Models::find(problems, limits));
        let write = |folder: &str, name: &str, text: &str| {
            output.write(&format!("{folder}/{name}"), |out| out.write_all(text.as_bytes()))
        };
        let print = |folder: &str, stem: &str, document: Document| {
            let mut files = self.formats.iter().flat_map(|&format| document.files(format, stem));
            files.try_for_each(|(name, text)| write(folder, &name, &text))
        };
        let written = papers.par_iter().map(|(own, paper)| {
            let folder = format!("{FOR_STUDENTS}{own}");
            print(&folder, SHEET, sheet::document(paper, limits))?;
            write(&folder, TEMPLATE, &template(paper))?;
            write(&folder, COPY, &copy::text(paper))?;
            let Some(models) = &models else { return Ok(()) };
            print(&format!("{NOT_FOR_STUDENTS}{own}"), "solutions", solutions::document(paper, models))
        });
        written.find_first(Result::is_err).unwrap_or(Ok(()))?;
        output.commit()?;
        let unasked =
            self.assignment.problems.iter().filter(|problem| problem.prompt.is_none()).map(|problem| {
                let message =
                    format!("`{}` has no `prompt`, so the sheet does not say what it asks", problem.id);
                Diagnostic::warning(Code::NoPrompt, message)
                    .hint("add one, unless students have it from elsewhere")
            });
        Ok(unasked.chain(models.iter().flat_map(Models::warnings)).collect())
    }

    /// Each with the path of its own folder, such as `/ada`; empty where all get the same paper.
    fn papers(&self) -> Vec<(String, Paper<'_>)> {
        let paper = |owner, problems| Paper { title: &self.assignment.title, owner, problems };
        let Some(Roster { rows }) = self.roster else {
            return vec![(String::new(), paper(None, self.assignment.problems.clone()))];
        };
        let stems = file_name::stems(&rows.iter().map(|row| row.id.as_str()).collect::<Vec<_>>());
        let papers = rows.iter().zip(stems).map(|(row, stem)| {
            let id = row.draw_id();
            let owner =
                row.name.as_ref().map_or_else(|| format!("id {id}"), |name| format!("{name}, id {id}"));
            (format!("/{stem}"), paper(Some(owner), self.assignment.problems_for(id)))
        });
        papers.collect()
    }
}

/// Headings only: any other text that a student left in could be taken for part of an answer.
fn template(paper: &Paper) -> String {
    paper.problems.iter().map(|problem| format!("# {}\n\n\n", problem.id)).collect()
}
