//! The product construction, with each state named by its pair.

use super::state_pairs::Side;
use crate::automata::{Alphabet, Dfa};
use crate::language::{Label, Machine, MachineState, Move};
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
    let tables = sides.each_ref().map(|side| side.machine.deterministic(alphabet).ok());
    let start = tables.each_ref().map(|table| Some(table.as_ref()?.start));
    let step = |pair: &[Option<usize>; 2], symbol| {
        [0, 1].map(|side| tables[side].as_ref()?.step(pair[side]?, symbol))
    };
    let accepts = |pair: &[Option<usize>; 2]| match (join, [0, 1].map(|side| sides[side].accepts(pair[side])))
    {
        (Join::Union, [first, second]) => first || second,
        (Join::Intersection, [first, second]) => first && second,
    };
    let (dfa, pairs) = Dfa::explore(alphabet.len(), start, step, accepts, budget)?;
    let state = |pair: &[Option<usize>; 2]| {
        let [p, q] = [0, 1].map(|side| pair[side].map_or("dead", |state| sides[side].machine.name(state)));
        MachineState { name: format!("({p},{q})"), accepting: accepts(pair), ..Default::default() }
    };
    let moves = dfa.states().flat_map(|from| {
        let label = |symbol| Label::Symbol(alphabet.character(symbol));
        dfa.moves(from).map(move |(symbol, to)| Move {
            from: from.index(),
            label: label(symbol),
            to: to.index(),
            span: None,
        })
    });
    Ok(Machine { states: pairs.iter().map(state).collect(), starts: vec![0], moves: moves.collect() })
}
