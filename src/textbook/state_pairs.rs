//! Whether two DFAs are equivalent, by the pairs of states that the same word leads to (Moore, 1956).

use rustc_hash::FxHashMap;

use super::machines::from_dfa;
use crate::automata::{Alphabet, Symbol, Word};
use crate::language::{Language, Machine, MoveTable};
use crate::limits::{Budget, Exceeded};

/// A state of each side. `None` is the dead state that a missing move leads to.
pub type Pair = [Option<usize>; 2];

pub struct Side {
    pub machine: Machine,
    /// Whether it is the language as written, and not its minimal DFA.
    pub is_as_written: bool,
    table: MoveTable,
}

impl Side {
    /// The states of a DFA that has to be built are named `letter` and a number.
    pub fn new(
        language: &Language,
        letter: char,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        if let Language::Machine(machine) = language
            && let Ok(table) = machine.deterministic(alphabet)
        {
            return Ok(Self { machine: machine.clone(), is_as_written: true, table });
        }
        let dfa = language.to_minimal(alphabet, budget)?;
        // A named move takes far more room than a cell of a table.
        budget.spend(64 * dfa.len() * alphabet.len())?;
        let mut machine = from_dfa(&dfa, alphabet, false);
        machine
            .states
            .iter_mut()
            .zip(0..)
            .for_each(|(state, number)| state.name = format!("{letter}{number}"));
        let table = machine.deterministic(alphabet).expect("it is made from a DFA");
        Ok(Self { machine, is_as_written: false, table })
    }

    pub fn start(&self) -> Option<usize> {
        Some(self.table.start)
    }

    pub fn step(&self, state: Option<usize>, symbol: Symbol) -> Option<usize> {
        self.table.step(state?, symbol)
    }

    pub fn accepts(&self, state: Option<usize>) -> bool {
        state.is_some_and(|state| self.machine.states[state].accepting)
    }
}

/// The record of a breadth-first run, which stops at the first pair that disagrees.
pub struct StatePairs {
    /// In the order found.
    pub pairs: Vec<Pair>,
    /// For each pair that was visited and agrees, the pair that each symbol leads to.
    pub next: Vec<Vec<usize>>,
    /// For each pair but the first, the pair and the symbol that it was found by.
    found_by: Vec<Option<(usize, Symbol)>>,
}

impl StatePairs {
    pub fn new(sides: &[Side; 2], symbols: usize, budget: &mut Budget) -> Result<Self, Exceeded> {
        let start = sides.each_ref().map(Side::start);
        let mut run = Self { pairs: vec![start], next: Vec::new(), found_by: vec![None] };
        let mut places = FxHashMap::from_iter([(start, 0)]);
        while let Some(&pair) = run.pairs.get(run.next.len())
            && sides[0].accepts(pair[0]) == sides[1].accepts(pair[1])
        {
            budget.add_state(run.pairs.len(), 16 * symbols)?;
            let row = Symbol::below(symbols).map(|symbol| {
                let target = [0, 1].map(|side| sides[side].step(pair[side], symbol));
                *places.entry(target).or_insert_with(|| {
                    run.pairs.push(target);
                    run.found_by.push(Some((run.next.len(), symbol)));
                    run.pairs.len() - 1
                })
            });
            let row = row.collect();
            run.next.push(row);
        }
        Ok(run)
    }

    /// The place of the pair in which only one state accepts.
    pub fn disagreement(&self) -> Option<usize> {
        (self.next.len() < self.pairs.len()).then_some(self.next.len())
    }

    /// The first word that leads to a pair.
    pub fn word(&self, place: usize) -> Word {
        let back = std::iter::successors(self.found_by[place], |&(earlier, _)| self.found_by[earlier]);
        let mut word: Word = back.map(|(_, symbol)| symbol).collect();
        word.reverse();
        word
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{random_dfa, seeded, words_up_to};

    #[test]
    fn the_run_stops_at_the_first_word_that_tells_the_two_apart() {
        let (alphabet, budget, words) = (&Alphabet::written("ab"), &mut Budget::default(), words_up_to(2, 6));
        for mut rng in seeded(300) {
            let dfas = [(); 2].map(|()| random_dfa(&mut rng, 4, 2).minimise());
            let sides = [0, 1].map(|side| {
                let language = Language::Machine(from_dfa(&dfas[side], alphabet, side == 0));
                Side::new(&language, 'p', alphabet, budget).unwrap()
            });
            let run = StatePairs::new(&sides, 2, budget).unwrap();
            let first = words.iter().find(|word| dfas[0].accepts(word) != dfas[1].accepts(word));
            assert_eq!(run.disagreement().map(|place| run.word(place)).as_ref(), first);
        }
    }
}
