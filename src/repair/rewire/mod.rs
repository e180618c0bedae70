//! The search that mends NFAs and linear grammars.
//!
//! Both are graphs whose labelled paths from a source to a sink spell the language. Every edit removes an
//! edge, adds one, or does both at the price of one; [`Prices`] says which pairs do. A misjudged word leaves
//! few choices (`branch`), and these are tried by iterative deepening, which proves a repair smallest, and
//! by a beam, which reaches further (`search`). Candidates run on a packed sample of words (`sample`,
//! `runs`); only one that judges them all rightly is compared with the key, and its witness joins the sample.

mod branch;
mod graph;
mod puzzle;
mod runs;
mod sample;
mod search;
#[cfg(test)]
pub mod testing;
mod units;

pub use puzzle::{
    Candidate, Change, Edge, EdgeStatus, MOST_EDITS, Outcome, Prices, Puzzle, Solution, Vertex, length,
};

use super::Job;

/// The cheapest solution of at most `most_edits` edits that is found within `steps`.
pub fn solve(job: &Job, puzzle: &Puzzle, prices: &impl Prices, most_edits: usize, steps: usize) -> Outcome {
    match branch::Brancher::new(job, puzzle, prices, steps) {
        Ok(brancher) => search::run(brancher, most_edits.min(MOST_EDITS)),
        Err(_) => Outcome { solution: None, lower_bound: 0 },
    }
}
