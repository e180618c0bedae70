//! The order in which plans are tried: all the cheap ones, and then the most promising of the rest.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::branch::Brancher;
use super::graph::Plan;
use super::puzzle::{Outcome, Prices, Solution};
use crate::limits::Exceeded;

/// A low estimate of the factor by which one more edit multiplies the work.
const GROWTH: usize = 6;

struct StagedSearch<'a, P> {
    brancher: Brancher<'a, P>,
    best: Option<Solution>,
    /// Only solutions of at most this many edits are still of interest.
    most: usize,
    /// Every plan of fewer edits has been tried.
    depth: usize,
    /// The work of the last full round of deepening.
    last_round: usize,
    /// The fewest edits of a plan that was right but broke a rule of form. What extends it is not tried.
    refused: usize,
}

pub fn run<P: Prices>(brancher: Brancher<P>, most: usize) -> Outcome {
    let depth = brancher.graph.first_plan().edits.max(1);
    let mut search = StagedSearch { brancher, best: None, most, depth, last_round: 0, refused: usize::MAX };
    // A stage that runs out leaves the rest of the budget to the next. The narrow beam comes early because
    // what it finds ends the deepening a round sooner.
    search.stage(95, |search| search.deepen(1));
    search.stage(60, |search| search.deepen(3));
    search.stage(30, |search| search.beam(2));
    search.stage(70, |search| search.deepen(usize::MAX));
    search.stage(100, |search| [8, 32, 128, 512].into_iter().try_for_each(|width| search.beam(width)));
    Outcome { solution: search.best, lower_bound: search.depth.min(search.refused.saturating_add(1)) }
}

impl<P: Prices> StagedSearch<'_, P> {
    fn is_done(&self) -> bool {
        self.depth > self.most
    }

    fn stage(&mut self, percent: usize, work: impl FnOnce(&mut Self) -> Result<(), Exceeded>) {
        self.brancher.budget.begin_stage(percent);
        work(self).unwrap_or_default();
    }

    /// Takes `plan`, which gives the key's language, if it keeps the rules of form.
    fn take(&mut self, plan: &Plan) -> Result<(), Exceeded> {
        match self.brancher.solution(plan)? {
            Some(solution) if plan.edits > 0 => (self.best, self.most) = (Some(solution), plan.edits - 1),
            _ => self.refused = self.refused.min(plan.edits),
        }
        Ok(())
    }

    fn deepen(&mut self, deepest: usize) -> Result<(), Exceeded> {
        while !self.is_done()
            && self.depth <= deepest
            && self.last_round.saturating_mul(GROWTH) <= self.brancher.budget.left()
        {
            let before = self.brancher.budget.spent();
            let round = self.descend(&self.brancher.graph.first_plan());
            self.last_round = self.brancher.budget.spent() - before;
            round?;
            self.depth += usize::from(!self.is_done());
        }
        Ok(())
    }

    /// Once every plan that makes a choice has failed, later branches leave that choice out. So each set of
    /// changes is met in one order only.
    fn descend(&mut self, plan: &Plan) -> Result<(), Exceeded> {
        let Some(faults) = self.brancher.judge(plan)? else { return self.take(plan) };
        let branches = self.brancher.branches(plan, faults, self.depth)?;
        let mut result = Ok(());
        for ways in branches.chunk_by(|a, b| a.0 == b.0) {
            result =
                ways.iter().try_for_each(|(_, way)| if self.is_done() { Ok(()) } else { self.descend(way) });
            if result.is_err() || self.is_done() {
                break;
            }
            self.brancher.set_barred(ways[0].0, true);
        }
        branches.iter().for_each(|&(choice, _)| self.brancher.set_barred(choice, false));
        result
    }

    /// Of the plans with equally many edits and links changed, follows the `width` that misjudge fewest words.
    fn beam(&mut self, width: usize) -> Result<(), Exceeded> {
        let first = self.brancher.graph.first_plan();
        let mut levels = BTreeMap::from([((first.edits, 0), vec![(0, first)])]);
        let mut seen = FxHashSet::default();
        while let Some((_, level)) = levels.pop_first() {
            for (_, plan) in level {
                if self.is_done() || plan.edits > self.most {
                    return Ok(());
                }
                let Some(faults) = self.brancher.judge(&plan)? else {
                    self.take(&plan)?;
                    continue;
                };
                let branches = self.brancher.branches(&plan, faults, self.most)?;
                let bridges = self.brancher.bridges(&plan, faults, self.most)?;
                for next in branches.into_iter().map(|(_, next)| next).chain(bridges) {
                    if next.edits > self.most {
                        continue;
                    }
                    let faults = self.brancher.run(&next)?.count();
                    if faults == 0 && self.brancher.judge(&next)?.is_none() {
                        self.take(&next)?;
                        continue;
                    }
                    let altered = next.changes.iter().filter(|c| c.old.is_some() && c.new.is_some()).count();
                    let level = levels.entry((next.edits, next.changes.len() + altered)).or_default();
                    let place = level.partition_point(|&(other, _)| other <= faults);
                    if place < width {
                        self.brancher.budget.spend(100 + level.len())?;
                        let mut changes = next.changes.clone();
                        changes.sort_unstable();
                        if seen.insert(changes) {
                            level.insert(place, (faults, next));
                            level.truncate(width);
                        }
                    }
                }
            }
        }
        Ok(())
    }
}
