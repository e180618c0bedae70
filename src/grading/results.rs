//! What grading found, as plain data. It ignores `reveal`: reports hold back what a student may not see.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::fingerprint::Fingerprint;
use crate::assignment::{Problem, VariantId};
use crate::diagnostic::{Diagnostic, Excerpt};
use crate::document::{Block, Kind};
use crate::problem::credit::rounded;
use crate::problem::{Answer, Lateness, Reveal, RubricItem, Status};
use crate::submission::{Content, Enrolment, Files, Notice, Source, Student};
use crate::tasks::Assessment;

/// Names one student's answer to one problem, by their places in the class and the assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AnswerId {
    pub student: usize,
    pub problem: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Results {
    /// In the order of their ids.
    pub students: Vec<StudentResult>,
    /// About files that belong to no student.
    pub notices: Vec<Notice>,
    /// Empty where there is no roster.
    pub enrolment: Enrolment,
    /// `None` where no file of overrides was given.
    pub overrides: Option<Applied>,
}

impl Results {
    pub fn answers(&self) -> impl Iterator<Item = &AnswerResult> {
        self.students.iter().flat_map(|student| &student.answers)
    }

    /// False for a student of the roster who handed in nothing, unless the instructor gave them points.
    pub fn has_work(&self, result: &StudentResult) -> bool {
        !self.enrolment.absent.contains(&result.student.id)
            || result.decided.total.is_some()
            || result.answers.iter().any(AnswerResult::is_entered)
    }

    pub fn with_work(&self) -> impl Iterator<Item = &StudentResult> {
        self.students.iter().filter(|result| self.has_work(result))
    }

    pub fn all_notices(&self) -> impl Iterator<Item = &Notice> {
        self.students.iter().flat_map(|student| &student.notices).chain(&self.notices)
    }
}

/// What became of a file of overrides.
#[derive(Clone, Debug)]
pub struct Applied {
    pub entries: usize,
    /// The places of those that fit no answer and no file.
    pub unused: Vec<String>,
    /// The answers whose review a group's score closed.
    pub closed_by_group: Vec<AnswerId>,
}

impl Applied {
    pub(super) fn overlook_unused(&mut self) {
        self.entries -= std::mem::take(&mut self.unused).len();
    }
}

#[derive(Clone, Debug)]
pub struct StudentResult {
    pub student: Student,
    pub lateness: Lateness,
    /// Those who handed in one piece of work together share this.
    pub group: Option<String>,
    /// One for each problem, in the assignment's order.
    pub answers: Vec<AnswerResult>,
    pub notices: Vec<Notice>,
    /// From the instructor, on the whole of the work.
    pub comment: Option<String>,
    pub decided: Decided,
}

/// What the instructor's overrides did to the whole of a student's work; by default, nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Decided {
    /// Whether the lateness is the instructor's, and not the platform's.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub lateness: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total: Option<f64>,
}

impl StudentResult {
    pub fn score(&self) -> f64 {
        self.decided.total.unwrap_or_else(|| self.sum())
    }

    pub fn sum(&self) -> f64 {
        rounded(self.answers.iter().map(|answer| answer.score).sum())
    }

    /// Whether an answer or a file of theirs is on the review list.
    pub fn has_open_review(&self) -> bool {
        self.answers.iter().any(|answer| answer.review) || self.notices.iter().any(Notice::needs_review)
    }
}

#[derive(Clone, Debug)]
pub struct AnswerResult {
    pub problem: Arc<Problem>,
    /// The variant that a wrong answer would be right for. Only the instructor is told.
    pub other_variant: Option<Arc<Problem>>,
    /// `None` where nothing was handed in.
    pub source: Option<Source>,
    pub score: f64,
    /// Whether the instructor should look at it.
    pub review: bool,
    /// About how the answer was found; they have no spans.
    pub notes: Vec<Diagnostic>,
    /// Shared by all who gave the same answer.
    pub assessment: Arc<Assessment>,
    /// Of what was handed in, even where a transcription was graded.
    pub fingerprint: Fingerprint,
    /// All that its student handed in.
    pub files: Arc<Files>,
    /// From the instructor to the student, whatever `reveal` says.
    pub comment: Option<String>,
    /// The items that a marker applied.
    pub rubric: Vec<RubricItem>,
    pub overridden: Overridden,
}

/// What the instructor's overrides did to an answer; by default, nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Overridden {
    /// Whose entry set the score. The assessment's `share` then no longer explains it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score: Option<Scope>,
    /// That score before any late penalty; `None` where it is final.
    #[serde(skip)]
    pub earned: Option<f64>,
    /// Whether the assessment is of the instructor's transcription.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub transcribed: bool,
    /// Whether the score is the student's rate on the other problems.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub excused: bool,
    /// Whether the instructor took its language for another reading of the question.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub also_accepted: bool,
    /// Whether the instructor named its file.
    #[serde(skip)]
    pub assigned: bool,
    /// Whether the instructor named the variant.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub variant: bool,
    /// The earlier answer that the student's entry was written for, if it was not applied for that reason.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outdated: Option<Fingerprint>,
}

/// Whom an override is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scope {
    /// One student.
    Student,
    /// All whose answers have one mistake.
    Group,
    /// All who handed in anything. They get what a right answer would.
    Everyone,
}

impl AnswerResult {
    /// Whether the instructor typed it in, or scored it.
    pub fn is_entered(&self) -> bool {
        self.overridden.score == Some(Scope::Student) || self.overridden.transcribed
    }

    /// All of the file that it stands in.
    pub fn file(&self) -> Option<&Content> {
        let source = self.source.as_ref()?;
        source.original.as_ref().or_else(|| Some(&self.files.upload(&source.path)?.content))
    }

    /// The same for all answers that get the same feedback.
    pub fn identity(&self) -> (VariantId, Status, &Answer) {
        (self.problem.variant_id, self.assessment.status, &self.assessment.answer)
    }

    /// The line that a note points at, counted from the top of a file that may hold other answers too.
    pub fn excerpt(&self, note: &Diagnostic) -> Option<Excerpt<'_>> {
        let (answer, span) = (&self.assessment.answer, note.span?);
        // A drawing on a page has no text to show.
        let is_drawn = |block: &Block| matches!(block.kind, Kind::Drawing(Some(_))) && block.span == span;
        (!answer.outline().blocks_in(span.within(answer.text())).iter().any(is_drawn)).then_some(())?;
        let above = self.source.as_ref().map_or(0, |source| source.first_line.saturating_sub(1));
        let excerpt = Excerpt::new(answer.text(), span);
        Some(Excerpt { line: above + answer.outline().line_at(span.start as usize), ..excerpt })
    }

    /// Those that may be shown at this level of `reveal`.
    pub fn notes_at(&self, reveal: Reveal) -> impl Iterator<Item = &Diagnostic> {
        self.assessment.findings(reveal).chain(&self.assessment.notes).chain(&self.notes)
    }

    pub fn all_notes(&self) -> impl Iterator<Item = &Diagnostic> {
        self.notes_at(Reveal::Solution)
    }
}

/// To two decimals; 0 for an empty class.
pub fn mean(scores: impl Iterator<Item = f64>) -> f64 {
    let (count, sum) = scores.fold((0.0_f64, 0.0), |(count, sum), score| (count + 1.0, sum + score));
    rounded((sum / count.max(1.0) * 100.0).round() / 100.0)
}

/// The statuses that occur, with their counts.
pub fn tally(statuses: impl Iterator<Item = Status>) -> Vec<(Status, usize)> {
    let mut counts = Status::ALL.map(|status| (status, 0));
    statuses.for_each(|status| counts[status as usize].1 += 1);
    counts.into_iter().filter(|&(_, count)| count > 0).collect()
}
