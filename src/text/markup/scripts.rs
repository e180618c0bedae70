//! Superscripts and subscripts.

use crate::text::Context;
use crate::text::rewriter::{Rewriter, after, before, run};

const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵏᵐᶜᴿᵖᴾʲˡᴺ𐞥", "0123456789+-nikmcRpPjlNq"];
const SUNK: [&str; 2] = ["0123456789", "₀₁₂₃₄₅₆₇₈₉"];

fn translated(character: char, [from, to]: [&str; 2]) -> Option<char> {
    from.chars().zip(to.chars()).find(|&(known, _)| known == character).map(|(_, other)| other)
}

/// What a superscript character is on the line.
pub fn lowered(character: char) -> Option<char> {
    if character.is_ascii() { None } else { translated(character, RAISED) }
}

/// The digit that a subscript digit is on the line; any other character stays.
pub fn plain_digit(character: char) -> char {
    match character {
        '₀'..='₉' => char::from(b'0' + (character as u32 - '₀' as u32) as u8),
        other => other,
    }
}

pub fn unify(rewriter: &mut Rewriter, context: &Context) {
    let source = rewriter.source();
    let is_raised = |character| lowered(character).is_some() && !context.is_symbol(character);
    let mut at = 0;
    while at < source.len() {
        let (rest, character) = (&source[at..], after(source, at));
        let edit = match character {
            _ if context.is_symbol(character) => None,
            '^' if before(source, at) != '[' => superscript(rest),
            '_' if before(source, at).is_alphanumeric() || before(source, at) == '\'' => subscript(rest),
            _ if context.is_symbol('^') || !is_raised(character) => None,
            '⁺' => Some((character.len_utf8(), "^+".into())),
            _ => {
                let length = run(rest, |character| is_raised(character) && character != '⁺');
                Some((
                    length,
                    format!("^{{{}}}", rest[..length].chars().filter_map(lowered).collect::<String>()),
                ))
            }
        };
        if let Some((length, replacement)) = &edit {
            rewriter.replace(at..at + length, replacement);
        }
        at += edit.map_or(character.len_utf8(), |(length, _)| length);
    }
}

/// The length of `^{…}` or `_{…}`, and its content, if that has no braces.
fn braced(script: &str) -> Option<(usize, &str)> {
    let inner = script[1..].strip_prefix('{')?;
    let end = inner.find(['{', '}']).filter(|&end| inner[end..].starts_with('}'))?;
    Some((end + 3, inner[..end].trim()))
}

fn superscript(script: &str) -> Option<(usize, String)> {
    match braced(script) {
        Some((length, sign @ ("*" | "?" | "'"))) => Some((length, sign.into())),
        Some((length, "+")) => Some((length, "^+".into())),
        _ => script.starts_with("^*").then(|| (2, "*".into())),
    }
}

fn subscript(script: &str) -> Option<(usize, String)> {
    let digits = run(&script[1..], |character| character.is_ascii_digit());
    let (length, index) = braced(script).unwrap_or((1 + digits, &script[1..1 + digits]));
    if index.is_empty() || !index.chars().all(char::is_alphanumeric) {
        return None;
    }
    let sunk: Option<String> = index.chars().map(|digit| translated(digit, SUNK)).collect();
    Some((length, sunk.unwrap_or_else(|| format!("_{index}"))))
}
