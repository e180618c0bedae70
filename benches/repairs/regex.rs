//! Regexes in programmer notation, and edits to them.

use std::fmt;
use std::iter::Peekable;
use std::str::Chars;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use crate::{Answer, SYMBOLS, pick};

const SIGNS: [char; 3] = ['*', '+', '?'];

#[derive(Clone, PartialEq)]
pub enum Regex {
    /// A symbol or `ε`.
    Leaf(char),
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat(Box<Regex>, char),
}

use Regex::{Concat, Leaf, Repeat, Union};

impl Regex {
    pub fn parse(text: &str) -> Self {
        Self::try_parse(text).expect("a regex")
    }

    fn try_parse(text: &str) -> Option<Self> {
        let rest = &mut text.chars().peekable();
        Self::union(rest).filter(|_| rest.peek().is_none())
    }

    fn union(rest: &mut Peekable<Chars>) -> Option<Self> {
        let mut parts = vec![Self::concat(rest)?];
        while rest.next_if_eq(&'|').is_some() {
            parts.push(Self::concat(rest)?);
        }
        if parts.len() == 1 { parts.pop() } else { Some(Union(parts)) }
    }

    fn concat(rest: &mut Peekable<Chars>) -> Option<Self> {
        let mut parts = Vec::new();
        while let Some(first) = rest.next_if(|&next| next == '(' || next.is_alphabetic()) {
            let mut part = if first == '(' {
                Self::union(rest).filter(|_| rest.next() == Some(')'))?
            } else {
                Leaf(first)
            };
            if let Some(sign) = rest.next_if(|next| SIGNS.contains(next)) {
                part = Repeat(Box::new(part), sign);
            }
            parts.push(part);
        }
        if parts.len() <= 1 { parts.pop() } else { Some(Concat(parts)) }
    }

    fn children(&mut self) -> &mut [Regex] {
        match self {
            Leaf(_) => &mut [],
            Concat(parts) | Union(parts) => parts,
            Repeat(body, _) => std::slice::from_mut(body),
        }
    }

    fn size(&mut self) -> usize {
        1 + self.children().iter_mut().map(Self::size).sum::<usize>()
    }

    /// The part at this place in preorder.
    fn part(&mut self, mut place: usize) -> &mut Regex {
        if place == 0 {
            return self;
        }
        for child in self.children() {
            if place <= child.size() {
                return child.part(place - 1);
            }
            place -= child.size();
        }
        unreachable!("the place is within the size")
    }

    fn is_atom(&self) -> bool {
        let is_letter = |part: &Regex| matches!(part, Leaf(_)) || *part == Self::sigma();
        is_letter(self) || matches!(self, Repeat(body, _) if is_letter(body))
    }

    fn sigma() -> Self {
        Union(SYMBOLS.map(Leaf).into())
    }

    fn random_atom(rng: &mut ChaCha8Rng) -> Self {
        let letter = pick(&[Leaf('a'), Leaf('b'), Self::sigma()], rng);
        match rng.random_range(0..6) {
            0 => Leaf('ε'),
            1 | 2 => Repeat(Box::new(letter), pick(&SIGNS, rng)),
            _ => letter,
        }
    }

    /// Moves one bracket, or drops a pair.
    fn with_brackets_edited(&self, rng: &mut ChaCha8Rng) -> Option<Self> {
        let mut text: Vec<char> = self.to_string().chars().collect();
        let at = rng.random_range(0..text.len());
        let bracket = Some(text.remove(at)).filter(|sign| "()".contains(*sign))?;
        if bracket == '(' && rng.random_bool(0.5) {
            let mut depth = 1;
            let closing = text[at..].iter().position(|&sign| {
                depth += i32::from(sign == '(') - i32::from(sign == ')');
                depth == 0
            })?;
            text.remove(at + closing);
        } else {
            text.insert(rng.random_range(0..=text.len()), bracket);
        }
        Self::try_parse(&String::from_iter(text))
    }

    fn with_part_edited(&self, kind: u32, rng: &mut ChaCha8Rng) -> Option<Self> {
        Some(match (kind, self.clone()) {
            (0, part) => {
                let atom = Self::random_atom(rng);
                let [before, after] = [vec![atom.clone(), part.clone()], vec![part, atom]];
                pick(&[Concat(before), Concat(after.clone()), Union(after)], rng)
            }
            (1, Leaf(symbol)) if symbol != 'ε' => Leaf(pick(&SYMBOLS, rng)),
            (2, mut list @ (Concat(_) | Union(_))) => {
                let (Concat(parts) | Union(parts)) = &mut list else { return None };
                parts.remove(rng.random_range(0..parts.len())).is_atom().then_some(list)?
            }
            (3, Repeat(body, _)) if rng.random_bool(0.5) => *body,
            (3, Repeat(body, _)) => Repeat(body, pick(&SIGNS, rng)),
            (3, part) => Repeat(Box::new(part), pick(&SIGNS, rng)),
            (4, Concat(parts)) if parts.len() == 2 => Union(parts),
            (4, Union(parts)) if parts.len() == 2 => Concat(parts),
            _ => return None,
        })
    }
}

impl Answer for Regex {
    fn try_edit(&mut self, rng: &mut ChaCha8Rng) -> bool {
        // The kind is drawn first, so that all kinds are about equally common.
        let kind = rng.random_range(0..6);
        let edited = (0..20).find_map(|_| {
            if kind == 5 {
                return self.with_brackets_edited(rng);
            }
            let mut copy = self.clone();
            let place = rng.random_range(0..copy.size());
            let part = copy.part(place);
            *part = part.with_part_edited(kind, rng)?;
            Some(Self::parse(&copy.to_string()))
        });
        edited.filter(|edited| edited != self).map(|edited| *self = edited).is_some()
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bracketed =
            |part: &Regex, needed: bool| if needed { format!("({part})") } else { part.to_string() };
        match self {
            Leaf(symbol) => write!(f, "{symbol}"),
            Concat(parts) => {
                parts.iter().try_for_each(|part| f.write_str(&bracketed(part, matches!(part, Union(_)))))
            }
            Union(parts) => f.write_str(&parts.iter().map(Regex::to_string).collect::<Vec<_>>().join("|")),
            Repeat(body, sign) => write!(f, "{}{sign}", bracketed(body, !matches!(**body, Leaf(_)))),
        }
    }
}
