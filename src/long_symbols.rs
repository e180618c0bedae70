//! Symbols of several characters, such as `[0,1]`.
//!
//! Everything between reading and showing works with one character for a symbol. So each long symbol has a
//! stand-in, which the readers put in its place, and [`spelt`] takes out again wherever text is shown. The
//! stand-ins are letters of the extinct Tangut script: they behave as letters, and no student writes them.

use std::borrow::Cow;
use std::ops::{Range, RangeInclusive};
use std::sync::{PoisonError, RwLock};

const STAND_INS: RangeInclusive<char> = '\u{17000}'..='\u{187F7}';

/// In the order of the stand-ins. It only grows, so a stand-in means one thing for as long as the program runs.
static SPELLINGS: RwLock<Vec<String>> = RwLock::new(Vec::new());

/// `None` once there are thousands.
pub fn stand_in(symbol: &str) -> Option<char> {
    let mut spellings = SPELLINGS.write().unwrap_or_else(PoisonError::into_inner);
    let known = spellings.iter().position(|known| known == symbol);
    let letter = STAND_INS.clone().nth(known.unwrap_or(spellings.len()))?;
    spellings.extend(known.is_none().then(|| symbol.to_owned()));
    Some(letter)
}

pub fn is_stand_in(character: char) -> bool {
    STAND_INS.contains(&character)
}

/// With each long symbol written out.
pub fn spelt(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(is_stand_in) {
        return Cow::Borrowed(text);
    }
    let spellings = SPELLINGS.read().unwrap_or_else(PoisonError::into_inner);
    let spelling = |it: char| spellings.get((it as usize).checked_sub(*STAND_INS.start() as usize)?).cloned();
    Cow::Owned(text.chars().map(|it| spelling(it).unwrap_or_else(|| it.to_string())).collect())
}

/// Where `text` has the long ones among `symbols`, and their stand-ins. Spaces may follow a sign within one.
/// A name such as `q00`, an exponent and a number that is no word are left alone.
pub fn find(text: &str, symbols: &[char]) -> Vec<(Range<usize>, char)> {
    let spellings =
        Vec::from_iter(symbols.iter().map(|&symbol| (spelt(&symbol.to_string()).into_owned(), symbol)));
    let opening = |at: usize| {
        spellings.iter().find_map(|(spelling, symbol)| {
            let (mut rest, mut previous) = (&text[at..], 'a');
            for next in spelling.chars() {
                let is_joint =
                    rest.len() < text.len() - at && !(previous.is_alphanumeric() && next.is_alphanumeric());
                rest = if is_joint && next != ' ' { rest.trim_start_matches(' ') } else { rest }
                    .strip_prefix(next)?;
                previous = next;
            }
            Some((at..text.len() - rest.len(), *symbol))
        })
    };
    let is_name = |before: &str, after: &str| {
        before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
    };
    // `lead` is the text so far, less the digits and commas that it ends in.
    let (mut found, mut at, mut lead) = (Vec::new(), 0, "");
    while let Some(next) = text[at..].chars().next() {
        let (before, after) = text.split_at(at);
        let word = Vec::from_iter(std::iter::successors(opening(at), |(range, _)| opening(range.end)));
        let end = word.last().map_or(at + next.len_utf8(), |(range, _)| range.end);
        let goes_on = is_name(&text[..end], &text[end..]) && !text[end..].starts_with(char::is_uppercase);
        let follows_variable =
            before.strip_suffix(char::is_uppercase).is_some_and(|rest| !rest.ends_with(char::is_uppercase));
        let is_count = before.ends_with('^') || lead.ends_with("^{") || lead.ends_with("){");
        if (follows_variable || !is_name(before, after)) && !goes_on && !is_count {
            found.extend(word.into_iter().filter(|&(_, symbol)| is_stand_in(symbol)));
        }
        let own = text[at..end].trim_end_matches(|it: char| it.is_ascii_digit() || it == ',');
        lead = if own.is_empty() { lead } else { &text[..at + own.len()] };
        at = end;
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_are_made_of_long_symbols() {
        let symbols = ["00", "10", "[0,1]"].map(|symbol| stand_in(symbol).unwrap());
        for (text, expected) in [
            ("(0010)^{10}", "00 10"),
            ("(00){0,10} | A10", "00 10"),
            ("q00 10 q10", "10"),
            ("001, 1010A", "10 10"),
            ("p [0, 1],[0,1] q", "[0,1] [0,1]"),
        ] {
            let found = find(text, &symbols).into_iter().map(|(_, symbol)| symbol.to_string());
            assert_eq!(spelt(&Vec::from_iter(found).join(" ")), expected, "{text}");
        }
    }
}
