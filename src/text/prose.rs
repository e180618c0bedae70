//! Whether a line or a remark is prose, and whether it can change the language.
//!
//! Titles, explanations and example words are skipped with a note. Prose that takes something back, adds to
//! the answer or sets a condition on it is refused. The readers check for their own notation in it.

use super::lexicon::{self, Sense, fold, is_unspaced};
use super::{Context, lexer};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::Limits;

/// What judging one byte of prose counts against the `steps` limit.
pub const STEPS_PER_BYTE: usize = 1000;

/// The runs of letters in `text`.
pub fn runs(text: &str) -> impl Iterator<Item = &str> {
    let letters = text.split(|letter: char| !letter.is_alphabetic() || "εΣδ".contains(letter));
    letters.flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let word;
            (word, rest) = rest.split_at(lexer::word_length(rest));
            (!word.is_empty()).then_some(word)
        })
    })
}

/// Whether a run of letters is a word of a human language, rather than symbols or names.
pub fn is_word(run: &str, context: &Context) -> bool {
    let is_foreign = |letter| !context.is_symbol(letter);
    if !run.chars().any(is_foreign) {
        return false;
    }
    if run.contains(is_unspaced) {
        return true;
    }
    let folded = fold(run);
    let length = folded.chars().count();
    let is_cased =
        !run.chars().skip(1).any(char::is_uppercase) || length > 3 && !run.contains(char::is_lowercase);
    let is_spelt_sign = lexicon::sign(run).is_some();
    let is_like_symbols = ["abcde", "uvwxyz"].iter().any(|usual| folded.chars().all(|c| usual.contains(c)));
    let has_vowel = folded.contains(|letter: char| "aeiouy".contains(letter) || !letter.is_ascii());
    let is_known = length > 1 && !lexicon::senses(run, None).is_empty();
    is_cased && is_known || is_cased && length > 2 && has_vowel && !is_like_symbols && !is_spelt_sign
}

/// Whether `text` has a word of a human language.
pub fn is_prose(text: &str, context: &Context) -> bool {
    runs(text).any(|run| is_word(run, context))
}

/// Whether `text` has a word, whatever the alphabet.
pub fn has_words(text: &str) -> bool {
    is_prose(text, &Context::without_alphabet(&Limits::default()))
}

/// Whether a text without markup has nothing that could be an answer: a name, a date, "see the other file".
pub fn is_only_words(text: &str) -> bool {
    text.lines().all(|line| {
        let line = line.trim_start_matches(['#', '*', '_', '-', '=', ' ', '\t']).trim_end();
        let is_long_number =
            line.len() > 5 && line.contains(|digit| ('2'..='9').contains(&digit)) && !line.contains(' ');
        !line.contains(['*', '+', '|', '=', '∪', '^', '→', '⇒'])
            && (line.is_empty() || has_words(line) || is_long_number || line.starts_with('\\'))
    })
}

/// The first word of `text` that has this role.
pub fn find(text: &str, role: Sense) -> Option<&str> {
    let words: Vec<&str> = runs(text).collect();
    (0..words.len()).find(|&at| plays(&words, at, role)).map(|at| words[at])
}

pub fn says(text: &str, role: Sense) -> bool {
    find(text, role).is_some()
}

/// Whether `text` says that it gives examples.
pub fn gives_examples(text: &str) -> bool {
    says(text, Sense::Example)
}

/// Whether the word at `at`, alone or with the next, has this role.
fn plays(words: &[impl AsRef<str>], at: usize, role: Sense) -> bool {
    lexicon::senses(words[at].as_ref(), words.get(at + 1).map(AsRef::as_ref)).has(role)
}

/// The word or sign by which `text` may change the language.
pub fn amendment(text: &str) -> Option<&str> {
    let written: Vec<&str> = runs(text).collect();
    let words: Vec<String> = written.iter().copied().map(fold).collect();
    let any_in = |from: usize, to: usize, role| {
        words[from..to.min(words.len())].iter().any(|word| lexicon::means(word, role))
    };
    let is_letter =
        |at: usize| written.get(at).is_some_and(|name| name.len() == 1 && name.as_bytes()[0] > b'e');
    let has_number = text.contains(char::is_numeric);
    let amends = |&at: &usize| {
        plays(&words, at, Sense::Amends)
            || plays(&words, at, Sense::Alters)
            || lexicon::means(&words[at], Sense::Also) && !any_in(at, at + 3, Sense::Restates)
            || lexicon::means(&words[at], Sense::Where) && is_letter(at + 1) && !has_number
            || lexicon::means(&words[at], Sense::Negates)
                && (any_in(at + 1, at + 2, Sense::Refers)
                    || !any_in(at.saturating_sub(3), at + 5, Sense::Describes))
    };
    (0..words.len()).find(amends).map(|at| written[at]).or_else(|| condition(text))
}

/// A bound on a letter, such as `n ≥ 1`, outside a set that describes the language.
fn condition(text: &str) -> Option<&str> {
    let outside = &text[..text.find('{').unwrap_or(text.len())];
    outside.match_indices(['≥', '≤', '≠', '>', '<']).find_map(|(at, sign)| {
        let mut before = outside[..at].trim_end().chars().rev();
        let is_letter = before.next().is_some_and(|letter| "ijkmnp".contains(letter));
        (is_letter && !before.next().is_some_and(|other| other.is_alphabetic() || "</".contains(other)))
            .then_some(sign)
    })
}

/// The first word of `text`, if it carries on what stands before it: "followed by 1", "with no 00".
pub fn continuation(text: &str) -> Option<&str> {
    let text = text.trim_start_matches([' ', ',', '(', '\t', '\n']);
    let first = runs(text).next().filter(|first| text.starts_with(first))?;
    let opening = fold(first.get(..3).filter(|_| first.contains(is_unspaced)).unwrap_or(first));
    (lexicon::means(&opening, Sense::Continues) || lexicon::means(&opening, Sense::Where)).then_some(first)
}

/// The note that `text` was skipped, or the refusal if it may change the language.
pub fn skip(text: &str, span: Span) -> Result<Diagnostic, Diagnostic> {
    match amendment(text) {
        Some(word) => Err(refusal(text, word, span)),
        None => Ok(Diagnostic::note(Code::SkippedText, format!("skipped `{}`", excerpt(text))).at(span)),
    }
}

/// Says that `text` may change the language, because of `cause` in it.
pub fn refusal(text: &str, cause: &str, span: Span) -> Diagnostic {
    let text = text.trim_end().strip_suffix(')').filter(|inner| !inner.contains('(')).unwrap_or(text);
    let reason = if text == cause { String::new() } else { format!(", since it says `{}`", excerpt(cause)) };
    let message = format!("`{}` may change the answer{reason}", excerpt(text));
    Diagnostic::error(Code::Prose, message)
        .at(span)
        .hint("write the change into the answer itself, and give one answer")
}

/// The opening of `text`, on one line.
pub fn excerpt(text: &str) -> String {
    let text = text.trim();
    let line = text.lines().next().unwrap_or_default();
    let shown = &line[..line.floor_char_boundary(72)];
    if shown.len() < text.len() { format!("{shown}…") } else { shown.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_quotes_no_lone_bracket() {
        assert!(
            refusal("it must be even)", "must", Span::default()).message.starts_with("`it must be even` ")
        );
    }

    #[test]
    fn descriptions_pass_and_amendments_do_not() {
        for (text, cause) in [
            ("Words that do not contain 101", None),
            ("Cadenas sin dos ceros consecutivos", None),
            ("不含连续的0的串", None),
            ("everything except the empty word", Some("except")),
            ("all words not matching", Some("not")),
            ("Außer 00", Some("Außer")),
            ("it should be a star", Some("should")),
            ("where x is any letter", Some("where")),
            ("for n ≥ 2", Some("≥")),
        ] {
            assert_eq!(amendment(text), cause, "{text}");
        }
    }
}
