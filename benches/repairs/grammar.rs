//! Linear grammars, and edits to them.

use std::fmt;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use crate::machine::Machine;
use crate::{Answer, SYMBOLS, pick};

const NAMES: &[u8] = b"SABCDFGHJKLMNPQR";

#[derive(Clone)]
pub struct Grammar {
    is_left: bool,
    variables: usize,
    /// A head, terminals and a variable. Variable 0 starts.
    rules: Vec<(usize, String, Option<usize>)>,
}

fn terminals(symbol: char) -> String {
    symbol.to_string().replace('ε', "")
}

impl Grammar {
    /// `machine` starts in state 0.
    pub fn right(machine: &Machine) -> Self {
        let variables = machine.accepting.len();
        let moves = machine.moves.iter().map(|&(from, symbol, to)| (from, terminals(symbol), Some(to)));
        let ends = (0..variables)
            .filter(|&state| machine.accepting[state])
            .map(|state| (state, String::new(), None));
        Self { is_left: false, variables, rules: moves.chain(ends).collect() }
    }

    pub fn left(machine: &Machine) -> Self {
        let states = machine.accepting.len();
        let ends = (0..states)
            .filter(|&state| machine.accepting[state])
            .map(|state| (0, String::new(), Some(state + 1)));
        let moves =
            machine.moves.iter().map(|&(from, symbol, to)| (to + 1, terminals(symbol), Some(from + 1)));
        let rules = ends.chain(moves).chain([(machine.start + 1, String::new(), None)]).collect();
        Self { is_left: true, variables: states + 1, rules }
    }
}

impl Answer for Grammar {
    fn try_edit(&mut self, rng: &mut ChaCha8Rng) -> bool {
        let before = self.to_string();
        let at = rng.random_range(0..self.rules.len());
        let variable = Some(rng.random_range(0..self.variables)).filter(|_| rng.random_bool(0.75));
        let symbol = pick(&SYMBOLS, rng);
        // A variable keeps a rule, or it would vanish from the text.
        let has_sibling = self.rules.iter().filter(|rule| rule.0 == self.rules[at].0).count() > 1;
        let rule = &mut self.rules[at];
        let place = rng.random_range(0..=rule.1.len());
        match rng.random_range(0..6) {
            0 => self.rules.push((
                rng.random_range(0..self.variables),
                terminals(pick(&['a', 'b', 'ε'], rng)),
                variable,
            )),
            1 if has_sibling && rule.1.len() <= 1 => drop(self.rules.remove(at)),
            2 => rule.1.insert(place, symbol),
            3 if place < rule.1.len() => drop(rule.1.remove(place)),
            4 if place < rule.1.len() => rule.1.replace_range(place..=place, &symbol.to_string()),
            5 => rule.2 = variable,
            _ => {}
        }
        self.to_string() != before
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |variable: usize| char::from(NAMES[variable]).to_string();
        let body = |(_, terminals, variable): &(usize, String, Option<usize>)| match variable.map(name) {
            None if terminals.is_empty() => "ε".to_owned(),
            None => terminals.clone(),
            Some(variable) if self.is_left => variable + terminals,
            Some(variable) => format!("{terminals}{variable}"),
        };
        for head in 0..self.variables {
            let bodies: Vec<String> = self.rules.iter().filter(|rule| rule.0 == head).map(body).collect();
            if !bodies.is_empty() {
                writeln!(f, "{} -> {}", name(head), bodies.join(" | "))?;
            }
        }
        Ok(())
    }
}
