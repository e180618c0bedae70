//! Small NFAs for a language. The smallest is PSPACE-hard to find, so these are only good guesses.

use std::collections::{BTreeMap, BTreeSet};

use super::machines::{from_dfa, numbered, reversed};
use crate::automata::{Alphabet, MinimalDfa, Nfa, State};
use crate::language::{Label, Language, Machine};
use crate::limits::{Budget, Exceeded, Limits};

/// The minimal DFA, the reversed minimal DFA of the reverse language, and the written key's NFA; smallest
/// first.
pub fn candidates(
    key: &MinimalDfa,
    written: Option<&Language>,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Vec<Machine> {
    let mirrored = key.reverse().determinise(&mut Budget::new(limits));
    let mirrored = mirrored.map(|dfa| reversed(&from_dfa(&dfa.minimise(), alphabet, false)));
    let direct = written.map(|written| {
        let budget = &mut Budget::new(limits);
        without_epsilon(&written.to_nfa(alphabet, budget)?, alphabet, budget)
    });
    let others = direct.into_iter().chain([mirrored]).flatten();
    let mut machines: Vec<Machine> = [from_dfa(key, alphabet, false)].into_iter().chain(others).collect();
    machines.sort_by_key(|machine| (machine.states.len() + machine.starts.len(), machine.moves.len()));
    machines
}

/// States whose closures have the same moves and acceptance become one.
pub fn without_epsilon(nfa: &Nfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Machine, Exceeded> {
    let mut numbers = BTreeMap::new();
    let mut rows = Vec::new();
    let mut number = |states: &[State], rows: &mut Vec<_>| -> Result<usize, Exceeded> {
        let (mut closure, mut pending) = (BTreeSet::new(), states.to_vec());
        while let Some(state) = pending.pop() {
            budget.spend(10 * (1 + nfa.moves(state).len()))?;
            if closure.insert(state) {
                pending.extend(nfa.epsilon_moves(state));
            }
        }
        let moves: BTreeSet<_> = closure.iter().flat_map(|&state| nfa.moves(state)).copied().collect();
        let row = (closure.iter().any(|&state| nfa.is_accepting(state)), moves);
        Ok(*numbers.entry(row.clone()).or_insert_with(|| {
            rows.push(row);
            rows.len() - 1
        }))
    };
    number(nfa.starts(), &mut rows)?;
    let (mut moves, mut from) = (Vec::new(), 0);
    while let Some((_, row)) = rows.get(from).cloned() {
        for (symbol, to) in row {
            moves.push((from, Label::Symbol(alphabet.character(symbol)), number(&[to], &mut rows)?));
        }
        from += 1;
    }
    Ok(numbered(rows.iter().map(|(accepting, _)| *accepting), vec![0], moves))
}
