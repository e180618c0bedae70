//! The working of each construction, set out as a textbook does, from the record of its run.

pub mod context_free;
mod epsilon;
mod equivalence;
pub mod grammars;
#[cfg(test)]
mod machine_tests;
mod minimise;
mod product;
mod states;
mod subsets;
mod thompson;
pub mod tidying;
pub mod to_regex;

pub use epsilon::remove_epsilon;
pub use equivalence::equivalence;
pub use minimise::minimise;
pub use product::product;
pub use states::section;
pub use subsets::subsets;
pub use thompson::thompson;

use super::document::Section;

/// What a construction made, and how. One that takes `show` makes no sections without it.
pub struct Worked<T> {
    pub result: T,
    pub sections: Vec<Section>,
}
