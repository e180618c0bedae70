//! Marks an answer by the exact verdict and the rules of form, and repairs a wrong one.

use super::SameLanguage;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::language::Language;
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation::{self, Reading};
use crate::problem::credit::{self, Share, WrongAnswer};
use crate::problem::key::withheld;
use crate::problem::{self, Answer, AnswerLanguage, Credit, Decision, Key, Reveal, Settings, Status, form};
use crate::repair::{self, Repair};
use crate::tasks::assessment::{Assessment, Understood};
use crate::tasks::marker::{Marker, Refusal};

impl Marker for SameLanguage {
    /// A repair keeps the student's own signs, so the answer stays beside its reading.
    type Reading = (Answer, Box<Reading>);

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        match notation::read(answer.text(), &settings.context(limits)) {
            Ok(reading) => Ok((answer.clone(), Box::new(reading))),
            // Scripts know a language that passes a limit while it is read as `unreadable`, not `undecided`.
            Err(cause) => Err(Refusal { status: Status::Unreadable, cause }),
        }
    }

    fn mark(
        &self,
        (answer, reading): &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let judge = Judge { key: self.key.as_deref().ok_or_else(withheld)?, settings, limits };
        Ok(match judge.decide_either_plus(reading) {
            Ok(decision) => judge.assess(decision, reading, answer),
            // Not a refusal, since the student is still shown how the answer was read.
            Err(exceeded) => Assessment::refused(Status::Undecided, exceeded.into()),
        })
    }

    fn restate(
        &self,
        (_, mut reading): Self::Reading,
        _settings: &Settings,
    ) -> (Understood, Vec<Diagnostic>) {
        let notes = std::mem::take(&mut reading.notes);
        (Understood::Language(reading), notes)
    }

    /// Minimality is judged against the answer's own language.
    fn broken_rules(
        &self,
        (_, reading): &Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Vec<Diagnostic>, Exceeded> {
        let (written, alphabet, budget) = (&reading.language, &settings.alphabet, &mut Budget::new(limits));
        let own =
            settings.rules.minimal.then(|| AnswerLanguage::of(written, alphabet, budget)).transpose()?;
        let foreign = written.foreign_note(&written.foreign_symbols(alphabet, budget)?, alphabet);
        let mut faults = form::broken_rules(written, own.as_ref(), settings);
        faults.extend(foreign.map(|note| note.with_severity(Severity::Error)));
        Ok(faults)
    }
}

struct Judge<'a> {
    key: &'a Key,
    settings: &'a Settings,
    limits: &'a Limits,
}

impl Judge<'_> {
    fn decide(&self, written: &Language) -> Result<Decision, Exceeded> {
        problem::decide(written, self.key, &self.settings.alphabet, self.limits)
    }

    /// Takes the other reading of `+` where only that one is right.
    fn decide_either_plus(&self, reading: &mut Reading) -> Result<Decision, Exceeded> {
        let mut decision = self.decide(&reading.language);
        if !decision.as_ref().is_ok_and(Decision::is_right)
            && let Some(other) = reading.other_plus.take()
        {
            match self.decide(&other) {
                Ok(second) if !second.is_right() => {}
                // An undecided second reading might be the right one, so the answer is undecided too.
                second => {
                    reading.notes.extend(second.is_ok().then(|| self.other_plus_note(&other)));
                    (reading.language, decision) = (other, second);
                }
            }
        }
        if decision.as_ref().is_ok_and(Decision::is_right) {
            reading.notes.retain(|note| note.code != Code::DoubtfulPlus);
        }
        decision
    }

    fn other_plus_note(&self, written: &Language) -> Diagnostic {
        let understood = notation::write(written, &self.settings.alphabet);
        let message = format!("`+` can be read two ways here; the answer is right as `{understood}`");
        Diagnostic::note(Code::PlusReadOtherwise, message)
            .hint("write `|` for union and `^+` for one-or-more")
    }

    fn assess(&self, decision: Decision, reading: &Reading, answer: &Answer) -> Assessment {
        let Self { key, settings, limits } = *self;
        let (written, language) = (&reading.language, decision.language.as_ref());
        let broken = form::broken_rules(written, language, settings);
        let breaks_form = !broken.is_empty();
        let mut notes = Vec::from_iter(written.foreign_note(&decision.foreign, &settings.alphabet));
        notes.extend(broken);
        let verdict = match (decision.is_right(), breaks_form) {
            (true, false) => Assessment::new(Status::Correct),
            (true, true) => Assessment {
                share: Share::for_wrong_form(&settings.scoring, written),
                ..Assessment::new(Status::WrongForm)
            },
            (false, _) => {
                let repair = self.repair(written, answer, &decision.foreign);
                let edits = repair.as_ref().map(|repair| repair.edits.len());
                let wrong = WrongAnswer { written, language, edits, breaks_form };
                Assessment {
                    share: credit::for_wrong(&settings.scoring, &wrong, &key.minimal, limits),
                    repair: repair.map(Box::new),
                    // A reader warns where it had to guess, and a wrong guess may be all that is wrong.
                    review: reading.notes.iter().chain(&notes).any(|note| note.severity == Severity::Warning),
                    ..Assessment::new(Status::Wrong)
                }
            }
        };
        Assessment {
            notes,
            language: decision.language,
            wrongly_accepted: decision.comparison.only_first,
            wrongly_rejected: decision.comparison.only_second,
            ..verdict
        }
    }

    /// None is sought where neither the score nor the feedback would use it.
    fn repair(&self, written: &Language, answer: &Answer, foreign: &[char]) -> Option<Repair> {
        let Self { key, settings, limits } = *self;
        if settings.scoring.credit == Credit::None && settings.reveal < Reveal::Hint {
            return None;
        }
        let alphabet = &settings.alphabet.with_foreign(foreign.iter().copied());
        let text = answer.text();
        let job =
            repair::Job { settings, text, alphabet, key: &key.over(alphabet), problem_key: key, limits };
        repair::find(&job, written)
    }
}
