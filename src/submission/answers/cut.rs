//! One file, cut into answers: what is in doubt about each, and what is left over.

use std::ops::Range;

use super::align::Match;
use super::file_names::Named;
use super::labels::Labels;
use super::likeness::Likeness;
use super::openings;
use super::sections::Section;
use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::document::{Block, Kind};
use crate::text::prose::excerpt;

/// A note on something that was not graded, and the problem that it may answer, unless that could be any.
pub type Leftover = (Diagnostic, Option<usize>);

pub struct Cut<'a> {
    pub sections: &'a [Section],
    pub matches: &'a [Match],
    pub likeness: &'a Likeness<'a>,
}

impl Cut<'_> {
    fn quote(&self, range: Range<usize>) -> String {
        excerpt(&self.likeness.view.outline.text()[range])
    }

    pub fn heading(&self, each: &Match) -> String {
        self.quote(each.start..each.body.end)
    }

    /// A file that is named for one problem is cut into sections only where they leave no doubt.
    pub fn overrules_name(&self, own: usize, named: &Named) -> bool {
        let first = self
            .matches
            .first()
            .filter(|first| !first.is_assumed && !self.likeness.view.holds_work(0..first.start));
        let Some((first, section)) = first.and_then(|first| Some((first, &self.sections[first.section?])))
        else {
            return false;
        };
        let mut list =
            self.sections.iter().filter(|other| other.parent == section.parent && other.label().is_some());
        match section.opening.style {
            _ if named.may_be_copy && self.matches.len() > 1 => true,
            style if style.is_prominent() => {
                style.has_keyword || first.problem == own || self.matches.len() > 1
            }
            _ => first.problem == own && list.nth(1).is_none(),
        }
    }

    /// For each match, what had to be assumed.
    pub fn doubts(&self) -> impl Iterator<Item = Vec<Diagnostic>> {
        // The items of a list that stands among unlabelled work may be no problems at all.
        let is_stray_item = |each: &Match| {
            let section = each
                .section
                .map(|at| &self.sections[at])
                .filter(|section| !section.opening.style.is_prominent());
            section
                .and_then(|section| section.parent)
                .is_some_and(|above| self.sections[above].label().is_none())
        };
        let has_loose_work = self.matches.iter().any(is_stray_item) && self.has_unlabelled_work();
        let misnumbered = self.misnumbered();
        self.matches.iter().map(move |each| {
            let assumed = (each.is_assumed || has_loose_work && is_stray_item(each)).then(|| {
                let message = format!(
                    "`{}` was taken for this problem, though its label does not say so",
                    self.heading(each)
                );
                Diagnostic::warning(Code::AssumedProblem, message).file_hint("head it with the problem's id")
            });
            misnumbered.clone().into_iter().chain(assumed).collect()
        })
    }

    fn has_unlabelled_work(&self) -> bool {
        let is_labelled = |block: &Block| {
            let last = self
                .sections
                .partition_point(|section| section.opening.start <= block.range().start)
                .checked_sub(1);
            std::iter::successors(last, |&at| self.sections[at].parent)
                .any(|at| self.sections[at].label().is_some())
        };
        let mut blocks = self.likeness.view.outline.blocks().iter();
        blocks.any(|block| {
            matches!(block.kind, Kind::Drawing(_) | Kind::Table | Kind::Code) && !is_labelled(block)
        })
    }

    /// Where an item's number may be wrong, so may the place of every answer.
    fn misnumbered(&self) -> Option<Diagnostic> {
        let is_on_label = |start: usize| {
            let found = self.sections.binary_search_by_key(&start, |section| section.opening.start);
            found.is_ok_and(|at| self.sections[at].label().is_some())
        };
        let mut doubts = self.likeness.view.outline.doubts().iter();
        doubts
            .find(|doubt| doubt.span.is_some_and(|span| is_on_label(span.start as usize)))
            .map(|doubt| doubt.clone().at(None))
    }

    /// What no problem took, and what an answer holds that may be another's.
    pub fn leftovers(&self, labels: &Labels) -> Vec<Leftover> {
        let starts = [0].into_iter().chain(self.matches.iter().map(|each| each.body.end));
        let ends =
            self.matches.iter().map(|each| each.start).chain([self.likeness.view.outline.text().len()]);
        let gaps = starts
            .zip(ends)
            .filter(|(start, end)| start < end)
            .filter_map(|(start, end)| self.in_gap(start..end));
        let general =
            self.misnumbered().map(|doubt| doubt.with_severity(Severity::Note)).into_iter().chain(gaps);
        let is_unmatched = |&problem: &usize| self.matches.iter().all(|each| each.problem != problem);
        let unmatched = (0..labels.assignment.problems.len()).filter(is_unmatched);
        general
            .map(|note| (note, None))
            .chain(unmatched.filter_map(|problem| self.in_neighbour(problem, labels)))
            .collect()
    }

    fn in_gap(&self, gap: Range<usize>) -> Option<Diagnostic> {
        let view = self.likeness.view;
        let [first, end] = [gap.start, gap.end]
            .map(|place| self.sections.partition_point(|section| section.opening.start < place));
        let inside = &self.sections[first..end];
        let note = |code, range: Range<usize>, fault: &str| {
            let place = match view.outline.regions(range.clone()).first() {
                Some(region) => format!("page {}", region.page),
                None => format!("line {}", view.outline.line_at(range.start)),
            };
            Diagnostic::note(
                code,
                format!("`{}`, on {place}, {fault}, and was not graded", self.quote(range.clone())),
            )
            .at(Span::from(range))
        };
        let is_whole = |section: &&Section| {
            section.label().is_some()
                && section.end <= gap.end
                && !view.outline.blocks_in(section.body()).is_empty()
        };
        if let Some(section) = inside.iter().find(is_whole) {
            return Some(note(Code::UnknownHeading, section.opening.start..gap.end, "names no problem"));
        }
        let starts = [gap.start].into_iter().chain(inside.iter().map(|section| section.opening.body));
        let ends = inside.iter().map(|section| section.opening.start).chain([gap.end]);
        let work = starts.zip(ends).find_map(|(start, end)| view.work(start..end.max(start)).next())?;
        Some(note(Code::UnplacedText, work, "is under no problem's heading"))
    }

    /// Under a label that we did not see, an answer has run into a neighbour's.
    fn in_neighbour(&self, problem: usize, labels: &Labels) -> Option<Leftover> {
        let (view, matches) = (self.likeness.view, self.matches);
        // Each gives the host, and what is left of its text from the doubtful place on.
        let numbered = |each: &Match| {
            let line = openings::line_numbered(view.outline, each.body.clone(), labels.numerals(problem))?;
            let start = each.body.start + view.outline.text()[each.body.clone()].find(line)?;
            Some((each.problem, excerpt(line), start..each.body.end))
        };
        let second = |each: &Match| {
            let work = view.second_work(self.likeness.own_part(each.body.clone(), each.problem))?;
            Some((each.problem, self.quote(work.clone()), work.start..each.body.end))
        };
        let neighbours = [
            matches.iter().rfind(|each| each.problem < problem),
            matches.iter().find(|each| each.problem > problem),
        ];
        let (host, line, rest) = matches
            .iter()
            .find_map(numbered)
            .or_else(|| neighbours.into_iter().flatten().find_map(second))?;
        let [host, id] = [host, problem].map(|at| &labels.assignment.problems[at].id);
        let message = format!("`{line}` was read as part of `{host}`, but may answer `{id}`");
        let note = Diagnostic::note(Code::NumberOrHeading, message).at(Span::new(rest.start, rest.end));
        Some((note, Some(problem)))
    }

    /// On a page, a figure or a table may have floated from a section that is empty.
    pub fn floated_from(&self, blank: &Match) -> Option<Leftover> {
        let outline = self.likeness.view.outline;
        let is_untaken = |block: &Block| {
            !block.is_text() && !self.matches.iter().any(|each| each.body.contains(&block.range().start))
        };
        let has_floated = outline.doubts().iter().any(|doubt| doubt.code == Code::AssumedProblem);
        (has_floated || outline.has_pages() && outline.blocks().iter().any(is_untaken)).then_some(())?;
        let message = "a figure or a table may have floated from a section that is empty";
        Some((Diagnostic::note(Code::UnplacedText, message), Some(blank.problem)))
    }

    /// Where a list has only questions until its last item, the answers to all may stand there.
    pub fn answered_below(&self, blank: &Match) -> Option<Leftover> {
        let (own, view) = (&self.sections[blank.section?], self.likeness.view);
        let mut list = self
            .sections
            .iter()
            .filter(|other| other.parent == own.parent && other.opening.style == own.opening.style);
        let last = list.next_back().filter(|last| last.opening.start > blank.start)?;
        let is_question = |section: &Section| {
            view.has_text(section.body())
                && !view.holds_work(self.likeness.own_part(section.body(), blank.problem))
        };
        (list.all(is_question) && view.second_work(last.body()).is_some()).then_some(())?;
        let message = "the questions stand in a list, and the work below the last may answer any of them";
        Some((Diagnostic::note(Code::UnplacedText, message), Some(blank.problem)))
    }
}
