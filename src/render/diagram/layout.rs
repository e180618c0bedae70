//! The geometry of a diagram, in no file format: of several placements, the one that draws best.

use super::geometry::{Outline, Rect, Vector, vector};
use super::graph::StateGraph;
use super::placement::{self, Skeleton};
use super::routing::{self, Arrow, Routing};
use crate::language::{Machine, Point};

/// Wider than this, a diagram shrinks to fit a page.
const PAGE_WIDTH: f64 = 860.0;
/// A crowded drawing is tried again at these scales.
const SCALES: [f64; 3] = [1.0, 1.3, 1.7];
/// Few drawings cost less than this for each edge, so one that does ends the search.
const FAIR_COST: f64 = 2.0;

#[derive(Clone, Debug)]
pub struct Layout {
    pub graph: StateGraph,
    /// One for each edge, then one for each start.
    pub arrows: Vec<Arrow>,
}

impl Layout {
    /// `None` if no readable one is found. A lit move is never merged into a range of unlit ones.
    pub fn new(machine: &Machine, lit_moves: &[usize]) -> Option<Self> {
        Self::on_pages(machine, lit_moves, 1)
    }

    /// For a picture that may be as large as several in a report.
    pub fn on_pages(machine: &Machine, lit_moves: &[usize], pages: usize) -> Option<Self> {
        let mut graph = StateGraph::new(machine, lit_moves, pages)?;
        let positions: Option<Vec<Point>> = machine.states.iter().map(|state| state.position).collect();
        let drawn = positions.and_then(|positions| placement::as_drawn(&graph, &positions));
        let routing =
            drawn.and_then(|centres| graph.route(&centres, f64::MAX)).or_else(|| graph.arrange())?;
        graph.nodes.iter_mut().zip(routing.outlines).for_each(|(node, outline)| node.outline = outline);
        Some(Self { graph, arrows: routing.arrows })
    }

    pub fn bounds(&self) -> Rect {
        let nodes = self.graph.nodes.iter().map(|node| node.outline.bounds());
        let arrows = self.arrows.iter().map(|arrow| arrow.bounds);
        Rect::enclosing(nodes.chain(arrows).flat_map(|rect| [rect.min, rect.max]))
    }
}

impl StateGraph {
    fn arrange(&self) -> Option<Routing> {
        let skeleton = Skeleton::new(self);
        // Each with a handicap, since left to right reads best.
        let ways: &[(fn(&_) -> _, f64)] = if skeleton.is_dense() {
            &[(Skeleton::circle, 0.0)]
        } else if skeleton.is_chain() {
            &[(Skeleton::row, 0.0), (Skeleton::circle, 15.0)]
        } else {
            &[(Skeleton::layers, 0.0), (Skeleton::row, 10.0), (Skeleton::circle, 15.0)]
        };
        let mut best = None;
        let mut least = f64::MAX;
        for (place, handicap) in ways {
            if least > handicap + FAIR_COST * self.edges.len() as f64
                && let Some(centres) = place(&skeleton)
                && let Some(routing) = self.route(&centres, least - handicap)
            {
                least = routing.cost + handicap;
                best = Some(routing);
            }
        }
        best
    }

    /// The best readable drawing with the states at some scale of `centres`, if it costs less than `least`.
    fn route(&self, centres: &[Vector], mut least: f64) -> Option<Routing> {
        let width = Rect::enclosing(centres.iter().copied()).size().x;
        let mut best = None;
        for scale in SCALES {
            let bulk = (width * scale - PAGE_WIDTH * self.pages as f64).max(0.0) / 5.0 + (scale - 1.0) * 40.0;
            if bulk >= least {
                break;
            }
            let outlines = self.nodes.iter().zip(centres).map(|(node, centre)| Outline {
                centre: vector((centre.x * scale).round(), (centre.y * scale).round()),
                ..node.outline
            });
            let mut routing = routing::route(self, outlines.collect());
            routing.cost += bulk;
            let (is_clean, is_readable) = (routing.blemishes == 0, routing.is_readable);
            if is_readable && routing.cost < least {
                least = routing.cost;
                best = Some(routing);
            }
            if is_clean && is_readable {
                break;
            }
        }
        best
    }
}
