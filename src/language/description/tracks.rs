//! A pattern such as `a^{2n} w`, as words over tracks: one symbol for each unit of a number, and a copy of the
//! alphabet for each named word. A condition on the names is then one on counts, and the pattern's language
//! is the homomorphic image of the words that meet it.

use super::counters::Obstacle;
use super::value::{Bindings, Stop};
use super::{Condition, Inequality, Relation, Segment, Term, WordPattern};
use crate::automata::{Alphabet, Symbol, Word};
use crate::limits::Budget;

/// What one symbol of the tracks stands for.
#[derive(Clone, Copy, PartialEq)]
enum Track {
    Fixed,
    Number(char),
    Word(char),
}

#[derive(Default)]
pub struct Tracks {
    /// For each symbol, its track and the word that it spells.
    symbols: Vec<(Track, Vec<char>)>,
    /// The symbols of each piece, in order, and whether it repeats.
    pub shape: Vec<(Vec<char>, bool)>,
    /// The least value of each number, below which an exponent is negative.
    least: Vec<(char, i64)>,
}

/// From the private use area, so that no alphabet has it.
fn character(place: usize) -> char {
    char::from_u32(0x10_0000 + place as u32).unwrap_or(char::MAX)
}

impl Tracks {
    pub fn new(pieces: &[Segment], alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Obstacle> {
        let mut tracks = Self::default();
        for piece in pieces {
            match piece {
                Segment::Symbol(symbol) => tracks.push(Track::Fixed, vec![vec![*symbol]])?,
                Segment::Word { name, .. } => {
                    tracks.push(Track::Word(*name), alphabet.proper().iter().map(|&it| vec![it]).collect())?
                }
                Segment::Power(body, _) if body.iter().any(|inner| !inner.is_fixed()) => {
                    return Err(Obstacle::Tied);
                }
                Segment::Power(body, exponent) => {
                    let spell = |times: i64, budget: &mut Budget| {
                        let power = [Segment::Power(body.clone(), Term::Number(times))];
                        Stop::defined(Bindings::default().spell(&power, alphabet, budget))
                    };
                    let (mut constant, factors) = linear(exponent)?;
                    for (name, factor) in factors {
                        let is_alone = exponent.variables().len() == 1;
                        let least = if is_alone { (-(constant.div_euclid(factor))).max(0) } else { 0 };
                        constant = constant.saturating_add(least.saturating_mul(factor));
                        tracks.least.push((name, least));
                        tracks.push(Track::Number(name), Vec::from_iter(spell(factor, budget)?))?;
                    }
                    if constant < 0 && !exponent.variables().is_empty() {
                        return Err(Obstacle::Unbounded);
                    }
                    tracks.push(Track::Fixed, Vec::from_iter(spell(constant, budget)?))?;
                }
            }
        }
        Ok(tracks)
    }

    fn push(&mut self, track: Track, spellings: Vec<Vec<char>>) -> Result<(), Obstacle> {
        if track != Track::Fixed && self.symbols.iter().any(|(known, _)| *known == track) {
            return Err(Obstacle::Tied);
        }
        let places = self.symbols.len()..self.symbols.len() + spellings.len();
        self.shape.push((places.map(character).collect(), track != Track::Fixed));
        self.symbols.extend(spellings.into_iter().map(|spelling| (track, spelling)));
        Ok(())
    }

    pub fn alphabet(&self) -> Alphabet {
        Alphabet::new((0..self.symbols.len()).map(character))
    }

    /// What each symbol adds to the word of this name, or else to the whole.
    pub fn images(&self, name: Option<char>, alphabet: &Alphabet) -> Vec<Word> {
        let image = |(track, spelling): &(Track, Vec<char>)| {
            let counts = name.is_none_or(|name| *track == Track::Word(name));
            spelling.iter().filter(|_| counts).filter_map(|&it| alphabet.symbol(it)).collect::<Vec<Symbol>>()
        };
        self.symbols.iter().map(image).collect()
    }

    /// The same number, in counts of these symbols. `within` names the word that it speaks of.
    pub fn counted(&self, term: &Term, within: Option<char>) -> Result<Term, Obstacle> {
        let weighted = |weight: &dyn Fn(Track, &[char]) -> usize| {
            let each = self.symbols.iter().enumerate().map(|(place, (track, spelling))| {
                let weight = Term::Number(weight(*track, spelling) as i64);
                Term::Product(Box::new([weight, Term::Count(vec![character(place)])]))
            });
            Term::Sum(each.collect())
        };
        let counts = |track| within.is_none_or(|name| track == Track::Word(name));
        Ok(match term {
            Term::Variable(name) => {
                let &(_, least) = self.least.iter().find(|(own, _)| own == name).ok_or(Obstacle::Tied)?;
                Term::Sum(vec![
                    Term::Number(least),
                    weighted(&|track, _| (track == Track::Number(*name)).into()),
                ])
            }
            Term::Of(name, inner) => self.counted(inner, Some(*name))?,
            Term::Length => weighted(&|track, spelling| if counts(track) { spelling.len() } else { 0 }),
            Term::Count(word) if word.len() == 1 => weighted(&|track, spelling| {
                spelling.iter().filter(|&&symbol| counts(track) && symbol == word[0]).count()
            }),
            Term::Count(word) if let Some(name) = within => {
                let place =
                    |&it: &char| self.symbols.iter().position(|own| *own == (Track::Word(name), vec![it]));
                let word: Option<Vec<char>> = word.iter().map(|it| place(it).map(character)).collect();
                word.map_or(Term::Number(0), Term::Count)
            }
            Term::Count(_) | Term::Value(_) => return Err(Obstacle::Tied),
            _ => {
                let mut whole = term.clone();
                for part in whole.children_mut() {
                    *part = self.counted(part, within)?;
                }
                whole
            }
        })
    }
}

/// The constant of an exponent, and the positive factor of each of its numbers.
fn linear(term: &Term) -> Result<(i64, Vec<(char, i64)>), Obstacle> {
    let (mut constant, mut factors, mut pending) = (0i64, Vec::new(), vec![(term, 1i64)]);
    while let Some((term, factor)) = pending.pop() {
        let times = |number: i64| factor.checked_mul(number).ok_or(Obstacle::Overflow);
        match term {
            Term::Number(number) => {
                constant = constant.checked_add(times(*number)?).ok_or(Obstacle::Overflow)?
            }
            Term::Variable(name) if factor > 0 => factors.push((*name, factor)),
            Term::Variable(_) | Term::Of(..) => return Err(Obstacle::Unbounded),
            Term::Sum(parts) => pending.extend(parts.iter().map(|part| (part, factor))),
            Term::Negative(part) => pending.push((part, times(-1)?)),
            Term::Product(pair)
                if let [Term::Number(number), other] | [other, Term::Number(number)] = &**pair =>
            {
                pending.push((other, times(*number)?))
            }
            _ => return Err(Obstacle::Curved),
        }
    }
    Ok((constant, factors))
}

impl WordPattern {
    /// The comparisons that must all hold.
    fn requirements(&self) -> Vec<&Inequality> {
        let (mut found, mut pending) = (Vec::new(), vec![&self.condition]);
        while let Some(condition) = pending.pop() {
            match condition {
                Condition::All(parts) => pending.extend(parts),
                Condition::Compare(sides) => found.push(&**sides),
                _ => {}
            }
        }
        found
    }

    /// Each number that has a greatest value, with one that it does not pass.
    pub(super) fn bounds(&self) -> Vec<(char, i64)> {
        use Relation::*;
        let bound = |sides: &Inequality| match (&sides.left, sides.relation, &sides.right) {
            (Term::Variable(name), Less | AtMost | Equal, Term::Number(most))
            | (Term::Number(most), Greater | AtLeast, Term::Variable(name)) => Some((*name, *most)),
            _ => None,
        };
        self.requirements().into_iter().filter_map(bound).collect()
    }

    /// A number and the values that it can have, if they are few, or if an equation gives it by other numbers.
    pub(super) fn cases(&self) -> Option<(char, Box<dyn Iterator<Item = Term>>)> {
        if let Some(&(name, most)) = self.bounds().iter().min_by_key(|(_, most)| *most) {
            return Some((name, Box::new((0..=most).map(Term::Number))));
        }
        self.requirements().into_iter().find_map(|sides| match (&sides.left, sides.relation) {
            (Term::Variable(name), Relation::Equal) if !sides.right.variables().contains(name) => {
                let is_natural = linear(&sides.right).is_ok_and(|(constant, _)| constant >= 0);
                is_natural.then(|| (*name, Box::new(std::iter::once(sides.right.clone())) as Box<_>))
            }
            _ => None,
        })
    }

    /// With `value` for the number `name`, and what is then fixed worked out.
    pub(super) fn with(&self, name: char, value: &Term, alphabet: &Alphabet, budget: &mut Budget) -> Self {
        let mut pattern = self.clone();
        let rewrite = &mut |term: &mut Term| {
            term.substitute(&[name], value);
            fold(term, alphabet, budget);
        };
        pattern.pieces.iter_mut().for_each(|piece| piece.rewrite(rewrite));
        pattern.condition.rewrite(rewrite);
        pattern
    }
}

fn fold(term: &mut Term, alphabet: &Alphabet, budget: &mut Budget) {
    term.children_mut().iter_mut().for_each(|part| fold(part, alphabet, budget));
    if term.is_fixed()
        && let Some(number) =
            Bindings::default().value(term, alphabet, budget).ok().and_then(|it| it.try_into().ok())
    {
        *term = Term::Number(number);
    }
}
