//! Writes a phrase out: its spaces, its scripts, and the signs that are built from several glyphs.

use kurbo::Rect;

use super::canvas::Glyph;
use super::phrases::{Phrase, SCRIPT, end};
use crate::document::doubts::Look;
use crate::document::geometry::{around, gap};
use crate::document::page::{Page, Position};

/// In font sizes: more than any correction for italics, and less than any space.
const SPACE: f64 = 0.17;

/// A word or a title has none of these.
pub const OPERATORS: &str = "*∗|+=∪→";

/// What TeX puts over or through a character, and the same as combining characters.
const ACCENTS: [&str; 2] = [
    "`´ˆ˜¯ˉ˘˙¨˚˝ˇ¸/\u{338}\u{302}\u{303}\u{304}\u{20d7}",
    "\u{300}\u{301}\u{302}\u{303}\u{304}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}\u{338}\u{338}\u{302}\u{303}\u{304}\u{20d7}",
];

/// Takes `rule` for an overline, or for a line that strikes text out, where it lies like one. One that `is_free` is no
/// side of a box.
pub fn apply_rule(phrase: &mut Phrase, rule: Rect, is_free: bool) {
    let (size, rise) = (phrase.size, (phrase.baseline - rule.center().y) / phrase.size);
    if !phrase.is_level() || gap(rule, phrase.bounds) > size / 2.0 {
        return;
    }
    let is_at = |edge: fn(&Glyph) -> f64, x: f64| {
        phrase.glyphs.iter().any(|glyph| (edge(glyph) - x).abs() < 0.15 * size)
    };
    let is_crossed = |place: Rect, _: &Glyph| (rule.x0..rule.x1).contains(&place.center().x);
    if rule.height() > rule.width() {
        phrase.doubt(Look::Inked, |place, _| gap(rule, around(place.center())) < 0.25 * place.width());
    } else if (0.12..0.47).contains(&rise) {
        phrase.doubt(Look::Inked, is_crossed);
    } else if (0.47..1.05).contains(&rise) && is_free {
        if is_at(|glyph| glyph.origin.x, rule.x0) && is_at(end, rule.x1) {
            phrase.overlines.push((rule.x0, rule.x1));
        } else if rule.width() < phrase.bounds.width() + size {
            phrase.doubt(Look::Detached, is_crossed);
        }
    }
}

pub fn is_raised(glyph: &Glyph, phrase: &Phrase) -> bool {
    position(glyph, phrase) == Position::Raised
}

pub fn are_spaced(one: &Glyph, next: &Glyph) -> bool {
    next.origin.x - end(one) > SPACE * one.size.max(next.size)
}

/// The first `bold` glyphs are marked as in Markdown.
pub fn write(phrase: &Phrase, bold: usize, page: &mut Page) {
    if bold > 0 {
        let (lead, rest) = phrase.glyphs.split_at(bold);
        page.push("**");
        write_glyphs(lead, phrase, page);
        page.push(if rest.is_empty() { "**" } else { "** " });
    }
    write_glyphs(&phrase.glyphs[bold..], phrase, page);
}

fn write_glyphs(glyphs: &[Glyph], phrase: &Phrase, page: &mut Page) {
    let glyphs = with_long_arrows(with_accents(glyphs), phrase);
    let (mut right, mut overlined, mut last) = (None::<f64>, 0, None::<&Glyph>);
    for glyph in &glyphs {
        let middle = glyph.origin.x + glyph.advance / 2.0;
        let depth = phrase.overlines.iter().filter(|(from, to)| (*from..*to).contains(&middle)).count();
        page.push(&"))".repeat(usize::saturating_sub(overlined, depth)));
        let place = position(glyph, phrase);
        // A script is never a word of its own.
        let least = if place == Position::Line { SPACE } else { 2.0 * SPACE };
        if right.is_some_and(|right| glyph.origin.x - right > least * phrase.size) {
            page.push(" ");
        }
        page.push(&"(¬(".repeat(depth.saturating_sub(std::mem::replace(&mut overlined, depth))));
        let is_higher =
            |last: &Glyph| is_raised(last, phrase) && last.origin.y - glyph.origin.y > 0.15 * last.size;
        if last.is_some_and(is_higher) && glyph.character.is_alphanumeric() {
            page.write("^", place, Look::Plain);
        }
        page.write(glyph.character.encode_utf8(&mut [0; 4]), place, glyph.look);
        (right, last) = (Some(right.map_or(end(glyph), |right| right.max(end(glyph)))), Some(glyph));
    }
    page.push(&"))".repeat(overlined));
    page.end_script();
}

fn position(glyph: &Glyph, phrase: &Phrase) -> Position {
    let rise = (phrase.baseline - glyph.origin.y) / phrase.size;
    match glyph.character {
        // These mean the same at any height.
        '*' | '∗' | '′' => Position::Line,
        // Brackets, accents and large operators have baselines of their own.
        own if glyph.size >= SCRIPT * phrase.size
            && !(rise > 0.22 && (own.is_alphanumeric() || own == '+')) =>
        {
            Position::Line
        }
        _ if rise > 0.15 => Position::Raised,
        _ if rise < -0.04 => Position::Lowered,
        _ => Position::Line,
    }
}

/// Each accent follows its letter, and a glyph that is painted twice to look bold stands once.
fn with_accents(glyphs: &[Glyph]) -> Vec<Glyph> {
    /// The accent of a capital is a word of its own, and may follow the whole word that it is on.
    const LONGEST_WORD: usize = 40;
    let mut glyphs = glyphs.to_vec();
    glyphs.dedup_by(|next, last| {
        next.character == last.character && next.origin.distance(last.origin) < 0.1 * last.size
    });
    for at in 0..glyphs.len() {
        let accent = glyphs[at];
        let combining = ACCENTS[0].chars().zip(ACCENTS[1].chars()).find(|pair| pair.0 == accent.character);
        let middle = accent.origin.x + (accent.advance / 2.0).max(0.1 * accent.size);
        let is_base =
            |&other: &usize| other != at && (glyphs[other].origin.x..end(&glyphs[other])).contains(&middle);
        if let Some((_, character)) = combining
            && let Some(base) = (at.saturating_sub(LONGEST_WORD)..glyphs.len().min(at + 2)).rfind(is_base)
        {
            if glyphs[base].character == 'ı' {
                glyphs[base].character = 'i';
            }
            glyphs[at] = Glyph { character, ..glyphs[base] };
            if base > at { glyphs.swap(at, base) } else { glyphs[base + 1..=at].rotate_right(1) }
        }
    }
    glyphs
}

/// An arrow takes in the dashes that lengthen it. With symbols above it, it is written `--a→`.
fn with_long_arrows(glyphs: Vec<Glyph>, phrase: &Phrase) -> Vec<Glyph> {
    let mut written: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    let mut rest = glyphs.into_iter().peekable();
    while let Some(mut glyph) = rest.next() {
        if !"→⟶⇒".contains(glyph.character) || position(&glyph, phrase) != Position::Line {
            written.push(glyph);
            continue;
        }
        let is_raised = |other: &Glyph| is_raised(other, phrase);
        // Between two dashes, the symbols may begin.
        let is_shaft = |other: &Glyph, start: f64| "−=".contains(other.character) && end(other) > start + 0.1;
        let mut first = written.len();
        for (at, other) in written.iter().enumerate().rev() {
            if is_shaft(other, glyph.origin.x) {
                (glyph.advance, glyph.origin.x) = (end(&glyph) - other.origin.x, other.origin.x);
            } else if !is_raised(other) {
                break;
            }
            first = if end(other) > glyph.origin.x + 0.1 { at } else { first };
        }
        let mut above = Vec::from_iter(written.drain(first..).filter(is_raised));
        above.extend(std::iter::from_fn(|| {
            rest.next_if(|next| is_raised(next) && next.origin.x + next.advance / 2.0 < end(&glyph))
        }));
        let shaft =
            if above.is_empty() { "" } else { "--" }.chars().map(|character| Glyph { character, ..glyph });
        let symbols = above.iter().map(|each| Glyph { character: each.character, look: each.look, ..glyph });
        written.extend(shaft.chain(symbols).chain([glyph]));
    }
    written
}
