//! Words with the key's verdicts, one to a bit, so that an operation on integers tries them all.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rustc_hash::FxHashMap;

use super::puzzle::length;
use super::units::may_hold;
use crate::automata::{Alphabet, Dfa, Symbol, Word};
use crate::language::Label;
use crate::limits::{Budget, Exceeded};

/// A set of the sample's words.
pub type Words = u128;

/// A label's place in the sample's table.
pub type LabelId = usize;

pub const EPSILON: LabelId = 0;

const CAPACITY: usize = Words::BITS as usize;

pub struct Sample<'a> {
    alphabet: &'a Alphabet,
    words: Vec<Vec<char>>,
    /// How many have been put in. Once the sample is full, each takes the place of the oldest.
    added: usize,
    pub wanted: Words,
    pub unwanted: Words,
    /// The words of each length.
    pub ends: Vec<Words>,
    pub labels: Vec<LabelPositions>,
    ids: FxHashMap<Label, LabelId>,
}

pub struct LabelPositions {
    pub label: Label,
    pub length: usize,
    /// For each position, the words in which the label can be read from there.
    pub at: Vec<Words>,
}

impl LabelPositions {
    fn mark(&mut self, word: &[char], bit: Words, alphabet: &Alphabet) {
        for position in 0..(word.len() + 1).saturating_sub(self.length) {
            let part = &word[position..][..self.length];
            let reads = match &self.label {
                Label::Epsilon => true,
                Label::Stack(_) => false,
                Label::Symbol(symbol) => part[0] == *symbol,
                Label::Word(symbols) => symbols.chars().eq(part.iter().copied()),
                Label::AllBut(excluded) => {
                    !excluded.contains(&part[0]) && !alphabet.foreign().contains(&part[0])
                }
            };
            if reads {
                self.at[position] |= bit;
            }
        }
    }
}

impl<'a> Sample<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self {
            alphabet,
            words: vec![Vec::new(); CAPACITY],
            added: 0,
            wanted: 0,
            unwanted: 0,
            ends: vec![0],
            labels: vec![LabelPositions { label: Label::Epsilon, length: 0, at: vec![0] }],
            ids: FxHashMap::from_iter([(Label::Epsilon, EPSILON)]),
        }
    }

    /// The one word in `only`.
    pub fn word(&self, only: Words) -> &[char] {
        &self.words[only.trailing_zeros() as usize]
    }

    /// A shortest word of `words`, as a set.
    pub fn shortest(&self, words: Words) -> Words {
        let shortest = self.ends.iter().map(|ends| ends & words).find(|&found| found != 0).unwrap_or(0);
        shortest & shortest.wrapping_neg()
    }

    pub fn add(&mut self, word: &[Symbol], is_wanted: bool, budget: &mut Budget) -> Result<(), Exceeded> {
        let positions = self.ends.len().max(word.len() + 1);
        may_hold(positions * self.labels.len(), budget)?;
        budget.spend(4 * positions * self.labels.len())?;
        let place = self.added % CAPACITY;
        let bit = 1 << place;
        self.added += 1;
        self.words[place] = word.iter().map(|&symbol| self.alphabet.character(symbol)).collect();
        let clear = |row: &mut Vec<Words>| {
            row.resize(positions, 0);
            row.iter_mut().for_each(|words| *words &= !bit);
        };
        clear(&mut self.ends);
        self.ends[word.len()] |= bit;
        for reader in &mut self.labels {
            clear(&mut reader.at);
            reader.mark(&self.words[place], bit, self.alphabet);
        }
        self.wanted = self.wanted & !bit | if is_wanted { bit } else { 0 };
        self.unwanted = self.unwanted & !bit | if is_wanted { 0 } else { bit };
        Ok(())
    }

    pub fn id(&mut self, label: &Label, budget: &mut Budget) -> Result<LabelId, Exceeded> {
        if let Some(&id) = self.ids.get(label) {
            return Ok(id);
        }
        let length = length(label);
        may_hold(self.ends.len() * self.labels.len(), budget)?;
        budget.spend(self.ends.len() + length + 2 * self.words.iter().map(Vec::len).sum::<usize>())?;
        let mut reader = LabelPositions { label: label.clone(), length, at: vec![0; self.ends.len()] };
        for (place, word) in self.words.iter().enumerate().take(self.added) {
            reader.mark(word, 1 << place, self.alphabet);
        }
        self.ids.insert(label.clone(), self.labels.len());
        self.labels.push(reader);
        Ok(self.labels.len() - 1)
    }
}

/// Short words to begin with: the key's first words, one through each of its first moves, and near misses.
pub fn telling_words(key: &Dfa, longest: usize) -> Vec<Word> {
    const EACH: usize = 20;
    // For a large key, the counterexamples found later are cheaper and more useful.
    if key.len() * key.symbols() > 1 << 12 || key.symbols() == 0 {
        return Vec::new();
    }
    let mut words = key.first_words(EACH);
    let live = key.live_states();
    let mut prefixes = vec![Word::new()];
    for state in key.states().take(EACH) {
        for (symbol, to) in key.moves(state) {
            let prefix = [&prefixes[state][..], &[symbol]].concat();
            if live[to] && words.len() < 2 * EACH {
                words.extend(key.started_at(to).first_words(1).iter().map(|end| [&prefix[..], end].concat()));
            }
            // States are numbered breadth-first.
            if to.index() == prefixes.len() {
                prefixes.push(prefix);
            }
        }
    }
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let near_miss = |word: &Word| {
        let mut near = word.clone();
        let start = rng.random_range(0..=word.len());
        let end = word.len().min(start + rng.random_range(0..2usize));
        near.splice(
            start..end,
            rng.random_bool(0.7).then(|| Symbol::new(rng.random_range(0..key.symbols()))),
        );
        Some(near).filter(|near| !key.accepts(near))
    };
    let misses: Vec<Word> =
        words.iter().cycle().take(6 * EACH).filter_map(near_miss).take(2 * EACH).collect();
    words.extend(misses);
    words.extend(key.first_words_to(EACH, |state| !key.is_accepting(state)));
    words.retain(|word| word.len() <= longest);
    words
}
