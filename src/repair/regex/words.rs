//! Chooses the words on which candidates are tried: counterexamples, words of the key, and near misses.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rustc_hash::FxHashSet;

use super::sample::LONGEST_WORD;
use crate::automata::{Dfa, State, Symbol, Word};

const ROUNDS: usize = 12;
/// This many words stay in front however long they are, since the first counterexamples are among them.
const LEADING: usize = 4;
/// This many words are sorted by length, since short ones show best which edit is a step forward. The rest
/// fill the room that is left in the sample.
const SORTED: usize = 60;

/// The most telling first. `missed` and `extra` are the two differences between `key` and the answer.
pub fn telling_words(key: &Dfa, missed: &Dfa, extra: &Dfa, proper: usize) -> Vec<Word> {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let [key, missed, extra] = [key, missed, extra].map(WordSource::new);
    let mut shortest = Dfa::universal(proper, proper).first_words(2 * ROUNDS).into_iter();
    let mut words = Vec::new();
    for round in 0..ROUNDS {
        if round < 4 || round % 2 == 0 {
            words.extend(
                [&missed, &extra]
                    .into_iter()
                    .filter_map(|source| source.word(round / 2, round % 4 != 0, rng)),
            );
        }
        words.extend(shortest.by_ref().take(2));
        words.extend(key.word(round, false, rng));
        words.extend(key.word(2 + round % 7, true, rng));
        for _ in 0..2 {
            let mut near_misses =
                (0..6).filter_map(|_| Some(mutated(key.word(round % 7, true, rng)?, proper, rng)));
            words.extend(near_misses.find(|word| !key.dfa.accepts(word)));
        }
    }
    let sorted = words.len().min(LEADING)..words.len().min(SORTED);
    words[sorted].sort_by_key(Vec::len);
    let mut seen = FxHashSet::default();
    words.iter().filter(|&word| word.len() <= LONGEST_WORD && seen.insert(word)).cloned().collect()
}

/// With one letter dropped, added or replaced.
fn mutated(mut word: Word, proper: usize, rng: &mut ChaCha8Rng) -> Word {
    let place = rng.random_range(0..=word.len() as u32) as usize;
    let how = rng.random_range(0..3);
    if how > 0 && place < word.len() {
        word.remove(place);
    }
    if how < 2 && proper > 0 {
        word.insert(place, Symbol::new(rng.random_range(0..proper)));
    }
    word
}

/// Gives words of one language.
struct WordSource<'a> {
    dfa: &'a Dfa,
    first: Vec<Word>,
    /// The distance from each state to acceptance, if it is at most [`LONGEST_WORD`].
    distances: Vec<Option<usize>>,
}

impl<'a> WordSource<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let mut distances: Vec<_> = dfa.states().map(|state| dfa.is_accepting(state).then_some(0)).collect();
        for distance in 0..LONGEST_WORD {
            let mut has_grown = false;
            for state in dfa.states() {
                let is_near = |&next: &State| distances[next] == Some(distance);
                if distances[state].is_none() && dfa.row(state).iter().any(is_near) {
                    distances[state] = Some(distance + 1);
                    has_grown = true;
                }
            }
            if !has_grown {
                break;
            }
        }
        Self { dfa, first: dfa.first_words(ROUNDS), distances }
    }

    /// The word of this `rank`, or a random one that is up to `rank` letters longer than the shortest.
    fn word(&self, rank: usize, is_random: bool, rng: &mut ChaCha8Rng) -> Option<Word> {
        if !is_random && rank < self.first.len() {
            return Some(self.first[rank].clone());
        }
        let length = self.distances[Dfa::START]? + rank.min(8);
        let (mut word, mut state) = (Word::with_capacity(length + 1), Dfa::START);
        loop {
            let fits = |distance| word.len() + distance < length;
            let is_way = |&(_, next): &(Symbol, State)| self.distances[next].is_some_and(fits);
            let mut ways = self.dfa.moves(state).filter(is_way);
            let count = ways.clone().count() as u32;
            if count == 0 {
                return Some(word);
            }
            let (symbol, next) = ways.nth(rng.random_range(0..count) as usize)?;
            word.push(symbol);
            state = next;
        }
    }
}
