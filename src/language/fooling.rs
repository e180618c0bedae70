//! Tells words apart by suffixes, for a language that need not be regular. Only a search can, so a pair that
//! stays together is not proved equivalent.

use super::Description;
use super::description::Measure;
use crate::automata::Alphabet;
use crate::limits::{Budget, Exceeded};

/// Every word is tried as a suffix while there are at most this many of its length.
const MOST_OF_A_LENGTH: usize = 100;

/// Places in a list of words, by class. No suffix of at most `longest` symbols that was tried splits a class.
pub struct Classes {
    pub members: Vec<Vec<usize>>,
    pub longest: usize,
}

/// The words of this length, if they are few; else those with at most three runs, which is what proofs use.
fn suffixes(alphabet: &Alphabet, length: usize) -> Vec<Vec<char>> {
    let is_short = alphabet.proper().len().saturating_pow(length as u32) <= MOST_OF_A_LENGTH;
    let mut words = vec![Vec::new()];
    for _ in 0..length {
        let longer =
            words.iter().flat_map(|word| alphabet.proper().iter().map(|&last| [&word[..], &[last]].concat()));
        words = longer.filter(|word| is_short || word.chunk_by(char::eq).count() <= 3).collect();
    }
    words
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
        let mut reached = 0;
        for length in 0..=longest {
            let is_done = members.len() == words.len();
            if is_done || suffixes(alphabet, length).iter().any(|suffix| split(suffix, &mut members).is_err())
            {
                break;
            }
            reached = length;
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
            let longer = known
                .iter()
                .flat_map(|word| alphabet.proper().iter().map(|&last| [&word[..], &[last]].concat()));
            let words =
                Vec::from_iter(known.iter().cloned().chain(longer.filter(|word| !known.contains(word))));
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
