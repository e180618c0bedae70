//! Marks an answer by the exact verdict and the rules of form, and repairs a wrong one.

use super::SameLanguage;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::language::Language;
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation::{self, Context, Format, Reading};
use crate::problem::credit::{self, Parts, Share, WrongAnswer};
use crate::problem::key::withheld;
use crate::problem::{
    Answer, AnswerLanguage, AnyKey, Credit, Decision, Form, Reveal, Settings, Status, form,
};
use crate::repair::{self, Repair};
use crate::tasks::assessment::{Assessment, Understood, other_reading};
use crate::tasks::marker::{Marker, Refusal};
use crate::text::prose::excerpt;

impl Marker for SameLanguage {
    /// A repair keeps the student's own signs, so the answer stays beside its reading.
    type Reading = (Answer, Box<Reading>);

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        let read =
            |context: &Context| notation::read_answer(answer.outline(), settings.rules.sought(), context);
        // In a regular problem, a grammar that is not linear is an answer in the wrong form.
        let in_general = |cause: Diagnostic| {
            let context = Context { context_free: Some(&settings.conventions), ..settings.context(limits) };
            let wider = (cause.code == Code::NotLinear).then(|| read(&context).ok()).flatten();
            wider.filter(|reading| reading.language.as_grammar().is_some()).ok_or(cause)
        };
        match read(&settings.context(limits)).or_else(in_general) {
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
        let judge = |key| Judge { key, given_size: self.given_size, settings, limits };
        let own = judge(self.key.as_ref().ok_or_else(withheld)?);
        let other =
            self.others.iter().map(judge).find(|other| other.accepts(reading) && !own.accepts(reading));
        reading.notes.extend(other.is_some().then(other_reading));
        let judge = other.unwrap_or(own);
        Ok(match judge.decide_any_spelling(reading) {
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
        let is_counted = settings.rules.minimal && !written.is_context_free();
        let own = is_counted.then(|| AnswerLanguage::of(written, alphabet, budget)).transpose()?;
        let foreign = written.foreign_note(&written.foreign_symbols(alphabet, budget)?, alphabet);
        let mut faults = form::broken_rules(written, own.as_ref(), settings);
        faults.extend(foreign.map(|note| note.with_severity(Severity::Error)));
        Ok(faults)
    }
}

struct Judge<'a> {
    key: &'a AnyKey,
    given_size: Option<usize>,
    settings: &'a Settings,
    limits: &'a Limits,
}

impl Judge<'_> {
    fn decide(&self, written: &Language) -> Result<Decision, Exceeded> {
        self.key.decide(written, &self.settings.alphabet, self.limits)
    }

    fn accepts(&self, reading: &Reading) -> bool {
        let mut spellings = [&reading.language]
            .into_iter()
            .chain(&reading.other_plus)
            .chain(&reading.other_brackets)
            .chain(&reading.other_top);
        spellings.any(|written| self.decide(written).is_ok_and(|decision| decision.is_right()))
    }

    /// Takes the other reading of `+`, of square brackets or of a stack, where only that one is right.
    fn decide_any_spelling(&self, reading: &mut Reading) -> Result<Decision, Exceeded> {
        let mut decision = self.decide(&reading.language);
        let others = [
            (
                reading.other_plus.take(),
                Code::PlusReadOtherwise,
                "`+`",
                "write `|` for union and `^+` for one-or-more",
            ),
            (
                reading.other_brackets.take(),
                Code::BracketsReadOtherwise,
                "`[…]`",
                "write `(ab)` for a group and `(a|b)` for a choice",
            ),
            (reading.other_top.take(), Code::AssumedStack, "a stack", "write the top of the stack first"),
        ];
        for (other, code, sign, remedy) in others {
            let Some(other) = other.filter(|_| !decision.as_ref().is_ok_and(Decision::is_right)) else {
                continue;
            };
            match self.decide(&other) {
                Ok(second) if second.is_right() => {
                    let understood = match other {
                        Language::Pushdown(_) => "with its top last".to_owned(),
                        _ => format!("as `{}`", notation::write(&other, &self.settings.alphabet)),
                    };
                    let message =
                        format!("{sign} can be read two ways here; the answer is right {understood}");
                    reading.notes.push(Diagnostic::note(code, message).hint(remedy));
                    (reading.language, decision) = (other, Ok(second));
                }
                Ok(_) => {}
                // It might be the right one, so the answer is undecided too.
                Err(exceeded) => decision = decision.and(Err(exceeded)),
            }
        }
        let passed_over = std::mem::take(&mut reading.passed_over);
        if decision.as_ref().is_ok_and(Decision::is_right) {
            reading.notes.retain(|note| note.code != Code::DoubtfulPlus);
        } else {
            reading.notes.extend(self.passed_over_note(&passed_over));
        }
        decision
    }

    /// The key never picks among answers, but it may show that a person should look. Only they learn where.
    fn passed_over_note(&self, passed_over: &[Language]) -> Option<Diagnostic> {
        let right =
            passed_over.iter().find(|other| self.decide(other).is_ok_and(|other| other.is_right()))?;
        let shown = excerpt(&notation::write(right, &self.settings.alphabet));
        let warning =
            Diagnostic::warning(Code::SkippedText, "some of the text was taken for working or an example");
        Some(
            warning
                .hint("put `Answer:` before the answer")
                .instructor_hint(format!("`{shown}` was passed over, and is right")),
        )
    }

    /// Letters that the alphabet lacks may stand for its symbols. In a machine, one alone is a slip.
    fn foreign_note(&self, written: &Language, foreign: &[char]) -> Option<Diagnostic> {
        let note = written.foreign_note(foreign, &self.settings.alphabet)?;
        let letters = foreign.iter().filter(|symbol| symbol.is_alphanumeric()).count();
        let may_stand_in = letters > usize::from(written.diagram().is_some());
        Some(if may_stand_in { note.with_severity(Severity::Warning) } else { note })
    }

    fn dropped_empty_word(&self, Decision { comparison, .. }: &Decision) -> Option<Diagnostic> {
        let is_all = comparison.only_first.is_empty() && comparison.only_second == [""];
        (is_all && self.settings.rules.forms == [Form::Cnf]).then(|| {
            Diagnostic::warning(
                Code::NotChomsky,
                "books differ on whether the normal form keeps the empty word",
            )
            .instructor_hint("if it may be dropped, list the language without it under `also_accept`")
        })
    }

    fn assess(&self, decision: Decision, reading: &Reading, answer: &Answer) -> Assessment {
        let Self { key, settings, limits, .. } = *self;
        let (written, language) = (&reading.language, decision.language.as_ref());
        let broken = form::broken_rules(written, language, settings);
        let breaks_form = !broken.is_empty();
        let mut notes = Vec::from_iter(self.foreign_note(written, &decision.foreign));
        notes.extend(broken);
        notes.extend(self.dropped_empty_word(&decision));
        let unproved = decision.evidence.filter(|evidence| !evidence.is_proved);
        notes.extend(unproved.map(|evidence| {
            let message = format!(
                "checked, not proved: it is right on every word of up to {} symbols",
                evidence.checked_length
            );
            Diagnostic::note(Code::NotProved, message).instructor_hint(
                "if it is right, add it to the list under `key`, and answers like it will be proved",
            )
        }));
        let verdict = match (decision.is_right(), breaks_form) {
            (true, false) => Assessment::new(Status::Correct),
            (true, true) => Assessment {
                share: match (written, self.given_size.zip(settings.rules.max_symbols)) {
                    (Language::Regex(regex), Some((given, most))) if regex.size() > most => {
                        let [saved, needed] = [regex.size(), most].map(|size| given.saturating_sub(size));
                        credit::for_parts(&settings.scoring, Parts::new(saved, needed.max(1), "cut"))
                    }
                    _ => Share::for_wrong_form(&settings.scoring, written),
                },
                ..Assessment::new(Status::WrongForm)
            },
            (false, _) => {
                let repair = self.repair(reading, answer, &decision.foreign);
                let edits = repair.as_ref().map(|repair| repair.edits.len());
                let wrong = WrongAnswer { written, language, edits, breaks_form };
                Assessment {
                    share: credit::for_wrong(&settings.scoring, &wrong, key, limits),
                    repair: repair.map(Box::new),
                    ..Assessment::new(Status::Wrong)
                }
            }
        };
        // A reader warns where it had to guess, and a wrong guess may be all that is wrong.
        let is_doubtful = reading.notes.iter().chain(&notes).any(|note| {
            note.severity == Severity::Warning
                || verdict.status == Status::WrongForm && note.code == Code::SecondExpression
        });
        Assessment {
            review: is_doubtful && verdict.status != Status::Correct
                || settings.needs_proof && unproved.is_some(),
            evidence: decision.evidence,
            notes,
            language: decision.language,
            wrongly_accepted: decision.comparison.only_first,
            wrongly_rejected: decision.comparison.only_second,
            ..verdict
        }
    }

    /// None is sought where neither the score nor the feedback would use it.
    fn repair(&self, reading: &Reading, answer: &Answer, foreign: &[char]) -> Option<Repair> {
        let Self { key, settings, limits, .. } = *self;
        if settings.scoring.credit == Credit::None && settings.reveal < Reveal::Hint {
            return None;
        }
        let alphabet = &settings.alphabet.with_foreign(foreign.iter().copied());
        let (text, is_table) = (answer.text(), reading.format == Format::TransitionTable);
        let key = match key {
            AnyKey::Regular(key) => key,
            AnyKey::ContextFree(key) => {
                let job = repair::context_free::Job { settings, text, alphabet, key, limits };
                return job.find(&reading.language);
            }
        };
        let job = repair::Job {
            settings,
            text,
            is_table,
            alphabet,
            key: &key.over(alphabet),
            problem_key: key,
            limits,
        };
        repair::find(&job, &reading.language)
    }
}
