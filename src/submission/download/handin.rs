//! All that one student handed in, before it is read.

use super::files::Files;
use super::node::Root;
use super::work::{self, Found, Item};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::panics::contained_for_answer;
use crate::problem::{Lateness, Moment};
use crate::submission::{FoundAnswer, Notice, Source, Student, Submission};

#[derive(Clone)]
pub struct Handin {
    pub student: Student,
    /// Whether the platform marked it so.
    pub late: bool,
    pub handed_in: Option<Moment>,
    pub attempt: Vec<u32>,
    pub group: Option<String>,
    pub items: Vec<Item>,
    /// Attempts that a later one replaces.
    pub earlier: Vec<Attempt>,
}

#[derive(Clone)]
pub struct Attempt {
    /// Of its first entry.
    pub path: String,
    /// As the platform writes it.
    pub time: String,
    pub items: Vec<Item>,
}

impl Handin {
    pub fn new(student: Student, items: Vec<Item>) -> Self {
        Self {
            student,
            late: false,
            handed_in: None,
            attempt: Vec::new(),
            group: None,
            items,
            earlier: Vec::new(),
        }
    }

    /// All of `root`, as the work of a student who is named after it.
    pub fn whole(root: Root) -> Self {
        Self::new(Student { id: root.name, ..Student::default() }, vec![Item::Own(root.nodes)])
    }

    pub fn read(self, assignment: &Assignment, limits: &Limits) -> Submission {
        let read = |items| {
            unreadable_on_panic(&self.student, assignment.problems.len(), || {
                work::read(items, assignment, limits)
            })
        };
        let (answers, mut notices, files) = read(self.items);
        let has_gaps = answers.iter().any(Option::is_none);
        for Attempt { path, time, items } in self.earlier {
            let earlier = if has_gaps { read(items).0 } else { Vec::new() };
            let dropped: Vec<&str> = (earlier.iter().zip(&answers).zip(&assignment.problems))
                .filter(|((earlier, latest), _)| earlier.is_some() && latest.is_none())
                .map(|(_, problem)| problem.id.as_str())
                .collect();
            let message = format!("an earlier attempt ({time}); only the latest counts");
            let diagnostic = if dropped.is_empty() {
                Diagnostic::note(Code::EarlierAttempt, message)
            } else {
                let message = format!("{message}, but that has no answer to {}", dropped.join(", "));
                Diagnostic::warning(Code::EarlierAttempt, message).instructor_hint(
                    "to count a file of it, copy that into a folder named by the student's id",
                )
            };
            notices.push(Notice::new(path, diagnostic));
        }
        let by_time = self.handed_in.zip(assignment.due).map(|(time, due)| time.lateness(due));
        Submission {
            student: self.student,
            lateness: Lateness::marked(self.late).max(by_time.unwrap_or_default()),
            attempt: self.attempt,
            group: self.group,
            answers,
            notices,
            files: files.into(),
        }
    }
}

fn unreadable_on_panic(student: &Student, problems: usize, find: impl FnOnce() -> Found) -> Found {
    contained_for_answer("looking for this answer", find).unwrap_or_else(|error| {
        let source = Source::new(&student.id, None);
        (vec![Some(FoundAnswer::new(source, Err(error))); problems], Vec::new(), Files::default())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn after_a_panic_no_answer_passes_for_missing() {
        let (answers, ..) = unreadable_on_panic(&Student::default(), 2, || panic!());
        let codes = answers.into_iter().map(|answer| answer.unwrap().content.unwrap_err().code);
        assert_eq!(Vec::from_iter(codes), ["internal-error"; 2]);
    }
}
