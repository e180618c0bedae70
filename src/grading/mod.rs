//! A class's marks, and what can be learnt from them, as plain data.

mod assessor;
mod class;
pub mod diagnosis;
mod fingerprint;
pub mod groups;
pub mod overrides;
mod overview;
pub mod queue;
mod results;
pub mod shape;
pub mod similarity;
pub mod suspicion;
pub mod variants;
pub mod word_table;

pub use assessor::{Assessor, Detail, Progress};
pub use class::grade;
pub use fingerprint::Fingerprint;
pub use overview::Overview;
pub use results::{AnswerId, AnswerResult, Decided, Overridden, Results, Scope, StudentResult, mean, tally};
