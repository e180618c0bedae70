//! From one student's files to an answer for each problem.
//!
//! A file's name may say which problem it answers. Otherwise its `openings` are nested into `sections`, which `align`
//! matches to the problems; `cut` says what that leaves in doubt. `question` takes the question from each, and `choice`
//! chooses among rival answers.

mod align;
mod choice;
mod cut;
mod file_names;
mod files;
mod labels;
mod likeness;
mod openings;
mod question;
mod sections;
#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use super::{FoundAnswer, Notice, Source, Upload};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::document::{self, Document, Kind, Outline, Saved};
use crate::limits::{Limit, Limits};
use crate::problem::Answer;
use crate::text::Context;
use crate::text::prose::excerpt;
use align::Aligner;
use choice::{Candidate, choose};
use cut::{Cut, Leftover};
use file_names::Named;
use files::Files;
pub use files::{SHEET, is_handout};
use labels::{Labels, Target};
use likeness::Likeness;
use view::View;

/// An entry for each problem, and notices about whatever was not used.
pub fn find(
    uploads: &[Upload],
    assignment: &Assignment,
    limits: &Limits,
) -> (Vec<Option<FoundAnswer>>, Vec<Notice>) {
    let files = Files::new(uploads, limits);
    let documents = files.open_all();
    let mut sorter = Sorter::new(&files, assignment, limits);
    for (upload, document) in documents {
        match document {
            Some(document) => sorter.take(upload, document),
            None => {
                let message = "this is part of the handout, and was not searched for answers";
                sorter.unplaced.push(notice(upload, Diagnostic::note(Code::NotUsed, message)));
            }
        }
    }
    sorter.finish()
}

/// All of `upload` as the answer to `problem`, whatever it is called.
pub fn whole(upload: &Upload, problem: usize, assignment: &Assignment, limits: &Limits) -> FoundAnswer {
    let files = Files::new(std::slice::from_ref(upload), limits);
    let mut sorter = Sorter::new(&files, assignment, limits);
    let empty = || Diagnostic::error(Code::EmptyFile, "the file is empty");
    let found =
        files.open_all().pop().and_then(|(_, document)| document).unwrap_or_else(|| Err(empty())).and_then(
            |document| {
                let (likeness, all) = (sorter.likeness(&document.outline), 0..document.outline.text().len());
                sorter.add(problem, upload, &document, &likeness, all).cloned().ok_or_else(empty)
            },
        );
    found.unwrap_or_else(|error| unreadable(upload, error).answer)
}

struct Sorter<'a> {
    labels: Labels<'a>,
    files: &'a Files<'a>,
    limits: &'a Limits,
    /// Sections so far.
    sections: usize,
    /// Bytes of the candidates so far.
    offered: usize,
    candidates: Vec<Vec<Candidate<'a>>>,
    /// The problem has its own place in a file, with nothing in it.
    is_left_blank: Vec<bool>,
    /// Files that could not be read, and may hold any answer.
    unopened: Vec<(&'a Upload, Diagnostic)>,
    /// Files with no section for a problem, whose names fit none either.
    strays: Vec<(&'a Upload, Document)>,
    /// These call for a review only if an answer is missing. One that names its problems does so only for those.
    unplaced: Vec<Notice>,
    notices: Vec<Notice>,
}

fn notice(upload: &Upload, diagnostic: Diagnostic) -> Notice {
    Notice { original: Some(upload.content.clone()), ..Notice::new(&upload.path, diagnostic) }
}

fn unreadable(upload: &Upload, error: Diagnostic) -> Candidate<'_> {
    let source = Source::new(&upload.path, Some(upload.content.clone()));
    Candidate { answer: FoundAnswer::new(source, Err(error)), file: &upload.content }
}

impl<'a> Sorter<'a> {
    fn new(files: &'a Files<'a>, assignment: &'a Assignment, limits: &'a Limits) -> Self {
        Self {
            labels: Labels::new(assignment),
            files,
            limits,
            sections: 0,
            offered: 0,
            candidates: assignment.problems.iter().map(|_| Vec::with_capacity(1)).collect(),
            is_left_blank: vec![false; assignment.problems.len()],
            unopened: Vec::new(),
            strays: Vec::new(),
            unplaced: Vec::new(),
            notices: Vec::new(),
        }
    }

    fn take(&mut self, upload: &'a Upload, document: Result<Document, Diagnostic>) {
        if let Some((outline, saved)) =
            document.as_ref().ok().and_then(|it| Some((&it.outline, Saved::of(it.outline.text())?)))
        {
            return self.take_saved(upload, outline, saved);
        }
        let name = upload.name.as_deref();
        let claimants = name.map(|name| file_names::claimants(name, &self.labels)).unwrap_or_default();
        for &problem in &claimants {
            let named = Named { target: Target::Problem(problem), may_be_copy: false };
            match &document {
                Ok(document) => drop(self.place(upload, document, &named)),
                Err(error) => self.candidates[problem].push(unreadable(upload, error.clone())),
            }
        }
        if !claimants.is_empty() {
            return;
        }
        let named = name.map_or(Named::NOTHING, |name| file_names::named(name, &self.labels));
        match (document, &named.target) {
            (Ok(document), _) if document.outline.text().trim().is_empty() => {
                self.notices.push(notice(upload, Diagnostic::note(Code::EmptyFile, "the file is empty")));
            }
            (Ok(document), _) => {
                if self.place(upload, &document, &named) {
                } else if self.likeness(&document.outline).view.is_only_pictures()
                    && document.outline.has_pages()
                {
                    self.unopened.push((upload, document::for_eyes("a scanned PDF")));
                } else {
                    self.strays.push((upload, document));
                }
            }
            (Err(error), &Target::Problem(problem)) if !named.may_be_copy => {
                self.candidates[problem].push(unreadable(upload, error));
            }
            (Err(error), _) => self.unopened.push((upload, error)),
        }
    }

    /// Each answer goes to the problem with its id, whole.
    fn take_saved(&mut self, upload: &'a Upload, outline: &Outline, saved: Saved) {
        let assignment = self.labels.assignment;
        if let Err(exceeded) = self.limits.check(Limit::StudentFiles, saved.answers.len()) {
            return self.unopened.push((upload, exceeded.into()));
        }
        let doubt = (!saved.title.split_whitespace().eq(assignment.title.split_whitespace())).then(|| {
            Diagnostic::warning(
                Code::OtherAssignment,
                format!("this was saved from the sheet for `{}`", excerpt(saved.title)),
            )
        });
        for (id, place) in saved.answers {
            let (text, problem) = (
                outline.text()[place.clone()].trim_end(),
                assignment.problems.iter().position(|it| it.id == id),
            );
            match problem {
                Some(problem) if text.is_empty() => self.is_left_blank[problem] = true,
                Some(problem) => {
                    let source = Source {
                        first_line: outline.line_at(place.start),
                        ..Source::new(&upload.path, None)
                    };
                    let answer = FoundAnswer::new(source, self.keep(Outline::of_text(text)));
                    let answer = FoundAnswer { doubts: Vec::from_iter(doubt.clone()), ..answer };
                    self.candidates[problem].push(Candidate { answer, file: &upload.content });
                }
                None if text.is_empty() => {}
                None => {
                    let message = format!("the assignment has no problem `{}`", excerpt(id));
                    self.unplaced.push(notice(upload, Diagnostic::note(Code::UnknownHeading, message)));
                }
            }
        }
    }

    /// Whether the file's name or its sections gave it a place.
    fn place(&mut self, upload: &'a Upload, document: &Document, named: &Named) -> bool {
        let (outline, labels) = (&document.outline, &self.labels);
        let likeness = self.likeness(outline);
        let mut openings = openings::find(outline, labels, &likeness.view.context);
        openings.splice(..0, file_names::as_opening(named));
        let sections = sections::nest(&openings, outline.text().len());
        self.sections += sections.iter().filter(|section| section.opening.style.is_prominent()).count();
        if let Err(exceeded) = self.limits.check(Limit::StudentFiles, self.sections.max(sections.len())) {
            self.unopened.push((upload, exceeded.into()));
            return true;
        }
        let matches = Aligner { outline, sections: &sections, labels, likeness: &likeness }.align();
        let cut = Cut { sections: &sections, matches: &matches, likeness: &likeness };
        let own = if let Target::Problem(problem) = named.target { Some(problem) } else { None };
        if let Some(problem) = own.filter(|&own| !cut.overrules_name(own, named)) {
            self.add(problem, upload, document, &likeness, 0..outline.text().len());
            return true;
        }
        let mut leftovers = if matches.is_empty() { Vec::new() } else { cut.leftovers(labels) };
        for (each, doubts) in matches.iter().zip(cut.doubts()) {
            let Some(answer) = self.add(each.problem, upload, document, &likeness, each.body.clone()) else {
                // The work below the last question of a list is searched once.
                if !self.is_left_blank[each.problem] {
                    leftovers.extend(cut.answered_below(each).or_else(|| cut.floated_from(each)));
                }
                self.is_left_blank[each.problem] |= !each.is_assumed;
                continue;
            };
            answer.doubts = doubts;
            if own.is_some_and(|own| own != each.problem) && matches.len() == 1 {
                let message =
                    format!("the file is named for another problem than its heading `{}`", cut.heading(each));
                answer.notes.push(
                    Diagnostic::warning(Code::NameAndHeadingDiffer, message).hint("check which is meant"),
                );
            }
        }
        let unplaced = |(note, problem): Leftover| Notice {
            may_answer: Vec::from_iter(problem),
            ..notice(upload, note)
        };
        self.unplaced.extend(leftovers.into_iter().map(unplaced));
        !matches.is_empty()
    }

    fn likeness<'d>(&self, outline: &'d Outline) -> Likeness<'d>
    where
        'a: 'd,
    {
        Likeness::new(
            View { outline, context: Context::without_alphabet(self.limits) },
            self.labels.assignment,
        )
    }

    /// Offers the part of `body` that is the student's own, if there is one.
    fn add(
        &mut self,
        problem: usize,
        upload: &'a Upload,
        document: &Document,
        likeness: &Likeness,
        body: Range<usize>,
    ) -> Option<&mut FoundAnswer> {
        let outline = &document.outline;
        let own = likeness.own_part(body.clone(), problem);
        let slice = outline.slice(own.clone());
        slice.blocks().first()?;
        let regions = outline.regions(own.clone());
        // The lines of a PDF have no numbers, so they are counted within the answer.
        let first_line = if regions.is_empty() { outline.line_at(own.start) } else { 1 };
        let mut source = Source { first_line, regions, ..Source::new(&upload.path, None) };
        let picture = slice
            .blocks()
            .iter()
            .rev()
            .find_map(|block| if let Kind::Picture(file) = &block.kind { Some(file) } else { None });
        let is_only_picture = View { outline: &slice, ..likeness.view }.is_only_pictures();
        if document.is_converted || picture.is_some() {
            source.original = Some(upload.content.clone());
        }
        if let Some(file) =
            picture.and_then(|file| self.files.beside(upload, file.as_deref()?)).filter(|_| is_only_picture)
        {
            source = Source::new(&file.path, Some(file.content.clone()));
        }
        let content = if is_only_picture {
            Err(document::for_eyes("an answer with a picture"))
        } else {
            self.keep(slice)
        };
        source.original = source.original.or_else(|| content.is_err().then(|| upload.content.clone()));
        let mut answer = FoundAnswer::new(source, content);
        let skipped = outline.text()[body.start..own.start].trim();
        if skipped.contains([' ', '\n']) {
            let message = format!("taken for the question, and skipped: `{}`", excerpt(skipped));
            answer.notes.push(Diagnostic::note(Code::PromptSkipped, message));
        }
        self.candidates[problem].push(Candidate { answer, file: &upload.content });
        self.candidates[problem].last_mut().map(|candidate| &mut candidate.answer)
    }

    /// The whole class's answers stay in memory, so one that is too large is dropped here.
    fn keep(&mut self, slice: Outline) -> Result<Answer, Diagnostic> {
        self.limits.check_whole(Limit::AnswerSize, slice.text().len())?;
        self.offered += slice.text().len();
        self.limits.check(Limit::StudentText, self.offered)?;
        Ok(Answer::new(slice))
    }

    fn finish(mut self) -> (Vec<Option<FoundAnswer>>, Vec<Notice>) {
        let takes_any =
            matches!(&self.candidates[..], [only] if only.iter().all(|each| each.answer.content.is_err()));
        let assignment = self.labels.assignment;
        for (upload, document) in std::mem::take(&mut self.strays) {
            if takes_any && (assignment.problems[0].files.is_none() || upload.name.is_none()) {
                let likeness = self.likeness(&document.outline);
                self.add(0, upload, &document, &likeness, 0..document.outline.text().len());
            } else {
                let note = Diagnostic::note(
                    Code::StrayFile,
                    "neither this file's name nor a heading in it names a problem",
                );
                self.unplaced.push(notice(upload, note));
            }
        }
        let mut is_covered = false;
        for candidates in self.candidates.iter_mut().filter(|candidates| candidates.is_empty()) {
            candidates.extend(self.unopened.first().map(|(upload, error)| unreadable(upload, error.clone())));
            is_covered |= !candidates.is_empty();
        }
        for (upload, error) in self.unopened.into_iter().skip(usize::from(is_covered)) {
            // An archive or a broken file may hold a later version of any answer.
            let is_harmless = !is_covered && error.code == Code::NotMachineReadable;
            self.notices.push(notice(
                upload,
                error.with_severity(if is_harmless { Severity::Note } else { Severity::Warning }),
            ));
        }
        let answers = self.candidates.into_iter().zip(&assignment.problems);
        let answers: Vec<_> = answers
            .map(|(candidates, problem)| choose(candidates, problem, self.limits, &mut self.notices))
            .collect();
        for mut notice in self.unplaced {
            let is_labelled = notice.diagnostic.code == Code::UnknownHeading;
            let is_specific = !notice.may_answer.is_empty();
            let may_answer = |&problem: &usize| {
                answers[problem].is_none() && !(is_labelled && self.is_left_blank[problem])
            };
            notice.may_answer = (0..answers.len())
                .filter(may_answer)
                .filter(|problem| !is_specific || notice.may_answer.contains(problem))
                .collect();
            if is_covered && !is_specific || !notice.may_answer.is_empty() {
                let warning = notice.diagnostic.with_severity(Severity::Warning);
                notice.diagnostic = warning
                    .file_hint("it may be a missing answer: name the file or a heading by the problem's id");
            } else if is_specific {
                continue;
            }
            self.notices.push(notice);
        }
        (answers, self.notices)
    }
}
