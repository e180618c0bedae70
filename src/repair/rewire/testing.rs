//! What the tests of NFA and grammar repairs share.

use std::sync::Arc;

use crate::assignment::{Environment, Problem, parse};
use crate::language::Language;
use crate::limits::{Budget, Limit, Limits};
use crate::notation;
use crate::repair::{Repair, Task, find};

/// A problem over `{a, b}`.
pub struct Exercise {
    problem: Arc<Problem>,
    limits: Limits,
}

impl Exercise {
    /// `fields` are further lines of TOML.
    pub fn new(key: &str, fields: &str) -> Self {
        let limits = Limits::default();
        let spec = format!("alphabet = 'ab'\n[[problem]]\nid = 'q'\nkey = '''{key}'''\n{fields}");
        let environment = Environment { name: "", read_file: &|_| unreachable!(), limits: &limits };
        let problem = parse(&spec, &environment).unwrap().problems.remove(0);
        Self { problem, limits }.with_steps(1_000_000)
    }

    pub fn with_steps(mut self, steps: usize) -> Self {
        self.limits.set(Limit::Repair, steps);
        self
    }

    pub fn read(&self, text: &str) -> Language {
        notation::read(text, &self.problem.context(&self.limits)).unwrap().language
    }

    /// Whether `answer`, which has no foreign symbol, has the key's language.
    pub fn is_right(&self, answer: &Language) -> bool {
        let nfa = match answer {
            Language::Machine(machine) => machine.to_nfa(&self.problem.alphabet),
            Language::Grammar(grammar) => grammar.to_nfa(&self.problem.alphabet),
            Language::Description(_) => unreachable!("a description is never rewired"),
            Language::Regex(_) => unreachable!(),
        };
        nfa.determinise(&mut Budget::default()).unwrap().minimise() == self.problem.key.minimal
    }

    /// Proved, as `find` proves every repair.
    pub fn repair(&self, text: &str) -> Option<Repair> {
        self.with_task(text, |task| find(task, &self.read(text)))
    }

    pub fn with_task<T>(&self, text: &str, work: impl FnOnce(&Task) -> T) -> T {
        let alphabet = &self.problem.alphabet.with_foreign(text.chars().filter(|&c| c == 'x'));
        let key = &self.problem.key.minimal.widened(alphabet.len()).minimise();
        work(&Task { problem: &self.problem, text, alphabet, key, limits: &self.limits })
    }
}

/// The fewest edits, if one or two, that make `answer` right.
pub fn fewest_edits<T>(
    answer: &T,
    edited: impl Fn(&T) -> Vec<T>,
    is_right: impl Fn(&T) -> bool,
) -> Option<usize> {
    let once = edited(answer);
    if once.iter().any(&is_right) {
        return Some(1);
    }
    once.iter().flat_map(edited).any(|twice| is_right(&twice)).then_some(2)
}
