//! The product construction: Boolean operations, and the words on which two languages differ.

use rustc_hash::FxHashSet;

use super::first_words::Trail;
use super::subset::Subsets;
use super::{Dfa, Nfa, State, Symbol, Word};
use crate::limits::{Budget, Exceeded};

const PAIRS_FOR_BOTH_WORDS: usize = 50_000;

/// The first words that only one of two languages has.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Difference {
    pub only_first: Vec<Word>,
    pub only_second: Vec<Word>,
}

impl Difference {
    pub fn is_empty(&self) -> bool {
        self.only_first.is_empty() && self.only_second.is_empty()
    }
}

impl Dfa {
    /// The reachable pairs of states, accepting where `combine` says so. Both share one alphabet.
    pub fn product(
        &self,
        other: &Dfa,
        combine: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<Dfa, Exceeded> {
        Ok(self.product_with_pairs(other, combine, budget)?.0)
    }

    /// The product, and the pair that each of its states stands for.
    pub fn product_with_pairs(
        &self,
        other: &Dfa,
        combine: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<(Dfa, Vec<(State, State)>), Exceeded> {
        debug_assert_eq!(self.symbols, other.symbols);
        let packed = |p: State, q: State| u64::from(p.0) << u32::BITS | u64::from(q.0);
        let unpacked = |pair: u64| (State((pair >> u32::BITS) as u32), State(pair as u32));
        let step = |(p, q), symbol| packed(self.step(p, symbol), other.step(q, symbol));
        let is_accepting = |(p, q)| combine(self.is_accepting(p), other.is_accepting(q));
        let (product, pairs) = Dfa::explore_packed(
            self.symbols,
            packed(Dfa::START, Dfa::START),
            |pair, symbol| step(unpacked(pair), symbol),
            |pair| is_accepting(unpacked(pair)),
            budget,
        )?;
        Ok((product, pairs.into_iter().map(unpacked).collect()))
    }

    pub fn union(&self, other: &Dfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        self.product(other, |first, second| first || second, budget)
    }

    pub fn intersection(&self, other: &Dfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        self.product(other, |first, second| first && second, budget)
    }

    pub fn difference(&self, other: &Dfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        self.product(other, |first, second| first && !second, budget)
    }

    /// Up to `count` words of each difference. Both are empty exactly when the languages are equal.
    pub fn compare(&self, other: &Dfa, count: usize, budget: &mut Budget) -> Result<Difference, Exceeded> {
        let (product, pairs) = self.product_with_pairs(other, |first, second| first != second, budget)?;
        let only = |first: bool| {
            product.first_words_to(count, |state| {
                product.is_accepting(state) && self.is_accepting(pairs[state].0) == first
            })
        };
        Ok(Difference { only_first: only(true), only_second: only(false) })
    }
}

/// The first word of each difference, for automata too large to determinise: subsets are built only
/// as the search reaches them. With one word found, it goes on only to [`PAIRS_FOR_BOTH_WORDS`] pairs, so
/// the other side may be left empty though it is not.
pub fn difference_on_the_fly(first: &Nfa, second: &Nfa, budget: &mut Budget) -> Result<Difference, Exceeded> {
    let mut difference = Difference::default();
    match search(first, second, &mut difference, budget) {
        Err(exceeded) if difference.is_empty() => Err(exceeded),
        _ => Ok(difference),
    }
}

fn search(first: &Nfa, second: &Nfa, found: &mut Difference, budget: &mut Budget) -> Result<(), Exceeded> {
    let (mut left, mut right) = (Subsets::new(first, budget)?, Subsets::new(second, budget)?);
    let mut queue = vec![(Dfa::START, Dfa::START)];
    let mut seen: FxHashSet<_> = queue.iter().copied().collect();
    let mut trail = Trail::new();
    let (mut left_row, mut right_row) = (Vec::new(), Vec::new());
    let mut place = 0;
    while let Some(&(p, q)) = queue.get(place) {
        match (left.is_accepting(p), right.is_accepting(q)) {
            (true, false) if found.only_first.is_empty() => found.only_first.push(trail.word(place)),
            (false, true) if found.only_second.is_empty() => found.only_second.push(trail.word(place)),
            _ => {}
        }
        let has_both = !found.only_first.is_empty() && !found.only_second.is_empty();
        if has_both || !found.is_empty() && place > PAIRS_FOR_BOTH_WORDS {
            break;
        }
        budget.add_state(queue.len(), first.symbols())?;
        left.push_row(p, &mut left_row, budget)?;
        right.push_row(q, &mut right_row, budget)?;
        for (symbol, pair) in left_row.drain(..).zip(right_row.drain(..)).enumerate() {
            if seen.insert(pair) {
                queue.push(pair);
                trail.push(place, Symbol::new(symbol));
            }
        }
        place += 1;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{at_least, nth_from_end, random_dfa, random_nfa, seeded, words_up_to};
    use crate::limits::{Limit, Limits};

    #[test]
    fn boolean_operations_follow_their_definitions() {
        let budget = &mut Budget::default();
        for mut rng in seeded(100) {
            let (a, b) = (random_dfa(&mut rng, 5, 2), random_dfa(&mut rng, 5, 2));
            let results = [
                a.union(&b, budget),
                a.intersection(&b, budget),
                a.difference(&b, budget),
                Ok(a.complement()),
            ];
            let results = results.map(Result::unwrap);
            for word in words_up_to(2, 6) {
                let (x, y) = (a.accepts(&word), b.accepts(&word));
                assert_eq!(results.each_ref().map(|dfa| dfa.accepts(&word)), [x || y, x && y, x && !y, !x]);
            }
        }
    }

    #[test]
    fn the_search_on_the_fly_finds_the_same_words() {
        let budget = &mut Budget::default();
        for mut rng in seeded(300) {
            let (a, b) = (random_nfa(&mut rng, 5, 2), random_nfa(&mut rng, 5, 2));
            let (x, y) = (a.determinise(budget).unwrap(), b.determinise(budget).unwrap());
            assert_eq!(difference_on_the_fly(&a, &b, budget), x.compare(&y, 1, budget));
        }
    }

    #[test]
    fn the_search_goes_on_for_as_long_as_it_has_no_word() {
        let length = 2 * PAIRS_FOR_BOTH_WORDS;
        let [first, second] = [length, length + 1].map(|n| at_least(n).to_nfa());
        let difference = difference_on_the_fly(&first, &second, &mut Budget::default()).unwrap();
        assert_eq!(difference.only_first, [vec![Symbol(0); length]]);
    }

    #[test]
    fn a_short_witness_needs_no_whole_product() {
        let mut limits = Limits::default();
        limits.set(Limit::States, 500);
        let (huge, small) = (nth_from_end(60), nth_from_end(2));
        let difference = difference_on_the_fly(&huge, &small, &mut Budget::new(&limits)).unwrap();
        assert_eq!(difference.only_second, [[Symbol(0); 2]]);
        assert!(difference_on_the_fly(&huge, &huge, &mut Budget::new(&limits)).is_err());
    }
}
