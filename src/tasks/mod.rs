//! The types of problem, one folder each, behind the trait [`Task`].
//!
//! In a type's folder, `mod.rs` reads and checks its fields, and has its instructions and model answer.
//! `mark.rs` reads and marks an answer.

mod assessment;
mod construction;
mod given_nfa;
mod marker;
#[cfg(test)]
mod oracles;
mod problem_type;
mod task;
mod witness;
mod word_count;

mod choice;
mod derivation;
mod distinguish;
mod epsilon_removal;
mod example;
mod identity;
mod language;
mod manual;
mod minimisation;
mod pumping;
mod regular_or_not;
mod subset_construction;
mod thompson;
mod words;

pub use assessment::{Assessment, Understood};
pub use marker::{Preview, Refusal};
pub use problem_type::{Fields, KeySource, Type};
pub use task::{ModelAnswer, Task};

/// The first is the type of a problem that names none.
pub static TYPES: &[Type] = &[
    language::TYPE,
    words::TYPE,
    identity::TYPE,
    derivation::TYPE,
    subset_construction::TYPE,
    epsilon_removal::TYPE,
    minimisation::TYPE,
    distinguish::TYPE,
    pumping::TYPE,
    example::TYPE,
    thompson::TYPE,
    regular_or_not::TYPE,
    choice::TYPE,
    manual::TYPE,
];
