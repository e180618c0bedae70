//! How to decide a comparison with finite memory.
//!
//! Each unbounded quantity gets a [`Counter`], which holds a stand-in for it. The [`Precision`] that the
//! whole needs is handed down to the parts, so that the comparison comes out the same on the
//! stand-ins as on the true numbers.

use num_bigint::BigInt;

use super::tally::{Tally, Weights};
use super::value::remainder;
use super::{Inequality, Term, base, digit};
use crate::automata::{Alphabet, Dfa, State, Symbol};
use crate::limits::{Budget, Exceeded};

pub enum Obstacle {
    /// Two quantities that can both grow without bound work against each other.
    Unbounded,
    /// A power, a factorial or a quotient of something that varies.
    Curved,
    /// One part of a word must repeat another, or share a number with it.
    Tied,
    /// A number passes 64 bits.
    Overflow,
    Exceeded(Exceeded),
}

impl From<Exceeded> for Obstacle {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

fn fitting(number: i128) -> Result<i64, Obstacle> {
    number.try_into().map_err(|_| Obstacle::Overflow)
}

/// A stand-in is congruent to the true number by `modulus`. With a `threshold`, which is positive, the two
/// are also equal, or both at least that far from zero on the same side.
#[derive(Clone, Copy)]
struct Precision {
    threshold: Option<i64>,
    modulus: i64,
}

enum Quantity {
    Tally(Tally),
    /// The base, and each symbol's digit.
    Value(u32, Vec<u32>),
}

struct Counter {
    quantity: Quantity,
    precision: Precision,
}

/// A counter's state in its matcher, and its stand-in.
type Register = (State, i128);

impl Counter {
    fn step(&self, (state, number): Register, symbol: Symbol) -> Register {
        let (state, number, fall, rise) = match &self.quantity {
            Quantity::Tally(tally) => {
                let (next, gain) = tally.step(state, symbol);
                (next, number + gain, tally.fall, tally.rise)
            }
            Quantity::Value(base, digits) => {
                (state, number * i128::from(*base) + i128::from(digits[symbol]), Some(0), None)
            }
        };
        let modulus = i128::from(self.precision.modulus);
        // Past the cap, the number cannot come back within the threshold.
        let capped = |number: i128, cap: i128| number.min(cap + (number - cap).rem_euclid(modulus));
        let stand_in = match (self.precision.threshold.map(i128::from), fall, rise) {
            (None, ..) => number.rem_euclid(modulus),
            (Some(threshold), Some(fall), _) => capped(number, threshold + fall),
            (Some(threshold), _, Some(rise)) => -capped(-number, threshold + rise),
            (Some(_), None, None) => number,
        };
        (state, stand_in)
    }
}

/// A term with its like parts collected.
enum Expression {
    Number(i64),
    /// By its place among the machine's counters.
    Counter(usize),
    Sum(Vec<Expression>),
    Product(Box<[Expression; 2]>),
    Remainder(Box<Expression>, i64),
}

/// A sum, as it is collected.
#[derive(Default)]
struct Summands<'a> {
    constant: i64,
    weights: Weights<'a>,
    others: Vec<(i64, &'a Term)>,
}

impl<'a> Summands<'a> {
    fn add(&mut self, term: &'a Term, factor: i64) -> Result<(), Obstacle> {
        let times = |number: i64| i128::from(factor) * i128::from(number);
        match term {
            Term::Number(number) => self.constant = fitting(i128::from(self.constant) + times(*number))?,
            Term::Length => self.add_count(&[], factor)?,
            Term::Count(pattern) => self.add_count(pattern, factor)?,
            Term::Sum(parts) => parts.iter().try_for_each(|part| self.add(part, factor))?,
            Term::Negative(part) => self.add(part, fitting(times(-1))?)?,
            Term::Product(factors) => match &**factors {
                [Term::Number(number), other] | [other, Term::Number(number)] => {
                    self.add(other, fitting(times(*number))?)?;
                }
                _ => self.others.push((factor, term)),
            },
            Term::Value(_) | Term::Remainder(..) => self.others.push((factor, term)),
            _ => return Err(Obstacle::Curved),
        }
        Ok(())
    }

    fn add_count(&mut self, pattern: &'a [char], factor: i64) -> Result<(), Obstacle> {
        let weight = self.weights.entry(pattern).or_default();
        *weight = weight.checked_add(factor).ok_or(Obstacle::Overflow)?;
        Ok(())
    }
}

/// Bounds on a number, each where one is known: `low <= 0 <= high`.
#[derive(Clone, Copy)]
struct Bounds {
    low: Option<i64>,
    high: Option<i64>,
}

impl Bounds {
    fn plus(self, other: Self) -> Self {
        let add = |a: Option<i64>, b: Option<i64>| a?.checked_add(b?);
        Self { low: add(self.low, other.low), high: add(self.high, other.high) }
    }

    fn times(self, other: Self) -> Self {
        let product = |a: Option<i64>, b: Option<i64>| match (a, b) {
            (Some(0), _) | (_, Some(0)) => Some(0),
            _ => a?.checked_mul(b?),
        };
        let lows = product(self.low, other.high).zip(product(self.high, other.low));
        let highs = product(self.low, other.low).zip(product(self.high, other.high));
        Self { low: lows.map(|(a, b)| a.min(b)), high: highs.map(|(a, b)| a.max(b)) }
    }
}

/// The counters that one comparison needs.
#[derive(Default)]
struct Counters(Vec<Counter>);

impl Counters {
    fn push(&mut self, quantity: Quantity) -> Expression {
        self.0.push(Counter { quantity, precision: Precision { threshold: None, modulus: 1 } });
        Expression::Counter(self.0.len() - 1)
    }

    fn collect(
        &mut self,
        terms: &[(&Term, i64)],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Expression, Obstacle> {
        let mut summands = Summands::default();
        terms.iter().try_for_each(|&(term, factor)| summands.add(term, factor))?;
        summands.weights.retain(|_, weight| *weight != 0);
        let mut parts = vec![Expression::Number(summands.constant)];
        if !summands.weights.is_empty() {
            parts.push(self.push(Quantity::Tally(Tally::new(&summands.weights, alphabet, budget)?)));
        }
        for (factor, term) in summands.others.into_iter().filter(|&(factor, _)| factor != 0) {
            let mut collect = |term| self.collect(&[(term, 1)], alphabet, budget);
            let part = match term {
                Term::Product(pair) => {
                    Expression::Product(Box::new([collect(&pair[0])?, collect(&pair[1])?]))
                }
                Term::Remainder(part, modulus) => Expression::Remainder(Box::new(collect(part)?), *modulus),
                Term::Value(written) => {
                    let digits = alphabet.proper().iter().map(|&symbol| digit(symbol)).collect();
                    self.push(Quantity::Value(base(*written, alphabet), digits))
                }
                _ => collect(term)?,
            };
            parts.push(Expression::Product(Box::new([Expression::Number(factor), part])));
        }
        Ok(Expression::Sum(parts))
    }

    fn range(&self, expression: &Expression) -> Bounds {
        let between = |low, high| Bounds { low: Some(low), high: Some(high) };
        let narrow = |bound: i128| i64::try_from(bound).ok();
        match expression {
            Expression::Number(number) => between(0.min(*number), 0.max(*number)),
            Expression::Counter(place) => match &self.0[*place].quantity {
                Quantity::Tally(tally) => Bounds {
                    low: tally.fall.and_then(|fall| narrow(-fall)),
                    high: tally.rise.and_then(narrow),
                },
                Quantity::Value(..) => Bounds { low: Some(0), high: None },
            },
            Expression::Sum(parts) => {
                parts.iter().fold(between(0, 0), |sum, part| sum.plus(self.range(part)))
            }
            Expression::Product(pair) => self.range(&pair[0]).times(self.range(&pair[1])),
            Expression::Remainder(_, modulus) => between(0, modulus - 1),
        }
    }

    /// Makes the counters under `expression` precise enough to give it `precision`.
    fn require(&mut self, expression: &Expression, precision: Precision) -> Result<(), Obstacle> {
        match expression {
            Expression::Number(_) => Ok(()),
            Expression::Counter(place) => {
                let counter = &mut self.0[*place];
                counter.precision = precision;
                match &counter.quantity {
                    Quantity::Tally(Tally { fall: None, rise: None, .. })
                        if precision.threshold.is_some() =>
                    {
                        Err(Obstacle::Unbounded)
                    }
                    _ => Ok(()),
                }
            }
            // Zero is tracked exactly, and any other factor keeps a product past the threshold.
            Expression::Product(pair) => pair.iter().try_for_each(|factor| self.require(factor, precision)),
            Expression::Remainder(part, modulus) => {
                self.require(part, Precision { threshold: None, modulus: *modulus })
            }
            Expression::Sum(parts) => {
                let threshold =
                    precision.threshold.map(|threshold| self.threshold_of_parts(parts, threshold));
                let precision = Precision { threshold: threshold.transpose()?, ..precision };
                parts.iter().try_for_each(|part| self.require(part, precision))
            }
        }
    }

    /// How large a part must be for the sum to pass `threshold` whatever the others are. It is also beyond
    /// every bound that a part has, so that only an unbounded side is ever cut short.
    fn threshold_of_parts(&self, parts: &[Expression], threshold: i64) -> Result<i64, Obstacle> {
        let ranges: Vec<Bounds> = parts.iter().map(|part| self.range(part)).collect();
        let count = |is_open: fn(&&Bounds) -> bool| ranges.iter().filter(is_open).count();
        let (falling, rising) = (count(|range| range.low.is_none()), count(|range| range.high.is_none()));
        if falling > 0 && rising > 0 && count(|range| range.low.is_none() || range.high.is_none()) > 1 {
            return Err(Obstacle::Unbounded);
        }
        let bounds = ranges.iter().flat_map(|range| [range.low, range.high]).flatten();
        fitting(i128::from(threshold) + bounds.map(|bound| i128::from(bound).abs()).sum::<i128>())
    }
}

impl Expression {
    fn value(&self, registers: &[Register]) -> BigInt {
        match self {
            Self::Number(number) => (*number).into(),
            Self::Counter(place) => registers[*place].1.into(),
            Self::Sum(parts) => parts.iter().map(|part| part.value(registers)).sum(),
            Self::Product(pair) => pair[0].value(registers) * pair[1].value(registers),
            Self::Remainder(part, modulus) => remainder(part.value(registers), *modulus),
        }
    }

    fn size(&self) -> usize {
        1 + match self {
            Self::Number(_) | Self::Counter(_) => 0,
            Self::Sum(parts) => parts.iter().map(Self::size).sum(),
            Self::Product(pair) => pair.iter().map(Self::size).sum(),
            Self::Remainder(part, _) => part.size(),
        }
    }
}

pub struct CounterMachine<'a> {
    inequality: &'a Inequality,
    /// The left side less the right.
    difference: Expression,
    counters: Vec<Counter>,
    symbols: usize,
}

impl<'a> CounterMachine<'a> {
    pub fn new(
        inequality: &'a Inequality,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Obstacle> {
        let mut counters = Counters::default();
        let difference =
            counters.collect(&[(&inequality.left, 1), (&inequality.right, -1)], alphabet, budget)?;
        counters.require(&difference, Precision { threshold: Some(1), modulus: 1 })?;
        Ok(Self { inequality, difference, counters: counters.0, symbols: alphabet.proper().len() })
    }

    /// Over the proper symbols.
    pub fn to_dfa(&self, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        // One counter at a time, so that a state is two numbers however many counters there are.
        let mut dfa = Dfa::universal(self.symbols, self.symbols);
        let mut layers = Vec::new();
        for counter in &self.counters {
            let step = |&(state, register): &(State, Register), symbol| {
                (dfa.step(state, symbol), counter.step(register, symbol))
            };
            let start = (Dfa::START, (Dfa::START, 0));
            let (wider, pairs) = Dfa::explore(self.symbols, start, step, |_| false, budget)?;
            budget.spend(8 * pairs.len())?;
            layers.push(pairs);
            dfa = wider;
        }
        budget.spend(dfa.len().saturating_mul(self.difference.size()))?;
        let mut registers = vec![(Dfa::START, 0); layers.len()];
        let is_accepting = |&(mut state): &State| {
            for (layer, register) in layers.iter().zip(&mut registers).rev() {
                (state, *register) = layer[state];
            }
            self.inequality.relation.admits(self.difference.value(&registers).cmp(&BigInt::ZERO))
        };
        let step = |&state: &State, symbol| dfa.step(state, symbol);
        Ok(Dfa::explore(self.symbols, Dfa::START, step, is_accepting, budget)?.0)
    }
}
