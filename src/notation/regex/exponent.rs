//! Powers: `^3`, `^{2,4}`, `^+`, and the counts that braces share with them.

use super::lexer::Lexer;
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Repetition;
use crate::limits::Limit;
use crate::text::lowered;

/// The two numbers of `3`, `2,4`, `2,`, `,4` or `2..4`, as written; an empty one is no bound.
pub fn bounds(count: &str) -> Option<(&str, &str)> {
    let (min, max) = count.split_once(',').or(count.split_once("..")).unwrap_or((count, count));
    let (min, max) = (min.trim(), max.trim());
    let are_numbers = min.bytes().chain(max.bytes()).all(|byte| byte.is_ascii_digit());
    (are_numbers && !(min.is_empty() && max.is_empty())).then_some((min, max))
}

impl Lexer<'_> {
    /// At a `^` after an operand.
    pub fn exponent(&mut self) -> Result<(), Diagnostic> {
        let raised = self.rest[1..].trim_start_matches(' ');
        let start = self.rest.len() - raised.len();
        let (length, content) = match raised.chars().next() {
            Some(open @ ('{' | '(')) => match raised.find(if open == '{' { '}' } else { ')' }) {
                Some(end) => (end + 1, &raised[1..end]),
                None => (1, ""),
            },
            Some('0'..='9') => {
                let digits = raised.find(|next: char| !next.is_ascii_digit()).unwrap_or(raised.len());
                self.check_digits(start + digits, &raised[..digits])?;
                (digits, &raised[..digits])
            }
            Some(other) => (other.len_utf8(), &raised[..other.len_utf8()]),
            None => (0, ""),
        };
        self.take_exponent(start + length, content.trim())
    }

    /// At a superscript character, which the normaliser leaves where `^` is a symbol.
    pub fn superscript(&mut self) -> Result<(), Diagnostic> {
        let is_raised = |character| lowered(character).is_some() && !self.is_symbol(character);
        let length = self.rest.find(|character| !is_raised(character)).unwrap_or(self.rest.len());
        self.take_exponent(length, &self.rest[..length].chars().filter_map(lowered).collect::<String>())
    }

    /// Over an alphabet of digits, `0^21` may be a square and then a `1`.
    fn check_digits(&mut self, length: usize, digits: &str) -> Result<(), Diagnostic> {
        let (first, others) = digits.split_at(1);
        if !digits.ends_with(|last| self.is_symbol(last)) || others.is_empty() {
            return Ok(());
        }
        if self.rest[length..].starts_with(['*', '^']) {
            return Err(self
                .error(Code::AmbiguousPower, length, "does not show where the exponent ends")
                .hint(format!("write `^{{{first}}}{others}` or `^{{{digits}}}`")));
        }
        self.note(
            Code::LongExponent,
            length,
            "is read as one exponent; braces, as in `^{2}1`, end one sooner",
        );
        Ok(())
    }

    fn take_exponent(&mut self, length: usize, content: &str) -> Result<(), Diagnostic> {
        let kind = match content {
            "+" => Kind::Repeat(Repetition::OneOrMore),
            "*" => Kind::Repeat(Repetition::Star),
            "?" => Kind::Repeat(Repetition::Optional),
            "c" | "C" | "∁" => Kind::Complemented,
            _ if let Some(bounds) = bounds(content) => return self.take_power(length, bounds),
            _ => {
                return Err(self
                    .error(Code::BadExponent, length, "is not a power: an exponent is a number, `*` or `+`")
                    .hint(
                        "write `*` for any number of times, `^+` for one or more, and `^{2,4}` for a range",
                    ));
            }
        };
        self.take(length, kind);
        Ok(())
    }

    pub fn take_power(&mut self, length: usize, (min, max): (&str, &str)) -> Result<(), Diagnostic> {
        let number = |digits: &str| {
            let exceeded = self.source.context.limits.passed(Limit::Expansion);
            let parsed = (!digits.is_empty()).then(|| digits.parse::<u32>()).transpose();
            parsed.map_err(|_| Diagnostic::from(exceeded).at(self.span(length)))
        };
        let (min, max) = (number(min)?.unwrap_or(0), number(max)?);
        if max.is_some_and(|max| max < min) {
            return Err(self
                .error(Code::BackwardRange, length, "counts down")
                .hint("put the smaller number first"));
        }
        self.take(length, Kind::Repeat(Repetition::Power { min, max }));
        Ok(())
    }
}
