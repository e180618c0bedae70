//! How many words a language has.

use num_bigint::BigUint;

use super::{Dfa, State};

impl Dfa {
    /// The exact number of words of each length from 0 to `longest`.
    pub fn words_per_length(&self, longest: usize) -> Vec<BigUint> {
        // Only the states that words of this length reach, since a table may have millions.
        let mut reached = vec![(Self::START, BigUint::from(1u8))];
        let mut place = vec![usize::MAX; self.len()];
        let mut counts = Vec::new();
        loop {
            counts.push(
                reached.iter().filter(|(state, _)| self.is_accepting(*state)).map(|(_, paths)| paths).sum(),
            );
            if counts.len() > longest {
                return counts;
            }
            let mut further: Vec<(State, BigUint)> = Vec::new();
            for (state, paths) in &reached {
                for &next in self.row(*state) {
                    match further.get_mut(place[next]).filter(|(known, _)| *known == next) {
                        Some((_, total)) => *total += paths,
                        None => {
                            place[next] = further.len();
                            further.push((next, paths.clone()));
                        }
                    }
                }
            }
            reached = further;
        }
    }

    /// A language is finite when its live states lie on no cycle: a topological sort reaches them all.
    pub fn is_finite(&self) -> bool {
        let live = self.live_states();
        let live_states = || self.states().filter(|&state| live[state]);
        let mut incoming = vec![0usize; self.len()];
        live_states().flat_map(|state| self.row(state)).for_each(|&next| incoming[next] += 1);
        let mut free: Vec<State> = live_states().filter(|&state| incoming[state] == 0).collect();
        while let Some(state) = free.pop() {
            for &next in self.row(state) {
                incoming[next] -= 1;
                if incoming[next] == 0 && live[next] {
                    free.push(next);
                }
            }
        }
        live_states().all(|state| incoming[state] == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{random_nfa, seeded, words_up_to};
    use crate::limits::Budget;

    #[test]
    fn counts_emptiness_and_finiteness_match_an_enumeration() {
        let words = words_up_to(2, 8);
        for mut rng in seeded(300) {
            let dfa = random_nfa(&mut rng, 4, 2).determinise(&mut Budget::default()).unwrap();
            let mut counts = [0u32; 9];
            words.iter().filter(|word| dfa.accepts(word)).for_each(|word| counts[word.len()] += 1);
            assert_eq!(dfa.words_per_length(8), counts.map(BigUint::from));
            assert_eq!(dfa.is_empty(), counts == [0; 9]);
            // An NFA of four states can pump any word of four or more symbols.
            assert_eq!(dfa.is_finite(), counts[4..] == [0; 5]);
        }
    }

    #[test]
    fn counts_outgrow_a_machine_word() {
        assert_eq!(Dfa::universal(2, 3).words_per_length(200)[200], BigUint::from(1u8) << 200);
    }
}
