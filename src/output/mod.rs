//! Writing files safely: a folder that changes all at once, and names that every system can hold.

pub mod file_name;
mod folder;

pub use folder::{Output, manifest_entries};
