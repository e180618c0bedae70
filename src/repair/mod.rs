//! Repairs: the student's own answer, changed by the fewest edits found, and proved right.
//!
//! Each form has its own search. Whatever one proposes is read back from its text and graded here,
//! so a fault in a search can lose a repair but never show a wrong one.

mod canonical;
mod dfa;
mod grammar;
mod machine_edit;
mod nfa;
mod regex;
mod rewire;

use crate::assignment::{Form, Problem};
use crate::automata::{Alphabet, MinimalDfa};
use crate::diagnostic::Span;
use crate::grading::form;
use crate::grading::verdict::decide;
use crate::language::Language;
use crate::limits::Limits;
use crate::notation;

#[derive(Clone, Debug)]
pub struct Repair {
    /// Never empty.
    pub edits: Vec<Edit>,
    /// The student's answer, written as `answer` is, so that a diff of the two shows only the edits.
    pub before: String,
    /// Text that reads back as the key's language, in the form asked for.
    pub answer: String,
    /// Whether it is proved that no fewer edits will do.
    pub is_smallest: bool,
}

#[derive(Clone, Debug)]
pub struct Edit {
    /// Where it applies, without telling the change: "the move from `q2` on `1`".
    pub place: String,
    /// That place in the text as handed in.
    pub span: Option<Span>,
    /// The change: "send the move from `q2` on `1` to `q1`".
    pub change: String,
}

/// A wrong answer to mend.
pub struct Task<'a> {
    pub problem: &'a Problem,
    /// As handed in.
    pub text: &'a str,
    /// The problem's, then the answer's foreign symbols.
    pub alphabet: &'a Alphabet,
    /// Over `alphabet`.
    pub key: &'a MinimalDfa,
    pub limits: &'a Limits,
}

/// `None` where none is found, and for an answer of a kind that the problem does not allow.
pub fn find(task: &Task, answer: &Language) -> Option<Repair> {
    let rules = &task.problem.rules;
    let repair = match answer {
        _ if !form::allows_kind(rules, answer) => None,
        Language::Description(_) => None,
        Language::Regex(expression) => regex::repair(task, expression),
        Language::Grammar(rules) => grammar::repair(task, rules),
        Language::Machine(machine) if rules.minimal || !rules.allows(Form::Nfa) => dfa::repair(task, machine),
        Language::Machine(machine) => {
            // A DFA may be mended as either, and only as a DFA is it sure of a repair.
            let is_dfa = machine.deterministic(task.alphabet).is_ok();
            let as_dfa = is_dfa
                .then(|| dfa::repair(task, machine))
                .flatten()
                .filter(|repair| task.proves(&repair.answer));
            let most = as_dfa.as_ref().map_or(usize::MAX, |repair| repair.edits.len() - 1);
            let as_nfa = (most > 0).then(|| nfa::repair(task, machine, most)).flatten();
            as_nfa.or(as_dfa.map(|repair| Repair { is_smallest: most == 0, ..repair }))
        }
    };
    repair.filter(|repair| task.proves(&repair.answer))
}

impl Task<'_> {
    /// Whether `answer`, handed in, would be correct as it stands.
    pub fn proves(&self, answer: &str) -> bool {
        let Ok(reading) = notation::read(answer, &self.problem.context(self.limits)) else { return false };
        decide(self.problem, &reading.language, self.limits).is_ok_and(|decision| {
            decision.is_right()
                && form::broken_rules(&reading.language, decision.language.as_ref(), self.problem).is_empty()
        })
    }
}
