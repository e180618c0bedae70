//! `distinguish`: words that no DFA for a language can merge.

mod infinite;
mod mark;

use std::sync::Arc;

use super::problem_type::{Fields, KeySource, REGULAR, Type};
use super::task::{Sample, Task};
use super::word_count::{self, COUNT, MOST};
use crate::automata::{Alphabet, Dfa, Word};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::limits::{Budget, Limits};
use crate::notation::lists::{write_list, write_word};
use crate::problem::toml_tree::Findings;
use crate::problem::{Key, Settings};

pub use infinite::Fooling;

pub const TYPE: Type = Type {
    name: "distinguish",
    key_source: KeySource::AnyLanguage,
    shared_fields: &["key", "given", "accepts", "rejects"],
    own_fields: &[COUNT, REGULAR],
    read: |fields, findings| match findings.keep(fields.is_regular(false))? {
        true => Some(Arc::new(read(fields, findings)?)),
        false if let Some(count) = fields.table.get("count") => findings
            .keep(Err(count.expected("left out where the key is not regular, as the set must be infinite"))),
        false => Some(Arc::new(Fooling::new(fields.described.cloned()))),
    },
};

/// The most words whose pairs a solution goes through.
const MOST_EXPLAINED: usize = 8;

#[derive(Debug)]
struct Distinguish {
    count: usize,
    /// `None` in a student's copy.
    key: Option<Arc<Key>>,
}

fn read(fields: &Fields, findings: &mut Findings) -> Option<Distinguish> {
    let (value, states) = (fields.table.get("count"), fields.key.as_ref().map_or(0, |key| key.minimal.len()));
    let count = findings.keep(value.map_or(Ok(states), |value| word_count::count(value, 2)))?;
    let task = Distinguish { count, key: fields.key.clone() };
    let Some(key) = &fields.key else { return Some(task) };
    let size = format!("the minimal DFA has {}", counted(states, "state"));
    let (message, remedy) = match count {
        _ if states < 2 => (format!("no two words can be told apart: {size}"), "correct the key".to_owned()),
        _ if count > states => {
            (format!("no {count} words can be told apart: {size}"), format!("set `count = {states}` or less"))
        }
        _ if count > MOST => {
            (format!("the list is too long to write: {size}"), format!("set `count = {MOST}` or less"))
        }
        _ => return Some(task),
    };
    let place = value.map_or(key.span, |value| value.span());
    findings.keep(Err(Diagnostic::error(Code::ImpossibleRule, message).at(place).hint(remedy)))
}

/// A line for each pair of a short list, with the suffix that tells it apart.
fn suffixes(words: &[Word], key: &Dfa, alphabet: &Alphabet, limits: &Limits) -> Vec<String> {
    let budget = &mut Budget::new(limits);
    let write = |word: &Word| write_word(word, alphabet);
    let words = if words.len() <= MOST_EXPLAINED { words } else { &[] };
    let pairs = words
        .iter()
        .enumerate()
        .flat_map(|(at, first)| words[at + 1..].iter().map(move |second| (first, second)));
    pairs
        .filter_map(|(first, second)| {
            let [p, q] = [first, second].map(|word| key.run(Dfa::START, word));
            let suffix = key.distinguishing_suffix(p, q, budget).ok()??;
            Some(format!("{} and {} by the suffix {}", write(first), write(second), write(&suffix)))
        })
        .collect()
}

impl Task for Distinguish {
    fn key(&self) -> Option<&Key> {
        self.key.as_deref()
    }

    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        let task = format!(
            "List {0} words such that, for any two of them, some suffix puts exactly one in the language. \
             This shows that a complete DFA needs {0} states. You may add the suffixes below the list.",
            self.count
        );
        vec![("Task", task)]
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        vec![Sample::of_type(TYPE.name, "ε, x, xy")]
    }

    fn public_fields(&self, _settings: &Settings) -> Vec<(&'static str, toml::Value)> {
        vec![("count", i64::try_from(self.count).unwrap_or(i64::MAX).into())]
    }

    fn solution(&self, settings: &Settings, limits: &Limits) -> Option<String> {
        let key = &self.key()?.minimal;
        let words: Vec<Word> = key
            .states()
            .take(self.count)
            .flat_map(|goal| key.first_words_to(1, |state| state == goal))
            .collect();
        let mut lines = vec![write_list(&words, &settings.alphabet)];
        lines.extend(suffixes(&words, key, &settings.alphabet, limits));
        Some(lines.join("\n"))
    }
}
