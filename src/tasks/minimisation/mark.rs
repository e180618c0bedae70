//! Marks classes of states, or a minimal DFA. Either way a part is one class of the reachable states, and an
//! answer that merges nothing where it should earns nothing.

use super::Minimisation;
use crate::automata::{Dfa, State, Word};
use crate::diagnostic::{Code, Diagnostic, Span, shown};
use crate::language::{Language, Machine, MoveTable};
use crate::limits::{Budget, Limits};
use crate::notation;
use crate::notation::lists::{Classes, Minimised, read_minimised};
use crate::problem::credit::Parts;
use crate::problem::form::spare_state;
use crate::problem::{Answer, Reveal, Settings};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::marker::{Marker, Refusal};
use crate::tasks::witness::{first_difference, misjudged};

impl Marker for Minimisation {
    type Reading = Minimised;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        Ok(read_minimised(answer.text(), &self.given, &settings.context(limits))?)
    }

    fn mark(
        &self,
        answer: &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let mut examiner = Examiner { task: self, settings, limits, findings: Vec::new() };
        let total = self.classes.len();
        let mut right = total;
        if let Some(classes) = &answer.classes {
            right = examiner.classes(classes, &answer.dropped)?;
        }
        if let Some(machine) = &answer.machine {
            right = right.min(examiner.machine(machine)?);
        }
        let right = if examiner.findings.is_empty() { total } else { right.min(total - 1) };
        // A copy has the states that stay alone, and a guess merges all that accept, or all that do not.
        let accepts = |state: usize| self.given.states[state].accepting;
        let is_blind = |class: &&Vec<usize>| {
            class.len() == 1
                || self.classes.iter().filter(|other| accepts(other[0]) == accepts(class[0])).count() == 1
        };
        let parts = Parts::new(right, total, "merged state")
            .beyond(self.classes.iter().filter(is_blind).count().min(total.saturating_sub(2)));
        Ok(Assessment::by_parts(parts, examiner.findings, false, settings))
    }

    fn restate(&self, answer: Minimised, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        let Minimised { classes, machine, dropped, notes } = answer;
        let classes = classes.map(|classes| {
            let is_named = |state: &usize| {
                classes.iter().any(|(class, _)| class.contains(state))
                    || dropped.iter().any(|(other, _)| other == state)
            };
            let alone =
                (0..self.given.states.len()).filter(|state| !is_named(state)).map(|state| vec![state]);
            self.write(&classes.iter().map(|(class, _)| class.clone()).chain(alone).collect::<Vec<_>>())
        });
        let machine = machine.map(|machine| {
            let alphabet = settings.alphabet.with_foreign(machine.symbols());
            notation::write(&Language::Machine(machine), &alphabet)
        });
        (Understood::Text(Vec::from_iter(classes.into_iter().chain(machine)).join("\n")), notes)
    }
}

struct Examiner<'a> {
    task: &'a Minimisation,
    settings: &'a Settings,
    limits: &'a Limits,
    findings: Vec<Finding>,
}

impl Examiner<'_> {
    fn find(&mut self, reveal: Reveal, note: Diagnostic) {
        self.findings.push(Finding { reveal, note });
    }

    fn spell(&self, word: &Word) -> String {
        shown(&self.settings.alphabet.spell(word)).to_owned()
    }

    /// How many classes are exactly right.
    fn classes(&mut self, classes: &Classes, dropped: &[(usize, Span)]) -> Result<usize, Diagnostic> {
        let Minimisation { given, futures, classes: expected, .. } = self.task;
        let is_reachable = |state: &usize| expected.iter().any(|class| class.contains(state));
        if let Some((state, span)) = dropped.iter().find(|(state, _)| is_reachable(state)) {
            let message = format!("state `{}` is reachable", given.name(*state));
            self.find(Reveal::Counterexample, Diagnostic::error(Code::Reachable, message).at(*span));
        }
        let mixed = classes.iter().find_map(|(class, span)| {
            Some((class[0], *class.iter().find(|&&state| futures[state] != futures[class[0]])?, *span))
        });
        if let Some((first, second, span)) = mixed
            && let Some(word) = first_difference(&futures[first], &futures[second], self.limits)?
        {
            let (from, other) = if futures[first].accepts(&word) { (first, second) } else { (second, first) };
            let (from, other, word) = (given.name(from), given.name(other), self.spell(&word));
            let message = format!(
                "`{from}` and `{other}` are not equivalent: `{word}` is accepted from `{from}`, but not from `{other}`"
            );
            self.find(Reveal::Counterexample, Diagnostic::error(Code::WrongMerge, message).at(span));
        }
        let class_of = |state: usize| -> Vec<usize> {
            let class = classes.iter().find(|(class, _)| class.contains(&state));
            class.map_or(vec![state], |(class, _)| class.iter().copied().filter(is_reachable).collect())
        };
        let parted = expected.iter().find_map(|class| {
            let together = class_of(class[0]);
            Some((class[0], *class.iter().find(|state| !together.contains(state))?))
        });
        if let Some((first, second)) = parted {
            let message = format!("no word tells `{}` and `{}` apart", given.name(first), given.name(second));
            self.missed_merge(Diagnostic::error(Code::NotMinimal, message).hint("put them in one class"));
        }
        let merges = classes.iter().any(|(class, _)| class.len() > 1);
        Ok(if merges { expected.iter().filter(|class| class_of(class[0]) == **class).count() } else { 0 })
    }

    /// Which states to merge is a part of the answer, so only a hint names them.
    fn missed_merge(&mut self, which: Diagnostic) {
        self.find(
            Reveal::Counterexample,
            Diagnostic::error(Code::MissedMerge, "a DFA with fewer states will do"),
        );
        self.find(Reveal::Hint, which);
    }

    /// How many states of the minimal DFA the machine has right.
    fn machine(&mut self, machine: &Machine) -> Result<usize, Diagnostic> {
        let (key, alphabet) = (&self.task.key.minimal, &self.settings.alphabet);
        let table = match machine.deterministic(&alphabet.with_foreign(machine.symbols())) {
            Ok(table) => table,
            Err(fault) => {
                self.find(Reveal::Verdict, fault);
                return Ok(0);
            }
        };
        let right = if let Some(fault) = misjudged(machine, &self.task.given, "DFA", alphabet, self.limits)? {
            let message = format!("the machine {fault}");
            self.find(Reveal::Counterexample, Diagnostic::error(Code::OtherLanguage, message));
            self.right_rows(machine, &table)?
        } else {
            spare_state(machine, &table, key).into_iter().for_each(|fault| self.missed_merge(fault));
            let step = |&(state, image): &(Option<usize>, _), symbol| {
                (state.and_then(|state| table.step(state, symbol)), key.step(image, symbol))
            };
            let start = (Some(table.start), Dfa::START);
            let (_, pairs) =
                Dfa::explore(key.symbols(), start, step, |_| false, &mut Budget::new(self.limits))?;
            let copies = |image| pairs.iter().filter(|pair| pair.0.is_some() && pair.1 == image).count();
            self.task.classes.len().saturating_sub(key.states().filter(|&image| copies(image) > 1).count())
        };
        let reachable: usize = self.task.classes.iter().map(Vec::len).sum();
        let is_copy = machine.states.len() >= reachable && reachable > self.task.classes.len();
        Ok(if is_copy || machine.states.len() > self.task.given.states.len() { 0 } else { right })
    }

    /// Pairs each state of the minimal DFA with the one that its first word reaches, and counts those that
    /// have a state to themselves, with the right moves and acceptance.
    fn right_rows(&mut self, machine: &Machine, table: &MoveTable) -> Result<usize, Diagnostic> {
        let key = &self.task.key.minimal;
        let words: Vec<Word> =
            key.states().flat_map(|goal| key.first_words_to(1, |state| state == goal)).collect();
        let run = |word: &Word| word.iter().try_fold(table.start, |state, &symbol| table.step(state, symbol));
        let images: Vec<Option<usize>> = words.iter().map(run).collect();
        let twin = |at: usize| (0..images.len()).find(|&other| other != at && images[other] == images[at]);
        if let Some((first, second, state)) =
            (0..images.len()).find_map(|at| Some((at, twin(at)?, images[at]?)))
            && let Some(split) = key.distinguishing_suffix(
                State::new(first),
                State::new(second),
                &mut Budget::new(self.limits),
            )?
        {
            let [first, second, split] = [&words[first], &words[second], &split].map(|word| self.spell(word));
            let name = machine.name(state);
            let message = format!(
                "`{first}` and `{second}` both reach `{name}`, though the suffix `{split}` tells them apart"
            );
            self.find(
                Reveal::Hint,
                Diagnostic::error(Code::WrongMerge, message).at(machine.states[state].span),
            );
        }
        let is_right = |&at: &State| {
            let Some(state) = images[at].filter(|_| twin(at.index()).is_none()) else {
                return false;
            };
            machine.states[state].accepting == key.is_accepting(at)
                && key.moves(at).all(|(symbol, next)| table.step(state, symbol) == images[next])
        };
        Ok(key.states().filter(is_right).count())
    }
}
