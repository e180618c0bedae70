//! The names that course platforms give to students' files.

mod blackboard;
mod brightspace;
mod canvas;
mod canvas_names;
mod entry;
mod gather;
mod gradescope;
mod moodle;

pub use entry::PlatformEntry;
pub use gather::gather;

use rustc_hash::FxHashSet;

use super::node::Node;
use crate::limits::Limits;
use crate::submission::Notice;

/// Whether a folder's entries are a platform's. `alone` says that the folder is all there is.
pub fn is_download(nodes: &[Node], alone: bool) -> bool {
    let names = || nodes.iter().map(Node::name);
    names().any(|name| {
        gradescope::is_metadata(name)
            || moodle::parse(name).is_some()
            || blackboard::parse(name).is_some()
            || brightspace::parse(name).is_some()
    }) || canvas::count_users(nodes) > usize::from(!alone)
}

/// Takes out of `nodes` those that a platform named. `ids` are those of the roster.
pub fn take(
    nodes: &mut Vec<Node>,
    ids: &FxHashSet<&str>,
    notices: &mut Vec<Notice>,
    limits: &Limits,
) -> Vec<PlatformEntry> {
    let mut entries = gradescope::take(nodes, notices, limits);
    entries.extend(moodle::take(nodes, limits));
    entries.extend(blackboard::take(nodes, limits));
    entries.extend(brightspace::take(nodes));
    // Last, since its names are the least distinctive.
    entries.extend(canvas::take(nodes, ids, limits));
    entries
}
