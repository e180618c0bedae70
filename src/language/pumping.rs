//! The pumping lemma as a game. The opponent picks `p` and the split; a strategy gives the word and the exponent.

use num_bigint::BigInt;

use super::Description;
use super::description::{Bindings, Measure, Segment, Stop, Term};
use crate::automata::Alphabet;
use crate::limits::{Budget, Exceeded, Limit, Limits};

/// How many large pumping lengths a verdict rests on.
const LARGE: usize = 4;
/// Where the words grow too fast for those, the verdict rests on this many of the last rounds.
const LAST: usize = 3;

#[derive(Clone, Debug)]
pub struct Strategy {
    /// The name of the pumping length.
    pub letter: char,
    /// Further numbers, each in terms of those before it.
    pub definitions: Vec<(char, Term)>,
    pub word: Vec<Segment>,
    /// For each split one of them must lead out of the language. If none is given, any exponent may be used.
    pub exponents: Vec<Term>,
}

/// The lengths of `x` and `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    pub x: usize,
    pub y: usize,
}

impl Split {
    pub fn parts(self, word: &[char]) -> [&[char]; 3] {
        [&word[..self.x], &word[self.x..self.x + self.y], &word[self.x + self.y..]]
    }

    pub fn pumped(self, word: &[char], times: usize) -> Vec<char> {
        let [x, y, z] = self.parts(word);
        [x, &y.repeat(times), z].concat()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Won,
    /// An exponent in the word is negative or not whole.
    NoWord,
    /// No exponent up to this one leads out, but a larger one might.
    Open(Split, usize),
    /// The strategy's exponent, if it has a value, stays in the language.
    WrongExponent(Split, Option<usize>),
    /// Every exponent stays in the language.
    Pumps(Split),
    TooShort,
    Outside,
}

impl Outcome {
    pub fn is_loss(self) -> bool {
        !matches!(self, Self::Won | Self::NoWord | Self::Open(..))
    }
}

#[derive(Clone, Debug)]
pub struct Round {
    pub p: usize,
    pub word: Vec<char>,
    pub outcome: Outcome,
}

#[derive(Debug)]
pub struct Game {
    /// For each `p` from 1, as far as the bound or the limits allow. There is at least one.
    pub rounds: Vec<Round>,
    /// For values of `p` past the bound and past every constant; none if the limits do not allow them.
    pub large: Vec<Round>,
    constants: usize,
}

impl Game {
    /// The rounds that show what happens for large `p`, if any do.
    pub fn telling(&self) -> &[Round] {
        match self.rounds.len().checked_sub(LAST) {
            Some(first) if self.large.is_empty() && first >= self.constants.max(2) => &self.rounds[first..],
            _ => &self.large,
        }
    }

    /// A loss for large `p`.
    pub fn refutation(&self) -> Option<&Round> {
        let telling = self.telling();
        // For small `p` a loss may be an exception, so every round must be lost.
        let is_lasting = !self.large.is_empty() || telling.iter().all(|round| round.outcome.is_loss());
        telling.iter().rfind(|round| is_lasting && round.outcome.is_loss())
    }

    pub fn is_won(&self) -> bool {
        !self.telling().is_empty() && self.telling().iter().all(|round| round.outcome == Outcome::Won)
    }
}

pub struct Opponent<'a> {
    language: &'a Description,
    alphabet: &'a Alphabet,
    measure: Measure,
    limits: Limits,
}

impl<'a> Opponent<'a> {
    pub fn new(language: &'a Description, alphabet: &'a Alphabet, limits: &Limits) -> Result<Self, Exceeded> {
        let measure = Measure::of(language, alphabet, &mut Budget::new(limits))?;
        Ok(Self { language, alphabet, measure, limits: limits.clone() })
    }

    pub fn play(&self, strategy: &Strategy, bound: usize) -> Result<Game, Exceeded> {
        // Words such as `a^(p!)` use up whatever they are given, so each half of the game gets a share.
        let share = || Budget::of_steps(&self.limits, self.limits.get(Limit::Steps) / 4);
        let (mut rounds, budget) = (Vec::new(), &mut share());
        for p in 1..=bound {
            match self.round(strategy, p, budget) {
                Ok(round) => rounds.push(round),
                Err(Exceeded { limit, .. }) if p == 1 => return Err(self.limits.passed(limit)),
                Err(_) => break,
            }
        }
        let defined = strategy.definitions.iter().map(|(_, term)| term);
        let terms: Vec<&Term> = defined.chain(&strategy.exponents).collect();
        let constants = self.measure.constants + Measure::of_word(&strategy.word, &terms).constants;
        let (first, budget) = (bound.max(2 * constants) + 1, &mut share());
        let large = (first..first + LARGE).map(|p| self.round(strategy, p, budget).ok());
        let large = if rounds.len() == bound { large.collect() } else { None };
        Ok(Game { rounds, large: large.unwrap_or_default(), constants })
    }

    fn round(&self, strategy: &Strategy, p: usize, budget: &mut Budget) -> Result<Round, Exceeded> {
        let mut bindings = Bindings { numbers: vec![(strategy.letter, p.into())], words: Vec::new() };
        for (name, term) in &strategy.definitions {
            let value = Stop::defined(bindings.value(term, self.alphabet, budget))?;
            bindings.numbers.extend(value.map(|value| (*name, value)));
        }
        let Some(word) = Stop::defined(bindings.spell(&strategy.word, self.alphabet, budget))? else {
            return Ok(Round { p, word: Vec::new(), outcome: Outcome::NoWord });
        };
        let outcome = if !self.language.holds(&word, self.alphabet, budget)? {
            Outcome::Outside
        } else if word.len() < p {
            Outcome::TooShort
        } else {
            self.best_split(strategy, p, &word, bindings, budget)?
        };
        Ok(Round { p, word, outcome })
    }

    fn best_split<'w>(
        &self,
        strategy: &Strategy,
        p: usize,
        word: &'w [char],
        mut bindings: Bindings<'w>,
        budget: &mut Budget,
    ) -> Result<Outcome, Exceeded> {
        let mut parts = strategy.exponents.iter().flat_map(Term::parts);
        let is_placed = parts.any(|part| matches!(part, Term::Of('x' | 'z', _)));
        let mut best = Outcome::Won;
        for split in (1..=p).flat_map(|y| (0..=p - y).map(move |x| Split { x, y })) {
            budget.spend(1)?;
            // Moving `y` one place to the left would give the same pumped words.
            if !is_placed && split.x > 0 && word[split.x - 1] == word[split.x + split.y - 1] {
                continue;
            }
            bindings.words = ['x', 'y', 'z'].into_iter().zip(split.parts(word)).collect();
            let (mut tried, mut is_out) = (None, false);
            for exponent in &strategy.exponents {
                let value = Stop::defined(bindings.value(exponent, self.alphabet, budget))?;
                if let Some(value) = value.filter(|value| !is_out && *value >= BigInt::ZERO) {
                    let times = usize::try_from(value).unwrap_or(usize::MAX);
                    is_out = self.grounds(word, split, times, budget)?.is_none();
                    tried = tried.or(Some(times));
                }
            }
            if is_out {
                continue;
            }
            match self.search(word, split, budget)? {
                pumps @ Outcome::Pumps(_) => return Ok(pumps),
                _ if best != Outcome::Won => {}
                _ if !strategy.exponents.is_empty() => best = Outcome::WrongExponent(split, tried),
                outcome => best = outcome,
            }
        }
        Ok(best)
    }

    fn grounds(
        &self,
        word: &[char],
        split: Split,
        times: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<BigInt>>, Exceeded> {
        self.limits.check(Limit::Expansion, split.y.saturating_mul(times))?;
        self.language.grounds(&split.pumped(word, times), self.alphabet, budget)
    }

    /// Looks for any exponent that leads out of the language.
    fn search(&self, word: &[char], split: Split, budget: &mut Budget) -> Result<Outcome, Exceeded> {
        // First 2 and 0, then the exponents that would make two counts equal, as for `a^p b^(p+p!)`.
        let count = |symbol: &char| word.iter().filter(|&other| other == symbol).count();
        budget.spend(word.len().saturating_mul(self.alphabet.len()) / 4)?;
        let counts: Vec<usize> = self.alphabet.proper().iter().map(count).collect();
        let levelling = counts.iter().map(|other| other.abs_diff(count(&word[split.x])) / split.y + 1);
        for times in [2, 0].into_iter().chain(levelling.filter(|&times| times > 2)) {
            if self.grounds(word, split, times, budget)?.is_none() {
                return Ok(Outcome::Won);
            }
        }
        // The horizon is a proof only if the non-linear numbers are the same for every exponent.
        let grounds = self.grounds(word, split, 2, budget)?;
        let sizes = grounds.iter().flatten().map(|number| u16::try_from(number.magnitude()).ok());
        let fixed: Option<usize> = sizes.map(|size| size.map(usize::from)).sum();
        let horizon = fixed.and_then(|fixed| self.measure.horizon(word.len() + fixed));
        let (last, mut is_proved) = (horizon.unwrap_or(word.len() + 2), horizon.is_some());
        for times in 3..=last {
            match self.grounds(word, split, times, budget)? {
                None => return Ok(Outcome::Won),
                others => is_proved &= others == grounds,
            }
        }
        Ok(if is_proved { Outcome::Pumps(split) } else { Outcome::Open(split, last) })
    }
}
