//! The sizes in a description, which say how far a search must look before nothing new can happen.

use super::{Condition, Description, Segment, Term, WordPattern, WordPosition};
use crate::automata::Alphabet;
use crate::limits::{Budget, Exceeded};

/// Every figure is capped at this, so that none overflows. No search gets that far.
const HUGE: usize = 1 << 15;

#[derive(Clone, Copy, Debug)]
pub struct Measure {
    /// The sum of the fixed numbers and lengths.
    pub constants: usize,
    /// The most quantities in one comparison or exponent.
    quantities: usize,
    /// The product of the coefficients.
    factor: usize,
    /// The product of the moduli and of the sizes of the automata.
    period: usize,
}

fn size(number: i64) -> usize {
    number.unsigned_abs().min(HUGE as u64) as usize
}

fn multiply(product: &mut usize, factor: usize) {
    *product = (*product * factor.clamp(1, HUGE)).min(HUGE);
}

impl Measure {
    const NOTHING: Self = Self { constants: 0, quantities: 1, factor: 1, period: 1 };

    pub fn of(description: &Description, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut measure = Self::NOTHING;
        measure.add_condition(&description.condition);
        for part in description.condition.parts() {
            if let Condition::Matches(regex) = part {
                let states = regex.to_nfa(alphabet, budget)?.determinise(budget)?.minimise().len();
                measure.add(states);
                multiply(&mut measure.period, states);
            }
        }
        Ok(measure)
    }

    pub(super) fn of_pattern(pattern: &WordPattern) -> Self {
        let mut measure = Self::of_word(&pattern.pieces, &[]);
        measure.add_condition(&pattern.condition);
        measure
    }

    pub fn of_word(pieces: &[Segment], terms: &[&Term]) -> Self {
        let mut measure = Self::NOTHING;
        measure.add_pieces(pieces);
        measure.add_terms(terms);
        measure
    }

    /// An `i` past which `x y^i z` only repeats itself, for a word `xyz` of this length; `None` if it is huge.
    ///
    /// Counts and lengths are affine in `i`, so each linear comparison has settled once `i` passes the
    /// most by which its sides can differ at the start. From there on, remainders and automata are periodic.
    pub fn horizon(&self, length: usize) -> Option<usize> {
        let settled = (length + 1).saturating_mul(self.quantities * self.factor);
        let is_exact = [self.constants, self.factor, self.period].iter().all(|&figure| figure < HUGE);
        is_exact.then(|| settled.saturating_add((self.constants + self.period + 2) * self.factor))
    }

    fn add(&mut self, constant: usize) {
        self.constants = self.constants.saturating_add(constant).min(HUGE);
    }

    fn add_condition(&mut self, condition: &Condition) {
        let depth = |(WordPosition::FromStart(skipped) | WordPosition::FromEnd(skipped))| skipped as usize;
        for part in condition.parts() {
            self.add_terms(&part.terms());
            match part {
                Condition::StartsWith(word) | Condition::EndsWith(word) => self.add(word.len()),
                Condition::SymbolIs(place, _) => self.add(depth(*place)),
                Condition::SameSymbol(first, second) => self.add(depth(*first).max(depth(*second))),
                Condition::Pattern(pattern) => self.add_pieces(&pattern.pieces),
                _ => {}
            }
        }
    }

    fn add_pieces(&mut self, pieces: &[Segment]) {
        for piece in pieces {
            match piece {
                Segment::Symbol(_) => self.add(1),
                Segment::Word { .. } => {}
                Segment::Power(body, exponent) => {
                    let inner = Self::of_word(body, &[]);
                    match exponent {
                        Term::Number(times) => self.add(inner.constants * size(*times)),
                        _ => self.add(inner.constants.saturating_sub(1)),
                    }
                    multiply(&mut self.factor, inner.factor * inner.constants);
                    if !matches!(exponent, Term::Number(_)) {
                        self.add_terms(&[exponent]);
                    }
                }
            }
        }
    }

    fn add_terms(&mut self, terms: &[&Term]) {
        let mut quantities = 0;
        for part in terms.iter().flat_map(|term| term.parts()) {
            match part {
                Term::Number(number) => self.add(size(*number)),
                Term::Length | Term::Variable(_) | Term::Value(_) => quantities += 1,
                Term::Count(word) => {
                    quantities += 1;
                    self.add(word.len() - 1);
                }
                Term::Remainder(_, modulus) => {
                    self.add(size(*modulus));
                    multiply(&mut self.period, size(*modulus));
                }
                Term::Product(pair) | Term::Quotient(pair, _) => {
                    if let [Term::Number(number), _] | [_, Term::Number(number)] = **pair {
                        multiply(&mut self.factor, size(number));
                    }
                }
                _ => {}
            }
        }
        self.quantities = self.quantities.max(quantities).min(HUGE);
    }
}
