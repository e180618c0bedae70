//! The folder that a student works in, where the handout lies beside the answers.

use std::path::Path;

use super::handin::Handin;
use super::names::extension;
use super::node::{Node, Root};
use crate::assignment::Assignment;
use crate::diagnostic::Diagnostic;
use crate::document::is_answer_page;
use crate::limits::{Limit, Limits};
use crate::submission::Submission;
use crate::submission::answers::is_handout;

/// As `collect_one`, but a folder's sheets and assignments are left out, and their names given.
pub fn collect_beside_handout(
    path: &Path,
    assignment: &Assignment,
    limits: &Limits,
) -> Result<(Submission, Vec<String>), Diagnostic> {
    let mut root = Root::open_one(path, limits).map_err(|error| error.about(path.display()))?;
    // The answer sheet is known by its content, since a student may well call their own file `answer.html`.
    let is_sheet = |node: &Node| {
        extension(node.name()).contains("htm")
            && node
                .read(Limit::FileSize, limits)
                .is_ok_and(|it| is_answer_page(&String::from_utf8_lossy(&it)))
    };
    let is_ours = |node: &Node| !node.is_folder() && (is_handout(node.name()) || is_sheet(node));
    let left_out = root.nodes.extract_if(.., |node| !root.is_file && is_ours(node));
    let left_out = left_out.map(|node| node.name().to_owned()).collect();
    Ok((Handin::whole(root).read(assignment, limits), left_out))
}
