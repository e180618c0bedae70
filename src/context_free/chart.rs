//! Which variables derive which parts of one word: the CYK table, for rules of any shape.
//!
//! The places where a part can end are the bits of one number. The table is filled from the word's end, and at each
//! place the rules are applied until nothing changes, which takes care of empty rules and left recursion.

use super::{Cfg, Item};
use crate::automata::Symbol;
use crate::limits::{Budget, Exceeded};

/// A set of places in a word, from 0 to its length.
pub(super) type Places = u128;

pub(super) fn members(mut places: Places) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (places != 0).then(|| places.trailing_zeros() as usize)?;
        places &= places - 1;
        Some(first)
    })
}

/// It can be filled again and again without allocating.
#[derive(Default)]
pub struct Chart {
    variables: usize,
    /// For each place and variable, where its words that begin there end.
    ends: Vec<Places>,
    /// For each symbol, the places before it.
    before: Vec<Places>,
}

impl Chart {
    /// Of a longer word, only the beginning is read.
    pub const LONGEST: usize = Places::BITS as usize - 1;

    pub fn fill(&mut self, cfg: &Cfg, word: &[Symbol], budget: &mut Budget) -> Result<(), Exceeded> {
        let word = &word[..word.len().min(Self::LONGEST)];
        self.variables = cfg.variables;
        for (table, size) in
            [(&mut self.ends, (word.len() + 1) * cfg.variables), (&mut self.before, cfg.symbols)]
        {
            table.clear();
            table.resize(size, 0);
        }
        for (place, symbol) in word.iter().enumerate().filter(|(_, symbol)| symbol.index() < cfg.symbols) {
            self.before[*symbol] |= 1 << place;
        }
        let cost = cfg.rules.len().max(cfg.size() / 8);
        for place in (0..=word.len()).rev() {
            let mut is_changed = true;
            while std::mem::take(&mut is_changed) {
                budget.spend(cost)?;
                for rule in cfg.rules.iter().rev() {
                    let ends = rule.body.iter().try_fold(1 << place, |places, &item| {
                        Some(self.after(places, item)).filter(|&ends| ends != 0)
                    });
                    let known = &mut self.ends[place * cfg.variables + rule.head];
                    is_changed |= ends.unwrap_or(0) & !*known != 0;
                    *known |= ends.unwrap_or(0);
                }
            }
        }
        Ok(())
    }

    /// Where a word of `item` that begins at one of `places` can end.
    #[inline]
    pub(super) fn after(&self, places: Places, item: Item) -> Places {
        match item {
            Item::Terminal(symbol) => (places & self.before[symbol]) << 1,
            Item::Variable(variable) => {
                members(places).fold(0, |ends, place| ends | self.ends[place * self.variables + variable])
            }
        }
    }

    /// The length of the longest beginning of `word` that is in the language.
    pub fn longest_prefix(
        &mut self,
        cfg: &Cfg,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exceeded> {
        self.fill(cfg, word, budget)?;
        Ok(self.after(1, Item::Variable(cfg.start)).checked_ilog2().map(|length| length as usize))
    }

    /// `word` is no longer than [`Self::LONGEST`].
    pub fn accepts(&mut self, cfg: &Cfg, word: &[Symbol], budget: &mut Budget) -> Result<bool, Exceeded> {
        Ok(self.longest_prefix(cfg, word, budget)? == Some(word.len()))
    }
}
