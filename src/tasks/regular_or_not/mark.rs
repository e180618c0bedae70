//! Marks the claim first. Only the true one has its support marked, by the task that it belongs to.

use super::RegularOrNot;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::notation::fooling::FoolingSet;
use crate::notation::pumping::Argument;
use crate::problem::credit::Parts;
use crate::problem::key::withheld;
use crate::problem::{Answer, Reveal, Settings};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::language::SameLanguage;
use crate::tasks::marker::{Marker, Refusal};
use crate::text::{Sense, lexicon, prose};

/// "It is not regular" has this many words.
const BARE_CLAIM: usize = 4;

pub struct Claim {
    is_regular: bool,
    /// Whether the text may mean the opposite.
    is_doubtful: bool,
    support: Result<Support, Diagnostic>,
}

enum Support {
    Language(<SameLanguage as Marker>::Reading),
    Pumping(Argument),
    Fooling(FoolingSet),
}

/// Each time that the text says "regular" of a language: whether it affirms that, and where its clause ends.
fn statements(text: &str) -> Vec<(bool, usize)> {
    let mut found = Vec::new();
    let mut start = 0;
    for sentence in text.split_inclusive(['.', '\n', ':', ';', ',']) {
        let words = Vec::from_iter(prose::runs(sentence));
        for (place, word) in words.iter().enumerate() {
            let is_denied = words[place.saturating_sub(3)..place].iter().any(|word| {
                lexicon::means_any(word, &[Sense::Not, Sense::No, Sense::Nothing]) || *word == "t"
            });
            let is_kind = words
                .get(place + 1)
                .is_some_and(|next| lexicon::means_any(next, &[Sense::Expression, Sense::Grammar]));
            if let Some(sense) =
                lexicon::senses(word, None).first_of(&[Sense::Irregular, Sense::Regular]).filter(|_| !is_kind)
            {
                found.push(((sense == Sense::Regular) != is_denied, start + sentence.len()));
            }
        }
        start += sentence.len();
    }
    found
}

impl Marker for RegularOrNot {
    type Reading = Claim;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Claim, Refusal> {
        let said = statements(answer.text());
        let denies = said.iter().any(|&(affirms, _)| !affirms);
        let after_claim = |error| match said.first() {
            Some(&(_, end)) if !answer.text()[end..].trim().is_empty() => {
                let blanked = " ".repeat(end) + &answer.text()[end..];
                self.language.read(&Answer::from_text(&blanked), settings, limits).map_err(|_| error)
            }
            _ => Err(error),
        };
        let language =
            self.language.read(answer, settings, limits).or_else(after_claim).map(Support::Language);
        let proof = match self.pumping.read(answer, settings, limits) {
            Ok(argument) if !prose::says(answer.text(), Sense::Fooling) && !answer.text().contains("F =") => {
                Ok(Support::Pumping(argument))
            }
            pumping => self
                .fooling
                .read(answer, settings, limits)
                .map(Support::Fooling)
                .or_else(|_| pumping.map(Support::Pumping)),
        };
        // A proof by contradiction says that the language is regular, so what can be read tells more than the words.
        let readable = usize::from(language.is_ok()) + usize::from(proof.is_ok());
        let is_regular = if readable == 1 { language.is_ok() } else { !denies };
        let is_plain = match readable {
            0 => prose::runs(answer.text()).count() <= BARE_CLAIM && !answer.text().contains('?'),
            1 => said.last().is_some_and(|&(affirms, _)| affirms == is_regular),
            _ => false,
        };
        let (support, is_doubtful) = (if is_regular { language } else { proof }, !is_plain);
        let support = if said.is_empty() { Ok(support?) } else { support };
        Ok(Claim { is_regular, is_doubtful, support: support.map_err(|refusal| refusal.cause) })
    }

    fn mark(&self, claim: &mut Claim, settings: &Settings, limits: &Limits) -> Result<Assessment, Refusal> {
        if claim.is_regular != self.is_regular.ok_or_else(withheld)? {
            let message = format!(
                "the answer takes the language to be {}regular, and that is wrong",
                if claim.is_regular { "" } else { "not " }
            );
            let finding =
                Finding { reveal: Reveal::Verdict, note: Diagnostic::error(Code::WrongChoice, message) };
            return Ok(Assessment::by_parts(
                Parts::new(0, 1, "claim"),
                vec![finding],
                claim.is_doubtful,
                settings,
            ));
        }
        match claim.support.as_mut().map_err(|cause| cause.clone())? {
            Support::Language(reading) => self.language.mark(reading, settings, limits),
            Support::Pumping(argument) => self.pumping.mark(argument, settings, limits),
            Support::Fooling(set) => self.fooling.mark(set, settings, limits),
        }
    }

    fn restate(&self, claim: Claim, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        let (understood, notes) = match claim.support {
            Ok(Support::Language(reading)) => self.language.restate(reading, settings),
            Ok(Support::Pumping(argument)) => self.pumping.restate(argument, settings),
            Ok(Support::Fooling(set)) => self.fooling.restate(set, settings),
            Err(_) => (Understood::Text("Nothing that shows it could be read.".to_owned()), Vec::new()),
        };
        let Understood::Text(text) = understood else { return (understood, notes) };
        (
            Understood::Text(format!(
                "{}\n{text}",
                if claim.is_regular { "Regular." } else { "Not regular." }
            )),
            notes,
        )
    }
}
