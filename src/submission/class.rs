//! A class's work, sorted by student and problem.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{Content, Files};
use crate::diagnostic::{Diagnostic, Severity};
use crate::document::Region;
use crate::problem::Answer;

#[derive(Clone, Debug, Default)]
pub struct Class {
    /// In the order of their ids.
    pub students: Vec<Submission>,
    /// About files that belong to no student.
    pub notices: Vec<Notice>,
    /// Empty where there is no roster.
    pub enrolment: Enrolment,
    pub draws: Draws,
}

/// How a class and its roster differ. Students go by the ids that they have after the join.
#[derive(Clone, Debug, Default)]
pub struct Enrolment {
    /// The student of each row of the roster.
    pub ids: Vec<String>,
    /// On the roster, with no work that is surely theirs.
    pub absent: BTreeSet<String>,
    /// Work that was given to no row, with the students whose it might be.
    pub unmatched: Vec<(String, Vec<String>)>,
    /// What may match that work.
    pub remedy: Option<&'static str>,
}

/// For a student's id, the ids whose sheets their work may answer: their own, all of their team's, or
/// none if that is not known. A student who is not listed has the sheet of their own id.
pub type Draws = BTreeMap<String, Vec<String>>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Student {
    /// Distinct within the class. Any text, so never a path as it stands.
    pub id: String,
    pub name: Option<String>,
    pub email: Option<String>,
    /// How the platform knows the student; `None` in the plain layouts and for work added by hand.
    pub account: Option<Account>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Account {
    Canvas {
        /// The gradebook's `ID`, or under anonymous grading the anonymous id.
        user: String,
        anonymous: bool,
        /// The name that returned feedback must bear, after one of the attachments.
        attachment: Option<String>,
    },
    /// As in the download, where the number and the name may be a group's.
    Moodle {
        participant: String,
        name: String,
    },
    /// The folder of the default group, which has no number; the worksheet's `Group` column gives its members.
    MoodleGroup {
        name: String,
    },
    Blackboard {
        username: String,
    },
    Brightspace {
        user: String,
        /// The `OrgDefinedId`, which some sites put beside the name.
        sid: Option<String>,
    },
    Gradescope {
        sid: Option<String>,
    },
}

impl Student {
    pub fn display_name(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.id)
    }
}

#[derive(Clone, Debug)]
pub struct Submission {
    pub student: Student,
    /// Whether the platform marked it late.
    pub late: bool,
    /// Those who handed in one piece of work together share this.
    pub group: Option<String>,
    /// One for each problem, in the assignment's order; `None` where nothing was handed in.
    pub answers: Vec<Option<FoundAnswer>>,
    pub notices: Vec<Notice>,
    pub files: Arc<Files>,
}

/// An answer, and where it stands.
#[derive(Clone, Debug)]
pub struct FoundAnswer {
    pub source: Source,
    /// The answer, or why it cannot be had.
    pub content: Result<Answer, Diagnostic>,
    /// About how it was found. A warning among them calls for a review.
    pub notes: Vec<Diagnostic>,
    /// What had to be assumed to find it. These call for a review if it loses marks.
    pub doubts: Vec<Diagnostic>,
}

impl FoundAnswer {
    pub fn new(source: Source, content: Result<Answer, Diagnostic>) -> Self {
        Self { source, content, notes: Vec::new(), doubts: Vec::new() }
    }
}

#[derive(Clone, Debug)]
pub struct Source {
    /// From the root of the submissions, with `/` between the parts.
    pub path: String,
    /// The line of the file on which the answer's text begins, counted from 1.
    pub first_line: usize,
    /// The file itself, where a person must open it.
    pub original: Option<Content>,
    /// Where in a PDF the answer stands.
    pub regions: Vec<Region>,
}

impl Source {
    /// All of a file.
    pub fn new(path: impl Into<String>, original: Option<Content>) -> Self {
        Self { path: path.into(), first_line: 1, original, regions: Vec::new() }
    }
}

/// Something that was handed in and not graded. A warning calls for a review; a note is only listed.
#[derive(Clone, Debug)]
pub struct Notice {
    /// From the root of the submissions.
    pub path: String,
    pub diagnostic: Diagnostic,
    /// The file itself, where a person must open it.
    pub original: Option<Content>,
    /// The problems with no answer, for which it may be one.
    pub may_answer: Vec<usize>,
}

impl Notice {
    pub fn new(path: impl Into<String>, diagnostic: Diagnostic) -> Self {
        Self { path: path.into(), diagnostic, original: None, may_answer: Vec::new() }
    }

    /// Whether it is on the review list, and not merely listed.
    pub fn needs_review(&self) -> bool {
        self.diagnostic.severity > Severity::Note
    }
}
