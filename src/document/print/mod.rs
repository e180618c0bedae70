//! From marks on pages to an outline, for a PDF or an SVG file.
//!
//! A `canvas` keeps what can be seen. Its glyphs are joined into `phrases`, and its `shapes` into the `clusters` that
//! make `figures`, and the rules of `tables`. These pieces are put in `order`, `margins` and `footnotes` are cleared,
//! and the `floats` put back. Each line gets one of the `roles`, and the `flow` writes them all out.

mod canvas;
mod clusters;
mod figures;
mod floats;
mod flow;
mod footnotes;
mod margins;
mod order;
mod phrases;
mod roles;
mod shapes;
mod spelling;
mod tables;

use std::sync::Arc;

use kurbo::Rect;

pub use canvas::{Canvas, Colour, Letter, Pen};

use super::doubts::Look;
use super::figure::Figure;
use super::geometry::gap;
use super::outline::Outline;
use crate::limits::{Budget, Exceeded};
use crate::text::{label, prose};
use canvas::Patch;
use phrases::Phrase;

/// What is read as one.
struct Piece {
    content: Content,
    bounds: Rect,
    /// That of its first mark.
    order: usize,
    /// Counted from 1, once all pages are together.
    page: usize,
    /// Of a table or a drawing as a whole.
    look: Look,
}

enum Content {
    /// Never empty, and from left to right.
    Line(Vec<Phrase>),
    Table(tables::Table),
    Drawing(Arc<Figure>),
    Picture,
}

impl Piece {
    fn new(content: Content, bounds: Rect, order: usize) -> Self {
        Self { content, bounds, order, page: 0, look: Look::Plain }
    }

    /// None unless it is a line.
    fn phrases(&self) -> &[Phrase] {
        if let Content::Line(phrases) = &self.content { phrases } else { &[] }
    }

    /// With a tab for each wide gap.
    fn text(&self) -> String {
        Vec::from_iter(self.phrases().iter().map(Phrase::text)).join("\t")
    }

    fn is_text(&self) -> bool {
        matches!(self.content, Content::Line(_))
    }

    fn is_picture(&self) -> bool {
        matches!(self.content, Content::Picture)
    }
}

/// Whether it numbers a problem or a part.
fn is_numbering(text: &str) -> bool {
    let is_closed = |label: &label::Label| label.is_closed && !label.written.ends_with([',', '-']);
    let has_title =
        |label: &label::Label| text[label.written.len()..].starts_with('\t') && prose::has_words(label.rest);
    label::read(text).is_some_and(|label| {
        is_closed(&label) || has_title(&label) || label.keyword.is_some_and(|word| word.len() > 1)
    })
}

/// One page, in the order in which it is read.
pub struct Sheet {
    bounds: Rect,
    pieces: Vec<Piece>,
}

impl Sheet {
    pub fn new(canvas: Canvas, budget: &mut Budget) -> Result<Self, Exceeded> {
        let (clusters, rules) = clusters::find(canvas.shapes, budget)?;
        let mut phrases = phrases::find(canvas.glyphs, &rules, budget)?;
        budget.spend(
            (phrases::cost(&phrases) + rules.len()).saturating_mul(rules.len() + canvas.patches.len()),
        )?;
        let is_free = |rule: &Rect| {
            !rules.iter().any(|other| other.height() > other.width() && gap(*rule, *other) < 1.0)
        };
        let rules_and_ends = Vec::from_iter(rules.iter().map(|rule| (*rule, is_free(rule))));
        for phrase in &mut phrases {
            phrase.trust_words();
            rules_and_ends.iter().for_each(|&(rule, is_free)| spelling::apply_rule(phrase, rule, is_free));
            // A picture that is pasted on text may strike it out.
            for patch in &canvas.patches {
                if gap(phrase.bounds, patch.bounds) == 0.0 {
                    phrase.doubt(Look::Inked, |place, glyph| {
                        glyph.order < patch.order && patch.bounds.contains(place.center())
                    });
                }
            }
        }
        let mut pieces = figures::find(clusters, &mut phrases, budget)?;
        pieces.extend(pictures(&canvas.patches));
        pieces.extend(tables::ruled(&rules, &mut phrases, &pieces, budget)?);
        for phrase in phrases {
            let (bounds, order) = (phrase.bounds, phrase.order());
            pieces.push(Piece::new(Content::Line(vec![phrase]), bounds, order));
        }
        Ok(Self { bounds: canvas.bounds, pieces: order::arrange(pieces, budget)? })
    }
}

/// A scanner may cut one picture into strips.
fn pictures(patches: &[Patch]) -> Vec<Piece> {
    let mut patches = patches.to_vec();
    patches.dedup_by(|next, last| {
        let touches = gap(next.bounds, last.bounds) < 0.5;
        last.bounds = if touches { last.bounds.union(next.bounds) } else { last.bounds };
        touches
    });
    patches.retain(|patch| patch.bounds.size().min_side() > 2.0);
    patches.iter().map(|&Patch { bounds, order }| Piece::new(Content::Picture, bounds, order)).collect()
}

pub fn outline(mut sheets: Vec<Sheet>) -> Outline {
    margins::clear(&mut sheets);
    sheets.iter_mut().for_each(|sheet| footnotes::clear(&mut sheet.pieces));
    let numbered =
        |(sheet, page): (Sheet, usize)| sheet.pieces.into_iter().map(move |piece| Piece { page, ..piece });
    let mut pieces = Vec::from_iter(sheets.into_iter().zip(1..).flat_map(numbered));
    floats::restore(&mut pieces);
    flow::write(&roles::assign(&pieces))
}
