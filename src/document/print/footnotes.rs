//! Drops the footnotes of a page, with their marks, which would read as powers.

use super::phrases::Phrase;
use super::{Content, Piece, spelling};
use crate::document::doubts::Look;
use crate::document::geometry::median;
use crate::text::markup::lowered;
use crate::text::prose;

/// `pieces` have no running foot any more.
pub fn clear(pieces: &mut Vec<Piece>) {
    let Some(usual) = median(pieces.iter().flat_map(Piece::phrases).map(|phrase| phrase.size)) else {
        return;
    };
    let largest = pieces.iter().flat_map(Piece::phrases).map(|phrase| phrase.size).fold(usual, f64::max);
    let is_small = |piece: &&Piece| {
        piece.phrases().last().is_some_and(|last| last.size < 0.93 * largest.min(1.2 * usual))
    };
    let small = pieces.len() - pieces.iter().rev().take_while(is_small).count();
    let notes = Vec::from_iter((small..pieces.len()).filter_map(|at| Some((at, number(&pieces[at])?))));
    let (text, mut first) = (&mut pieces[..small], None);
    for (at, number) in notes {
        let mut marks = Vec::new();
        for piece in text.iter_mut() {
            let Content::Line(phrases) = &mut piece.content else { continue };
            marks.extend(phrases.iter_mut().filter_map(|phrase| Some((places(phrase, &number)?, phrase))));
        }
        first = first.or((!marks.is_empty()).then_some(at));
        match &mut marks[..] {
            [(places, phrase)] if places.len() == 1 && phrase.glyphs.len() > number.len() => {
                phrase.glyphs.drain(places[0]..places[0] + number.len());
            }
            all => all.iter_mut().for_each(|(places, phrase)| {
                places.iter().for_each(|&at| phrase.glyphs[at].doubt(Look::Detached))
            }),
        }
    }
    pieces.truncate(first.unwrap_or(pieces.len()));
}

/// The number that a footnote opens with. It is raised or has words after it, unlike the `1` of `1(0|1)*` in small type.
fn number(piece: &Piece) -> Option<String> {
    let glyphs = piece.phrases().iter().flat_map(|phrase| &phrase.glyphs);
    let number = String::from_iter(
        glyphs
            .map(|glyph| lowered(glyph.character).unwrap_or(glyph.character))
            .take_while(char::is_ascii_digit),
    );
    let is_note = raised(piece.phrases().first()?, 0).is_some() || prose::has_words(&piece.text());
    (is_note && (1..=2).contains(&number.len())).then_some(number)
}

/// The character at `at`, if it is raised.
fn raised(phrase: &Phrase, at: usize) -> Option<char> {
    let glyph = phrase.glyphs.get(at)?;
    lowered(glyph.character).or(spelling::is_raised(glyph, phrase).then_some(glyph.character))
}

/// Where in `phrase` a raised run ends with `number`; `None` if nowhere.
fn places(phrase: &Phrase, number: &str) -> Option<Vec<usize>> {
    let is_mark = |&at: &usize| {
        number.chars().zip(at..).all(|(digit, at)| raised(phrase, at) == Some(digit))
            && raised(phrase, at + number.len()).is_none()
    };
    Some(Vec::from_iter((0..phrase.glyphs.len()).filter(is_mark))).filter(|places| !places.is_empty())
}
