//! What one tab is looking at. The server keeps nothing of it.

use serde::Deserialize;

use crate::grading::AnswerId;
use crate::grading::groups::{self, Group};
use crate::grading::queue::Subject;
use crate::marking::Desk;
use crate::output::digest;
use crate::render::text::visible;
use crate::report::remark::who;

/// For one problem.
const MOST_MISTAKES: usize = 40;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct View {
    /// `None` at the end of a list.
    pub at: Option<Subject>,
    /// A place among the student's files; by default, the one that holds the answer.
    pub file: Option<usize>,
    pub list: List,
    pub query: String,
    pub hide_names: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum List {
    #[default]
    Open,
    Mistakes,
    Students,
}

impl View {
    /// To what comes next in its list. An answer that was looked up stays on the screen after a decision.
    pub fn advance(&mut self, desk: &Desk, is_skip: bool) {
        self.file = None;
        self.at = match self.list {
            List::Students if !is_skip => self.at,
            List::Open | List::Students => desk.queue().next(self.at, is_skip, desk.results()),
            List::Mistakes => {
                let all = Vec::from_iter(mistakes(desk));
                let place = all.iter().position(|(_, group)| self.is_at(group));
                all.get(place.map_or(0, |place| place + 1)).map(|&(typical, _)| typical)
            }
        };
    }

    pub fn is_at(&self, group: &Group) -> bool {
        let problem = group.typical.1.problem.variant_id.problem;
        matches!(self.at, Some(Subject::Answer(id)) if id.problem == problem && group.students.contains(&id.student))
    }

    /// A label that tells nothing stands for a hidden name.
    pub fn name(&self, desk: &Desk, student: usize) -> String {
        let student = &desk.results().students[student].student;
        let label = || {
            format!(
                "Student {}",
                &digest(format!("{}\n{}", desk.marking().assignment().title, student.id))[..5]
            )
        };
        if self.hide_names { label() } else { visible(&who(student)) }
    }
}

/// The commonest of each problem, each with its typical answer.
pub fn mistakes(desk: &Desk) -> impl Iterator<Item = (Subject, Group<'_>)> {
    (0..desk.marking().assignment().problems.len()).flat_map(|problem| {
        let groups = groups::mistakes(desk.results(), problem).into_iter().take(MOST_MISTAKES);
        groups.map(move |group| (Subject::Answer(AnswerId { student: group.typical.0, problem }), group))
    })
}
