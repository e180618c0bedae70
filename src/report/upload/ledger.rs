//! What the runs into one folder have put into its upload files.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// By a student's id.
pub type Ledger = BTreeMap<String, Sent>;

/// By the id of each student who had work. They stand in for the ledger where it has no grade, since a score
/// may have gone up by hand, or through release 1.
pub type LastScores = BTreeMap<String, LastScore>;

pub struct LastScore {
    pub score: f64,
    pub was_overridden: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Sent {
    /// Every grade that we gave them, the latest last. The platform may still have any of these.
    pub(super) grades: Vec<f64>,
    /// The other grade that the latest took the place of, with a digest of the export's grades. The same export
    /// gives the same file again, but in a later one that grade is a person's choice.
    pub(super) replaced: Option<(f64, String)>,
    /// Digests, as of the last time that their row was filled: their own overrides, and their feedback.
    pub(super) decisions: Option<String>,
    pub(super) row: Option<String>,
    /// The digest of the feedback in their last file.
    pub(super) file: Option<String>,
}

impl Sent {
    pub(super) fn wrote(&self, grade: f64) -> bool {
        self.grades.iter().any(|&ours| is_same(ours, grade))
    }

    /// Whether to write over `grade` takes nothing from anyone.
    pub(super) fn may_replace(&self, grade: f64, export: &str) -> bool {
        self.wrote(grade)
            || self
                .replaced
                .as_ref()
                .is_some_and(|(replaced, then)| is_same(*replaced, grade) && then == export)
    }

    pub(super) fn add(&mut self, grade: f64) {
        self.grades.retain(|&ours| !is_same(ours, grade));
        self.grades.push(grade);
    }
}

/// Platforms round to two decimals.
pub(super) fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() < 0.0051
}
