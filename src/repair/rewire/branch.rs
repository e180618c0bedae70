//! The branches of a plan: next changes, of which every solution that extends it must make one.
//!
//! If a word is wrongly accepted, its path must lose a link. If a word is missed, the first new link on its
//! path starts where a prefix leads, and reads what follows. If that is the only link that can still be added,
//! the same holds for every missed word, and each must finish from the link's end.

use rustc_hash::FxHashSet;

use super::Job;
use super::graph::{Graph, Link, Plan, SINK};
use super::puzzle::{Change, EdgeStatus, Prices, Puzzle, Solution};
use super::runs::Runs;
use super::sample::{EPSILON, LabelId, Sample, Words, telling_words};
use super::units::{STEP, may_hold};
use crate::automata::{Difference, Nfa, difference_on_the_fly};
use crate::language::Label;
use crate::limits::{Budget, Exceeded};

/// The sample's words that a plan misjudges.
#[derive(Clone, Copy)]
pub struct Faults {
    missed: Words,
    surplus: Words,
}

impl Faults {
    pub fn count(self) -> u32 {
        (self.missed | self.surplus).count_ones()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    Remove(usize),
    Add(Link),
}

/// Each plan with the choice that it makes. Those that make the same choice are adjacent.
pub type Branches = Vec<(Choice, Plan)>;

pub struct Brancher<'a, P> {
    job: &'a Job<'a>,
    prices: &'a P,
    key: Nfa,
    pub graph: Graph,
    pub budget: Budget,
    sample: Sample<'a>,
    runs: Runs,
    /// The answer's labels that stand for several symbols.
    classes: Vec<LabelId>,
    is_kept: Vec<bool>,
    barred: FxHashSet<Link>,
}

impl<'a, P: Prices> Brancher<'a, P> {
    pub fn new(job: &'a Job, puzzle: &Puzzle, prices: &'a P, steps: usize) -> Result<Self, Exceeded> {
        let mut budget = Budget::of_steps(job.limits, steps.saturating_mul(STEP));
        budget.spend(STEP * job.key.len() * job.key.symbols())?;
        let mut sample = Sample::new(job.alphabet);
        let graph = Graph::new(puzzle, &mut sample, &mut budget)?;
        let is_class = |&id: &LabelId| matches!(sample.labels[id].label, Label::AllBut(_));
        let present =
            graph.links.iter().zip(&graph.statuses).filter(|(_, status)| **status != EdgeStatus::Misfit);
        let mut brancher = Self {
            job,
            prices,
            key: job.key.to_nfa(),
            classes: (0..sample.labels.len()).filter(is_class).collect(),
            is_kept: graph.statuses.iter().map(|&status| status == EdgeStatus::Fixed).collect(),
            barred: present.map(|(&link, _)| link).collect(),
            graph,
            budget,
            sample,
            runs: Runs::default(),
        };
        brancher.fill_sample()?;
        Ok(brancher)
    }

    /// Short words that are typical of the key, and short words that the answer misjudges.
    fn fill_sample(&mut self) -> Result<(), Exceeded> {
        let key = self.job.key;
        let longest = (key.len() + 2).clamp(7, 16);
        let mut words = telling_words(key, longest);
        self.runs.load(&self.graph, &self.graph.first_plan());
        let answer = self.runs.to_nfa(&self.sample, self.job.alphabet, &mut self.budget)?;
        let budget = &mut Budget::of_steps(self.job.limits, 1 << 14);
        if let Ok(found) = answer.determinise(budget).and_then(|answer| answer.compare(key, 12, budget)) {
            words
                .extend(found.only_first.into_iter().chain(found.only_second).filter(|w| w.len() <= longest));
        }
        // The longest come first, so that counterexamples replace them first.
        words.sort_unstable_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        words.dedup();
        words.iter().try_for_each(|word| self.sample.add(word, key.accepts(word), &mut self.budget))
    }

    /// Runs `plan` on the sample. It is then the plan that `branches` and `bridges` must be given.
    pub fn run(&mut self, plan: &Plan) -> Result<Faults, Exceeded> {
        self.runs.load(&self.graph, plan);
        let accepted = self.runs.forwards(&self.sample, &mut self.budget)?;
        Ok(Faults { missed: self.sample.wanted & !accepted, surplus: self.sample.unwanted & accepted })
    }

    /// As `run`, but `None` if, and only if, `plan` gives the key's language.
    pub fn judge(&mut self, plan: &Plan) -> Result<Option<Faults>, Exceeded> {
        let faults = self.run(plan)?;
        if faults.count() > 0 {
            return Ok(Some(faults));
        }
        let Difference { only_first, only_second } = self.difference()?;
        if only_first.is_empty() && only_second.is_empty() {
            return Ok(None);
        }
        only_first.iter().try_for_each(|word| self.sample.add(word, false, &mut self.budget))?;
        only_second.iter().try_for_each(|word| self.sample.add(word, true, &mut self.budget))?;
        self.run(plan).map(Some)
    }

    /// Compares with the key. Each try is paid for in advance, so the allowance starts small and doubles.
    fn difference(&mut self) -> Result<Difference, Exceeded> {
        let answer = self.runs.to_nfa(&self.sample, self.job.alphabet, &mut self.budget)?;
        let mut steps: usize = 1 << 10;
        loop {
            self.budget.spend(STEP.saturating_mul(steps / 2))?;
            let allowance = &mut Budget::of_steps(self.job.limits, steps);
            if let Ok(difference) = difference_on_the_fly(&answer, &self.key, allowance) {
                return Ok(difference);
            }
            steps = steps.saturating_mul(2);
        }
    }

    /// A plan that gives the key's language, unless it breaks a rule of form.
    pub fn solution(&mut self, plan: &Plan) -> Result<Option<Solution>, Exceeded> {
        self.budget.spend(STEP * 16 * self.graph.links.len())?;
        Ok(Some(self.graph.solution(plan, &self.sample)).filter(|solution| self.prices.allows(solution)))
    }

    /// Keeps `choice` out of all branches, or lets it in again.
    pub fn set_barred(&mut self, choice: Choice, is_barred: bool) {
        match choice {
            Choice::Remove(link) => self.is_kept[link] = is_barred,
            Choice::Add(link) if is_barred => drop(self.barred.insert(link)),
            Choice::Add(link) => drop(self.barred.remove(&link)),
        }
    }

    /// The branches of `plan` within `most` edits in all.
    pub fn branches(&mut self, plan: &Plan, faults: Faults, most: usize) -> Result<Branches, Exceeded> {
        let spare = most - plan.edits;
        let additions_left = spare + plan.removals().count();
        if faults.missed != 0 && additions_left == 0 {
            Ok(Vec::new())
        } else if faults.surplus != 0 {
            self.removals(plan, faults.surplus, spare)
        } else {
            self.additions(plan, faults.missed, spare, additions_left == 1)
        }
    }

    fn removals(&mut self, plan: &Plan, surplus: Words, spare: usize) -> Result<Branches, Exceeded> {
        let mut branches = Vec::new();
        if spare == 0 && plan.additions().next().is_none() {
            return Ok(branches);
        }
        for old in self.runs.path(self.sample.shortest(surplus), &self.sample, &mut self.budget)? {
            if self.is_kept[old] {
                continue;
            }
            for (place, new) in plan.additions() {
                let paid = self.prices.add(self.graph.candidate(new, &self.sample)).unwrap_or(0);
                if self.alter(old, new, paid)? == Some(paid) {
                    let change = Change { old: Some(old), new: Some(new) };
                    branches.push((Choice::Remove(old), plan.with(Some(place), change, 0)));
                }
            }
            if spare > 0 {
                branches
                    .push((Choice::Remove(old), plan.with(None, Change { old: Some(old), new: None }, 1)));
            }
        }
        Ok(branches)
    }

    fn alter(&mut self, old: usize, new: Link, most: usize) -> Result<Option<usize>, Exceeded> {
        self.budget.spend(6 + self.sample.labels[new.label].length.saturating_pow(2))?;
        let price = self.prices.alter(self.graph.origins[old], self.graph.candidate(new, &self.sample), most);
        Ok(price.filter(|&price| price <= most))
    }

    fn additions(
        &mut self,
        plan: &Plan,
        missed: Words,
        spare: usize,
        is_last: bool,
    ) -> Result<Branches, Exceeded> {
        let only = if is_last { self.sample.shortest(missed) } else { self.narrowest(missed)? };
        let most = spare + usize::from(plan.removals().next().is_some());
        let mut openings = self.openings(only, most)?;
        let positions = self.sample.ends.len();
        if is_last {
            self.budget.spend(positions * openings.len())?;
            let labels = &self.sample.labels;
            openings.retain(|&(label, from)| missed & !self.runs.reaching(from, &labels[label].at) == 0);
            if !openings.is_empty() {
                self.runs.backwards(&self.sample, &mut self.budget)?;
            }
        }
        let mut branches = Vec::new();
        let mut targets = Vec::new();
        for openings in openings.chunk_by(|a, b| a.0 == b.0) {
            let reader = &self.sample.labels[openings[0].0];
            targets.clear();
            targets.extend(self.graph.targets(plan));
            if is_last {
                self.budget.spend(positions * targets.len())?;
                targets.retain(|&to| missed & !self.runs.finishing_after(to, &reader.at, reader.length) == 0);
            }
            for &(label, from) in openings {
                for &to in &targets {
                    self.ways_to_add(plan, Link { from, label, to }, spare, &mut branches)?;
                }
            }
        }
        Ok(branches)
    }

    /// The word of `missed` that reaches the fewest nodes, and so leaves the fewest choices.
    fn narrowest(&mut self, missed: Words) -> Result<Words, Exceeded> {
        let (width, any) = (self.runs.reached(0).len(), &self.sample.labels[EPSILON].at);
        self.budget.spend(width * (any.len() + missed.count_ones() as usize))?;
        let visitors: Vec<Words> = (0..width).map(|node| self.runs.reaching(node, any)).collect();
        let words = (0..Words::BITS).map(|place| 1 << place).filter(|only| only & missed != 0);
        let nodes = |only: Words| visitors.iter().filter(|&words| words & only != 0).count();
        Ok(words.min_by_key(|&only| (nodes(only), self.sample.word(only).len())).unwrap_or(0))
    }

    /// Each label and node with which the first new link on a path for the word in `only` can begin, in order.
    fn openings(&mut self, only: Words, most: usize) -> Result<Vec<(LabelId, usize)>, Exceeded> {
        let mut openings = Vec::new();
        let end = self.sample.word(only).len();
        for position in 0..=end {
            let row = self.runs.reached(position);
            self.budget.spend(row.len())?;
            let nodes = (0..row.len()).filter(|&node| row[node] & only != 0 && node != SINK);
            if nodes.clone().next().is_none() {
                continue;
            }
            self.budget.spend(end - position + self.classes.len())?;
            for length in (0..=end - position).filter(|&length| self.prices.may_read(length, most)) {
                self.budget.spend(16 + row.len() + 8 * length)?;
                let label = match self.sample.word(only)[position..][..length] {
                    [] => Label::Epsilon,
                    [symbol] => Label::Symbol(symbol),
                    ref word => Label::Word(word.iter().collect()),
                };
                let label = self.sample.id(&label, &mut self.budget)?;
                openings.extend(nodes.clone().map(|node| (label, node)));
            }
            for &class in self.classes.iter().filter(|&&id| self.sample.labels[id].at[position] & only != 0) {
                self.budget.spend(row.len())?;
                openings.extend(nodes.clone().map(|node| (class, node)));
            }
            may_hold(openings.len(), &self.budget)?;
        }
        self.budget.spend(6 * openings.len())?;
        openings.sort_unstable();
        openings.dedup();
        Ok(openings)
    }

    /// Adds `new` in place of a link already removed, by itself, or in place of one that makes it cheaper.
    /// A link that makes it no cheaper is left for `removals` to pair with it, should it do harm.
    fn ways_to_add(
        &mut self,
        plan: &Plan,
        new: Link,
        spare: usize,
        branches: &mut Branches,
    ) -> Result<(), Exceeded> {
        self.budget.spend(10)?;
        let unused = self.graph.unused_kind(plan, new.to);
        let Some(spare) = spare.checked_sub(usize::from(unused.is_some())) else { return Ok(()) };
        let is_idle = new.from == new.to && new.label == EPSILON;
        if is_idle || self.barred.contains(&new) || plan.changes.iter().any(|change| change.new == Some(new))
        {
            return Ok(());
        }
        let before = branches.len();
        let mut offer = |place, old, price| {
            let mut plan = plan.with(place, Change { old, new: Some(new) }, price);
            if let Some(kind) = unused {
                plan.new_states[kind] += 1;
                plan.edits += 1;
            }
            branches.push((Choice::Add(new), plan));
        };
        let alone = self.prices.add(self.graph.candidate(new, &self.sample)).unwrap_or(usize::MAX);
        for (place, old) in plan.removals() {
            if let Some(price) = self.alter(old, new, alone.min(spare + 1))? {
                offer(Some(place), Some(old), price.saturating_sub(1));
            }
        }
        if alone <= spare {
            offer(None, None, alone);
        }
        let most = spare.min(alone - 1);
        if most > 0 {
            for old in self.graph.sharing_an_end(new) {
                self.budget.spend(4)?;
                if !self.is_kept[old]
                    && !plan.removes(old)
                    && let Some(price) = self.alter(old, new, most)?
                {
                    offer(None, Some(old), price);
                }
            }
        }
        may_hold(16 * branches.len(), &self.budget)?;
        self.budget.spend(40 * (branches.len() - before))
    }

    /// Plans that lead a missed word through new states. A beam would not get there a link at a time, since
    /// only the last link mends anything.
    pub fn bridges(&mut self, plan: &Plan, faults: Faults, most: usize) -> Result<Vec<Plan>, Exceeded> {
        const LONGEST: usize = 4;
        let mut plans = Vec::new();
        if faults.surplus != 0 || self.graph.next_spare(plan, false).is_none() {
            return Ok(plans);
        }
        let only = self.sample.shortest(faults.missed);
        let word = self.sample.word(only).to_vec();
        self.runs.backwards(&self.sample, &mut self.budget)?;
        let nodes = |row: &[Words]| (0..row.len()).filter(|&node| row[node] & only != 0).collect::<Vec<_>>();
        for start in 0..word.len() {
            for end in start + 2..=word.len().min(start + LONGEST) {
                self.budget.spend(40 + 2 * self.runs.reached(start).len())?;
                let targets = nodes(self.runs.finishing(end));
                for from in nodes(self.runs.reached(start)) {
                    for &to in &targets {
                        plans.extend(self.bridge(plan, from, &word[start..end], to, most)?);
                    }
                    may_hold(16 * plans.len(), &self.budget)?;
                }
            }
        }
        Ok(plans)
    }

    fn bridge(
        &mut self,
        plan: &Plan,
        mut from: usize,
        word: &[char],
        last: usize,
        most: usize,
    ) -> Result<Option<Plan>, Exceeded> {
        self.budget.spend(40)?;
        let mut plan = plan.clone();
        for (place, &symbol) in word.iter().enumerate() {
            let to = match self.graph.unused_kind(&plan, last) {
                _ if place + 1 < word.len() => self.graph.next_spare(&plan, false),
                Some(_) => self.graph.next_spare(&plan, true),
                None => Some(last),
            };
            let Some(to) = to.filter(|_| from != SINK) else { return Ok(None) };
            let label = self.sample.id(&Label::Symbol(symbol), &mut self.budget)?;
            let mut ways = Vec::new();
            self.ways_to_add(&plan, Link { from, label, to }, most - plan.edits, &mut ways)?;
            let Some((_, cheapest)) = ways.into_iter().min_by_key(|(_, way)| way.edits) else {
                return Ok(None);
            };
            (plan, from) = (cheapest, to);
        }
        Ok(Some(plan))
    }
}
