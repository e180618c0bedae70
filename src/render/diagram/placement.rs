//! Ways to place the states: as their author did, in a row, in layers, or round a circle.

use std::f64::consts::TAU;

use super::geometry::{Outline, Rect, Vector, vector};
use super::graph::StateGraph;
use super::layered;
use crate::language::Point;

/// Between the rims of neighbours, when labels are short.
const GAP: f64 = 50.0;
/// The least room for an arrow and its head.
const LEAST_GAP: f64 = 28.0;
/// A drawing any larger is too small to read once it is fitted to a page.
const LARGEST_DRAWING: f64 = 1800.0;
/// States this close to one line were meant to be on it.
const SNAP: f64 = 9.0;

/// The author's positions at a comfortable scale. `None` if they do not make a picture.
pub fn as_drawn(graph: &StateGraph, positions: &[Point]) -> Option<Vec<Vector>> {
    if !positions.iter().all(|point| point.x.is_finite() && point.y.is_finite()) {
        return None;
    }
    // Dividing first keeps huge and tiny units from overflowing.
    let unit =
        positions.iter().map(|point| point.x.abs().max(point.y.abs())).fold(f64::MIN_POSITIVE, f64::max);
    let points: Vec<Vector> = positions.iter().map(|point| vector(point.x / unit, point.y / unit)).collect();
    let scale_for = |a: usize| {
        let scales = (0..points.len()).filter_map(|b| {
            let apart = points[b] - points[a];
            (apart.length() > 1e-12).then(|| graph.comfortable_distance(a, b, apart.unit()) / apart.length())
        });
        scales.reduce(f64::max)
    };
    let mut scales: Vec<f64> = (0..points.len()).map(scale_for).collect::<Option<_>>()?;
    scales.sort_by(f64::total_cmp);
    let scale = scales.last()?.min(scales[(scales.len() - 1) / 2] * 1.2);
    let mut centres: Vec<Vector> = points.iter().map(|&point| (point - points[0]) * scale).collect();
    snap(centres.iter_mut().map(|centre| &mut centre.x).collect());
    snap(centres.iter_mut().map(|centre| &mut centre.y).collect());
    let size = Rect::enclosing(centres.iter().copied()).size();
    (size.x.max(size.y) <= LARGEST_DRAWING && push_apart(graph, &mut centres)).then_some(centres)
}

fn snap(mut values: Vec<&mut f64>) {
    values.sort_by(|a, b| a.total_cmp(b));
    for group in values.chunk_by_mut(|a, b| **b - **a < SNAP) {
        if *group[group.len() - 1] - *group[0] < 2.0 * SNAP {
            let middle = *group[group.len() / 2];
            group.iter_mut().for_each(|value| **value = middle);
        }
    }
}

/// Whether every two states end up with room between them.
fn push_apart(graph: &StateGraph, centres: &mut [Vector]) -> bool {
    (0..60).any(|_| {
        let mut is_settled = true;
        for a in 0..centres.len() {
            for b in 0..a {
                let outline = |state: usize| Outline { centre: centres[state], ..graph.nodes[state].outline };
                let lack = LEAST_GAP - outline(a).gap(outline(b));
                if lack > 0.0 {
                    let push = (centres[a] - centres[b]).unit() * (lack / 2.0 + 1.0);
                    (centres[a], centres[b]) = (centres[a] + push, centres[b] - push);
                    is_settled = false;
                }
            }
        }
        is_settled
    })
}

/// The shape of a machine, for placing it with no help from its author.
pub struct Skeleton<'a> {
    graph: &'a StateGraph,
    /// A dead end that many states lead to. It goes underneath, so that the rest keep their shape.
    trap: Option<usize>,
    /// Without loops and the trap.
    successors: Vec<Vec<usize>>,
    /// The fewest moves from a start, or from the first state of an unreachable part.
    depths: Vec<usize>,
    /// Depth first, without the trap.
    order: Vec<usize>,
    /// The edges that close no cycle in that search, each after all that it leads to.
    forward: Vec<(usize, usize)>,
}

impl<'a> Skeleton<'a> {
    pub fn new(graph: &'a StateGraph) -> Self {
        let count = graph.nodes.len();
        let links = || graph.edges.iter().filter(|edge| edge.from != edge.to);
        let trap = (0..count).find(|&state| {
            !graph.nodes[state].accepting
                && !graph.starts.contains(&state)
                && links().all(|edge| edge.from != state)
                && links().filter(|edge| edge.to == state).count() >= 3
        });
        let mut successors = vec![Vec::new(); count];
        links().filter(|edge| Some(edge.to) != trap).for_each(|edge| successors[edge.from].push(edge.to));
        let roots: Vec<usize> =
            graph.starts.iter().copied().chain(0..count).filter(|&state| Some(state) != trap).collect();
        let depths = depths(&successors, &roots);
        let mut skeleton = Self { graph, trap, successors, depths, order: Vec::new(), forward: Vec::new() };
        roots.iter().for_each(|&root| skeleton.visit(root, &mut Vec::new()));
        skeleton
    }

    fn visit(&mut self, state: usize, path: &mut Vec<usize>) {
        if self.order.contains(&state) {
            return;
        }
        self.order.push(state);
        path.push(state);
        let mut onward = self.successors[state].clone();
        onward.retain(|next| !path.contains(next));
        onward.iter().for_each(|&next| self.visit(next, path));
        self.forward.extend(onward.iter().map(|&next| (state, next)));
        path.pop();
    }

    /// Whether each state leads on to just one that is new.
    pub fn is_chain(&self) -> bool {
        self.order.iter().enumerate().all(|(place, &state)| self.depths[state] == place)
    }

    /// Whether there are so many edges that layers would show no structure.
    pub fn is_dense(&self) -> bool {
        let count = self.order.len();
        let links: usize = self.successors.iter().map(Vec::len).sum();
        count >= 3 && links >= (count * (count - 1)).min(count * 7 / 2)
    }

    pub fn row(&self) -> Option<Vec<Vector>> {
        let mut centres = vec![Vector::default(); self.graph.nodes.len()];
        for pair in self.order.windows(2) {
            let step = self.graph.comfortable_distance(pair[0], pair[1], vector(1.0, 0.0));
            centres[pair[1]].x = centres[pair[0]].x + step;
        }
        Some(self.with_trap(centres))
    }

    pub fn layers(&self) -> Option<Vec<Vector>> {
        let edges = if self.graph.has_epsilon { self.without_shortcuts() } else { self.deepening() };
        let place = |state: usize| self.order.iter().position(|&other| other == state);
        let mut edges: Vec<(usize, usize)> =
            edges.iter().filter_map(|&(from, to)| place(from).zip(place(to))).collect();
        edges.sort_unstable();
        let sizes: Vec<Vector> =
            self.order.iter().map(|&state| self.graph.nodes[state].outline.size()).collect();
        let gap = if self.graph.has_epsilon {
            vector(GAP - 10.0, GAP - 10.0)
        } else {
            vector(GAP + 14.0, GAP + 14.0)
        };
        let gap = vector(gap.x.max(self.graph.widest_gap()), gap.y);
        let mut centres = vec![Vector::default(); self.graph.nodes.len()];
        for (&state, centre) in self.order.iter().zip(layered::centres(&sizes, &edges, gap)?) {
            centres[state] = centre;
        }
        Some(self.with_trap(centres))
    }

    /// The edges of shortest paths, which keep a DFA compact.
    fn deepening(&self) -> Vec<(usize, usize)> {
        let edges =
            self.order.iter().flat_map(|&from| self.successors[from].iter().map(move |&to| (from, to)));
        edges.filter(|&(from, to)| self.depths[to] == self.depths[from] + 1).collect()
    }

    /// The transitive reduction, which keeps a part straight when an ε-move skips it.
    fn without_shortcuts(&self) -> Vec<(usize, usize)> {
        let count = self.graph.nodes.len();
        let (mut near, mut far) = (vec![0u64; count], vec![0u64; count]);
        for &(from, to) in &self.forward {
            near[from] |= 1 << to;
            far[from] |= near[to] | far[to];
        }
        self.forward.iter().copied().filter(|&(from, to)| far[from] & (1 << to) == 0).collect()
    }

    /// Clockwise from the left.
    pub fn circle(&self) -> Option<Vec<Vector>> {
        let count = self.graph.nodes.len();
        if count < 3 {
            return None;
        }
        let widest = self.graph.nodes.iter().map(|node| node.outline.size().x).fold(0.0, f64::max);
        let gap = if self.is_dense() { GAP * (count - 1) as f64 } else { GAP + 16.0 };
        let side = widest + self.graph.widest_gap().max(gap);
        let step = TAU / count as f64;
        let radius = side / 2.0 / (step / 2.0).sin();
        // A triangle and a square stand on a side.
        let first = match count {
            3 => -step / 4.0,
            4 => step / 2.0,
            _ => 0.0,
        };
        let mut centres = vec![Vector::default(); count];
        for (place, &state) in self.order.iter().chain(&self.trap).enumerate() {
            let (sin, cos) = (first + step * place as f64).sin_cos();
            centres[state] = vector(cos, sin) * -radius;
        }
        Some(centres)
    }

    fn with_trap(&self, mut centres: Vec<Vector>) -> Vec<Vector> {
        if let Some(trap) = self.trap {
            let sources = self.graph.edges.iter().filter(|edge| edge.to == trap && edge.from != trap);
            let above = Rect::enclosing(sources.map(|edge| centres[edge.from]));
            let bottom = Rect::enclosing(self.order.iter().map(|&state| centres[state])).max.y;
            centres[trap] = vector(above.centre().x, bottom + 2.0 * GAP + above.size().x / 8.0);
        }
        centres
    }
}

fn depths(successors: &[Vec<usize>], roots: &[usize]) -> Vec<usize> {
    let mut depths = vec![None; successors.len()];
    for &root in roots {
        let mut queue = std::collections::VecDeque::from([(root, 0)]);
        while let Some((state, depth)) = queue.pop_front() {
            if depths[state].is_none() {
                depths[state] = Some(depth);
                queue.extend(successors[state].iter().map(|&next| (next, depth + 1)));
            }
        }
    }
    depths.into_iter().map(Option::unwrap_or_default).collect()
}

impl StateGraph {
    /// Between the centres of two states that lie in this direction from each other.
    fn comfortable_distance(&self, a: usize, b: usize, direction: Vector) -> f64 {
        let reach = |state: usize| {
            let outline = self.nodes[state].outline;
            outline.radius + outline.stretch * direction.x.abs()
        };
        let between = self.edges.iter().filter(|edge| [(a, b), (b, a)].contains(&(edge.from, edge.to)));
        let gaps = between.map(|edge| edge.caption.size().x * direction.x.abs() + LEAST_GAP);
        reach(a) + reach(b) + gaps.fold(GAP, f64::max)
    }

    fn widest_gap(&self) -> f64 {
        let links = self.edges.iter().filter(|edge| edge.from != edge.to);
        links.map(|edge| edge.caption.size().x + LEAST_GAP).fold(0.0, f64::max)
    }
}
