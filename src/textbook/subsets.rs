//! The subset construction, over the sets that can be reached, in the order in which they turn up.

use rustc_hash::FxHashMap;

use super::spelt::{Spelt, StateSet, arrow};
use crate::language::{Machine, MachineState};
use crate::limits::{Budget, Exceeded};

#[derive(Clone, Debug)]
pub struct Subsets {
    /// Each is closed under ε-moves. The first is the start.
    pub sets: Vec<StateSet>,
    /// By set, then by symbol.
    pub next: Vec<Vec<usize>>,
}

pub fn subsets(nfa: &Spelt, budget: &mut Budget) -> Result<Subsets, Exceeded> {
    let start = nfa.closure(&nfa.starts(), budget)?;
    let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
    let mut run = Subsets { sets: vec![start], next: Vec::new() };
    while let Some(set) = run.sets.get(run.next.len()).cloned() {
        budget.add_state(run.sets.len(), 20 * nfa.symbols.len())?;
        // Its name is stored too.
        budget.spend(set.iter().map(|&state| nfa.machine.name(state).len()).sum())?;
        let mut row = Vec::new();
        for &symbol in &nfa.symbols {
            let reached = nfa.closure(&nfa.step(&set, symbol, budget)?, budget)?;
            row.push(*numbers.entry(reached).or_insert_with_key(|reached| {
                run.sets.push(reached.clone());
                run.sets.len() - 1
            }));
        }
        run.next.push(row);
    }
    Ok(run)
}

impl Subsets {
    /// The complete DFA, with states named by their sets.
    pub fn machine(&self, nfa: &Spelt) -> Machine {
        let state =
            |set| MachineState { name: nfa.name(set), accepting: nfa.accepts(set), ..Default::default() };
        let moves = self.next.iter().enumerate().flat_map(|(from, row)| {
            nfa.symbols.iter().zip(row).map(move |(&symbol, &to)| arrow(from, Some(symbol), to))
        });
        Machine { states: self.sets.iter().map(state).collect(), starts: vec![0], moves: moves.collect() }
    }
}
