//! The fewest edits to the moves of one state, once the images are chosen.
//!
//! On each symbol one move that leads to the right image stays. Every other move takes an edit, and so does
//! every *gap*, a needed move that is lacking. One edit does for both where a move is redirected into the gap
//! on its own symbol, or relabelled into a gap that wants its target: a bipartite matching.

use rustc_hash::FxHashSet;

use super::alignment::{Arrow, Image, Pairing};
use crate::automata::{State, Symbol};
use crate::limits::Budget;

pub struct RowEdits {
    /// Each gap, and the move that is changed to fill it, if any.
    pub gaps: Vec<(Symbol, Option<Arrow>)>,
    /// The moves that neither stay nor fill a gap.
    pub spare: Vec<Arrow>,
}

pub struct MoveCounts {
    /// Moves that cannot stay.
    misfits: usize,
    gaps: usize,
    /// Gaps on whose symbol the state has no move at all.
    pub blanks: usize,
}

impl MoveCounts {
    pub fn least_cost(&self) -> usize {
        self.misfits.max(self.gaps)
    }
}

impl Pairing<'_> {
    /// `may_stay` is given an arrow's number and the image that it should lead to.
    #[inline]
    pub fn count_moves(
        &self,
        state: usize,
        image: State,
        may_stay: impl Fn(usize, State) -> bool,
    ) -> MoveCounts {
        let needed = self.needed_moves[image];
        let mut counts = MoveCounts { misfits: self.rows[state].len(), gaps: needed, blanks: needed };
        let (mut last_seen, mut last_kept) = (None, None);
        for at in self.rows[state].clone() {
            let Some(symbol) = self.arrows[at].symbol else { continue };
            let is_needed = usize::from(self.needs_move(image, symbol));
            if last_seen.replace(symbol) != Some(symbol) {
                counts.blanks -= is_needed;
            }
            if last_kept != Some(symbol) && may_stay(at, self.key.step(image, symbol)) {
                last_kept = Some(symbol);
                counts.misfits -= 1;
                counts.gaps -= is_needed;
            }
        }
        counts
    }

    /// The edits to a state and its moves.
    pub fn state_cost(&self, state: usize, images: &[Image], budget: &Budget) -> usize {
        let Some(image) = images[state] else { return 0 };
        budget.charge(1 + self.rows[state].len() / 2);
        let counts = self.count_moves(state, image, |at, wanted| images[self.arrows[at].to] == Some(wanted));
        let is_settled_by_redirecting = counts.blanks == 0 || counts.misfits + counts.blanks == counts.gaps;
        let moves = if is_settled_by_redirecting {
            counts.least_cost()
        } else {
            let row = self.row_edits(state, image, images, budget);
            row.gaps.len() + row.spare.len()
        };
        self.flip_cost(state, image) + moves
    }

    pub fn row_edits(&self, state: usize, image: State, images: &[Image], budget: &Budget) -> RowEdits {
        budget.charge(12 + self.key.symbols() + self.rows[state].len());
        let (mut kept, mut misfits) = (Vec::new(), Vec::new());
        for arrow in self.row(state) {
            let fits = |&symbol: &Symbol| images[arrow.to] == Some(self.key.step(image, symbol));
            match arrow.symbol.filter(fits) {
                Some(symbol) if kept.last() != Some(&symbol) => kept.push(symbol),
                _ => misfits.push(*arrow),
            }
        }
        let gaps = self.needed_symbols(image).filter(|symbol| kept.binary_search(symbol).is_err());
        let mut gaps: Vec<(Symbol, Option<Arrow>)> = gaps.map(|symbol| (symbol, None)).collect();
        misfits.retain(|&arrow| match own_gap(&gaps, arrow) {
            Some(gap) if gaps[gap].1.is_none() => gaps[gap].1.replace(arrow).is_some(),
            _ => true,
        });

        let mut by_target: Vec<(State, usize)> =
            gaps.iter().enumerate().map(|(gap, &(symbol, _))| (self.key.step(image, symbol), gap)).collect();
        by_target.sort_unstable();
        misfits.retain(|&arrow| !augment(&mut gaps, &by_target, arrow, images, budget));
        RowEdits { gaps, spare: misfits }
    }
}

fn own_gap(gaps: &[(Symbol, Option<Arrow>)], arrow: Arrow) -> Option<usize> {
    gaps.binary_search_by_key(&arrow.symbol?, |&(symbol, _)| symbol).ok()
}

/// Finds `spare` a gap, moving other fillers along to make room, by a breadth-first search.
fn augment(
    gaps: &mut [(Symbol, Option<Arrow>)],
    by_target: &[(State, usize)],
    spare: Arrow,
    images: &[Image],
    budget: &Budget,
) -> bool {
    let (mut seen_gaps, mut seen_targets) = (FxHashSet::default(), FxHashSet::default());
    // A gap, and the entry whose filler would move into it; `None` for `spare`.
    let mut entries: Vec<(usize, Option<usize>)> = Vec::new();
    let (mut mover, mut source) = (spare, None);
    loop {
        let target = images[mover.to].filter(|&target| seen_targets.insert(target));
        let onwards = &by_target[by_target.partition_point(|entry| Some(entry.0) < target)..];
        let relabelled = onwards.iter().take_while(|entry| Some(entry.0) == target).map(|entry| entry.1);
        budget.charge(6);
        for gap in own_gap(gaps, mover).into_iter().chain(relabelled).filter(|&gap| seen_gaps.insert(gap)) {
            budget.charge(4);
            entries.push((gap, source));
            if gaps[gap].1.is_none() {
                let (mut gap, mut source) = (gap, source);
                while let Some((vacated, earlier)) = source.map(|entry| entries[entry]) {
                    gaps[gap].1 = gaps[vacated].1;
                    (gap, source) = (vacated, earlier);
                }
                gaps[gap].1 = Some(spare);
                return true;
            }
        }
        let next = source.map_or(0, |entry| entry + 1);
        let Some(filler) = entries.get(next).and_then(|&(gap, _)| gaps[gap].1) else { return false };
        (mover, source) = (filler, Some(next));
    }
}
