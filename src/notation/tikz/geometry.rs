//! What belongs together because of where it is: rings and names on circles, and lines that end on them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::Diagnostic;
use crate::language::Point;
use crate::limits::{Limit, Limits};
use crate::notation::picture::{End, Node, Picture, distance, unclear};

/// Centres closer than this, in centimetres, are one.
const GRAIN: f64 = 0.01;
/// How far from a state's rim a line may stop, in radii.
const REACH: f64 = 0.45;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Spot {
    At(i64, i64),
    On(usize),
}

/// Folds each blank circle that is put on another, and the text put in it, into one node.
/// What is folded away is left as a blank point.
pub fn merge_overlaid(picture: &mut Picture) -> Result<(), Diagnostic> {
    let ends = picture.strokes.iter().flat_map(|stroke| [stroke.from.node, stroke.to.node]);
    let joined: FxHashSet<usize> = ends.flatten().collect();
    let (mut spots, mut circles) = (Vec::new(), FxHashMap::default());
    for (number, node) in picture.nodes.iter().enumerate() {
        let at = node.position.map(|Point { x, y }| {
            let [x, y] = [x, y].map(|value| i64::from((value / GRAIN).round() as i32));
            // Two roundings of one centre may fall into neighbouring cells.
            let mut near = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| Spot::At(x, y)));
            near.find(|spot| circles.contains_key(spot)).unwrap_or(Spot::At(x, y))
        });
        spots.push(node.over.map(|under| spots[under]).or(at).unwrap_or(Spot::On(number)));
        if node.look.is_outlined() {
            circles.entry(spots[number]).or_insert(number);
        }
    }
    let mut hosts: Vec<usize> = (0..spots.len()).collect();
    for (number, spot) in spots.iter().enumerate() {
        let Some(&host) = circles.get(spot) else { continue };
        let Ok([circle, node]) = picture.nodes.get_disjoint_mut([host, number]) else { continue };
        if !node.id.is_empty() && node.id == circle.id {
            // One state, drawn twice.
        } else if node.look.is_outlined() {
            if !node.is_placed || joined.contains(&number) && !circle.look.is_bare_circle {
                continue;
            }
            add_ring(circle, node)?;
        } else if !circle.text.is_empty() || node.text.is_empty() || !node.is_placed {
            continue;
        }
        if circle.text.is_empty() {
            circle.text = std::mem::take(&mut node.text);
        }
        circle.look.is_initial |= node.look.is_initial;
        circle.look.is_accepting |= node.look.is_accepting;
        (*node, hosts[number]) = (Node::default(), host);
    }
    for end in picture.strokes.iter_mut().flat_map(|stroke| [&mut stroke.from, &mut stroke.to]) {
        end.node = end.node.map(|node| hosts[node]);
    }
    Ok(())
}

fn add_ring(circle: &mut Node, ring: &Node) -> Result<(), Diagnostic> {
    let ratio = ring.look.radius / circle.look.radius;
    let is_copy = (ratio - 1.0).abs() < 0.02;
    let hides_text = !circle.text.is_empty() && !ring.text.is_empty() && circle.text != ring.text;
    if hides_text
        || !(0.5..2.0).contains(&ratio)
        || is_copy && !ring.look.is_bare_circle && !ring.look.is_marked()
    {
        let remedy = "draw each state once and in a place of its own, with `accepting` for a ring";
        return Err(unclear("this circle lies on a state, as a ring or as another state", ring.span, remedy));
    }
    circle.look.is_accepting |= !is_copy;
    circle.look.radius = circle.look.radius.max(ring.look.radius);
    Ok(())
}

/// The outlined nodes, against which free ends are tried.
pub struct Rims(Vec<(usize, Point, f64)>);

impl Rims {
    pub fn new(picture: &Picture, limits: &Limits) -> Result<Self, Diagnostic> {
        let outlined = picture.nodes.iter().enumerate().filter(|(_, node)| node.look.is_outlined());
        let rims: Vec<_> =
            outlined.filter_map(|(number, node)| Some((number, node.position?, node.look.radius))).collect();
        let free =
            picture.strokes.iter().filter(|stroke| stroke.from.node.is_none() || stroke.to.node.is_none());
        limits.check(Limit::Steps, rims.len().saturating_mul(2 * free.count()))?;
        Ok(Self(rims))
    }

    /// The node whose `gap` from `end` is least and within `reach`, and that gap. Gaps are in radii.
    pub fn nearest(&self, end: End, reach: f64, gap: fn(f64) -> f64) -> Option<(usize, f64)> {
        let point = end.position?;
        let gaps = self.0.iter().map(|&(node, centre, radius)| (node, gap(distance(point, centre) / radius)));
        gaps.filter(|(_, gap)| *gap <= reach).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// A blank node with the option `initial` draws only an arrow, which marks the state that it touches.
pub fn place_start_marks(picture: &mut Picture, limits: &Limits) -> Result<(), Diagnostic> {
    let is_mark = |node: &Node| node.look.is_initial && !node.look.is_outlined() && node.text.is_empty();
    let marks: Vec<usize> = (0..picture.nodes.len()).filter(|&at| is_mark(&picture.nodes[at])).collect();
    let Some(rims) = marks.first().map(|_| Rims::new(picture, limits)).transpose()? else { return Ok(()) };
    limits.check(Limit::Steps, rims.0.len().saturating_mul(marks.len()))?;
    for at in marks {
        let end = End { node: None, position: picture.nodes[at].position };
        if let Some((state, _)) = rims.nearest(end, 0.5, |radii| (radii - 1.0).abs()) {
            (picture.nodes[at].look.is_initial, picture.nodes[state].look.is_initial) = (false, true);
        }
    }
    Ok(())
}

/// Joins each line that is given by coordinates to the states that it touches.
pub fn join_free_ends(picture: &mut Picture, limits: &Limits) -> Result<(), Diagnostic> {
    let rims = Rims::new(picture, limits)?;
    for stroke in &mut picture.strokes {
        let [mut from, mut to] = [stroke.from, stroke.to].map(|end| match end.node {
            Some(node) => Some((node, -1.0)),
            None => rims.nearest(end, REACH, |radii| radii - 1.0),
        });
        // A short start arrow lies wholly within reach of its state.
        if let (Some(tail), Some(head)) = (from, to)
            && tail.0 == head.0
            && stroke.reads_nothing()
            && (stroke.from.node.is_none() || stroke.to.node.is_none())
        {
            *(if tail.1 > head.1 { &mut from } else { &mut to }) = None;
        }
        (stroke.from.node, stroke.to.node) = (from.map(|(node, _)| node), to.map(|(node, _)| node));
    }
    Ok(())
}
