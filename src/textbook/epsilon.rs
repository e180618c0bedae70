//! The removal of ε-moves, on the same states.

use super::spelt::{Spelt, StateSet, arrow};
use crate::language::Machine;
use crate::limits::{Budget, Exceeded};

/// On which side of a symbol the ε-moves are followed. Textbooks differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    Both,
    Before,
    After,
}

impl Convention {
    pub const ALL: [Self; 3] = [Self::Both, Self::Before, Self::After];

    /// The words that follow "ε-moves are followed".
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Both => "before and after each symbol",
            Self::Before => "before each symbol",
            Self::After => "after each symbol",
        }
    }

    /// Where `symbol` leads from `set`.
    pub fn step(
        self,
        nfa: &Spelt,
        set: &StateSet,
        symbol: char,
        budget: &mut Budget,
    ) -> Result<StateSet, Exceeded> {
        let from = if self == Self::After { set.clone() } else { nfa.closure(set, budget)? };
        let reached = nfa.step(&from, symbol, budget)?;
        if self == Self::Before { Ok(reached) } else { nfa.closure(&reached, budget) }
    }
}

#[derive(Clone, Debug)]
pub struct Removal {
    pub closures: Vec<StateSet>,
    /// By state, then by symbol.
    pub targets: Vec<Vec<StateSet>>,
    pub result: Machine,
}

pub fn remove_epsilon(nfa: &Spelt, convention: Convention, budget: &mut Budget) -> Result<Removal, Exceeded> {
    let mut result = Machine { moves: Vec::new(), ..nfa.machine.clone() };
    let (mut closures, mut targets) = (Vec::new(), Vec::new());
    for state in nfa.states() {
        let alone = StateSet::from([state]);
        let mut row = Vec::new();
        for &symbol in &nfa.symbols {
            let reached = convention.step(nfa, &alone, symbol, budget)?;
            budget.spend(10 * reached.len())?;
            result.moves.extend(reached.iter().map(|&to| arrow(state, Some(symbol), to)));
            row.push(reached);
        }
        let closure = nfa.closure(&alone, budget)?;
        result.states[state].accepting |= convention != Convention::After && nfa.accepts(&closure);
        closures.push(closure);
        targets.push(row);
    }
    if convention == Convention::After {
        result.starts = nfa.closure(&nfa.starts(), budget)?.into_iter().collect();
    }
    Ok(Removal { closures, targets, result })
}
