//! Tells words apart by suffixes, for a language that need not be regular. Only a search can, so a pair that
//! stays together is not proved equivalent.

use super::Description;
use super::description::Measure;
use crate::automata::Alphabet;
use crate::limits::{Budget, Exceeded};

/// Every word is tried as a suffix while there are at most this many of its length. Longer suffixes have at most
/// three runs, which is what proofs use.
const MOST_OF_A_LENGTH: usize = 100;

/// Places in a list of words, by class. No suffix of at most `longest` symbols that was tried splits a class.
pub struct Classes {
    pub members: Vec<Vec<usize>>,
    pub longest: usize,
}

/// Each of `words`, followed by each symbol.
fn longer(words: &[Vec<char>], alphabet: &Alphabet) -> Vec<Vec<char>> {
    words
        .iter()
        .flat_map(|word| alphabet.proper().iter().map(|&last| [&word[..], &[last]].concat()))
        .collect()
}

impl Description {
    /// Stops early, with a smaller `longest`, where every word is alone or the budget is spent.
    pub fn classes(
        &self,
        words: &[Vec<char>],
        longest: usize,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Classes, Exceeded> {
        let mut members = vec![Vec::from_iter(0..words.len())];
        let mut split = |suffix: &[char], members: &mut Vec<Vec<usize>>| {
            for class in 0..members.len() {
                let (mut inside, mut outside) = (Vec::new(), Vec::new());
                for &place in members[class].iter().filter(|_| members[class].len() > 1) {
                    let holds = self.holds(&[&words[place], suffix].concat(), alphabet, budget)?;
                    if holds { &mut inside } else { &mut outside }.push(place);
                }
                if !inside.is_empty() && !outside.is_empty() {
                    members[class] = inside;
                    members.push(outside);
                }
            }
            Ok::<(), Exceeded>(())
        };
        // For `ww` and `ww^R`, the suffix is the word itself.
        for word in words {
            split(word, &mut members)?;
            split(&Vec::from_iter(word.iter().rev().copied()), &mut members)?;
        }
        let (mut reached, mut suffixes) = (0, vec![Vec::new()]);
        for length in 0..=longest {
            if alphabet.proper().len().saturating_pow(length as u32) > MOST_OF_A_LENGTH {
                suffixes.retain(|suffix| suffix.chunk_by(char::eq).count() <= 3);
            }
            let is_done = members.len() == words.len();
            if is_done || suffixes.iter().any(|suffix| split(suffix, &mut members).is_err()) {
                break;
            }
            (reached, suffixes) = (length, longer(&suffixes, alphabet));
        }
        members.sort();
        Ok(Classes { members, longest: reached })
    }

    /// How many classes it seems to have, if longer words and suffixes show no more: a sign that it is regular.
    pub fn settled_classes(&self, alphabet: &Alphabet, budget: &mut Budget) -> Option<usize> {
        const MOST_CLASSES: usize = 24;
        let longest = 12 + 2 * Measure::of(self, alphabet, budget).ok()?.constants;
        let mut known = vec![Vec::new()];
        while known.len() <= MOST_CLASSES.min(longest / 2) {
            let mut words = known.clone();
            words.extend(longer(&known, alphabet).into_iter().filter(|word| !known.contains(word)));
            let classes = self.classes(&words, longest, alphabet, budget).ok()?;
            if classes.longest < longest && classes.members.len() < words.len() {
                return None;
            } else if classes.members.len() <= known.len() {
                return Some(known.len());
            }
            known = classes.members.iter().map(|class| words[class[0]].clone()).collect();
        }
        None
    }
}
