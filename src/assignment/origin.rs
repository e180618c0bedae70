//! Tells an edited assignment from another one, so that homework 2 never takes the place of homework 1.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::output::digest;

/// What an output folder was made from.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Origin {
    /// The assignment's file, if it came from one.
    file: Option<String>,
    title: String,
    /// A digest of what the problems ask. Release 1 kept none.
    problems: Option<String>,
}

impl Origin {
    pub fn new(assignment: &Assignment, file: Option<&Path>) -> Self {
        let problems = assignment.problems.iter().map(|problem| {
            let states = problem.subject().map_or(0, |key| key.minimal.len());
            format!("{}\n{states}\n{}\n", problem.id, problem.prompt.as_deref().unwrap_or_default())
        });
        Self {
            file: file.and_then(short_path),
            title: assignment.title.clone(),
            problems: Some(digest(problems.collect::<String>())),
        }
    }

    pub fn titled(title: String) -> Self {
        Self { file: None, title, problems: None }
    }

    /// One edit may change the title or the problems, but hardly both.
    pub fn continues(&self, earlier: &Self) -> bool {
        self.title == earlier.title || self.problems == earlier.problems
    }

    /// For a `folder` that the user did not choose: refuses it if it holds the files of another assignment.
    pub fn claim(&self, folder: &Path, earlier: Option<&Self>) -> Result<(), Diagnostic> {
        let is_other_file = |earlier: &Self| {
            self.file.as_ref().zip(earlier.file.as_ref()).is_some_and(|(now, then)| now != then)
        };
        let Some(earlier) = earlier.filter(|earlier| is_other_file(earlier) || !self.continues(earlier))
        else {
            return Ok(());
        };
        let from = earlier.file.as_ref().map(|file| format!(", from `{file}`")).unwrap_or_default();
        let message =
            format!("`{}` belongs to another assignment: \"{}\"{from}", folder.display(), earlier.title);
        Err(Diagnostic::error(Code::OtherAssignment, message)
            .hint("give this one a folder of its own with `--out DIR`; no file was changed")
            .hint(format!("if it is the same assignment, say so once with `--out {}`", folder.display())))
    }
}

/// The same however the path was typed, and wherever the course's folder lies: from the current folder, or
/// else the last two parts.
fn short_path(file: &Path) -> Option<String> {
    let (file, here) = (file.canonicalize().ok()?, Path::new(".").canonicalize().ok()?);
    let short = file.strip_prefix(here).ok().or_else(|| file.strip_prefix(file.ancestors().nth(2)?).ok())?;
    Some(Vec::from_iter(short.iter().map(|part| part.to_string_lossy())).join("/"))
}
