//! Whether the form of a description alone shows its language to be regular.

use super::counters::CounterMachine;
use super::{Condition, Description, Segment, Term, WordPattern};
use crate::automata::Alphabet;
use crate::limits::Budget;

impl Description {
    /// Whether its form alone shows the language to be regular.
    pub fn is_plainly_regular(&self, alphabet: &Alphabet, budget: &mut Budget) -> bool {
        let mut pending = vec![&self.condition];
        while let Some(condition) = pending.pop() {
            match condition {
                Condition::All(parts) | Condition::Any(parts) => pending.extend(parts),
                Condition::Differ(pair) => pending.extend(pair.iter()),
                Condition::Not(part) => pending.push(part),
                Condition::Pattern(pattern) if pattern.is_plainly_regular() => {}
                Condition::Palindrome(_) if alphabet.proper().len() == 1 => {}
                Condition::Compare(sides) if CounterMachine::new(sides, alphabet, budget).is_ok() => {}
                Condition::Pattern(_)
                | Condition::Palindrome(_)
                | Condition::Compare(_)
                | Condition::Is(..) => {
                    return false;
                }
                _ => {}
            }
        }
        true
    }
}

impl WordPattern {
    /// Whether no unbounded part is tied to another, which makes the language regular.
    fn is_plainly_regular(&self) -> bool {
        let bounded = Vec::from_iter(self.bounds().into_iter().map(|(name, _)| name));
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

fn is_linear(term: &Term) -> bool {
    term.parts().iter().all(|part| match part {
        Term::Product(pair) => pair.iter().any(|factor| matches!(factor, Term::Number(_))),
        _ => !matches!(part, Term::Power(_) | Term::Factorial(_) | Term::Quotient(..) | Term::Value(_)),
    })
}
