//! The first words of a language: shortest first, then in alphabet order.
//!
//! A breadth-first search meets words in that order. Only the first `count` words that reach a state
//! can begin one of the first `count` words through it, so no state is entered more often than that.

use super::{Dfa, State, Symbol, Word};

/// The initial capacity of the buffers, enough for most homework.
const ROOM: usize = 120;

/// The words met by a breadth-first search, each as its last symbol and the word before that.
pub(super) struct Trail(Vec<(u32, Symbol)>);

impl Trail {
    /// Starts with the empty word, at place 0.
    pub fn new() -> Self {
        let mut steps = Vec::with_capacity(ROOM);
        steps.push((0, Symbol::default()));
        Self(steps)
    }

    #[inline]
    pub fn push(&mut self, prefix: usize, symbol: Symbol) {
        self.0.push((prefix as u32, symbol));
    }

    pub fn word(&self, mut place: usize) -> Word {
        let mut word = Word::with_capacity(16);
        while place != 0 {
            let (prefix, symbol) = self.0[place];
            word.push(symbol);
            place = prefix as usize;
        }
        word.reverse();
        word
    }
}

impl Dfa {
    pub fn first_words(&self, count: usize) -> Vec<Word> {
        self.first_words_to(count, |state| self.is_accepting(state))
    }

    /// The first `count` words that lead to a goal state.
    pub fn first_words_to(&self, count: usize, is_goal: impl Fn(State) -> bool) -> Vec<Word> {
        let mut words = Vec::new();
        if !self.states().any(&is_goal) {
            return words;
        }
        let mut entered = vec![0u32; self.len()];
        entered[Self::START] = 1;
        let (mut queue, mut trail) = (Vec::with_capacity(ROOM), Trail::new());
        queue.push(Self::START);
        words.reserve(count.min(ROOM));
        let mut place = 0;
        while place < queue.len() && words.len() < count {
            if is_goal(queue[place]) {
                words.push(trail.word(place));
            }
            for (symbol, next) in self.moves(queue[place]) {
                if (entered[next] as usize) < count {
                    entered[next] += 1;
                    queue.push(next);
                    trail.push(place, symbol);
                }
            }
            place += 1;
        }
        words
    }
}

#[cfg(test)]
mod tests {
    use crate::automata::testing::{random_dfa, seeded, words_up_to};

    #[test]
    fn the_words_are_those_of_an_enumeration() {
        let short = words_up_to(2, 8);
        for mut rng in seeded(300) {
            let dfa = random_dfa(&mut rng, 7, 2);
            let expected: Vec<_> = short.iter().filter(|word| dfa.accepts(word)).take(6).cloned().collect();
            let found: Vec<_> = dfa.first_words(6).into_iter().filter(|word| word.len() <= 8).collect();
            assert_eq!(found, expected, "{dfa:?}");
        }
    }
}
