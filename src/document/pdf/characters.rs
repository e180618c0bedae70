//! Which characters a glyph shows.

use hayro_interpret::font::Glyph;
use hayro_interpret::hayro_cmap::BfString;
use kurbo::Shape;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::document::doubts::Look;
use crate::document::print::Canvas;
use crate::document::symbol_font;

/// Glyphs are drawn this many units high.
pub const EM: f64 = 1000.0;

#[derive(Clone)]
pub struct Meaning {
    /// Empty for a space.
    pub text: String,
    pub look: Look,
    /// In font sizes, as are the next two.
    pub advance: f64,
    pub weight: f64,
    /// How far below its origin the line runs. TeX's large brackets and operators hang from theirs.
    pub drop: f64,
}

pub type Cache = FxHashMap<(u128, u32), Meaning>;

pub fn meaning(glyph: &Glyph, cache: &mut Cache) -> Meaning {
    match glyph {
        Glyph::Outline(outline) => {
            let anew = || {
                let path = outline.outline();
                let (ink, weight) =
                    (path.bounding_box(), 2.0 * path.area().abs() / path.perimeter(10.0).max(1.0) / EM);
                let hangs = ink.y1 < 0.1 * EM && ink.height() > 0.55 * EM;
                let drop = if hangs { 0.25 - ink.center().y / EM } else { 0.0 };
                let mut meaning = Meaning { drop, weight, ..spelt(glyph, outline.advance_width()) };
                // A tall brace gathers cases, and is never closed.
                if meaning.look == Look::Unnamed && ink.is_zero_area()
                    || meaning.text == "{" && ink.height() > 2.0 * EM
                {
                    meaning.text.clear();
                }
                // A font may have raised digits of its own, which the PDF names as plain ones.
                if ink.y0 > 0.25 * EM
                    && let Some(raised) = "0123456789+"
                        .chars()
                        .zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺".chars())
                        .find(|pair| meaning.text.chars().eq([pair.0]))
                {
                    meaning.text = raised.1.into();
                }
                meaning
            };
            cache.entry((outline.identifier().cache_key(), outline.char_code())).or_insert_with(anew).clone()
        }
        Glyph::Type3(drawn) => spelt(glyph, drawn.advance_width()),
    }
}

/// TeX's bitmap fonts name no characters, but their text is mostly in the order of ASCII.
fn guess(code: u32) -> char {
    const CORK: &str = "ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£";
    match code {
        27..=31 => ['ﬀ', 'ﬁ', 'ﬂ', 'ﬃ', 'ﬄ'][code as usize - 27],
        32..=126 | 192..=255 => char::from(code as u8),
        136 => '•',
        128..=191 => CORK.chars().nth(code as usize - 128).unwrap_or('\u{fffd}'),
        _ => '\u{fffd}',
    }
}

/// TeX's Cyrillic fonts have their letters where the Latin ones have accents, of which no text is mostly made.
pub fn guess_cyrillic(canvas: &mut Canvas) {
    let is_high = |character: char| ('\u{c0}'..='\u{ff}').contains(&character);
    let guessed = Vec::from_iter(canvas.glyphs.iter_mut().filter(|glyph| glyph.look == Look::Unnamed));
    if 3 * guessed.iter().filter(|glyph| is_high(glyph.character)).count() > guessed.len() {
        for glyph in guessed.into_iter().filter(|glyph| is_high(glyph.character)) {
            glyph.character =
                char::from_u32(u32::from(glyph.character) - 0xc0 + u32::from('А')).unwrap_or('\u{fffd}');
        }
    }
}

/// A tall brace is built of these, and only gathers cases.
fn is_piece_of_brace(character: char) -> bool {
    matches!(character, '⎧'..='⎭' | '\u{f8f1}'..='\u{f8f4}' | '\u{f8fc}'..='\u{f8fe}')
}

fn spelt(glyph: &Glyph, advance: Option<f32>) -> Meaning {
    let named = glyph.as_unicode().map(|text| match text {
        BfString::Char(character) => character.to_string(),
        BfString::String(text) => text,
    });
    let named = named.map(|text| symbol_font::shown(&text, "").replace(is_piece_of_brace, ""));
    let is_unknown = |character: char| {
        matches!(character, '\u{e000}'..='\u{f8ff}' | '\u{fffd}')
            || character.is_control() && !character.is_whitespace()
    };
    let guessed = if let Glyph::Type3(_) = glyph { guess(glyph.char_code()) } else { '\u{fffd}' };
    let (text, look) = match named.filter(|text| !text.contains(is_unknown)) {
        Some(text) => (text, Look::Plain),
        // No bullet is part of an answer.
        None if guessed == '•' => ("•".into(), Look::Plain),
        None => (guessed.into(), Look::Unnamed),
    };
    Meaning {
        text: plain(&text),
        look,
        advance: advance.map_or(0.5, |advance| f64::from(advance) / EM),
        weight: 0.0,
        drop: 0.0,
    }
}

/// With ligatures taken apart, and mathematical letters as plain ones.
fn plain(text: &str) -> String {
    let is_mathematical = |character: char| matches!(character, '\u{1d400}'..='\u{1d7ff}' | 'ℎ');
    let mut characters = Vec::from_iter(text.chars());
    characters
        .retain(|character| !character.is_whitespace() && !matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'));
    // Word names each of its mathematical letters twice.
    characters.dedup_by(|next, last| next == last && is_mathematical(*last));
    let mut plain = String::new();
    for character in characters {
        if is_mathematical(character) || ('ﬀ'..='ﬆ').contains(&character) {
            plain.extend(character.nfkc());
        } else {
            plain.push(character);
        }
    }
    plain
}
