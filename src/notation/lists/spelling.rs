//! One word as it is written: with powers, in quotes, or as a name of the empty word.

use super::tokens::sense;
use crate::automata::{Alphabet, Word};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Budget, Limit};
use crate::text::{Sense, lexicon};

/// The length of the name of the empty word that opens `text`.
pub fn empty_name(text: &str, alphabet: &Alphabet) -> Option<usize> {
    let run =
        |from: usize| text[from..].find(|c: char| !c.is_alphanumeric()).map_or(text.len(), |n| from + n);
    let first = run(0);
    let second = if text[first..].starts_with([' ', '-']) { run(first + 1) } else { first };
    let (word, next) = (&text[..first], text.get(first + 1..second));
    if next.is_some()
        && lexicon::senses(word, next).has(Sense::EmptyWord)
        && !lexicon::means(word, Sense::EmptyWord)
    {
        return Some(second);
    }
    let is_name = word == "e"
        || lexicon::sign(word) == Some('ε')
        || lexicon::means_any(word, &[Sense::Empty, Sense::EmptyWord]);
    (is_name && alphabet.word(word).is_err()).then_some(first)
}

/// The word that opens `text`, such as `a^3(ab)^{2}`, and its length in bytes.
pub fn word(
    text: &str,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<(Word, usize)>, Diagnostic> {
    let (mut word, mut at) = (Word::new(), 0);
    let mut open: Vec<usize> = Vec::new();
    // The symbols and bytes read when the word was last whole, and where the last atom began.
    let (mut whole, mut atom) = ((0, 0), None);
    while let Some(character) = text[at..].chars().next() {
        at += character.len_utf8();
        match (alphabet.symbol(character), character, atom) {
            (Some(symbol), ..) => {
                atom = Some(word.len());
                word.push(symbol);
            }
            (_, 'ε', _) => atom = Some(word.len()),
            (_, '·', Some(_)) => atom = None,
            (_, '(', _) if open.len() < 8 => {
                open.push(word.len());
                atom = None;
            }
            (_, ')', Some(_)) if !open.is_empty() && text[at..].starts_with('^') => atom = open.pop(),
            (_, '^', Some(start)) => {
                let Some((times, length)) = exponent(&text[at..], alphabet)? else { break };
                let base = word.split_off(start);
                let end = base.len().saturating_mul(times).saturating_add(start);
                budget.limits().check(Limit::Expansion, end)?;
                budget.spend(end - start)?;
                word.extend(base.repeat(times));
                at += length;
            }
            _ => break,
        }
        if open.is_empty() && atom.is_some() && !text[at..].starts_with('^') {
            whole = (word.len(), at);
        }
    }
    word.truncate(whole.0);
    Ok((whole.1 > 0).then_some((word, whole.1)))
}

fn exponent(text: &str, alphabet: &Alphabet) -> Result<Option<(usize, usize)>, Diagnostic> {
    let inner = text.strip_prefix('{').unwrap_or(text);
    let digits = &inner[..inner.find(|c: char| !c.is_ascii_digit()).unwrap_or(inner.len())];
    let is_braced = inner.len() < text.len();
    if digits.is_empty() || is_braced && !inner[digits.len()..].starts_with('}') {
        return Ok(None);
    }
    if !is_braced && digits.chars().skip(1).any(|digit| alphabet.contains(digit)) {
        return Err(Diagnostic::error(
            Code::AmbiguousPower,
            format!("it is unclear where the power `^{digits}` ends"),
        )
        .hint("put the exponent in braces: `0^{3}1`"));
    }
    Ok(Some((digits.parse().unwrap_or(usize::MAX), digits.len() + 2 * usize::from(is_braced))))
}

/// A word as the readers of lists take it back.
pub fn write_word(word: &Word, alphabet: &Alphabet) -> String {
    let text = alphabet.spell(word);
    let is_prose = word.len() > 1 && sense(&text) != Sense::Unknown;
    match text.is_empty() {
        true if !alphabet.contains('ε') => "ε".to_owned(),
        false if !is_prose && text.chars().all(char::is_alphanumeric) => text,
        _ => format!("\"{text}\""),
    }
}

pub fn write_list<'a>(words: impl IntoIterator<Item = &'a Word>, alphabet: &Alphabet) -> String {
    let words: Vec<String> = words.into_iter().map(|word| write_word(word, alphabet)).collect();
    if words.is_empty() {
        "none".to_owned()
    } else {
        words.join(if alphabet.contains(',') { " " } else { ", " })
    }
}
