//! What grading found, as plain data. It ignores `reveal`: reports hold back what a student may not see.

use std::sync::Arc;

use serde::Serialize;

use super::credit::Share;
use super::overrides::{Applied, Fingerprint};
use crate::assignment::{Problem, Reveal};
use crate::automata::{Alphabet, MinimalDfa};
use crate::diagnostic::{Diagnostic, Severity};
use crate::notation::Reading;
use crate::repair::Repair;
use crate::submission::{Enrolment, Notice, Source, Student};

#[derive(Clone, Debug)]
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
    pub fn all_notices(&self) -> impl Iterator<Item = &Notice> {
        self.students.iter().flat_map(|student| &student.notices).chain(&self.notices)
    }
}

/// Whether it is on the review list, and not merely listed.
pub fn needs_review(notice: &Notice) -> bool {
    notice.diagnostic.severity > Severity::Note
}

#[derive(Clone, Debug)]
pub struct StudentResult {
    pub student: Student,
    pub late: bool,
    /// Those who handed in one piece of work together share this.
    pub group: Option<String>,
    pub score: f64,
    /// One for each problem, in the assignment's order.
    pub answers: Vec<AnswerResult>,
    pub notices: Vec<Notice>,
}

impl StudentResult {
    /// Whether an answer or a file of theirs is on the review list.
    pub fn has_open_review(&self) -> bool {
        self.answers.iter().any(|answer| answer.review) || self.notices.iter().any(needs_review)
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
    /// Shared by all who gave the same text.
    pub assessment: Arc<Assessment>,
    /// Of what was handed in, even where a transcription was graded.
    pub fingerprint: Fingerprint,
    /// From the instructor to the student, whatever `reveal` says.
    pub comment: Option<String>,
    pub overridden: Overridden,
}

/// What the instructor's overrides did to an answer; by default, nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Overridden {
    /// Whose entry set the score. The assessment's `share` then no longer explains it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score: Option<Scope>,
    /// Whether the assessment is of the instructor's transcription.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub transcribed: bool,
    /// The earlier answer that the student's entry was written for, if it was not applied for that reason.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outdated: Option<Fingerprint>,
}

/// Whom an override is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scope {
    /// One student. Such a score is final.
    Student,
    /// All whose answers have one language. A late penalty is still taken off such a score.
    Group,
}

impl AnswerResult {
    /// Those that may be shown at this level of `reveal`.
    pub fn notes_at(&self, reveal: Reveal) -> impl Iterator<Item = &Diagnostic> {
        self.assessment.findings(reveal).chain(&self.assessment.notes).chain(&self.notes)
    }

    pub fn all_notes(&self) -> impl Iterator<Item = &Diagnostic> {
        self.notes_at(Reveal::Solution)
    }
}

/// All that follows from one text and one problem.
#[derive(Clone, Debug)]
pub struct Assessment {
    pub status: Status,
    /// As handed in; the spans of `notes` and `reading` point into it.
    pub text: String,
    /// `None` where the answer is missing or unreadable, and with [`Detail::Verdict`](super::Detail::Verdict).
    pub reading: Option<Box<Reading>>,
    /// `None` also where the answer is too large to determinise.
    pub language: Option<Arc<AnswerLanguage>>,
    pub wrongly_accepted: Vec<String>,
    pub wrongly_rejected: Vec<String>,
    /// `None` where none was found or sought.
    pub repair: Option<Box<Repair>>,
    pub share: Share,
    /// For a problem that asks for no language, in place of `reading` and what follows from it.
    pub marking: Option<Box<super::marking::Marking>>,
    /// They tell nothing of the key, so every level of `reveal` shows them.
    pub notes: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnswerLanguage {
    /// The problem's, then the answer's foreign symbols. `Dfa::widened` takes the key there.
    pub alphabet: Alphabet,
    pub minimal: MinimalDfa,
}

/// The verdict on one answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// The key's language, in the form asked for.
    Correct,
    /// Another language.
    Wrong,
    /// The key's language, but a form rule is broken.
    WrongForm,
    /// It could not be read.
    Unreadable,
    /// It is past a limit.
    Undecided,
    /// Nothing was handed in.
    Missing,
}

impl Status {
    /// In the order of their discriminants.
    pub(crate) const ALL: [Status; 6] =
        [Self::Correct, Self::Wrong, Self::WrongForm, Self::Unreadable, Self::Undecided, Self::Missing];

    pub(super) fn calls_for_review(self) -> bool {
        matches!(self, Self::Unreadable | Self::Undecided)
    }

    /// Its name in `results.json`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::WrongForm => "wrong-form",
            Self::Unreadable => "unreadable",
            Self::Undecided => "undecided",
            Self::Missing => "missing",
        }
    }
}

impl Assessment {
    pub fn calls_for_review(&self) -> bool {
        // A reader warns where it had to guess, and a wrong guess may be all that is wrong.
        let may_be_misread =
            self.status == Status::Wrong && self.notes.iter().any(|note| note.severity == Severity::Warning);
        self.status.calls_for_review()
            || self.marking.as_ref().map_or(may_be_misread, |marking| marking.review)
    }

    /// What its marking found that may be shown at this level.
    pub fn findings(&self, reveal: Reveal) -> impl Iterator<Item = &Diagnostic> {
        let all = self.marking.iter().flat_map(|marking| &marking.findings);
        all.filter(move |finding| finding.reveal <= reveal).map(|finding| &finding.note)
    }

    pub(super) fn new(status: Status, text: &str) -> Self {
        Self {
            status,
            text: text.to_owned(),
            reading: None,
            language: None,
            wrongly_accepted: Vec::new(),
            wrongly_rejected: Vec::new(),
            repair: None,
            marking: None,
            share: Share::all_or_nothing(false),
            notes: Vec::new(),
        }
    }

    pub(super) fn failed(status: Status, text: &str, cause: Diagnostic) -> Self {
        Self { notes: vec![cause], ..Self::new(status, text) }
    }
}
