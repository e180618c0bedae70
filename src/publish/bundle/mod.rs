//! Bundles that grade one submission at a time on a platform's own machines.

mod binary;
mod contents;
mod gradescope;
mod prairielearn;

use std::path::{Path, PathBuf};

pub use binary::check_static;
pub use contents::Bundle;

use crate::diagnostic::Diagnostic;
use crate::report::autograder::Autograder;

/// Writes `bundle` into `folder`, and gives the path of what to upload.
pub fn write(bundle: &Bundle, platform: Autograder, folder: &Path) -> Result<PathBuf, Diagnostic> {
    match platform {
        Autograder::Gradescope => gradescope::write_archive(bundle, folder),
        Autograder::Prairielearn => prairielearn::write_question(bundle, folder),
    }
}
