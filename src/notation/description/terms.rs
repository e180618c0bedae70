//! Arithmetic: `*` and `mod` bind tighter than `+` and `-`.

use super::scanner::{Parsed, Parser, syntax};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::description::Term;

pub const MINUS: &[&str] = &["-", "−", "–"];
pub const TIMES: &[&str] = &["*", "×", "·"];
pub const MOD: &[&str] = &["\\bmod", "\\mod", "mod", "modulo", "%"];

/// A term, and whether it ends in a `mod` outside any brackets.
pub struct Side {
    pub term: Term,
    pub ends_in_mod: bool,
}

pub fn remainder(term: Term, modulus: i64) -> Term {
    match term {
        Term::Number(number) => Term::Number(number.rem_euclid(modulus)),
        term => Term::Remainder(Box::new(term), modulus),
    }
}

pub fn negative(term: Term) -> Term {
    match term {
        Term::Number(number) if number != i64::MIN => Term::Number(-number),
        term => Term::Negative(Box::new(term)),
    }
}

impl Parser<'_> {
    pub fn sum(&mut self) -> Parsed<Side> {
        let start = self.at;
        let first = self.product()?;
        let (mut has_bare_part, mut ends_in_mod) = (!first.ends_in_mod, first.ends_in_mod);
        let mut parts = vec![first.term];
        loop {
            let is_negative = self.eat_any(MINUS);
            if !is_negative && !self.eat("+") {
                break;
            }
            let part = self.product()?;
            ends_in_mod = part.ends_in_mod;
            has_bare_part |= !ends_in_mod;
            parts.push(if is_negative { negative(part.term) } else { part.term });
        }
        if ends_in_mod && has_bare_part {
            self.warn_of_mod(start, "for the remainder of the whole sum, write `(x + y) mod n`");
        }
        let constant = parts.iter().try_fold(0_i64, |sum, part| match part {
            Term::Number(number) => sum.checked_add(*number),
            _ => None,
        });
        let term = match constant {
            Some(number) => Term::Number(number),
            None if parts.len() == 1 => parts.remove(0),
            None => Term::Sum(parts),
        };
        Ok(Side { term, ends_in_mod })
    }

    pub fn warn_of_mod(&mut self, start: usize, remedy: &str) {
        let warning =
            Diagnostic::warning(Code::ModBindsTightly, "`mod` applies only to the term just before it")
                .at(self.since(start))
                .hint(remedy)
                .hint("if that is what you mean, write `(y mod n)`");
        self.notes.push(warning);
    }

    fn product(&mut self) -> Parsed<Side> {
        let start = self.at;
        let mut side = Side { term: self.factor()?, ends_in_mod: false };
        loop {
            side = if self.eat_any(TIMES) {
                let term = match (side.term, self.factor()?) {
                    (Term::Number(first), Term::Number(second)) => {
                        Term::Number(first.checked_mul(second).ok_or_else(|| self.too_large(start))?)
                    }
                    factors => Term::Product(Box::new(factors.into())),
                };
                Side { term, ends_in_mod: false }
            } else if self.eat_any(MOD) {
                Side { term: remainder(side.term, self.modulus()?), ends_in_mod: true }
            } else {
                return Ok(side);
            };
            // Each sign puts all before it one level down, brackets included, so the whole comparison pays.
            self.deepen()?;
        }
    }

    pub fn modulus(&mut self) -> Parsed<i64> {
        let start = self.at;
        match self.factor()? {
            Term::Number(modulus) if modulus > 0 => Ok(modulus),
            _ => Err(syntax("the divisor must be a fixed number above 0", self.since(start))
                .hint("write one, as in `length mod 3`")),
        }
    }

    fn factor(&mut self) -> Parsed<Term> {
        let base = self.base()?;
        let is_quantity =
            ["|", "#", "n_", "n₀", "n₁", "count"].iter().any(|next| self.rest().starts_with(next));
        if matches!(base, Term::Number(_)) && is_quantity && !self.rest().starts_with("||") {
            return Ok(Term::Product(Box::new([base, self.nested(Self::factor)?])));
        } else if !self.eat("^") {
            return Ok(base);
        }
        self.deepen()?;
        Ok(Term::Power(Box::new([base, self.factor()?])))
    }

    fn base(&mut self) -> Parsed<Term> {
        let start = self.at;
        if let Some(term) = self.named_term()? {
            Ok(term)
        } else if self.eat_any(MINUS) {
            self.nested(Self::factor).map(negative)
        } else if self.eat("(") {
            let inner = self.nested(Self::sum)?;
            self.expect(")").map(|()| inner.term)
        } else if self.eat_any(&["length", "len"]) {
            Ok(Term::Length)
        } else if self.eat("count") {
            self.word().map(Term::Count)
        } else if self.eat_any(&["value ( w )", "value"]) {
            self.value(start)
        } else if self.rest().starts_with(|character: char| character.is_ascii_digit()) {
            self.number().map(Term::Number)
        } else {
            Err(self.unexpected("a condition or a number"))
        }
    }

    /// `value`, or `value in base 3`.
    fn value(&mut self, start: usize) -> Parsed<Term> {
        let written = self.eat("in base").then(|| self.number()).transpose()?;
        let span = self.since(start);
        let fault = |message: String| Diagnostic::error(Code::NoValue, message).at(span);
        let written = written.map(|base| u32::try_from(base).ok().filter(|base| (2..=36).contains(base)));
        if written == Some(None) {
            return Err(fault("this base has no digits".into()).hint("give a base from 2 to 36"));
        }
        let written = written.flatten();
        let Some(alphabet) = self.context.alphabet else {
            return self.name_digits(written.unwrap_or(2), span).map(|()| Term::Value(written));
        };
        let base = written.unwrap_or(alphabet.proper().len().clamp(2, 36) as u32);
        match alphabet.proper().iter().find(|symbol| !symbol.is_digit(base)) {
            Some(symbol) => Err(fault(format!(
                "`value` reads the word as a numeral in base {base}, but `{symbol}` is no digit of that base"
            ))
            .hint("use an alphabet of digits from 0 up, or name the base: `value in base 10`")),
            None => Ok(Term::Value(written)),
        }
    }

    /// With no alphabet given, a numeral brings its digits.
    fn name_digits(&mut self, base: u32, span: Span) -> Parsed<()> {
        (0..base)
            .filter_map(|digit| char::from_digit(digit, base))
            .try_for_each(|digit| self.name(digit, span))
    }
}
