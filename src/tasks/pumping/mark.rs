//! Marks a word for the pumping lemma by playing the opponent. Only a loss for large `p` makes it wrong.

use super::Pumping;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::pumping::{Game, Opponent, Outcome, Round};
use crate::limits::Limits;
use crate::notation::pumping::{self, describe};
use crate::problem::credit::Parts;
use crate::problem::key::withheld;
use crate::problem::{Answer, Reveal, Settings, Status};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::marker::{Marker, Refusal};

/// The word is in the language and long enough; no split of it can be pumped; the exponent shows that.
const STEPS: usize = 3;

impl Marker for Pumping {
    type Reading = pumping::Argument;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        Ok(pumping::read(answer.text(), &settings.context(limits))?)
    }

    fn mark(
        &self,
        answer: &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let language = self.language.as_ref().ok_or_else(withheld)?;
        let parts = |right| Parts::new(right, STEPS, "step").beyond(1);
        let game = Opponent::new(language, &settings.alphabet, limits)?.play(&answer.strategy, self.bound)?;
        let letter = answer.strategy.letter;
        if game.rounds.iter().chain(&game.large).all(|round| round.outcome == Outcome::NoWord) {
            let message =
                format!("an exponent in the word is negative or not whole for every {letter} that was tried");
            return Err(Diagnostic::error(Code::NoWord, message)
                .hint("use exponents such as `p`, `p+1` or `2p`")
                .into());
        }
        let Some(round) = game.refutation() else {
            let findings = survival(&game, letter);
            return Ok(match game.is_won() {
                true => Assessment::by_parts(parts(STEPS), findings, true, settings),
                false => Assessment { findings, review: true, ..Assessment::new(Status::Undecided) },
            });
        };
        let (right, code, advice) = fault(round.outcome);
        let mut findings = vec![
            Finding {
                reveal: Reveal::Counterexample,
                note: Diagnostic::error(code, describe(round, letter)),
            },
            finding(Reveal::Hint, Code::PumpingHint, advice.into()),
        ];
        let doubt = if !game.telling().iter().all(|round| round.outcome.is_loss()) {
            Some(format!(
                "it fails for some large {letter} but not for all, and a proof may choose among them"
            ))
        } else if game.large.is_empty() {
            Some(format!("the words grow too fast to try {letter} past {}", game.rounds.len()))
        } else {
            answer.is_doubtful.then(|| "the text says more than was checked".to_owned())
        };
        let review = doubt.is_some();
        let doubt = doubt.map(|doubt| format!("a person should confirm the verdict: {doubt}"));
        findings.extend(doubt.map(|message| finding(Reveal::Verdict, Code::PumpingDoubt, message)));
        Ok(Assessment::by_parts(parts(right), findings, review, settings))
    }

    fn restate(&self, answer: pumping::Argument, _settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        (Understood::Text(pumping::write(&answer.strategy)), answer.notes)
    }
}

fn finding(reveal: Reveal, code: Code, message: String) -> Finding {
    Finding { reveal, note: Diagnostic::note(code, message) }
}

/// The steps that are right all the same, the code, and advice that gives no word away.
fn fault(loss: Outcome) -> (usize, Code, &'static str) {
    match loss {
        Outcome::Outside => {
            (0, Code::WordNotInLanguage, "the lemma speaks only of words in the language, so start from one")
        }
        Outcome::TooShort => {
            (0, Code::WordTooShort, "the lemma speaks only of words at least as long as the pumping length")
        }
        Outcome::WrongExponent(..) => (
            2,
            Code::WrongExponent,
            "the exponent must lead out of the language for every split, so try another",
        ),
        _ => (
            1,
            Code::WordCanBePumped,
            "the split is not yours to choose, so find a word in which every y near the start upsets the language's rule",
        ),
    }
}

fn survival(game: &Game, letter: char) -> Vec<Finding> {
    let reached = game.rounds.len();
    let setback = |round: &&Round| round.outcome != Outcome::Won;
    let last_setback = game.rounds.iter().rfind(setback);
    let is_open = |round: &&Round| matches!(round.outcome, Outcome::Open(..));
    let message = if game.is_won() && last_setback.is_none_or(|round| round.p < reached) {
        let first = last_setback.map_or(1, |round| round.p + 1);
        format!(
            "every split was tried for each {letter} from {first} up to {reached}, and the word survives; a search \
             is no proof, so a person should read the argument"
        )
    } else {
        format!(
            "every split was tried for each {letter} up to {reached}, which neither confirms the word nor refutes \
             it for large {letter}, so a person must decide"
        )
    };
    let mut findings = vec![finding(Reveal::Verdict, Code::PumpingBound, message)];
    if let Some(round) = game.telling().iter().rfind(is_open).or(last_setback) {
        let remark =
            if game.is_won() { "; small values do not matter, as any larger one serves too" } else { "" };
        findings.push(finding(
            Reveal::Counterexample,
            Code::PumpingException,
            describe(round, letter) + remark,
        ));
    }
    findings
}
