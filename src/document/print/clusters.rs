//! Tells the rules of tables, frames and formulas from what is drawn, and gathers that into clusters.

use kurbo::Rect;

use super::shapes;
use crate::document::figure::{Form, Shape};
use crate::document::geometry::{around, gap};
use crate::limits::{Budget, Exceeded};

/// In points. Shapes that are this near are parts of one drawing.
const NEAR: f64 = 10.0;
/// In points. An oval that is smaller is a dot.
const DOT: f64 = 7.0;

pub struct Cluster {
    /// In the order of painting, and never empty.
    pub shapes: Vec<Shape>,
    pub bounds: Rect,
    has_oval: bool,
}

impl Cluster {
    pub fn states(&self) -> impl Iterator<Item = &Shape> {
        self.shapes.iter().filter(|shape| shape.is_oval() && shape.extent() > DOT)
    }

    /// Whether it is no larger than a character.
    pub fn is_sign(&self) -> bool {
        self.bounds.size().max_side() <= 2.0 * DOT
    }

    /// The lines of a tree have its nodes between them.
    fn is_near(&self, other: &Self) -> bool {
        gap(self.bounds, other.bounds) < if self.has_oval || other.has_oval { NEAR } else { 2.5 * NEAR }
    }
}

/// The clusters, and the rules.
pub fn find(all: Vec<Shape>, budget: &mut Budget) -> Result<(Vec<Cluster>, Vec<Rect>), Exceeded> {
    let (straight, drawn): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|shape| shapes::rules(shape).is_some());
    budget.spend(straight.len().saturating_mul(drawn.len()))?;
    // A level arrow is told from a rule by its head, or by its state.
    let touches = |line: &Shape, shape: &Shape| {
        line.ends().into_iter().any(|end| gap(around(end), shape.bounds) < 2.0)
            && (shape.is_oval() || shape.extent() < 3.0 * DOT)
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
    clusters.iter_mut().for_each(|cluster| cluster.shapes.sort_by_cached_key(|shape| shape.order));
    // Bullets, and rings around numbers or answers.
    clusters.retain(|cluster| !cluster.shapes.iter().all(Shape::is_oval));
    Ok((clusters, rules.iter().filter_map(shapes::rules).flatten().collect()))
}
