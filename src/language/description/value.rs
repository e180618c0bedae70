//! The number that a term stands for, and the word that a pattern spells, once their names are bound.

use num_bigint::{BigInt, Sign};

use super::{Rounding, Segment, Sequence, Term, advance, base, borders, digit};
use crate::automata::Alphabet;
use crate::limits::{Budget, Exceeded, Limit};

/// What the names stand for.
#[derive(Clone, Default)]
pub struct Bindings<'a> {
    pub numbers: Vec<(char, BigInt)>,
    pub words: Vec<(char, &'a [char])>,
}

impl Bindings<'_> {
    pub fn value(&self, term: &Term, alphabet: &Alphabet, budget: &mut Budget) -> Result<BigInt, Stop> {
        Evaluator::new(&[], self.clone(), alphabet, budget).number(term)
    }

    pub fn spell(
        &self,
        pieces: &[Segment],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Vec<char>, Stop> {
        let longest = budget.limits().get(Limit::Expansion);
        let word = Evaluator::new(&[], self.clone(), alphabet, budget).spell(pieces, longest)?;
        Ok(word.ok_or(budget.limits().passed(Limit::Expansion))?)
    }
}

/// Why a term has no value.
pub enum Stop {
    /// For example a negative exponent, or an exact half of 3.
    Undefined,
    Exceeded(Exceeded),
}

impl From<Exceeded> for Stop {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

impl Stop {
    /// `None` for what is undefined.
    pub fn defined<T>(result: Result<T, Self>) -> Result<Option<T>, Exceeded> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Self::Undefined) => Ok(None),
            Err(Self::Exceeded(exceeded)) => Err(exceeded),
        }
    }
}

/// Saturates, since a number too large for `usize` is past every limit anyway.
pub(super) fn natural(number: &BigInt) -> Result<usize, Stop> {
    match number.sign() {
        Sign::Minus => Err(Stop::Undefined),
        _ => Ok(number.try_into().unwrap_or(usize::MAX)),
    }
}

fn limbs(number: &BigInt) -> usize {
    number.bits() as usize / 64 + 1
}

/// From 0 to `modulus - 1`, for a negative `number` too.
pub(super) fn remainder(number: BigInt, modulus: i64) -> BigInt {
    let rest = number % modulus;
    if rest.sign() == Sign::Minus { rest + modulus } else { rest }
}

pub(super) struct Evaluator<'a> {
    pub word: &'a [char],
    pub bindings: Bindings<'a>,
    pub alphabet: &'a Alphabet,
    pub budget: &'a mut Budget,
    /// The numbers that were used non-linearly.
    pub curved: Vec<BigInt>,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        word: &'a [char],
        bindings: Bindings<'a>,
        alphabet: &'a Alphabet,
        budget: &'a mut Budget,
    ) -> Self {
        Self { word, bindings, alphabet, budget, curved: Vec::new() }
    }

    pub fn part(&self, name: char) -> Option<&'a [char]> {
        self.bindings.words.iter().rfind(|bound| bound.0 == name).map(|bound| bound.1)
    }

    pub fn variable(&self, name: char) -> Option<&BigInt> {
        self.bindings.numbers.iter().rfind(|bound| bound.0 == name).map(|bound| &bound.1)
    }

    pub fn on_part<T>(&mut self, name: char, evaluate: impl FnOnce(&mut Self) -> T) -> T {
        let whole = self.word;
        self.word = self.part(name).unwrap_or(whole);
        let result = evaluate(self);
        self.word = whole;
        result
    }

    pub fn is_in(&mut self, mut number: BigInt, sequence: Sequence) -> Result<bool, Exceeded> {
        let one = BigInt::from(1);
        self.budget.spend(limbs(&number).saturating_pow(2).saturating_mul(16))?;
        let (mut divisor, step) = match sequence {
            Sequence::Perfect(power) => return Ok(number.nth_root(power).pow(power) == number),
            Sequence::Primes => return self.is_prime(&number),
            Sequence::Composites => return Ok(number > one && !self.is_prime(&number)?),
            Sequence::PowersOf(base) => (base, 0),
            Sequence::Factorials => (2, 1),
        };
        while number > one && &number % divisor == BigInt::ZERO {
            number /= divisor;
            divisor += step;
        }
        Ok(number == one)
    }

    fn is_prime(&mut self, number: &BigInt) -> Result<bool, Exceeded> {
        let Ok(number) = natural(number) else { return Ok(false) };
        self.budget.spend(number.isqrt())?;
        Ok(number > 1 && (2..=number.isqrt()).all(|divisor| number % divisor != 0))
    }

    /// The value of `term`, recorded as used non-linearly.
    pub fn curve(&mut self, term: &Term) -> Result<BigInt, Stop> {
        let number = self.number(term)?;
        self.curved.push(number.clone());
        Ok(number)
    }

    pub fn number(&mut self, term: &Term) -> Result<BigInt, Stop> {
        self.budget.spend(1)?;
        let number = self.compute(term)?;
        let is_curved = match term {
            Term::Product(pair) => !pair.iter().any(|factor| matches!(factor, Term::Number(_))),
            Term::Quotient(pair, _) => !matches!(pair[1], Term::Number(_)),
            _ => matches!(term, Term::Value(_) | Term::Power(_) | Term::Factorial(_)),
        };
        if is_curved {
            self.curved.push(number.clone());
        }
        Ok(number)
    }

    fn compute(&mut self, term: &Term) -> Result<BigInt, Stop> {
        Ok(match term {
            Term::Number(number) => (*number).into(),
            Term::Length => self.word.len().into(),
            Term::Count(pattern) => {
                self.budget.spend(self.word.len() + pattern.len())?;
                let (borders, mut matched) = (borders(pattern), 0);
                let ends = self.word.iter().filter(|&&symbol| {
                    matched = advance(pattern, &borders, matched, symbol);
                    matched == pattern.len()
                });
                ends.count().into()
            }
            Term::Value(written) => {
                let mut value = BigInt::ZERO;
                for &symbol in self.word {
                    self.budget.spend(limbs(&value))?;
                    value = value * base(*written, self.alphabet) + digit(symbol);
                }
                value
            }
            Term::Sum(parts) => parts.iter().map(|part| self.number(part)).sum::<Result<_, _>>()?,
            Term::Negative(part) => -self.number(part)?,
            Term::Product(factors) => {
                let (first, second) = (self.number(&factors[0])?, self.number(&factors[1])?);
                self.budget.spend(limbs(&first).saturating_mul(limbs(&second)))?;
                first * second
            }
            Term::Remainder(part, modulus) => remainder(self.number(part)?, *modulus),
            Term::Variable(name) => self.variable(*name).ok_or(Stop::Undefined)?.clone(),
            Term::Of(name, inner) => self.on_part(*name, |part| part.number(inner))?,
            Term::Power(pair) => {
                let (base, power) = (self.number(&pair[0])?, natural(&self.number(&pair[1])?)?);
                let size = (base.bits() as usize + 1).saturating_mul(power) / 64 + 1;
                self.budget.spend(size.saturating_mul(size))?;
                base.pow(power.try_into().map_err(|_| Stop::Undefined)?)
            }
            Term::Quotient(pair, rounding) => {
                let (above, below) = (self.number(&pair[0])?, self.number(&pair[1])?);
                self.budget.spend(limbs(&above).saturating_mul(limbs(&below)))?;
                if below.sign() != Sign::Plus {
                    return Err(Stop::Undefined);
                }
                match (rounding, (&above % &below).sign()) {
                    (Rounding::Exact, Sign::Plus | Sign::Minus) => return Err(Stop::Undefined),
                    (Rounding::Up, Sign::Plus) => above / below + 1,
                    (Rounding::Down, Sign::Minus) => above / below - 1,
                    _ => above / below,
                }
            }
            Term::Factorial(part) => {
                let last = natural(&self.number(part)?)?;
                self.budget.spend(last.saturating_mul(last / 4 + 1))?;
                (1..=last).map(BigInt::from).product()
            }
            Term::NextPrime(part) => {
                let mut number = self.number(part)?.max(2.into());
                while !self.is_prime(&number)? {
                    number += 1;
                }
                number
            }
        })
    }

    /// `None` if it is longer than `longest`.
    pub fn spell(&mut self, pieces: &[Segment], longest: usize) -> Result<Option<Vec<char>>, Stop> {
        let mut word = Vec::new();
        for piece in pieces {
            let (unit, times) = match piece {
                Segment::Symbol(symbol) => (vec![*symbol], 1),
                &Segment::Word { name, is_reversed } => {
                    let part = self.part(name).ok_or(Stop::Undefined)?.iter().copied();
                    (if is_reversed { part.rev().collect() } else { part.collect() }, 1)
                }
                Segment::Power(body, exponent) => match natural(&self.number(exponent)?)? {
                    0 => continue,
                    times => match self.spell(body, longest)? {
                        Some(unit) => (unit, times),
                        None => return Ok(None),
                    },
                },
            };
            let length = unit.len().saturating_mul(times);
            if length > longest - word.len() {
                return Ok(None);
            }
            self.budget.spend(length + 1)?;
            word.extend(unit.repeat(times.min(length)));
        }
        Ok(Some(word))
    }
}
