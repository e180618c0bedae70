//! What opens a line and numbers it: a bullet, `2.`, `(b)`, `3.14`, `Q2` or `Problem 2 (b):`.

use super::lexicon::{self, Sense};
use super::{Context, lexer, prose};

const BULLETS: &str = "-*+•◦‣▪·#>∴";
const STOPS: [char; 6] = ['.', ':', ')', ']', ',', '-'];
const ROMAN: [&str; 20] = [
    "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv", "xvi",
    "xvii", "xviii", "xix", "xx",
];
/// Each script's letters in the order in which lists use them.
const LETTERS: [&str; 3] = ["abcdefghijklmnopqrstuvwxyz", "абвгдежзиклмноп", "αβγδ"];
const COUNTING: [&str; 2] = ["一二三四五六七八九十", "①②③④⑤⑥⑦⑧⑨⑩"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum System {
    Digits,
    Letters,
    Roman,
}

/// One level of a label: the `2` or the `b` of `2b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Numeral {
    pub system: System,
    pub value: usize,
}

impl Numeral {
    /// A lone `i`, `v` or `x` is a letter, until its neighbours show it to be [Roman](Self::as_roman).
    pub fn parse(word: &str) -> Option<Self> {
        if word.len() <= 4 && word.bytes().all(|byte| byte.is_ascii_digit()) {
            return Some(Self { system: System::Digits, value: word.parse().ok()? });
        }
        let word = word.get(..word.len().min(8))?.to_lowercase();
        let place =
            |rows: &[&str]| rows.iter().find_map(|row| row.chars().position(|c| word.chars().eq([c])));
        let (system, place) = (place(&LETTERS).map(|place| (System::Letters, place)))
            .or_else(|| Some((System::Digits, place(&COUNTING)?)))
            .or_else(|| Some((System::Roman, ROMAN.iter().position(|known| *known == word)?)))?;
        Some(Self { system, value: place + 1 })
    }

    pub fn as_roman(self) -> Option<Self> {
        let letter = LETTERS[0].get(self.value.checked_sub(1)?..self.value)?;
        let place = ROMAN.iter().position(|known| *known == letter && self.system == System::Letters)?;
        Some(Self { system: System::Roman, value: place + 1 })
    }

    /// As a list shows it, in lower case. What its system cannot write is in digits.
    pub fn written(self) -> String {
        let place = self.value.wrapping_sub(1);
        match self.system {
            System::Letters if place < LETTERS[0].len() => LETTERS[0][place..=place].into(),
            System::Roman if place < ROMAN.len() => ROMAN[place].into(),
            _ => self.value.to_string(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Label<'a> {
    /// The word that announces the number, such as `Problem` or `Q`.
    pub keyword: Option<&'a str>,
    /// Never empty.
    pub numerals: Vec<Numeral>,
    /// Whether a stop or a bracket ends it.
    pub is_closed: bool,
    pub written: &'a str,
    /// What follows on the line, less a weight such as `(10 points)`.
    pub rest: &'a str,
}

/// Whether a section's title makes its number idle: "1 Problem 3" is about problem 3, and "1.1 Solution" is no part.
pub fn speaks_for_itself(title: &str) -> bool {
    let is_own = |label: Label| {
        label.is_closed
            || label.keyword.is_some()
            || label.rest.is_empty()
            || label.numerals[0].system == System::Digits
    };
    read(title).is_some_and(is_own) || lexicon::means(title.trim_end_matches([':', '.']), Sense::Answer)
}

impl Label<'_> {
    /// Whether a keyword announces it that names no state, as `q` may.
    pub fn is_announced(&self) -> bool {
        self.keyword
            .is_some_and(|word| (word.len() > 1 || word == "Q") && !lexicon::means(word, Sense::Answer))
    }

    /// Whether it could as well be the opening of an expression, like `1.` or `(a)`.
    pub fn may_be_symbols(&self, context: &Context) -> bool {
        let is_symbol = |character: char| match context.alphabet {
            Some(alphabet) => alphabet.contains(character),
            None if character.is_alphabetic()
                && self.rest.contains(character)
                && !prose::has_words(self.rest) =>
            {
                true
            }
            None => ["01", "ab"]
                .iter()
                .any(|pair| pair.contains(character) && self.rest.contains(|c| pair.contains(c))),
        };
        let is_paired = self.written.matches(['(', '[']).count() == self.written.matches([')', ']']).count();
        is_paired
            && self
                .written
                .trim_end_matches([' ', '-'])
                .chars()
                .all(|each| "()[].".contains(each) || is_symbol(each))
    }
}

/// What follows the bullet that opens `line`.
pub fn after_bullet<'a>(line: &'a str, context: &Context) -> Option<&'a str> {
    let line = line.trim_start();
    let rest = line.trim_start_matches(|mark| BULLETS.contains(mark) && !context.is_symbol(mark));
    (rest.len() < line.len() && rest.starts_with([' ', '\t'])).then(|| rest.trim_start())
}

/// `line` without its bullet, and without the labels that can be nothing else.
pub fn unlabelled<'a>(line: &'a str, context: &Context) -> &'a str {
    /// Each label may look at all the rest of its line.
    const MOST_LABELS: usize = 8;
    let mut line = after_bullet(line, context).unwrap_or(line.trim_start());
    let is_sure = |label: &Label| (label.is_closed || label.is_announced()) && !label.may_be_symbols(context);
    for _ in 0..MOST_LABELS {
        let Some(label) = read(line).filter(is_sure) else { break };
        line = label.rest;
    }
    // `(b)` may cling to an expression that has no such letter.
    match line.as_bytes() {
        [b'(', letter @ b'a'..=b'd', b')', rest @ ..]
            if context.alphabet.is_some()
                && !context.is_symbol(char::from(*letter))
                && !rest.contains(letter) =>
        {
            &line[3..]
        }
        _ => line,
    }
}

/// The label that opens `line`, which is free of markup.
pub fn read(line: &str) -> Option<Label<'_>> {
    let line = line.trim();
    let opened = line.trim_start_matches(['(', '[', '№', '§']);
    let (keyword, start) = announced(opened);
    let (first, mut after) = numeral(start)?;
    // Without a keyword, four digits are a year or a word.
    (keyword.is_some() || start.len() - after.len() < 4 || first.system != System::Digits).then_some(())?;
    let mut numerals = vec![first];
    while let Some((next, rest)) =
        next_level(after, numerals[numerals.len() - 1]).filter(|_| numerals.len() < 5)
    {
        numerals.push(next);
        after = rest;
    }
    // In `第2题`, the keyword has two halves.
    let (closing, rest) = after.split_at(lexer::word_length(after));
    after = if lexicon::means(closing, Sense::Numbers) { rest } else { after };
    let rest = after.trim_start_matches(STOPS);
    let stops = &after[..after.len() - rest.len()];
    let dashed = rest.trim_start().strip_prefix(['-', ':']).filter(|rest| rest.starts_with(' '));
    let is_bracketed = opened.len() < line.len() && line.starts_with(['(', '[']);
    let may_cling = stops.ends_with(':')
        || stops.ends_with('.') && rest.starts_with('(')
        || stops.ends_with(')') && !is_bracketed
        || !stops.is_empty() && rest.starts_with(lexicon::is_unspaced);
    let is_apart = rest.is_empty() || rest.starts_with(char::is_whitespace) || may_cling;
    // `(a) + b`, `1, 2` and `a: b` are no labels.
    let runs_on = rest.trim_start().starts_with(['+', '∪', '=', '→', '|'])
        || keyword.is_none()
            && stops.starts_with(',')
            && !rest.is_empty()
            && !rest.starts_with(lexicon::is_unspaced)
        || keyword.is_none() && first.system != System::Digits && (stops == ":" || numerals.len() > 1);
    (is_apart && !runs_on && (!is_bracketed || line[..line.len() - rest.len()].contains([')', ']'])))
        .then_some(())?;
    let rest = dashed.unwrap_or(rest);
    Some(Label {
        keyword,
        numerals,
        is_closed: !stops.is_empty() || dashed.is_some(),
        written: line[..line.len() - rest.len()].trim_end(),
        rest: after_weight(rest.trim_start()),
    })
}

/// The keyword that opens `text`, and what follows it. Of "Solution to Problem 2", the keyword is the last.
fn announced(text: &str) -> (Option<&str>, &str) {
    let (mut keyword, mut start, mut rest) = (None, text, text);
    for place in 0..3 {
        let letters = rest.find(|letter: char| !letter.is_alphabetic()).unwrap_or(rest.len());
        let (word, after) = rest.split_at(letters.min(lexer::word_length(rest)));
        let senses = lexicon::senses(word, None);
        let is_initial = matches!(word, "Q" | "q" | "P" | "p")
            && after.starts_with(|c: char| c.is_ascii_digit())
            || word == "Q" && after.starts_with([' ', '.']);
        rest = after.trim_start_matches([' ', '.', '#', '№', '°', '_', '-']);
        // `No.` numbers, and "no" negates.
        let is_negation = senses.has(Sense::Negates) && !after.starts_with('.');
        if is_initial || !is_negation && senses.has_any(&[Sense::Numbers, Sense::Part, Sense::Answer]) {
            (keyword, start) = (Some(word), rest);
        } else if place == 0 || !senses.has(Sense::Short) {
            break;
        }
    }
    (keyword, if keyword.is_some() { start.trim_start_matches('(') } else { start })
}

fn numeral(text: &str) -> Option<(Numeral, &str)> {
    let first = text.chars().next()?;
    let is_alike = |next: char| next.is_ascii_digit() == first.is_ascii_digit() && next.is_alphanumeric();
    let length = text.find(|next| !is_alike(next) || lexicon::is_unspaced(next)).unwrap_or(text.len());
    let (word, rest) = text.split_at(length.max(first.len_utf8()));
    Some((Numeral::parse(word)?, rest))
}

/// The `b` of `2b`, `2.b`, `2 (b)` or `2, part b`, and what follows it.
fn next_level(text: &str, above: Numeral) -> Option<(Numeral, &str)> {
    let start = text.trim_start_matches([' ', '.', '-', '_', ',', '(']);
    let gap = &text[..text.len() - start.len()];
    let (keyword, start) = announced(start);
    let (next, rest) = numeral(start)?;
    let stands_out = match keyword {
        Some(word) => lexicon::means(word, Sense::Part),
        None if gap.contains([' ', ',', '(']) => {
            let closed = rest.strip_prefix(')').filter(|_| !gap.starts_with(['.', ',']));
            closed.is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', ':', '.']))
                || (rest.is_empty() || rest.starts_with(':')) && gap == " " && next.system == System::Letters
        }
        None => {
            gap.len() == 1
                || gap.is_empty() && (above.system, next.system) == (System::Digits, System::Letters)
        }
    };
    (stands_out
        && (rest.is_empty()
            || rest.starts_with(STOPS)
            || rest.starts_with([' ', '('])
            || next.system == System::Digits))
        .then_some((next, rest))
}

fn after_weight(text: &str) -> &str {
    let weight = text.strip_prefix(['(', '[']).and_then(|inner| inner.split_once([')', ']']));
    let weight = weight.or(Some((text, "")));
    let is_weight = |(inside, _): &(&str, &str)| {
        let unit = inside.trim_start_matches(|digit: char| digit.is_ascii_digit() || " .,".contains(digit));
        unit.len() < inside.len() && lexicon::means(unit.trim_end_matches('.'), Sense::Points)
    };
    weight.filter(is_weight).map_or(text, |(_, rest)| rest.trim_start_matches([':', '.', ' ']))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_told_from_what_only_looks_like_one() {
        for (line, expected) in [
            ("2. a*", Some(("2", "a*"))),
            ("(b) a*", Some(("b", "a*"))),
            ("b)a*", Some(("b", "a*"))),
            ("3.14 Give", Some(("3 14", "Give"))),
            ("1.6b: a*", Some(("1 6 b", "a*"))),
            ("Problem 2 (b): a*", Some(("2 b", "a*"))),
            ("Ejercicio 2, part b: ab", Some(("2 b", "ab"))),
            ("Solution to Exercise 4 (10 points)", Some(("4", ""))),
            ("第一题", Some(("1", ""))),
            ("(iv) b", Some(("iv", "b"))),
            ("б) a*", Some(("b", "a*"))),
            ("2. (a) b", Some(("2", "(a) b"))),
            ("(a)* b", None),
            ("(a) + b", None),
            ("ab.", None),
            ("a: b", None),
            ("0, 1", None),
            ("2026 was", None),
        ] {
            let numerals =
                |label: &Label| Vec::from_iter(label.numerals.iter().map(|each| each.written())).join(" ");
            let found = read(line).map(|label| (numerals(&label), label.rest));
            assert_eq!(found.as_ref().map(|(numerals, rest)| (numerals.as_str(), *rest)), expected, "{line}");
        }
    }
}
