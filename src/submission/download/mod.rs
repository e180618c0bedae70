//! From a download, as it arrives, to each student's files.
//!
//! `node` shows folders and archives as one tree. `layout` finds the level at which the students stand,
//! `platform` and `plain` tell whose each entry is, and `work` unpacks one student's entries.

mod archive;
mod clutter;
mod debris;
mod files;
mod handin;
mod layout;
mod names;
mod node;
mod own_folder;
mod own_output;
mod plain;
mod platform;
mod work;
mod zip_names;
mod zip_repeats;

use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Class, Submission};
use crate::assignment::Assignment;
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
pub use files::Files;
use handin::Handin;
use node::Root;
pub use own_folder::collect_beside_handout;

/// Reads every student's answers. Only a root that cannot be opened is an error.
/// `ids` are those of the roster, if there is one: they settle names that can be read in two ways.
pub fn collect(
    root: &Path,
    assignment: &Assignment,
    ids: &FxHashSet<&str>,
    limits: &Limits,
) -> Result<Class, Diagnostic> {
    let root = Root::open(root, limits).map_err(|error| error.about(root.display()))?;
    let (handins, mut notices) = layout::sort(root, assignment, ids, limits);
    // Each thread takes its own copy: to free what another thread made, it would queue for that one's heap.
    let students = handins.par_iter().map(|handin| handin.clone().read(assignment, limits)).collect();
    notices.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(Class { students, notices, ..Class::default() })
}

/// Reads a folder, a zip or a file as the work of one student, who is named after it.
pub fn collect_one(path: &Path, assignment: &Assignment, limits: &Limits) -> Result<Submission, Diagnostic> {
    let root = Root::open_one(path, limits).map_err(|error| error.about(path.display()))?;
    Ok(Handin::whole(root).read(assignment, limits))
}
