//! Finds the drawings of a page, and which of its text is theirs.

use std::sync::Arc;

use kurbo::Rect;
use rustc_hash::FxHashSet;

use super::phrases::Phrase;
use super::{Content, Piece, is_numbering, shapes};
use crate::document::doubts::Look;
use crate::document::figure::{Figure, Form, Label, Shape, around, gap, hull, least};
use crate::limits::{Budget, Exceeded};
use crate::text::{Sense, lexicon, prose};

/// In points. Shapes that are this near are parts of one drawing.
const NEAR: f64 = 10.0;
/// In points. An oval that is smaller is a dot, and any other drawing a sign.
const SMALL: f64 = 7.0;

pub struct Cluster {
    shapes: Vec<Shape>,
    bounds: Rect,
    has_oval: bool,
}

/// Parts `all` into the clusters of drawn shapes, and the rules of tables, frames and formulas.
pub fn cluster(all: Vec<Shape>, budget: &mut Budget) -> Result<(Vec<Cluster>, Vec<Rect>), Exceeded> {
    let (straight, drawn): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|shape| shapes::rules(shape).is_some());
    budget.spend(straight.len().saturating_mul(drawn.len()))?;
    // A level arrow is told from a rule by its head, or by its state.
    let touches = |line: &Shape, shape: &Shape| {
        line.ends().into_iter().any(|end| gap(around(end), shape.bounds) < 2.0)
            && (shape.is_oval() || shape.extent() < 3.0 * SMALL)
    };
    let (arrows, rules): (Vec<_>, Vec<_>) = straight
        .into_iter()
        .partition(|line| line.form == Form::Line && drawn.iter().any(|shape| touches(line, shape)));
    let mut clusters: Vec<Cluster> = Vec::new();
    let (ovals, others): (Vec<_>, Vec<_>) = drawn.into_iter().partition(Shape::is_oval);
    for shape in ovals.into_iter().chain(others).chain(arrows) {
        let mut joined = Cluster { bounds: shape.bounds, has_oval: shape.is_oval(), shapes: vec![shape] };
        budget.spend(clusters.len())?;
        while let Some(at) = clusters.iter().position(|other| other.is_near(&joined)) {
            let mut other = clusters.swap_remove(at);
            budget.spend(clusters.len() + joined.shapes.len())?;
            other.bounds = other.bounds.union(joined.bounds);
            other.has_oval |= joined.has_oval;
            other.shapes.append(&mut joined.shapes);
            joined = other;
        }
        clusters.push(joined);
    }
    clusters.iter_mut().for_each(|cluster| cluster.shapes.sort_by_key(|shape| shape.order));
    // Bullets, and rings around numbers or answers.
    clusters.retain(|cluster| !cluster.shapes.iter().all(Shape::is_oval));
    Ok((clusters, rules.iter().filter_map(shapes::rules).flatten().collect()))
}

/// Takes the labels out of `phrases`. A cluster with no state in it is only a picture, or ink.
pub fn pieces(
    clusters: Vec<Cluster>,
    phrases: &mut Vec<Phrase>,
    budget: &mut Budget,
) -> Result<Vec<Piece>, Exceeded> {
    let mut labels = vec![Vec::new(); clusters.len()];
    let points = clusters.iter().flat_map(|cluster| &cluster.shapes).map(|shape| shape.points.len());
    budget.spend(points.sum::<usize>().saturating_mul(phrases.len()) / 4)?;
    // The number of a heading or a symbol in a sentence may stand as near to a drawing as its labels do.
    let is_worded = |other: &Phrase| prose::has_words(&other.text()) && !is_symbols(&other.text());
    let pairs = phrases
        .windows(2)
        .filter(|pair| (pair[0].baseline - pair[1].baseline).abs() < 0.1 && pair.iter().any(is_worded));
    let running = FxHashSet::from_iter(pairs.flatten().map(Phrase::order));
    // A label that is stacked on another may be far from every shape, so this goes on until none is added.
    loop {
        budget.spend(
            phrases.len().saturating_mul(clusters.len() + labels.iter().map(Vec::len).sum::<usize>()),
        )?;
        let count = phrases.len();
        phrases.retain(|phrase| {
            let claims = clusters.iter().zip(&mut labels).filter_map(|(cluster, labels)| {
                Some((cluster.distance_of_label(phrase, running.contains(&phrase.order()), labels)?, labels))
            });
            let nearest = claims.min_by(|one, other| one.0.total_cmp(&other.0));
            nearest.map(|(_, labels)| labels.push(phrase.clone())).is_none()
        });
        if phrases.len() == count {
            break;
        }
    }
    let mut pieces = Vec::new();
    for (cluster, labels) in clusters.into_iter().zip(labels) {
        cluster.ink(phrases);
        if cluster.bounds.size().max_side() > 2.0 * SMALL {
            pieces.push(cluster.into_piece(&labels));
        }
    }
    Ok(pieces)
}

/// Whether it is what an arrow may bear.
fn is_symbols(text: &str) -> bool {
    let is_mark = |word| lexicon::means_any(word, &[Sense::Start, Sense::Empty]);
    let is_title = text.len() > 2 && text.chars().all(char::is_uppercase);
    is_mark(text)
        || !prose::has_words(text) && !is_title && !text.contains(['=', '*', '∗', ':']) && text.len() < 40
}

impl Cluster {
    /// The lines of a tree have its nodes between them.
    fn is_near(&self, other: &Self) -> bool {
        gap(self.bounds, other.bounds) < if self.has_oval || other.has_oval { NEAR } else { 2.5 * NEAR }
    }

    fn states(&self) -> impl Iterator<Item = &Shape> {
        self.shapes.iter().filter(|shape| shape.is_oval() && shape.extent() > SMALL)
    }

    /// How far `phrase` is from the drawing, if it may be one of its labels.
    fn distance_of_label(&self, phrase: &Phrase, is_running: bool, labels: &[Phrase]) -> Option<f64> {
        let (reach, order) = (2.0 * phrase.size, phrase.order());
        let beside = least(labels.iter().map(|label| gap(label.bounds, phrase.bounds)));
        (gap(self.bounds, phrase.bounds).min(beside) < reach).then_some(())?;
        let holds = |state: &Shape| {
            state.bounds.contains(phrase.bounds.center()) && phrase.bounds.width() < 2.0 * state.extent()
        };
        if self.states().any(holds) {
            return Some(0.0);
        }
        let distance = least(self.shapes.iter().map(|shape| shape.gap_to(phrase.bounds)));
        let is_amid = (self.shapes[0].order..self.shapes[self.shapes.len() - 1].order).contains(&order)
            && phrase.bounds.width() < 12.0 * phrase.size;
        let text = phrase.text();
        let is_near =
            distance < reach || beside < 0.7 * phrase.size || self.bounds.contains(phrase.bounds.center());
        let last = &self.shapes[self.shapes.len() - 1];
        let follows_arrow = order > last.order && gap(last.bounds, phrase.bounds) < 1.5 * phrase.size;
        let is_on_arrow = distance < 0.7 * phrase.size
            && (follows_arrow || (self.bounds.y0..self.bounds.y1).contains(&phrase.bounds.center().y))
            && !prose::has_words(&text);
        let is_label = match self.states().next() {
            Some(_) => is_amid && distance < reach || is_near && is_symbols(&text) || is_on_arrow,
            // The nodes of a tree.
            None => (is_amid || is_near && phrase.glyphs.len() < 3) && is_symbols(&text),
        };
        (is_label && (is_amid || !is_running) && !is_numbering(&text)).then_some(distance)
    }

    /// Marks the text that it is drawn over.
    fn ink(&self, phrases: &mut [Phrase]) {
        for phrase in phrases.iter_mut().filter(|phrase| gap(phrase.bounds, self.bounds) < phrase.size) {
            // A small one beside a symbol may be a sign that was added by hand.
            let reach = if self.bounds.size().max_side() > 2.0 * SMALL { 0.01 } else { phrase.size / 3.0 };
            for (place, glyph) in phrase.placed() {
                if self
                    .shapes
                    .iter()
                    .any(|shape| gap(shape.bounds, place) < reach && shape.gap_to(place) < reach)
                {
                    glyph.look = Look::Inked;
                }
            }
        }
    }

    fn into_piece(self, phrases: &[Phrase]) -> Piece {
        let bounds = hull(phrases.iter().map(|phrase| phrase.bounds).chain([self.bounds]));
        let order = phrases.iter().map(Phrase::order).fold(self.shapes[0].order, usize::min);
        if self.states().next().is_none() {
            return Piece::new(Content::Picture, bounds, order);
        }
        // Labels that only happen to stand side by side were not painted in one go.
        let painted = |order| self.shapes.partition_point(|shape| shape.order < order);
        let parts = phrases
            .iter()
            .flat_map(|phrase| phrase.split(|one, next| painted(one.order) != painted(next.order)));
        let label = |part: Phrase| Label {
            text: part.text(),
            bounds: part.bounds,
            size: part.size,
            order: part.order(),
        };
        let mut labels = Vec::from_iter(parts.map(label));
        labels.sort_by_key(|label| label.order);
        let looks = phrases.iter().flat_map(|phrase| &phrase.glyphs).map(|glyph| glyph.look);
        let look =
            looks.fold(
                Look::Plain,
                |all, look| if matches!(look, Look::Unnamed | Look::Inked) { look } else { all },
            );
        let figure = Arc::new(Figure { shapes: self.shapes, labels });
        Piece::new(Content::Drawing(figure, look), bounds, order)
    }
}
