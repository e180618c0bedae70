//! An infinite fooling set, such as `F = { a^n | n >= 0 }` or `F = a*b`, and perhaps its suffix: `z = b^n`.

use super::powers::{Cursor, prepare};
use super::{Context, description};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Description;
use crate::language::description::Segment;
use crate::limits::Limit;
use crate::text::{Sense, lexicon, prose};

pub struct FoolingSet {
    pub set: Description,
    pub suffix: Option<Vec<Segment>>,
    pub notes: Vec<Diagnostic>,
}

/// The letter that is defined by what follows `before`: the `F` of `F =`.
fn defined(before: &str) -> Option<char> {
    let name = before.trim_end().strip_suffix('=')?.trim_end_matches([' ', ':']);
    let mut letters =
        name.trim_end_matches(|it: char| it.is_ascii_digit() || "_'".contains(it)).chars().rev();
    letters.next().filter(|_| !letters.next().is_some_and(char::is_alphabetic))
}

/// What could be the set, each with its place: all in outermost braces, and the rest of a line after `F =`.
fn candidates(text: &str) -> Vec<(usize, &str)> {
    let (mut found, mut open) = (Vec::new(), Vec::new());
    for (at, character) in text.char_indices() {
        match character {
            '{' => open.push(at),
            '}' if let Some(start) = open.pop()
                && open.is_empty()
                && !text[..start].ends_with(['^', '_']) =>
            {
                found.push((start, &text[start..=at]))
            }
            '=' if matches!(defined(&text[..=at]), Some('F' | 'S'))
                && !text[at + 1..].trim_start().starts_with('{') =>
            {
                found.push((at + 1, text[at + 1..].split(['\n', ',', ';', '.']).next().unwrap_or_default()))
            }
            _ => {}
        }
    }
    found.retain(|&(start, _)| !matches!(defined(&text[..start]), Some('L' | 'Σ')));
    found
}

pub fn read(source: &str, context: &Context) -> Result<FoolingSet, Diagnostic> {
    context.limits.check(Limit::Expansion, source.len().saturating_mul(25))?;
    let prepared = prepare(source, context)?;
    let (text, whole) = (prepared.as_str(), Span::new(0, source.len()));
    let mut candidates = candidates(text);
    if candidates.iter().any(|&(start, _)| defined(&text[..start]).is_some()) {
        candidates.retain(|&(start, _)| defined(&text[..start]).is_some());
    }
    let (start, written) = match candidates[..] {
        [] if !prose::has_words(text) => (0, text),
        [only] => only,
        _ => {
            let message = if candidates.is_empty() {
                "no fooling set was found"
            } else {
                "several sets could be the fooling set"
            };
            return Err(Diagnostic::error(Code::UnclearList, message)
                .at(whole)
                .hint("write it as in `F = { a^n | n >= 0 }`"));
        }
    };
    let (set, mut notes) =
        description::parse(written.trim(), context).map_err(|error| error.at(prepared.span_of(written)))?;
    notes.iter_mut().for_each(|note| note.span = None);
    let rest = &text[start + written.len()..];
    let suffix = rest.char_indices().filter(|(_, it)| "=: ".contains(*it)).find_map(|(at, _)| {
        let (before, after) = rest.split_at(at + 1);
        let is_announced = defined(before) == Some('z')
            || before
                .split_whitespace()
                .next_back()
                .is_some_and(|word| lexicon::means(word.trim_end_matches(':'), Sense::Suffix));
        let start = text.len() - after.trim_start().len();
        Cursor::new(text, start, context, Some(['x', 'y', 'z'])).word().ok().filter(|_| is_announced)
    });
    Ok(FoolingSet { set, suffix, notes })
}
