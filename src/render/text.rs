//! Words, names and untrusted text, made fit to show.

use crate::automata::Alphabet;
use crate::diagnostic::{Span, shown};
use crate::long_symbols::spelt;

/// With `\n` for every line end, and a stand-in for each character that could hide or reorder others.
pub fn visible(text: &str) -> String {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n')) {
        return text.to_owned();
    }
    let shown = |character| match character {
        '\r' | '\n' => '\n',
        '\t' => '\t',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if char::is_control(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    spelt(text).replace("\r\n", "\n").chars().map(shown).collect()
}

/// A word that can be told from every other: the empty one, and one with spaces, too.
pub fn readable(word: &str, alphabet: &Alphabet) -> String {
    const LONGEST_SHOWN: usize = 200;
    if word.is_empty() && alphabet.contains('ε') {
        return "(empty word)".to_owned();
    }
    let start: String = shown(word).chars().take(LONGEST_SHOWN).collect();
    let start = visible(&start).replace(char::is_whitespace, "␣");
    match word.chars().count() {
        length if length > LONGEST_SHOWN => format!("{start}… ({length} symbols)"),
        _ => start,
    }
}

/// A word, as code in a sentence.
pub fn quoted(word: &str, alphabet: &Alphabet) -> String {
    format!("`{}`", readable(word, alphabet))
}

/// A name or a part of an expression, cut to the size of a cell.
pub fn clipped(text: &str) -> String {
    const LONGEST: usize = 80;
    let start = visible(&text[..text.floor_char_boundary(LONGEST)]).replace('\n', " ");
    if text.len() > LONGEST { start + "…" } else { start }
}

/// `text` in pieces, each with whether one of `spans` covers it.
pub fn lit_pieces(text: &str, mut spans: Vec<Span>) -> Vec<(String, bool)> {
    spans.sort_unstable();
    let (mut pieces, mut done) = (Vec::new(), text.len() - text.trim_start_matches(['\r', '\n']).len());
    for range in spans.into_iter().map(|span| span.within(text)) {
        if range.start >= done {
            // A place between two characters must show too.
            let marked = Some(&text[range.clone()]).filter(|marked| !marked.is_empty()).unwrap_or(" ");
            pieces.extend([(visible(&text[done..range.start]), false), (visible(marked), true)]);
            done = range.end;
        }
    }
    pieces.push((visible(text[done..].trim_end()), false));
    pieces.retain(|(piece, _)| !piece.is_empty());
    pieces
}
