//! Words that no DFA for a language can merge.

use super::words::{self, MOST};
use super::{Fields, Question};
use crate::assignment::Problem;
use crate::assignment::toml_tree::Findings;
use crate::automata::{Dfa, State, Word};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation::lists::{write_list, write_word};

/// The most words whose pairs a solution goes through.
const MOST_EXPLAINED: usize = 8;

#[derive(Debug)]
pub struct Distinguish {
    pub count: usize,
}

pub(super) fn read(fields: &Fields, findings: &mut Findings) -> Option<Distinguish> {
    let (value, states) = (fields.table.get("count"), fields.key.minimal.len());
    let count = findings.keep(value.map_or(Ok(states), |value| words::count(value, 2)))?;
    let size = format!("the minimal DFA has {}", counted(states, "state"));
    let (message, remedy) = match count {
        _ if fields.is_student_copy => return Some(Distinguish { count }),
        _ if states < 2 => (format!("no two words can be told apart: {size}"), "correct the key".to_owned()),
        _ if count > states => {
            (format!("no {count} words can be told apart: {size}"), format!("set `count = {states}` or less"))
        }
        _ if count > MOST => {
            (format!("the list is too long to write: {size}"), format!("set `count = {MOST}` or less"))
        }
        _ => return Some(Distinguish { count }),
    };
    let place = value.map_or(fields.key.span, |value| value.span());
    findings.keep(Err(Diagnostic::error(Code::ImpossibleRule, message).at(place).hint(remedy)))
}

/// The first word that leads to acceptance from only one of two states.
pub fn suffix(dfa: &Dfa, first: State, second: State, budget: &mut Budget) -> Result<Option<Word>, Exceeded> {
    let (pairs, _) = Dfa::explore(
        dfa.symbols(),
        (first, second),
        |&(p, q), symbol| (dfa.step(p, symbol), dfa.step(q, symbol)),
        |&(p, q)| dfa.is_accepting(p) != dfa.is_accepting(q),
        budget,
    )?;
    Ok(pairs.first_words(1).pop())
}

impl Distinguish {
    /// A line for each pair of a short list, with the suffix that tells it apart.
    pub fn suffixes(words: &[Word], problem: &Problem, limits: &Limits) -> Vec<String> {
        let (key, budget) = (&problem.key.minimal, &mut Budget::new(limits));
        let write = |word| write_word(word, &problem.alphabet);
        let words = if words.len() <= MOST_EXPLAINED { words } else { &[] };
        let pairs = words
            .iter()
            .enumerate()
            .flat_map(|(at, first)| words[at + 1..].iter().map(move |second| (first, second)));
        pairs
            .filter_map(|(first, second)| {
                let found =
                    suffix(key, key.run(Dfa::START, first), key.run(Dfa::START, second), budget).ok()??;
                Some(format!(
                    "{} and {} by the suffix {}",
                    write(first),
                    write(second),
                    write_word(&found, &problem.alphabet)
                ))
            })
            .collect()
    }
}

impl Question for Distinguish {
    fn instruction(&self) -> String {
        format!(
            "List {0} words such that, for any two of them, some suffix puts exactly one in the language. \
             This shows that a complete DFA needs {0} states. You may add the suffixes below the list.",
            self.count
        )
    }

    fn sample(&self) -> &'static str {
        "ε, x, xy"
    }

    fn public_fields(&self) -> Vec<(&'static str, toml::Value)> {
        vec![("count", i64::try_from(self.count).unwrap_or(i64::MAX).into())]
    }

    fn solution(&self, problem: &Problem, limits: &Limits) -> Option<String> {
        let key = &problem.key.minimal;
        let words: Vec<Word> = key
            .states()
            .take(self.count)
            .flat_map(|goal| key.first_words_to(1, |state| state == goal))
            .collect();
        let mut lines = vec![write_list(&words, &problem.alphabet)];
        lines.extend(Self::suffixes(&words, problem, limits));
        Some(lines.join("\n"))
    }
}
