//! Left-to-right layers, by the `dagre` crate, which no other file knows of.

use dagre::graph::{Graph, GraphOptions};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::geometry::{Vector, vector};
use crate::memo::Memo;

/// The centres of boxes of these sizes, with `gap` between them.
///
/// `edges` are distinct and form no cycle. That keeps the crate from naming reversed edges by its
/// process-wide counter; the dummy nodes that it names so are ordered by insertion, not by name.
pub fn centres(sizes: &[Vector], edges: &[(usize, usize)], gap: Vector) -> Option<Vec<Vector>> {
    type Shape = (Vec<[u64; 2]>, Vec<(usize, usize)>);
    thread_local! {
        /// The crate is slow, and a class's machines have few shapes between them.
        static KNOWN: Memo<Shape, Option<Vec<Vector>>> = Memo::new();
    }
    let lengths = sizes.iter().chain([&gap]).map(|size| [size.x, size.y].map(f64::to_bits));
    KNOWN.with(|known| known.recall((lengths.collect(), edges.to_vec()), || anew(sizes, edges, gap)))
}

fn anew(sizes: &[Vector], edges: &[(usize, usize)], gap: Vector) -> Option<Vec<Vector>> {
    let lay_out = || {
        let mut graph =
            Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: false });
        for (node, size) in sizes.iter().enumerate() {
            let label = NodeLabel { width: size.x, height: size.y, ..NodeLabel::default() };
            graph.set_node(node.to_string(), Some(label));
        }
        for (from, to) in edges {
            graph.set_edge(from.to_string(), to.to_string(), Some(EdgeLabel::default()), None);
        }
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            ranksep: gap.x,
            nodesep: gap.y,
            tie_keep_first: true,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));
        let centre = |node: usize| {
            let label = graph.node(&node.to_string())?;
            Some(vector(label.x?, label.y?)).filter(|centre| centre.length().is_finite())
        };
        (0..sizes.len()).map(centre).collect()
    };
    // A fault in the crate must cost a layout, not a class's reports.
    crate::panics::contained("laying out a diagram", lay_out).ok().flatten()
}
