//! What a proof says of its numbers: which letter is the pumping length, what the others are, and the exponent.

use std::ops::Range;

use super::Proof;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::description::{Segment, Term};
use crate::language::pumping::Strategy;
use crate::notation::powers::Cursor;

const MOST_EXPONENTS: usize = 8;
const MOST_DEFINITIONS: usize = 4;
/// Each way to bound a number from below, and by how much it must then be larger.
const BOUNDS: &[(&str, i64)] = &[
    (">=", 0),
    ("≥", 0),
    ("at least", 0),
    ("greater than or equal to", 0),
    ("no less than", 0),
    (">", 1),
    ("greater than", 1),
    ("larger than", 1),
    ("bigger than", 1),
    ("above", 1),
    ("after", 1),
];

fn uses_split(term: &Term) -> bool {
    term.parts().iter().any(|part| matches!(part, Term::Of(..)))
}

fn word_uses_split(word: &[Segment]) -> bool {
    word.iter().any(
        |piece| matches!(piece, Segment::Power(body, times) if uses_split(times) || word_uses_split(body)),
    )
}

impl Proof<'_> {
    fn letter(&self, token: &str) -> Option<char> {
        token
            .parse()
            .ok()
            .filter(|&c: &char| c.is_alphabetic() && !self.context.is_symbol(c) && !"aAIL".contains(c))
    }

    /// From `let n be the pumping length`, `pumping constant n` or `|xy| ≤ n`.
    pub(super) fn pumping_letter(&self) -> Option<char> {
        let tokens: Vec<&str> = self.tokens().into_iter().map(|(_, token)| token).collect();
        let is = |at: usize, words: &[&str]| {
            tokens.get(at).is_some_and(|token| words.iter().any(|word| word.eq_ignore_ascii_case(token)))
        };
        let stated = (0..tokens.len()).find_map(|at| {
            let letter = self.letter(tokens[at])?;
            let is_before = is(at + 1, &["be", "is", "denote"])
                && is(at + 2, &["the", "its", "a"])
                && is(at + 3, &["pumping", "constant"]);
            let noun = at.checked_sub(if at > 0 && is(at - 1, &["be", "is"]) { 3 } else { 2 });
            let is_after =
                noun.is_some_and(|noun| is(noun, &["pumping"]) && is(noun + 1, &["length", "constant"]));
            (is_before || is_after && !"swxz".contains(letter)).then_some(letter)
        });
        stated.or_else(|| {
            let (packed, [x, y, _]) = (self.text.replace(' ', "").replace("<=", "≤"), self.split);
            let (_, rest) = packed.split_once(&format!("|{x}{y}|≤"))?;
            self.letter(&rest.chars().next()?.to_string())
        })
    }

    /// `None` unless the word comes down to one letter at most.
    pub(super) fn strategy(&self, word: &[Segment], declared: Option<char>) -> Option<Strategy> {
        let (mut free, mut definitions) = (Vec::new(), Vec::<(char, Term)>::new());
        let mut pending: Vec<char> = word.iter().flat_map(Segment::variables).collect();
        while let Some(name) = pending.pop() {
            if free.contains(&name) || definitions.iter().any(|known| known.0 == name) {
                continue;
            }
            let is_fit = |term: &Term| {
                let names = term.variables();
                let is_new =
                    |other: &char| *other != name && definitions.iter().all(|known| known.0 != *other);
                !names.is_empty() && names.iter().all(is_new) && !uses_split(term)
            };
            let is_open = name != declared.unwrap_or('p') && definitions.len() < MOST_DEFINITIONS;
            let equated = self.equations(name).into_iter().filter_map(|(term, _)| term.ok()).find(is_fit);
            match self.prime(name, declared).or(equated.filter(|_| is_open)) {
                Some(term) => {
                    let names = term.variables();
                    if names.contains(&name) {
                        free.push(name)
                    } else {
                        pending.extend(names)
                    }
                    definitions.insert(0, (name, term));
                }
                None => free.push(name),
            }
        }
        let letter = free.first().copied().or(declared).unwrap_or('p');
        (free.len() <= 1 && !word_uses_split(word)).then(|| Strategy {
            letter,
            definitions,
            word: word.to_vec(),
            exponents: Vec::new(),
        })
    }

    /// From `q is a prime ≥ p + 2` or `a prime q > p`. Without a bound, it is no less than the pumping length.
    fn prime(&self, name: char, declared: Option<char>) -> Option<Term> {
        const BETWEEN: &str = "is be a an any some the smallest least first next number";
        let tokens = self.tokens();
        let is_between = |token: &&(usize, &str)| BETWEEN.split(' ').any(|word| word == token.1);
        let is_name = |token: Option<&(usize, &str)>| {
            token.filter(|token| token.1.parse() == Ok(name)).map(|token| token.0)
        };
        let mut starts = (0..tokens.len()).filter(|&at| tokens[at].1 == "prime").filter_map(|at| {
            let mut before = tokens[..at].iter().rev().skip_while(is_between);
            let nearest = before.next();
            // In `q ≥ p be a prime` the bound stands between, and is not itself the prime.
            let bounded = |start: &usize| {
                let gap = self.text[*start + name.len_utf8()..].trim_start();
                gap.starts_with(['≥', '>'])
            };
            let is_bound = |start: &usize| self.text[..*start].trim_end().ends_with(['≥', '>', '=']);
            let next = tokens[at + 1..].iter().find(|token| !is_between(token));
            let is_beside =
                |start: &usize| !self.text[tokens[at].0..*start].contains(['.', '\n', ',', '≥', '>']);
            (is_name(nearest).filter(|start| !is_bound(start)))
                .or(is_name(next).filter(is_beside))
                .or(before.take(2).find_map(|token| is_name(Some(token)).filter(bounded)))
        });
        let first = starts.next()?;
        let bound = [first].into_iter().chain(starts.take(8)).find_map(|start| {
            let sentence = self.text[start..].split(['.', '\n']).next()?;
            let found = BOUNDS.iter().filter_map(|&(sign, more)| Some((sentence.find(sign)?, sign, more)));
            let (at, sign, more) = found.min_by_key(|found| found.0)?;
            let term = self.cursor(start + at + sign.len()).sum().ok()?;
            let is_fit =
                !uses_split(&term) && !term.variables().is_empty() && !term.variables().contains(&name);
            is_fit.then(|| if more == 0 { term } else { Term::Sum(vec![term, Term::Number(more)]) })
        });
        Some(Term::NextPrime(Box::new(bound.unwrap_or(Term::Variable(declared.unwrap_or('p'))))))
    }

    /// The right side and the place of each `name = …`, apart from a list such as `i = 0, 1, 2, …`.
    fn equations(&self, name: char) -> Vec<(Result<Term, Diagnostic>, Range<usize>)> {
        let equation = |(start, _): (usize, &str)| {
            let before = &self.text[..start];
            let is_alone = !before.ends_with(|c: char| c.is_alphanumeric() || "^_{|-".contains(c))
                && !before.trim_end_matches(' ').ends_with(['+', '*', '·', '/']);
            let after = self.text[start + name.len_utf8()..].trim_start_matches([' ', ':']);
            let right = after.strip_prefix('=').filter(|_| is_alone)?;
            let mut cursor = self.cursor(self.text.len() - right.len());
            let term = cursor.sum();
            let is_list = cursor.rest().replace(' ', "").starts_with(",1,2");
            (!is_list).then_some((term, start..cursor.at))
        };
        self.text.match_indices(name).filter_map(equation).take(4 * MOST_EXPONENTS).collect()
    }

    /// The letter that stands for the length of `y`, from `y = a^k`, `|y| = k` or `k = |y|`.
    fn is_length_of_y(&self, name: char) -> bool {
        let (packed, y) = (self.text.replace([' ', '{', '}'], ""), self.split[1]);
        let symbols = self.context.alphabet.map(|alphabet| alphabet.proper()).unwrap_or_default();
        let powers = symbols.iter().map(|symbol| format!("{y}={symbol}^{name}"));
        let mut forms = powers.chain([format!("|{y}|={name}"), format!("{name}=|{y}|")]);
        forms.any(|form| {
            let follows = |(at, _): (usize, &str)| {
                !packed[at + form.len()..].starts_with(['+', '-', '*', '/'])
                    && !packed[..at].ends_with(self.split[0])
            };
            packed.match_indices(&form).any(follows)
        })
    }

    /// The exponent of each `xy^2z`, `xyyz` and `xz`, and its place.
    fn pumped_forms(&self) -> Vec<(Result<Term, Diagnostic>, Range<usize>)> {
        let [x, y, z] = self.split;
        let form = |(start, _): (usize, &str)| {
            let mut rest = self.text[start + 1..].trim_start_matches(' ');
            let is_spaced = self.text[start + 1..].starts_with(' ');
            let mut times = 0;
            while let Some(more) = rest.strip_prefix(y).or(rest.strip_prefix(&format!("({y})"))) {
                (rest, times) = (more.trim_start_matches(' '), times + 1);
            }
            let mut term = Ok(Term::Number(times));
            if let Some(raised) = rest.strip_prefix('^').filter(|_| times == 1) {
                let from = self.text.len() - raised.len();
                let length = raised.find([z, '\n'])?;
                let mut cursor =
                    Cursor::new(&self.text[..from + length], from, self.context, Some(self.split));
                term = cursor.sum().and_then(|term| match cursor.rest().trim() {
                    "" => Ok(term),
                    _ => Err(cursor.fault(&format!("`{z}`"))),
                });
                rest = &raised[length..];
            } else if times == 1 || times == 0 && is_spaced {
                return None;
            }
            let rest = rest.strip_prefix(z).filter(|rest| !rest.starts_with(char::is_alphabetic))?;
            (!self.text[..start].ends_with(char::is_alphabetic))
                .then_some((term, start..self.text.len() - rest.len()))
        };
        self.text.match_indices(x).filter_map(form).take(4 * MOST_EXPONENTS).collect()
    }

    pub(super) fn exponents(&mut self, strategy: &mut Strategy) -> Result<(), Diagnostic> {
        let is_known =
            |name: char| name == strategy.letter || strategy.definitions.iter().any(|it| it.0 == name);
        let (mut found, mut letters) = (Vec::new(), vec!['i']);
        for (term, place) in self.pumped_forms() {
            let term = term?;
            match term.variables().into_iter().find(|&name| !is_known(name) && !self.is_length_of_y(name)) {
                // It is the lemma's own `xy^kz`, which names the exponent.
                Some(letter) if term == Term::Variable(letter) => letters.insert(0, letter),
                Some(_) => {}
                None => found.push((term, place)),
            }
        }
        if letters == ['i'] && found.is_empty() && self.equations('i').is_empty() && !self.is_length_of_y('k')
        {
            letters.push('k');
        }
        letters.dedup();
        for (term, place) in
            letters.into_iter().filter(|&name| !is_known(name)).flat_map(|name| self.equations(name))
        {
            found.push((term?, place));
        }
        for pair in self.tokens().windows(2) {
            let [(start, first), (at, second)] = *pair else { continue };
            let is_verb = first.to_lowercase().starts_with("pump") || ["it", "y"].contains(&first);
            if is_verb && second.eq_ignore_ascii_case("down") {
                found.push((Term::Number(0), start..at + second.len()));
            } else if let (true, Ok(times)) = (first.eq_ignore_ascii_case("exponent"), second.parse())
                && self.cursor(at).sum().is_ok_and(|term| term == Term::Number(times))
            {
                found.push((Term::Number(times), start..at + second.len()));
            }
        }
        let mut lengths = Vec::new();
        for (term, place) in found {
            for name in term.variables().into_iter().filter(|&name| !is_known(name)) {
                if !self.is_length_of_y(name) {
                    return Err(Diagnostic::error(
                        Code::UnknownLetter,
                        format!("the exponent uses `{name}`, which is not defined"),
                    )
                    .at(Span::from(place))
                    .hint("write it in terms of the pumping length and `|y|`"));
                }
                lengths.push(name);
            }
            if !strategy.exponents.contains(&term) && strategy.exponents.len() < MOST_EXPONENTS {
                strategy.exponents.push(term);
            }
            self.used.push(place);
        }
        strategy
            .exponents
            .iter_mut()
            .for_each(|term| term.substitute(&lengths, &Term::Of('y', Box::new(Term::Length))));
        Ok(())
    }
}
