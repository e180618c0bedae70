//! Words: those that spell a sign, and those that show a text to be no regex.

use std::collections::BTreeSet;

use super::token::{Kind, Lexed, Source};
use crate::diagnostic::{Code, Diagnostic};

const WORDS: &[(Kind, &[&str])] = &[
    (Kind::Epsilon, &["epsilon", "varepsilon", "eps", "lambda", "lamda"]),
    (Kind::Empty, &["emptyset", "phi"]),
    (Kind::Any, &["sigma"]),
    (Kind::Union, &["or", "union"]),
];

/// The sign that `word` spells out.
pub fn sign(word: &str) -> Option<Kind> {
    let spells = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    WORDS.iter().find(|(_, words)| spells(words)).map(|&(kind, _)| kind)
}

pub fn spells_union(word: &str) -> bool {
    sign(word) == Some(Kind::Union)
}

/// Whether a word that spells a sign may begin with `letter`.
#[inline]
pub fn may_open_sign(letter: char) -> bool {
    matches!(letter.to_ascii_lowercase(), 'e' | 'l' | 'o' | 'p' | 's' | 'u' | 'v')
}

/// A letter that is no sign.
pub fn is_letter(character: char) -> bool {
    character.is_alphabetic() && !matches!(character, 'ε' | 'λ' | 'Σ')
}

/// Whether these letters are more likely part of a word than symbols from the wrong alphabet.
fn are_wording(letters: impl Iterator<Item = char> + Clone) -> bool {
    let mut telling = letters.clone().filter(|letter| !"eEuU".contains(*letter));
    let Some(first) = telling.clone().next() else { return false };
    letters.clone().any(|letter| letter != first && letter != 'U')
        && !["abcd", "xyz"]
            .iter()
            .any(|usual| telling.clone().all(|letter| usual.contains(letter.to_ascii_lowercase())))
        && telling.any(is_letter)
}

/// Refuses a run of letters that is prose. `following` is the text after it.
pub fn check_word(source: &Source, word: &str, following: &str) -> Result<(), Diagnostic> {
    let context = source.context;
    let is_foreign_word =
        context.alphabet.is_some() && are_wording(word.chars().filter(|&letter| !context.is_symbol(letter)));
    let next = following
        .strip_prefix(' ')
        .filter(|_| !context.is_symbol(' '))
        .map(|rest| rest.split(|character| !is_letter(character)).next().unwrap_or_default());
    let is_in_sentence = next.is_some_and(|next| {
        let is_varied =
            |word: &str| are_wording(word.chars()) && word.chars().collect::<BTreeSet<_>>().len() > 2;
        let is_operator =
            context.alphabet.is_none() && next.eq_ignore_ascii_case("u") || sign(next).is_some();
        !next.is_empty() && !is_operator && (is_varied(word) || is_varied(next)) && has_many_letters(source)
    });
    if is_foreign_word || is_in_sentence { Err(refusal(source, word)) } else { Ok(()) }
}

/// Whether sentences could be spelt in the alphabet.
fn has_many_letters(source: &Source) -> bool {
    source.context.alphabet.is_none_or(|alphabet| alphabet.len() > 15)
}

/// Refuses a text such as `n/a`, with stray letters and neither a bracket nor a repetition sign.
pub fn refuse_if_prose(source: &Source, lexed: &Lexed) -> Result<(), Diagnostic> {
    let is_structure = |kind| matches!(kind, Kind::Open(_) | Kind::Repeat(_) | Kind::Plus);
    if source.context.alphabet.is_none() || lexed.tokens.iter().any(|token| is_structure(token.kind)) {
        return Ok(());
    }
    let letters = lexed.tokens.iter().filter_map(|token| match token.kind {
        Kind::Symbol(letter) if is_letter(letter) && !token.written.starts_with('\\') => Some(letter),
        _ => None,
    });
    let is_blank_mark = source.expression.eq_ignore_ascii_case("n/a") && !source.context.is_symbol('n');
    if is_blank_mark || are_wording(letters.filter(|&letter| !source.context.is_symbol(letter))) {
        return Err(refusal(source, source.expression));
    }
    Ok(())
}

fn refusal(source: &Source, words: &str) -> Diagnostic {
    let shown = words[..words.floor_char_boundary(40)].lines().next().unwrap_or_default();
    let hint = match source.context.alphabet {
        Some(alphabet) => format!("give the expression alone, with symbols from {alphabet}"),
        None => "give the expression alone; if these letters are symbols, leave out the spaces".into(),
    };
    Diagnostic::error(Code::Prose, format!("`{shown}` looks like prose, not part of a regular expression"))
        .at(source.text.span_of(words))
        .hint(hint)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_opens_with_a_known_letter() {
        assert!(WORDS.iter().flat_map(|(_, words)| *words).all(|word| word.starts_with(may_open_sign)));
    }
}
