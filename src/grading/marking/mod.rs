//! Marks the problems that ask for something other than a language, one file a type.

mod construction;
mod derivation;
mod distinguish;
mod epsilon_removal;
mod identity;
mod minimisation;
mod pumping;
mod subset_construction;
mod words;

use super::credit::{self, Parts, Share};
use super::{Assessment, Status};
use crate::assignment::task::Task;
use crate::assignment::{Problem, Reveal};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;

/// What a type's marker makes of an answer that it could read. One that it could not is an error.
#[derive(Clone, Debug)]
pub struct Marking {
    /// The answer is correct when all its parts are right.
    pub parts: Parts,
    /// The answer, written out as it was read.
    pub understood: String,
    /// About how it was read; they tell nothing of what is right.
    pub notes: Vec<Diagnostic>,
    /// The first thing wrong comes first.
    pub findings: Vec<Finding>,
    /// Whether the verdict needs a person's eye. A finding says why.
    pub review: bool,
}

#[derive(Clone, Debug)]
pub struct Finding {
    /// The least level at which a student sees it.
    pub reveal: Reveal,
    pub note: Diagnostic,
}

pub fn assess(task: &Task, problem: &Problem, text: &str, limits: &Limits) -> Assessment {
    let marking = match task {
        Task::Words(task) => words::mark(task, problem, text, limits),
        Task::Identity(task) => identity::mark(task, problem, text, limits),
        Task::Derivation(task) => derivation::mark(task, problem, text, limits),
        Task::SubsetConstruction(task) => subset_construction::mark(task, problem, text, limits),
        Task::EpsilonRemoval(task) => epsilon_removal::mark(task, problem, text, limits),
        Task::Minimisation(task) => minimisation::mark(task, problem, text, limits),
        Task::Distinguish(task) => distinguish::mark(task, problem, text, limits),
        Task::Pumping(task) => pumping::mark(task, problem, text, limits),
    };
    let mut marking = match marking {
        Ok(marking) => marking,
        Err(error) if error.code == Code::PastLimit => {
            return Assessment::failed(Status::Undecided, text, error);
        }
        Err(error) => return Assessment::failed(Status::Unreadable, text, error),
    };
    let (status, share) = match marking.parts.right >= marking.parts.total {
        true => (Status::Correct, Share::all_or_nothing(true)),
        false => (Status::Wrong, credit::for_parts(problem, marking.parts)),
    };
    let notes = std::mem::take(&mut marking.notes);
    Assessment { share, notes, marking: Some(Box::new(marking)), ..Assessment::new(status, text) }
}
