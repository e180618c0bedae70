//! Counted work, in units of about one operation on a packed set of words.

const UNITS_PER_STEP: usize = 8;

/// No table or list has more than one entry for this many steps allowed, which bounds memory.
const STEPS_PER_ENTRY: usize = 8;

pub struct Exhausted;

pub struct Meter {
    total: usize,
    spent: usize,
    ceiling: usize,
}

impl Meter {
    pub fn new(steps: usize) -> Self {
        let total = steps.saturating_mul(UNITS_PER_STEP);
        Self { total, spent: 0, ceiling: total }
    }

    #[inline]
    pub fn spend(&mut self, units: usize) -> Result<(), Exhausted> {
        self.spent = self.spent.saturating_add(units);
        if self.spent > self.ceiling { Err(Exhausted) } else { Ok(()) }
    }

    pub fn spend_steps(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.spend(steps.saturating_mul(UNITS_PER_STEP))
    }

    pub fn may_hold(&self, entries: usize) -> Result<(), Exhausted> {
        if entries > self.total / UNITS_PER_STEP / STEPS_PER_ENTRY { Err(Exhausted) } else { Ok(()) }
    }

    /// The next stage may spend this share of what is left.
    pub fn allow_percent(&mut self, percent: usize) {
        self.ceiling = self.spent.saturating_add(self.total.saturating_sub(self.spent) / 100 * percent);
    }

    pub fn spent(&self) -> usize {
        self.spent
    }

    pub fn left(&self) -> usize {
        self.ceiling.saturating_sub(self.spent)
    }
}
