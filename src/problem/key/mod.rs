//! The instructor's languages: keys, and what a problem gives.

mod doubts;
mod language;
pub mod operation;
mod read;

pub use language::{Given, Key, withheld};
pub use read::{ReadFile, read};
