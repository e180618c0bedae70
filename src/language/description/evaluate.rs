//! A condition on one word, straight from its definition. It need not be regular.
//!
//! The patterns of set-builder form, such as `a^n b^n` and `w w^R`, are matched by backtracking.

use num_bigint::{BigInt, Sign};

use super::measure::Measure;
use super::value::{Bindings, Evaluator, Stop, natural};
use super::{Condition, Description, Segment, Term, WordPattern, WordPosition};
use crate::automata::Alphabet;
use crate::limits::{Budget, Exceeded};

impl Description {
    /// Whether `word` is in the language. One with a symbol outside `alphabet` is not.
    pub fn holds(&self, word: &[char], alphabet: &Alphabet, budget: &mut Budget) -> Result<bool, Exceeded> {
        Ok(self.grounds(word, alphabet, budget)?.is_some())
    }

    /// `None` for a word outside the language; else the numbers that the test used non-linearly.
    pub fn grounds(
        &self,
        word: &[char],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Option<Vec<BigInt>>, Exceeded> {
        budget.spend(word.len())?;
        let mut evaluator = Evaluator::new(word, Bindings::default(), alphabet, budget);
        let holds = word.iter().all(|symbol| alphabet.proper().contains(symbol))
            && evaluator.holds(&self.condition)?;
        Ok(holds.then_some(evaluator.curved))
    }
}

impl Evaluator<'_> {
    pub(super) fn holds(&mut self, condition: &Condition) -> Result<bool, Exceeded> {
        self.budget.spend(1)?;
        Ok(match condition {
            Condition::All(parts) => !self.some_part_is(false, parts)?,
            Condition::Any(parts) => self.some_part_is(true, parts)?,
            Condition::Not(part) => !self.holds(part)?,
            Condition::Differ(pair) => self.holds(&pair[0])? != self.holds(&pair[1])?,
            Condition::Compare(sides) => {
                let left = Stop::defined(self.number(&sides.left))?;
                let both = left.zip(Stop::defined(self.number(&sides.right))?);
                both.is_some_and(|(left, right)| sides.relation.admits(left.cmp(&right)))
            }
            Condition::Is(term, sequence, _) => match Stop::defined(self.curve(term))? {
                Some(number) if number.sign() != Sign::Minus => self.is_in(number, *sequence)?,
                _ => false,
            },
            Condition::Palindrome(_) => {
                self.budget.spend(self.word.len())?;
                self.word.iter().eq(self.word.iter().rev())
            }
            Condition::Pattern(pattern) => self.fits_pattern(pattern)?,
            Condition::Of(name, inner) => self.on_part(*name, |part| part.holds(inner))?,
            &Condition::Equals { name, is_reversed } => {
                self.budget.spend(self.word.len())?;
                let other = self.part(name).unwrap_or_default();
                if is_reversed { self.word.iter().eq(other.iter().rev()) } else { self.word == other }
            }
            Condition::StartsWith(prefix) => self.word.starts_with(prefix),
            Condition::EndsWith(suffix) => self.word.ends_with(suffix),
            Condition::Matches(regex) => {
                self.budget.spend(self.word.len())?;
                let dfa = regex.to_nfa(self.alphabet, self.budget)?.determinise(self.budget)?;
                self.alphabet.word(&String::from_iter(self.word)).is_ok_and(|word| dfa.accepts(&word))
            }
            Condition::SymbolIs(place, symbol) => self.symbol(*place) == Some(symbol),
            Condition::SameSymbol(first, second) => {
                self.symbol(*first).is_some_and(|symbol| self.symbol(*second) == Some(symbol))
            }
        })
    }

    fn some_part_is(&mut self, truth: bool, parts: &[Condition]) -> Result<bool, Exceeded> {
        for part in parts {
            if self.holds(part)? == truth {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn symbol(&self, place: WordPosition) -> Option<&char> {
        match place {
            WordPosition::FromStart(skipped) => self.word.get(skipped as usize),
            WordPosition::FromEnd(skipped) => self.word.iter().nth_back(skipped as usize),
        }
    }
}

/// Whether it never falls as a variable grows from 1.
fn is_rising(term: &Term) -> bool {
    let is_negative = |part: &Term| matches!(part, Term::Number(..0));
    term.parts().iter().all(|part| match part {
        Term::Negative(_) | Term::Quotient(..) => false,
        Term::Product(pair) | Term::Power(pair) => {
            !pair.iter().any(|side| side.parts().into_iter().any(is_negative))
        }
        _ => true,
    })
}

struct Backtracking<'s> {
    pattern: &'s WordPattern,
    /// The numbers that the condition names.
    variables: Vec<char>,
    /// No number need be larger: the word's length, and the constants.
    largest: usize,
    /// Whether an attempt that failed used a number non-linearly.
    was_curved: bool,
}

type Matched = Result<bool, Exceeded>;

impl Evaluator<'_> {
    fn fits_pattern(&mut self, pattern: &WordPattern) -> Matched {
        let terms = pattern.condition.parts().into_iter().flat_map(Condition::terms);
        let variables = terms.flat_map(Term::variables).collect();
        let largest = self.word.len().saturating_add(Measure::of_pattern(pattern).constants + 2);
        self.budget.spend(16)?;
        let search = &mut Backtracking { pattern, variables, largest, was_curved: false };
        let is_found = self.matches(search, &pattern.pieces, 0)?;
        if !is_found && search.was_curved {
            self.curved.push(self.word.len().into());
        }
        Ok(is_found)
    }

    /// Undoes the bindings that `run` made, and if it fails, drops the non-linear numbers that it recorded.
    fn attempt(
        &mut self,
        search: &mut Backtracking,
        run: impl FnOnce(&mut Self, &mut Backtracking) -> Matched,
    ) -> Matched {
        self.budget.spend(2)?;
        let (numbers, words, curved) =
            (self.bindings.numbers.len(), self.bindings.words.len(), self.curved.len());
        let is_found = run(self, search)?;
        self.bindings.numbers.truncate(numbers);
        self.bindings.words.truncate(words);
        if !is_found {
            search.was_curved |= self.curved.len() > curved;
            self.curved.truncate(curved);
        }
        Ok(is_found)
    }

    fn unbound(&self, names: &[char]) -> Option<char> {
        names.iter().copied().find(|&name| self.variable(name).is_none())
    }

    fn for_some(
        &mut self,
        search: &mut Backtracking,
        name: char,
        values: impl Iterator<Item = usize>,
        mut run: impl FnMut(&mut Self, &mut Backtracking, usize) -> Matched,
    ) -> Matched {
        for value in values {
            if self.attempt(search, |this, search| {
                this.bindings.numbers.push((name, value.into()));
                run(this, search, value)
            })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn matches(&mut self, search: &mut Backtracking, pieces: &[Segment], at: usize) -> Matched {
        let text = &self.word[at..];
        let Some((piece, rest)) = pieces.split_first() else {
            return match self.unbound(&search.variables) {
                _ if !text.is_empty() => Ok(false),
                Some(name) => self.for_some(search, name, 0..=search.largest, |this, search, _| {
                    this.matches(search, pieces, at)
                }),
                None => self.attempt(search, |this, search| this.holds(&search.pattern.condition)),
            };
        };
        match *piece {
            Segment::Symbol(symbol) => {
                Ok(text.first() == Some(&symbol) && self.matches(search, rest, at + 1)?)
            }
            Segment::Word { name, is_reversed: false } if self.part(name).is_none() => {
                let lengths =
                    self.forced_length(name, pieces, text.len()).map_or(0..=text.len(), |only| only..=only);
                for length in lengths {
                    if self.attempt(search, |this, search| {
                        this.bindings.words.push((name, &text[..length]));
                        this.matches(search, rest, at + length)
                    })? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Segment::Word { .. } => match Stop::defined(self.spell(&pieces[..1], text.len()))?.flatten() {
                Some(part) if text.starts_with(&part) => self.matches(search, rest, at + part.len()),
                _ => Ok(false),
            },
            Segment::Power(ref body, ref exponent) => {
                match self.unbound(&Vec::from_iter(body.iter().flat_map(Segment::variables))) {
                    Some(name) => self.for_some(search, name, 0..=search.largest, |this, search, _| {
                        this.matches(search, pieces, at)
                    }),
                    None => self.matches_power(search, (body, exponent), rest, at),
                }
            }
        }
    }

    /// The only length that a word can have, if nothing else that is left can vary.
    fn forced_length(&self, name: char, pieces: &[Segment], room: usize) -> Option<usize> {
        let (mut fixed, mut copies) = (0, 0);
        for piece in pieces {
            match *piece {
                Segment::Symbol(_) => fixed += 1,
                Segment::Word { name: other, .. } if other == name => copies += 1,
                Segment::Word { name: other, .. } => fixed += self.part(other)?.len(),
                Segment::Power(..) => return None,
            }
        }
        room.saturating_sub(fixed).checked_div(copies)
    }

    fn matches_power(
        &mut self,
        search: &mut Backtracking,
        power: (&[Segment], &Term),
        rest: &[Segment],
        at: usize,
    ) -> Matched {
        let ((body, exponent), text) = (power, &self.word[at..]);
        let (unit, most) = match Stop::defined(self.spell(body, text.len()))?.flatten() {
            None => (0, 0),
            Some(unit) if unit.is_empty() => (0, search.largest),
            Some(unit) => (unit.len(), text.chunks(unit.len()).take_while(|chunk| *chunk == unit).count()),
        };
        self.budget.spend(unit * most)?;
        if let Term::Variable(name) = *exponent
            && self.variable(name).is_none()
        {
            let fewest = if rest.is_empty() && unit > 0 { most } else { 0 };
            return self.for_some(search, name, (fewest..=most).rev(), |this, search, times| {
                this.matches(search, rest, at + unit * times)
            });
        }
        let mut go_on =
            |this: &mut Self, search: &mut Backtracking, times| this.matches(search, rest, at + unit * times);
        self.with_exponent(search, exponent, most, &mut go_on)
    }

    /// Goes on with each value of `exponent` up to `most`.
    fn with_exponent(
        &mut self,
        search: &mut Backtracking,
        exponent: &Term,
        most: usize,
        go_on: &mut dyn FnMut(&mut Self, &mut Backtracking, usize) -> Matched,
    ) -> Matched {
        let times = |this: &mut Self| Stop::defined(this.number(exponent).and_then(|times| natural(&times)));
        let Some(name) = self.unbound(&exponent.variables()) else {
            return self.attempt(search, |this, search| match times(this)? {
                Some(times) if times <= most => go_on(this, search, times),
                _ => Ok(false),
            });
        };
        let (is_rising, is_past) = (is_rising(exponent), std::cell::Cell::new(false));
        let values = (0..=search.largest).take_while(|_| !is_past.get());
        self.for_some(search, name, values, |this, search, value| {
            is_past.set(is_rising && value > 0 && times(this)?.is_some_and(|times| times > most));
            this.with_exponent(search, exponent, most, go_on)
        })
    }
}
