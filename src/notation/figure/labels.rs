//! Which arrow each label is on.

use super::arrows::Arrow;
use crate::document::figure::Label;
use crate::document::geometry::{gap, hull, least};

/// How far from its arrow a label may stand, in font sizes.
const REACH: f64 = 2.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Sure(usize),
    /// The likelier, and another to which the eye could give it.
    Either(usize, usize),
    None,
}

/// For each of `labels`. Both they and `arrows` are in the order of painting.
pub fn owners(labels: &[&Label], arrows: &[Arrow]) -> Vec<Owner> {
    let seen = by_place(labels, arrows);
    let Some(painted) = by_order(labels, arrows) else { return seen };
    let bears = |arrow: usize, text: &str| {
        labels.iter().zip(&painted).any(|(label, own)| *own == arrow && label.text == text)
    };
    let owner = |at: usize| match seen[at] {
        Owner::Sure(other) | Owner::Either(other, _) if !bears(other, &labels[at].text) => {
            Owner::Either(painted[at], other)
        }
        _ => Owner::Sure(painted[at]),
    };
    (0..labels.len()).map(owner).collect()
}

/// A program that knows its labels paints each right after its arrow. That settles even a crowded drawing, if it gives
/// every move a label, and each label an arrow near it.
fn by_order(labels: &[&Label], arrows: &[Arrow]) -> Option<Vec<usize>> {
    let mut owners = Vec::new();
    for (at, label) in labels.iter().enumerate() {
        let arrow = arrows.partition_point(|arrow| arrow.line.order < label.order).checked_sub(1)?;
        let is_stacked =
            owners.last() == Some(&arrow) && gap(labels[at - 1].bounds, label.bounds) < label.size;
        let is_near = arrows[arrow].line.gap_to(label.bounds) < 2.0 * REACH * label.size;
        owners.push((is_near || is_stacked).then_some(arrow)?);
    }
    let is_served = |at: usize| !arrows[at].joins_states() || owners.contains(&at);
    (0..arrows.len()).all(is_served).then_some(owners)
}

fn by_place(labels: &[&Label], arrows: &[Arrow]) -> Vec<Owner> {
    let is_stack = |one: &&Label, next: &&Label| {
        let (both, size) = (one.bounds.union(next.bounds), one.size);
        let is_aligned = (one.bounds.center().x - next.bounds.center().x)
            .abs()
            .min((one.bounds.x0 - next.bounds.x0).abs())
            < 0.3 * size;
        is_aligned
            && gap(one.bounds, next.bounds) < 0.8 * size
            && !arrows.iter().any(|arrow| {
                (one.order..next.order).contains(&arrow.line.order) || arrow.line.gap_to(both) == 0.0
            })
    };
    let stacks = Vec::from_iter(labels.chunk_by(is_stack));
    let mut near = Vec::from_iter(stacks.iter().map(|stack| nearest(stack, arrows)));
    // Of two arrows, it is on the one that has no other label.
    loop {
        let taken = Vec::from_iter(near.iter().filter(|arrows| arrows.len() == 1).map(|arrows| arrows[0]));
        let free =
            |arrows: &[usize]| Vec::from_iter(arrows.iter().copied().filter(|arrow| !taken.contains(arrow)));
        let Some(settled) = near.iter_mut().find(|arrows| arrows.len() > 1 && free(arrows).len() == 1) else {
            break;
        };
        *settled = free(settled);
    }
    let owner = |arrows: &[usize]| match *arrows {
        [] => Owner::None,
        [only] => Owner::Sure(only),
        [first, second, ..] => Owner::Either(first, second),
    };
    stacks.iter().zip(&near).flat_map(|(stack, arrows)| vec![owner(arrows); stack.len()]).collect()
}

/// The arrow that is nearest to `stack`, and then all that are about as near.
fn nearest(stack: &[&Label], arrows: &[Arrow]) -> Vec<usize> {
    let (bounds, size) = (hull(stack.iter().map(|label| label.bounds)), stack[0].size);
    let gaps = Vec::from_iter(arrows.iter().map(|arrow| arrow.line.gap_to(bounds)));
    let reach = (1.5 * least(gaps.iter().copied()) + 0.4 * size).min(REACH * size);
    let mut near = Vec::from_iter((0..arrows.len()).filter(|&at| gaps[at] < reach));
    if near.iter().any(|&at| arrows[at].joins_states()) {
        near.retain(|&at| arrows[at].joins_states());
    }
    near.sort_by(|&one, &other| gaps[one].total_cmp(&gaps[other]));
    near
}
