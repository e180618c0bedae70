//! Writing files safely: a folder that changes all at once, and names that every system can hold.

pub mod file_name;
mod folder;
mod single;

pub use folder::{Output, digest, has_run, manifest_entries, recall};
pub use single::replace;
