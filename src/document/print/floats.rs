//! Puts figures and tables back where they belong, as far as their captions tell.
//!
//! LaTeX moves one that has a caption to the top or the foot of a page, which may be under another problem.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Piece, is_numbering};
use crate::document::doubts::Look;
use crate::document::geometry::least;
use crate::text::label::{self, Numeral};
use crate::text::{Sense, lexicon, offset_in};

/// Each mention of a figure in `text`, as the first letters of its word and its number.
fn mentions(text: &str) -> Vec<String> {
    let words = Vec::from_iter(text.split([' ', '\t', '(']));
    let mention = |pair: &[&str]| {
        let number = pair[1].trim_end_matches(|sign: char| !sign.is_ascii_digit());
        let is_one = !number.is_empty() && lexicon::means(pair[0].trim_end_matches('.'), Sense::Figure);
        is_one.then(|| pair[0].to_lowercase().chars().take(3).collect::<String>() + number)
    };
    words.windows(2).filter_map(mention).collect()
}

/// The name that a caption opens with.
fn caption(text: &str) -> Option<String> {
    let number = text.split(' ').nth(1).filter(|number| number.ends_with([':', '.']))?;
    mentions(&text[..offset_in(text, number) + number.len()]).pop()
}

/// The problem that `text` opens with.
fn problem(text: &str) -> Option<Vec<Numeral>> {
    label::read(text).filter(|label| label.is_announced()).map(|label| label.numerals)
}

pub fn restore(pieces: &mut Vec<Piece>) {
    lift_numbers(pieces);
    let texts = Vec::from_iter(pieces.iter().map(Piece::text));
    let floats = floats(pieces, &texts);
    let numbered =
        Vec::from_iter((0..texts.len()).filter(|&at| !floats.is_empty() && is_numbering(&texts[at])));
    let section = |at: usize| numbered.partition_point(|&number| number <= at);
    let (mut mentioned, mut headed) = (FxHashMap::default(), FxHashMap::default());
    for (at, text) in
        texts.iter().enumerate().rev().filter(|(_, text)| !floats.is_empty() && caption(text).is_none())
    {
        mentioned.extend(mentions(text).into_iter().map(|name| (name, at)));
        headed.extend(text.split('\t').filter_map(problem).map(|numerals| (numerals, at)));
    }
    // Each piece is sorted by its own place, which is even, unless it is moved to follow another.
    let mut places = Vec::from_iter((0..pieces.len()).map(|at| 2 * at));
    for (own, title) in floats {
        let title = &texts[title];
        let named =
            title.match_indices(' ').find_map(|(at, _)| headed.get(&problem(&title[at + 1..])?)).copied();
        let is_under_it = |heading: &usize| {
            *heading < own.start && !headed.values().any(|other| (heading + 1..own.start).contains(other))
        };
        let home = named.or_else(|| mentioned.get(&caption(title)?).copied());
        if named.as_ref().is_some_and(is_under_it)
            || home.is_some_and(|home| section(home) == section(own.start))
        {
            continue;
        }
        for at in own {
            pieces[at].look = pieces[at].look.max(Look::Floated);
            places[at] = home.map_or(places[at], |home| 2 * home + 1);
        }
    }
    let mut sorted = Vec::from_iter(places.into_iter().zip(pieces.drain(..)));
    sorted.sort_by_cached_key(|(place, _)| *place);
    pieces.extend(sorted.into_iter().map(|(_, piece)| piece));
}

/// Those at the top and at the foot of each page, each with the place of its caption.
fn floats(pieces: &[Piece], texts: &[String]) -> Vec<(Range<usize>, usize)> {
    let mut all: Vec<(Range<usize>, usize)> = Vec::new();
    for at in (0..pieces.len()).filter(|&at| caption(&texts[at]).is_some()) {
        let is_shown = |piece: &&Piece| !piece.is_text() && piece.page == pieces[at].page;
        let free = all.last().map_or(0, |(last, _)| last.end);
        let above = pieces[free.min(at)..at].iter().rev().take_while(is_shown).count();
        let below = usize::from(above == 0 && pieces.get(at + 1).as_ref().is_some_and(is_shown));
        all.extend((above + below > 0).then_some((at - above..at + 1 + below, at)));
    }
    let is_edge = |at: usize| at == 0 || pieces.get(at).is_none_or(|below| below.page != pieces[at - 1].page);
    let runs = all.chunk_by(|one, next| one.0.end == next.0.start);
    runs.filter(|run| is_edge(run[0].0.start) || is_edge(run[run.len() - 1].0.end))
        .flatten()
        .cloned()
        .collect()
}

/// A number such as `(a)` that is centred right below a figure is that figure's, and so is read before it.
fn lift_numbers(pieces: &mut [Piece]) {
    let margin = least(pieces.iter().map(|piece| piece.bounds.x0));
    for at in 1..pieces.len() {
        let [figure, line] = &pieces[at - 1..=at] else { continue };
        let Some(first) = line.phrases().first().filter(|_| figure.page == line.page && !figure.is_text())
        else {
            continue;
        };
        let is_centred = (line.bounds.center().x - figure.bounds.center().x).abs() < first.size
            && line.bounds.width() < figure.bounds.width() + 4.0 * first.size
            && line.bounds.x0 > margin + 4.0 * first.size;
        if is_centred && is_numbering(&first.text()) && line.bounds.y0 - figure.bounds.y1 < 2.0 * first.size {
            pieces.swap(at - 1, at);
        }
    }
}
