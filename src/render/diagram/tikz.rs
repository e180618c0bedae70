//! A layout as a TikZ picture. States, starts and labels are marked as such, so that it can be read back.

use std::fmt::{self, Display, Formatter};

use super::geometry::{Curve, Vector};
use super::layout::Layout;
use super::routing::ArrowShape;
use super::text::{Line, Run};
use crate::render::latex;

/// Makes the layout's font as large as one of ten points.
const POINTS_PER_PIXEL: f64 = 0.62;

/// Needs the libraries `automata` and `arrows.meta`.
pub struct Picture<'a>(pub &'a Layout);

impl Display for Picture<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Layout { graph, arrows } = self.0;
        writeln!(f, r"\begin{{tikzpicture}}[>=Stealth, semithick, initial text={{}}, inner sep=1pt]")?;
        for (state, node) in graph.nodes.iter().enumerate() {
            let size = node.outline.size() * POINTS_PER_PIXEL;
            let mut options = format!("state, minimum size={:.1}pt", size.y);
            if size.x > size.y {
                let corner = size.y / 2.0;
                options +=
                    &format!(", rectangle, rounded corners={corner:.1}pt, minimum width={:.1}pt", size.x);
            }
            let mut starts = graph.starts.iter().zip(&arrows[graph.edges.len()..]);
            if let Some((_, arrow)) = starts.find(|&(&start, _)| start == state) {
                options += &format!(", initial {}", side(arrow.curve.at(0.0) - node.outline.centre));
            }
            if node.accepting {
                options += ", accepting, double distance=1.4pt";
            }
            let (place, name) = (point(node.outline.centre), text(&node.name));
            writeln!(f, r"  \node[{options}] (s{state}) at {place} {{{name}}};")?;
        }
        for (edge, arrow) in graph.edges.iter().zip(arrows) {
            let Curve([_, first, second, _]) = arrow.curve;
            let line = match arrow.shape {
                ArrowShape::Bend(0.0) => "--".to_owned(),
                _ => format!(".. controls {} and {} ..", point(first), point(second)),
            };
            let middle = arrow.curve.at(0.5);
            let shift = point(arrow.label.map_or(middle, |label| label.centre()) - middle);
            let label = edge.caption.lines.iter().map(text).collect::<Vec<_>>().join(r" \\ ");
            let (from, to) = (edge.from, edge.to);
            writeln!(
                f,
                r"  \draw[->] (s{from}) {line} node[align=center, shift={{{shift}}}] {{{label}}} (s{to});"
            )?;
        }
        f.write_str(r"\end{tikzpicture}")
    }
}

/// In TikZ, `y` grows upwards.
fn point(place: Vector) -> String {
    let [x, y] = [place.x, -place.y].map(|pixels| (pixels * POINTS_PER_PIXEL * 10.0).round() / 10.0 + 0.0);
    format!("({x}pt,{y}pt)")
}

fn side(direction: Vector) -> &'static str {
    match (direction.x.abs() >= direction.y.abs() - 1.0, direction.x < 0.0, direction.y < 0.0) {
        (true, true, _) => "left",
        (true, false, _) => "right",
        (false, _, true) => "above",
        (false, _, false) => "below",
    }
}

fn text(line: &Line) -> String {
    let character = |c: char| match latex::command(c) {
        Some(command) => format!("$\\{command}$"),
        None if c == '–' => "--".to_owned(),
        None if c == '^' => r"\^{}".to_owned(),
        None => latex::escaped(c.encode_utf8(&mut [0; 4])),
    };
    let run = |run: &Run| {
        let is_plain = run.text.chars().all(|c| c.is_ascii_alphanumeric());
        let text: String = run.text.chars().map(character).collect();
        match (run.subscript, is_plain) {
            (true, true) => format!("$_{{{text}}}$"),
            (true, false) => format!("$_{{\\mbox{{\\scriptsize {text}}}}}$"),
            (false, true) if run.italic && text.len() == 1 => format!("${text}$"),
            (false, true) if run.italic => format!("\\textit{{{text}}}"),
            (false, _) => text,
        }
    };
    // Neighbouring formulas become one. A dollar sign of the text is `\$`, and is left alone.
    line.runs.iter().map(run).fold(String::new(), |mut all, next| {
        if next.starts_with("$_") && all.ends_with('$') && !all.ends_with("\\$") {
            all.pop();
            return all + &next[1..];
        }
        all + &next
    })
}
