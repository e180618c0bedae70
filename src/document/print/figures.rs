//! Gives each cluster of shapes the text that is its own. One with no state in it is only a picture, or ink.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::clusters::Cluster;
use super::phrases::{Phrase, cost};
use super::{Content, Piece, is_numbering};
use crate::document::doubts::Look;
use crate::document::figure::{Figure, Label, Shape};
use crate::document::geometry::{gap, hull, least};
use crate::limits::{Budget, Exceeded};
use crate::text::{Sense, lexicon, prose};

/// Takes the labels out of `phrases`.
pub fn find(
    clusters: Vec<Cluster>,
    phrases: &mut Vec<Phrase>,
    budget: &mut Budget,
) -> Result<Vec<Piece>, Exceeded> {
    let mut labels = vec![Vec::new(); clusters.len()];
    let points = clusters.iter().flat_map(|cluster| &cluster.shapes).map(|shape| shape.points.len());
    let each = points.sum::<usize>() / 4 + clusters.len();
    let running = if clusters.is_empty() { FxHashSet::default() } else { running(phrases) };
    // A label that is stacked on another may be far from every shape, so this goes on until none is added.
    loop {
        let count = phrases.len();
        budget.spend(cost(phrases).saturating_mul(each + labels.iter().map(Vec::len).sum::<usize>()))?;
        phrases.retain(|phrase| {
            let claims = clusters.iter().zip(&mut labels).filter_map(|(cluster, labels)| {
                Some((distance_as_label(phrase, running.contains(&phrase.order()), cluster, labels)?, labels))
            });
            let nearest = claims.min_by(|one, other| one.0.total_cmp(&other.0));
            nearest.map(|(_, labels)| labels.push(phrase.clone())).is_none()
        });
        if phrases.len() == count {
            break;
        }
    }
    clusters.iter().for_each(|cluster| ink(cluster, phrases));
    let drawings = clusters.into_iter().zip(labels).filter(|(cluster, _)| !cluster.is_sign());
    Ok(drawings.map(|(cluster, labels)| piece(cluster, &labels)).collect())
}

/// The phrases, by their order, that share a line with words. The number of a heading may be as near to a drawing as
/// its labels are.
fn running(phrases: &[Phrase]) -> FxHashSet<usize> {
    let is_worded = |text: String| prose::has_words(&text) && !is_symbols(&text);
    let pairs = phrases.windows(2).filter(|pair| (pair[0].baseline - pair[1].baseline).abs() < 0.1);
    pairs.filter(|pair| pair.iter().map(Phrase::text).any(is_worded)).flatten().map(Phrase::order).collect()
}

/// Whether it is what an arrow usually bears.
fn is_symbols(text: &str) -> bool {
    let is_title = prose::runs(text).any(|word| word.len() > 2 && word.chars().all(char::is_uppercase));
    let is_other =
        prose::has_words(text) || is_title || text.contains(['=', '*', '∗', ':']) || text.len() > 40;
    !is_other || lexicon::means_any(text, &[Sense::Start, Sense::Empty])
}

/// How far `phrase` is from `cluster`, if it may be one more of its `labels`.
fn distance_as_label(phrase: &Phrase, is_running: bool, cluster: &Cluster, labels: &[Phrase]) -> Option<f64> {
    let (centre, touching, near) = (phrase.bounds.center(), 0.7 * phrase.size, 2.0 * phrase.size);
    let beside = least(labels.iter().map(|label| gap(label.bounds, phrase.bounds)));
    (gap(cluster.bounds, phrase.bounds).min(beside) < near).then_some(())?;
    let is_named =
        |state: &Shape| state.bounds.contains(centre) && phrase.bounds.width() < 2.0 * state.extent();
    if cluster.states().any(is_named) {
        return Some(0.0);
    }
    let text = Some(phrase.text()).filter(|text| !is_numbering(text))?;
    let distance = least(cluster.shapes.iter().map(|shape| shape.gap_to(phrase.bounds)));
    let (first, last) = (cluster.shapes.first()?, cluster.shapes.last()?);
    let is_painted_with =
        (first.order..last.order).contains(&phrase.order()) && phrase.bounds.width() < 12.0 * phrase.size;
    let is_close = !is_running && (distance < near || beside < touching || cluster.bounds.contains(centre));
    let is_label = if cluster.states().next().is_none() {
        // A node of a tree.
        is_symbols(&text) && (is_painted_with || is_close && phrase.glyphs.len() < 3)
    } else if is_symbols(&text) {
        is_close
    } else {
        // A regex on an arrow, unless it is the line below the drawing.
        let is_level = (cluster.bounds.y0..cluster.bounds.y1).contains(&centre.y);
        let follows_arrow = phrase.order() > last.order && gap(last.bounds, phrase.bounds) < near;
        is_close && distance < touching && (is_level || follows_arrow) && !prose::has_words(&text)
    };
    (is_label || is_painted_with && distance < near && cluster.states().next().is_some()).then_some(distance)
}

/// Marks the text that `cluster` is drawn over. A small one beside a symbol may be a sign that was added by hand.
fn ink(cluster: &Cluster, phrases: &mut [Phrase]) {
    for phrase in phrases.iter_mut().filter(|phrase| gap(phrase.bounds, cluster.bounds) < phrase.size) {
        let reach = if cluster.is_sign() { phrase.size / 3.0 } else { 0.01 };
        if cluster.is_sign() {
            let size = phrase.size;
            phrase.doubt(Look::Detached, |place, _| gap(cluster.bounds, place) < size);
        }
        let touches = |shape: &Shape, place| gap(shape.bounds, place) < reach && shape.gap_to(place) < reach;
        phrase.doubt(Look::Inked, |place, _| cluster.shapes.iter().any(|shape| touches(shape, place)));
    }
}

fn piece(cluster: Cluster, phrases: &[Phrase]) -> Piece {
    let bounds = hull(phrases.iter().map(|phrase| phrase.bounds).chain([cluster.bounds]));
    let order = phrases.iter().map(Phrase::order).fold(cluster.shapes[0].order, usize::min);
    if cluster.states().next().is_none() {
        return Piece::new(Content::Picture, bounds, order);
    }
    // Labels that only happen to stand side by side were not painted in one go.
    let painted = |order| cluster.shapes.partition_point(|shape| shape.order < order);
    let parts =
        phrases.iter().flat_map(|phrase| phrase.split(|one, next| painted(one.order) != painted(next.order)));
    let label =
        |part: Phrase| Label { text: part.text(), bounds: part.bounds, size: part.size, order: part.order() };
    let mut labels = Vec::from_iter(parts.map(label));
    labels.sort_by_cached_key(|label| label.order);
    // The labels of a drawing are strewn about, and none is the script of another.
    let looks = phrases
        .iter()
        .flat_map(|phrase| &phrase.glyphs)
        .map(|glyph| glyph.look)
        .filter(|look| *look > Look::Detached);
    let figure = Arc::new(Figure { shapes: cluster.shapes, labels });
    Piece { look: looks.fold(Look::Plain, Look::max), ..Piece::new(Content::Drawing(figure), bounds, order) }
}
