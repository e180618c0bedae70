//! The handout: a problem sheet, the answer sheet, a template and the assignment without its keys; and the solutions.

mod copy;
mod paper;
mod sheet;
mod solutions;

use std::collections::BTreeSet;
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::answer_page::{AnswerPage, ProblemPart};
use crate::assignment::{Assignment, HandedOut, Origin};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::output::{self, Output, file_name};
use crate::render::document::{Document, DocumentFormat};
use crate::submission::{Roster, SHEET};
use paper::{ANSWER_PAGE, COPY, Paper, TEMPLATE};
pub use sheet::question;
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
    pub is_folder_chosen: bool,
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
        let mut output = Output::open(folder, JOB)?;
        let (remembered, inferred): (Option<Origin>, _) =
            (output::recall(folder, JOB), of_release_1(folder, &output));
        if !self.is_folder_chosen {
            self.origin.claim(folder, remembered.as_ref().or(inferred.as_ref()))?;
        }
        let papers = self.papers();
        let is_sequel = remembered.is_some() || inferred.is_some_and(|before| self.origin.continues(&before));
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
            let owners = FxHashSet::from_iter(papers.iter().filter_map(|(own, _)| own.strip_prefix('/')));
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
            write(&folder, ANSWER_PAGE, &answer_page(paper, limits))?;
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

    /// The record of earlier handouts, with this one added.
    pub fn record(&self) -> HandedOut {
        let mut record = self.assignment.handed_out.clone();
        for id in self.roster.iter().flat_map(|roster| &roster.rows).map(|row| row.draw_id()) {
            self.assignment.problems_for(id).iter().flatten().for_each(|problem| record.add(id, problem));
        }
        record
    }

    /// Each with the path of its own folder, such as `/ada`; empty where all get the same paper.
    /// A student who was handed a variant that is gone gets none, and so keeps their sheet.
    fn papers(&self) -> Vec<(String, Paper<'_>)> {
        let paper = |owner, problems| Paper { title: &self.assignment.title, owner, problems };
        let Some(Roster { rows }) = self.roster else {
            return vec![(String::new(), paper(None, self.assignment.problems.clone()))];
        };
        let stems = file_name::stems(&rows.iter().map(|row| row.id.as_str()).collect::<Vec<_>>());
        let papers = rows.iter().zip(stems).filter_map(|(row, stem)| {
            let id = row.draw_id();
            let owner =
                row.name.as_ref().map_or_else(|| format!("id {id}"), |name| format!("{name}, id {id}"));
            Some((format!("/{stem}"), paper(Some(owner), self.assignment.problems_for(id)?)))
        });
        papers.collect()
    }
}

/// It left no memory, but its copies of the assignment have the title.
fn of_release_1(folder: &Path, output: &Output) -> Option<Origin> {
    let path = output.earlier().find(|path| path.ends_with(COPY))?;
    let copy: toml::Table = std::fs::read_to_string(folder.join(path)).ok()?.parse().ok()?;
    let title = copy.get("title")?.as_str()?;
    let is_personal = path.matches('/').count() > 1;
    Some(Origin::titled(
        title.rsplit_once(" (").filter(|_| is_personal).map_or(title, |(title, _)| title).to_owned(),
    ))
}

fn answer_page(Paper { title, owner, problems }: &Paper, limits: &Limits) -> String {
    let problems = problems.iter().map(|problem| ProblemPart::new(problem, 0, limits)).collect();
    AnswerPage { title, owner: owner.as_deref(), problems, is_practice: false, is_in_library: false }
        .to_string()
}

/// Headings only: any other text that a student left in could be taken for part of an answer.
fn template(paper: &Paper) -> String {
    paper.problems.iter().map(|problem| format!("# {}\n\n\n", problem.id)).collect()
}
