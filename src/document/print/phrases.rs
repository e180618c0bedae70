//! Glyphs to phrases: the parts of a line between its wide gaps, with their scripts.

use kurbo::{Affine, Point, Rect, Vec2};

use super::canvas::Glyph;
use super::spelling;
use crate::document::doubts::Look;
use crate::document::geometry::{gap, hull, sort_along};
use crate::document::page::Page;
use crate::limits::{Budget, Exceeded};
use crate::text::prose;

/// In font sizes: wider than any space between words, and narrower than that between columns.
const WIDE_GAP: f64 = 0.75;
/// The largest size of a script, as a share of that of its line.
pub const SCRIPT: f64 = 0.9;
/// In glyphs: a little more than a page has room for.
const FULL_LINE: usize = 128;

#[derive(Clone, Debug)]
pub struct Phrase {
    /// From left to right, turned so that the line is level.
    pub glyphs: Vec<Glyph>,
    /// From there back to the page.
    turn: Affine,
    /// Those of the text that is no script.
    pub baseline: f64,
    pub size: f64,
    /// On the page.
    pub bounds: Rect,
    /// From where to where a line is drawn above the glyphs.
    pub overlines: Vec<(f64, f64)>,
}

impl Phrase {
    /// `glyphs` are not empty.
    fn new(glyphs: Vec<Glyph>, turn: Affine) -> Self {
        let largest = glyphs.iter().map(|glyph| glyph.size).fold(0.0, f64::max);
        let full = Vec::from_iter(glyphs.iter().filter(|glyph| glyph.size > SCRIPT * largest));
        let main = full.iter().find(|glyph| glyph.character.is_alphanumeric()).unwrap_or(&full[0]);
        let (baseline, size) = (main.origin.y, main.size);
        let bounds = turn.transform_rect_bbox(hull(glyphs.iter().map(extent)));
        Self { glyphs, turn, baseline, size, bounds, overlines: Vec::new() }
    }

    /// Words that make sense were guessed well enough. The symbols of an answer could be anything.
    pub fn trust_words(&mut self) {
        let is_unnamed = |glyph: &Glyph| glyph.look == Look::Unnamed;
        let is_ornament = self.glyphs.iter().all(|glyph| glyph.character == '\u{fffd}');
        if self.glyphs.iter().any(is_unnamed) && (is_ornament || prose::has_words(&self.text())) {
            for word in self.glyphs.chunk_by_mut(|one, next| !spelling::are_spaced(one, next)) {
                if is_ornament || word.iter().all(|glyph| !spelling::OPERATORS.contains(glyph.character)) {
                    word.iter_mut()
                        .filter(|glyph| is_unnamed(glyph))
                        .for_each(|glyph| glyph.look = Look::Guessed);
                }
            }
        }
    }

    fn may_be_script_of(&self, line: &Self) -> bool {
        let is_raised = self.baseline < line.baseline && self.bounds.x0 > line.bounds.x0;
        is_raised
            && self.glyphs.len() < 3
            && self.size < SCRIPT * line.size
            && gap(self.bounds, line.bounds) < 0.7 * line.size
    }

    pub fn is_level(&self) -> bool {
        self.turn == Affine::IDENTITY
    }

    /// That of the glyph that was painted first.
    pub fn order(&self) -> usize {
        self.glyphs.iter().map(|glyph| glyph.order).min().unwrap_or_default()
    }

    pub fn text(&self) -> String {
        let mut page = Page::default();
        spelling::write(self, 0, &mut page);
        page.into_text()
    }

    /// Cuts it between each two glyphs that `are_apart`.
    pub fn split(&self, are_apart: impl Fn(&Glyph, &Glyph) -> bool) -> impl Iterator<Item = Self> {
        self.glyphs
            .chunk_by(move |one, next| !are_apart(one, next))
            .map(|glyphs| Self { overlines: self.overlines.clone(), ..Self::new(glyphs.to_vec(), self.turn) })
    }

    /// Doubts each glyph that `is_meant`, which is told the room that it takes on the page.
    pub fn doubt(&mut self, look: Look, is_meant: impl Fn(Rect, &Glyph) -> bool) {
        let meant = self
            .glyphs
            .iter_mut()
            .filter(|glyph| is_meant(self.turn.transform_rect_bbox(extent(glyph)), glyph));
        meant.for_each(|glyph| glyph.doubt(look));
    }
}

/// Roughly its ink, on a level line.
fn extent(glyph: &Glyph) -> Rect {
    let Point { x, y } = glyph.origin;
    Rect::new(x, y - 0.7 * glyph.size, x + glyph.advance.max(0.0), y + 0.1 * glyph.size)
}

pub fn end(glyph: &Glyph) -> f64 {
    glyph.origin.x + glyph.advance
}

/// As how many ordinary phrases these count against the `steps` limit. Some work on one grows with its length squared.
pub fn cost(phrases: &[Phrase]) -> usize {
    phrases.iter().map(|phrase| 1 + (phrase.glyphs.len() / FULL_LINE).pow(2)).sum()
}

/// No phrase crosses one of the `rules`.
pub fn find(mut glyphs: Vec<Glyph>, rules: &[Rect], budget: &mut Budget) -> Result<Vec<Phrase>, Exceeded> {
    let slope =
        |glyph: &Glyph| [glyph.direction.x, glyph.direction.y].map(|part| (part * 40.0).round() as i8);
    glyphs.sort_by_key(slope);
    let mut phrases = Vec::new();
    for alike in glyphs.chunk_by_mut(|one, next| slope(one) == slope(next)) {
        let Vec2 { x, y } =
            if slope(&alike[0]) == [40, 0] { Vec2::new(1.0, 0.0) } else { alike[0].direction };
        let turn = Affine::new([x, y, -y, x, 0.0, 0.0]);
        let back = turn.inverse();
        alike.iter_mut().for_each(|glyph| glyph.origin = back * glyph.origin);
        let rules =
            Vec::from_iter(rules.iter().copied().filter(|rule| x == 1.0 && rule.height() > rule.width()));
        phrases.extend(join(alike, &rules, budget)?.into_iter().map(|glyphs| Phrase::new(glyphs, turn)));
    }
    budget.spend(cost(&phrases).saturating_pow(2))?;
    for at in 0..phrases.len() {
        if phrases.iter().any(|line| phrases[at].may_be_script_of(line)) {
            phrases[at].glyphs[0].doubt(Look::Detached);
        }
    }
    phrases.sort_by_cached_key(Phrase::order);
    Ok(phrases)
}

/// A phrase that may go on to the right.
struct Open {
    glyphs: Vec<Glyph>,
    /// A glyph of its line.
    main: Glyph,
    end: f64,
}

impl Open {
    /// How far `next` lies off its line, in font sizes; `None` if it cannot belong to it.
    fn misfit(&self, next: &Glyph, rules: &[Rect]) -> Option<f64> {
        let (larger, smaller) =
            if next.size * SCRIPT > self.main.size { (next, &self.main) } else { (&self.main, next) };
        let rise = (larger.origin.y - smaller.origin.y) / larger.size;
        let space = (next.origin.x - self.end) / larger.size;
        let last = self
            .glyphs
            .iter()
            .rev()
            .take(FULL_LINE)
            .find(|glyph| glyph.size > SCRIPT * self.main.size)
            .unwrap_or(&self.main);
        // Only an arrow has anything right above it.
        let is_beside = next.origin.x > end(last) - 0.25 * larger.size || "−→⟶=⇒".contains(last.character);
        let is_script = is_beside && space < if smaller.size < SCRIPT * larger.size { 0.5 } else { 0.15 };
        // A tall bracket has its script at its top.
        let highest =
            if ")]}".contains(last.character) && next.size < SCRIPT * last.size { 1.8 } else { 0.85 };
        let fits = rise.abs() < 0.3 || is_script && (-0.5..highest).contains(&rise);
        let between = Rect::new(self.end, next.origin.y - 0.3 * next.size, next.origin.x, next.origin.y);
        let is_cut = || space > 0.2 && rules.iter().any(|rule| gap(*rule, between) == 0.0);
        (fits && space < WIDE_GAP && !is_cut())
            .then(|| if is_script { (rise - 0.15).abs() } else { rise.abs() })
    }
}

/// The glyphs of each phrase. A browser paints a formula long after the words around it, so only their places count.
fn join(glyphs: &[Glyph], rules: &[Rect], budget: &mut Budget) -> Result<Vec<Vec<Glyph>>, Exceeded> {
    let is_same_word = |one: &Glyph, next: &Glyph| {
        (one.origin.y - next.origin.y).abs() < 0.01
            && one.size == next.size
            && (-1.0..0.15).contains(&((next.origin.x - end(one)) / one.size))
    };
    let mut words = Vec::from_iter(glyphs.chunk_by(is_same_word));
    sort_along(&mut words, |word| word[0].origin.x);
    let (mut open, mut closed) = (Vec::<Open>::new(), Vec::new());
    for word in words {
        budget.spend(open.len() + rules.len())?;
        let (first, end) = (word[0], word.iter().map(end).fold(f64::MIN, f64::max));
        closed.extend(open.extract_if(.., |each| first.origin.x - each.end > 3.0 * each.main.size));
        let fits = open.iter_mut().filter_map(|each| Some((each.misfit(&first, rules)?, each)));
        match fits.min_by(|one, other| one.0.total_cmp(&other.0)) {
            Some((_, phrase)) => {
                phrase.glyphs.extend(word);
                phrase.end = phrase.end.max(end);
                if first.size * SCRIPT > phrase.main.size {
                    phrase.main = first;
                }
            }
            None => open.push(Open { glyphs: word.to_vec(), main: first, end }),
        }
    }
    Ok(closed.into_iter().chain(open).map(|phrase| phrase.glyphs).collect())
}
