//! The handout: a problem sheet, an answer template and the assignment without its keys; and the solutions.

mod copy;
mod paper;
mod sheet;
mod solutions;

use std::collections::BTreeSet;
use std::path::Path;

use rayon::prelude::*;

use crate::assignment::{Assignment, HandedOut, Origin};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::output::{self, Output, file_name};
use crate::render::document::{Document, DocumentFormat};
use crate::submission::{Roster, SHEET};
use paper::{COPY, Paper, TEMPLATE};
use solutions::Models;

const JOB: &str = "handouts";

/// Neither folder holds the other, so that the first can be published whole.
pub const FOR_STUDENTS: &str = "for-students";
pub const NOT_FOR_STUDENTS: &str = "not-for-students";

pub struct Handout<'a> {
    pub assignment: &'a Assignment,
    /// Those who each get their own problems; `None` where all get the same.
    pub roster: Option<&'a Roster>,
    /// Empty for those of the earlier handout, or else HTML.
    pub formats: BTreeSet<DocumentFormat>,
    pub with_solutions: bool,
    pub origin: Origin,
}

pub struct Written {
    /// Whether they were asked for now, or by an earlier run.
    pub has_solutions: bool,
    /// Of what the sheet's reader would miss.
    pub warnings: Vec<Diagnostic>,
}

impl Handout<'_> {
    /// Writes into `folder`. Of an earlier handout of this assignment, it keeps the sheets of other students,
    /// and writes the solutions again.
    pub fn write(&self, folder: &Path, limits: &Limits) -> Result<Written, Diagnostic> {
        let before: Option<Origin> = output::recall(folder, JOB);
        self.origin.claim(folder, before.as_ref())?;
        let mut output = Output::open(folder, JOB)?;
        let papers = self.papers();
        let is_sequel = before.map_or(self.roster.is_some(), |before| self.origin.continues(&before));
        let earlier = || output.earlier().filter(|_| is_sequel);
        let has_solutions = self.with_solutions || earlier().any(|path| path.starts_with(NOT_FOR_STUDENTS));
        let mut formats = self.formats.clone();
        if formats.is_empty() {
            let had =
                |format: &DocumentFormat| earlier().any(|path| path.ends_with(&format.file_name(SHEET)));
            formats.extend(DocumentFormat::ALL.into_iter().filter(had));
            formats.extend(formats.is_empty().then_some(DocumentFormat::Html));
        }
        if is_sequel && self.roster.is_some() {
            let owners = BTreeSet::from_iter(papers.iter().filter_map(|(own, _)| own.strip_prefix('/')));
            output.keep(|path| matches!(Vec::from_iter(path.split('/'))[..], [_, owner, _] if !owners.contains(owner)));
        }
        let problems = papers.iter().flat_map(|(_, paper)| &paper.problems);
        let models = has_solutions.then(|| Models::find(problems, limits));
        let write = |folder: &str, name: &str, text: &str| {
            output.write(&format!("{folder}/{name}"), |out| out.write_all(text.as_bytes()))
        };
        let print = |folder: &str, stem: &str, document: Document| {
            let mut files = formats.iter().flat_map(|&format| document.files(format, stem));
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
        output.remember(&self.origin);
        output.commit()?;
        let unasked =
            self.assignment.problems.iter().filter(|problem| problem.prompt.is_none()).map(|problem| {
                let message =
                    format!("`{}` has no `prompt`, so the sheet does not say what it asks", problem.id);
                Diagnostic::warning(Code::NoPrompt, message)
                    .hint("add one, unless students have it from elsewhere")
            });
        Ok(Written {
            has_solutions,
            warnings: unasked.chain(models.iter().flat_map(Models::warnings)).collect(),
        })
    }

    /// The record of earlier handouts with this one added, and a warning for each sheet that is now another.
    pub fn record(&self) -> (HandedOut, Vec<Diagnostic>) {
        let (before, mut warnings) = (&self.assignment.handed_out, Vec::new());
        let mut record = before.clone();
        for row in self.roster.iter().flat_map(|roster| &roster.rows) {
            for problem in self.assignment.problems_for(row.draw_id()) {
                record.add(row.draw_id(), &problem);
                let [old, new] = [before, &record].map(|record| record.label(&problem, row.draw_id()));
                if let Some((old, new)) = old.zip(new).filter(|(old, new)| old != new) {
                    let message =
                        format!("{} has a new sheet: `{}` had {old}, and now has {new}", row.id, problem.id);
                    warnings.push(Diagnostic::warning(Code::HandoutDiffers, message).hint("hand it to them"));
                }
            }
        }
        (record, warnings)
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
