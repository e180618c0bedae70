//! Words with exponents, written so that they read back.

use crate::language::description::{Rounding, Segment, Term};

pub fn write_pieces(pieces: &[Segment]) -> String {
    let mut text = String::new();
    for (at, piece) in pieces.iter().enumerate() {
        if at > 0 && pieces[at - 1..=at].iter().any(|piece| !matches!(piece, Segment::Symbol(_))) {
            text.push(' ');
        }
        text += &match piece {
            Segment::Symbol(symbol) => symbol.to_string(),
            Segment::Word { name, is_reversed } => format!("{name}{}", if *is_reversed { "^R" } else { "" }),
            Segment::Power(body, exponent) => {
                let base = write_pieces(body);
                let base = if matches!(body[..], [Segment::Symbol(_)]) { base } else { format!("({base})") };
                match exponent {
                    Term::Variable(_) | Term::Number(0..) => format!("{base}^{}", write_term(exponent)),
                    _ => format!("{base}^{{{}}}", write_term(exponent)),
                }
            }
        };
    }
    if text.is_empty() { "ε".into() } else { text }
}

/// A word with its long repetitions as powers: `a^12 b (ab)^5`.
pub fn write_runs(mut word: &[char]) -> String {
    const MOST_PIECES: usize = 40;
    let mut pieces = Vec::new();
    while !word.is_empty() && pieces.len() < MOST_PIECES {
        let times = |unit: usize| word.chunks(unit).take_while(|chunk| *chunk == &word[..unit]).count();
        let mut runs = (1..=word.len().min(4)).map(|unit| (unit, times(unit)));
        let (unit, times) = runs.find(|&(_, times)| times > 3).unwrap_or((1, 1));
        let body = word[..unit].iter().copied().map(Segment::Symbol);
        match times {
            1 => pieces.extend(body),
            _ => pieces.push(Segment::Power(body.collect(), Term::Number(times as i64))),
        }
        word = &word[unit * times..];
    }
    write_pieces(&pieces) + if word.is_empty() { "" } else { "…" }
}

pub fn write_term(term: &Term) -> String {
    within(term, 0)
}

/// In brackets if it binds less tightly than `tightness`: 0 for a sum, 1 a product, 2 a power, 3 an atom.
fn within(term: &Term, tightness: u8) -> String {
    let (text, own) = match term {
        Term::Number(number) => (number.to_string(), if *number < 0 { 0 } else { 3 }),
        Term::Variable(name) => (name.to_string(), 3),
        Term::Of(name, _) => (format!("|{name}|"), 3),
        Term::Sum(parts) => {
            let parts: Vec<String> = parts.iter().map(|part| within(part, 0)).collect();
            (parts.join("+").replace("+-", "-"), 0)
        }
        Term::Negative(part) => (format!("-{}", within(part, 1)), 0),
        Term::Product(pair) => {
            let sign = if matches!(**pair, [Term::Number(_), Term::Variable(_)]) { "" } else { "*" };
            (format!("{}{sign}{}", within(&pair[0], 1), within(&pair[1], 2)), 1)
        }
        Term::Quotient(pair, rounding) => {
            let quotient = format!("{}/{}", within(&pair[0], 1), within(&pair[1], 2));
            match rounding {
                Rounding::Exact => (quotient, 1),
                Rounding::Down => (format!("⌊{quotient}⌋"), 3),
                Rounding::Up => (format!("⌈{quotient}⌉"), 3),
            }
        }
        Term::Power(pair) => (format!("{}^{}", within(&pair[0], 3), within(&pair[1], 3)), 2),
        Term::Factorial(part) => (format!("{}!", within(part, 3)), 2),
        Term::NextPrime(part) => (format!("the least prime ≥ {}", within(part, 0)), 0),
        Term::Remainder(part, modulus) => (format!("{} mod {modulus}", within(part, 3)), 0),
        Term::Length => ("length".into(), 3),
        Term::Count(word) => (format!("count({})", String::from_iter(word)), 3),
        Term::Value(_) => ("value".into(), 3),
    };
    if own < tightness { format!("({text})") } else { text }
}
