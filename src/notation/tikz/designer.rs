//! The Finite State Machine Designer's export, which has only circles, lines, triangles and loose text.
//!
//! A head and a label belong to the last line before them, and only the head tells its direction.

use super::geometry::Rims;
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::notation::picture::{Caption, End, Picture, Tips, distance, unclear};

/// How far from a rim a link may end, in radii: an arc ends a little inside it.
const REACH: f64 = 0.12;
const REMEDY: &str = "export the drawing again, and hand it in unchanged";

pub fn recognises(picture: &Picture) -> bool {
    !picture.heads.is_empty()
        && picture.nodes.iter().any(|node| node.look.is_bare_circle)
        && picture.strokes.iter().all(|stroke| stroke.from.node.is_none() && stroke.to.node.is_none())
}

/// Gives each line its direction, its label and its states.
pub fn link(picture: &mut Picture, limits: &Limits) -> Result<(), Diagnostic> {
    let rims = Rims::new(picture, limits)?;
    let Picture { nodes, strokes, heads } = picture;
    for head in heads {
        let stray = || unclear("this arrowhead is on no end of the line before it", head.span, REMEDY);
        let stroke =
            head.strokes_before.checked_sub(1).and_then(|last| strokes.get_mut(last)).ok_or_else(stray)?;
        let gap = |end: End| end.position.map_or(f64::INFINITY, |end| distance(end, head.tip));
        let (from, to) = (gap(stroke.from), gap(stroke.to));
        if from.min(to) > from.max(to) / 4.0 || stroke.pen.tips.is_some_and(|tips| tips.backward) {
            return Err(stray());
        }
        stroke.pen.tips = Some(Tips { backward: from < to, forward: from >= to });
    }
    for node in nodes.iter_mut().filter(|node| !node.look.is_outlined() && !node.text.is_empty()) {
        if let Some(stroke) = node.strokes_before.checked_sub(1).and_then(|last| strokes.get_mut(last)) {
            stroke.labels.push(Caption { lines: vec![std::mem::take(&mut node.text)], span: node.span });
        }
    }
    for stroke in strokes {
        let tips =
            stroke.pen.tips.ok_or_else(|| unclear("this line has no arrowhead", stroke.span, REMEDY))?;
        for end in [&mut stroke.from, &mut stroke.to] {
            end.node = rims.nearest(*end, REACH, |radii| (radii - 1.0).abs()).map(|(node, _)| node);
        }
        let (tail, head) = if tips.forward { (stroke.from, stroke.to) } else { (stroke.to, stroke.from) };
        if head.node.is_none() {
            return Err(unclear("this arrow points at no state", stroke.span, REMEDY));
        }
        if let [_, second, ..] = &stroke.labels[..] {
            return Err(unclear("this text follows an arrow that has a label already", second.span, REMEDY));
        }
        if tail.node.is_none() {
            stroke.labels.clear();
        }
    }
    Ok(())
}
