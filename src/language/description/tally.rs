//! A weighted sum of counts, as an automaton whose moves each add a number.
//!
//! Unless some loop lowers the sum, it can fall only so far, and so once it is high enough its exact
//! value no longer matters; the same holds for rising. With loops of both kinds it cannot be bounded.

use std::collections::BTreeMap;

use super::{advance, borders};
use crate::automata::{Alphabet, Dfa, State, Symbol};
use crate::limits::{Budget, Exceeded};

/// The factor of each word's count. The empty word stands for the length.
pub type Weights<'a> = BTreeMap<&'a [char], i64>;

pub struct Tally {
    /// Knows how much of each word has just been read.
    matcher: Dfa,
    /// What entering each state adds.
    gains: Vec<i128>,
    /// The most that the sum can ever fall from where it stands, if that is bounded.
    pub fall: Option<i128>,
    pub rise: Option<i128>,
}

impl Tally {
    pub fn new(weights: &Weights, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Exceeded> {
        let symbols = alphabet.proper();
        let mut matcher = Dfa::universal(symbols.len(), symbols.len());
        let mut gains = vec![0];
        for (&pattern, &weight) in weights {
            let borders = borders(pattern);
            // Falling back along the borders costs up to the pattern's length on each symbol.
            budget.spend(pattern.len().saturating_mul(pattern.len() * symbols.len()) / 8)?;
            let step = |&(state, matched): &(State, usize), symbol: Symbol| {
                (matcher.step(state, symbol), advance(pattern, &borders, matched, symbols[symbol]))
            };
            let (wider, pairs) = Dfa::explore(symbols.len(), (Dfa::START, 0), step, |_| false, budget)?;
            let gain = |&(state, matched): &(State, usize)| {
                gains[state] + if matched == pattern.len() { i128::from(weight) } else { 0 }
            };
            (matcher, gains) = (wider, pairs.iter().map(gain).collect());
        }
        let mut tally = Self { matcher, gains, fall: None, rise: None };
        let all_have = |sign: i64| weights.values().all(|weight| weight.signum() == sign);
        if !all_have(-1) {
            tally.fall = tally.greatest_change(-1, budget)?;
        }
        if !all_have(1) {
            tally.rise = tally.greatest_change(1, budget)?;
        }
        Ok(tally)
    }

    /// The heaviest path in the direction of `sign`, by Bellman and Ford; `None` if a loop leads that way.
    fn greatest_change(&self, sign: i128, budget: &mut Budget) -> Result<Option<i128>, Exceeded> {
        let mut best = vec![0; self.matcher.len()];
        for _ in 0..=self.matcher.len() {
            budget.spend(self.matcher.len() * self.matcher.symbols())?;
            let mut is_settled = true;
            for state in self.matcher.states() {
                for &next in self.matcher.row(state) {
                    let change = best[state] + sign * self.gains[next];
                    if change > best[next] {
                        (best[next], is_settled) = (change, false);
                    }
                }
            }
            if is_settled {
                return Ok(best.into_iter().max());
            }
        }
        Ok(None)
    }

    /// The next state, and what the move adds.
    pub fn step(&self, state: State, symbol: Symbol) -> (State, i128) {
        let next = self.matcher.step(state, symbol);
        (next, self.gains[next])
    }
}
