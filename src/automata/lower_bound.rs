//! A lower bound on the size of any NFA for a language. The exact size is PSPACE-hard to find.

use super::{MinimalDfa, State};
use crate::limits::{Budget, Exceeded};

impl MinimalDfa {
    /// No NFA, with or without ε-moves, has fewer states than this.
    pub fn nfa_lower_bound(&self, budget: &mut Budget) -> usize {
        // n states have only 2ⁿ − 1 subsets that are not dead.
        let by_subsets = (self.partial_len() + 1).next_power_of_two().ilog2() as usize;
        by_subsets.max(self.fooling_set(budget).unwrap_or(0))
    }

    /// The size of a greedily chosen fooling set (Birget, 1992): words `xy` of the language such that for any
    /// two, `xy'` or `x'y` is outside it. Each `x` is stored as the state that it leads to.
    fn fooling_set(&self, budget: &mut Budget) -> Result<usize, Exceeded> {
        let mut chosen: Vec<(State, Vec<_>)> = Vec::new();
        for state in self.states() {
            budget.spend(self.len() * (self.symbols() + chosen.len()))?;
            let Some(suffix) = self.started_at(state).first_words(1).pop() else { continue };
            let swaps = |(other, other_suffix): &(State, Vec<_>)| {
                self.is_accepting(self.run(state, other_suffix))
                    && self.is_accepting(self.run(*other, &suffix))
            };
            if !chosen.iter().any(swaps) {
                chosen.push((state, suffix));
            }
        }
        Ok(chosen.len())
    }
}

#[cfg(test)]
mod tests {
    use crate::automata::testing::{at_least, budget_of, nth_from_end, random_nfa, seeded};
    use crate::limits::Budget;

    #[test]
    fn no_nfa_is_below_the_bound() {
        let budget = &mut Budget::default();
        for mut rng in seeded(500) {
            let nfa = random_nfa(&mut rng, 5, 2);
            let minimal = nfa.determinise(budget).unwrap().minimise();
            assert!(minimal.nfa_lower_bound(budget) <= nfa.len(), "{nfa:?}");
        }
    }

    #[test]
    fn the_third_symbol_from_the_end_needs_four_states() {
        let budget = &mut Budget::default();
        assert_eq!(nth_from_end(3).determinise(budget).unwrap().minimise().nfa_lower_bound(budget), 4);
    }

    #[test]
    fn a_fooling_set_beats_the_count_of_subsets_if_the_budget_allows() {
        // Four states need three bits. The set has every aⁱ·a³⁻ⁱ, and costs 4 × (1 + 2 + 3 + 4) steps.
        let minimal = at_least(3).minimise();
        assert_eq!([39, 40].map(|steps| minimal.nfa_lower_bound(&mut budget_of(steps))), [3, 4]);
    }
}
