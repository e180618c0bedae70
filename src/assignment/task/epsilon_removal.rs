//! A given NFA without its ε-moves, on the same states.

use super::{Fields, Question, given_nfa};
use crate::assignment::Problem;
use crate::assignment::toml_tree::Findings;
use crate::limits::{Budget, Limits};
use crate::notation::sets::write_rows;
use crate::textbook::epsilon::{Convention, remove_epsilon};
use crate::textbook::spelt::Spelt;

#[derive(Debug)]
pub struct EpsilonRemoval {
    pub nfa: Spelt,
}

pub(super) fn read(fields: &Fields, findings: &mut Findings) -> Option<EpsilonRemoval> {
    let nfa = findings.keep(given_nfa::read(fields))?;
    if !nfa.has_epsilon_moves() {
        findings.push(given_nfa::unfit(
            fields,
            "has no ε-move to remove",
            "write one as `q0 ε q1` or `q0 eps q1`",
        ));
        return None;
    }
    Some(EpsilonRemoval { nfa })
}

impl Question for EpsilonRemoval {
    fn instruction(&self) -> String {
        "Give an NFA for the same language with no ε-moves, on the same states. Keep their names, and mark \
         the start and the accepting states."
            .to_owned()
    }

    fn sample(&self) -> &'static str {
        "state | x     | y\n->s   | {s,t} | {t}\n*t    | {}    | {t}"
    }

    fn public_fields(&self) -> Vec<(&'static str, toml::Value)> {
        Vec::new()
    }

    fn solution(&self, problem: &Problem, limits: &Limits) -> Option<String> {
        let run = remove_epsilon(&self.nfa, Convention::Both, &mut Budget::new(limits)).ok()?;
        Some(write_rows(&run.result, &problem.alphabet))
    }
}
