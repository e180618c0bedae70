//! Puts figures and tables back where they belong, as far as their captions tell.
//!
//! LaTeX moves one that has a caption to the top of a page, which may be under another problem.

use std::ops::Range;

use super::{Content, Piece, is_numbering};
use crate::document::doubts::Look;
use crate::text::{Sense, lexicon};

/// Each mention of a figure in `text`, as the first letters of its word and its number.
fn mentions(text: &str) -> impl Iterator<Item = (usize, String)> {
    let words = Vec::from_iter(text.split([' ', '\t', '(']));
    let mention = move |at: usize| {
        let word =
            Some(words.get(at)?.trim_end_matches('.')).filter(|word| lexicon::means(word, Sense::Figure))?;
        let number = words.get(at + 1)?.trim_end_matches(|sign: char| !sign.is_ascii_digit());
        let initials = word.to_lowercase().chars().take(3).collect::<String>();
        (!number.is_empty()).then(|| (at, initials + number))
    };
    (0..text.len().min(400)).filter_map(mention)
}

/// The name that a caption opens with.
fn caption(piece: &Piece) -> Option<String> {
    let text = piece.text();
    let (_, name) = mentions(&text).next().filter(|(at, _)| *at == 0)?;
    text.split(' ').nth(1)?.ends_with([':', '.']).then_some(name)
}

fn is_shown(piece: &Piece) -> bool {
    piece.phrases().is_empty()
}

pub fn restore(pieces: &mut Vec<Piece>) {
    lift_numbers(pieces);
    let mut moves = Vec::new();
    let mut start = 0;
    for page in pieces.chunk_by(|one, next| one.page == next.page) {
        let mut at = 0;
        while let Some((length, name)) = float(&page[at..]).filter(|_| page[0].page > 1) {
            moves.push((start + at..start + at + length, name));
            at += length;
        }
        start += page.len();
    }
    // Each piece is sorted by its own place, unless it is moved to another.
    let mut places = Vec::from_iter((0..pieces.len()).map(|at| (at, 0)));
    let mentioned = |name: &String, own: &Range<usize>| {
        let speaks = |piece: &Piece| {
            caption(piece).is_none() && mentions(&piece.text()).any(|(_, other)| other == *name)
        };
        let pages = pieces[own.start].page.saturating_sub(3)..=pieces[own.start].page;
        pieces.iter().position(|piece| pages.contains(&piece.page) && speaks(piece))
    };
    let homes = Vec::from_iter(moves.iter().map(|(own, name)| mentioned(name, own)));
    for ((own, _), home) in moves.into_iter().zip(homes) {
        let between = home.map(|home| &pieces[home.min(own.start) + 1..=home.max(own.start)]);
        let opens = |piece: &Piece| is_numbering(&piece.text());
        if between.is_some_and(|between| !between.iter().any(opens)) {
            continue;
        }
        for at in own {
            if let Content::Drawing(_, look @ Look::Plain) | Content::Table(_, look) = &mut pieces[at].content
            {
                *look = Look::Floated;
            }
            // It follows the whole sentence, or as much of it as is sure to be in the same problem.
            places[at] = home.map_or(places[at], |home| (home, 1));
        }
    }
    let mut sorted = Vec::from_iter(places.into_iter().zip(pieces.drain(..)));
    sorted.sort_by_key(|(place, _)| *place);
    pieces.extend(sorted.into_iter().map(|(_, piece)| piece));
}

/// How many of `pieces` make the float that they open with, and its name.
fn float(pieces: &[Piece]) -> Option<(usize, String)> {
    let shown = |pieces: &[Piece]| pieces.iter().take_while(|piece| is_shown(piece)).count();
    match shown(pieces) {
        0 => Some((2, caption(pieces.first()?)?)).filter(|_| shown(&pieces[1..]) > 0),
        count => Some((count + 1, caption(pieces.get(count)?)?)),
    }
}

/// A number such as `(a)` that is centred right below a figure is that figure's, and so is read before it.
fn lift_numbers(pieces: &mut [Piece]) {
    let margin = pieces.iter().map(|piece| piece.bounds.x0).fold(f64::INFINITY, f64::min);
    for at in 1..pieces.len() {
        let [figure, line] = &pieces[at - 1..=at] else { continue };
        let Some(first) = line.phrases().first().filter(|_| figure.page == line.page && is_shown(figure))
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
