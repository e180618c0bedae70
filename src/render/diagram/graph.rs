//! What there is to draw: the states with their sizes, and the moves merged into edges.

use std::collections::{BTreeMap, BTreeSet};

use super::geometry::{Outline, Vector};
use super::text::{Caption, Line};
use crate::language::{Label, Machine};

/// Past either of these a table reads better.
const MOST_STATES: usize = 20;
const MOST_EDGES: usize = 64;
/// Between the two rings of an accepting state.
pub const RING_GAP: f64 = 3.5;
const RADIUS: f64 = 19.0;
const LARGEST_RADIUS: f64 = 28.0;

#[derive(Clone, Debug)]
pub struct StateNode {
    pub name: Line,
    pub accepting: bool,
    pub outline: Outline,
}

/// All the moves from one state to another.
#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub caption: Caption,
}

/// The nodes are the machine's states, in its order.
#[derive(Clone, Debug)]
pub struct StateGraph {
    pub nodes: Vec<StateNode>,
    pub edges: Vec<Edge>,
    pub starts: Vec<usize>,
    pub has_epsilon: bool,
    /// How many pages wide it may be without shrinking.
    pub pages: usize,
}

impl StateGraph {
    pub fn new(machine: &Machine, lit_moves: &[usize], pages: usize) -> Option<Self> {
        if !(1..=pages * MOST_STATES).contains(&machine.states.len()) {
            return None;
        }
        let lit_moves: BTreeSet<usize> = lit_moves.iter().copied().collect();
        let mut merged: BTreeMap<(usize, usize), BTreeMap<&Label, bool>> = BTreeMap::new();
        for (place, a_move) in machine.moves.iter().enumerate() {
            let labels = merged.entry((a_move.from, a_move.to)).or_default();
            *labels.entry(&a_move.label).or_default() |= lit_moves.contains(&place);
        }
        if merged.len() > pages * MOST_EDGES {
            return None;
        }
        let edges = merged
            .iter()
            .map(|(&(from, to), labels)| Some(Edge { from, to, caption: Caption::new(labels)? }));
        Some(Self {
            nodes: nodes(machine)?,
            edges: edges.collect::<Option<_>>()?,
            starts: machine.starts.clone(),
            pages,
            has_epsilon: machine.moves.iter().any(|a_move| a_move.label == Label::Epsilon),
        })
    }
}

/// All have one radius; a name that would make it too large gets a stretched outline instead.
fn nodes(machine: &Machine) -> Option<Vec<StateNode>> {
    let names: Vec<Line> =
        machine.states.iter().map(|state| Line::name(&state.name)).collect::<Option<_>>()?;
    let reaches: Vec<f64> = (names.iter().zip(&machine.states))
        .map(|(name, state)| (name.width / 2.0 + 6.0 + if state.accepting { RING_GAP } else { 0.0 }).ceil())
        .collect();
    let radius = reaches.iter().copied().filter(|&reach| reach <= LARGEST_RADIUS).fold(RADIUS, f64::max);
    let nodes = names.into_iter().zip(&machine.states).zip(reaches).map(|((name, state), reach)| {
        let stretch = if reach > radius { reach + 3.0 - radius } else { 0.0 };
        StateNode {
            name,
            accepting: state.accepting,
            outline: Outline { centre: Vector::default(), radius, stretch },
        }
    });
    Some(nodes.collect())
}
