//! The least pumping length: the least p such that every word of the language with at least p symbols
//! has a split xyz with |xy| ≤ p, |y| > 0 and every xyⁱz in the language.
//!
//! Call a prefix *stubborn* if it starts a word of the language in which no part of that prefix can be
//! pumped. Then p fails exactly if there is a stubborn prefix of length p. The prefixes of a stubborn one
//! are stubborn, and none visits a state twice, so a depth-first search finds the longest.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::rows::Rows;
use super::{Dfa, MinimalDfa, State, Symbol};
use crate::limits::{Budget, Exceeded};

/// Where a word leads, and where it leads once pumped.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pumped {
    state: State,
    /// For each split that may yet stay in the language, the other states that its powers lead to.
    splits: Vec<Vec<State>>,
}

struct PrefixSearch<'a> {
    dfa: &'a Dfa,
    dead: Option<State>,
    budget: &'a mut Budget,
}

impl MinimalDfa {
    /// It is 0 only for the empty language. The search may take exponential work.
    pub fn pumping_length(&self, budget: &mut Budget) -> Result<usize, Exceeded> {
        if self.is_empty() {
            return Ok(0);
        }
        let (dead, live) = (self.dead_state(), self.partial_len());
        let heights = self.heights(dead);
        if let Some(longest_word) = heights[Dfa::START].filter(|_| self.is_finite()) {
            return Ok(longest_word + 1);
        }
        let mut search = PrefixSearch { dfa: self, dead, budget };
        // For each prefix of `word`: where it leads, and the symbols that are still to be tried after it.
        let symbols = Symbol::below(self.symbols);
        let mut path = vec![(Pumped { state: Dfa::START, splits: Vec::new() }, symbols.clone())];
        let (mut word, mut longest) = (Vec::new(), 0);
        while let Some((pumped, untried)) = path.last_mut() {
            let most = heights[pumped.state].map_or(live - 1, |height| word.len() + height);
            let Some(symbol) = untried.next().filter(|_| most > longest) else {
                path.pop();
                word.pop();
                continue;
            };
            let Some(mut next) = search.step(pumped, symbol)? else { continue };
            word.push(symbol);
            for (cut, (before, _)) in path.iter().enumerate() {
                next.splits.push(search.powers(before.state, &word[cut..])?);
            }
            match search.tidied(next) {
                Some(next) if search.is_stubborn(&next)? => {
                    longest = longest.max(word.len());
                    path.push((next, symbols.clone()));
                }
                _ => word.truncate(path.len() - 1),
            }
        }
        Ok(longest + 1)
    }

    /// For each state, the longest path among live states that takes no loop; `None` if the state leads to a
    /// longer cycle.
    fn heights(&self, dead: Option<State>) -> Vec<Option<usize>> {
        let onward = |from: State| self.row(from).iter().filter(move |&&to| to != from && Some(to) != dead);
        let moves = self.states().flat_map(|from| onward(from).map(move |&to| (to.index(), from)));
        let sources = Rows::grouped(self.len(), moves);
        let mut waiting: Vec<usize> = self.states().map(|state| onward(state).count()).collect();
        let mut ready: Vec<State> = self.states().filter(|&state| waiting[state] == 0).collect();
        let mut heights = vec![None; self.len()];
        while let Some(state) = ready.pop() {
            let tallest = onward(state).filter_map(|&to| heights[to]).max();
            heights[state] = Some(tallest.map_or(0, |height: usize| height + 1));
            for &source in sources.row(state.index()) {
                waiting[source] -= 1;
                ready.extend((waiting[source] == 0).then_some(source));
            }
        }
        heights
    }
}

impl PrefixSearch<'_> {
    /// The states that yⁱ leads to from `state`.
    fn powers(&mut self, mut state: State, y: &[Symbol]) -> Result<Vec<State>, Exceeded> {
        let mut states = Vec::new();
        while !states.contains(&state) {
            self.budget.spend(y.len() + states.len())?;
            states.push(state);
            state = self.dfa.run(state, y);
        }
        Ok(states)
    }

    fn step(&mut self, pumped: &Pumped, symbol: Symbol) -> Result<Option<Pumped>, Exceeded> {
        self.budget.spend(8 + pumped.splits.iter().map(|states| 8 + states.len()).sum::<usize>())?;
        let moved = |states: &Vec<State>| states.iter().map(|&state| self.dfa.step(state, symbol)).collect();
        let splits = pumped.splits.iter().map(moved).collect();
        Ok(self.tidied(Pumped { state: self.dfa.step(pumped.state, symbol), splits }))
    }

    /// In canonical form. `None` if no word of the language has this prefix, or if some split pumps in every
    /// word that has it.
    fn tidied(&self, Pumped { state, mut splits }: Pumped) -> Option<Pumped> {
        splits.retain(|states| self.dead.is_none_or(|dead| !states.contains(&dead)));
        for states in &mut splits {
            states.retain(|&other| other != state);
            states.sort_unstable();
            states.dedup();
        }
        splits.sort_unstable();
        splits.dedup();
        (Some(state) != self.dead && !splits.iter().any(Vec::is_empty)).then_some(Pumped { state, splits })
    }

    /// Whether some suffix is accepted, and is rejected after some power of each split.
    fn is_stubborn(&mut self, start: &Pumped) -> Result<bool, Exceeded> {
        let (mut pending, mut seen) = (VecDeque::from([start.clone()]), FxHashSet::default());
        while let Some(pumped) = pending.pop_front() {
            let fails = |states: &Vec<State>| states.iter().any(|&state| !self.dfa.is_accepting(state));
            if pumped.splits.is_empty()
                || self.dfa.is_accepting(pumped.state) && pumped.splits.iter().all(fails)
            {
                return Ok(true);
            }
            for symbol in Symbol::below(self.dfa.symbols) {
                pending.extend(self.step(&pumped, symbol)?.filter(|next| seen.insert(next.clone())));
            }
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{random_dfa, random_nfa, seeded, words_up_to};

    /// The definition, on `words` alone. Powers up to the number of states reach every state that any does.
    fn naive(dfa: &Dfa, words: &[Vec<Symbol>]) -> usize {
        let pumps = |word: &[Symbol], start: usize, end: usize| {
            let (x, y, z) = (&word[..start], &word[start..end], &word[end..]);
            (0..=dfa.len()).all(|i| dfa.accepts(&[x, &y.repeat(i), z].concat()))
        };
        let needed = |word: &Vec<Symbol>| {
            let first = (1..=word.len()).find(|&end| (0..end).any(|start| pumps(word, start, end)));
            first.unwrap_or(word.len() + 1)
        };
        words.iter().filter(|word| dfa.accepts(word)).map(needed).max().unwrap_or(0)
    }

    #[test]
    fn the_search_agrees_with_the_definition() {
        let mut below_the_states = 0;
        for mut rng in seeded(120) {
            let nfa = random_nfa(&mut rng, 4, 2).determinise(&mut Budget::default()).unwrap();
            for dfa in [random_dfa(&mut rng, 6, 2).minimise(), nfa.minimise()] {
                let length = dfa.pumping_length(&mut Budget::default()).unwrap();
                // Now and then the first word that cannot be pumped is a long one.
                let mut found = [7, 11, 14].into_iter().map(|longest| naive(&dfa, &words_up_to(2, longest)));
                assert_eq!(found.find(|&found| found >= length), Some(length), "{dfa:?}");
                below_the_states += usize::from(length > 0 && length < dfa.partial_len());
            }
        }
        assert!(below_the_states > 20, "{below_the_states}");
    }
}
