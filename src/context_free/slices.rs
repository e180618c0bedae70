//! All the words of a language up to a length, without listing them one by one: a [`WordSet`] for each length.

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::word_sets::{Counting, WordSet, WordSets};
use super::{Cfg, Item};
use crate::automata::{Dfa, MinimalDfa, Symbol, Word};
use crate::limits::{Budget, Exceeded, Limits};

/// The words of each variable and length, made one length at a time.
pub(super) struct Table {
    pub sets: WordSets,
    /// Binary.
    cfg: Cfg,
    /// For each length, a set for each variable and then for each terminal.
    rows: Vec<Vec<WordSet>>,
}

impl Table {
    pub fn new(cfg: &Cfg, counting: Counting) -> Self {
        let mut cfg = cfg.binary();
        cfg.rules.sort_by_key(|rule| rule.head);
        Self { sets: WordSets::new(cfg.symbols, counting), cfg, rows: Vec::new() }
    }

    pub fn words(&mut self, item: Item, length: usize, budget: &mut Budget) -> Result<WordSet, Exceeded> {
        while self.rows.len() <= length {
            self.add_row(budget)?;
        }
        Ok(self.rows[length][column(item, &self.cfg)])
    }

    fn add_row(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        let Self { sets, cfg, rows } = self;
        let length = rows.len();
        let mut row = vec![WordSet::NONE; cfg.variables + cfg.symbols];
        for terminal in Symbol::below(cfg.symbols).filter(|_| length == 1) {
            let only = |symbol| if symbol == terminal { WordSet::ONCE } else { WordSet::NONE };
            row[column(Item::Terminal(terminal), cfg)] =
                sets.node(budget, |_, symbol, _| Ok(only(symbol)))?;
        }
        // First the words that are made of two shorter ones.
        for rule in &cfg.rules {
            let [left, right] = rule.body[..] else { continue };
            budget.spend(1 + length / 8)?;
            for cut in 1..length {
                let both = sets.product(
                    rows[cut][column(left, cfg)],
                    rows[length - cut][column(right, cfg)],
                    budget,
                )?;
                row[rule.head] = sets.union(row[rule.head], both, budget)?;
            }
        }
        // Empty and unit rules hand words of this length on, until nothing changes.
        let (made, mut is_changed) = (row.clone(), true);
        while std::mem::take(&mut is_changed) {
            budget.spend(1 + cfg.rules.len() / 4)?;
            for own in cfg.rules.chunk_by(|one, next| one.head == next.head).rev() {
                let (head, empty) = (own[0].head, rows.first().unwrap_or(&row));
                let mut set = made[head];
                for rule in own {
                    let of = |row: &[WordSet], place: usize| row[column(rule.body[place], cfg)];
                    let more = match (rule.body.len(), length) {
                        (0, 0) => WordSet::ONCE,
                        (0, _) => WordSet::NONE,
                        (1, _) => of(&row, 0),
                        (_, 0) => sets.product(of(&row, 0), of(&row, 1), budget)?,
                        _ => {
                            let all_left = sets.product(of(&row, 0), of(empty, 1), budget)?;
                            let all_right = sets.product(of(empty, 0), of(&row, 1), budget)?;
                            sets.union(all_left, all_right, budget)?
                        }
                    };
                    set = sets.union(set, more, budget)?;
                }
                is_changed |= std::mem::replace(&mut row[head], set) != set;
            }
        }
        rows.push(row);
        Ok(())
    }
}

fn column(item: Item, cfg: &Cfg) -> usize {
    match item {
        Item::Variable(variable) => variable,
        Item::Terminal(symbol) => cfg.variables + symbol.index(),
    }
}

#[derive(Clone, Debug)]
pub struct Slices {
    sets: WordSets,
    /// For each length from 0. Never empty.
    slices: Vec<WordSet>,
}

impl Slices {
    /// A search that stops short of this length says too little to be a verdict.
    pub const LEAST: usize = 8;
    /// Up to this length the whole budget may be spent.
    pub const USUAL: usize = 16;
    pub const LONGEST: usize = 48;

    /// As far as `budget` goes, of which no more than `further` steps are for the lengths past [`Self::USUAL`].
    pub fn of(cfg: &Cfg, further: usize, budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::counted(cfg, Counting::ToOne, further, budget)
    }

    fn counted(cfg: &Cfg, counting: Counting, further: usize, budget: &mut Budget) -> Result<Self, Exceeded> {
        let cfg = cfg.reduced();
        let mut table = Table::new(&cfg, counting);
        let slices = each_length(further, budget, |length, budget| {
            table.words(Item::Variable(cfg.start), length, budget)
        })?;
        table.sets.freeze();
        Ok(Self { sets: table.sets, slices })
    }

    /// Likewise for those words of `candidates` that pass `test`, which are tried one by one.
    pub fn by_test(
        candidates: &Dfa,
        mut test: impl FnMut(&[Symbol], &mut Budget) -> Result<bool, Exceeded>,
        further: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut table = Table::new(&Cfg::of_dfa(candidates), Counting::ToOne);
        let slices = each_length(further, budget, |length, budget| {
            let all = table.words(Item::Variable(Dfa::START.index()), length, budget)?;
            filtered(&mut table.sets, all, &mut Word::new(), &mut test, budget)
        })?;
        table.sets.freeze();
        Ok(Self { sets: table.sets, slices })
    }

    /// The length up to which it knows every word.
    pub fn longest(&self) -> usize {
        self.slices.len() - 1
    }

    /// Its first `count` words that `other` lacks, as far as both are known. Equal languages cost a step for each set,
    /// and others up to one for each pair of sets.
    pub fn first_words_not_in(
        &self,
        other: &Self,
        count: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Word>, Exceeded> {
        self.first_beside(other, |own, other| own > other, count, budget)
    }

    pub fn first_words(&self, count: usize) -> Vec<Word> {
        self.first_with(|own, _| own != WordSet::NONE, count)
    }

    /// Beside itself, it meets only the sets that were paid for when they were made.
    fn first_with(&self, is_goal: IsGoal, count: usize) -> Vec<Word> {
        self.first_beside(self, is_goal, count, &mut Budget::of_steps(&Limits::default(), usize::MAX))
            .unwrap_or_default()
    }

    fn first_beside(
        &self,
        other: &Self,
        is_goal: IsGoal,
        count: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Word>, Exceeded> {
        let (barren, found) = Default::default();
        let mut search = Search { sides: [&self.sets, &other.sets], is_goal, count, barren, found, budget };
        for (&own, &other) in self.slices.iter().zip(&other.slices) {
            search.visit((own, other), &mut Word::new())?;
        }
        Ok(search.found)
    }

    /// How many words it has of each length that it knows, up to `longest`.
    pub fn words_per_length(&self, longest: usize) -> Vec<BigUint> {
        let mut known = FxHashMap::from_iter([(WordSet::NONE, 0u8.into()), (WordSet::ONCE, 1u8.into())]);
        self.slices.iter().take(longest + 1).map(|&set| self.count(set, &mut known)).collect()
    }

    fn count(&self, set: WordSet, known: &mut FxHashMap<WordSet, BigUint>) -> BigUint {
        if !known.contains_key(&set) {
            let rests = Symbol::below(self.sets.symbols())
                .map(|symbol| self.count(self.sets.after(set, symbol), known));
            let count = rests.sum();
            known.insert(set, count);
        }
        known[&set].clone()
    }

    /// The automaton of its words up to `longest`.
    pub fn to_dfa(&self, longest: usize, budget: &mut Budget) -> Result<MinimalDfa, Exceeded> {
        let step = |sets: &Vec<WordSet>, symbol| {
            let rests = sets.iter().map(|&set| self.sets.after(set, symbol));
            rests.filter(|&rest| rest != WordSet::NONE).collect()
        };
        let start = self.slices.iter().copied().take(longest + 1).collect();
        let (dfa, _) =
            Dfa::explore(self.sets.symbols(), start, step, |sets| sets.contains(&WordSet::ONCE), budget)?;
        Ok(dfa.minimise())
    }
}

impl Cfg {
    /// The first word with two parse trees, or else the length up to which there is none. It spends as [`Slices::of`] does.
    pub fn first_ambiguous(&self, further: usize, budget: &mut Budget) -> Result<Word, usize> {
        let counted = Slices::counted(self, Counting::ToTwo, further, budget).map_err(|_| 0usize)?;
        counted.first_with(|own, _| own == WordSet::TWICE, 1).pop().ok_or(counted.longest())
    }
}

fn each_length(
    further: usize,
    budget: &mut Budget,
    mut slice: impl FnMut(usize, &mut Budget) -> Result<WordSet, Exceeded>,
) -> Result<Vec<WordSet>, Exceeded> {
    let mut slices = vec![slice(0, budget)?];
    for length in 1..=Slices::LONGEST {
        let Ok(set) = slice(length, budget) else { break };
        slices.push(set);
        if length == Slices::USUAL {
            budget.cap(further);
        }
    }
    Ok(slices)
}

/// The words of `set` that pass `test` after `prefix`.
fn filtered(
    sets: &mut WordSets,
    set: WordSet,
    prefix: &mut Word,
    test: &mut impl FnMut(&[Symbol], &mut Budget) -> Result<bool, Exceeded>,
    budget: &mut Budget,
) -> Result<WordSet, Exceeded> {
    match set {
        WordSet::NONE => Ok(set),
        WordSet::ONCE => Ok(if test(prefix, budget)? { set } else { WordSet::NONE }),
        _ => sets.node(budget, |sets, symbol, budget| {
            prefix.push(symbol);
            let rest = filtered(sets, sets.after(set, symbol), prefix, test, budget);
            prefix.pop();
            rest
        }),
    }
}

/// Whether a word is sought, by how often each side holds it.
type IsGoal = fn(WordSet, WordSet) -> bool;

/// A walk through two sets side by side, in alphabet order, for the words that end in a goal.
struct Search<'a> {
    sides: [&'a WordSets; 2],
    is_goal: IsGoal,
    count: usize,
    /// The pairs that lead to no goal.
    barren: FxHashSet<(WordSet, WordSet)>,
    found: Vec<Word>,
    budget: &'a mut Budget,
}

impl Search<'_> {
    fn visit(&mut self, pair @ (own, other): (WordSet, WordSet), prefix: &mut Word) -> Result<(), Exceeded> {
        let before = self.found.len();
        if own == WordSet::NONE || before == self.count || self.barren.contains(&pair) {
            return Ok(());
        } else if own <= WordSet::TWICE {
            self.found.extend((self.is_goal)(own, other).then(|| prefix.clone()));
            return Ok(());
        }
        self.budget.spend(1)?;
        for symbol in Symbol::below(self.sides[0].symbols()) {
            prefix.push(symbol);
            self.visit((self.sides[0].after(own, symbol), self.sides[1].after(other, symbol)), prefix)?;
            prefix.pop();
        }
        if self.found.len() == before {
            self.barren.insert(pair);
        }
        Ok(())
    }
}
