//! What every type of problem shares: its TOML fields, keys, rules of form, the exact verdict and credit.

mod answer;
pub mod credit;
pub mod examples;
pub mod field;
pub mod form;
pub mod key;
mod lateness;
mod rubric;
mod rules;
mod scoring;
mod settings;
#[cfg(test)]
pub mod testing;
pub mod toml_tree;
mod verdict;

pub use answer::Answer;
pub use key::{AnyKey, ContextFreeKey, Given, Key};
pub use lateness::{Lateness, Moment};
pub use rubric::{Rubric, RubricItem};
pub use rules::{Form, FormRules, OPERATORS, Operators};
pub use scoring::{Credit, Scoring};
pub use settings::{ACCEPT_BY, PLUS, Reveal, Settings};
pub use verdict::{AnswerLanguage, Decision, Status, decide, decide_context_free};
