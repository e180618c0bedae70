//! Set-builder form: `{ a^n b^n | n >= 0 }`, `{ w w^R : w in {a,b}* }`, `a^i b^j where i != j`.

use super::conditions::{IN, NOT_IN, compare, negated_if};
use super::scanner::{Parsed, Parser, after, syntax};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::description::{Condition, Relation, Segment, Sequence, Term, WordPattern};
use crate::notation::powers::Cursor;

const SUCH_THAT: &[&str] = &["|", ":", "where", "such that", "s.t.", "with", "for", "if", ", where", ","];

/// The names that the set being read has introduced.
#[derive(Clone, Default)]
pub struct Names {
    pub numbers: Vec<char>,
    pub words: Vec<char>,
    /// That of the whole word, as in `{ x | … }`.
    pub whole: Option<char>,
    pub is_in_set: bool,
}

fn of(name: Option<char>, term: Term) -> Term {
    match name {
        Some(name) => Term::Of(name, Box::new(term)),
        None => term,
    }
}

/// The letter that stands alone at the start of `text`, and what follows.
fn lone_letter(text: &str) -> Option<(char, &str)> {
    let mut rest = text.trim_start().chars();
    let letter = rest.next().filter(|letter| letter.is_alphabetic())?;
    (!rest.as_str().starts_with(char::is_alphabetic)).then_some((letter, rest.as_str()))
}

/// `text` up to the brace that closes the set that it is in.
fn rest_of_set(text: &str) -> &str {
    let mut depth = 0_isize;
    let end = text.find(|sign| {
        depth += isize::from(sign == '{') - isize::from(sign == '}');
        depth < 0
    });
    &text[..end.unwrap_or(text.len())]
}

fn may_be_one_range(pair: &[Condition]) -> bool {
    let [Condition::Compare(low), Condition::Compare(high)] = pair else { return false };
    [low, high].iter().all(|side| matches!(side.relation, Relation::Less | Relation::AtMost))
        && matches!((&low.left, &low.right, &high.left), (Term::Number(_), Term::Variable(one), Term::Variable(other)) if one != other)
}

impl Parser<'_> {
    /// A union of sets, or one without its braces.
    pub fn sets(&mut self) -> Parsed<Condition> {
        if !self.rest().starts_with('{') {
            return self.set_body();
        }
        let mut sets = vec![self.set()?];
        while self.eat_any(&["∪", "union", "U", "or", "+"]) {
            sets.push(self.set()?);
        }
        Ok(Condition::Any(sets))
    }

    fn set(&mut self) -> Parsed<Condition> {
        self.expect("{")?;
        let body = self.nested(Self::set_body)?;
        self.expect("}").map(|()| body)
    }

    fn set_body(&mut self) -> Parsed<Condition> {
        let start = self.at;
        let mut cursor = Cursor::new(self.source, start, self.context, None);
        let pieces = cursor.word()?;
        self.take(cursor.at - start);
        let mut names = self.names_in(&pieces, self.since(start))?;
        for keyword in ["some ", "exists ", "∃"] {
            let scope = rest_of_set(self.rest()).split(keyword).skip(1);
            let letters = scope.map(|rest| after(rest, "integer").unwrap_or(rest)).filter_map(lone_letter);
            names.numbers.extend(letters.map(|(letter, _)| letter).take(4));
        }
        let is_whole = matches!(pieces[..], [Segment::Word { .. }]);
        names.whole = names.words.pop_if(|_| is_whole);
        let outer = std::mem::replace(&mut self.names, names);
        let mut conditions = Vec::new();
        if self.eat_any(IN) {
            conditions.push(self.word_domain(None)?);
        }
        if self.eat_any(SUCH_THAT) {
            conditions.push(self.condition()?);
            while self.eat_any(&[", for", ",", ";", "for", "where", "with"]) {
                conditions.push(self.condition()?);
            }
        }
        if conditions.windows(2).any(may_be_one_range) {
            let message =
                "in `1 <= n, m <= 2` the comma was read as \"and\", so each number has only one bound";
            let warning = Diagnostic::warning(Code::Ambiguous, message).at(self.since(start));
            self.notes
                .push(warning.hint("to bound both, write `1 <= n <= 2, 1 <= m <= 2`; else write `n >= 1`"));
        }
        self.names = outer;
        let condition = Condition::All(conditions);
        let shape = |condition| {
            Condition::Pattern(Box::new(WordPattern { pieces, condition, span: self.since(start) }))
        };
        Ok(if is_whole { condition } else { shape(condition) })
    }

    fn names_in(&mut self, pieces: &[Segment], span: Span) -> Parsed<Names> {
        let mut names = Names { is_in_set: true, ..Names::default() };
        for piece in pieces {
            if let Segment::Power(_, exponent) = piece
                && exponent
                    .parts()
                    .iter()
                    .any(|part| matches!(part, Term::Of(name, _) if !names.words.contains(name)))
            {
                return Err(syntax("an exponent can use only the length of a word before it", span)
                    .hint("name the exponent, and compare it in the condition: `{ a^n w | n = |w| }`"));
            }
            names.numbers.extend(piece.variables());
            for leaf in piece.leaves() {
                match *leaf {
                    Segment::Symbol(symbol) => self.name(symbol, span)?,
                    Segment::Word { name, .. } if names.words.contains(&name) => {}
                    Segment::Word { name, is_reversed: false } if leaf == piece => names.words.push(name),
                    Segment::Word { name, .. } => {
                        let message = format!(
                            "`{name}` is not in the alphabet, and a word must occur by itself before it is \
                             reversed or repeated"
                        );
                        return Err(syntax(message, span)
                            .hint("correct the symbol, or write it as in `w w^R`, `w w^n`"));
                    }
                    Segment::Power(..) => {}
                }
            }
        }
        // A slip for a symbol would silently stand for any word.
        let condition = rest_of_set(self.rest());
        let has_domain = |name| ["in ", "∈"].iter().any(|sign| condition.contains(&format!("{name} {sign}")));
        match names.words.iter().find(|&&name| !"rstuvwxyzαβγ".contains(name) && !has_domain(name)) {
            Some(name) => {
                Err(syntax(format!("`{name}` is neither in the alphabet nor the name of a word"), span)
                    .hint("add the symbol to the alphabet, or call words `u` to `z`"))
            }
            None => Ok(names),
        }
    }

    /// The name of a word, if one is next: `Some(None)` is the whole word.
    fn word_name(&mut self) -> Option<Option<char>> {
        let (letter, rest) = lone_letter(self.rest())?;
        let is_part = self.names.words.contains(&letter);
        (is_part || letter == self.names.whole.unwrap_or('w')).then(|| {
            self.take(self.rest().len() - rest.len());
            is_part.then_some(letter)
        })
    }

    /// A statement about a word by its name, or about several names at once: `i, j >= 0`, `u, v in Σ*`.
    pub fn about_names(&mut self) -> Parsed<Option<Condition>> {
        if self.names.is_in_set {
            self.eat_any(&["for some", "some", "there exists", "∃"]);
            self.eat_any(&["integer", "all"]);
        }
        let (start, mut listed, mut rest) = (self.at, Vec::new(), self.rest());
        let is_name = |letter| {
            self.names.numbers.contains(&letter)
                || self.names.words.contains(&letter)
                || letter == self.names.whole.unwrap_or('w')
        };
        while let Some((letter, tail)) = lone_letter(rest).filter(|&(letter, _)| is_name(letter)) {
            listed.push(letter);
            let more = after(tail, ",");
            rest = more.unwrap_or(tail);
            if more.is_none() || listed.len() > 26 {
                break;
            }
        }
        let Some(&first) = listed.first() else { return Ok(None) };
        let is_number = self.names.numbers.contains(&first);
        let has_domain = IN.iter().any(|sign| after(rest, sign).is_some());
        let ends = rest.trim_start().is_empty() || after(rest, "}").is_some();
        if is_number && listed.len() == 1 && !has_domain && !ends {
            return Ok(None);
        }
        self.take(self.rest().len() - rest.len());
        let (resume, mut parts) = (self.at, Vec::new());
        for name in listed {
            self.repeat(self.since(resume))?;
            self.at = resume;
            parts.push(if !is_number {
                let part = self.names.words.contains(&name).then_some(name);
                let inner = self.nested(|parser| parser.about_word(start, part))?;
                if part.is_some() { Condition::Of(name, Box::new(inner)) } else { inner }
            } else if ends {
                Condition::All(Vec::new())
            } else if let Some(condition) = self.among(start, &Term::Variable(name))? {
                condition
            } else if self.eat_any(IN) {
                let is_positive = self.eat_any(&["N ^+", "N +", "ℕ ^+", "Z ^+", "Z +", "ℤ ^+"]);
                if !is_positive && !self.eat_any(&["N₀", "ℕ₀", "N", "ℕ"]) {
                    return Err(self
                        .unexpected("`N` or a set such as `{1, 3}`")
                        .hint("or write a bound, as in `n >= 1`"));
                }
                compare(
                    Term::Variable(name),
                    Relation::AtLeast,
                    Term::Number(is_positive.into()),
                    self.since(start),
                )
            } else {
                let relation =
                    self.relation().ok_or_else(|| self.unexpected("a comparison such as `>= 0`"))?;
                compare(Term::Variable(name), relation, self.sum()?.term, self.since(start))
            });
        }
        Ok(Some(Condition::All(parts)))
    }

    fn about_word(&mut self, start: usize, part: Option<char>) -> Parsed<Condition> {
        let is_outside = self.eat_any(NOT_IN) || self.eat("is not in");
        if is_outside || self.eat_any(IN) || self.eat("is in") {
            return Ok(negated_if(is_outside, self.word_domain(part)?));
        }
        let is_unequal = self.eat_any(&["!=", "≠"]);
        if !is_unequal && !self.eat("=") {
            return self.negation();
        }
        let other = self.word_name().filter(|other| other.is_some() || part.is_none());
        let other = other.ok_or_else(|| self.unexpected("the name of a word, as in `w = w^R`"))?;
        let mut cursor = Cursor::new(self.source, self.at, self.context, None);
        let is_reversed = cursor.eat_reversal();
        self.take(cursor.at - self.at);
        let equal = match other {
            Some(name) if other != part => Condition::Equals { name, is_reversed },
            _ if is_reversed => Condition::Palindrome(self.since(start)),
            _ => Condition::All(Vec::new()),
        };
        Ok(negated_if(is_unequal, equal))
    }

    /// What follows `in`: `Σ*`, `{a, b}^+`, or for the whole word a set of its own.
    fn word_domain(&mut self, part: Option<char>) -> Parsed<Condition> {
        let start = self.at;
        let alphabet = self.context.alphabet.map(|alphabet| alphabet.proper()).unwrap_or_default();
        let listed =
            self.rest().strip_prefix('{').and_then(|rest| rest.split_once('}')).map(|(inner, _)| inner);
        let listed = listed.filter(|inner| inner.split(',').all(|symbol| symbol.trim().chars().count() == 1));
        let mut members = Vec::new();
        if let Some(inner) = listed {
            self.take(inner.len() + 2);
            members.extend(inner.split(',').flat_map(|symbol| symbol.trim().chars()));
            members.iter().try_for_each(|&symbol| self.name(symbol, self.since(start)))?;
        } else if self.eat_any(&["Σ", "Sigma"]) {
            members.extend(alphabet);
        } else if part.is_none() && self.names.words.is_empty() {
            return self.set();
        } else {
            return Err(self.unexpected("`Σ*` or a set of symbols such as `{a, b}*`"));
        }
        let is_positive = self.eat_any(&["^+", "+"]);
        if !is_positive && !self.eat_any(&["*", "^*"]) {
            return Err(self.unexpected("`*` or `^+`"));
        }
        let span = self.since(start);
        let absent = alphabet.iter().filter(|symbol| !members.contains(symbol));
        let absent =
            absent.map(|&symbol| compare(Term::Count(vec![symbol]), Relation::Equal, Term::Number(0), span));
        let filled = is_positive.then(|| compare(Term::Length, Relation::Greater, Term::Number(0), span));
        Ok(Condition::All(absent.chain(filled).collect()))
    }

    /// `|u|`, `|u|_a`, `n_a(u)`, `#a(u)`, and arithmetic on the set's numbers: `2n`, `n^2`, `(n+1)!`.
    pub fn named_term(&mut self) -> Parsed<Option<Term>> {
        let start = self.at;
        // In `length (mod 3)` the bracket holds no word.
        if after(self.rest(), "length ( mod").is_none() && self.eat_any(&["|", "length (", "len ("]) {
            let Some(name) = self.word_name() else { return Err(self.unexpected("the name of a word")) };
            self.expect(if self.source[start..].starts_with('|') { "|" } else { ")" })?;
            let counted = self.subscript()?;
            return Ok(Some(of(name, counted.map_or(Term::Length, Term::Count))));
        }
        if self.eat_any(&["n", "#", "count"]) {
            let is_sign = self.source[start..].starts_with('#');
            let counted = match self.subscript()? {
                None if is_sign => Some(self.word()?),
                counted => counted,
            };
            if let Some(word) = counted {
                let name = if self.eat("(") {
                    let name = self.word_name().ok_or_else(|| self.unexpected("the name of a word"))?;
                    self.expect(")").map(|()| name)?
                } else {
                    None
                };
                return Ok(Some(of(name, Term::Count(word))));
            }
            self.at = start;
        }
        let mut cursor = Cursor::new(self.source, start, self.context, None);
        let is_known = |term: &Term| {
            term.variables().iter().all(|name| self.names.numbers.contains(name))
                && !term.parts().iter().any(|part| matches!(part, Term::Of(..)))
        };
        let term = cursor.juxtaposed().ok().filter(is_known);
        Ok(term.inspect(|_| self.take(cursor.at - start)))
    }

    fn subscript(&mut self) -> Parsed<Option<Vec<char>>> {
        let start = self.at;
        if let Some(sunk @ '₀'..='₉') = self.rest().chars().next() {
            let digit = crate::text::markup::plain_digit(sunk);
            self.take(sunk.len_utf8());
            self.name(digit, self.since(start)).map(|()| Some(vec![digit]))
        } else if self.eat("_ {") {
            let word = self.word()?;
            self.expect("}").map(|()| Some(word))
        } else {
            self.eat("_").then(|| self.word()).transpose()
        }
    }

    /// What follows `is`: `prime`, `a perfect square`, `a power of 2`.
    pub fn sequence(&mut self) -> Parsed<Option<Sequence>> {
        let start = self.at;
        self.eat("a");
        self.eat("perfect");
        let named = [
            ("prime", Sequence::Primes),
            ("composite", Sequence::Composites),
            ("square", Sequence::Perfect(2)),
            ("cube", Sequence::Perfect(3)),
            ("factorial", Sequence::Factorials),
            ("power of two", Sequence::PowersOf(2)),
        ];
        if let Some(&(_, sequence)) = named.iter().find(|(name, _)| self.eat(name)) {
            self.eat("number");
            return Ok(Some(sequence));
        } else if self.eat("power of") {
            return match self.number()? {
                base @ 2.. => Ok(Some(Sequence::PowersOf(base))),
                _ => {
                    Err(syntax("the base must be at least 2", self.since(start)).hint("write `a power of 2`"))
                }
            };
        }
        self.at = start;
        Ok(None)
    }
}
