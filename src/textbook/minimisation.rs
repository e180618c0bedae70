//! Minimisation, by rounds of partitions and by the table of pairs.

use rustc_hash::FxHashMap;

use super::spelt::{Spelt, arrow, set_name};
use crate::automata::{Alphabet, Dfa, Symbol};
use crate::language::{Machine, MachineState};
use crate::limits::{Budget, Exceeded};

/// The class of each state. Classes are numbered in the order of their first states.
pub type Partition = Vec<usize>;

/// A DFA with every move, and with no state that cannot be reached.
#[derive(Clone, Debug)]
pub struct Complete {
    pub states: Vec<MachineState>,
    pub start: usize,
    pub symbols: Vec<char>,
    /// By state, then by symbol.
    pub next: Vec<Vec<usize>>,
    /// The names of the unreachable states.
    pub dropped: Vec<String>,
    /// The state that was added for the missing moves.
    pub dead: Option<usize>,
}

/// For each state, and each state before it, the first of the shortest words that only one of them accepts.
pub type Pairs = Vec<Vec<Option<String>>>;

impl Complete {
    /// `dfa` is deterministic.
    pub fn new(dfa: &Spelt, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.spend(dfa.states().len().saturating_mul(4 * dfa.symbols.len()))?;
        let row = |state| dfa.symbols.iter().map(move |&symbol| dfa.targets(state, Some(symbol)).next());
        let is_reached = dfa.machine.reachable();
        let (kept, dropped): (Vec<usize>, Vec<usize>) = dfa.states().partition(|&state| is_reached[state]);
        let number =
            |state: Option<usize>| state.map_or(kept.len(), |state| kept.partition_point(|&q| q < state));
        let mut next: Vec<Vec<usize>> = kept.iter().map(|&state| row(state).map(number).collect()).collect();
        let mut states: Vec<MachineState> =
            kept.iter().map(|&state| dfa.machine.states[state].clone()).collect();
        let dead =
            (kept.is_empty() || next.iter().flatten().any(|&to| to == kept.len())).then_some(kept.len());
        if let Some(dead) = dead {
            let mut name = "dead".to_owned();
            while dfa.machine.states.iter().any(|state| state.name == name) {
                name.push('\'');
            }
            states.push(MachineState { name, ..Default::default() });
            next.push(vec![dead; dfa.symbols.len()]);
        }
        let dropped = dropped.iter().map(|&state| dfa.machine.name(state).to_owned()).collect();
        let start = number(dfa.machine.starts.first().copied());
        Ok(Self { states, start, symbols: dfa.symbols.clone(), next, dropped, dead })
    }

    /// Round k keeps together the states that no word of up to k symbols tells apart. The round after the
    /// last would change nothing.
    pub fn rounds(&self, budget: &mut Budget) -> Result<Vec<Partition>, Exceeded> {
        let mut rounds = Vec::new();
        let mut classes = grouped(self.states.iter().map(|state| state.accepting));
        while rounds.last() != Some(&classes) {
            budget.spend(self.next.len() * 4 * (self.symbols.len() + 1))?;
            let signature = |(state, row): (usize, &Vec<usize>)| {
                (classes[state], Vec::from_iter(row.iter().map(|&to| classes[to])))
            };
            let finer = grouped(self.next.iter().enumerate().map(signature));
            rounds.push(std::mem::replace(&mut classes, finer));
        }
        Ok(rounds)
    }

    /// Fills the table in passes. Pass k marks the pairs whose word has k symbols.
    pub fn pairs(&self, budget: &mut Budget) -> Result<Pairs, Exceeded> {
        let cost = self.next.len().saturating_mul(self.next.len()).saturating_mul(self.symbols.len() + 4);
        budget.spend(cost)?;
        let differ =
            |p: usize, q: usize| (self.states[p].accepting != self.states[q].accepting).then(String::new);
        let mut table: Pairs = (0..self.next.len()).map(|p| (0..p).map(|q| differ(p, q)).collect()).collect();
        loop {
            budget.spend(cost)?;
            let split = |(p, q): (usize, usize)| {
                let mut moves = self.symbols.iter().zip(self.next[p].iter().zip(&self.next[q]));
                moves.find_map(|(symbol, (&r, &s))| {
                    let rest = table[r.max(s)].get(r.min(s))?.as_ref()?;
                    Some((p, q, format!("{symbol}{rest}")))
                })
            };
            let all = (0..table.len()).flat_map(|p| (0..p).map(move |q| (p, q)));
            let marked: Vec<_> = all.filter(|&(p, q)| table[p][q].is_none()).filter_map(split).collect();
            if marked.is_empty() {
                return Ok(table);
            }
            marked.into_iter().for_each(|(p, q, word)| table[p][q] = Some(word));
        }
    }

    /// The last round alone, by Hopcroft's algorithm, which is quick where there would be many rounds.
    pub fn classes(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Partition, Exceeded> {
        let minimal = self.machine().to_nfa(alphabet).determinise(budget)?.minimise();
        let mut images = vec![None; self.next.len()];
        let mut pending = vec![(self.start, Dfa::START)];
        while let Some((state, image)) = pending.pop() {
            if images[state].replace(image).is_none() {
                let row = self.next[state].iter().enumerate();
                pending.extend(row.map(|(symbol, &to)| (to, minimal.step(image, Symbol::new(symbol)))));
            }
        }
        Ok(grouped(images.into_iter()))
    }

    pub fn machine(&self) -> Machine {
        self.merged(&(0..self.next.len()).collect())
    }

    /// One state for each class. A class of several states is named by their set.
    pub fn merged(&self, classes: &Partition) -> Machine {
        let mut machine = Machine { starts: vec![classes[self.start]], ..Default::default() };
        for (from, members) in members(classes).iter().enumerate() {
            let name = match members[..] {
                [only] => self.states[only].name.clone(),
                _ => self.name(members),
            };
            let accepting = self.states[members[0]].accepting;
            machine.states.push(MachineState { name, accepting, ..Default::default() });
            let row = self.symbols.iter().zip(&self.next[members[0]]);
            machine.moves.extend(row.map(|(&symbol, &to)| arrow(from, Some(symbol), classes[to])));
        }
        machine
    }

    pub fn name(&self, members: &[usize]) -> String {
        set_name(members.iter().map(|&state| self.states[state].name.as_str()))
    }
}

/// The states of each class.
pub fn members(classes: &Partition) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); classes.iter().max().map_or(0, |last| last + 1)];
    classes.iter().enumerate().for_each(|(state, &class)| members[class].push(state));
    members
}

fn grouped<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K>) -> Partition {
    let mut numbers = FxHashMap::default();
    let number = |key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}
