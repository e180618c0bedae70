//! This search counts its budget in units finer than a step: each is about one operation on a set of words.

use crate::limits::{Budget, Exceeded, Limit};

/// The units in one step of the `repair` limit.
pub const STEP: usize = 8;

/// Bounds memory: no table or list may have more than one entry for every eight steps allowed.
pub fn may_hold(entries: usize, budget: &Budget) -> Result<(), Exceeded> {
    budget.limits().check(Limit::Steps, entries.saturating_mul(8 * STEP))
}
