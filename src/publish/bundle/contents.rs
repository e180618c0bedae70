//! What goes into a bundle.

use crate::assignment::Assignment;
use crate::limits::{Limit, Limits};

pub struct Bundle<'a> {
    pub name: &'a str,
    pub assignment: &'a Assignment,
    /// A [`crate::submission::PackedSpec`], as JSON.
    pub packed: &'a [u8],
    pub binary: &'a [u8],
    pub limits: &'a Limits,
}

impl Bundle<'_> {
    /// The options that carry changed limits to the platform, each after a space.
    pub(super) fn limit_options(&self) -> String {
        let changed =
            Limit::ALL.iter().filter(|&&limit| self.limits.get(limit) != Limits::default().get(limit));
        changed.map(|&limit| format!(" --limit {}={}", limit.name(), self.limits.get(limit))).collect()
    }
}
