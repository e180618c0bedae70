//! Which options an answer chooses: by their letters, by their words, or by ticks in a copy of the list.

use std::collections::BTreeSet;

use super::Context;
use super::reading::skipped;
use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::limits::Limit;
use crate::text::{Sense, lexicon, normalise, prose};

/// Words that may stand before the choice.
const ANNOUNCING: &[Sense] = &[Sense::Answer, Sense::Is, Sense::Filler, Sense::Statement, Sense::Own];

pub struct Chosen {
    pub places: BTreeSet<usize>,
    /// That a remark was skipped: a warning if it may change the choice.
    pub notes: Vec<Diagnostic>,
}

/// `a` for the first.
pub fn letter(place: usize) -> char {
    ('a'..='z').nth(place).unwrap_or('?')
}

/// Without markup, and with one space between words.
fn plain(text: &str, context: &Context) -> Result<String, Diagnostic> {
    let text = normalise(text, context)?;
    let lines = text.as_str().lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
    Ok(Vec::from_iter(lines.filter(|line| !line.is_empty())).join("\n"))
}

pub fn read(source: &str, options: &[String], context: &Context) -> Result<Chosen, Diagnostic> {
    context.limits.check(Limit::Steps, source.len().saturating_mul(prose::STEPS_PER_BYTE))?;
    let options = options.iter().map(|option| plain(option, context)).collect::<Result<Vec<_>, _>>()?;
    let whole = Span::new(0, source.len());
    let unclear = |message: &str| {
        Diagnostic::error(Code::UnclearChoice, message)
            .at(whole)
            .hint("write the letter in brackets, such as `(a)`, on the first line")
    };
    let ticked = |line: &str| {
        ["[x]", "[X]", "☑", "☒"].iter().find_map(|tick| Some(line.split_once(tick)?.1.to_owned() + "\n"))
    };
    let ticked: String = source.lines().filter_map(ticked).collect();
    let text = plain(if ticked.is_empty() { source } else { &ticked }, context)?;
    let (mut places, mut rest) = (BTreeSet::new(), text.as_str());
    loop {
        let next = rest.trim_start_matches([' ', '\n', ',', ';', ':', '.', '-', '&', '→', '⇒']);
        let word = &next[..next.find(|it: char| !it.is_alphabetic()).unwrap_or(next.len())];
        let named = opening_options(next, &options);
        // What follows a choice on its line, with no more than a space between, is a remark.
        let is_item = |length: usize| {
            !next[length..].starts_with(' ') || opens_item(next[length..].trim_start(), &options)
        };
        match named[..] {
            [(one, length), (other, also)] if one != other && length == also => {
                return Err(unclear("this is the letter of one option and the text of another"));
            }
            [(place, _), ..]
                if rest.trim_start_matches(' ').starts_with('-')
                    && !places.is_empty()
                    && !places.contains(&place) =>
            {
                return Err(unclear("a dash between two options may be a range"));
            }
            [(place, length), ..]
                if is_item(length) || next.starts_with('(') || next.chars().nth(1) == Some(')') =>
            {
                places.insert(place);
                rest = &next[length..];
            }
            _ if places.is_empty() && lexicon::means_any(word, ANNOUNCING) => rest = &next[word.len()..],
            _ if lexicon::means(word, Sense::And) && !places.is_empty() => rest = &next[word.len()..],
            _ => break,
        }
    }
    let remark = rest.trim_matches(['.', ' ', '\n']);
    if places.is_empty() {
        return Err(unclear("the answer does not open with one of the options"));
    } else if remark.is_empty() {
        return Ok(Chosen { places, notes: Vec::new() });
    }
    let first = prose::runs(remark).next().unwrap_or_default();
    if lexicon::means_any(first, &[Sense::Or, Sense::Not, Sense::No, Sense::False]) {
        return Err(unclear("the text after the choice may take it back, or add another"));
    }
    let mut words =
        remark.char_indices().filter(|&(at, _)| at == 0 || remark[..at].ends_with([' ', '\n', '(']));
    let is_doubtful = words.any(|(at, _)| {
        opening_options(&remark[at..], &options).iter().any(|(place, _)| !places.contains(place))
    }) || [Sense::Not, Sense::No, Sense::Amends, Sense::Also, Sense::Hedges]
        .iter()
        .any(|&sense| prose::says(remark, sense))
        || lexicon::means(first, Sense::Is);
    let skipped = skipped(remark, None);
    Ok(Chosen {
        places,
        notes: vec![if is_doubtful { skipped.with_severity(Severity::Warning) } else { skipped }],
    })
}

/// Whether `text` can follow a choice: another, or a word that joins or explains.
fn opens_item(text: &str, options: &[String]) -> bool {
    let word = prose::runs(text).next().filter(|word| text.starts_with(word)).unwrap_or_default();
    text.starts_with(['-', '(', '&'])
        || lexicon::means_any(word, &[Sense::And, Sense::Because])
        || !opening_options(text, options).is_empty()
}

/// The options that `text` opens with, each with the length that names it, longest first.
fn opening_options(text: &str, options: &[String]) -> Vec<(usize, usize)> {
    let is_whole = |length: &usize| {
        *length > 0
            && !text[*length..].starts_with(|next: char| next.is_alphanumeric() || "*^|+'".contains(next))
    };
    let opens = |name: &str| {
        text.get(..name.len()).filter(|start| lexicon::fold(start) == lexicon::fold(name)).map(str::len)
    };
    let reply = |word: &str| {
        lexicon::senses(word, None)
            .first_of(&[Sense::Yes, Sense::No, Sense::False])
            .map(|sense| sense == Sense::Yes)
    };
    let word =
        prose::runs(text).next().filter(|word| text.starts_with(word) && !lexicon::means(word, Sense::Not));
    let mut found = Vec::new();
    for (place, option) in options.iter().enumerate() {
        let letter = letter(place);
        let names = [
            option.trim_end_matches('.').to_owned(),
            format!("({letter})"),
            format!("{letter})"),
            letter.to_string(),
        ];
        let is_initial = |word: &str| {
            word.len() == 1 && options.len() == 2 && lexicon::fold(option).starts_with(&lexicon::fold(word))
        };
        let synonym = word
            .filter(|word| reply(option).is_some_and(|sense| reply(word) == Some(sense) || is_initial(word)));
        let lengths = names.iter().filter_map(|name| opens(name)).chain(synonym.map(str::len));
        found.extend(lengths.filter(is_whole).max().map(|length| (place, length)));
    }
    found.sort_by_key(|&(_, length)| std::cmp::Reverse(length));
    found.truncate(2);
    found
}
