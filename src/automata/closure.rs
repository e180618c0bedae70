//! The closure properties of regular languages, each by its textbook construction.

use rustc_hash::FxHashMap;

use super::{Dfa, Nfa, NfaBuilder, State, Symbol, Word};
use crate::limits::{Budget, Exceeded};

impl Dfa {
    pub fn star(&self) -> Nfa {
        let mut nfa = NfaBuilder::new(self.symbols);
        let hub = nfa.add_state(true);
        nfa.add_start(hub);
        nfa.add_dfa(hub, self, hub);
        nfa.build()
    }

    pub fn concatenation(&self, other: &Dfa) -> Nfa {
        let mut nfa = NfaBuilder::new(self.symbols);
        let [start, middle, end] = [false, false, true].map(|accepting| nfa.add_state(accepting));
        nfa.add_start(start);
        nfa.add_dfa(start, self, middle);
        nfa.add_dfa(middle, other, end);
        nfa.build()
    }

    pub fn prefixes(&self) -> Dfa {
        Dfa { accepting: self.live_states(), ..self.clone() }
    }

    /// Every state is reachable, so any of them may start.
    pub fn suffixes(&self) -> Nfa {
        let identity: Vec<Word> = Symbol::below(self.symbols).map(|symbol| vec![symbol]).collect();
        self.relabelled(&identity, self.symbols, self.states())
    }

    /// The words `x` such that `xy` is in the language for some `y` as long as `x`.
    pub fn half(&self, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        // Entry `n`: the states that accept some word of length `n`. The sequence ends in a cycle.
        let mut sets = vec![self.accepting.clone()];
        let mut places = FxHashMap::from_iter([(self.accepting.clone(), 0)]);
        let cycle_start = loop {
            budget.spend(self.next.len() + self.len())?;
            let last = &sets[sets.len() - 1];
            let before: Vec<bool> = self.states().map(|p| self.row(p).iter().any(|&q| last[q])).collect();
            let place = *places.entry(before.clone()).or_insert(sets.len());
            if place < sets.len() {
                break place;
            }
            sets.push(before);
        };
        let step = |&(state, length): &(State, usize), symbol| {
            (self.step(state, symbol), if length + 1 == sets.len() { cycle_start } else { length + 1 })
        };
        let is_accepting = |&(state, length): &(State, usize)| sets[length][state];
        Ok(Dfa::explore(self.symbols, (Dfa::START, 0), step, is_accepting, budget)?.0)
    }

    /// The words `x` such that `xy` is in the language for some `y` of `divisor`.
    pub fn right_quotient(&self, divisor: &Dfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        let mut accepting = Vec::new();
        for state in self.states() {
            budget.spend(self.len())?;
            accepting.push(!self.started_at(state).intersection(divisor, budget)?.is_empty());
        }
        Ok(Dfa { accepting, ..self.clone() })
    }

    /// Under the homomorphism that sends symbol `a` to `images[a]`, a word over `symbols` symbols.
    pub fn image(&self, images: &[Word], symbols: usize, budget: &mut Budget) -> Result<Nfa, Exceeded> {
        budget
            .spend(self.len().saturating_mul(5 * images.iter().map(|word| word.len() + 1).sum::<usize>()))?;
        Ok(self.relabelled(images, symbols, [Dfa::START]))
    }

    /// The words whose image is in the language, where symbol `a` is sent to `images[a]`.
    pub fn preimage(&self, images: &[Word]) -> Dfa {
        let step = |state, symbol: Symbol| self.run(state, &images[symbol]);
        Dfa::renumbered(images.len(), self.len(), Dfa::START, step, |state| self.is_accepting(state))
    }

    fn relabelled(&self, labels: &[Word], symbols: usize, starts: impl IntoIterator<Item = State>) -> Nfa {
        let mut nfa = NfaBuilder::new(symbols);
        for &accepting in &self.accepting {
            nfa.add_state(accepting);
        }
        starts.into_iter().for_each(|start| nfa.add_start(start));
        for from in self.states() {
            self.row(from).iter().zip(labels).for_each(|(&to, label)| nfa.add_path(from, label, to));
        }
        nfa.build()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{at_least, budget_of, naive_accepts, random_dfa, seeded, words_up_to};

    fn in_star(dfa: &Dfa, word: &[Symbol]) -> bool {
        word.is_empty() || (1..=word.len()).any(|at| dfa.accepts(&word[..at]) && in_star(dfa, &word[at..]))
    }

    #[test]
    fn each_operation_follows_its_definition_on_words() {
        let budget = &mut Budget::default();
        // A product of two DFAs of three states accepts a word of at most eight symbols, or none.
        let (words, others) = (words_up_to(2, 4), words_up_to(2, 8));
        for mut rng in seeded(60) {
            let (a, b) = (random_dfa(&mut rng, 3, 2), random_dfa(&mut rng, 3, 2));
            let (half, quotient) = (a.half(budget).unwrap(), a.right_quotient(&b, budget).unwrap());
            let joins = |x: &[Symbol], y: &[Symbol]| a.is_accepting(a.run(a.run(Dfa::START, x), y));
            for x in &words {
                let splits = (0..=x.len()).any(|at| a.accepts(&x[..at]) && b.accepts(&x[at..]));
                assert_eq!(naive_accepts(&a.concatenation(&b), x), splits);
                assert_eq!(naive_accepts(&a.star(), x), in_star(&a, x));
                assert_eq!(a.prefixes().accepts(x), words.iter().any(|y| joins(x, y)));
                assert_eq!(naive_accepts(&a.suffixes(), x), words.iter().any(|y| joins(y, x)));
                assert_eq!(half.accepts(x), words.iter().any(|y| y.len() == x.len() && joins(x, y)));
                assert_eq!(quotient.accepts(x), others.iter().any(|y| b.accepts(y) && joins(x, y)));
            }
        }
    }

    #[test]
    fn homomorphisms_follow_their_definitions_on_words() {
        // With three states, at most two erased symbols are needed between two others.
        let (words, sources) = (words_up_to(2, 2), words_up_to(2, 8));
        let [a, b] = [0, 1].map(Symbol);
        for images in [[vec![a, b], vec![]], [vec![b], vec![b, b]], [vec![a], vec![]]] {
            let map = |word: &Word| -> Word { word.iter().flat_map(|&a| images[a].clone()).collect() };
            for mut rng in seeded(30) {
                let dfa = random_dfa(&mut rng, 3, 2);
                let (image, preimage) =
                    (dfa.image(&images, 2, &mut Budget::default()).unwrap(), dfa.preimage(&images));
                let mapped: Vec<Word> =
                    sources.iter().filter(|source| dfa.accepts(source)).map(map).collect();
                assert!(words.iter().all(|word| naive_accepts(&image, word) == mapped.contains(word)));
                assert!(sources.iter().all(|word| preimage.accepts(word) == dfa.accepts(&map(word))));
            }
        }
    }

    #[test]
    fn what_can_explode_spends_in_proportion_to_its_size() {
        let dfa = at_least(9);
        // Ten rounds over ten states and their ten moves, and then the ten states of the result.
        assert_eq!([199, 250].map(|steps| dfa.half(&mut budget_of(steps)).is_ok()), [false, true]);
        // Five steps for each move and each symbol of its image.
        let image = |steps| dfa.image(&[vec![Symbol(0); 3]], 1, &mut budget_of(steps));
        assert_eq!([199, 200].map(|steps| image(steps).is_ok()), [false, true]);
    }
}
