//! The instructor's languages: keys, and what a problem gives.

mod doubts;
mod language;
pub mod operation;
mod read;

pub use language::{Given, GivenPart, Key, withheld};
pub use read::{ReadFile, described, given, read};
