//! Counted work, for the algorithms that can explode.

use std::cell::Cell;

use super::{Exceeded, Limit, Limits};

/// What is left to spend on one job. A step stores at most a few bytes, so it bounds memory too.
#[derive(Clone, Debug)]
pub struct Budget {
    limits: Limits,
    /// In a cell, so that the parts of one search can all `charge` through shared references.
    spent: Cell<usize>,
    /// The `steps` limit, or less during a stage.
    ceiling: usize,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        Self::of_steps(limits, limits.get(Limit::Steps))
    }

    /// With `steps` in place of the `steps` limit.
    pub fn of_steps(limits: &Limits, steps: usize) -> Self {
        let mut limits = limits.clone();
        limits.set(Limit::Steps, steps);
        Self { limits, spent: Cell::new(0), ceiling: steps }
    }

    /// For a side job, which gets no more than `steps`, and no more than the limit.
    pub fn at_most(limits: &Limits, steps: usize) -> Self {
        Self::of_steps(limits, steps.min(limits.get(Limit::Steps)))
    }

    /// Fails once more is spent than was allowed.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.charge(steps);
        if self.spent() > self.ceiling {
            return Err(self.limits.passed(Limit::Steps));
        }
        Ok(())
    }

    /// Pays for one more row of a table that now has `states` rows of `symbols` cells.
    #[inline]
    pub fn add_state(&mut self, states: usize, symbols: usize) -> Result<(), Exceeded> {
        self.limits.check(Limit::States, states)?;
        self.spend(symbols + 1)
    }

    /// Spends without a check, for a search that can stop only at certain points.
    #[inline]
    pub fn charge(&self, steps: usize) {
        self.spent.set(self.spent().saturating_add(steps));
    }

    #[inline]
    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    #[inline]
    pub fn left(&self) -> usize {
        self.ceiling.saturating_sub(self.spent())
    }

    /// Whether nothing is left.
    #[inline]
    pub fn is_spent(&self) -> bool {
        self.spent() >= self.ceiling
    }

    /// Gives up all but `steps` of what is left.
    pub fn cap(&self, steps: usize) {
        self.charge(self.left().saturating_sub(steps));
    }

    /// Until the next stage, only this share of what is left of the whole may be spent.
    pub fn begin_stage(&mut self, percent: usize) {
        let left = self.limits.get(Limit::Steps).saturating_sub(self.spent());
        self.ceiling = self.spent().saturating_add(left / 100 * percent);
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(&Limits::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_may_be_reached_but_not_passed() {
        let mut limits = Limits::default();
        limits.set(Limit::Steps, 10);
        limits.set(Limit::States, 2);
        let mut budget = Budget::new(&limits);
        assert_eq!(budget.limits(), &limits);
        assert_eq!(budget.add_state(3, 0), Err(Exceeded { limit: Limit::States, value: 2, needed: None }));
        // A row costs a step for each cell, and one for its acceptance.
        assert_eq!([budget.add_state(2, 3), budget.spend(6)], [Ok(()), Ok(())]);
        for steps in [1, usize::MAX] {
            assert_eq!(budget.spend(steps), Err(Exceeded { limit: Limit::Steps, value: 10, needed: None }));
        }
    }

    #[test]
    fn a_charge_never_fails_and_a_cap_never_adds() {
        let budget = Budget::of_steps(&Limits::default(), 10);
        budget.charge(3);
        budget.cap(8);
        assert_eq!(budget.left(), 7);
        budget.cap(1);
        assert_eq!((budget.left(), budget.is_spent()), (1, false));
        for steps in [1, usize::MAX] {
            budget.charge(steps);
            assert_eq!((budget.left(), budget.is_spent()), (0, true));
        }
    }

    #[test]
    fn a_stage_that_runs_out_leaves_the_rest_to_the_next() {
        let mut budget = Budget::of_steps(&Limits::default(), 1000);
        budget.begin_stage(30);
        assert_eq!([budget.spend(300).is_ok(), budget.spend(100).is_ok()], [true, false]);
        budget.begin_stage(100);
        assert_eq!((budget.spent(), budget.left()), (400, 600));
    }
}
