//! Exponents: `2p+1`, `p^2`, `p!/|y|`, `⌈p/2⌉`. Without brackets, one ends where the next symbol starts.

use super::{Cursor, Read, too_large};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::description::{Rounding, Term};

const BRACKETS: &[(&str, &str, Option<Rounding>)] = &[
    ("(", ")", None),
    ("{", "}", None),
    ("[", "]", None),
    ("⌈", "⌉", Some(Rounding::Up)),
    ("⌊", "⌋", Some(Rounding::Down)),
    ("ceil(", ")", Some(Rounding::Up)),
    ("floor(", ")", Some(Rounding::Down)),
    ("\\lceil", "\\rceil", Some(Rounding::Up)),
    ("\\lfloor", "\\rfloor", Some(Rounding::Down)),
];

/// Numbers are worked out where they fit, so that their size is known.
fn apply(sign: char, left: Term, right: Term) -> Term {
    if let (&Term::Number(a), &Term::Number(b)) = (&left, &right)
        && let Some(number) = match sign {
            '+' => a.checked_add(b),
            '-' => a.checked_sub(b),
            '^' => b.try_into().ok().and_then(|b| a.checked_pow(b)),
            '/' => a.checked_div(b).filter(|_| a % b == 0),
            _ => a.checked_mul(b),
        }
    {
        return Term::Number(number);
    }
    match sign {
        '+' => Term::Sum(vec![left, right]),
        '-' => Term::Sum(vec![left, Term::Negative(Box::new(right))]),
        '^' => Term::Power(Box::new([left, right])),
        '/' => Term::Quotient(Box::new([left, right]), Rounding::Exact),
        _ => Term::Product(Box::new([left, right])),
    }
}

/// Only a quotient can be rounded, so the rounding moves inwards past whole terms.
fn rounded(term: Term, rounding: Rounding) -> Option<Term> {
    let is_whole =
        |term: &Term| !term.parts().iter().any(|part| matches!(part, Term::Quotient(_, Rounding::Exact)));
    let opposite = if rounding == Rounding::Up { Rounding::Down } else { Rounding::Up };
    match term {
        _ if is_whole(&term) => Some(term),
        Term::Quotient(pair, _) if pair.iter().all(is_whole) => Some(Term::Quotient(pair, rounding)),
        Term::Negative(part) => Some(Term::Negative(Box::new(rounded(*part, opposite)?))),
        Term::Sum(parts) if parts.iter().filter(|part| !is_whole(part)).count() == 1 => {
            parts.into_iter().map(|part| rounded(part, rounding)).collect::<Option<_>>().map(Term::Sum)
        }
        _ => None,
    }
}

impl Cursor<'_> {
    /// What follows the `^` of a word.
    pub(super) fn exponent(&mut self) -> Read<Term> {
        if self.split.is_none() && self.eat("+") {
            return Ok(apply('+', self.unnamed(), Term::Number(1)));
        } else if self.rest().starts_with('{') {
            let group = self.atom()?;
            return self.factorials(group);
        }
        let is_bracketed = self.rest().starts_with('(');
        let mut term = self.bare_product(true)?;
        while let Some(sign @ ('+' | '-')) =
            self.peek().filter(|&sign| !is_bracketed && !self.context.is_symbol(sign))
        {
            self.at += 1;
            term = apply(sign, term, self.bare_product(false)?);
        }
        Ok(term)
    }

    fn bare_product(&mut self, is_first: bool) -> Read<Term> {
        let mut term = self.bare_factor(is_first)?;
        while let Some(next) = self.peek().filter(|&next| !self.context.is_symbol(next)) {
            let after = &self.rest()[next.len_utf8()..];
            // In `a^2p` the letter multiplies; in `a^2c^p` it is a slip.
            let is_factor =
                next.is_alphabetic() && matches!(term, Term::Number(_)) && !after.starts_with('^');
            let is_sign =
                "*/".contains(next) && after.starts_with(char::is_alphanumeric) && !self.is_at_joint();
            if !is_factor && !is_sign {
                break;
            }
            self.at += usize::from(is_sign);
            term = apply(if is_sign { next } else { '*' }, term, self.bare_factor(false)?);
        }
        Ok(term)
    }

    fn bare_factor(&mut self, is_first: bool) -> Read<Term> {
        self.deepen()?;
        let digits = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        // In `0^21^p` the last digit is the next symbol.
        let ends_in_symbol = digits > 0
            && self.rest()[digits..].starts_with('^')
            && self.context.is_symbol(self.rest().as_bytes()[digits - 1].into());
        let atom = match self.peek() {
            _ if ends_in_symbol && digits > 1 => return self.number(digits - 1),
            _ if ends_in_symbol && !is_first => return Err(self.fault("a number, not a power of a symbol")),
            Some(letter) if letter.is_alphabetic() && self.context.is_symbol(letter) && !is_first => {
                return Err(self.fault("a number, not a symbol"));
            }
            Some(letter)
                if letter.is_alphabetic()
                    && !self.rest().starts_with("ceil(")
                    && !self.rest().starts_with("floor(") =>
            {
                self.at += letter.len_utf8();
                Term::Variable(letter)
            }
            _ => self.atom()?,
        };
        let base = self.factorials(atom)?;
        if self.eat("^") { Ok(apply('^', base, self.bare_factor(true)?)) } else { Ok(base) }
    }

    pub fn sum(&mut self) -> Read<Term> {
        self.chain("+-", Self::product)
    }

    fn product(&mut self) -> Read<Term> {
        self.chain("*·×/", Self::juxtaposed)
    }

    fn chain(&mut self, signs: &str, operand: fn(&mut Self) -> Read<Term>) -> Read<Term> {
        self.skip_spaces();
        let mut term = operand(self)?;
        loop {
            let mut ahead = self.clone();
            ahead.skip_spaces();
            let Some(sign) = ahead.peek().filter(|&sign| signs.contains(sign)) else { return Ok(term) };
            ahead.at += sign.len_utf8();
            ahead.skip_spaces();
            let letters = ahead.rest().chars().take_while(|next| next.is_alphabetic()).count();
            let is_dash =
                sign == '-' && self.brackets == 0 && (letters > 1 || ahead.rest().starts_with("a "));
            if is_dash {
                return Ok(term);
            }
            *self = ahead;
            term = apply(sign, term, operand(self)?);
        }
    }

    /// Factors side by side: `2p`, `p(p+1)`. Only within brackets may spaces part them.
    pub fn juxtaposed(&mut self) -> Read<Term> {
        let mut term = self.factor()?;
        loop {
            let mut ahead = self.clone();
            if self.brackets > 0 {
                ahead.skip_spaces();
            }
            let is_length = self.split.is_some() && ahead.rest().starts_with('|');
            if !is_length && !ahead.rest().starts_with(|next: char| next.is_alphabetic() || next == '(') {
                return Ok(term);
            }
            *self = ahead;
            term = apply('*', term, self.factor()?);
        }
    }

    fn factor(&mut self) -> Read<Term> {
        self.deepen()?;
        let atom = self.atom()?;
        let base = self.factorials(atom)?;
        if self.eat("^") { Ok(apply('^', base, self.factor()?)) } else { Ok(base) }
    }

    fn factorials(&mut self, mut term: Term) -> Read<Term> {
        while !self.rest().starts_with("!=") && !self.context.is_symbol('!') && self.eat("!") {
            self.deepen()?;
            term = match term {
                Term::Number(last @ 0..=20) => Term::Number((1..=last).product()),
                term => Term::Factorial(Box::new(term)),
            };
        }
        Ok(term)
    }

    fn atom(&mut self) -> Read<Term> {
        let start = self.at;
        if self.eat("\\frac") {
            self.deepen()?;
            return Ok(apply('/', self.atom()?, self.atom()?));
        } else if let Some(&(_, closing, rounding)) = BRACKETS.iter().find(|pair| self.eat(pair.0)) {
            self.brackets += 1;
            let inner = self.sum()?;
            self.brackets -= 1;
            self.close(closing)?;
            let Some(rounding) = rounding else { return Ok(inner) };
            return rounded(inner, rounding).ok_or_else(|| {
                Diagnostic::error(Code::PowerSyntax, "only one quotient at a time can be rounded")
                    .at(Span::new(start, self.at))
                    .hint("put it all over one denominator: `⌈5p/6⌉` for `⌈p/2+p/3⌉`")
            });
        } else if self.eat("|") {
            return self.length();
        }
        let digits = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        let letters = self.rest().chars().take_while(|next| next.is_alphabetic()).count();
        match self.peek() {
            _ if digits > 0 => self.number(digits),
            Some(letter) if matches!(letters, 1 | 2) => {
                self.at += letter.len_utf8();
                Ok(Term::Variable(letter))
            }
            _ => Err(self.fault("a number or a letter")),
        }
    }

    /// What follows the first bar of `|xy|`.
    fn length(&mut self) -> Read<Term> {
        let mut lengths = Vec::new();
        while let Some(name) =
            self.peek().filter(|&next| next.is_alphabetic() && !self.context.is_symbol(next))
        {
            self.deepen()?;
            self.at += name.len_utf8();
            let names = match self.split.map(|split| split.iter().position(|&part| part == name)) {
                None => vec![name],
                Some(Some(place)) => vec![['x', 'y', 'z'][place]],
                Some(None) => vec!['x', 'y', 'z'],
            };
            lengths.extend(names.into_iter().map(|name| Term::Of(name, Box::new(Term::Length))));
        }
        let sum = lengths.into_iter().reduce(|sum, length| apply('+', sum, length));
        let sum = sum.ok_or_else(|| self.fault("the name of a word"))?;
        self.close("|").map(|()| sum)
    }

    fn number(&mut self, digits: usize) -> Read<Term> {
        let span = Span::new(self.at, self.at + digits);
        let number = self.rest()[..digits].parse().map_err(|_| too_large(span))?;
        self.at += digits;
        Ok(Term::Number(number))
    }
}
