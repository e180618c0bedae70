//! The product construction, with each state named by its pair.

use super::spelt::arrow;
use super::state_pairs::{Pair, Side};
use crate::automata::{Alphabet, Dfa};
use crate::language::{Machine, MachineState};
use crate::limits::{Budget, Exceeded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    Union,
    Intersection,
}

/// The pairs that can be reached. A missing move leads to `dead`.
pub fn product(
    sides: &[Side; 2],
    join: Join,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Machine, Exceeded> {
    let start = sides.each_ref().map(Side::start);
    let step = |pair: &Pair, symbol| [0, 1].map(|side| sides[side].step(pair[side], symbol));
    let accepts = |pair: &Pair| match (join, [0, 1].map(|side| sides[side].accepts(pair[side]))) {
        (Join::Union, [first, second]) => first || second,
        (Join::Intersection, [first, second]) => first && second,
    };
    let (dfa, pairs) = Dfa::explore(alphabet.len(), start, step, accepts, budget)?;
    let state = |pair: &Pair| {
        let [p, q] = [0, 1].map(|side| pair[side].map_or("dead", |state| sides[side].machine.name(state)));
        MachineState { name: format!("({p},{q})"), accepting: accepts(pair), ..Default::default() }
    };
    let moves = dfa.states().flat_map(|from| {
        dfa.moves(from)
            .map(move |(symbol, to)| arrow(from.index(), Some(alphabet.character(symbol)), to.index()))
    });
    Ok(Machine { states: pairs.iter().map(state).collect(), starts: vec![0], moves: moves.collect() })
}
