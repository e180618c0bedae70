//! The whole TOML file: its problems, their variants, and the library of exercises.

mod doubts;
mod draw;
mod environment;
mod fields;
mod handed_out;
mod ids;
pub mod library;
mod origin;
mod parse;
mod problem;
pub mod schema;
mod variants;

pub use environment::Environment;
pub use handed_out::HandedOut;
pub use origin::Origin;
pub use parse::parse;
pub use problem::{Assignment, Problem, VariantId};
