//! Proves a candidate right, or learns a counterexample, which also rules out similar candidates.

use super::Job;
use super::matcher::Matcher;
use super::sample::{LONGEST_WORD, PackedSample};
use super::tokens::{Leaves, Token, TokenKind};
use super::tree::Tree;
use crate::automata::{Alphabet, Dfa, Word};
use crate::language::Regex;
use crate::limits::{Budget, Limit};
use crate::problem::Operators;

/// The steps that one cell of an automaton's table costs.
const CELL: usize = 12;
/// This many counterexamples join the sample. The others only reject candidates before a proof.
const STEERING_LESSONS: usize = 16;

/// The words of the key that `regex` misses, and those that it has too many.
pub fn differences(regex: &Regex, job: &Job, budget: &Budget) -> Option<[Dfa; 2]> {
    let steps = budget.left() / CELL;
    let for_automata = &mut Budget::of_steps(job.limits, steps.min(job.limits.get(Limit::Steps)));
    let mut build = || {
        let nfa = regex.to_nfa(job.alphabet, for_automata).ok()?;
        let dfa = nfa.determinise(for_automata).ok()?;
        budget.charge(500 + CELL * (nfa.len() + dfa.len()) * dfa.symbols() + nfa.len() * dfa.len());
        let missed = job.key.difference(&dfa, for_automata).ok()?;
        budget.charge(CELL * missed.len() * dfa.symbols());
        Some([missed, dfa.difference(job.key, for_automata).ok()?])
    };
    let differences = build();
    if differences.is_none() {
        budget.charge(CELL * steps / 2 + 1);
    }
    differences
}

pub struct Judge<'a> {
    job: &'a Job<'a>,
    leaves: &'a Leaves,
    budget: &'a Budget,
    words: Vec<Word>,
    /// The words on which proofs failed.
    lessons: Vec<Word>,
    sample: PackedSample,
    /// The latest counterexamples, which a candidate must pass before its proof.
    revision: PackedSample,
    is_stale: bool,
    /// Whether some candidate was too large to judge.
    pub has_given_up: bool,
}

impl<'a> Judge<'a> {
    pub fn new(job: &'a Job, leaves: &'a Leaves, words: Vec<Word>, budget: &'a Budget) -> Self {
        let (sample, revision) = Default::default();
        Self {
            job,
            leaves,
            budget,
            words,
            lessons: Vec::new(),
            sample,
            revision,
            is_stale: true,
            has_given_up: false,
        }
    }

    pub fn alphabet(&self) -> &'a Alphabet {
        self.job.alphabet
    }

    pub fn sample(&mut self) -> &PackedSample {
        if std::mem::take(&mut self.is_stale) {
            let (first, rest) = self.words.split_at(self.words.len().min(8));
            self.sample =
                self.pack(first.iter().chain(self.lessons.iter().rev().take(STEERING_LESSONS)).chain(rest));
        }
        &self.sample
    }

    fn pack<'w>(&self, words: impl Iterator<Item = &'w Word>) -> PackedSample {
        let sample = PackedSample::pack(words, self.job.key, self.job.alphabet, self.leaves);
        self.budget.charge(sample.letters.count() as usize * (4 + self.leaves.kinds.len() / 2));
        sample
    }

    pub fn is_right(&mut self, tree: &Tree) -> bool {
        let is_extended =
            |token: &Token| matches!(token.kind, TokenKind::And | TokenKind::Minus | TokenKind::Not);
        if self.job.settings.rules.operators < Operators::Extended && tree.tokens.iter().any(is_extended) {
            return false;
        }
        let revision = Matcher { tree, sample: &self.revision, budget: self.budget };
        if !self.lessons.is_empty() && revision.accepted() != self.revision.wanted {
            return false;
        }
        let Some(differences) = differences(&tree.to_regex(self.leaves), self.job, self.budget) else {
            self.has_given_up = true;
            return false;
        };
        if differences.iter().all(Dfa::is_empty) {
            return true;
        }
        let words = differences.iter().flat_map(|difference| difference.first_words(1));
        self.lessons.extend(words.filter(|word| word.len() <= LONGEST_WORD));
        self.revision = self.pack(self.lessons.iter().rev().take(128));
        self.is_stale = true;
        false
    }
}
