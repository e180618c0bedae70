//! State diagrams, as inline SVG or TikZ.
//!
//! `layout` settles the geometry and knows no file format; `svg` and `tikz` write it out.

mod geometry;
mod graph;
mod layered;
mod layout;
mod placement;
mod routing;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tikz;
mod tree;

pub use tree::draw_tree;

use crate::language::Machine;
use layout::Layout;

/// What to light up, by places in the machine's `states` and `moves`.
#[derive(Clone, Debug, Default)]
pub struct Highlight {
    pub states: Vec<usize>,
    pub moves: Vec<usize>,
}

/// A self-contained `<svg>` element. All text in it is escaped.
#[derive(Clone, Debug)]
pub struct Svg(String);

impl std::fmt::Display for Svg {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

/// `None` for a machine that is better shown as a table. `title` is for screen readers.
pub fn draw(machine: &Machine, highlight: &Highlight, title: &str) -> Option<Svg> {
    let layout = Layout::new(machine, &highlight.moves)?;
    Some(Svg(svg::Picture { layout: &layout, lit_states: &highlight.states, title }.to_string()))
}

/// Where [`draw`] puts each state.
pub fn positions(machine: &Machine) -> Option<Vec<[f64; 2]>> {
    let nodes = Layout::new(machine, &[])?.graph.nodes;
    Some(nodes.iter().map(|node| [node.outline.centre.x, node.outline.centre.y]).collect())
}

/// A `tikzpicture`, with all text escaped; `None` where [`draw`] gives none.
pub fn draw_tikz(machine: &Machine) -> Option<String> {
    Some(tikz::Picture(&Layout::new(machine, &[])?).to_string())
}

/// A picture in a file of its own may be as large as this many in a report.
/// With more, its states would outgrow the `u64` sets of `placement`.
const PAGES_ALONE: usize = 3;

/// As [`draw`], for a file of its own.
pub fn draw_alone(machine: &Machine, title: &str) -> Option<Svg> {
    let layout = Layout::on_pages(machine, &[], PAGES_ALONE)?;
    Some(Svg(svg::Picture { layout: &layout, lit_states: &[], title }.to_string()))
}

/// As [`draw_tikz`], for a file of its own.
pub fn draw_tikz_alone(machine: &Machine) -> Option<String> {
    Some(tikz::Picture(&Layout::on_pages(machine, &[], PAGES_ALONE)?).to_string())
}
