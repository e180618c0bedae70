//! An exact grader for formal-languages homework.
//!
//! Regexes, automata and linear grammars are read in whatever notation they were written, turned
//! into minimal DFAs, and compared by the product construction.
//!
//! ```
//! use nerode::{Language, ReadOptions};
//!
//! let options = ReadOptions::new().alphabet("ab");
//! let key = Language::read("(a+b)*b", &options)?;
//! let answer = Language::read("S -> aS | b", &options)?;
//! let comparison = key.compare(&answer)?;
//! assert!(!comparison.equivalent);
//! assert_eq!(comparison.only_first[0], "bb");
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! To grade a class:
//!
//! ```
//! let assignment = nerode::Assignment::load("assignments/hw1.toml")?;
//! let grades = assignment.grade("submissions/hw1")?;
//! for student in grades.students() {
//!     println!("{}: {} of {}", student.id, student.score, assignment.points());
//! }
//! # Ok::<(), nerode::Error>(())
//! ```

mod api;
mod assignment;
mod automata;
mod cli;
mod context_free;
mod diagnostic;
mod document;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod grading;
mod language;
mod limits;
mod long_symbols;
mod marking;
mod memo;
mod notation;
mod output;
mod panics;
mod problem;
mod publish;
mod render;
mod repair;
mod report;
mod submission;
mod tasks;
mod text;
mod textbook;
mod web;
mod workers;

pub use api::{
    Assignment, Comparison, Error, Grades, Language, ProblemGrade, ReadOptions, Repair, StudentGrade,
};
#[doc(hidden)]
pub use cli::run;
pub use notation::Plus;
pub use problem::Status;
