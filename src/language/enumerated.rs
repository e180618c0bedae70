//! Comparing languages that need not be regular: first all their short words, then a proof, then some long words.

use super::{Comparison, Language};
use crate::automata::{Alphabet, Difference, MinimalDfa, Symbol, Word};
use crate::context_free::{Cfg, Chart, Slices};
use crate::limits::{Budget, Exceeded, Limit, Limits};

/// Listing keeps more for each step than an automaton does, so it gets one in this many of the steps allowed.
const LISTING_SHARE: usize = 15;
/// So many longer words are drawn from each side, with as many lengths.
const SAMPLES: usize = 16;

/// How sure it is that two languages are equal, or that they differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Evidence {
    /// A word that tells them apart is a proof, too.
    #[serde(rename = "proved")]
    pub is_proved: bool,
    /// Every word up to this length was compared.
    pub checked_length: usize,
}

/// A language of any kind, with all its words up to a length.
#[derive(Clone, Debug)]
pub struct Enumerated {
    pub written: Language,
    pub alphabet: Alphabet,
    pub slices: Slices,
    /// `None` for a description that has no DFA.
    pub cfg: Option<Cfg>,
    /// Where its shape shows that it is regular.
    pub dfa: Option<MinimalDfa>,
}

impl Enumerated {
    /// The effort for what is listed only once, such as a key.
    pub const THOROUGH: usize = 4;

    /// It spends `effort` times what the `search` limit says, and with no effort only lists the shortest words.
    pub fn new(
        written: &Language,
        alphabet: &Alphabet,
        effort: usize,
        limits: &Limits,
    ) -> Result<Self, Exceeded> {
        let steps = limits.get(Limit::Steps) / LISTING_SHARE;
        let share = || Budget::at_most(limits, steps.saturating_mul(effort).max(steps / 8));
        let further = limits.get(Limit::Search).saturating_mul(effort);
        let dfa = written.to_minimal(alphabet, &mut share()).ok();
        let (cfg, slices) = match (written, &dfa) {
            (Language::Description(description), None) => {
                let holds = |word: &[Symbol], budget: &mut Budget| {
                    description.holds(&Vec::from_iter(alphabet.spell(word).chars()), alphabet, budget)
                };
                let candidates = description.outline(alphabet).determinise(&mut share())?.minimise();
                (None, Slices::by_test(&candidates, holds, further, &mut share())?)
            }
            _ => {
                let cfg = written.to_cfg(alphabet, &mut Budget::new(limits))?;
                let slices = Slices::of(&cfg, further, &mut share())?;
                (Some(cfg), slices)
            }
        };
        Ok(Self { written: written.clone(), alphabet: alphabet.clone(), slices, cfg, dfa })
    }

    /// `None` where the word is too long to tell.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<bool>, Exceeded> {
        match (&self.cfg, &self.written) {
            _ if word.iter().any(|symbol| symbol.index() >= self.alphabet.len()) => Ok(Some(false)),
            (Some(cfg), _) if word.len() <= Chart::LONGEST => {
                Chart::default().accepts(cfg, word, budget).map(Some)
            }
            (_, Language::Description(description)) => {
                let letters = Vec::from_iter(self.alphabet.spell(word).chars());
                description.holds(&letters, &self.alphabet, budget).map(Some)
            }
            _ => Ok(self.dfa.as_ref().map(|dfa| dfa.accepts(word))),
        }
    }

    /// The first words that only one of the two has, as far as both are listed.
    fn short_difference(&self, other: &Self, limits: &Limits) -> Result<Difference, Exceeded> {
        let only = |one: &Self, other: &Self| {
            let budget = &mut Budget::at_most(limits, limits.get(Limit::Steps) / LISTING_SHARE);
            let words = one.slices.first_words_not_in(&other.slices, Comparison::WORDS, budget);
            words.map_err(|_| limits.passed(Limit::Steps))
        };
        Ok(Difference { only_first: only(self, other)?, only_second: only(other, self)? })
    }

    /// Compares it, as the first, with `key`. `others` have the key's language too, and may be easier to prove it by.
    /// Its alphabet is theirs, followed by any foreign symbols.
    pub fn compare(
        &self,
        key: &Self,
        others: &[Self],
        limits: &Limits,
    ) -> Result<(Comparison, Evidence), Exceeded> {
        let checked_length = self.slices.longest().min(key.slices.longest());
        let keys = Vec::from_iter([key].into_iter().chain(others));
        let decided = match Some(self.short_difference(key, limits)?).filter(|short| !short.is_empty()) {
            Some(short) => Some(short),
            None => self.decide(&keys, limits).or_else(|| self.long_difference(key, checked_length, limits)),
        };
        if decided.is_none() && checked_length < Slices::LEAST {
            return Err(limits.passed(Limit::Steps));
        }
        let evidence = Evidence { is_proved: decided.is_some(), checked_length };
        Ok((Comparison::spelt(&decided.unwrap_or_default(), &self.alphabet), evidence))
    }

    /// An empty difference is a proof of equality. Each way of proving is tried on every key before a costlier one.
    /// Only the first key can refute.
    fn decide(&self, keys: &[&Self], limits: &Limits) -> Option<Difference> {
        let budget = |share: usize| Budget::at_most(limits, limits.get(Limit::Proof) / share);
        let by = |method: &dyn Fn(&Self) -> Option<Difference>| {
            keys.iter()
                .enumerate()
                .find_map(|(place, key)| method(key).filter(|found| place == 0 || found.is_empty()))
        };
        let as_automata = |key: &Self| {
            let (own, key) = self.dfa.as_ref().zip(key.dfa.as_ref())?;
            own.compare(&key.widened(own.symbols()), Comparison::WORDS, &mut Budget::new(limits)).ok()
        };
        let by_blocks = |key: &Self| {
            self.cfg.as_ref()?.compare_bounded(key.cfg.as_ref()?, &mut budget(keys.len())).ok()?
        };
        let by_induction = |key: &Self, share| {
            self.cfg
                .as_ref()?
                .is_proved_equal(key.cfg.as_ref()?, &mut budget(share))
                .then(Difference::default)
        };
        let grammars = keys.iter().filter(|key| key.cfg.is_some()).count();
        by(&as_automata)
            .or_else(|| by(&|key| by_induction(key, 20)))
            .or_else(|| by(&by_blocks))
            .or_else(|| by(&|key| by_induction(key, grammars.max(1))))
    }

    /// `None` where the words that were drawn show none.
    fn long_difference(&self, key: &Self, checked_length: usize, limits: &Limits) -> Option<Difference> {
        let only = |one: &Self, other: &Self| -> Option<Word> {
            let budget = &mut Budget::at_most(limits, limits.get(Limit::Proof));
            let words = one
                .cfg
                .as_ref()?
                .samples(checked_length + 1..=checked_length + SAMPLES, SAMPLES, budget)
                .ok()?;
            words.into_iter().find(|word| other.accepts(word, budget) == Ok(Some(false)))
        };
        let [only_first, only_second] = [only(self, key), only(key, self)].map(Vec::from_iter);
        Some(Difference { only_first, only_second }).filter(|difference| !difference.is_empty())
    }
}
