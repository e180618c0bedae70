//! Counted work, for the algorithms that can explode.

use super::{Exceeded, Limit, Limits};

/// What is left to spend on one job. A step stores at most a few bytes, so it bounds memory too.
#[derive(Clone, Debug)]
pub struct Budget {
    limits: Limits,
    spent: usize,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        Self { limits: limits.clone(), spent: 0 }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.spent = self.spent.saturating_add(steps);
        self.limits.check(Limit::Steps, self.spent)
    }

    /// Pays for one more row of a table that now has `states` rows of `symbols` cells.
    #[inline]
    pub fn add_state(&mut self, states: usize, symbols: usize) -> Result<(), Exceeded> {
        self.limits.check(Limit::States, states)?;
        self.spend(symbols + 1)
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
        assert_eq!(budget.add_state(3, 0), Err(Exceeded { limit: Limit::States, value: 2 }));
        // A row costs a step for each cell, and one for its acceptance.
        assert_eq!([budget.add_state(2, 3), budget.spend(6)], [Ok(()), Ok(())]);
        for steps in [1, usize::MAX] {
            assert_eq!(budget.spend(steps), Err(Exceeded { limit: Limit::Steps, value: 10 }));
        }
    }
}
