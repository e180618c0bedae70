//! Conditions: `not` binds tightest, then `and`, `or`, and last `implies`, `iff` and `xor`.

use super::scanner::{Parsed, Parser, after, syntax};
use super::terms::{MINUS, MOD, TIMES, negative, remainder};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::Language;
use crate::language::description::{Condition, Inequality, Relation, Term, WordPosition};
use crate::notation::regex;
use crate::text::normalise;

/// Of two spellings that start alike, the longer comes first.
const RELATIONS: &[(Relation, &[&str])] = &[
    (Relation::Unequal, &["!=", "≠", "<>", "/=", "=/=", "≢", "\\not ≡", "does not equal"]),
    (Relation::AtMost, &["<=", "≤", "⩽", "=<", "at most", "less than or equal to", "no more than"]),
    (Relation::AtLeast, &[">=", "≥", "⩾", "at least", "greater than or equal to", "no less than"]),
    (Relation::Equal, &["==", "=", "≡", "equals", "equal to", "exactly"]),
    (Relation::Less, &["<", "less than", "fewer than"]),
    (Relation::Greater, &[">", "greater than", "more than"]),
];
const IMPLIES: &[&str] = &["implies", "=>", "⇒", "→"];
pub const IN: &[&str] = &["in", "∈"];
pub const NOT_IN: &[&str] = &["not in", "∉", "\\notin", "\\not ∈"];
const IFF: &[&str] = &["iff", "if and only if", "<=>", "⇔", "↔"];

fn not(condition: Condition) -> Condition {
    Condition::Not(Box::new(condition))
}

pub fn negated_if(is_negated: bool, condition: Condition) -> Condition {
    if is_negated { not(condition) } else { condition }
}

pub fn compare(left: Term, relation: Relation, right: Term, span: Span) -> Condition {
    Condition::Compare(Box::new(Inequality { left, relation, right, span }))
}

fn joined(mut parts: Vec<Condition>, join: fn(Vec<Condition>) -> Condition) -> Condition {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}

fn starts_with_any(text: &str, phrases: &[&str]) -> bool {
    phrases.iter().any(|phrase| after(text, phrase).is_some())
}

/// The relation at the start of `text`, and its spelling.
fn relation_at(text: &str) -> Option<(Relation, &'static str)> {
    let mut spellings =
        RELATIONS.iter().flat_map(|&(relation, all)| all.iter().map(move |&one| (relation, one)));
    let is_connective = starts_with_any(text, IMPLIES) || starts_with_any(text, IFF);
    spellings.find(|(_, spelling)| !is_connective && after(text, spelling).is_some())
}

/// Whether what stands before `text` must be a number.
fn continues_a_term(text: &str) -> bool {
    relation_at(text).is_some()
        || [MINUS, TIMES, MOD, IN, NOT_IN, &["+", "is", "^", "!"]]
            .iter()
            .any(|signs| starts_with_any(text, signs))
}

impl Parser<'_> {
    pub fn condition(&mut self) -> Parsed<Condition> {
        let is_conditional = self.eat("if");
        let first = self.disjunction()?;
        if is_conditional {
            self.eat(",");
            self.expect("then")?;
        }
        if is_conditional || self.eat_any(IMPLIES) {
            return Ok(Condition::Any(vec![not(first), self.nested(Self::condition)?]));
        }
        let is_iff = self.eat_any(IFF);
        if is_iff || self.eat("xor") {
            return Ok(negated_if(is_iff, Condition::Differ(Box::new([first, self.disjunction()?]))));
        }
        Ok(first)
    }

    fn disjunction(&mut self) -> Parsed<Condition> {
        let mut parts = vec![self.conjunction()?];
        while self.eat_any(&["or", ", or", "||", "∨"]) {
            parts.push(self.conjunction()?);
        }
        Ok(joined(parts, Condition::Any))
    }

    fn conjunction(&mut self) -> Parsed<Condition> {
        let mut parts = vec![self.negation()?];
        while self.eat_any(&["and", ", and", "but", ", but", "&&", "∧"]) {
            parts.push(self.negation()?);
        }
        Ok(joined(parts, Condition::All))
    }

    pub fn negation(&mut self) -> Parsed<Condition> {
        self.eat_any(&["the word", "the string", "it", "the"]);
        if let Some(condition) = self.about_names()? {
            Ok(condition)
        } else if self.eat_any(&["not", "does not", "doesn't", "!", "¬"]) {
            self.nested(Self::negation).map(not)
        } else if !self.after_brackets().is_some_and(continues_a_term) && self.eat("(") {
            let inner = self.nested(Self::condition)?;
            self.expect(")").map(|()| inner)
        } else {
            let depth = self.depth;
            let statement = self.statement();
            self.depth = depth;
            statement
        }
    }

    fn statement(&mut self) -> Parsed<Condition> {
        let start = self.at;
        if self.eat_any(&["is a palindrome", "a palindrome", "palindrome"]) {
            Ok(Condition::Palindrome(self.since(start)))
        } else if self.eat("is not a palindrome") {
            Ok(not(Condition::Palindrome(self.since(start))))
        } else if self.eat_any(&["contains", "contain"]) {
            let count = Term::Count(self.word()?);
            Ok(compare(count, Relation::Greater, Term::Number(0), self.since(start)))
        } else if self.eat_any(&["starts", "start", "begins", "begin"]) {
            self.expect("with")?;
            self.word().map(Condition::StartsWith)
        } else if self.eat_any(&["ends", "end"]) {
            if !self.eat("in") {
                self.expect("with")?;
            }
            self.word().map(Condition::EndsWith)
        } else if self.eat_any(&["matches", "match"]) {
            self.regex()
        } else if self.eat_any(&["every", "each"]) {
            self.neighbours(start, true)
        } else if self.eat("no") {
            self.neighbours(start, false)
        } else if let Some(place) = self.place()? {
            self.symbol_comparison(start, place)
        } else {
            self.comparison()
        }
    }

    fn regex(&mut self) -> Parsed<Condition> {
        let is_bracketed = self.eat("(");
        let Some((inner, offset)) = self.quoted()? else {
            return Err(self.unexpected("a regex in quotes").hint("write it as in `matches \"a*b*\"`"));
        };
        if is_bracketed {
            self.expect(")")?;
        }
        let whole = Span::new(offset, offset + inner.len());
        let shift = |span: Span| Span::new(offset + span.start as usize, offset + span.end as usize);
        let locate = |fault: Diagnostic| Diagnostic { span: Some(fault.span.map_or(whole, shift)), ..fault };
        let text = normalise(inner, self.context).map_err(locate)?;
        let reading = regex::read(&text, self.context).map_err(locate)?;
        self.notes.extend(reading.notes.into_iter().map(locate));
        let Language::Regex(expression) = reading.language else {
            return Err(syntax("this is no regex", whole).hint("write one, as in `matches \"a*b*\"`"));
        };
        for leaf in expression.parts().filter(|part| part.children().is_empty()) {
            leaf.symbols().into_iter().try_for_each(|symbol| self.name(symbol, shift(leaf.span)))?;
        }
        Ok(Condition::Matches(expression))
    }

    /// Every `x` is followed by `y` exactly when `xy` occurs as often as `x`, and none is when it never does.
    fn neighbours(&mut self, start: usize, is_every: bool) -> Parsed<Condition> {
        let word = self.word()?;
        self.eat("is");
        self.eat_any(&["immediately", "directly"]);
        let is_followed = self.eat("followed");
        if !is_followed && !self.eat("preceded") {
            return Err(self.unexpected("`followed by` or `preceded by`"));
        }
        self.eat_any(&["immediately", "directly"]);
        self.expect("by")?;
        let neighbour = self.word()?;
        let pair = if is_followed { [&word[..], &neighbour] } else { [&neighbour[..], &word] }.concat();
        let wanted = if is_every { Term::Count(word) } else { Term::Number(0) };
        Ok(compare(Term::Count(pair), Relation::Equal, wanted, self.since(start)))
    }

    fn place(&mut self) -> Parsed<Option<WordPosition>> {
        let start = self.at;
        if self.eat("first symbol") {
            return Ok(Some(WordPosition::FromStart(0)));
        } else if self.eat("last symbol") {
            return Ok(Some(WordPosition::FromEnd(0)));
        } else if !self.eat("symbol") {
            return Ok(None);
        }
        self.expect("(")?;
        let position = self.sum()?.term;
        self.expect(")")?;
        match position {
            Term::Number(position) if position != 0 => {
                let skipped =
                    u32::try_from(position.unsigned_abs() - 1).map_err(|_| self.too_large(start))?;
                Ok(Some(if position > 0 {
                    WordPosition::FromStart(skipped)
                } else {
                    WordPosition::FromEnd(skipped)
                }))
            }
            _ => Err(syntax("a position must be a fixed number other than 0", self.since(start))
                .hint("`symbol(1)` is the first symbol, and `symbol(-1)` the last")),
        }
    }

    fn symbol_comparison(&mut self, start: usize, place: WordPosition) -> Parsed<Condition> {
        let is_unequal = match relation_at(self.rest()) {
            Some((relation @ (Relation::Equal | Relation::Unequal), spelling)) => {
                self.eat(spelling) && relation == Relation::Unequal
            }
            _ if self.eat("is") => self.eat("not"),
            _ => return Err(self.unexpected("`=` or `!=`")),
        };
        let (other, word_start) = (self.place()?, self.at);
        let equal = match other {
            Some(other) => Condition::SameSymbol(place, other),
            None => match self.word()?[..] {
                [symbol] => Condition::SymbolIs(place, symbol),
                _ => {
                    return Err(syntax("a position holds one symbol", self.since(word_start))
                        .hint("compare each position, or use `starts with`, `ends with` or `matches`"));
                }
            },
        };
        if !is_unequal {
            return Ok(equal);
        }
        let exists = |(WordPosition::FromStart(skipped) | WordPosition::FromEnd(skipped))| {
            compare(Term::Length, Relation::Greater, Term::Number(skipped.into()), self.since(start))
        };
        Ok(Condition::All([place].into_iter().chain(other).map(exists).chain([not(equal)]).collect()))
    }

    pub fn relation(&mut self) -> Option<Relation> {
        let (relation, spelling) = relation_at(self.rest())?;
        self.eat(spelling).then_some(relation)
    }

    /// A chain such as `2 <= length < 5`, or a term and what it `is`.
    fn comparison(&mut self) -> Parsed<Condition> {
        let mut start = self.at;
        let mut left = self.sum()?;
        let has_is = self.eat("is");
        if !has_is && let Some(property) = self.property(start, &left.term)? {
            return Ok(property);
        }
        let is_negated = has_is && self.eat("not");
        if has_is && let Some(property) = self.property(start, &left.term)? {
            return Ok(negated_if(is_negated, property));
        }
        let is_congruence = starts_with_any(self.rest(), &["≡", "≢", "\\not ≡"]);
        let mut relation = match self.relation() {
            Some(relation) => relation,
            None if has_is => Relation::Equal,
            None => return Err(self.unexpected("a comparison such as `= 2` or `is even`")),
        };
        let mut links = Vec::new();
        loop {
            let right_start = self.at;
            let right = self.sum()?;
            let is_equation = matches!(relation, Relation::Equal | Relation::Unequal);
            if is_equation
                && links.is_empty()
                && let Some(modulus) = self.congruence()?
            {
                let difference = Term::Sum(vec![left.term, negative(right.term)]);
                let rest = remainder(difference, modulus);
                return Ok(negated_if(
                    is_negated,
                    compare(rest, relation, Term::Number(0), self.since(start)),
                ));
            }
            let has_one_mod = is_equation && right.ends_in_mod && !left.ends_in_mod;
            // `length = 1 mod 3` can only be meant as a congruence, which it is not.
            if is_congruence || has_one_mod && matches!(right.term, Term::Number(_)) {
                return Err(syntax("a congruence needs its modulus in brackets", self.since(start))
                    .hint("write `x = y (mod n)`, or `x mod n = y`"));
            } else if has_one_mod && !matches!(left.term, Term::Number(_)) {
                self.warn_of_mod(start, "for a congruence, write `x = y (mod n)`");
            }
            links.push(compare(left.term, relation, right.term.clone(), self.since(start)));
            let Some(next) = self.relation() else { break };
            (start, left, relation) = (right_start, right, next);
        }
        Ok(negated_if(is_negated, joined(links, Condition::All)))
    }

    /// The modulus of `(mod 3)` or `\pmod{3}`, if that is next.
    fn congruence(&mut self) -> Parsed<Option<i64>> {
        if self.eat_any(&["( mod", "( modulo", "( \\bmod", "( \\mod"]) {
            let modulus = self.modulus()?;
            return self.expect(")").map(|()| Some(modulus));
        }
        self.eat("\\pmod").then(|| self.modulus()).transpose()
    }

    /// `in {1, 3}` or `not in {1, 3}`, if that is next.
    pub fn among(&mut self, start: usize, term: &Term) -> Parsed<Option<Condition>> {
        let (subject, resume) = (self.since(start), self.at);
        let is_outside = self.eat_any(NOT_IN);
        if !((is_outside || self.eat_any(IN)) && self.eat("{")) {
            self.at = resume;
            return Ok(None);
        }
        let mut members = Vec::new();
        while members.is_empty() || self.eat(",") {
            self.repeat(subject)?;
            members.push(self.number()?);
        }
        self.expect("}")?;
        let is = |relation, number| compare(term.clone(), relation, Term::Number(number), self.since(start));
        // A pattern that ties its parts by this number compiles only if it has a bound.
        let bound = is(Relation::AtMost, members.iter().copied().fold(0, i64::max));
        let any = Condition::Any(members.into_iter().map(|member| is(Relation::Equal, member)).collect());
        Ok(Some(negated_if(is_outside, Condition::All(vec![bound, any]))))
    }

    /// What follows `is`, unless that is a relation or a number.
    fn property(&mut self, start: usize, term: &Term) -> Parsed<Option<Condition>> {
        if let Some(condition) = self.among(start, term)? {
            return Ok(Some(condition));
        } else if let Some(sequence) = self.sequence()? {
            return Ok(Some(Condition::Is(term.clone(), sequence, self.since(start))));
        }
        let (modulus, rest) = if self.eat("even") {
            (2, 0)
        } else if self.eat("odd") {
            (2, 1)
        } else if self.eat_any(&["divisible by", "a multiple of", "multiple of"]) {
            (self.modulus()?, 0)
        } else if self.eat("between") {
            let low = self.sum()?.term;
            self.expect("and")?;
            let ends = [(Relation::AtLeast, low), (Relation::AtMost, self.sum()?.term)];
            let bounds = ends.map(|(relation, end)| compare(term.clone(), relation, end, self.since(start)));
            return Ok(Some(Condition::All(bounds.into())));
        } else {
            return Ok(None);
        };
        let remainder = remainder(term.clone(), modulus);
        Ok(Some(compare(remainder, Relation::Equal, Term::Number(rest), self.since(start))))
    }
}
