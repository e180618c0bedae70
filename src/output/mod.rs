//! Writing files safely: a folder that changes all at once, and names that every system can hold.

pub mod file_name;
mod folder;
mod manifest;
mod single;

pub use file_name::digest;
pub use folder::Output;
pub use manifest::{entries as manifest_entries, has_run, recall};
pub use single::replace;
