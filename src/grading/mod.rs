//! Verdicts, form rules and scores.

mod class;
pub mod credit;
pub mod form;
pub mod groups;
pub mod marking;
pub mod overrides;
mod results;
pub mod shape;
pub mod similarity;
pub mod suspicion;
#[cfg(test)]
mod testing;
pub mod variants;
pub mod verdict;

pub use class::{Detail, grade};
pub use form::broken_rules;
pub use results::{
    AnswerLanguage, AnswerResult, Assessment, Overridden, Results, Scope, Status, StudentResult, needs_review,
};
