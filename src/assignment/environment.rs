//! What an assignment needs from outside its TOML.

use crate::limits::Limits;
use crate::problem::key::ReadFile;

#[derive(Clone, Copy)]
pub struct Environment<'a> {
    /// The title, if the TOML has none.
    pub name: &'a str,
    /// The text of a file that the TOML names.
    pub read_file: ReadFile<'a>,
    pub limits: &'a Limits,
}
