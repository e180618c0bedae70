//! Puts the pieces of a page in the order in which they are read.
//!
//! Their places decide, but they cannot tell two columns from a table. The order of painting does: it goes down
//! a column, and then jumps up to the next.

use kurbo::Rect;

use super::{Content, Piece, is_numbering};
use crate::document::geometry::{hull, sort_along};
use crate::limits::{Budget, Exceeded};

/// From the top, with the phrases of each line joined into one piece.
pub fn arrange(mut pieces: Vec<Piece>, budget: &mut Budget) -> Result<Vec<Piece>, Exceeded> {
    budget.spend(pieces.len().saturating_mul(pieces.len()))?;
    pieces.sort_by_cached_key(|piece| piece.order);
    let drops = unfold(&pieces);
    let heights = Vec::from_iter((0..pieces.len()).map(|at| drops[at] + height(at, &pieces, &drops)));
    let mut pieces = Vec::from_iter(heights.into_iter().zip(pieces));
    sort_along(&mut pieces, |(height, _)| *height);
    pieces.dedup_by(|(below, next), (above, line)| match (&mut line.content, &mut next.content) {
        (Content::Line(phrases), Content::Line(more)) if *below - *above < 0.4 * phrases[0].size => {
            phrases.append(more);
            sort_along(phrases, |phrase| phrase.bounds.x0);
            line.bounds = line.bounds.union(next.bounds);
            true
        }
        _ => false,
    });
    Ok(pieces.into_iter().map(|(_, piece)| piece).collect())
}

/// Where a piece is read. A tall one follows a title in its top left corner, and the lines that stand to its left, up
/// to the next one with a number.
fn height(at: usize, pieces: &[Piece], drops: &[f64]) -> f64 {
    let baseline = |piece: &Piece| {
        piece.phrases().first().map(|first| if first.is_level() { first.baseline } else { first.bounds.y1 })
    };
    let own = pieces[at].bounds;
    baseline(&pieces[at]).unwrap_or_else(|| {
        let is_before = |other: Rect| {
            let floor = if other.x1 <= own.x0 { own.y1 } else { own.y0 + own.height() / 3.0 };
            other.x0 < own.center().x && (own.y0..floor).contains(&other.center().y)
        };
        let beside =
            pieces.iter().zip(drops).filter(|(other, drop)| **drop == drops[at] && is_before(other.bounds));
        let mut lines = Vec::from_iter(beside.filter_map(|(other, _)| Some((baseline(other)?, other))));
        sort_along(&mut lines, |(baseline, _)| *baseline);
        let before =
            lines.iter().take_while(|(line, piece)| *line == lines[0].0 || !is_numbering(&piece.text()));
        before.last().map_or(own.y0, |(line, _)| line + 1.0)
    })
}

/// How far each piece must be moved down for every column to stand below the one before it.
fn unfold(pieces: &[Piece]) -> Vec<f64> {
    let mut drops = vec![0.0; pieces.len()];
    for first in 1..pieces.len() {
        let (last, top) = (pieces[first - 1].bounds, pieces[first].bounds);
        let jumps = match (pieces[first - 1].is_text(), pieces[first].is_text()) {
            (true, true) => top.y1 < last.center().y,
            (true, false) => top.y0 < last.y0,
            (false, _) => top.y0 < last.y1,
        };
        if !jumps {
            continue;
        }
        let beside = pieces[..first].iter().rev().take_while(|piece| piece.bounds.y1 > top.y0).count();
        let left = first - beside..first;
        let before = hull(pieces[left.clone()].iter().map(|piece| piece.bounds));
        if beside == 0 || top.x0 < before.x1 {
            continue;
        }
        let count = pieces[first..].iter().take_while(|piece| piece.bounds.x0 >= before.x1).count();
        // Word paints its drawings after all the text.
        let is_late = !pieces[first].is_text() && top.y1 < before.y0
            || !pieces[first..first + count].iter().any(Piece::is_text)
                && pieces[left.clone()].iter().all(Piece::is_text);
        if is_late {
            continue;
        }
        let column = hull(pieces[first..first + count].iter().map(|piece| piece.bounds));
        let floor = left.map(|at| pieces[at].bounds.y1 + drops[at]).fold(0.0, f64::max);
        let drop = floor - column.y0 + 1.0;
        for (at, piece) in pieces.iter().enumerate() {
            let is_below = at >= first + count && piece.bounds.center().y > before.y1;
            if is_below || (first..first + count).contains(&at) {
                drops[at] = drop;
            }
        }
    }
    drops
}
