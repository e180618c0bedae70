//! A class's work, sorted by student and problem.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{Content, Files};
use crate::diagnostic::{Code, Diagnostic, Severity, nearest};
use crate::document::Region;
use crate::problem::{Answer, Lateness};

#[derive(Clone, Debug, Default)]
pub struct Class {
    /// In the order of their ids.
    pub students: Vec<Submission>,
    /// About files that belong to no student.
    pub notices: Vec<Notice>,
    /// Empty where there is no roster.
    pub enrolment: Enrolment,
    pub draws: Draws,
    /// The ids of those who are in the class, but whom this run does not grade.
    pub set_aside: BTreeSet<String>,
}

impl Class {
    pub fn find(&self, id: &str) -> Option<usize> {
        self.students.binary_search_by(|work| work.student.id.as_str().cmp(id)).ok()
    }

    /// A name or an address only ever suggests an id: two students may share one.
    pub fn place_of(&self, id: &str) -> Result<usize, Diagnostic> {
        self.find(id).ok_or_else(|| {
            let aliases = || {
                self.students.iter().map(|each| &each.student).flat_map(|student| {
                    let aliases = [Some(&student.id), student.name.as_ref(), student.email.as_ref()];
                    aliases.into_iter().flatten().map(move |alias| (alias.as_str(), student))
                })
            };
            let near = nearest(id, aliases().map(|(alias, _)| alias));
            let hint = match aliases().find(|(alias, _)| Some(*alias) == near) {
                Some((alias, student)) if alias == student.id => format!("did you mean `{alias}`?"),
                Some((alias, student)) => format!("did you mean `{}`, the id of {alias}?", student.id),
                None => "use the id in the first column of grades.csv".to_owned(),
            };
            Diagnostic::error(Code::UnknownStudent, format!("the class has no student `{id}`")).hint(hint)
        })
    }

    /// The ids of the sheets that `work` may answer.
    pub fn sheets_of<'a>(&'a self, work: &'a Submission) -> &'a [String] {
        self.draws.get(&work.student.id).map_or(std::slice::from_ref(&work.student.id), Vec::as_slice)
    }

    pub fn set_aside(&mut self, is_left_out: impl Fn(&Submission) -> bool) {
        let left_out = self.students.extract_if(.., |work| is_left_out(work));
        self.set_aside.extend(left_out.map(|work| work.student.id));
        self.enrolment.absent.retain(|id| !self.set_aside.contains(id));
        self.enrolment.unmatched.retain(|(id, _)| !self.set_aside.contains(id));
    }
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
    pub lateness: Lateness,
    /// Greater for a later attempt of the same student; empty where the platform does not tell.
    pub attempt: Vec<u32>,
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
    /// Its span, if any, is a section of the file's text.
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
