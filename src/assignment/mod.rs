//! The whole TOML file: its problems, their variants, and the library of exercises.

mod draw;
mod environment;
mod fields;
mod ids;
pub mod library;
mod parse;
mod problem;
pub mod schema;
mod variants;

pub use environment::Environment;
pub use parse::parse;
pub use problem::{Assignment, Problem, VariantId};
