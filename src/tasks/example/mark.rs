//! Marks an example by the conditions that it meets.

use super::Example;
use super::conditions::{Breach, Condition};
use crate::automata::{Dfa, MinimalDfa};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::language::Language;
use crate::limits::{Budget, Exceeded, Limits};
use crate::problem::credit::{Parts, Share};
use crate::problem::key::withheld;
use crate::problem::{Answer, AnswerLanguage, Reveal, Settings, Status, form};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::language::SameLanguage;
use crate::tasks::marker::{Marker, Refusal};
use crate::tasks::task::Task;

impl Example {
    fn breaches(&self, answer: &MinimalDfa, budget: &mut Budget) -> Result<Vec<Breach>, Exceeded> {
        self.conditions.iter().filter_map(|condition| condition.breach(answer, budget).transpose()).collect()
    }

    fn judge(
        &self,
        written: &Language,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Assessment, Exceeded> {
        let language = AnswerLanguage::of(written, &settings.alphabet, budget)?;
        let breaches = self.breaches(&language.minimal, budget)?;
        let finding = |breach: &Breach| Finding {
            reveal: Reveal::Counterexample,
            note: Diagnostic::error(Code::ConditionFails, breach.describe(&language.alphabet)),
        };
        let mut findings = Vec::from_iter(breaches.iter().map(finding));
        findings.dedup_by(|one, other| one.note.message == other.note.message);
        let foreign =
            written.foreign_note(&written.foreign_symbols(&settings.alphabet, budget)?, &settings.alphabet);
        let total = self.conditions.len() + usize::from(foreign.is_some());
        let everything = Dfa::universal(settings.alphabet.len(), settings.alphabet.len());
        let mut blind = 0;
        let copies = self.conditions.iter().filter_map(|condition| match condition {
            Condition::Within(given) | Condition::Includes(given) => Some(Dfa::clone(given)),
            _ => None,
        });
        for guess in [everything.complement(), everything].into_iter().chain(copies) {
            blind = blind.max(self.conditions.len() - self.breaches(&guess.minimise(), budget)?.len());
        }
        let parts = Parts { blind, ..Parts::new(self.conditions.len() - breaches.len(), total, "condition") };
        let mut assessment = Assessment::by_parts(parts, findings, foreign.is_some(), settings);
        let broken = form::broken_rules(written, Some(&language), settings);
        if assessment.status == Status::Correct && !broken.is_empty() {
            (assessment.status, assessment.share) =
                (Status::WrongForm, Share::for_wrong_form(&settings.scoring, written));
        }
        let notes =
            foreign.map(|note| note.with_severity(Severity::Warning)).into_iter().chain(broken).collect();
        Ok(Assessment { notes, language: Some(language), ..assessment })
    }
}

impl Marker for Example {
    type Reading = <SameLanguage as Marker>::Reading;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        self.model.read(answer, settings, limits)
    }

    fn mark(
        &self,
        (_, reading): &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        self.model.key().ok_or_else(withheld)?;
        let budget = &mut Budget::new(limits);
        let mut assessment = self.judge(&reading.language, settings, budget)?;
        if assessment.status != Status::Correct {
            // No key settles which was meant, so a person does.
            let mut others =
                reading.other_plus.iter().chain(&reading.other_brackets).chain(&reading.passed_over);
            if others
                .any(|other| self.judge(other, settings, budget).is_ok_and(|other| other.status.is_right()))
            {
                let message = "the text can be read in another way too, which a person should see";
                assessment.notes.push(Diagnostic::warning(Code::SkippedText, message));
            }
            assessment.review |=
                reading.notes.iter().chain(&assessment.notes).any(|note| note.severity == Severity::Warning);
        }
        Ok(assessment)
    }

    fn restate(&self, reading: Self::Reading, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        self.model.restate(reading, settings)
    }

    fn broken_rules(
        &self,
        reading: &Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Vec<Diagnostic>, Exceeded> {
        self.model.broken_rules(reading, settings, limits)
    }
}
