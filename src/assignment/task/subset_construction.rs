//! The DFA of a given NFA, with states named by sets.

use super::{Fields, Question, given_nfa};
use crate::assignment::Problem;
use crate::assignment::toml_tree::Findings;
use crate::diagnostic::Diagnostic;
use crate::limits::{Budget, Limits};
use crate::notation::sets::write_rows;
use crate::textbook::spelt::Spelt;
use crate::textbook::subsets::{Subsets, subsets};

#[derive(Debug)]
pub struct SubsetConstruction {
    pub nfa: Spelt,
    run: Subsets,
}

pub(super) fn read(fields: &Fields, findings: &mut Findings) -> Option<SubsetConstruction> {
    let nfa = findings.keep(given_nfa::read(fields))?;
    if nfa.machine.deterministic(fields.alphabet).is_ok() {
        let remedy = "give an NFA: one with two moves on a symbol from some state, an ε-move or two starts";
        findings.push(given_nfa::unfit(fields, "is a DFA already", remedy));
        return None;
    }
    let run = subsets(&nfa, &mut Budget::new(fields.context.limits));
    let run = findings
        .keep(run.map_err(|exceeded| Diagnostic::from(exceeded).about("given").at(fields.key.span)))?;
    Some(SubsetConstruction { nfa, run })
}

impl Question for SubsetConstruction {
    fn instruction(&self) -> String {
        "Turn the NFA into a DFA by the subset construction. Name each state by its set, and mark the start \
         and the accepting states. You may leave out the empty set, and the sets that cannot be reached."
            .to_owned()
    }

    fn sample(&self) -> &'static str {
        "state  | x     | y\n->{s}  | {s,t} | {}\n*{s,t} | {s,t} | {s}"
    }

    fn public_fields(&self) -> Vec<(&'static str, toml::Value)> {
        Vec::new()
    }

    fn solution(&self, problem: &Problem, _limits: &Limits) -> Option<String> {
        Some(write_rows(&self.run.machine(&self.nfa), &problem.alphabet))
    }
}
