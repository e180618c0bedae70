//! What the types that ask for a list of words share.

use crate::diagnostic::Diagnostic;
use crate::problem::field::{Field, Kind};
use crate::problem::toml_tree::Value;

pub const COUNT: Field = Field::of_type("count", Kind::Count, "how many words.");

/// The longest list that homework can ask for.
pub const MOST: usize = 100;

/// The value of `count`, if it is one that a list can have.
pub fn count(value: Value, least: usize) -> Result<usize, Diagnostic> {
    let remedy = "ask for as many words as a student can write";
    Some(value.whole_number()?)
        .filter(|count| (least..=MOST).contains(count))
        .ok_or_else(|| value.expected(&format!("from {least} to {MOST}")).hint(remedy))
}
