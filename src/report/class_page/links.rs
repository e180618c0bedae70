//! Where the class page points.

use crate::output::file_name::url_part;
use crate::report::html::anchor;

/// A link to a student's page, with the row of the score table by which filters know them.
#[derive(Clone)]
pub struct Person {
    pub row: usize,
    pub name: String,
    pub href: String,
}

impl Person {
    /// Linked to their answer to the problem at `place`.
    pub fn at(&self, place: usize) -> Self {
        Self { href: format!("{}#{}", self.href, anchor(place)), ..self.clone() }
    }
}

/// Of a file in the output folder.
pub fn href(path: &str) -> String {
    path.split('/').map(url_part).collect::<Vec<_>>().join("/")
}
