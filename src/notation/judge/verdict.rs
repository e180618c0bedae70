//! Takes the best claim, and holds every other against it.

use super::merit::{Candidate, Fit};
use super::{Judge, amendments};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Language;
use crate::limits::Budget;
use crate::notation::claim::{Claim, Kind, Standing, are_alike};
use crate::notation::{Format, Reading, regex};
use crate::text::Sense;
use crate::text::prose::excerpt;

/// Each costs a comparison with the key, where the answer is wrong.
const MOST_PASSED_OVER: usize = 12;

fn doubt(claim: &Claim, message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Code::SkippedText, message).at(claim.span)
}

impl Judge<'_> {
    /// `None` where nothing is offered as an answer.
    pub(super) fn verdict(&self) -> Option<Result<Reading, Diagnostic>> {
        let all: Vec<Candidate> = self.claims.iter().map(|claim| self.candidate(claim)).collect();
        let is_whole = |part: &&Candidate| !all.iter().any(|whole| self.explains_part(part, whole));
        let mut others: Vec<Candidate> = all
            .iter()
            .filter(is_whole)
            .filter(|each| !self.prose.is_in_question(each.claim))
            .copied()
            .collect();
        let best = others.remove((0..others.len()).max_by_key(|&at| others[at].merit)?);
        (best.merit.is_offered || best.claim.reading.is_ok()).then(|| self.weigh(best, &others))
    }

    fn weigh<'c>(&self, best: Candidate<'c>, others: &[Candidate<'c>]) -> Result<Reading, Diagnostic> {
        let language = &best.claim.reading.as_ref().map_err(Clone::clone)?.language;
        let (mut alike, mut passed_over, mut doubts) = (vec![best], Vec::new(), Vec::new());
        let budget = &mut Budget::new(self.context.limits);
        for other in others.iter().rev() {
            let Some(own) = other.claim.language() else {
                doubts.extend(self.unread(other, &best)?);
                continue;
            };
            let is_rival = self.is_rival(other, &best);
            let is_stated = other.merit.standing == Standing::Stated && other.merit.is_sound;
            if (is_rival || is_stated) && are_alike(own, language, self.context, budget)? {
                alike.push(*other);
            } else if is_rival {
                return Err(self.two_answers(other, &best));
            } else if other.merit.is_sound
                && other.merit.fit >= best.merit.fit
                && other.merit.is_own >= best.merit.is_own
            {
                passed_over.push(own.clone());
                doubts.extend(self.loose_piece(other, &best));
            }
        }
        doubts.extend(self.weaknesses(&best, passed_over.is_empty())?);
        alike.sort_by_key(|each| each.claim.span);
        // Of an NFA and its DFA, either may be what was asked for.
        let is_dfa = |each: &&Candidate| {
            each.merit >= best.merit && each.claim.language().is_some_and(|own| self.is_deterministic(own))
        };
        let answer =
            alike.iter().rfind(is_dfa).filter(|_| best.claim.kind == Kind::Machine).unwrap_or(&best).claim;
        let (first, last) = (alike[0].claim, alike[alike.len() - 1].claim);
        doubts.extend(amendments::check(&self.prose, [first, answer, last], language, self.context)?);
        let mut reading = answer.reading.clone()?;
        passed_over.truncate(MOST_PASSED_OVER);
        reading.notes.extend(doubts.into_iter().chain(self.prose.skipped(answer)));
        Ok(Reading { passed_over, ..reading })
    }

    /// What could not be read is a doubt if it may belong to the answer, and the fault if it is marked as the answer.
    fn unread(&self, other: &Candidate, best: &Candidate) -> Result<Option<Diagnostic>, Diagnostic> {
        let (claim, merit) = (other.claim, other.merit);
        let is_near = other.is_below(best) || !self.prose.has_words_between(claim, best.claim);
        let may_belong = merit.standing == Standing::Stated
            && merit.is_substantial
            && is_near
            && (merit.fit > Fit::None || claim.kind == best.claim.kind);
        let is_concluded = || {
            claim.kind == best.claim.kind
                && other.is_below(best)
                && claim.kind != Kind::Regex
                && self.prose.lead_says(claim, &[Sense::Concludes])
        };
        if let Err(fault) = &claim.reading
            && may_belong
            && (merit.is_marked || is_concluded())
        {
            return Err(fault.clone());
        }
        Ok(may_belong.then(|| self.may_be_part(claim, "could not be read, and")))
    }

    fn may_be_part(&self, claim: &Claim, fate: &str) -> Diagnostic {
        doubt(claim, format!("`{}` {fate} may be part of the answer", excerpt(self.text_of(claim))))
    }

    /// A word on a line of its own, right below a regex, may carry it on.
    fn loose_piece(&self, other: &Candidate, best: &Candidate) -> Option<Diagnostic> {
        let is_loose = other.claim.kind == Kind::Regex
            && other.merit.standing == Standing::Stated
            && other.is_below(best)
            && !self.prose.has_words_between(best.claim, other.claim);
        is_loose.then(|| self.may_be_part(other.claim, "was skipped, but"))
    }

    /// The doubt about a best claim that is only the least bad.
    fn weaknesses(&self, best: &Candidate, is_unrivalled: bool) -> Result<Option<Diagnostic>, Diagnostic> {
        let (claim, merit) = (best.claim, best.merit);
        if !merit.is_offered {
            if !(merit.is_sound && is_unrivalled && self.prose.is_sole(claim)) {
                return Err(regex::no_expression(claim.span));
            }
            let doubt = doubt(claim, "this was taken for the answer, though it stands within a sentence");
            return Ok(Some(doubt.hint("put the answer on a line of its own")));
        }
        if let Ok(Reading {
            language: Language::Machine(machine),
            format: Format::Tikz | Format::Graphviz | Format::Figure,
            ..
        }) = &claim.reading
            && machine.moves.iter().any(|each| each.to != machine.moves[0].to)
            && !machine.states.iter().any(|state| state.accepting)
        {
            return Ok(Some(doubt(
                claim,
                "no state has a ring, so colours or words may mark those that accept",
            )));
        }
        let message = "this was graded, since nothing around it could be read in the form that is asked for";
        Ok((merit.fit == Fit::None && self.prose.has_words_beside(claim)).then(|| doubt(claim, message)))
    }
}
