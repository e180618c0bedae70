//! The patterns of set-builder form, such as `a^n b^n` and `w w^R`, matched by backtracking.

use super::evaluate::{Evaluator, Stop, natural};
use super::{Condition, Measure, Relation, Term};
use crate::diagnostic::Span;
use crate::limits::Exceeded;

/// The words that the pieces spell, for some values of their names that meet the condition.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// No more than the nesting limit, since each is one level of the search.
    pub pieces: Vec<Segment>,
    pub condition: Condition,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Segment {
    Symbol(char),
    Word {
        name: char,
        is_reversed: bool,
    },
    /// The words that it names have occurred before it.
    Power(Vec<Segment>, Term),
}

impl Segment {
    /// The names of its numbers, with repeats.
    pub fn variables(&self) -> Vec<char> {
        match self {
            Self::Power(body, exponent) => {
                body.iter().flat_map(Self::variables).chain(exponent.variables()).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Its symbols and the names of its words, with repeats.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Power(body, _) => body.iter().flat_map(Self::leaves).collect(),
            leaf => vec![leaf],
        }
    }
}

fn is_linear(term: &Term) -> bool {
    term.parts().iter().all(|part| match part {
        Term::Product(pair) => pair.iter().any(|factor| matches!(factor, Term::Number(_))),
        _ => !matches!(part, Term::Power(_) | Term::Factorial(_) | Term::Quotient(..) | Term::Value(_)),
    })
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

impl Shape {
    /// Whether no unbounded part is tied to another, which makes the language regular.
    pub(super) fn is_plainly_regular(&self) -> bool {
        let (mut bounded, mut pending) = (Vec::new(), vec![&self.condition]);
        while let Some(condition) = pending.pop() {
            match condition {
                Condition::All(parts) => pending.extend(parts),
                Condition::Compare(sides) => match (&sides.left, sides.relation, &sides.right) {
                    (
                        Term::Variable(name),
                        Relation::Less | Relation::AtMost | Relation::Equal,
                        Term::Number(_),
                    )
                    | (Term::Number(_), Relation::Greater | Relation::AtLeast, Term::Variable(name)) => {
                        bounded.push(*name);
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        let is_free = |term: &&Term| match term {
            Term::Variable(name) => !bounded.contains(name),
            _ => matches!(term, Term::Length | Term::Count(_) | Term::Value(_)),
        };
        let free = |term: &Term| term.parts().into_iter().filter(is_free).count();
        let mut names = Vec::new();
        for piece in &self.pieces {
            if let Segment::Power(body, exponent) = piece
                && (free(exponent) > 0 && !is_linear(exponent)
                    || !body.iter().all(|inner| matches!(inner, Segment::Symbol(_))))
            {
                return false;
            }
            names.extend(piece.variables().into_iter().filter(|name| !bounded.contains(name)));
            names.extend(if let Segment::Word { name, .. } = piece { Some(*name) } else { None });
        }
        let is_loose = |part: &&Condition| match (part, part.terms().into_iter().map(free).sum::<usize>()) {
            (Condition::Palindrome(_) | Condition::Equals { .. }, _)
            | (Condition::Is(..), 1..)
            | (_, 2..) => false,
            (_, free) => free == 0 || part.terms().into_iter().all(is_linear),
        };
        names.iter().enumerate().all(|(at, name)| !names[..at].contains(name))
            && self.condition.parts().iter().all(is_loose)
    }
}

struct Search<'s> {
    shape: &'s Shape,
    /// The numbers that the condition names.
    variables: Vec<char>,
    /// No number need be larger: the word's length, and the constants.
    largest: usize,
    /// Whether an attempt that failed used a number in other than a linear way.
    was_curved: bool,
}

type Found = Result<bool, Exceeded>;

impl Evaluator<'_> {
    pub fn has_shape(&mut self, shape: &Shape) -> Found {
        let terms = shape.condition.parts().into_iter().flat_map(Condition::terms);
        let variables = terms.flat_map(Term::variables).collect();
        let largest = self.word.len().saturating_add(Measure::of_shape(shape).constants + 2);
        self.budget.spend(16)?;
        let search = &mut Search { shape, variables, largest, was_curved: false };
        let is_found = self.matches(search, &shape.pieces, 0)?;
        if !is_found && search.was_curved {
            self.curved.push(self.word.len().into());
        }
        Ok(is_found)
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

    /// Forgets what a failed attempt bound and rested on.
    fn attempt(&mut self, search: &mut Search, run: impl FnOnce(&mut Self, &mut Search) -> Found) -> Found {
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
        search: &mut Search,
        name: char,
        values: impl Iterator<Item = usize>,
        mut run: impl FnMut(&mut Self, &mut Search, usize) -> Found,
    ) -> Found {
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

    fn matches(&mut self, search: &mut Search, pieces: &[Segment], at: usize) -> Found {
        let text = &self.word[at..];
        let Some((piece, rest)) = pieces.split_first() else {
            return match self.unbound(&search.variables) {
                _ if !text.is_empty() => Ok(false),
                Some(name) => self.for_some(search, name, 0..=search.largest, |this, search, _| {
                    this.matches(search, pieces, at)
                }),
                None => self.attempt(search, |this, search| this.holds(&search.shape.condition)),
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
        search: &mut Search,
        power: (&[Segment], &Term),
        rest: &[Segment],
        at: usize,
    ) -> Found {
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
            |this: &mut Self, search: &mut Search, times| this.matches(search, rest, at + unit * times);
        self.with_exponent(search, exponent, most, &mut go_on)
    }

    /// Goes on with each value of `exponent` up to `most`.
    fn with_exponent(
        &mut self,
        search: &mut Search,
        exponent: &Term,
        most: usize,
        go_on: &mut dyn FnMut(&mut Self, &mut Search, usize) -> Found,
    ) -> Found {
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
