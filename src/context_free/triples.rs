//! From a pushdown automaton to a grammar, by the triple construction (Chomsky, 1962; Evey, 1963).
//!
//! The variable `[p, X, q]` derives the words that take the machine from `p` to `q` while `X` leaves the stack.
//! Only the triples that are reached and derive a word are made.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{AcceptBy, Cfg, Item, Pda, PdaMove, Rule};
use crate::limits::{Budget, Exceeded};

/// States and stack symbols past the machine's own are those that the construction adds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Triple {
    pub from: usize,
    /// One symbol, or the rest of a long push.
    pub popped: Vec<usize>,
    pub to: usize,
}

impl Pda {
    /// The grammar, and what each of its variables but the start stands for, in order.
    pub fn to_cfg(&self, budget: &mut Budget) -> Result<(Cfg, Vec<Triple>), Exceeded> {
        let (states, moves) = self.plain_moves(budget)?;
        let (bottom, last) = (self.stack_symbols, self.accepting.len());
        budget.spend(states * (bottom + 1))?;
        let mut exits = Exits(vec![vec![BTreeSet::new(); bottom + 1]; states]);
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            for each in &moves {
                for exit in exits.after(each.to, &each.push, budget)? {
                    is_changed |= exits.0[each.from][each.pop[0]].insert(exit);
                }
            }
        }

        let mut builder =
            Builder { exits, triples: Vec::new(), numbers: FxHashMap::default(), rules: Vec::new() };
        for &start in &self.starts {
            builder.add_rules(
                0,
                &[],
                &Triple { from: start, popped: [&self.stack[..], &[bottom]].concat(), to: last },
                budget,
            )?;
        }
        let mut done = 0;
        while let Some(triple) = builder.triples.get(done).cloned() {
            done += 1;
            let [top] = triple.popped[..] else {
                builder.add_rules(done, &[], &triple, budget)?;
                continue;
            };
            budget.spend(moves.len())?;
            for each in moves.iter().filter(|each| (each.from, each.pop[0]) == (triple.from, top)) {
                let read = Vec::from_iter(each.read.iter().map(|&symbol| Item::Terminal(symbol)));
                builder.add_rules(
                    done,
                    &read,
                    &Triple { from: each.to, popped: each.push.clone(), to: triple.to },
                    budget,
                )?;
            }
        }
        let Builder { triples, rules, .. } = builder;
        Ok((Cfg { symbols: self.symbols, variables: triples.len() + 1, start: 0, rules }, triples))
    }

    /// Moves that each pop one symbol, and how many states they have. A new symbol lies below the stack, and a word is
    /// accepted when that is popped on the way to a new last state.
    fn plain_moves(&self, budget: &mut Budget) -> Result<(usize, Vec<PdaMove>), Exceeded> {
        let (bottom, last) = (self.stack_symbols, self.accepting.len());
        let popping =
            |from, top, to| PdaMove { from, read: Vec::new(), pop: vec![top], push: Vec::new(), to };
        budget.spend((self.moves.len() + last) * (bottom + 1))?;
        let (mut states, mut moves) = (last + 1, Vec::new());
        for each in &self.moves {
            let Some((&deepest, above)) = each.pop.split_last() else {
                let keeping =
                    |top| PdaMove { pop: vec![top], push: [&each.push[..], &[top]].concat(), ..each.clone() };
                budget.spend(each.push.len() * bottom)?;
                moves.extend((0..=bottom).map(keeping));
                continue;
            };
            let mut from = each.from;
            for &top in above {
                moves.push(popping(from, top, states));
                (from, states) = (states, states + 1);
            }
            moves.push(PdaMove { from, pop: vec![deepest], ..each.clone() });
        }
        let tops = if self.accept_by == AcceptBy::FinalState { 0..=bottom } else { bottom..=bottom };
        let may_end =
            |&state: &usize| self.accept_by == AcceptBy::EmptyStack || state == last || self.accepting[state];
        for state in (0..=last).filter(may_end) {
            moves.extend(tops.clone().map(|top| popping(state, top, last)));
        }
        Ok((states, moves))
    }
}

/// For each state and stack symbol, the states in which the machine can be once that symbol is gone.
struct Exits(Vec<Vec<BTreeSet<usize>>>);

impl Exits {
    fn after(&self, from: usize, popped: &[usize], budget: &mut Budget) -> Result<BTreeSet<usize>, Exceeded> {
        popped.iter().try_fold(BTreeSet::from([from]), |states, &top| {
            // Sorting a state into the set takes as long as several steps elsewhere.
            budget.spend(states.iter().map(|&state| 1 + 8 * self.0[state][top].len()).sum())?;
            Ok(states.iter().flat_map(|&state| &self.0[state][top]).copied().collect())
        })
    }
}

struct Builder {
    exits: Exits,
    triples: Vec<Triple>,
    numbers: FxHashMap<Triple, usize>,
    rules: Vec<Rule>,
}

impl Builder {
    fn variable(&mut self, from: usize, popped: &[usize], to: usize) -> Item {
        Item::Variable(*self.numbers.entry(Triple { from, popped: popped.to_vec(), to }).or_insert_with_key(
            |triple| {
                self.triples.push(triple.clone());
                self.triples.len()
            },
        ))
    }

    /// The rules by which `head` derives `read` and then the words of `rest`.
    fn add_rules(
        &mut self,
        head: usize,
        read: &[Item],
        rest: &Triple,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let Some((top, below)) = rest.popped.split_first() else {
            self.rules.extend((rest.from == rest.to).then(|| Rule { head, body: read.to_vec() }));
            return Ok(());
        };
        for middle in self.exits.0[rest.from][*top].clone() {
            if self.exits.after(middle, below, budget)?.contains(&rest.to) {
                budget.spend(8 + read.len() + below.len())?;
                let mut body = [read, &[self.variable(rest.from, &[*top], middle)]].concat();
                body.extend((!below.is_empty()).then(|| self.variable(middle, below, rest.to)));
                self.rules.push(Rule { head, body });
            }
        }
        Ok(())
    }
}
