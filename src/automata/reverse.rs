//! The reverse of a language: every move turned round, and the start and the accepting states swapped.

use super::{Dfa, Nfa, NfaBuilder};

impl Dfa {
    pub fn reverse(&self) -> Nfa {
        let mut nfa = NfaBuilder::new(self.symbols());
        for state in self.states() {
            nfa.add_state(state == Self::START);
        }
        for state in self.states() {
            if self.is_accepting(state) {
                nfa.add_start(state);
            }
            self.moves(state).for_each(|(symbol, next)| nfa.add_move(next, symbol, state));
        }
        nfa.build()
    }
}

#[cfg(test)]
mod tests {
    use crate::automata::testing::{naive_accepts, random_dfa, seeded, words_up_to};

    #[test]
    fn it_accepts_each_word_backwards() {
        for mut rng in seeded(50) {
            let dfa = random_dfa(&mut rng, 5, 2);
            let reverse = dfa.reverse();
            for word in words_up_to(2, 5) {
                let backwards: Vec<_> = word.iter().rev().copied().collect();
                assert_eq!(naive_accepts(&reverse, &backwards), dfa.accepts(&word));
            }
        }
    }
}
