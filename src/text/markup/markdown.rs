//! Code marks and emphasis. A star counts as emphasis only where it cannot be a Kleene star.

use std::ops::Range;

use crate::text::rewriter::{Rewriter, after, before, is_quoted, run};
use crate::text::{Context, offset_in};

pub fn may_precede_emphasis(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '|' | '>' | '→' | ':' | '=' | '{' | '(' | ',' | '\u{feff}')
}

pub fn undo(rewriter: &mut Rewriter, context: &Context) {
    let mut offset = 0;
    let quote_marks = quote_marks(rewriter.source(), context);
    for line in rewriter.source().split_inclusive(['\n', '\r']) {
        let mut marks = Vec::new();
        if let Ok(place) = quote_marks.binary_search_by_key(&offset, |(start, _)| *start) {
            marks.push(0..quote_marks[place].1);
        }
        if is_fence(line, context) {
            marks.push(0..line.trim_end().len());
        } else {
            if !context.is_symbol('`') {
                marks.extend(runs(line, '`').filter(|mark| !is_quoted(line, mark.start)));
            }
            for sign in ['=', '~'].into_iter().filter(|&sign| !context.is_symbol(sign)) {
                marks.extend(org_code(line, sign));
            }
            marks.extend(pandoc_spans(line).flatten());
            for sign in ['*', '_'].into_iter().filter(|&sign| !context.is_symbol(sign)) {
                find_emphasis(line, sign, context, &mut marks);
            }
        }
        marks.sort_by_cached_key(|mark| mark.start);
        marks.iter().for_each(|mark| rewriter.replace(offset + mark.start..offset + mark.end, ""));
        offset += line.len();
    }
}

/// The start and the length of each `>` that quotes the whole text or a table, and so marks no start state.
fn quote_marks(source: &str, context: &Context) -> Vec<(usize, usize)> {
    if context.is_symbol('>') || !source.contains('>') {
        return Vec::new();
    }
    let lines: Vec<&str> = source.split_inclusive('\n').collect();
    let quoted = |line: &'_ str| line.trim_start().starts_with('>');
    let is_whole = lines.iter().all(|line| quoted(line) || line.trim().is_empty());
    let blocks = lines.split(|line| line.trim().is_empty()).filter(|block| {
        let has_table = block.iter().any(|line| line.contains("--") && line.contains('|'));
        block.len() > 1 && block.iter().all(|line| quoted(line)) && (is_whole || has_table)
    });
    let mark = |line: &&str| (offset_in(source, line), line.len() - line.trim_start().len() + 1);
    blocks.flatten().map(mark).collect()
}

/// A fence, bare or with the name of a language. Anything else after it may be the answer.
fn is_fence(line: &str, context: &Context) -> bool {
    let line = line.trim();
    ['`', '~'].into_iter().any(|sign| {
        let name = line.trim_start_matches(sign);
        line.len() - name.len() >= 3
            && !context.is_symbol(sign)
            && name.trim().chars().all(|letter| letter.is_ascii_alphabetic())
            && (name.is_empty() || !name.trim().chars().all(|letter| context.is_symbol(letter)))
    })
}

/// The marks of Org's `=code=` and `~code~`.
fn org_code(line: &str, sign: char) -> Vec<Range<usize>> {
    let (mut marks, mut open) = (Vec::new(), None);
    for mark in runs(line, sign).filter(|mark| mark.len() == 1) {
        let (previous, next) = (before(line, mark.start), after(line, mark.end));
        match open.take() {
            Some(opener) if !previous.is_whitespace() && (next.is_whitespace() || ".,;:".contains(next)) => {
                marks.extend([opener, mark])
            }
            _ => {
                open = (previous.is_whitespace() && !next.is_whitespace() && !">=".contains(next))
                    .then_some(mark)
            }
        }
    }
    marks
}

/// The two ends of each `[text]{.underline}`.
fn pandoc_spans(line: &str) -> impl Iterator<Item = [Range<usize>; 2]> {
    const LONGEST: usize = 200;
    let spans =
        ["]{.ul}", "]{.underline}", "]{.mark}"].into_iter().flat_map(|closer| line.match_indices(closer));
    spans.filter_map(|(end, closer)| {
        let start = line.as_bytes()[..end]
            .iter()
            .rev()
            .take(LONGEST)
            .position(|&byte| byte == b'[')
            .map(|back| end - back - 1)?;
        Some([start..start + 1, end..end + closer.len()])
    })
}

fn runs(line: &str, sign: char) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + line[end..].find(sign)?;
        end = start + run(&line[start..], |character| character == sign);
        Some(start..end)
    })
}

fn find_emphasis(line: &str, sign: char, context: &Context, marks: &mut Vec<Range<usize>>) {
    let mut open: Option<Range<usize>> = None;
    for mark in runs(line, sign) {
        let (previous, next) = (before(line, mark.start), after(line, mark.end));
        let closes = !previous.is_whitespace()
            && (!next.is_alphanumeric() || previous == ':')
            && !matches!(next, '{' | '(');
        // Of three stars that open, one is an accepting mark unless three close.
        if let Some(opener) = open.clone().filter(|opener| closes && mark.len() >= opener.len().min(2)) {
            let width = opener.len().min(mark.len());
            if sign == '_' || width > 1 || is_wording(&line[opener.end..mark.start], context) {
                marks.extend([opener.start..opener.start + width, mark.end - width..mark.end]);
            }
            open = None;
        } else if may_precede_emphasis(previous)
            && !next.is_whitespace()
            && open.as_ref().is_none_or(|opener| mark.len() >= opener.len())
        {
            open = Some(mark);
        }
    }
}

/// Whether what stands between two single stars is a name or a phrase, not part of a regex or a row.
fn is_wording(inner: &str, context: &Context) -> bool {
    let foreign = inner.chars().filter(|&letter| letter.is_alphabetic() && !context.is_symbol(letter));
    inner.chars().all(|character| character.is_alphanumeric() || matches!(character, ' ' | ':'))
        && !inner.contains("  ")
        && inner.split(' ').all(|word| !word.contains(char::is_numeric) || word.len() == inner.len())
        && foreign.filter(|letter| !"εϵλΣeU".contains(*letter)).count()
            >= if context.alphabet.is_some() && !inner.contains(' ') { 1 } else { 4 }
}
